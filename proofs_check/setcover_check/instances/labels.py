"""Labels, and the ids that the algorithms know them by."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, TypeAlias
from unicodedata import normalize

from setcover_lca import Probes, SetSystem, UnknownIdError

from .text.decoding import shown

Label: TypeAlias = int | str

_PLAIN = re.compile("0|[1-9][0-9]{0,19}")
_PADDED = re.compile(" 0[0-9]")


def is_id(label: str) -> bool:
    """Is this an integer below 2^64 in its plain spelling?"""
    return _PLAIN.fullmatch(label) is not None and int(label) < 2**64


def as_ids(labels: Sequence[str]) -> list[int] | None:
    """The integers, if `is_id` holds for every label. Quicker than asking for each."""
    try:
        ids = list(map(int, labels))
    except ValueError:
        return None
    digits = "".join(labels)
    plain = digits.isascii() and digits.isdigit() and not _PADDED.search(" " + " ".join(labels))
    return ids if not ids or (plain and max(ids) < 2**64) else None


class Labels:
    """The labels of the sets, or of the elements.

    `names` lists them in code-point order, for ids from 1. Without it, labels are the ids.
    """

    def __init__(self, kind: str, names: Sequence[str] | None = None) -> None:
        self._kind, self._names = kind, names

    @property
    def are_ids(self) -> bool:
        return self._names is None

    def label(self, node: int) -> Label:
        """The label of an id: the id itself if `are_ids`, else text."""
        if self._names is None:
            return node
        if not 1 <= node <= len(self._names):
            raise UnknownIdError(f"the instance has no {self._kind} with the id {node}")
        return self._names[node - 1]

    def id(self, label: Label) -> int:
        """The id of a label. If `are_ids`, only a probe tells whether it exists."""
        text = str(label)
        # An accent may be typed as one code point and saved as two, or the other way round.
        for spelling in (text, normalize("NFC", text), normalize("NFD", text)):
            if (node := self._find(spelling)) is not None:
                return node
        raise UnknownIdError(f"the instance has no {self._kind} {shown(text)}")

    def _find(self, text: str) -> int | None:
        if self._names is None:
            return int(text) if is_id(text) else None
        at = bisect_left(self._names, text)
        return at + 1 if at < len(self._names) and self._names[at] == text else None


class BoundedProbes(Probes, Protocol):
    """The two probes, and the smallest s and t that hold for them."""

    @property
    def max_set_size(self) -> int: ...

    @property
    def max_frequency(self) -> int: ...


@dataclass(frozen=True)
class OpenInstance:
    """An instance that answers probes. `notices` are for the person who supplied it."""

    system: BoundedProbes
    set_labels: Labels
    element_labels: Labels
    format: str | None = None
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Instance(OpenInstance):
    """An instance that is wholly in memory."""

    system: SetSystem


def numbered(system: SetSystem, format: str | None = None, notices: Sequence[str] = ()) -> Instance:
    return Instance(system, Labels("set"), Labels("element"), format, tuple(notices))
