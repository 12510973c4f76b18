"""Lemmas 20 to 22: an element, a set and a neighbourhood are seldom bad."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations_with_replacement

from sympy import Add, And, Eq, Expr, Integer, Not, Or, Symbol, expand, symbols

from setcover_lca import Params, SeededTape

from ...claims import Json
from ...instances import RandomInstance
from ..engines.declaration import check
from ..engines.estimates import CONFIDENCE, estimate
from ..engines.facts import Fact, Finding, exact, observed, reached, together
from ..engines.inequalities import implies
from ..engines.intervals import ball, enclose
from ..engines.notation import show
from ..section_2_chernoff.theorem_3 import at_least, fewer_than
from ..section_3_base.mean_sizes import SEED_COUNTS
from ..section_3_base.seeded_instances import SEEDS
from .badness import bad_nodes
from .failure_bounds import (
    POWERS,
    bad_element_terms,
    bad_set_terms,
    holds_from_two,
    nodes_within,
    power_of_st,
    printed_rate,
    s,
    t,
)


def _frequencies(
    kind: str,
    sampled: Sequence[Params],
    computed: Sequence[Params],
    tails: Callable[[Params], Fraction],
    chernoff: Callable[[Params], Expr],
    seeds: int,
) -> Finding:
    def name(params: Params) -> str:
        cap = params.set_cap or params.element_cap
        return f"s = {params.s}, t = {params.t}, sample {params.sample or 'whole'}, cap {cap}"

    facts: list[Fact] = []
    rows: list[Json] = []
    for params in sampled:
        system = RandomInstance(4 * max(params.s, 12), params.s, params.t).to_system()
        found = [bad_nodes(system, params, SeededTape(seed), at_cap=True) for seed in range(seeds)]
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
        facts.append(observed(text, ball(tail) <= limit < 1, "exact values"))
    return Finding(
        f"Under small constants, {kind}s are bad (at the cap or above) no more often than the "
        "proof's union bound with exact tails allows, and that is at most its Chernoff form.",
        f"{CONFIDENCE:.0%} intervals over {seeds} seeds in {len(sampled)} settings; the "
        f"Chernoff form in {len(computed)} with larger constants, where it is below 1.",
        facts,
        data={"frequencies": rows},
    )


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
        for k1, k2 in combinations_with_replacement(range(1, params.iterations + 1), 2)
    )
    return params.stages * sum(worst, Fraction(0))


def element_chernoff(params: Params) -> Expr:
    cap = Integer(params.effective_element_cap)
    return Add(*bad_element_terms(Integer(params.stages), Integer(params.iterations), cap / 4, cap))


@check("lemma-20", "An element is seldom bad", seeds=SEED_COUNTS)
def lemma_20(seeds: int = SEEDS) -> Finding:
    sampled = [Params(2, 16, element_cap=4), Params(4, 16, sample=1, element_cap=5)]
    computed = [Params(2, 64, element_cap=24), Params(4, 128, element_cap=40)]
    return _frequencies("element", sampled, computed, element_tails, element_chernoff, seeds)


lemma_20_rate = printed_rate(20, 4)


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
        for i1, i2 in combinations_with_replacement(range(1, params.stages + 1), 2)
    )
    return sum(worst, Fraction(0))


def set_chernoff(params: Params) -> Expr:
    sample, cap = Integer(params.effective_sample), Integer(params.effective_set_cap)
    return Add(*bad_set_terms(Integer(params.stages), sample, cap))


@check("lemma-21", "A set is seldom bad", seeds=SEED_COUNTS)
def lemma_21(seeds: int = SEEDS) -> Finding:
    sampled = [Params(16, 4, sample=1, set_cap=4), Params(32, 4, sample=2, set_cap=7)]
    computed = [Params(128, 4, sample=14, set_cap=112), Params(256, 2, sample=20, set_cap=160)]
    return _frequencies("set", sampled, computed, set_tails, set_chernoff, seeds)


lemma_21_rate = printed_rate(21, 4)


@check("lemma-21.index", "Erratum: the proof has 2^(i−1) for 2^(i₁−1)")
def lemma_21_index() -> Finding:
    free, meant, printed = symbols("free meant printed", positive=True)  # s/2^(i₁−1), s/2^(i−1)
    first, second = free > 2 * meant, free < 2 * printed
    return Finding(
        "In the proof of Lemma 21, the second case is that S has under 2·s/2^(i−1) free elements "
        "at the start of stage i₁.",
        "The proof has no i, and no stage but i₁ will do. With i₁ the lemma stands.",
        argument=[
            implies(
                "with i > i₁, such as i₂, a set with 1.5·s/2^(i₁−1) is in neither case",
                [2 * printed <= meant, Eq(2 * free, 3 * meant)],
                Not(Or(first, second)),
            ),
            implies(
                "with i < i₁, the case lets in 3·s/2^(i₁−1), more than the next sentence allows",
                [printed >= 2 * meant, Eq(free, 3 * meant)],
                And(second, free > 2 * meant),
            ),
        ],
        erratum=True,
    )


@check("lemma-22", "Arithmetic: a neighbourhood is seldom bad", power=POWERS)
def lemma_22(power: int = 3) -> Finding:
    h, outer = Symbol("h", integer=True, nonnegative=True), Symbol("outer", positive=True)
    inside, following = (expand(nodes_within(j) / (s * t) ** h) * outer for j in (h, h + 1))
    return holds_from_two(
        22,
        power_of_st(power),
        "",
        together(
            f"at most {show(nodes_within(h))} nodes lie within 2h hops",
            exact("h = 0", bool(nodes_within(0) >= 1)),
            implies(
                "from h to h + 1, with (st)^h nodes at 2h hops",
                [s >= 2, t >= 2],
                And(*(inside + outer * d + outer * s * t <= following for d in (s, t))),
            ),
        ),
        glue="the induction on h, and ",
    )
