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
            notices.append(
                f"no header, so the first row is data, with sets in column {columns.sets + 1}; "
                "--header and --set-column change that"
            )
    if columns.has_header and layout.element_column is None:
        _refuse_lists(text, columns, members)
    notices += _column_notices(columns, layout)
    notices += _row_notices(members, elements)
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
    width = max(set_at + 1, element_at + 1, len(columns.first_row.cells))
    for line, cells in data:
        if len(cells) > width:
            found = f"{len(cells)}; a label that holds the delimiter needs quotes"
            raise text.error(line, f"at most {width} cells", found)
        label = cells[set_at] if set_at < len(cells) else ""
        element = cells[element_at] if element_at < len(cells) else ""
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
    if len(members[label]) > 1 or element in other_elements:
        return
    words = all(len(cell) > 1 and not re.search(r"\d", cell) for cell in (label, element))
    named = any(names_column(kind, cell) for kind in ("set", "element") for cell in cells)
    unlike_the_rest = any(
        below and _shape(cell) not in map(_shape, below)
        for cell, below in ((label, other_sets), (element, other_elements))
    )
    if words or named or unlike_the_rest:
        found = f"{shown(','.join(cells))}, which may be either; use --header or --no-header"
        raise text.error(line, "a header 'set,element' or a first pair", found)


def _shape(label: str) -> str:
    """S1 and S20 have one shape, and Column1 another. Labels without digits all share one."""
    shape, numbers = re.subn(r"\d+", "0", label)
    return shape if numbers else ""


def _refuse_lists(text: Text, columns: Columns, members: Members) -> None:
    """Under a plural heading, one row a set with 'a b c' in it is a list, not a label."""
    line, cells = columns.first_row
    heading = "".join(cells[columns.elements : columns.elements + 1])
    if heading.lower().endswith("s") and all(len(listed) == 1 for listed in members.values()):
        for (element,) in members.values():
            if re.search(r"[\s,;|]", element):
                found = f"{shown(element)}; if that is one label, use --element-column {heading}"
                raise text.error(line, f"one element a row under {shown(heading)}", found)


def _column_notices(columns: Columns, layout: CsvLayout) -> Iterator[str]:
    """Say which columns were taken, where the file leaves room for a surprise."""
    if not columns.has_header:
        return
    line, cells = columns.first_row
    names = dict(enumerate(cells))
    sets, elements = names.pop(columns.sets, ""), names.pop(columns.elements, "")
    chosen = layout.set_column is not None and layout.element_column is not None
    if not chosen and not _is_header(sets, elements):
        yield f"line {line} is the header: sets from {shown(sets)}, elements from {shown(elements)}"
    if ignored := ", ".join(filter(None, names.values())):
        yield f"ignored the columns {shown(ignored)}: every row is a pair, and every set counts 1"


def _row_notices(members: Members, elements: dict[str, str]) -> Iterator[str]:
    """Valid rows that were perhaps not meant as pairs."""
    if comment := next((S for S in chain(members, elements) if S.startswith("# ")), None):
        yield f"{shown(comment)} is read as a label, since csv has no comments"
    if all(len(listed) == 1 for listed in members.values()) and (
        several := next(filter(re.compile("[,;|]").search, elements), None)
    ):
        yield f"{shown(several)} is read as one element; a set needs a row for each of its elements"
