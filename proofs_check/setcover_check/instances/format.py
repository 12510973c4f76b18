"""What a format provides: how well a text fits it, a reader, and perhaps a writer."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Literal, TypeAlias, TypedDict

from ..errors import InputError
from . import limits
from .labels import Instance, Label
from .text.cells import Row
from .text.decoding import Text, shown
from .text.lines import Pairs
from .text.sample import Sample

Axis: TypeAlias = Literal["rows", "columns"]
Problem: TypeAlias = Literal["dominating-set", "vertex-cover"]
Column: TypeAlias = Sequence[int] | Sequence[str]


class Fit(IntEnum):
    """What speaks for a format, provided that the whole text then parses."""

    NO = auto()
    POSSIBLE = auto()  # nothing does: offered, but never read unasked
    NAMED = auto()  # only the file's ending or its delimiters
    PLAUSIBLE = auto()  # the lines have its shape, but so may another's: never read unasked
    COUNTED = auto()  # a header's counts agree with the rest
    CLEAR = auto()  # the counts agree, and the lines have its shape
    CERTAIN = auto()  # the lines refer to each other, or the ending agrees as well
    DECLARED = auto()  # the file says what it is


class Options(TypedDict, total=False):
    """What a file does not say for itself, named as on the command line."""

    sets: Axis
    problem: Problem
    delimiter: str
    header: bool
    set_column: str | int
    element_column: str | int


class UndecidedError(InputError):
    """The reader needs an option. Each of `choices` would settle the question."""

    def __init__(self, complaint: object, *choices: Options) -> None:
        super().__init__(str(complaint))
        self.choices = choices


def ask_header(text: Text, row: Row, expected: str) -> UndecidedError:
    found = f"{shown(','.join(row.cells))}, which may be either; use --header or --no-header"
    return UndecidedError(
        text.error(row.line, expected, found), {"header": True}, {"header": False}
    )


class NoCoverError(InputError):
    """The file fits its format, but declares an element that lies in no set."""

    def __init__(self, text: Text, line: int, element: Label) -> None:
        found = f"that element {element!r} lies in no set, so there is no cover"
        super().__init__(str(text.error(line, "every element to lie in a set", found)))


class Sink:
    """Where a reader puts the instance, a batch at a time. This one keeps only the notices."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.fit = Fit.DECLARED  # a reader lowers it if the rest belies the first lines

    def add(self, sets: Column, elements: Column) -> None:
        """Incidences, as two parallel columns of ids or of labels. Repeats count once."""

    def declare(self, sets: Column) -> None:
        """Sets that exist even if they have no element."""

    def counts(self) -> tuple[int, int]:
        """The numbers of sets and of elements."""
        return 0, 0


@dataclass(frozen=True)
class Format:
    name: str
    summary: str
    read: Callable[[Text, Options, Sink], None] | None = None
    fit: Callable[[Sample], Fit] = lambda sample: Fit.NO
    # If the text does not parse: is it a damaged file of this format, and what is the usual cause?
    resembles: Callable[[Sample], bool] = lambda sample: False
    hint: Callable[[Sample], str] = lambda sample: ""
    vague: bool = False  # much resembles it, so another format's complaint is the better one
    options: tuple[str, ...] = ()
    implied: Callable[[Sample], Options] = lambda sample: {}  # options that the reader needs told
    may_list_universe: bool = False
    headless: bool = False  # it may take a line of counts for data
    write: Callable[[Instance, str], Iterable[str]] | None = None  # given the file's ending
    endings: tuple[str, ...] = ()  # that are its own, and choose it for writing
    mark: str = ""  # blanks that end the first line, where `convert` must say what it wrote


def backed(text: Text, line: int, sets: range) -> range:
    """A header's sets, if the file is long enough to justify the memory that they would take."""
    if len(sets) > text.size + limits.MAX_UNBACKED:
        expected = f"at most {limits.MAX_UNBACKED:,} more sets than characters (the limit)"
        found = f"{len(sets):,} declared in a file of {text.size:,}; declare only those in use"
        raise text.error(line, expected, found)
    return sets


def fill(text: Text, line: int, sink: Sink, sets: range, elements: range, pairs: Pairs) -> None:
    """Add the incidences of an instance whose sets and elements a header in `line` declares."""
    seen = bytearray(elements.stop)
    for owners, members in pairs:
        sink.add(owners, members)
        for element in members:
            seen[element] = 1
    if (missing := seen.find(0, elements.start)) >= 0:
        raise NoCoverError(text, line, missing)
    sink.declare(backed(text, line, sets))


def require_numbers(instance: Instance, *, any_elements: bool = False) -> None:
    """For writers of formats that number everything from 1."""
    system = instance.system
    for kind, labels, ids in (
        ("set", instance.set_labels, system.set_ids),
        ("element", instance.element_labels, () if any_elements else system.element_ids),
    ):
        if not labels.are_ids or any(node != at for at, node in enumerate(ids, 1)):
            raise InputError(
                f"these {kind} labels, since it numbers {kind}s 1, 2, 3, …; "
                "--renumber drops the labels, and json and sqlite keep them"
            )


def require_no_empty_set(instance: Instance) -> None:
    for S in instance.system.set_ids:
        if not instance.system.elements(S):
            raise InputError(f"the empty set {instance.set_labels.label(S)!r}; json and sqlite can")


def line_of(*words: Label) -> str:
    return " ".join(map(str, words)) + "\n"
