"""How a CSV file is laid out: its delimiter, its header and its two columns."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from . import limits
from .text import Text, shown, suffix_of

_NAMES = {
    "set": re.compile(r"(sub)?sets?[ _.-]?(id|name|label)?"),
    "element": re.compile(r"(element|elem|item|member)s?[ _.-]?(id|name|label)?"),
}
_DECLARED_DELIMITER = re.compile(r'\s*"?sep=(.)"?[ ,;\t]*\n', re.IGNORECASE)
_HEAD_ROWS = 50


@dataclass(frozen=True)
class CsvLayout:
    """What a CSV file does not say for itself. A column is a name, or a number from 1."""

    delimiter: str | None = None
    header: bool | None = None
    set_column: str | int | None = None
    element_column: str | int | None = None


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


class Columns(NamedTuple):
    first_row: Row  # the header, if there is one
    has_header: bool
    sets: int
    elements: int


def names_column(kind: str, cell: str) -> bool:
    return _NAMES[kind].fullmatch(cell.lower().lstrip("# ")) is not None


def rows(text: Text, delimiter: str) -> Iterator[Row]:
    """The rows that are not blank."""
    declared = _DECLARED_DELIMITER.match(text.content)
    skipped = declared[0].count("\n") if declared else 0
    lines = islice(_lines(_unpadded(text, delimiter)), skipped, None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = skipped + 1
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(line, cells)
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        raise text.error(line, "a CSV row with its quotes closed", f"a bad row: {error}") from None


def _lines(text: Text) -> Iterator[str]:
    for number, line in enumerate(text.lines(), 1):
        if len(line) > limits.MAX_CSV_LINE:
            expected = f"at most {limits.MAX_CSV_LINE:,} characters (the limit)"
            raise text.error(number, expected, f"{len(line):,}")
        yield line + "\n"


def _unpadded(text: Text, delimiter: str) -> Text:
    """Without blanks around quoted cells, which the csv module refuses or misreads."""
    blank = "[ ]" if delimiter == "\t" else "[ \t]"
    if delimiter == " " or not re.search(f'"{blank}|\t"', text.content):
        return text
    edge = re.escape(delimiter) + "\n"
    quoted = f'(?<![^{edge}]){blank}*("[^"]*(?:""[^"]*)*"){blank}*(?![^{edge}])'
    return replace(text, content=re.sub(quoted, r"\1", text.content))


def find_delimiter(text: Text, layout: CsvLayout) -> str:
    if layout.delimiter is not None:
        delimiter = "\t" if layout.delimiter in ("tab", r"\t") else layout.delimiter
        if len(delimiter) != 1 or delimiter in '"\r\n\0':
            raise InputError(f"--delimiter: expected one character or 'tab', found {delimiter!r}")
        return delimiter
    if (declared := _DECLARED_DELIMITER.match(text.content)) and declared[1] != '"':
        return declared[1]
    preferred = "\t,;|" if suffix_of(text.name) == ".tsv" else ",;\t|"
    heads = {delimiter: _head(text, delimiter) for delimiter in preferred}
    for delimiter, head in heads.items():
        if _named_header(head, layout):
            return delimiter
    split = {d: sum(len(row.filled) > 1 for row in head) for d, head in heads.items()}
    best = [delimiter for delimiter in preferred if split[delimiter] == max(split.values())]
    if len(best) > 1 and split[best[0]] and not best[0] == preferred[0] == "\t":
        found = f"both {best[0]!r} and {best[1]!r}; choose with --delimiter"
        raise text.error(heads[best[0]][0].line, "one delimiter", found)
    return best[0]


def _head(text: Text, delimiter: str) -> list[Row]:
    head: list[Row] = []
    with suppress(InputError):  # reported when the whole file is read, if this is the delimiter
        head.extend(
            islice(rows(replace(text, content=text.content[: 2**20]), delimiter), _HEAD_ROWS)
        )
    return head


def _column(row: Row, kind: str, wanted: str | int | None) -> list[int]:
    """The columns that this row, as a header, offers for sets or for elements."""
    if wanted is None:
        return [at for at, cell in enumerate(row.cells) if names_column(kind, cell)]
    name = str(wanted).strip().casefold()
    if number := _number(wanted):
        return [number - 1]
    return [at for at, cell in enumerate(row.cells) if cell.casefold() == name]


def _number(wanted: str | int | None) -> int | None:
    return int(str(wanted)) if re.fullmatch("[1-9][0-9]{0,8}", str(wanted)) else None


def _named_header(head: list[Row], layout: CsvLayout) -> Row | None:
    if layout.header is False or (_number(layout.set_column) and _number(layout.element_column)):
        return None
    for row in head:
        if _column(row, "set", layout.set_column) and _column(
            row, "element", layout.element_column
        ):
            return row
    return None


def find_columns(text: Text, delimiter: str, layout: CsvLayout) -> Columns:
    head = _head(text, delimiter) or list(islice(rows(text, delimiter), 1))
    if not head:
        raise text.error(1, "a row 'set,element'", "only empty cells")
    header = _named_header(head, layout)
    if layout.header and not header:
        header = next((row for row in head if len(row.filled) > 1), None)
    row = header or head[0]
    found: dict[str, int] = {}
    for kind, wanted in (("set", layout.set_column), ("element", layout.element_column)):
        offered = (
            [] if layout.header is False and not _number(wanted) else _column(row, kind, wanted)
        )
        if len(offered) > 1 or (wanted is not None and not offered):
            expected = f"one {kind} column" if wanted is None else f"one column {wanted!r}"
            cells = shown(delimiter.join(row.cells))
            raise text.error(row.line, expected, f"{cells}; choose with --{kind}-column")
        if offered and (header or wanted is not None):
            found[kind] = offered[0]
    spare = [column for column in row.filled if column not in found.values()]
    if len(found) < 2 and len(found) + len(spare) != 2:
        raise text.error(
            row.line,
            "two cells, or a header that names 'set' and 'element'",
            f"{shown(delimiter.join(row.cells))}; "
            + ("name the --delimiter, or " if len(row.cells) == 1 else "")
            + "choose with --set-column and --element-column",
        )
    sets, elements = (found[kind] if kind in found else spare.pop(0) for kind in _NAMES)
    if sets == elements:
        raise InputError("--set-column and --element-column: expected two different columns")
    by_name = any(
        w is not None and not _number(w) for w in (layout.set_column, layout.element_column)
    )
    return Columns(row, header is not None or by_name, sets, elements)
