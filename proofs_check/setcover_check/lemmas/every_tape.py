"""Exact expectations and probabilities: the reference on every tape of tiny instances."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial

from setcover_lca import LocalCover, Params, SeededTape, SetSystem, Step, Tape, cover, trace

from ..instances import lp_lower_bound
from ..tapes import on_every_tape
from .findings import Fact, Finding, observed, reached
from .first_cover import max_expected_y
from .runs import degree, with_start

Steps = Sequence[Step]


@dataclass(frozen=True)
class Tiny:
    name: str
    system: SetSystem
    params: Params
    algorithm: int

    @cached_property
    def runs(self) -> list[tuple[Fraction, Steps]]:
        run = partial(trace, self.system, self.params, algorithm=self.algorithm)
        return list(on_every_tape(run))

    def mean(self, value: Callable[[Steps], int]) -> Fraction:
        return sum((chance * value(steps) for chance, steps in self.runs), Fraction(0))

    def stages(self) -> Iterator["Stage"]:
        """Each stage from each state that it can start in."""
        for i in range(1, self.params.stages + 1):
            starts = defaultdict[frozenset[int], list[tuple[Fraction, Steps]]](list)
            for chance, steps in self.runs:
                own = [pair for pair in with_start(self.system, steps) if pair[1].stage == i]
                starts[own[0][0]].append((chance, [step for _, step in own]))
            yield from (Stage(self.system, i, free, runs) for free, runs in starts.items())


@dataclass(frozen=True)
class Stage:
    system: SetSystem
    number: int
    free: frozenset[int]
    runs: Sequence[tuple[Fraction, Steps]]

    def mean_over_taken(self, value: Callable[[int, frozenset[int]], bool]) -> Fraction:
        """The expected number of sets taken with value(set, free elements just before)."""
        total = Fraction(0)
        for chance, steps in self.runs:
            starts = [self.free, *(step.free for step in steps)]
            pairs = zip(starts, steps, strict=False)
            total += chance * sum(value(S, free) for free, step in pairs for S in step.taken)
        return total / sum(chance for chance, _ in self.runs)

    def largest_mean_x(self) -> Fraction:
        """The largest E[X_e]: the sets that cover e in the iteration that first covers it."""

        def covers(e: int, S: int, free: frozenset[int]) -> bool:
            return e in free and e in self.system.elements(S)

        means = (self.mean_over_taken(partial(covers, e)) for e in self.free)
        return max(means, default=Fraction(0))


_STAR = SetSystem({S: [0] for S in range(8)})
_TANGLE = SetSystem({1: [1, 2, 3], 2: [3, 4, 5], 3: [1, 5], 4: [1, 3, 6], 5: [3, 6], 6: [4]})
_FAN = SetSystem({1: [0, 1], 2: [0, 2], 3: [0, 3], 4: [0, 4], 5: [1, 2], 6: [3, 4]})
_PAIRS = SetSystem({1: [0, 1], 2: [0, 1], 3: [0, 2]})
_LOPSIDED = SetSystem({1: [1, 2, 3, 4, 5], 2: [5]})

COUNTING = (
    Tiny("star", _STAR, Params(1, 8), 1),
    Tiny("tangle", _TANGLE, Params(4, 4), 1),
    Tiny("fan", _FAN, Params(4, 8), 1),
)
SAMPLING = (
    Tiny("star", _STAR, Params(1, 8), 2),
    Tiny("pairs, sample 1", _PAIRS, Params(4, 4, sample=1), 2),
    Tiny("lopsided, sample 1", _LOPSIDED, Params(8, 4, sample=1), 2),
)
GUARDED = tuple(
    Tiny(f"{name}, Algorithm {algorithm}", system, params, algorithm)
    for name, system, params in [
        ("tangle", _TANGLE, Params(4, 4, element_cap=1)),
        ("pairs", _PAIRS, Params(4, 4, sample=1, set_cap=2, element_cap=1)),
    ]
    for algorithm in (3, 4)
)


def _chosen(steps: Steps) -> frozenset[int]:
    return frozenset[int]().union(*(step.taken for step in steps))


def _scope(cases: Sequence[Tiny]) -> str:
    tapes = sum(len(case.runs) for case in cases)
    return f"Exact, over all {tapes} tapes of {len(cases)} tiny cases"


def _within(name: str, value: Fraction, bound: Fraction) -> Fact:
    return observed(f"{name}: {float(value):.4f} ≤ {float(bound):.4f}", value <= bound)


def definition_2(
    cases: Sequence[Tiny] = (*COUNTING, *SAMPLING, *GUARDED), seeds: int = 30
) -> Finding:
    def agree(case: Tiny, tape: Tape) -> bool:
        local = LocalCover(case.system, case.params, tape, case.algorithm)
        answers = frozenset(filter(local.contains, case.system.set_ids))
        return answers == cover(case.system, case.params, tape, case.algorithm)

    return Finding(
        "The local answers of Algorithms 1 to 4 are those of one cover, the global one.",
        f"On {seeds} seeds of {len(cases)} tiny cases; `check` compares them on your instance.",
        [
            observed(case.name, all(agree(case, SeededTape(seed)) for seed in range(seeds)))
            for case in cases
        ],
    )


def lemma_4(cases: Sequence[Tiny] = (*COUNTING, *SAMPLING, *GUARDED)) -> Finding:
    def valid(case: Tiny, steps: Steps) -> bool:
        chosen = _chosen(steps)
        return all(chosen.intersection(case.system.sets(e)) for e in case.system.element_ids)

    runs = [steps for case in cases for _, steps in case.runs]
    cleaned = sum(steps[-1].kind == "clean-up" and bool(steps[-1].taken) for steps in runs)
    return Finding(
        "Algorithm 1 returns a cover, and so do Algorithms 2 to 4.",
        f"{_scope(cases)}; `prove` covers every instance of a shape.",
        [
            *(observed(c.name, all(valid(c, steps) for _, steps in c.runs)) for c in cases),
            reached(f"the clean-up took a set on {cleaned} tapes", cleaned > 0),
        ],
    )


def theorem_5_exact(constant: Fraction = Fraction("5.13")) -> Finding:
    sizes = {case.name: case.mean(lambda steps: len(_chosen(steps))) for case in COUNTING}
    return Finding(
        f"Algorithm 1's expected cover size is at most {float(constant)}·Ls·OPT.",
        f"{_scope(COUNTING)}.",
        [
            _within(
                f"{case.name}, E|cover| = {sizes[case.name]}",
                sizes[case.name],
                constant * case.params.stages * lp_lower_bound(case.system),
            )
            for case in COUNTING
        ],
        data={"expected_sizes": {name: str(size) for name, size in sizes.items()}},
    )


def lemma_6(constant: int = 10) -> Finding:
    return Finding(
        f"Algorithm 1's first stage takes at most {constant}·n/s sets in expectation.",
        f"{_scope(COUNTING)}; theorem-5.constant has the arithmetic.",
        [
            _within(
                case.name,
                next(case.stages()).mean_over_taken(lambda S, free: True),
                Fraction(constant * len(case.system.element_ids), case.params.s),
            )
            for case in COUNTING
        ],
    )


def lemma_7(bound: Fraction = Fraction(5)) -> Finding:
    means = {case.name: next(case.stages()).largest_mean_x() for case in COUNTING}
    return Finding(
        f"In Algorithm 1's first stage, E[X_e] ≤ {bound} for every element e.",
        f"{_scope(COUNTING)}; the largest is {float(max(means.values())):.4f}.",
        [_within(name, mean, bound) for name, mean in means.items()],
        data={"largest": {name: str(mean) for name, mean in means.items()}},
    )


def lemma_9(maximum: Callable[[int], Fraction] = lambda t: max_expected_y(t)[0]) -> Finding:
    rows = [(c.name, next(c.stages()).largest_mean_x(), maximum(c.params.t)) for c in COUNTING]
    return Finding(
        "In Algorithm 1's first stage, E[X_e] is at most the largest E[Y].",
        f"{_scope(COUNTING)}; one element in t singletons attains it.",
        [
            *(_within(*row) for row in rows),
            reached("a case attains it", any(mean == most for _, mean, most in rows)),
        ],
    )


def lemma_16(bound: Fraction = Fraction(5)) -> Finding:
    means = {c.name: max(stage.largest_mean_x() for stage in c.stages()) for c in SAMPLING}
    return Finding(
        f"In every stage of Algorithm 2, from every state at its start, E[X_e] ≤ {bound}.",
        f"{_scope(SAMPLING)}; the largest is {float(max(means.values())):.4f}.",
        [_within(name, mean, bound) for name, mean in means.items()],
    )


def lemma_18(constant: int = 10) -> Finding:
    def per_element(case: Tiny, stage: Stage) -> Fraction:
        theta = case.params.theta(stage.number)
        normal = stage.mean_over_taken(
            lambda S, free: theta <= 2 * degree(case.system, S, free) <= 8 * theta
        )
        return normal * theta / max(1, len(stage.free))

    return Finding(
        f"From every state, stage i of Algorithm 2 takes at most {constant}·n_i/θ(i) normal "
        "sets in expectation.",
        f"{_scope(SAMPLING)}; lemma-19 has the arithmetic.",
        [
            _within(
                f"{case.name}, in units of n_i/θ(i)",
                max(per_element(case, stage) for stage in case.stages()),
                Fraction(constant),
            )
            for case in SAMPLING
        ],
    )
