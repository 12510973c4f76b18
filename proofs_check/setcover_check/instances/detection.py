"""Which format a text has. A damaged file must be an error, never another instance."""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate, combinations, islice

from ..errors import InputError
from .csv_format import read_csv
from .csv_layout import CsvLayout
from .json_format import read_json
from .labels import Instance
from .numeric_formats import (
    PACE_COMMENT,
    NoCoverError,
    is_orlib_by_sets,
    read_fimi,
    read_orlib,
    read_pace,
    read_rail,
    read_steiner,
)
from .text import Text, shown, suffix_of
from .tokens import Cursor, is_matrix, is_number, words

_COUNTED = {"orlib": read_orlib, "rail": read_rail, "steiner": read_steiner}
_READERS: dict[str, Callable[[Text], Instance]] = {
    **_COUNTED,
    "pace": read_pace,
    "fimi": read_fimi,
    "json": read_json,
}
_HEAD_LINES, _HEAD_WORDS = 50, 10_000
_TAIL_CHARACTERS = 2**16


def parse(text: Text, format: str | None, layout: CsvLayout) -> Instance:
    format = format or _evident_format(text, layout)
    if format == "csv":
        return read_csv(text, layout)
    if layout != CsvLayout():
        raise InputError(f"{text.name}: is read as {format}, but options for csv were given")
    if format is None:
        return _read_numbers(text)
    try:
        return _READERS[format](text)
    except InputError as error:
        raise InputError(f"{error}{_hint(text, format)}") from None


def _evident_format(text: Text, layout: CsvLayout) -> str | None:
    suffix = suffix_of(text.name)
    header = next(Cursor(text, PACE_COMMENT).lines, "")[:200].lower()
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[\]])', text.content):
        return "json"
    if re.fullmatch(r"p\s+[a-z]+(\s+[0-9]+)+", header):
        return "pace"
    if suffix in (".csv", ".tsv") or layout != CsvLayout():
        return "csv"
    if suffix == ".json" or re.match(r"\s*[\[{]", text.content):
        return "json"
    if suffix in (".gr", ".hgr") or re.match(r"p\s+(hs|ds)\b", header):
        return "pace"
    head = list(islice(Cursor(text).lines, _HEAD_LINES))
    if not head or re.fullmatch(r"[0-9\s.]+", head[0]):
        return None
    return "csv" if any(re.search(r"[,;]|[^\d\s]\t|\t[^\d\s]", line) for line in head) else None


def _read_numbers(text: Text) -> Instance:
    fitting: dict[str, Instance | NoCoverError] = {}
    complaints = {}
    for format, read in _COUNTED.items():
        try:
            fitting[format] = read(text)
        except NoCoverError as error:
            fitting[format] = error
        except InputError as error:
            complaints[format] = str(error)
    if len(fitting) > 1:
        raise InputError(f"{text.name}: fits {' and '.join(fitting)} alike; choose with --format")
    for outcome in fitting.values():
        if isinstance(outcome, NoCoverError):
            raise outcome
        return outcome
    head = [
        list(islice(words(line), _HEAD_WORDS)) for line in islice(Cursor(text).lines, _HEAD_LINES)
    ]
    if suffix_of(text.name) == ".dat" and not _looks_damaged(text, head):
        return read_fimi(text)
    nearest = _nearest(head)
    pairs = "; if it is a set and an element, --format csv --delimiter ' ' (or tab)"
    raise InputError(
        f"{complaints[nearest]}{_hint(text, nearest)} (no format fits, and {nearest} is nearest;"
        " if each line lists a set's items, use --format fimi"
        f"{pairs if head and all(len(line) == 2 for line in head) else ''})"
    )


def _mostly(facts: Iterable[bool]) -> bool:
    listed = list(facts)
    return bool(listed) and sum(listed) >= 0.9 * len(listed)


def _is_small_number(word: str) -> bool:
    """Short enough to be a count or an id within the limits."""
    return is_number(word) and len(word) < 9


def _is_rail_line(line: list[str]) -> bool:
    return len(line) > 2 and line[1] == str(len(line) - 2)


def _nearest(head: list[list[str]]) -> str:
    body = head[1:]
    if len(body) > 1 and 2 * sum(map(_is_rail_line, body)) > len(body):
        return "rail"
    triples = sum(len(set(line)) == len(line) == 3 for line in body)
    return "steiner" if 3 * triples > 2 * len(body) else "orlib"


def _looks_damaged(text: Text, head: list[list[str]]) -> bool:
    """Is this more like a broken file of another format than like a list of items?"""
    first = head[0] if head else []
    if len(head) > 3 and _mostly(map(_is_rail_line, head[1:])):
        return True
    if is_matrix(head) or _is_triple_system(head) or _ends_in_counted_lists(text):
        return True
    if len(first) != 2:  # without its header, an OR-Library file starts with repeating costs
        repeats = len(first) >= 8 and 2 * len(set(first)) <= len(first)
        return repeats or _starts_with_its_bounds(head)
    if not all(_is_small_number(word) and int(word) for word in first):
        return False
    elements, sets = map(int, first)

    def tokens(start: int, count: int) -> list[str]:
        return list(islice(Cursor(text).tokens, 2 + start, 2 + start + min(count, _HEAD_WORDS)))

    def in_range(word: str) -> bool:
        return _is_small_number(word) and int(word) <= max(elements, sets)

    after_costs = tokens(sets, 4 * elements)
    return _mostly(map(in_range, tokens(0, _HEAD_WORDS))) or (
        len(after_costs) >= elements and _mostly(map(in_range, after_costs))
    )


def _is_triple_system(head: list[list[str]]) -> bool:
    """Triples of which no two share a pair, as in a steiner file that lost its header."""
    if len(head) < 8 or any(len(line) != 3 for line in head):
        return False
    return len({frozenset(p) for line in head for p in combinations(line, 2)}) == 3 * len(head)


def _starts_with_its_bounds(head: list[list[str]]) -> bool:
    """Two counts that many later numbers keep to, though no line break sets them apart."""
    numbers = [int(word) for line in head for word in line if _is_small_number(word)]
    return len(numbers) >= 100 and max(numbers) == max(numbers[:2])


def _ends_in_counted_lists(text: Text) -> bool:
    """Do whole lines hold a count and that many ids, again and again, as orlib's do?"""
    tail = Text(text.name, text.content[-_TAIL_CHARACTERS:])
    lines = [line.split() for line in Cursor(tail).lines]
    starts = list(accumulate(map(len, lines), initial=0))
    line_at = {start: at for at, start in enumerate(starts)}
    runs: dict[int, tuple[int, int]] = {}  # from this line on: how many lists, and where they end
    for at in reversed(range(len(lines))):
        count = int(lines[at][0]) if _is_small_number(lines[at][0]) else 0
        if count and (following := line_at.get(starts[at] + 1 + count)):
            lists, end = runs.get(following, (0, following))
            runs[at] = lists + 1, end
    # A few such lists arise by chance in a long file.
    return any(
        lists >= 20 or (lists >= 3 and 2 * (end - at) > len(lines))
        for at, (lists, end) in runs.items()
    )


def _hint(text: Text, format: str) -> str:
    """The usual cause, for the ways in which copies of OR-Library files are damaged."""
    if format not in ("orlib", "rail"):
        return ""
    if is_orlib_by_sets(text):
        return "; the file seems to go set by set, but orlib goes element by element"
    first = next(Cursor(text).lines, "")
    if len(first.split(maxsplit=2)) > 2:
        return f"; the file starts with {shown(first)}: is the header 'elements sets' missing?"
    return ""
