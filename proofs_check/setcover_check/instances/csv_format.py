"""The csv format: a set and an element in each row."""

import re
from collections.abc import Iterator
from itertools import chain

from . import limits
from .csv_layout import Columns, CsvLayout, Row, find_columns, find_delimiter, names_column, rows
from .labels import Instance, labelled
from .text import Text, shown
from .tokens import too_many

Members = dict[str, list[str]]

# A spreadsheet would run such a label as a formula, so it is written behind an apostrophe.
FORMULA = re.compile(r"'*[=+@-]")


def read_csv(text: Text, layout: CsvLayout) -> Instance:
    notices = text.encoding_notices()
    delimiter = find_delimiter(text, layout)
    columns = find_columns(text, delimiter, layout)
    remaining, titles = rows(text, delimiter), []
    for row in remaining:
        if row.line >= columns.first_row.line:
            break
        titles.append(row)
    data = remaining if columns.has_header else chain([columns.first_row], remaining)
    members, elements = _pairs(text, data, columns, trusted=layout.header is not None)
    if layout.header is None:
        _refuse_data_above(text, titles, columns, members, elements)
        if not columns.has_header:
            _refuse_likely_header(text, columns, members)
            notices.append("no header, so the first row is data; if it is one, use --header")
    if columns.has_header and layout.element_column is None:
        _refuse_lists(text, columns, members)
    if titles:
        notices.append(f"skipped what stands above the header in line {columns.first_row.line}")
    starts = {label[0] for label in chain(members, elements) if FORMULA.match(label)}
    if starts == {"'"}:
        notices.append("dropped the apostrophe that guards labels starting with =, +, - or @")
        members = {_unguarded(S): list(map(_unguarded, members[S])) for S in members}
    return labelled(members, "csv", notices)


def _unguarded(label: str) -> str:
    return label[1:] if FORMULA.match(label) else label


def _pairs(
    text: Text, data: Iterator[Row], columns: Columns, *, trusted: bool
) -> tuple[Members, dict[str, str]]:
    members: Members = {}
    elements: dict[str, str] = {}
    set_at, element_at = columns.sets, columns.elements
    needed = max(set_at, element_at) + 1
    width = max(needed, len(columns.first_row.cells))
    for line, cells in data:
        if len(cells) > width:
            found = f"{len(cells)}; a label that holds the delimiter needs quotes"
            raise text.error(line, f"at most {width} cells", found)
        cells += [""] * (needed - len(cells))
        label, element = cells[set_at], cells[element_at]
        if not label or not element:
            found = f"element {shown(element)} in no set" if element else "no element"
            raise text.error(line, "a set and an element", f"{found} in {shown(','.join(cells))}")
        if label not in members:
            if not trusted and _is_header(label, element):
                found = "a header among the data; remove it, or settle it with --header"
                raise text.error(line, "a set and an element", f"{found} or --no-header")
            members[label] = []
        members[label].append(elements.setdefault(element, element))
        if len(members) > limits.MAX_COUNT or len(elements) > limits.MAX_COUNT:
            kind = "set" if len(members) > limits.MAX_COUNT else "element"
            raise text.error(line, too_many(kind), "more")
    return members, elements


def _is_header(left: str, right: str) -> bool:
    return (names_column("set", left) and names_column("element", right)) or (
        names_column("element", left) and names_column("set", right)
    )


def _refuse_data_above(
    text: Text, titles: list[Row], columns: Columns, members: Members, elements: dict[str, str]
) -> None:
    """Sorting a file moves its header down, and the rows above must not pass for a title."""
    pairs = [row for row in titles if row.filled == columns.first_row.filled]
    for row in pairs:
        cells = dict(enumerate(row.cells))
        known = cells.get(columns.sets) in members or cells.get(columns.elements) in elements
        if known or not members or len(pairs) > 3:
            raise text.error(
                row.line,
                f"only a title above the header in line {columns.first_row.line}",
                f"{shown(','.join(row.cells))}; move the header up, or skip this with --header",
            )


def _refuse_likely_header(text: Text, columns: Columns, members: Members) -> None:
    """A first row whose two labels never recur may be a header with unfamiliar names."""
    line, cells = columns.first_row
    label, element = cells[columns.sets], cells[columns.elements]
    other_sets = [S for S in members if S != label]
    other_elements = {e for S in other_sets for e in members[S]}
    if not other_sets or len(members[label]) > 1 or element in other_elements:
        return
    words = all(len(cell) > 1 and not re.search(r"\d", cell) for cell in (label, element))
    above_numbers = any(
        not cell.isdigit() and all(map(str.isdigit, below))
        for cell, below in ((label, other_sets), (element, other_elements))
    )
    if words or above_numbers:
        found = f"{shown(','.join(cells))}, which may be either; use --header or --no-header"
        raise text.error(line, "a header 'set,element' or a first pair", found)


def _refuse_lists(text: Text, columns: Columns, members: Members) -> None:
    """Under a plural heading, one row a set with 'a b c' in it is a list, not a label."""
    line, cells = columns.first_row
    heading = "".join(cells[columns.elements : columns.elements + 1])
    if heading.lower().endswith("s") and all(len(listed) == 1 for listed in members.values()):
        for (element,) in members.values():
            if re.search(r"[\s,;|]", element):
                found = f"{shown(element)}; if that is one label, use --element-column {heading}"
                raise text.error(line, f"one element a row under {shown(heading)}", found)
