"""The first lines of a text, by which each format judges whether it fits."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, pairwise
from operator import lt

from . import cells
from .archives import suffix_of
from .decoding import Text
from .lines import COST, Lines, is_number

_LINES, _WORDS = 50, 10_000


def mostly(facts: Iterable[bool]) -> bool:
    listed = list(facts)
    return bool(listed) and sum(listed) >= 0.9 * len(listed)


def is_count(word: str) -> bool:
    """Short enough to be a count or an id within the limits."""
    return is_number(word) and len(word) < 9


def is_set(words: Sequence[object]) -> bool:
    return len(set(words)) == len(words)


def ascends(words: list[str]) -> bool:
    return all(map(is_count, words)) and all(a < b for a, b in pairwise(map(int, words)))


def end_in_weights(triples: list[int], vertices: int) -> bool:
    """Does every third number differ from the two before it, beyond what chance would do to ids?"""
    us, vs, ws = triples[0::3], triples[1::3], triples[2::3]
    lines, values, rises = len(ws), len(set(ws)), (sum(map(lt, us, vs)), sum(map(lt, vs, ws)))
    if rises in ((0, 0), (lines, lines)):  # sorted, as only ids would be
        return False
    few = 2 * values <= len(set(vs)) and (values / max(vertices, *ws, 1)) ** (lines - values) < 1e-5
    apart = 4 * max(ws) <= max(vs) or (rises[0] == lines and 4 * rises[1] <= 3 * lines)
    return few or (apart and lines >= 16)


class Sample:
    def __init__(self, text: Text, delimiter: str | None = None) -> None:
        self.text, self.suffix, self.given_delimiter = text, suffix_of(text.name), delimiter
        self.start = text.start(2**12).lstrip()
        runs = [run for run in Lines(text).runs(_LINES + 1) if not run.continued]
        self.numbers = [number for run in runs for number in run.numbers[: len(run.lines)]][:_LINES]
        lines = [line[: 8 * _WORDS] for run in runs for line in run.lines]
        self.lines, self.is_whole = lines[:_LINES], len(lines) <= _LINES

    @cached_property
    def line_count(self) -> int:
        return self.lines_up_to(None)

    def lines_up_to(self, most: int | None) -> int:
        return sum(len(run.lines) for run in Lines(self.text).runs(most) if not run.continued)

    @cached_property
    def blanks_after_first_line(self) -> str:
        first = next(self.text.lines(), "")[-20:] if self.rows else ""
        return first[len(first.rstrip()) :]

    @cached_property
    def rows(self) -> list[list[str]]:
        """The words of each line; nothing if the text starts as no format of numbers does."""
        rows = [line.split(maxsplit=_WORDS)[:_WORDS] for line in self.lines]
        is_csv = self.suffix in (".csv", ".tsv") and rows and "\t" in self.lines[0]
        return rows if rows and all(map(COST.fullmatch, rows[0])) and not is_csv else []

    @property
    def body(self) -> list[list[str]]:
        return self.rows[1:]

    @cached_property
    def counts(self) -> tuple[int, int] | None:
        """The first line, if it could be a header of two counts."""
        first = self.rows[0] if self.rows else []
        two = len(first) == 2 and all(map(is_count, first))
        return (int(first[0]), int(first[1])) if two else None

    @cached_property
    def has_bounds(self) -> bool:
        """Do the first two numbers bound the others, or those after the costs, like a header?"""
        numbers = [int(word) for word in self.words if is_count(word)]
        if not self.counts:
            return len(numbers) >= 100 and max(numbers) == max(numbers[:2])
        within = [is_count(word) and int(word) <= max(self.counts) for word in self.words[2:]]
        after_costs = within[self.counts[1] :] if len(within) >= sum(self.counts) else []
        return all(self.counts) and (mostly(within) or mostly(after_costs))

    @cached_property
    def lists_items(self) -> bool:
        """Does every line ascend, as those of sets do, and not merely since it has one number?"""
        return len(self.rows) < len(self.words) and all(map(ascends, self.rows))

    @cached_property
    def words(self) -> list[str]:
        return list(chain.from_iterable(self.rows))

    @cached_property
    def has_zero(self) -> bool:
        """Does a 0 stand after the start of some line, anywhere in the text?"""
        blocks = (f"{block}\n".replace("\t", " ") for block in self.text.blocks())
        return any(" 0 " in block or " 0\n" in block for block in blocks)

    @cached_property
    def delimiter(self) -> str:
        return cells.delimiter_or_blanks(self.text, self.given_delimiter)
