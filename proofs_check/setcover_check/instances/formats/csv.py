"""CSV with a set and an element in each row."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from shlex import quote

from ...errors import InputError
from ..format import Fit, Format, Options, Sink, UndecidedError, ask_header, require_no_empty_set
from ..labels import Instance, Label
from ..text import cells
from ..text.cells import Row, names_column, shape
from ..text.decoding import Text, shown
from ..text.sample import Sample
from ._columns import Columns, find_columns, find_delimiter, named_header

# A spreadsheet would run such a label as a formula, so it is written behind an apostrophe.
_FORMULA = re.compile(r"'*[=+@-]")
_ENDINGS = (".csv", ".tsv")
_WATCHED_SETS = 100_000


def read(text: Text, options: Options, sink: Sink) -> None:
    sink.notices += text.encoding_notices()
    delimiter = find_delimiter(text, options)
    columns = find_columns(text, delimiter, options)
    pairs = _Pairs(text, delimiter, columns, trusted="header" in options)
    guarded, header_line = _is_guarded(pairs), columns.first_row.line
    for sets, elements in pairs.batches():
        if guarded:
            sets, elements = list(map(_unguarded, sets)), list(map(_unguarded, elements))
        sink.add(sets, elements)
    if "header" not in options:
        _refuse_data_above(pairs)
        if not columns.has_header:
            sink.notices.append(_without_header(pairs))
    sink.notices += [*_column_notices(columns, options), *_label_notices(pairs, options)]
    if pairs.titles:
        sink.notices.append(f"skipped what stands above the header in line {header_line}")
    if pairs.ruler:
        sink.notices.append(f"skipped the ruler in line {pairs.ruler}")
    if guarded:
        sink.notices.append("dropped the apostrophe that guards labels starting with =, +, - or @")


class _Pairs:
    """The data rows, as a column of sets and one of elements."""

    def __init__(self, text: Text, delimiter: str, columns: Columns, *, trusted: bool) -> None:
        self.text, self._delimiter, self.columns, self._trusted = text, delimiter, columns, trusted
        self.titles = [r for r in cells.head(text, delimiter) if r.line < columns.first_row.line]
        self.ruler: int | None = None

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return chain.from_iterable(zip(*batch, strict=True) for batch in self.batches())

    def batches(self) -> Iterator[tuple[list[str], list[str]]]:
        first, has_header, set_at, element_at = self.columns
        width = max(set_at + 1, element_at + 1, len(first.cells))
        data = islice(cells.rows(self.text, self._delimiter), len(self.titles) + has_header, None)
        for batch in cells.batches(data):
            sets: list[str] = []
            elements: list[str] = []
            for line, found in batch:
                label = found[set_at] if set_at < len(found) else ""
                element = found[element_at] if element_at < len(found) else ""
                if label[:1] in "-=+:" and Row(line, found).is_ruler and not self._is_ours:
                    self.ruler = self.ruler or line
                elif len(found) > width:
                    many = f"{len(found)}; a label that holds the delimiter needs quotes"
                    raise self.text.error(line, f"at most {width} cells", many)
                elif not label or not element:
                    lone = f"element {shown(element)} in no set" if element else "no element"
                    where = shown(",".join(found))
                    raise self.text.error(line, "a set and an element", f"{lone} in {where}")
                else:
                    sets.append(label)
                    elements.append(element)
            self._refuse_headers(batch, set(sets))
            yield sets, elements

    @cached_property
    def _is_ours(self) -> bool:
        """`convert` quotes every label but not its header, so no row of its is anything else."""
        edge, cell = re.escape(self._delimiter), r'(?:[0-9]+|"(?:[^"]|"")++")'
        header, rows = f"set{edge}element\n", f"(?:{cell}{edge}{cell}\n)*+"
        blocks = cells.whole_cells(self.text)
        first = re.fullmatch(header + rows, next(blocks))
        return first is not None and all(re.fullmatch(rows, block) for block in blocks)

    def _refuse_headers(self, batch: list[Row], labels: set[str]) -> None:
        likely = [S for S in labels if S[0] in "#sSeEiImM" and not S[-1].isdigit()]
        names = any(names_column(kind, S) for S in likely for kind in ("set", "element"))
        if self._trusted or not names or self._is_ours:
            return
        for line, found in batch:
            pair = [cell for at in self.columns[2:] for cell in found[at : at + 1]]
            if len(pair) == 2 and _is_header(*pair):
                advice = "a header among the data; remove it, or settle it with --header"
                raise self.text.error(line, "a set and an element", f"{advice} or --no-header")


def _is_header(left: str, right: str) -> bool:
    orders = (left, right), (right, left)
    return any(names_column("set", S) and names_column("element", e) for S, e in orders)


def _is_guarded(pairs: _Pairs) -> bool:
    """Does an apostrophe stand before every label that starts like a formula?"""
    if not any(re.search("'[=+@-]", block) for block in pairs.text.blocks()):
        return False
    labels = chain.from_iterable(pairs)
    return {label[0] for label in labels if _FORMULA.match(label)} == {"'"}


def _unguarded(label: str) -> str:
    return label[1:] if _FORMULA.match(label) else label


def _refuse_data_above(pairs: _Pairs) -> None:
    """Sorting a file moves its header down, and the rows above must not pass for a title."""
    header, _, set_at, element_at = pairs.columns
    titles = [row for row in pairs.titles if row.filled == header.filled]
    for row in titles:
        cell = dict(enumerate(row.cells)).get
        recurs = (S == cell(set_at) or e == cell(element_at) for S, e in pairs)
        if len(titles) > 3 or not any(pairs) or any(recurs):
            found = f"{shown(','.join(row.cells))}; move the header up, or skip this with --header"
            expected = f"only a title above the header in line {header.line}"
            raise pairs.text.error(row.line, expected, found)


def _without_header(pairs: _Pairs) -> str:
    """The notice. But a first row whose two labels never recur may be an unfamiliar header."""
    row, (sets, elements) = pairs.columns.first_row, next(pairs.batches(), ([], []))
    first = sets[:1] + elements[:1]

    def recurs(at: int, key: Callable[[str], str]) -> bool:
        return key(first[at]) in (key(pair[at]) for pair in islice(pairs, 1, None))

    words = all(len(cell) > 1 and not re.search(r"\d", cell) for cell in first)
    named = any(names_column(kind, cell) for kind in ("set", "element") for cell in row.cells)
    odd = words or named or (len(sets) > 1 and not (recurs(0, shape) and recurs(1, shape)))
    if odd and not (first and (recurs(0, str) or recurs(1, str))):
        raise ask_header(pairs.text, row, "a header 'set,element' or a first pair")
    notice = f"no header, so the first row is data, with sets in column {pairs.columns.sets + 1}"
    notice += "; --header and --set-column change that"
    if {"0", "1"}.issuperset(sets + elements):
        return f"{notice}; if the rows are a 0/1 table, use --sets"
    return notice + "; if the rows are edges, use --problem" * bool(set(sets) & set(elements))


def _label_notices(pairs: _Pairs, options: Options) -> Iterator[str]:
    """Valid rows that were perhaps not meant as pairs."""
    if any("# " in block for block in pairs.text.blocks()):
        comments = (label for label in chain.from_iterable(pairs) if label.startswith("# "))
        if comment := next(comments, None):
            yield f"{shown(comment)} is read as a label, since csv has no comments"
    lone: dict[str, str] = {}
    for label, element in islice(pairs, _WATCHED_SETS):
        if label in lone:
            return
        lone[label] = element
    # Each set has one row. Under a plural heading, 'a b c' is then a list and not a label.
    (line, first), has_header, _, at = pairs.columns
    heading = "".join(first[at : at + 1]) if has_header and "element_column" not in options else ""
    for element in lone.values():
        if heading.lower().endswith("s") and re.search(r"[\s,;|]", element):
            found = f"{shown(element)}; if that is one label, use --element-column {quote(heading)}"
            raise pairs.text.error(line, f"one element a row under {shown(heading)}", found)
        if re.search("[,;|]", element):
            yield f"{shown(element)} is read as one element; a set needs a row for each"
            return


def _column_notices(columns: Columns, options: Options) -> Iterator[str]:
    """Say which columns were taken, where the file leaves room for a surprise."""
    line, first = columns.first_row
    names = dict(enumerate(first))
    sets, elements = names.pop(columns.sets, ""), names.pop(columns.elements, "")
    chosen = "set_column" in options and "element_column" in options
    if columns.has_header and not chosen and not _is_header(sets, elements):
        yield f"line {line} is the header: sets from {shown(sets)}, elements from {shown(elements)}"
    if not columns.has_header:
        names = {at: str(at + 1) for at in names}
    if ignored := ", ".join(filter(None, names.values())):
        yield f"ignored the columns {shown(ignored)}: every row is a pair, and every set counts 1"


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_no_empty_set(instance)
    system, out, delimiter = instance.system, io.StringIO(), "\t" if ending == ".tsv" else ","
    labels = {e: _cell(instance.element_labels.label(e)) for e in system.element_ids}
    out.write(f"set{delimiter}element\n")
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for S in system.set_ids:
        label = _cell(instance.set_labels.label(S))
        writer.writerows((label, labels[e]) for e in system.elements(S))
    # Without the mark, a spreadsheet would read the labels in its own code page.
    yield ("" if out.getvalue().isascii() else "\ufeff") + out.getvalue()


def _cell(label: Label) -> Label:
    if isinstance(label, int):
        return label
    altered = label != label.strip() or any(part in label for part in ("\r", "\0", "\n\ufeff"))
    if altered or not 0 < len(label) < csv.field_size_limit():
        raise InputError(f"the label {shown(label)}; json and sqlite can")
    return f"'{label}" if _FORMULA.match(label) else label


def fit(sample: Sample) -> Fit:
    if sample.rows and sample.suffix not in _ENDINGS:
        return Fit.POSSIBLE if all(len(row) == 2 for row in sample.rows) else Fit.NO
    if resembles(sample):
        return Fit.CLEAR
    split = any(re.search(r"[,;]|[^\d\s]\t|\t[^\d\s]", line) for line in sample.lines)
    return Fit.NAMED if split or sample.suffix in _ENDINGS else Fit.POSSIBLE


def resembles(sample: Sample) -> bool:
    """Is there a header that names the two columns?"""
    given = Options(delimiter=sample.given_delimiter) if sample.given_delimiter else Options()
    with suppress(UndecidedError):
        head = [] if sample.rows else cells.head(sample.text, find_delimiter(sample.text, given))
        return named_header(head, {}) is not None
    return False


def implied(sample: Sample) -> Options:
    if sample.suffix in _ENDINGS or fit(sample) != Fit.POSSIBLE:
        return {}
    return {"delimiter": {cells.BLANKS: " ", "\t": "tab"}.get(sample.delimiter, sample.delimiter)}


FORMAT = Format(
    "csv",
    "a set and an element in each row",
    read,
    fit,
    resembles,
    options=("delimiter", "header", "set_column", "element_column"),
    implied=implied,
    may_list_universe=True,
    headless=True,
    write=write,
    endings=_ENDINGS,
)
