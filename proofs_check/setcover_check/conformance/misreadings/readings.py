"""The algorithms once more, with every decision open to being read another way.

`Reading()` is the right one, and a test holds it to the reference. Verdicts never rest on this
module: it only names mistakes, and finds the cases that show them.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from operator import ge
from typing import Any, TypeAlias

from setcover_lca import SeededTape

from ...cases import Case
from ...phases import phase_length

Families: TypeAlias = dict[int, set[int]]
# Given the sets of Ŝ_k that hold an element, and the test of a count against k's cap.
CapTest: TypeAlias = Callable[[Families, Callable[[int, int], bool]], bool]


def ceil_log(x: int) -> int:
    return max(1, (x - 1).bit_length())


def over_some_cap(held: Mapping[int, set[int]], over: Callable[[int, int], bool]) -> bool:
    return any(over(k, len(sets)) for k, sets in held.items())


@dataclass(frozen=True)
class Reading:
    """Formulas are fields, with the paper's names for arguments; a habit changes the steps."""

    habits: frozenset[str] = frozenset()  # each is the id of a known mistake
    stages: Callable[[int], int] = ceil_log
    iterations: Callable[[int], int] = ceil_log
    theta: Callable[[int, int, int], int] = lambda s, Ls, i: 2 ** (Ls - i)
    constant: Callable[[int], int] = lambda value: value
    cap: Callable[[float], float] = lambda value: value
    large: Callable[[int, int, int], bool] = lambda n, theta, sample: n >= min(theta, sample)
    bad_set: Callable[[int, int], bool] = ge
    sparsified: Callable[[int, float], bool] = ge
    pruned: Callable[[int, float], bool] = ge
    sparsify_test: CapTest = over_some_cap
    prune_test: CapTest = over_some_cap
    phase_length: Callable[[int], int] = phase_length
    phase_starts: Callable[[int, int], Iterable[int]] = lambda Lt, T: range(1, Lt + 1, T)
    phase_power: Callable[[int, int, range], int] = lambda k, T, K: T
    stage_power: Callable[[int, int], float] = lambda k, Lt: k
    base: Callable[[int], int] = lambda Lt: max(1, Lt.bit_length() - 1)
    half: Callable[[int], int] = lambda R: R // 2
    prune_power: Callable[[int, int, int], int] = lambda k, first, h: k - first - h
    patch: Callable[[Sequence[int]], Iterable[int]] = lambda sets: [min(sets)]
    candidate_coin: Callable[[int, int, int], tuple[int, int, int]] = lambda i, k, S: (i, k, S)
    sample_coin: Callable[[int, int, int], tuple[int, int, int]] = lambda i, S, e: (i, S, e)
    radius: Callable[[int, int], int] | None = None  # how many sets away an answer looks
    # The last three matter only to a candidate that computes its own coins.
    word: Callable[[SeededTape, Sequence[int]], int] = lambda tape, path: tape.word(*path)
    is_candidate: Callable[[int, int, int], bool] = lambda word, k, Lt: word << Lt < 2 ** (k + 64)
    is_sampled: Callable[[int, int, int], bool] = lambda word, theta, n: word * theta < n << 64

    def changes(self) -> dict[str, Any]:
        """The formulas in which it differs from the right reading."""
        right = vars(Reading(self.habits))
        return {name: value for name, value in vars(self).items() if value is not right[name]}

    def plus(self, other: "Reading") -> "Reading":
        return replace(self, habits=self.habits | other.habits, **other.changes())

    def cover(self, case: Case) -> frozenset[int]:
        radius = self.radius and self.radius(case.params.stages, case.params.iterations)
        if radius is None or radius >= len(case.sets):
            return frozenset(_Run(self, case).run())

        @cache
        def within(ball: frozenset[int]) -> set[int]:
            return _Run(self, replace(case, sets={S: case.sets[S] for S in ball})).run()

        return frozenset(S for S in case.sets if S in within(_ball(case, S, radius)))


def _ball(case: Case, centre: int, radius: int) -> frozenset[int]:
    ball = frontier = {centre}
    for _ in range(radius):
        elements = {e for S in frontier for e in case.sets[S]}
        frontier = {S for e in elements for S in case.system.sets(e)} - ball
        ball = ball | frontier
    return frozenset(ball)


class _Run:
    def __init__(self, reading: Reading, case: Case) -> None:
        self.reading, self.habits, self.case = reading, reading.habits, case
        system, params = case.system, case.params
        self.members = {S: frozenset(case.sets[S]) for S in system.set_ids}
        self.containing = {e: system.sets(e) for e in system.element_ids}
        self.s = max(1, system.max_set_size) if "observed-s" in self.habits else params.s
        t = max(1, system.max_frequency) if "observed-t" in self.habits else params.t
        self.Ls, self.Lt = reading.stages(self.s), reading.iterations(t)
        product = self.Ls * self.Lt
        self.sample = reading.constant(params.sample or product**10)
        self.set_cap = reading.constant(params.set_cap or product**20)
        self.element_cap = reading.constant(params.element_cap or product**20)
        self.exact = case.algorithm == 1 and "always-sample" not in self.habits
        self.chosen, self.pretenders, self.free = set[int](), set[int](), set(self.containing)
        self.i = self.theta = 0
        self.k = 1
        self.candidate, self.samples = cache(self._candidate), cache(self._samples)

    def _candidate(self, i: int, k: int, S: int) -> bool:
        tape, reading, coin = self.case.tape, self.reading, self.reading.candidate_coin(i, k, S)
        if isinstance(tape, SeededTape):
            word = reading.word(tape, (1, *coin))
            if "candidate-over-t" in self.habits:
                return word * self.case.params.t < 1 << (k + 64)
            return reading.is_candidate(word, k, self.Lt)
        return k == self.Lt or tape.candidate(self.case.params, *coin)

    def _samples(self, i: int, S: int, redraws: tuple[int, ...]) -> frozenset[int]:
        tape, reading = self.case.tape, self.reading

        def sampled(e: int) -> bool:
            coin = reading.sample_coin(i, S, e)
            if isinstance(tape, SeededTape):
                word = reading.word(tape, (2, coin[0], *redraws, *coin[1:]))
                if "sample-over-s" in self.habits:
                    return word * self.s < self.sample << (i + 64)
                return reading.is_sampled(word, self.theta, self.sample)
            return coin in tape.samples

        everything = self.exact or self.sample >= self.theta
        return self.members[S] if everything else frozenset(filter(sampled, self.members[S]))

    def left(self, elements: frozenset[int]) -> int:
        return len(elements if "count-covered" in self.habits else elements & self.free)

    def count(self, S: int) -> int:
        redraws = (self.k,) if "sample-each-iteration" in self.habits else ()
        return self.left(self.samples(self.i, S, redraws))

    def is_large(self, S: int, exact: bool = False) -> bool:
        if exact or self.exact:
            return self.reading.large(self.left(self.members[S]), self.theta, self.theta)
        return self.reading.large(self.count(S), self.theta, self.sample)

    def families(self, K: Iterable[int], among: Iterable[int] | None = None) -> Families:
        among = list(filter(self.is_large, self.members) if among is None else among)
        return {k: {S for S in among if self.candidate(self.i, k, S)} for k in K}

    def take(self, family: Iterable[int], test: Callable[[int], bool], in_turn: bool) -> None:
        lazily = filter(test, sorted(family))
        for S in lazily if in_turn else list(lazily):
            self.chosen.add(S)
            self.free -= self.members[S]

    def iterate(self, family: set[int]) -> None:
        def test(S: int) -> bool:
            unchecked = not self.habits.isdisjoint(("iterate-unchecked", "large-once"))
            return unchecked or self.is_large(S, "iterate-exact" in self.habits)

        self.take(family, test, "iterate-in-turn" in self.habits)
        self.k = self.k % self.Lt + 1

    def overloaded(self, families: Families, powers: Mapping[int, float], prune: bool) -> set[int]:
        reading = self.reading
        test = reading.prune_test if prune else reading.sparsify_test
        reaches = reading.pruned if prune else reading.sparsified

        def over(k: int, sets: int) -> bool:
            return reaches(sets, reading.cap(self.element_cap * 2 ** powers[k]))

        def held(e: int) -> Families:
            return {k: families[k].intersection(self.containing[e]) for k in powers}

        return {e for e in self.free if test(held(e), over)}

    def pretend(self, elements: set[int]) -> None:
        self.pretenders |= elements & self.free
        if "pretenders-count" not in self.habits:
            self.free -= elements

    def set_guard(self, families: Families) -> None:
        def test(S: int) -> bool:
            exact = "set-guard-exact" in self.habits
            count = len(self.members[S] & self.free) if exact else self.count(S)
            return self.reading.bad_set(count, self.set_cap)

        among: Iterable[int] = self.members
        if "set-guard-large-only" in self.habits:
            among = filter(self.is_large, among)
        if "set-guard-candidates-only" in self.habits:
            among = families[min(families)]
        self.take(among, test, "set-guard-in-turn" in self.habits)

    def sparsify(self, powers: Mapping[int, float]) -> Families:
        families = self.families(powers)
        if "set-guard-first" in self.habits:
            self.set_guard(families)
            families = self.families(powers)
        if "sparsify-in-turn" in self.habits:
            bad = [S for S in self.members if self.reading.bad_set(self.count(S), self.set_cap)]
            for k in powers:
                families |= self.families([k])
                self.pretend(self.overloaded(families, {k: powers[k]}, False))
            self.take(bad, lambda S: True, False)
            return families
        every_size = "guard-small-sets" in self.habits
        counted = self.families(powers, self.members) if every_size else families
        overloaded = self.overloaded(counted, powers, False)
        if "element-guard-first" in self.habits:
            self.pretend(overloaded)
        self.set_guard(families)
        self.pretend(overloaded)
        return families

    def prune(self, families: Families, powers: Mapping[int, float]) -> None:
        in_turn = "prune-in-turn" in self.habits
        for group in [{k: powers[k]} for k in powers] if in_turn else [powers]:
            if "prune-stale" not in self.habits:
                families |= {k: set(filter(self.is_large, families[k])) for k in group}
            self.pretend(self.overloaded(families, group, True))

    def split(self, families: Families, first: int, R: int) -> None:
        if R <= self.reading.base(self.Lt):
            for k in range(first, first + R):
                self.iterate(families[k])
            return
        h = self.reading.half(R)
        end = self.Lt + 1 if "prune-to-the-end" in self.habits else first + R
        self.split(families, first, h)
        power = self.reading.prune_power
        self.prune(families, {k: power(k, first, h) for k in range(first + h, end)})
        self.split(families, first + h, R - h)

    def phases(self) -> None:
        T = self.reading.phase_length(self.Lt)
        starts = list(self.reading.phase_starts(self.Lt, T))
        for start, end in zip(starts, [*starts[1:], self.Lt + 1], strict=False):
            K = range(start, end)
            if start > 1 and "sparsify-once" in self.habits:
                families = self.families(K)
            else:
                families = self.sparsify({k: self.reading.phase_power(k, T, K) for k in K})
            for k in K:
                self.iterate(families[k])

    def stage(self) -> None:
        K = range(1, self.Lt + 1)
        if self.case.algorithm == 3:
            self.phases()
        elif self.case.algorithm == 4:
            powers = {k: self.reading.stage_power(k, self.Lt) for k in K}
            self.split(self.sparsify(powers), 1, self.Lt)
        else:
            at_start = self.families(K) if "large-once" in self.habits else {}
            among = self.members if "iterate-exact" in self.habits else None
            for k in K:
                self.iterate((at_start or self.families([k], among))[k])

    def uncovered(self, e: int) -> bool:
        return self.chosen.isdisjoint(self.containing[e])

    def clean_up(self, among: Iterable[int]) -> None:
        lazily = filter(self.uncovered, sorted(among))
        needy = lazily if "clean-up-in-turn" in self.habits else list(lazily)
        for e in self.pretenders if "clean-up-pretenders" in self.habits else needy:
            self.take(self.reading.patch(self.containing[e]), lambda S: True, False)

    def run(self) -> set[int]:
        guarded = self.case.algorithm >= 3
        for i in range(1, self.Ls + 1 if self.Lt else 0):
            self.i, self.theta = i, self.reading.theta(self.s, self.Ls, i)
            self.stage()
            if "pretenders-return" in self.habits:
                self.free |= set(filter(self.uncovered, self.pretenders))
            if "clean-up-each-stage" in self.habits:
                self.clean_up(self.pretenders)
        if guarded and "clean-up-none" not in self.habits:
            self.clean_up(self.containing)
        return self.chosen
