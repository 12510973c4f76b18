"""CSV with a set in each row: its label, then its elements."""

import re
from collections.abc import Iterator
from itertools import dropwhile, islice

from .. import limits
from ..format import Fit, Format, Options, Sink, ask_header
from ..notices import first_repeat
from ..text import cells
from ..text.cells import Row, names_column, shape
from ..text.decoding import Text, shown
from ..text.lines import repeated, too_many
from ..text.sample import Sample, is_set

_TWO_PARTS = re.compile(r"(.*?\w)(\s*[:=]\W*|\s+)(\w+)")


def _names_columns(row: Row) -> bool:
    label, *rest = row.cells
    numberless = (re.sub(r"[ _.-]?[0-9]+$", "", cell) for cell in rest)
    lists = bool(rest) and names_column("set", label)
    return lists and all(names_column("element", name) for name in numberless)


def _without_title(head: list[Row]) -> list[Row]:
    """From the header on, if only lone cells and comments stand above it."""
    below = list(dropwhile(lambda row: len(row.cells) == 1 or row.cells[0][:1] == "#", head))
    return below if below and _names_columns(below[0]) else head


def _unlike_the_rest(head: list[Row]) -> bool:
    """Could the first row be a header with unfamiliar names?"""
    (label, *listed), rest = head[0].cells, head[1:]
    below = {cell for row in rest for cell in row.cells[1:]}
    if any(names_column(kind, cell) for kind in ("set", "element") for cell in head[0].cells):
        return True
    if not listed or not below or below.intersection(listed):
        return False
    words = all(len(cell) > 1 and not shape(cell) for cell in (label, *listed))
    return words or not set(map(shape, listed)) & set(map(shape, below))


def _hides_elements(rows: list[Row]) -> bool:
    """In 'A: 1, 2, 3', the first cell holds an element as well as the label."""
    listed = {cell for row in rows for cell in row.cells[1:]}
    parts = [part for row in rows if (part := _TWO_PARTS.fullmatch(row.cells[0][:200]))]
    distinct = len({part[1] for part in parts}) == len(rows) > 1  # unlike 'Set 1' and 'Set 2'
    return distinct and any(part[2] != " " or part[3] in listed for part in parts)


def read(text: Text, options: Options, sink: Sink) -> None:
    sink.notices += text.encoding_notices()
    delimiter = cells.delimiter_or_blanks(text, options.get("delimiter"))
    head = cells.first_rows(text, delimiter, "a label and its elements")
    if "header" not in options and (below := _without_title(head)) != head:
        head = below
        sink.notices.append(f"skipped what stands above the header in line {head[0].line}")
    has_header = options.get("header", _names_columns(head[0]))
    if "header" not in options and not has_header and _unlike_the_rest(head):
        raise ask_header(text, head[0], "a header or a first set")
    rulers = [row.line for row in head if row.is_ruler]
    sink.notices += [f"skipped the ruler in line {line}" for line in rulers]

    def body() -> Iterator[Row]:
        below = cells.rows(text, delimiter)
        return (r for r in below if r.line >= head[0].line + has_header and r.line not in rulers)

    if not has_header and _hides_elements(head):
        label = shown(head[0].cells[0])
        sink.notices.append(f"all of {label} is read as a label, though it may hold an element")
        sink.fit = Fit.NO
    count, bare = 0, None
    for batch in cells.batches(body()):
        if (count := count + len(batch)) > limits.MAX_COUNT:
            raise text.error(batch[-1].line, too_many("set"), "more")
        if unnamed := next((row for row in batch if not row.cells[0]), None):
            found = shown(",".join(unnamed.cells))
            raise text.error(unnamed.line, "the label of a set in the first cell", found)
        if "header" not in options and (again := next(filter(_names_columns, batch), None)):
            raise text.error(again.line, "a set", "a header among the data; move it to the top")
        bare = bare or next((row for row in batch if len(row.cells) == 1), None)
        labels = [row.cells[0] for row in batch]
        listed = [list(filter(None, row.cells[1:])) for row in batch]
        sink.declare(labels)
        sink.add(repeated(labels, map(len, listed)), [cell for row in listed for cell in row])
    if twice := first_repeat(lambda: (row.cells[0] for row in body())):
        line = next(islice((row.line for row in body() if row.cells[0] == twice[0]), 1, None))
        raise text.error(line, "one row for each set", f"{shown(twice[0])} again")
    if bare:
        sink.notices.append(f"{shown(bare.cells[0])} in line {bare.line} is read as an empty set")


def fit(sample: Sample) -> Fit:
    head = _without_title([r for r in cells.head(sample.text, sample.delimiter) if not r.is_ruler])
    numbers = sample.rows and sample.suffix not in (".csv", ".tsv")
    if not head or numbers or sample.suffix == ".json":
        return Fit.NO
    body = head[1:] if _names_columns(head[0]) else head
    labels = [row.cells[0] for row in body]
    listed = [list(filter(None, row.cells[1:])) for row in body]
    lengths = set(map(len, listed))
    if not is_set(labels) or not lengths - {0, 1}:
        return Fit.NO
    if sample.delimiter == cells.BLANKS:
        return Fit.POSSIBLE
    values = {cell for row in listed for cell in row}
    is_table = len(values) < 3 and len(head[0].cells) > 2  # of 0 and 1, or of crosses
    if body is not head and not is_table:
        # Under 'set,element', a longer row is more likely a label that lacks its quotes.
        several = len(head[0].cells) > 2 or head[0].cells[-1].lower().endswith("s")
        return Fit.CLEAR if several else Fit.NAMED
    # Rows of one length may be pairs with further columns, and like cells may all be elements.
    sets = [row.cells for row in body if not cells.TOTAL.fullmatch(row.cells[0])]
    shapes = {shape(cell) for row in sets for cell in row[1:] if cell}
    apart = len(shapes) == 1 and not shapes & {shape(row[0]) for row in sets}
    return Fit.CLEAR if len(lengths) > 1 and apart and not is_table else Fit.POSSIBLE


FORMAT = Format(
    "csv-rows",
    "a label and its elements in each row",
    read,
    fit,
    options=("delimiter", "header"),
    may_list_universe=True,
    headless=True,
)
