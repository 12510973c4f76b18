"""Lemma 9: E[X_e] ≤ E[Y] ≤ f."""

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import cast

from sympy import Expr, Rational, Symbol, exp, symbols

from setcover_lca import Params

from ..engines.declaration import Between, check
from ..engines.every_tape import COUNTING, Tiny, scope, within
from ..engines.facts import Fact, Finding, breakable, exact, reached, together, trusted
from ..engines.inequalities import implies
from ..engines.intervals import at_most
from ..engines.notation import show
from ..engines.traces import Steps, degree, with_start
from .definition_8 import expected_y, from_here, max_expected_y
from .definition_10 import f, unrolled, unrolling
from .mean_sizes import RATIOS


@check("lemma-9", "E[X_e] is at most the largest E[Y]")
def lemma_9() -> Finding:
    rows = [(c, next(c.stages()).largest_mean_x(), max_expected_y(c.params.t)[0]) for c in COUNTING]
    return Finding(
        "In Algorithm 1's first stage, E[X_e] is at most the largest E[Y].",
        f"{scope(COUNTING)}; one element in t singletons attains it.",
        [
            *breakable([within(c.name, x, y, c.system.max_frequency) for c, x, y in rows]),
            reached("a case attains it", any(x == y for _, x, y in rows)),
        ],
    )


@check("lemma-9.conditioning", "Erratum: the proof conditions on too much")
def lemma_9_conditioning(star: Tiny = COUNTING[0]) -> Finding:
    system, params = star.system, star.params
    counts = (params.t,) * params.iterations

    def matches(steps: Steps) -> bool:
        return counts == tuple(
            sum(degree(system, S, free) >= params.theta(1) for S in system.set_ids)
            for free, _ in with_start(system, steps)
        )

    given = star.mean(lambda steps: matches(steps) * len(steps[-1].taken)) / star.mean(matches)
    printed = expected_y(counts, params.t)
    return Finding(
        "In the proof of Lemma 9, E[X_e | (N₁, N₂, …) = (n₁, n₂, …)] is E[Y] for (n₁, n₂, …).",
        "The counts of large sets tell when e was covered. The lemma stands: `prove --coq` "
        "bounds E[X_e] for counts that depend on earlier coins.",
        argument=[
            exact(
                f"one element in {params.t} singletons, on every tape: E[X_e | N = {counts}] is "
                f"{given}, and E[Y] is {float(printed):.2f}",
                given != printed,
            )
        ],
        erratum=True,
    )


@check("lemma-9.maximum", "The largest E[Y], for t ≤ 512", bound=RATIOS, largest=Between(2, 2048))
def lemma_9_maximum(bound: Fraction = Fraction("2.56118"), largest: int = 512) -> Finding:
    ts = [min(1 << Lt, largest) for Lt in range(1, Params(1, largest).iterations + 1)]
    maxima = {t: max_expected_y(t) for t in ts}
    attained = all(
        value == expected_y(counts, t) >= expected_y([t] * len(counts), t)
        for t, (value, counts) in maxima.items()
    )
    return Finding(
        f"For every t ≤ {largest} and every admissible sequence, E[Y] ≤ {show(bound)}.",
        f"Maximised in exact fractions; the largest is {float(max(maxima.values())[0]):.5f}. "
        "Any other t has the chances of the next of these, and fewer sequences.",
        [
            exact(f"t = {t}: the maximum is {float(value):.5f}, at {counts}", value <= bound)
            for t, (value, counts) in maxima.items()
        ],
        [exact("expected_y attains each, and is no larger at (t, …, t)", attained)],
        data={"maxima": {str(t): float(value) for t, (value, _) in maxima.items()}},
    )


def _runs_the_step(counts: list[int], t: int) -> Fact:
    chances = [Fraction(1 << k, 1 << len(counts)) for k in range(1, len(counts) + 1)]
    missed = [(1 - p) ** n for n, p in zip(counts, chances, strict=True)]
    terms = (counts[k] * chances[k] * prod(missed[:k]) for k in range(len(counts)))
    return exact(f"length {len(counts)}", expected_y(counts, t) == sum(terms))


@check("lemma-9.f", "E[Y] ≤ f")
def lemma_9_f() -> Finding:
    p, missed, bound, later, later_bound = symbols("p missed bound later later_f", nonnegative=True)
    n = Symbol("n", integer=True, nonnegative=True)
    step = cast("Callable[[Expr, Expr, Expr], Expr]", from_here)(n, p, later)
    return Finding(
        "E[Y] ≤ f((n₁, …, n_Lt), 2^Lt) for every t and every admissible sequence.",
        f"Both unroll alike: E[Y] by {show(step)}, and f by {show(unrolled(n * p, later))}.",
        [
            at_most(f"at {counts}", Rational(str(expected_y(counts, 8))), f(counts, 8))
            for counts in [(8, 8, 8), (8, 1, 1), (1, 1, 1)]
        ],
        [
            *unrolling(),
            together(
                "expected_y runs that step, on short and on long sequences",
                _runs_the_step([200] * 8, 200),
                _runs_the_step(list(range(32, 0, -1)), 2**32),
            ),
            trusted("definition-8"),
            implies(
                "(1 − p)^n ≤ e^(−pn) passes from n to n + 1, by 1 − p ≤ e^(−p)",
                [p <= 1, missed <= bound],
                missed * (1 - p) <= bound * exp(-p),
            ),
            implies(
                "the inequality passes from iteration k + 1 back to k",
                [missed <= exp(-n * p), later <= later_bound],
                step.xreplace({(1 - p) ** n: missed}) <= unrolled(n * p, later_bound),
            ),
        ],
        glue="the inductions on n and on the length.",
    )
