"""Theorem 3, and Lemmas 13 and 14: exact binomial tails against the Chernoff bounds."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, product
from math import comb

from sympy import And, Expr, Integer, Not, Symbol, exp, log, symbols

from .every_tape import SAMPLING, Steps, Tiny
from .findings import Fact, Finding, observed, reached
from .provers import at_most, implies, ln, together
from .runs import degree, with_start
from .translation import ball, enclose

Tail = Callable[[Expr, Expr], Expr]
mean, threshold = symbols("mean threshold", positive=True)


def upper_tail(mean: Expr, threshold: Expr) -> Expr:
    """Theorem 3 (B): Pr[X ≥ threshold] if E[X] ≤ mean ≤ threshold / 2."""
    return exp(-(threshold - mean) / 3)


def lower_tail(mean: Expr, threshold: Expr) -> Expr:
    """Theorem 3 (A): Pr[X ≤ threshold] if E[X] ≥ mean ≥ threshold."""
    return exp(-((mean - threshold) ** 2) / (2 * mean))


def overestimate(sample: Expr) -> Expr:
    """Lemma 13: a set with under θ/2 free elements looks large."""
    return upper_tail(sample / 2, sample)


def underestimate(sample: Expr) -> Expr:
    """Lemma 14: a set with over 2θ free elements does not look large."""
    return lower_tail(2 * sample, sample)


@cache
def _cumulative(n: int, p: Fraction) -> list[int]:
    heads, tails = p.numerator, p.denominator - p.numerator
    weights = (comb(n, j) * heads**j * tails ** (n - j) for j in range(n + 1))
    return list(accumulate(weights, initial=0))


def fewer_than(count: int, n: int, p: Fraction) -> Fraction:
    """Pr[Bin(n, p) < count]."""
    return Fraction(_cumulative(n, p)[min(count, n + 1)], p.denominator**n)


def at_least(count: int, n: int, p: Fraction) -> Fraction:
    return 1 - fewer_than(count, n, p)


def theorem_3(lower: Tail = lower_tail, upper: Tail = upper_tail) -> Finding:
    below, above = lower(mean, threshold), upper(mean, threshold)
    facts, count = [], 0
    chances = [Fraction(1, 64), Fraction(1, 8), Fraction(1, 3), Fraction(1, 2), Fraction(7, 8)]
    for n, p in product([1, 2, 5, 16, 64, 200], chances):
        tails = [(fewer_than(j + 1, n, p), below, j) for j in range(n + 1) if j < n * p]
        tails += [(at_least(j, n, p), above, j) for j in range(n + 1) if j >= 2 * n * p]
        holds = all(
            ball(tail) <= enclose(bound, {mean: ball(n * p), threshold: ball(Fraction(j))})
            for tail, bound, j in tails
        )
        facts.append(observed(f"Bin({n}, {p}), {len(tails)} thresholds", holds))
        count += len(tails)
    return Finding(
        "Both Chernoff bounds hold for binomial variables.",
        f"{count} exact tails of {len(facts)} distributions, against the bounds in interval "
        "arithmetic.",
        facts,
    )


def theorem_3_exponents(lower: int = 2, upper: int = 3) -> Finding:
    delta, mu = Symbol("delta", nonnegative=True), Symbol("mu", positive=True)
    excess = threshold / mu - 1

    def rises(text: str, slack: Expr, start: int, inside: Expr) -> Fact:
        at_start, zero = {delta: start}, Integer(0)
        return together(
            f"{text}: true at {start}, where the slack rises, and the slack is convex",
            at_most("the value", zero, slack.subs(at_start)),
            at_most("the slope", zero, slack.diff(delta).subs(at_start)),
            implies("convexity", [inside > 0], slack.diff(delta, 2) >= 0),
        )

    return Finding(
        f"δ + (1 − δ)·ln(1 − δ) ≥ δ²/{lower} on [0, 1), and (1 + δ)·ln(1 + δ) − δ ≥ δ/{upper} for "
        "δ ≥ 1; and each bound of Theorem 3 stays true with a bound on the mean for the mean.",
        "These take the standard moment bounds to the printed forms.",
        argument=[
            rises("(A)", delta + (1 - delta) * log(1 - delta) - delta**2 / lower, 0, 1 - delta),
            rises("(B)", (1 + delta) * log(1 + delta) - delta - delta / upper, 1, 1 + delta),
            implies(
                "(A) with μ ≥ mean ≥ threshold = (1 − δ)·μ",
                [mu >= mean, mean >= threshold],
                -((1 - threshold / mu) ** 2) * mu / 2 <= ln(lower_tail(mean, threshold)),
            ),
            implies(
                "(B) with μ ≤ mean ≤ threshold / 2 and threshold = (1 + δ)·μ",
                [mu <= mean, 2 * mean <= threshold],
                And(excess >= 1, -excess * mu / 3 <= ln(upper_tail(mean, threshold))),
            ),
        ],
        glue="that a convex function stays above its tangent.",
    )


def worst_overestimate(sample: int, theta: int) -> Fraction:
    return at_least(sample, (theta - 1) // 2, Fraction(sample, theta))


def worst_underestimate(sample: int, theta: int) -> Fraction:
    return fewer_than(sample, 2 * theta + 1, Fraction(sample, theta))


def taken_small(case: Tiny, i: int, S: int, steps: Steps) -> bool:
    theta = case.params.theta(i)
    return any(
        step.stage == i and S in step.taken and 2 * degree(case.system, S, free) < theta
        for free, step in with_start(case.system, steps)
    )


def left_big(case: Tiny, i: int, S: int, steps: Steps) -> bool:
    end = [step for step in steps if step.stage == i][-1]
    return degree(case.system, S, end.free) > 2 * case.params.theta(i)


def _misjudged(
    statement: str,
    event: Callable[[Tiny, int, int, Steps], bool],
    worst: Callable[[int, int], Fraction],
    bound: Callable[[Expr], Expr],
) -> Finding:
    facts, thetas = [], [2**j for j in range(1, 9)]
    for sample in [1, 2, 3, 4, 8, 16, 32, 64]:
        tail = max(worst(sample, theta) for theta in thetas if theta > sample)
        limit = enclose(bound(Integer(sample)))
        text = f"sample {sample}, θ ≤ {thetas[-1]}: {float(tail):.3g} ≤ {float(limit):.3g}"
        facts.append(observed(text, ball(tail) <= limit))
    seen = Fraction(0)
    for case in SAMPLING:
        sample = case.params.effective_sample
        for i in range(1, case.params.stages + 1):
            theta = case.params.theta(i)
            chance = max(case.mean(partial(event, case, i, S)) for S in case.system.set_ids)
            tail = worst(sample, theta) if sample < theta else Fraction(0)
            text = f"{case.name}, stage {i}: {chance} on every tape, and the tail is {tail}"
            facts.append(observed(text, chance <= tail))
            seen = max(seen, chance)
    return Finding(
        statement,
        "The worst binomial tail, exactly, for samples up to 64; on every tape of tiny "
        "instances, the event is no likelier than that tail.",
        [*facts, reached("the event happens on some tape", seen > 0)],
    )


def lemma_13(bound: Callable[[Expr], Expr] = overestimate) -> Finding:
    return _misjudged(
        "Stage i of Algorithm 2 takes a given set with under θ(i)/2 free elements with "
        f"probability at most {bound(Symbol('sample'))}.",
        taken_small,
        worst_overestimate,
        bound,
    )


def lemma_14(bound: Callable[[Expr], Expr] = underestimate) -> Finding:
    return _misjudged(
        "Stage i of Algorithm 2 leaves a given set with over 2·θ(i) free elements with "
        f"probability at most {bound(Symbol('sample'))}.",
        left_big,
        worst_underestimate,
        bound,
    )


def lemma_13_names() -> Finding:
    theta = Symbol("theta", positive=True)
    at_test, later = symbols("at_test later", nonnegative=True)
    few, many = at_test < theta / 2, at_test >= 2 * theta
    return Finding(
        "In the proof of Lemmas 13 and 14, the case of under θ/2 free elements proves Lemma 14, "
        "and that of at least 2θ proves Lemma 13.",
        "The names are swapped: each case excludes the event of the lemma that it names, and "
        "is implied by the other's. Both lemmas stand.",
        argument=[
            implies(
                "over 2θ free elements at the stage's end: in the second case, not the first",
                [later <= at_test, later > 2 * theta],
                And(many, Not(few)),
            ),
            implies("taken with under θ/2: not in the second case", [few], Not(many)),
        ],
        erratum=True,
    )
