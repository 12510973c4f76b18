"""Which known misreadings account for what a candidate was seen to do."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from itertools import chain, cycle, islice
from time import monotonic
from typing import Any, TypeAlias

from setcover_lca import SeededTape

from ...cases import Case, braces
from .known import MISTAKES, UNROUNDED, Mistake
from .readings import Reading

Cover: TypeAlias = frozenset[int]
_Part: TypeAlias = tuple[str, int]  # a misreading's id, and which of its readings
_UNLIKE = 4.5**2  # a misfit, in squared standard deviations, that chance hardly ever gives
_PRICE = 12.0  # the misfit that one more misreading has to explain
_SHOWN = 3


def events(covers: Mapping[Cover, Any]) -> Counter[str]:
    """From the count or the chance of each cover, that of each event that can happen."""
    found = Counter[str]()
    for chosen in sorted(covers, key=sorted):
        names = [f"the cover is {braces(chosen)}"]
        for size, S in enumerate(sorted(chosen), 1):
            names += [f"set {S} is chosen", f"at least {size} sets are chosen"]
        found.update(dict.fromkeys(names, covers[chosen]))
    return found


@dataclass
class Answers:
    """On coins that the checker knows: those of the asked sets that the candidate chose."""

    case: Case
    asked: Sequence[int]
    chosen: Cover

    def misfit(self, reading: Reading) -> float:
        return 2 * _UNLIKE * (reading.cover(self.case).intersection(self.asked) != self.chosen)


@dataclass
class Frequencies:
    """On the candidate's own coins: how often it gave each cover."""

    case: Case
    seen: Counter[Cover]
    _known: dict[tuple[Cover, ...], float] = field(default_factory=dict)

    @cached_property
    def _seeded(self) -> list[Case]:
        return [replace(self.case, tape=SeededTape(seed)) for seed in range(self.seen.total())]

    def misfit(self, reading: Reading) -> float:
        covers = map(reading.cover, self._seeded)
        # Most readings act alike on a tiny case, and the first few seeds tell which.
        first = tuple(islice(covers, min(64, len(self._seeded) // 12)))
        if first not in self._known:
            self._known[first] = self._largest_gap(Counter(chain(first, covers)))
        return self._known[first]

    def _largest_gap(self, others: Counter[Cover]) -> float:
        a, b, total = events(self.seen), events(others), 2 * self.seen.total()
        gaps = ((a[x] - b[x]) ** 2 / (n * (1 - n / total)) for x, n in (a + b).items() if n < total)
        return max(gaps, default=0.0)


@dataclass(frozen=True)
class Fit:
    """The misreadings hold `together`, or else any one of them would do."""

    mistakes: Sequence[Mistake] = ()
    together: bool = False


def _reading(parts: Iterable[_Part]) -> Reading:
    readings = ([MISTAKES[name].reading, *MISTAKES[name].variants][n] for name, n in parts)
    return reduce(Reading.plus, readings, Reading())


class Fitter:
    """Raises TimeoutError after the deadline."""

    def __init__(self, seen: Sequence[Answers | Frequencies], algorithm: int, deadline: float):
        # Where the candidate is least like the reference, most suspects are soonest ruled out.
        self._observations = sorted(seen, key=lambda one: -one.misfit(Reading()))
        self._suspects = [m for m in MISTAKES.values() if algorithm in m.algorithms]
        self._deadline = deadline

    def _cost(
        self, parts: Collection[_Part], most: float = math.inf, each: float = math.inf
    ) -> float:
        """Infinite as soon as the sum exceeds `most`, or one misfit exceeds `each`."""
        reading, total = _reading(parts), _PRICE * len(parts)
        for observation in self._observations:
            if monotonic() > self._deadline:
                raise TimeoutError
            total += (misfit := observation.misfit(reading))
            if total > most or misfit > each:
                return math.inf
        return total

    def best(self) -> Fit:
        if self._cost([], each=_UNLIKE) < math.inf:
            return Fit()
        # A bug is named only if it fits clearly better than what the paper can be taken to say.
        costs = {
            m.id: self._cost([(m.id, 0)], each=_UNLIKE) + _PRICE * (m.kind == "bug")
            for m in self._suspects
        }
        singles = sorted((name for name in costs if costs[name] < math.inf), key=costs.__getitem__)
        if not singles or singles[0] in UNROUNDED or MISTAKES[singles[0]].kind == "bug":
            parts = self._climb()
            cost = self._cost(parts, each=_UNLIKE)
            if cost < min(costs.values()):
                return Fit([m for m in self._suspects if m.id in dict(parts)], together=True)
        alike = [MISTAKES[name] for name in singles if costs[name] < costs[singles[0]] + _PRICE]
        return Fit(alike[:_SHOWN])

    def _climb(self) -> frozenset[_Part]:
        """Whoever follows the paper's letter departs from the reference in several ways at once."""
        options = [
            (m.id, n) for m in self._suspects if m.kind != "bug" for n in range(1 + len(m.variants))
        ]
        unrounded = frozenset(part for part in options if part[0] in UNROUNDED)
        parts = min([frozenset[_Part](), unrounded], key=self._cost)
        cost, untried = self._cost(parts), len(options)
        for option in cycle(options):
            changed = _reading([option]).changes().keys()
            kept = {part for part in parts if changed.isdisjoint(_reading([part]).changes())}
            other = parts - {option} if option in parts else frozenset({*kept, option})
            if (lower := self._cost(other, most=cost)) < cost:
                parts, cost, untried = other, lower, len(options)
            if not (untried := untried - 1):
                break
        return parts
