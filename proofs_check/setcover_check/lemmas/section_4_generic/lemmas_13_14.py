"""Lemmas 13 and 14: a small set is seldom taken, and a big one seldom left."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from sympy import And, Expr, Integer, Not, Symbol, symbols

from ..engines.declaration import check
from ..engines.every_tape import EVERY_TAPE, SAMPLING, Tiny
from ..engines.facts import Finding, observed, reached
from ..engines.inequalities import implies
from ..engines.intervals import ball, enclose
from ..engines.notation import show
from ..engines.traces import Steps, degree, with_start
from ..section_3_base.mean_sizes import RATIOS
from .failure_bounds import printed_rate
from .misjudging import overestimate, underestimate, worst_overestimate, worst_underestimate

_ONE = Integer(1)


def _misjudged(
    does: str,
    event: Callable[[Tiny, int, int, Steps], bool],
    worst: Callable[[int, int], Fraction],
    bound: Callable[[Expr], Expr],
    factor: Expr,
) -> Finding:
    facts, thetas = [], [2**j for j in range(1, 9)]
    for sample in [1, 2, 3, 4, 8, 16, 32, 64]:
        tail = max(worst(sample, theta) for theta in thetas if theta > sample)
        limit = enclose(bound(factor * sample))
        text = f"sample {sample}, θ ≤ {thetas[-1]}: {float(tail):.3g} ≤ {float(limit):.3g}"
        facts.append(observed(text, ball(tail) <= limit, "exact values"))
    seen = Fraction(0)
    for case in SAMPLING:
        sample = case.params.effective_sample
        for i in range(1, case.params.stages + 1):
            theta = case.params.theta(i)
            chance = max(case.mean(partial(event, case, i, S)) for S in case.system.set_ids)
            tail = worst(sample, theta) if sample < theta else Fraction(0)
            text = f"{case.name}, stage {i}: {chance} ≤ the tail {tail}"
            facts.append(observed(text, chance <= tail, EVERY_TAPE))
            seen = max(seen, chance)
    return Finding(
        f"Stage i of Algorithm 2 {does} free elements with probability at most "
        f"{show(bound(factor * Symbol('sample')))}.",
        "The worst binomial tail, exactly, for samples up to 64; on every tape of tiny "
        "instances, the event is no likelier than that tail.",
        [*facts, reached("the event happens on some tape", seen > 0)],
    )


def taken_small(case: Tiny, i: int, S: int, steps: Steps) -> bool:
    theta = case.params.theta(i)
    return any(
        step.stage == i and S in step.taken and 2 * degree(case.system, S, free) < theta
        for free, step in with_start(case.system, steps)
    )


@check("lemma-13", "A small set is seldom taken", factor=RATIOS)
def lemma_13(factor: Expr = _ONE) -> Finding:
    does = "takes a given set with under θ(i)/2"
    return _misjudged(does, taken_small, worst_overestimate, overestimate, factor)


lemma_13_rate = printed_rate(13, 5)


@check("lemma-13.names", "Erratum: the proof swaps Lemmas 13 and 14")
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


def left_big(case: Tiny, i: int, S: int, steps: Steps) -> bool:
    end = [step for step in steps if step.stage == i][-1]
    return degree(case.system, S, end.free) > 2 * case.params.theta(i)


@check("lemma-14", "A big set is seldom left", factor=RATIOS)
def lemma_14(factor: Expr = _ONE) -> Finding:
    does = "leaves a given set with over 2·θ(i)"
    return _misjudged(does, left_big, worst_underestimate, underestimate, factor)


lemma_14_rate = printed_rate(14, 5)
