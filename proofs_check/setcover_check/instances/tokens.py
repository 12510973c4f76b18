"""Reading lines of numbers, so that any complaint can name its line."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice

from ..errors import InputError
from . import limits
from .text import Text, shown

COMMENT = re.compile(r"[#%]|[cC](\s|$)")
_COST = re.compile(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
_WORD = re.compile(r"\S+")
_LONG_LINE = 2**20


def words(line: str) -> Iterable[str]:
    if len(line) < _LONG_LINE:
        return line.split()
    return (match[0] for match in _WORD.finditer(line))


def is_number(word: str) -> bool:
    return word.isdigit() and word.isascii()


def is_matrix(rows: Collection[list[str]]) -> bool:
    """Rows of one length, all zeros and ones, too long to be lists of different labels."""
    lengths = set(map(len, rows))
    return len(lengths) == 1 and min(lengths) > 2 and all(map({"0", "1"}.issuperset, rows))


def too_many(kind: str) -> str:
    return f"at most {limits.MAX_COUNT:,} {kind}s (the limit)"


class Cursor:
    """A place in a text, read by `lines` or by `tokens`; blanks and comments are skipped."""

    def __init__(self, text: Text, comment: re.Pattern[str] = COMMENT) -> None:
        self.text, self.line = text, 1
        self.lines = self._lines(comment)
        self.tokens = chain.from_iterable(map(words, self.lines))
        self._costs: set[float] = set()

    def _lines(self, comment: re.Pattern[str]) -> Iterator[str]:
        for number, line in enumerate(self.text.lines(), 1):
            if (line := line.strip()) and (line[0].isdigit() or not comment.match(line)):
                self.line = number
                yield line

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

    def cost(self, set_id: int) -> None:
        word = next(self.tokens, None)
        if word is None or not _COST.fullmatch(word):
            raise self.error(f"the cost of set {set_id}", word)
        if len(self._costs) < 2:
            self._costs.add(float(word))

    def cost_notices(self) -> list[str]:
        differ = len(self._costs) > 1
        return ["the costs differ, but are ignored: every set counts 1"] if differ else []

    def counted_ids(self, ids: "Ids", owner: str, number: int) -> list[int]:
        """A count, and then that many ids."""
        count = self.count(next(self.tokens, None), f"the number of ids for {owner} {number}")
        if count > len(self.text.content):
            raise self.error(f"a number of ids for {owner} {number} that fits the file", str(count))
        found = list(map(ids.__getitem__, islice(self.tokens, count)))
        if len(found) < count:
            raise self.error(f"{count} ids for {owner} {number}", None, "is it cut short?")
        return found

    def finish(self, rest: Iterator[str], after: str) -> None:
        if (extra := next(rest, None)) is not None:
            raise self.error(f"the end of the file after {after}, as the header says", extra)


class Ids(dict[str, int]):
    """Words as ids from 1 to `most`. Each is checked once, and its uses share one integer."""

    def __init__(self, cursor: Cursor, kind: str, most: int) -> None:
        self.cursor, self.kind, self.most = cursor, kind, most

    def __missing__(self, word: str) -> int:
        node = int(word) if is_number(word) and len(word) <= 100 else -1
        if not 1 <= node <= self.most:
            hint = "this format counts from 1" if node == 0 else ""
            raise self.cursor.error(f"{self.kind} id from 1 to {self.most}", word, hint)
        self[word] = node
        return node
