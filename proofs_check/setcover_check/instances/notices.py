"""What might surprise in a valid instance. Labels are passed as a function that lists them."""

import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias
from unicodedata import normalize

from .labels import Label, is_id
from .text.cells import TOTAL
from .text.decoding import shown

Listing: TypeAlias = Callable[[], Iterable[str]]

EMPTY = "the instance is empty: it has no element to cover"
_NUMBER = re.compile(r"[+-]?[0-9][0-9.,eE+\s]*")
_MISSING = re.compile(
    r"#?n/a|na|<na>|nan|nat|\(?(null|none|blank)\)?|nil|missing|undefined|\\n|[?.-]|#\w+[!?]|"
)
_FIELD_NAME = re.compile("universe|elements?|(sub)?sets?", re.IGNORECASE)


def first_repeat(labels: Listing, key: Callable[[str], str] = str) -> tuple[str, str] | None:
    """The first two labels with one key, found with eight bytes of memory for each label."""
    buckets = [array("q") for _ in range(256)]
    for code in map(hash, map(key, labels())):
        buckets[code & 255].append(code)
    suspects: set[int] = set()
    for bucket in buckets:
        if len(set(bucket)) < len(bucket) and len(suspects) < 10_000:
            suspects.update(code for code, count in Counter(bucket).items() if count > 1)
    seen: dict[str, str] = {}
    for label in labels() if suspects else ():
        if hash(common := key(label)) in suspects:
            if common in seen:
                return seen[common], label
            seen[common] = label
    return None


def _plainly(label: str) -> str:
    return " ".join(normalize("NFKC", label).casefold().split())


def label_notices(kind: str, labels: Listing) -> Iterator[str]:
    """Labels are exact. Say so where a person might expect otherwise."""
    count = odd = 0
    first = missing = field = total = None
    numeric = True
    for label in labels():
        count += 1
        if label.isdigit() and is_id(label):
            continue
        odd, first = odd + 1, label if first is None else first
        numeric = numeric and _NUMBER.fullmatch(label) is not None
        total = total or (label if TOTAL.fullmatch(label) else None)
        if len(label) < 10:
            missing = label if missing is None and _MISSING.fullmatch(label.lower()) else missing
            field = field or (label if _FIELD_NAME.fullmatch(label) else None)
    said = []
    if first is not None and (2 * odd <= count or numeric):
        cause = f"{shown(first)} is no plain integer below 2^64"
        said.append(f"the {kind} labels are text, because {cause}")
    if missing is not None:
        said.append(f'{shown(missing)} usually means "missing", but is read as one more {kind}')
    if said:
        yield "; ".join(said)
    if total:
        yield f"{shown(total)} is read as one more {kind}; if it only sums up the others, remove it"
    if field and kind == "set":
        yield f"{shown(field)} is read as the label of a set, like any other"
    if alike := first_repeat(labels, _plainly):
        yield f"{shown(alike[0])} and {shown(alike[1])} look alike, but are read as two {kind}s"


def universe_notices(sets: int, full: list[Label], first: Label) -> Iterator[str]:
    """Some tools list the universe among the sets. `full` has the sets that hold everything."""
    if len(full) != 1 or _FIELD_NAME.fullmatch(str(label := full[0])):
        return
    if sets > 1 if label == "U" else sets > 2 and (isinstance(label, str) or label == first):
        yield (
            f"set {label!r} holds every element, so it alone is a cover; "
            "if it only lists the universe, remove it"
        )


def matrix_notices(rows: Sequence[list[str]]) -> Iterator[str]:
    """For rows of one length, all zeros and ones, too long to list different labels."""
    if rows and all(len(row) == len(rows[0]) > 2 and {"0", "1"}.issuperset(row) for row in rows):
        yield "this looks like a 0/1 matrix, but each list is read as the labels of elements"
