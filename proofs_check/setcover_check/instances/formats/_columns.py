"""How a CSV file of pairs is laid out: its delimiter, its header and its two columns."""

import re
from typing import NamedTuple

from ...errors import InputError
from ..format import Options, UndecidedError
from ..text import cells
from ..text.archives import suffix_of
from ..text.cells import Row, names_column
from ..text.decoding import Text, shown


class Columns(NamedTuple):
    first_row: Row  # the header, if there is one
    has_header: bool
    sets: int
    elements: int


def find_delimiter(text: Text, options: Options) -> str:
    if stated := cells.stated_delimiter(text, options.get("delimiter")):
        return stated
    best = cells.likeliest_delimiters(text, lambda head: named_header(head, options))
    if len(best) > 1:
        found = f"both {best[0]!r} and {best[1]!r}; choose with --delimiter"
        complaint = text.error(cells.head(text, best[0])[0].line, "one delimiter", found)
        raise UndecidedError(complaint, *(Options(delimiter=delimiter) for delimiter in best))
    return best[0] if best else "\t" if suffix_of(text.name) == ".tsv" else ","


def _number(wanted: object) -> int | None:
    return int(str(wanted)) if re.fullmatch("[1-9][0-9]{0,8}", str(wanted)) else None


def _wanted(options: Options) -> dict[str, str | int | None]:
    return {"set": options.get("set_column"), "element": options.get("element_column")}


def _column(row: Row, kind: str, wanted: str | int | None) -> list[int]:
    """The columns that this row, as a header, offers for sets or for elements."""
    if wanted is None:
        return [at for at, cell in enumerate(row.cells) if names_column(kind, cell)]
    if number := _number(wanted):
        return [number - 1]
    name = str(wanted).strip().casefold()
    return [at for at, cell in enumerate(row.cells) if cell.casefold() == name]


def named_header(head: list[Row], options: Options) -> Row | None:
    wanted = _wanted(options)
    if options.get("header") is False or all(map(_number, wanted.values())):
        return None
    return next((row for row in head if all(_column(row, *pair) for pair in wanted.items())), None)


def find_columns(text: Text, delimiter: str, options: Options) -> Columns:
    head = cells.first_rows(text, delimiter, "a row 'set,element'")
    header, found, by_name = named_header(head, options), dict[str, int](), False
    if options.get("header") and not header:
        header = next((row for row in head if len(row.filled) > 1), None)
    row = header or head[0]
    first = shown(delimiter.join(row.cells))
    for kind, wanted in _wanted(options).items():
        nameless = options.get("header") is False and not _number(wanted)
        offered = [] if nameless else _column(row, kind, wanted)
        if len(offered) > 1 or (wanted is not None and not offered):
            expected = f"one {kind} column" if wanted is None else f"one column {wanted!r}"
            raise text.error(row.line, expected, f"{first}; choose with --{kind}-column")
        if offered and (header or wanted is not None):
            found[kind] = offered[0]
        by_name = by_name or (wanted is not None and not _number(wanted))
    spare = [column for column in row.filled if column not in found.values()]
    if len(found) < 2 and len(found) + len(spare) != 2:
        # In rows of several lengths, two columns would drop elements.
        if len(row.filled) > 2 and len({len(row.cells) for row in head}) == 1:
            first += "; choose with --set-column and --element-column"
        raise text.error(row.line, "two cells, or a header that names 'set' and 'element'", first)
    sets, elements = (found[kind] if kind in found else spare.pop(0) for kind in ("set", "element"))
    if sets == elements:
        raise InputError("--set-column and --element-column: expected two different columns")
    return Columns(row, header is not None or by_name, sets, elements)
