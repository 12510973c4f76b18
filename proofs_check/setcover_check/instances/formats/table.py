"""A table of 0 and 1, as CSV or plain text, with or without labels on its rows and columns."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import compress, dropwhile, islice
from typing import NamedTuple

from .. import limits
from ..format import Fit, Format, NoCoverError, Options, Sink, UndecidedError
from ..notices import first_repeat
from ..text import cells
from ..text.cells import Row
from ..text.decoding import Text, shown
from ..text.lines import COST, Lines, repeated, too_many
from ..text.sample import Sample, is_count, is_set, mostly

_DECIMAL = re.compile(r"[01]([.,]0*)?(e[+-]?0+)?")  # as spreadsheets and NumPy write 0 and 1
_CORNER = re.compile(r"|(set|subset|element|item|row)?s?[ _.-]?(id|name|label|index)?|#", re.I)


class _Layout(NamedTuple):
    size: Row | None  # a line with the numbers of rows and columns
    header: Row | None
    labelled: bool  # are the first cells labels?
    body: list[list[str]]  # the first rows, without their labels
    end: int | None  # -1 if the last column holds sums

    @property
    def width(self) -> int:
        return len(self.body[0]) if self.body else 0


@lru_cache(maxsize=256)
def _value(cell: str) -> bool | None:
    cell = cell.lower()
    return cell[0] in "1t" if cell in ("false", "true") or _DECIMAL.fullmatch(cell) else None


def _rows(rows: Iterable[Row], delimiter: str, end: int | None = None) -> Iterator[Row]:
    def is_title(row: Row) -> bool:
        return delimiter != cells.BLANKS and len(row.cells) == 1 and not row.cells[0].isdigit()

    for at, (line, found) in enumerate(dropwhile(is_title, rows)):
        if (delimiter == cells.BLANKS or len(found) == 1) and found[0][0] in "#%":
            continue
        if at and _is_sum(found):
            continue
        if len(found) == 1 and len(found[0]) > 1 and not found[0].strip("01"):
            yield Row(line, list(found[0]))
        elif found[0][:1] not in "-=+:" or not Row(line, found).is_ruler:
            yield Row(line, found[:end] or found)


def _is_sum(row: list[str]) -> bool:
    """A total that cannot be part of the table. One of 0 and 1 is read, and gets its notice."""
    sums = cells.TOTAL.fullmatch(row[0]) and all(map(COST.fullmatch, row[1:]))
    return bool(sums) and not (row[1:] and _are_values(row[1:]))


def _are_values(words: Iterable[str]) -> bool:
    return None not in map(_value, words)


def _layout(text: Text, delimiter: str, has_header: bool | None) -> _Layout:
    head = cells.head(text, delimiter, partial(_rows, delimiter=delimiter))
    size = header = None
    end = -1 if head[1:] and _is_sum([row.cells[-1] for row in head]) else None
    head = list(_rows(head, delimiter, end)) if end else head
    if len(head) > 1 and len(head[0].cells) == 2 and all(map(is_count, head[0].cells)):
        width, counts = len(head[-1].cells), list(map(int, head[0].cells))
        exact = sorted(counts) == sorted((len(head) - 1, width)) or len(head) > 40
        if not has_header and not _are_values(head[0].cells) and (width != 3 or width in counts):
            size = head.pop(0) if width != 2 or (2 in counts and exact) else None
    if len(head) > 1:
        first, second = head[0].cells, head[1].cells
        cornered = _value(first[0]) is None and _CORNER.fullmatch(first[0]) is not None
        short = len(first) == len(second) - 1
        # One label among values is the first row's, unless no other row has one.
        odd = _value(first[0]) is None and _are_values(row.cells[0] for row in head[1:])
        named = cornered or short or odd or not _are_values(first[1:])
        if named if has_header is None else has_header:
            header = head.pop(0)
            if short or cornered:
                return _Layout(size, header, True, [row.cells[1:] for row in head], end)
    labelled = not _are_values(row.cells[0] for row in head)
    return _Layout(size, header, labelled, [row.cells[labelled:] for row in head], end)


def read(text: Text, options: Options, sink: Sink) -> None:
    delimiter = cells.delimiter_or_blanks(text, options.get("delimiter"))
    layout = _layout(text, delimiter, options.get("header"))
    if not layout.width:
        lines = Lines(text)
        raise lines.error("rows of 0 and 1", lines.next())
    if "sets" not in options:
        question = f"{text.name}: a 0/1 table does not say whether its rows or columns are the sets"
        raise UndecidedError(question, {"sets": "rows"}, {"sets": "columns"})
    if layout.header or layout.labelled:
        sink.notices += text.encoding_notices()
    if any(map(cells.TOTAL.search, text.blocks())):
        for line, sums in islice(cells.rows(text, delimiter), 1, None):
            if _is_sum(sums):
                sink.notices.append(f"skipped the row {shown(sums[0])} in line {line}")
    if layout.end:
        sink.notices.append("skipped the last column, which holds sums")
    by_rows, columns = options["sets"] == "rows", _column_labels(text, layout)

    def body() -> Iterator[Row]:
        above = (layout.size is not None) + (layout.header is not None)
        return islice(_rows(cells.rows(text, delimiter), delimiter, layout.end), above, None)

    count, used, empty = 0, set[str](), None
    for batch in cells.batches(body()):
        marked = [list(compress(columns, _values(text, row, layout))) for row in batch]
        labels = [
            row.cells[0] if layout.labelled else str(count + at) for at, row in enumerate(batch, 1)
        ]
        if (count := count + len(batch)) > limits.MAX_COUNT:
            raise text.error(batch[-1].line, too_many("set" if by_rows else "element"), "more")
        rows, found = repeated(labels, map(len, marked)), [label for row in marked for label in row]
        sink.add(*((rows, found) if by_rows else (found, rows)))
        if by_rows:
            sink.declare(labels)
            used.update(found)
        elif not empty and not all(marked):
            at = marked.index([])
            empty = NoCoverError(text, batch[at].line, labels[at])
    if layout.size and sorted(map(int, layout.size.cells)) != sorted((count, layout.width)):
        found_size = f"{count} rows of {layout.width}"
        raise text.error(layout.size.line, f"the size {' by '.join(layout.size.cells)}", found_size)
    if layout.labelled and (twice := first_repeat(lambda: (row.cells[0] for row in body()))):
        line = [row.line for row in body() if row.cells[0] == twice[0]][1]
        raise text.error(line, "a label of its own for each row", f"{shown(twice[0])} again")
    if by_rows and (unused := [label for label in columns if label not in used]):
        empty = NoCoverError(text, layout.header.line if layout.header else 1, unused[0])
    if empty:
        raise empty
    if not by_rows:
        sink.declare(columns)
    down = "labelled by the first column" if layout.labelled else "numbered from 1"
    across = f"labelled by line {layout.header.line}" if layout.header else "numbered from 1"
    sink.notices.append(f"{count} rows, {down}; {layout.width} columns, {across}")


def _column_labels(text: Text, layout: _Layout) -> list[str]:
    if layout.header is None:
        return [str(column) for column in range(1, layout.width + 1)]
    line, names = layout.header
    labels = names[1:] if layout.labelled and len(names) != layout.width else names
    if len(set(labels) - {""}) != layout.width or len(labels) != layout.width:
        raise text.error(line, f"{layout.width} different labels", shown(" ".join(labels)))
    return labels


def _values(text: Text, row: Row, layout: _Layout) -> list[bool | None]:
    found = row.cells[layout.labelled :]
    if len(found) != layout.width or not row.cells[0]:
        expected = f"{'a label and ' * layout.labelled}{layout.width} cells of 0 or 1"
        raise text.error(row.line, expected, shown(" ".join(row.cells)))
    if None in (values := list(map(_value, found))):
        raise text.error(row.line, "0 or 1", shown(found[values.index(None)]))
    return values


def fit(sample: Sample) -> Fit:
    layout = _layout(sample.text, sample.delimiter, None)
    body, width = layout.body, layout.width
    if not width or not all(len(row) == width and _are_values(row) for row in body):
        return Fit.NO
    if layout.size:
        return Fit.CLEAR
    # A narrow table could be pairs or items, and digits without blanks could be numbers.
    lines = sample.body or sample.rows or [[]]
    if sample.delimiter == cells.BLANKS and all(len(line) == 1 for line in lines):
        telling = width > 3 or any(row[0] == "0" for row in body if width > 1)
    else:
        could_be_items = all(row == body[0] and is_set(row) for row in body)
        named = layout.labelled or (layout.header and not all(map(is_count, layout.header.cells)))
        bare = not named and sample.delimiter != cells.BLANKS
        pairs = bare and is_set(list(map(tuple, body)))
        telling = width > 2 or (width == 2 and not could_be_items and not pairs)
    return Fit.PLAUSIBLE if telling else Fit.POSSIBLE


def resembles(sample: Sample) -> bool:
    words = [word for row in sample.body for word in row]
    wide = len(sample.body) > 1 and mostly(len(row) > 2 for row in sample.body)
    return wide and {"0", "1"} <= set(words) and mostly(_value(word) is not None for word in words)


FORMAT = Format(
    "table",
    "a table of 0 and 1",
    read,
    fit,
    resembles,
    options=("sets", "delimiter", "header"),
    headless=True,
)
