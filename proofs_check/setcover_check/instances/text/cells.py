"""Rows of cells: CSV with any delimiter, or words between blanks."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice
from typing import NamedTuple

from ...errors import InputError
from .. import limits
from .archives import suffix_of
from .decoding import Text

BLANKS = ""  # as a delimiter: any run of blanks and tabs
_NAMES = {
    "set": re.compile(r"(sub)?sets?[ _.-]?(id|name|label)?"),
    "element": re.compile(r"(element|elem|item|member)s?[ _.-]?(id|name|label)?"),
}
_DECLARED_DELIMITER = re.compile(r'\s*"?sep=(.)"?[ ,;\t]*\n', re.IGNORECASE)
_RULER = re.compile(r"[-=+:| ]*[-=]{2}[-=+:| ]*")
TOTAL = re.compile(r"(grand |sub|row |column )?(totals?|sums?|summe|gesamt)(\W.*)?|all", re.I)
_HEAD_ROWS, _HEAD_CHARACTERS = 50, 2**20
_BATCH_CELLS = 5000  # few, since several checks read the first batch again


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed, and without the empty ones at the end

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]

    @property
    def is_ruler(self) -> bool:
        """Only dashes, as Markdown and SQL clients draw under a header."""
        return all(len(cell) < 999 and _RULER.fullmatch(cell) for cell in filter(None, self.cells))


def names_column(kind: str, cell: str) -> bool:
    return _NAMES[kind].fullmatch(cell.lower().lstrip("# ")) is not None


def shape(label: str) -> str:
    """S1 and S20 have one shape, and Column1 another. Labels without digits all share one."""
    digits, numbers = re.subn(r"\d+", "0", label)
    return digits if numbers else ""


def batches(rows: Iterable[Row]) -> Iterator[list[Row]]:
    batch: list[Row] = []
    size = 0
    for row in rows:
        batch.append(row)
        if (size := size + len(row.cells)) >= _BATCH_CELLS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def rows(text: Text, delimiter: str) -> Iterator[Row]:
    """The rows that are not blank."""
    if delimiter == BLANKS:
        for number, content in enumerate(_lines(text, text.blocks()), 1):
            if words := _words(content):
                yield Row(number, words)
        return
    declared = _DECLARED_DELIMITER.match(text.start(999))
    skipped = declared[0].count("\n") if declared else 0
    lines = islice(_lines(text, _unpadded(text, delimiter)), skipped, None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = skipped + 1
    try:
        for raw in reader:
            cells = list(map(str.strip, raw))
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield tuple.__new__(Row, (line, cells))  # Row(…) takes twice as long
            line = skipped + reader.line_num + 1
    except csv.Error as error:
        raise text.error(line, "a CSV row with its quotes closed", f"a bad row: {error}") from None


def _words(line: str) -> list[str]:
    if '"' not in line:
        return line.split()
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]+)"(?!\S)|(\S+)', line)]


def _lines(text: Text, blocks: Iterator[str]) -> Iterator[str]:
    most, done = limits.MAX_CSV_LINE, 0
    for block in blocks:
        for at, line in enumerate(block.split("\n") if len(block) > most else (), done + 1):
            if len(line) > most:
                raise text.error(at, f"at most {most:,} characters (the limit)", f"{len(line):,}")
        yield from StringIO(block)
        done += block.count("\n")


def whole_cells(text: Text) -> Iterator[str]:
    """Blocks that do not end inside a quoted cell."""
    blocks = text.blocks()
    for block in blocks:
        # A stray quote must not make all the rest one block.
        while block.count('"') % 2 and len(block) < 2**22 and (more := next(blocks, None)):
            block += more
        yield block


def _unpadded(text: Text, delimiter: str) -> Iterator[str]:
    """Without blanks around quoted cells, which the csv module refuses or misreads."""
    blank = "[ ]" if delimiter == "\t" else "[ \t]"
    edge = re.escape(delimiter) + "\n"
    quoted = f'(?<![^{edge}]){blank}*("[^"]*(?:""[^"]*)*"){blank}*(?![^{edge}])'
    for block in whole_cells(text):
        padded = delimiter != " " and re.search(f'"{blank}|\t"', block)
        yield re.sub(quoted, r"\1", block) if padded else block


def head(
    text: Text, delimiter: str, select: Callable[[Iterator[Row]], Iterator[Row]] = iter
) -> list[Row]:
    """The first rows. A fault ends them: it is reported when the whole file is read."""
    found: list[Row] = []
    with suppress(InputError):
        found.extend(islice(select(rows(text.shortened(_HEAD_CHARACTERS), delimiter)), _HEAD_ROWS))
    return found


def first_rows(text: Text, delimiter: str, expected: str) -> list[Row]:
    """The head, or else the fault that leaves it empty."""
    if not (found := head(text, delimiter) or list(islice(rows(text, delimiter), 1))):
        raise text.error(1, expected, "only empty cells")
    return found


def stated_delimiter(text: Text, given: str | None) -> str | None:
    if given is not None:
        delimiter = "\t" if given in ("tab", r"\t") else given
        if len(delimiter) != 1 or delimiter in '"\r\n\0':
            raise InputError(f"--delimiter: expected one character or 'tab', found {delimiter!r}")
        return delimiter
    declared = _DECLARED_DELIMITER.match(text.start(999))
    return declared[1] if declared and declared[1] != '"' else None


def likeliest_delimiters(
    text: Text, settles: Callable[[list[Row]], object] = lambda rows: False
) -> list[str]:
    """The delimiter whose first rows `settles` accepts, or else those that split most rows."""
    preferred = "\t,;|" if suffix_of(text.name) == ".tsv" else ",;\t|"
    start = text.start(2**18)
    heads = {delimiter: head(text, delimiter) for delimiter in preferred if delimiter in start}
    for delimiter, first in heads.items():
        if settles(first):
            return [delimiter]
    split = {d: sum(len(row.filled) > 1 for row in first) for d, first in heads.items()}
    best = [delimiter for delimiter in split if split[delimiter] == max(split.values()) > 0]
    return ["\t"] if preferred[0] == "\t" and "\t" in best else best


def delimiter_or_blanks(text: Text, given: str | None) -> str:
    """For formats that come both as CSV and as plain text."""
    if stated := stated_delimiter(text, given):
        return stated
    data = [line for line in text.start(2**16).split("\n")[:999] if line.strip()[:1] not in "#%"]
    sample = Text.of(text.name, "\n".join(data))
    for delimiter in likeliest_delimiters(sample):
        split = [len(row.cells) > 1 and "{" not in row.cells[0] for row in head(sample, delimiter)]
        below_title = sum(split) > 1 and split == sorted(split)
        if below_title or 2 * sum(split) > len(split):
            return delimiter
    return BLANKS
