"""The bad sets and bad elements of §4.2.1, and how often they occur (Lemmas 20 and 21)."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from sympy import Add, Expr, Integer

from setcover_lca import Params, SeededTape, SetSystem, Tape, trace

from ..claims import Json
from ..instances import RandomInstance
from .chernoff import at_least, fewer_than
from .findings import Fact, Finding, observed, reached
from .rates import bad_element_terms, bad_set_terms
from .runs import CONFIDENCE, estimate, free_before
from .translation import ball, enclose

SEEDS = range(30)


class BadNodes(NamedTuple):
    sets: frozenset[int]
    elements: frozenset[int]


def _pairs(last: int) -> list[tuple[int, int]]:
    return list(combinations_with_replacement(range(1, last + 1), 2))


def bad_nodes(system: SetSystem, params: Params, tape: Tape, *, at_cap: bool = False) -> BadNodes:
    """The bad sets and elements in Algorithm 2's trace on this tape.

    The paper calls a node bad above its cap. `at_cap` adds those at it, where guards fire too.
    """
    free = free_before(system, trace(system, params, tape, 2))
    sample, Lt, spare = params.effective_sample, params.iterations, 0 if at_cap else 1
    stages, iterations = range(1, params.stages + 1), range(1, Lt + 1)
    sets, elements = set[int](), set[int]()
    for i in stages:
        partial_sample = sample < params.theta(i)
        B = {
            S: {
                e for e in system.elements(S) if not partial_sample or tape.sampled(params, i, S, e)
            }
            for S in system.set_ids
        }
        for i1 in stages[:i]:
            cap = params.effective_set_cap << (i - i1)
            sets.update(S for S in B if len(B[S] & free[i1, 1]) >= cap + spare)
        candidates = {
            k: {S for S in B if k == Lt or tape.candidate(params, i, k, S)} for k in iterations
        }
        for k1 in iterations:
            large = {S for S in B if len(B[S] & free[i, k1]) >= min(sample, params.theta(i))}
            for e in free[i, k1]:
                around = large.intersection(system.sets(e))
                if any(
                    len(around & candidates[k2]) >= (params.effective_element_cap << d) + spare
                    for d, k2 in enumerate(iterations[k1 - 1 :])
                ):
                    elements.add(e)
    return BadNodes(frozenset(sets), frozenset(elements))


def element_tails(params: Params) -> Fraction:
    """Lemma 20's union bound with exact tails, at the cap or above.

    With n large sets before iteration k₁ − 1, none may be drawn in it, and many must be in k₂.
    """

    def chance(k: int) -> Fraction:
        return Fraction(1 << k, 1 << params.iterations) if k else Fraction(0)

    worst = (
        max(
            (1 - chance(k1 - 1)) ** n
            * at_least(params.effective_element_cap << (k2 - k1), n, chance(k2))
            for n in range(params.t + 1)
        )
        for k1, k2 in _pairs(params.iterations)
    )
    return params.stages * sum(worst, Fraction(0))


def set_tails(params: Params) -> Fraction:
    """Lemma 21's likewise: n free elements must look few in stage i₁ − 1, and many in i₂."""
    sample = params.effective_sample

    def chance(i: int) -> Fraction:
        return min(Fraction(1), Fraction(sample, params.theta(i)))

    def survives(i: int, n: int) -> Fraction:
        return fewer_than(min(sample, params.theta(i)), n, chance(i)) if i else Fraction(1)

    worst = (
        max(
            survives(i1 - 1, n) * at_least(params.effective_set_cap << (i2 - i1), n, chance(i2))
            for n in range(params.s + 1)
        )
        for i1, i2 in _pairs(params.stages)
    )
    return sum(worst, Fraction(0))


def element_chernoff(params: Params) -> Expr:
    cap = Integer(params.effective_element_cap)
    return Add(*bad_element_terms(Integer(params.stages), Integer(params.iterations), cap / 4, cap))


def set_chernoff(params: Params) -> Expr:
    sample, cap = Integer(params.effective_sample), Integer(params.effective_set_cap)
    return Add(*bad_set_terms(Integer(params.stages), sample, cap))


def _frequencies(
    kind: str,
    sampled: Sequence[Params],
    computed: Sequence[Params],
    tails: Callable[[Params], Fraction],
    chernoff: Callable[[Params], Expr],
) -> Finding:
    def name(params: Params) -> str:
        cap = params.set_cap or params.element_cap
        return f"s = {params.s}, t = {params.t}, sample {params.sample or 'whole'}, cap {cap}"

    facts: list[Fact] = []
    rows: list[Json] = []
    for params in sampled:
        system = RandomInstance(4 * max(params.s, 12), params.s, params.t).to_system()
        found = [bad_nodes(system, params, SeededTape(seed), at_cap=True) for seed in SEEDS]
        share = estimate(
            [len(bad.sets) / len(system.set_ids) for bad in found]
            if kind == "set"
            else [len(bad.elements) / len(system.element_ids) for bad in found]
        )
        bound = float(tails(params))
        facts += [
            share.below(f"{name(params)}: frequency {share}, exact tails {bound:.3g}", bound),
            reached(f"some {kind} was bad, and the bound is below 1", share.mean > 0 and bound < 1),
        ]
        rows.append({"case": name(params), "frequency": share.mean, "bound": bound})
    for params in computed:
        tail, limit = tails(params), enclose(chernoff(params))
        text = f"{name(params)}: exact tails {float(tail):.3g}, Chernoff {float(limit):.3g}"
        facts.append(observed(text, ball(tail) <= limit < 1))
    return Finding(
        f"Under small constants, {kind}s are bad (at the cap or above) no more often than the "
        "proof's union bound with exact tails allows, and that is at most its Chernoff form.",
        f"{CONFIDENCE:.0%} intervals over {len(SEEDS)} seeds in {len(sampled)} settings; the "
        f"Chernoff form in {len(computed)} with larger constants, where it is below 1.",
        facts,
        data={"frequencies": rows},
    )


def lemma_20(
    tails: Callable[[Params], Fraction] = element_tails,
    chernoff: Callable[[Params], Expr] = element_chernoff,
) -> Finding:
    sampled = [Params(2, 16, element_cap=4), Params(4, 16, sample=1, element_cap=5)]
    computed = [Params(2, 64, element_cap=24), Params(4, 128, element_cap=40)]
    return _frequencies("element", sampled, computed, tails, chernoff)


def lemma_21(
    tails: Callable[[Params], Fraction] = set_tails,
    chernoff: Callable[[Params], Expr] = set_chernoff,
) -> Finding:
    sampled = [Params(16, 4, sample=1, set_cap=4), Params(32, 4, sample=2, set_cap=7)]
    computed = [Params(128, 4, sample=14, set_cap=112), Params(256, 2, sample=20, set_cap=160)]
    return _frequencies("set", sampled, computed, tails, chernoff)
