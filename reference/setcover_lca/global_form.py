"""Algorithms 1-6 on a whole instance.

As in the paper, i is a stage, k an iteration, S a set and e an element. Within a stage a
set can only stop being large (§4.1), so each test of size looks only at the sets that
passed the last one.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from math import isqrt
from typing import Literal, TypeAlias

from .errors import InvalidArgumentError, integer
from .instance import SetSystem
from .params import Params
from .tape import Tape

Sets: TypeAlias = frozenset[int]
Elements: TypeAlias = frozenset[int]
Families: TypeAlias = Mapping[int, Sets]  # k -> Ŝ_k


@dataclass(frozen=True)
class Step:
    """One step of a run. It reads the state at its start and applies all effects at once.

    `kind` says why the sets were taken: as large candidates (iterate), by the set guard
    (sparsify), or for an element left uncovered (clean-up). An element pretends because it
    lies in at least `caps[k]` sets of `families[k]`, for some k.
    """

    kind: Literal["iterate", "sparsify", "prune", "clean-up"]
    stage: int
    iterations: tuple[int, ...]
    taken: frozenset[int]
    pretending: frozenset[int]
    free: frozenset[int]  # after the step
    families: Mapping[int, frozenset[int]] = field(default_factory=dict)
    caps: Mapping[int, int] = field(default_factory=dict)


def select(family: Iterable[int], predicate: Callable[[int], bool]) -> frozenset[int]:
    return frozenset(filter(predicate, family))


def union(family: Iterable[int], parts: Callable[[int], Iterable[int]]) -> frozenset[int]:
    return frozenset[int]().union(*map(parts, family))


class Run:
    """The chosen sets and the free elements, with the steps that change them."""

    def __init__(
        self, system: SetSystem, params: Params, tape: Tape, record: Callable[[Step], None]
    ) -> None:
        self.params, self.tape, self.record = params, tape, record
        self.members, self.containing = system._members, system._containing
        self.sets, self.elements = system.set_ids, system.element_ids
        self.stages = range(1, params.stages + 1)
        self.iterations = range(1, params.iterations + 1)
        self.chosen: Sets = frozenset()
        self.free: Elements = frozenset(self.elements)

    def candidates(self, i: int, k: int, family: Sets) -> Sets:
        """The sets of the family that are in 𝒮_{i,k}."""
        if k == self.params.iterations:
            return family
        return select(family, partial(self.tape.candidate, self.params, i, k))

    def with_free(self, count: int, family: Iterable[int]) -> Sets:
        """The sets of the family with d(S) ≥ count."""
        free_among, members = self.free.intersection, self.members
        return select(family, lambda S: len(free_among(members[S])) >= count)

    def with_free_samples(self, i: int, count: int, family: Iterable[int]) -> Sets:
        """The sets of the family with at least `count` free elements in B_i(S)."""
        if count > self.params.s:
            return frozenset()
        family = self.with_free(count, family)  # spares the coins of sets that are too small
        if self.params.effective_sample >= self.params.theta(i):
            return family

        def free_samples(S: int) -> Elements:
            sampled = partial(self.tape.sampled, self.params, i, S)
            return select(self.free.intersection(self.members[S]), sampled)

        return select(family, lambda S: len(free_samples(S)) >= count)

    def large(self, i: int, family: Iterable[int]) -> Sets:
        """The sets of the family with d̂(S) ≥ s / 2^i, written without the division."""
        threshold = min(self.params.theta(i), self.params.effective_sample)
        return self.with_free_samples(i, threshold, family)

    def bad_elements(self, families: Families, caps: Mapping[int, int]) -> Elements:
        """The free elements that lie in at least caps[k] sets of Ŝ_k, for some k."""

        def over_cap(k: int) -> Elements:
            among, cap = families[k].intersection, caps[k]
            return select(self.free, lambda e: len(among(self.containing[e])) >= cap)

        return union([k for k in caps if caps[k] <= self.params.t], over_cap)

    def take(self, family: Sets) -> None:
        self.chosen |= family
        self.free -= union(family, self.members.__getitem__)

    def iterate(self, i: int, k: int, taken: Sets) -> None:
        self.take(taken)
        self.record(Step("iterate", i, (k,), taken, frozenset(), self.free))

    def sparsify(self, i: int, large: Sets, caps: Mapping[int, int]) -> Families:
        """Lines 8-16 of Algorithm 3, and lines 4-13 of Algorithm 4."""
        bad_sets = self.with_free_samples(i, self.params.effective_set_cap, self.sets)
        families = {k: self.candidates(i, k, large) for k in caps}
        bad_elements = self.bad_elements(families, caps)
        self.take(bad_sets)
        pretending = bad_elements & self.free
        self.free -= pretending
        self.record(
            Step("sparsify", i, tuple(caps), bad_sets, pretending, self.free, families, caps)
        )
        return families

    def prune(self, i: int, families: Families, caps: Mapping[int, int]) -> Families:
        """Lines 7-13 of Algorithm 5."""
        families = {k: self.large(i, families[k]) for k in caps}
        pretending = self.bad_elements(families, caps)
        self.free -= pretending
        self.record(
            Step("prune", i, tuple(caps), frozenset(), pretending, self.free, families, caps)
        )
        return families

    def clean_up(self) -> None:
        """The last two lines of Algorithms 3 and 4."""
        uncovered = frozenset(self.elements) - union(self.chosen, self.members.__getitem__)
        taken = union(uncovered, lambda e: [min(self.containing[e])])
        self.take(taken)
        self.record(Step("clean-up", self.params.stages, (), taken, frozenset(), self.free))


def algorithm_1(run: Run) -> None:
    """Algorithm 1, the base algorithm: exact counts of free elements."""
    for i in run.stages:
        large: Iterable[int] = run.sets
        for k in run.iterations:
            large = run.with_free(run.params.theta(i), large)
            run.iterate(i, k, run.candidates(i, k, large))


def algorithm_2(run: Run) -> None:
    """Algorithm 2, the generic algorithm: counts estimated from a sample."""
    for i in run.stages:
        large: Iterable[int] = run.sets
        for k in run.iterations:
            large = run.large(i, large)
            run.iterate(i, k, run.candidates(i, k, large))


def algorithm_3(run: Run) -> None:
    """Algorithm 3: sparsify before each phase of T = ⌈√Lt⌉ iterations."""
    T = isqrt(run.params.iterations - 1) + 1
    cap = run.params.effective_element_cap << T
    for i in run.stages:
        large: Iterable[int] = run.sets
        for start in range(0, run.params.iterations, T):
            phase = run.iterations[start : start + T]
            large = run.large(i, large)
            families = run.sparsify(i, large, dict.fromkeys(phase, cap))
            for k in phase:
                run.iterate(i, k, run.large(i, families[k]))
    run.clean_up()


def algorithm_4(run: Run) -> None:
    """Algorithm 4: sparsify once a stage, then split the iterations recursively."""
    caps = {k: run.params.effective_element_cap << k for k in run.iterations}
    for i in run.stages:
        families = run.sparsify(i, run.large(i, run.sets), caps)
        recursive_splitting(run, 1, run.params.iterations, i, families)
    run.clean_up()


def recursive_splitting(run: Run, first: int, R: int, i: int, families: Families) -> None:
    """Algorithm 5, RecursiveSplitting: R iterations of stage i, from k′ = `first`."""
    if R <= max(1, run.params.iterations.bit_length() - 1):
        base_case(run, first, R, i, families)
        return
    half = R // 2
    middle = first + half
    recursive_splitting(run, first, half, i, families)
    caps = {k: run.params.effective_element_cap << (k - middle) for k in range(middle, first + R)}
    recursive_splitting(run, middle, R - half, i, run.prune(i, families, caps))


def base_case(run: Run, first: int, R: int, i: int, families: Families) -> None:
    """Algorithm 6, BaseCase."""
    for k in range(first, first + R):
        run.iterate(i, k, run.large(i, families[k]))


ALGORITHMS = {1: algorithm_1, 2: algorithm_2, 3: algorithm_3, 4: algorithm_4}


def execute(
    system: SetSystem, params: Params, tape: Tape, algorithm: int, record: Callable[[Step], None]
) -> Sets:
    if not isinstance(system, SetSystem):
        raise InvalidArgumentError(f"a whole cover needs a SetSystem, not {type(system).__name__}")
    system.check_bounds(params.s, params.t)
    run = Run(system, params, tape, record)
    ALGORITHMS[integer(algorithm, "algorithm", 1, 4)](run)
    return run.chosen


def cover(system: SetSystem, params: Params, tape: Tape, algorithm: int = 4) -> frozenset[int]:
    """The sets that Algorithm 1, 2, 3 or 4 chooses."""
    return execute(system, params, tape, algorithm, lambda step: None)


def trace(system: SetSystem, params: Params, tape: Tape, algorithm: int = 4) -> tuple[Step, ...]:
    """Every step of the run that `cover` makes, in order."""
    steps: list[Step] = []
    execute(system, params, tape, algorithm, steps.append)
    return tuple(steps)
