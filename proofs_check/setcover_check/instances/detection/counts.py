"""Lines above the data that count it. A reading must neither contradict them nor take them in."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ..format import Fit, Format
from ..formats import TABLE, edges, fimi, hmetis
from ..text.lines import COST
from ..text.sample import Sample, ascends, is_count, is_set
from .attempts import AnySink, Attempts, Reading

_HEADLESS = [format for format in TABLE if format.headless]


class Counts(NamedTuple):
    first: int  # the numbers of the first and the last of these lines
    last: int
    numbers: list[int]
    rest: int  # how many lines of data follow
    costs: int | None  # how many costs follow the counts
    bound: bool  # no id in the next lines is larger

    def __str__(self) -> str:
        joint = "and" if self.last == self.first + 1 else "to"
        lines = f"lines {self.first} {joint} {self.last} seem"
        what = f"counts ({', '.join(map(str, self.numbers))}){' and costs' * bool(self.costs)}"
        return f"{lines if self.first < self.last else f'line {self.last} seems'} to hold {what}"

    def agree(self, reading: Reading) -> bool:
        sets, elements = reading.size
        # Of a graph, the second count is of the edges, which only an edge list has a line for.
        graph = [sets, self.rest] if reading.format is edges.FORMAT else [sets]
        found = Counter(graph if "problem" in reading.options else [sets, elements])
        stated = Counter(self.numbers)
        return self.costs in (None, sets) and (found <= stated or stated <= found)


def leading_counts(sample: Sample) -> Iterator[Counts]:
    """Each way to see up to three counts, and then perhaps costs, at the top or under a title."""
    rows = [re.findall(r"[^\s,;]+", line) for line in sample.lines]
    start, numbers = title_length(sample), list[int]()
    uneven = len(set(map(len, rows[start:]))) > 1  # or else no line stands out as one of costs
    for at, row in enumerate(rows[start:-2], start):
        numbers = [*numbers, *map(int, filter(is_count, row))]
        one_a_line = len(row) == 1 and len(numbers) == at + 1 - start
        if not (all(map(is_count, row)) and 0 < len(numbers) < 4 and (at == start or one_a_line)):
            return
        totals = enumerate(accumulate(map(len, rows[at + 1 : -2])), at + 1)
        costs = [(end, total) for end, total in totals if numbers[1:] and 1 < total in numbers]
        for end, total in [(at, None), *(costs if uneven else [])]:
            ids = [int(word) for row in rows[end + 1 :] for word in row if is_count(word)]
            lines = sample.numbers[start], sample.numbers[end]
            bound = max(ids, default=0) <= max(numbers)
            yield Counts(*lines, numbers, sample.line_count - end - 1, total, bound)


def title_length(sample: Sample) -> int:
    """How many lines of text stand above the first that starts as numbers or a list do."""
    for at, line in enumerate(sample.lines[:10]):
        words = re.findall(r"[^\s,;]+", line[:999])
        if all(map(COST.fullmatch, words)) or re.match(r"[0-9]+\s*:|p\s+\w+\s+[0-9]|[\[{]", line):
            return at
    return 0


def without_counts(
    attempts: Attempts[AnySink], formats: Sequence[Format] = _HEADLESS
) -> tuple[Counts | None, list[Reading]]:
    """The first lines if they count the rest, and the readings of the rest that agree."""
    likely = [c for c in leading_counts(attempts.sample) if c.bound or c.rest in c.numbers]
    # Two counts that fit are the best evidence: a third is not checked, and one fits by chance.
    for counts in sorted(likely, key=lambda counts: (2, 3, 1).index(len(counts.numbers))):
        below = attempts.below(counts.last, formats)
        no_sets = None if all(map(is_set, below.sample.rows)) else fimi.FORMAT
        found = below.readings(Fit.POSSIBLE, but=no_sets)
        if agreeing := list(filter(counts.agree, found)):
            return counts, sorted(agreeing, key=lambda one: not attempts.takes(one.format))
    counted = (c for c in likely if c.rest in c.numbers and c.rest > len(c.numbers) and not c.costs)
    return next(counted, None), []


def has_header(attempts: Attempts[AnySink]) -> bool:
    """Do counts stand above a damaged format, or out of order above lines that are sorted?"""
    sample, (first, *body) = attempts.sample, attempts.sample.rows or [[]]
    widths = set(map(len, body))
    coded = len(first) == 3 and widths != {3} and bool(hmetis.hyperedges(sample))
    if not (sample.counts or coded) or (sample.lists_items and len(body) < 4):
        return False
    wide = max(widths, default=0) > 2 or (widths == {1, 2} and all(map(ascends, body[1:])))
    ordered = wide and all(ascends(row[1:]) for row in body) and not sample.lists_items
    return bool(attempts.damaged()) or (ordered and (coded or sample.has_bounds))
