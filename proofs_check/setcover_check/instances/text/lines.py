"""Lines of numbers. They are checked in bulk, and one by one only to name a fault."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, compress, repeat
from typing import NamedTuple, TypeAlias, TypeVar

from ...errors import InputError
from .. import limits
from .decoding import Text, shown

Item = TypeVar("Item")
Pairs: TypeAlias = Iterator[tuple[list[int], list[int]]]  # batches of two parallel lists

COMMENT = re.compile(r"[#%]|[cC](\s|$)")
PACE_COMMENT = re.compile("[cC#%]")
GRAPH_LINE = re.compile(r"p\s+(edges?|col|sp|ds|td|tw|vc|cep|tww)(\s+[0-9]{1,18}){2}", re.I)
COST = re.compile(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
_LONG_LINE = 2**20
_PIECE = re.compile(r"(?:\S+\s*){1,50000}+")


def is_number(word: str) -> bool:
    return word.isdigit() and word.isascii()


def are_numbers(words: list[str]) -> bool:
    return not words or is_number("".join(words))


def too_many(kind: str) -> str:
    return f"at most {limits.MAX_COUNT:,} {kind}s (the limit)"


def repeated(items: Iterable[Item], times: Iterable[int]) -> list[Item]:
    return list(chain.from_iterable(map(repeat, items, times)))


class Run(NamedTuple):
    """Neighbouring lines, trimmed, with their numbers in the file."""

    numbers: Sequence[int]
    lines: list[str]
    continued: bool = False  # a further piece of the very long line before


@dataclass
class Ids:
    """The ids that a header allows: `count` of them, from `first`."""

    kind: str
    count: int
    first: int = 1

    @property
    def all(self) -> range:
        return range(self.first, self.first + self.count)

    def parse(self, words: list[str]) -> list[int] | None:
        """The ids, if every word is one."""
        try:
            ids = list(map(int, words))
        except ValueError:
            return None
        fit = not ids or (min(ids) in self.all and max(ids) in self.all)
        return ids if fit and are_numbers(words) else None

    def one(self, lines: "Lines", word: str) -> int:
        if ids := self.parse([word]):
            return ids[0]
        hint = "this format counts from 1" if self.first and not word.strip("0") else ""
        raise lines.error(f"{self.kind} id from {self.first} to {self.all.stop - 1}", word, hint)

    def column(self, lines: "Lines", numbers: Iterable[int], words: list[str]) -> list[int]:
        """The ids of these words, which stand in the lines of those numbers."""
        if (ids := self.parse(words)) is None:
            for lines.line, word in zip(numbers, words, strict=False):
                self.one(lines, word)
        return ids or []


@dataclass
class Costs:
    """Costs are checked and ignored. Only whether they differ is remembered."""

    _values: set[float] = field(default_factory=set)

    def accept(self, words: list[str]) -> bool:
        distinct = set(words)
        if not all(map(COST.fullmatch, distinct)):
            return False
        if len(self._values) < 2:
            self._values.update(map(float, distinct))
        return True

    @property
    def notices(self) -> list[str]:
        differ = len(self._values) > 1
        return ["the costs differ, but are ignored: every set counts 1"] if differ else []


class Lines:
    """A place in a text. Blank lines and comments are skipped."""

    def __init__(self, text: Text, comment: re.Pattern[str] = COMMENT) -> None:
        self.text, self.line = text, 1
        self._runs = _runs(text, comment)
        self._run, self._at = Run((), []), 0

    def runs(self, count: int | None = None) -> Iterator[Run]:
        """The next `count` lines, or the rest."""
        while True:
            if self._at == len(self._run.lines):
                if (run := next(self._runs, None)) is None:
                    return
                self._run, self._at = run, 0
            (numbers, lines, continued), start = self._run, self._at
            self._at = len(lines) if count is None or continued else min(len(lines), start + count)
            if self._at == start:
                return
            if count is not None and not continued:
                count -= self._at - start
            self.line = numbers[self._at - 1]
            yield Run(numbers[start : self._at], lines[start : self._at], continued)

    def next(self) -> str | None:
        """The next line; of a very long one, only its start."""
        return next((run.lines[0] for run in self.runs(1)), None)

    def fields(self, count: int, expected: str) -> list[str]:
        line = self.next()
        if line is None or len(fields := line.split(maxsplit=count)) != count:
            raise self.error(expected, line)
        return fields

    def error(self, expected: str, found: str | None, hint: str = "") -> InputError:
        described = "the end of the file" if found is None else shown(found)
        return self.text.error(self.line, expected, described + (f"; {hint}" if hint else ""))

    def count(self, word: str | None, expected: str) -> int:
        if word is None or not is_number(word) or len(word) > 100:
            raise self.error(expected, word)
        return int(word)

    def declared(self, word: str | None, kind: str) -> int:
        """A header's number of sets or of elements."""
        count = self.count(word, f"the number of {kind}s")
        if count > limits.MAX_COUNT:
            raise self.error(too_many(kind), word)
        return count

    def finish(self, after: str) -> None:
        if (extra := self.next()) is not None:
            raise self.error(f"the end of the file after {after}, as the header says", extra)

    def id_lists(
        self,
        owners: range,
        ids: Ids,
        expected: Callable[[int], str],
        last: str | None,
        *,
        width: int | None = None,
        costs: Costs | None = None,
        hint: Callable[[], str] = str,
    ) -> Pairs:
        """A line of ids for each owner, as the owners and their ids. The `last` ends the text.

        With `costs` a line starts with one, and with `width` it has exactly that many ids.
        """
        following = owners.start
        for numbers, lines, continued in self.runs(len(owners)):
            first, following = following - continued, following + len(lines) - continued
            rows = list(map(str.split, lines))
            leads = list(map(list.pop, rows, repeat(0))) if costs and not continued else []
            lengths, found = list(map(len, rows)), ids.parse(list(chain.from_iterable(rows)))
            even = width is None or (set(lengths) == {width} and not continued)
            if found is not None and even and (not costs or costs.accept(leads)):
                yield repeated(range(first, following), lengths), found
                continue
            for at, row in enumerate(rows):
                self.line = numbers[at]
                misfit = width is not None and (len(row) != width or continued)
                if misfit or (costs and not costs.accept(leads[at : at + 1])):
                    raise self.error(expected(first + at), lines[at])
                ids.column(self, repeat(self.line), row)
        if following < owners.stop:
            raise self.error(expected(following), None, hint())
        if last:
            self.finish(last)


def _runs(text: Text, comment: re.Pattern[str]) -> Iterator[Run]:
    following = 1
    for block in text.blocks():
        lines = block.split("\n")
        numbers: Sequence[int] = range(following, following + len(lines))
        following += len(lines) - 1
        if not (lines := list(map(str.strip, lines)))[-1]:
            lines.pop()
        if not all(lines) or any(mark in block for mark in "#%cC"):
            kept = [line and not (line[0] in "#%cC" and comment.match(line)) for line in lines]
            numbers, lines = list(compress(numbers, kept)), list(compress(lines, kept))
        # Only a block's first line can be very long, and its words would take far more memory.
        if lines and len(lines[0]) > _LONG_LINE:
            for piece in _PIECE.finditer(lines[0]):
                yield Run(numbers[:1], [piece[0]], piece.start() > 0)
            numbers, lines = numbers[1:], lines[1:]
        if lines:
            yield Run(numbers, lines)
