"""The failure probabilities with their constants written out, against the printed rates.

A bound is a list of terms to be added. They are far too small for floats, so all the work
is done on their logarithms. Here s = 2^Ls and t = 2^Lt, which only makes the rates harder.
"""

from collections.abc import Mapping, Sequence
from math import exp as exp_float
from math import isclose
from math import log as log_float
from typing import NamedTuple

from flint import arb
from sympy import Add, And, Expr, Integer, Rational, Symbol, exp, symbols

from setcover_lca import Params

from ...errors import InputError
from ..engines.algebra import identity, ln
from ..engines.declaration import Between, Check, check
from ..engines.facts import Fact, Finding, exact, together, trusted
from ..engines.inequalities import implies
from ..engines.intervals import at_most, enclose
from ..engines.notation import show
from ..engines.sharing import shared
from ..section_2_chernoff.theorem_3 import upper_tail
from .misjudging import overestimate, underestimate

L, Ls, Lt, s, t = symbols("L Ls Lt s t", positive=True)
sample, set_cap, element_cap, split = symbols("sample set_cap element_cap split", positive=True)
PAPERS: Mapping[Symbol, Expr] = {sample: L**10, set_cap: L**20, element_cap: L**20, split: L**10}
# Without the product Ls·Lt, which `_range` shows it can do without, z3 answers at once.
RANGE = (Ls >= 1, Lt >= 1, Ls + Lt <= L + 1, L >= 2)
POWERS = Between(0, 20)


def bad_element_terms(stages: Expr, iterations: Expr, split: Expr, cap: Expr) -> list[Expr]:
    """Lemma 20, for cap ≥ 4·split. The paper splits its two subcases at `sample`."""
    choices = stages * iterations * (iterations + 1) / 2
    return [choices * exp(-split), choices * upper_tail(2 * split, cap)]


def bad_set_terms(stages: Expr, sample: Expr, cap: Expr) -> list[Expr]:
    """Lemma 21, for cap ≥ 8·sample."""
    choices = stages * (stages + 1) / 2
    return [choices * underestimate(sample), choices * upper_tail(4 * sample, cap)]


def nodes_within(half_hops: Expr | int) -> Expr:
    """A bound on the nodes within twice this many hops."""
    return 2 * (s * t) ** half_hops


class Rate(NamedTuple):
    """A bound on `what`: `factor` times the sum of `parts`, each a term or an earlier lemma's."""

    what: str
    factor: Expr
    parts: Sequence[Expr | int]

    @property
    def terms(self) -> list[Expr]:
        inner = (rates()[part].terms if isinstance(part, int) else [part] for part in self.parts)
        return [self.factor * term for terms in inner for term in terms]

    @property
    def formula(self) -> Expr:
        named = (Symbol(f"ε{part}") if isinstance(part, int) else part for part in self.parts)
        return self.factor * Add(*named)


@shared
def rates() -> dict[int, Rate]:
    one = Integer(1)
    return {
        13: Rate("the chance that a small set is taken", one, [overestimate(sample)]),
        14: Rate("the chance that a big set is left", one, [underestimate(sample)]),
        15: Rate("E|small|/OPT", s * t * Ls, [13]),
        17: Rate("E|big_i|/n", t, [14]),
        20: Rate("the chance of a bad element", one, bad_element_terms(Ls, Lt, split, element_cap)),
        21: Rate("the chance of a bad set", one, bad_set_terms(Ls, sample, set_cap)),
        22: Rate("the chance of a bad neighbourhood", nodes_within(5), [20, 21]),
        24: Rate("the chance of leaving Algorithm 2", 2 * one, [22]),
        25: Rate("the growth of p_r in one round", nodes_within(5 * (L + 1)), [24]),
    }


def power_of_st(power: int) -> Expr:
    return (s * t) ** -(L**power)


def in_logarithms(value: Expr) -> Expr:
    """Its logarithm in L, Ls and Lt alone, under the paper's constants."""
    return ln(value.xreplace({**PAPERS, s: 2**Ls, t: 2**Lt}))


def _at(stages: int, iterations: int) -> Mapping[Symbol, int]:
    return {Ls: stages, Lt: iterations, L: stages * iterations}


def log2_sum(terms: Sequence[Expr], stages: int, iterations: int) -> float:
    logs = [float(in_logarithms(term).subs(_at(stages, iterations))) for term in terms]
    top = max(logs)
    return (top + log_float(sum(exp_float(value - top) for value in logs))) / log_float(2)


def log2_in_force(lemma: int, params: Params) -> float | None:
    """log₂ of a lemma's bound under these constants, or None if Theorem 3 does not apply."""
    drawn, cap = params.effective_sample, params.effective_element_cap
    paper = (params.stages * params.iterations) ** 10
    values: dict[Symbol, Expr] = {
        sample: Integer(drawn),
        set_cap: Integer(params.effective_set_cap),
        element_cap: Integer(cap),
        split: Integer(paper) if cap == paper**2 > 1 else Rational(cap, 4),
    }
    terms = rates()[lemma].terms
    if params.effective_set_cap < 8 * drawn and any(set_cap in x.free_symbols for x in terms):
        return None
    return log2_sum([term.xreplace(values) for term in terms], params.stages, params.iterations)


def log2_failure_bound(lemma: int, s: int, t: int) -> float:
    """log₂ of the explicit bound in one of the paper's lemmas, under the paper's constants."""
    if lemma not in rates():
        raise InputError(f"lemma must be one of {', '.join(map(str, rates()))}, not {lemma!r}")
    params = Params(s, t)
    if params.stages * params.iterations == 1:
        raise InputError("the bounds need s or t above 2: below that the constants are all 1")
    return log2_sum(rates()[lemma].terms, params.stages, params.iterations)


_PAIRS = [(1, 2), (2, 1), (2, 2), (4, 4), (10, 10), (64, 64), (1000, 300)]


@shared
def _range() -> list[Fact]:
    def constants(params: Params) -> list[int]:
        return [params.effective_sample, params.effective_set_cap, params.effective_element_cap]

    applies = [PAPERS[set_cap] >= 8 * PAPERS[sample], PAPERS[element_cap] >= 4 * PAPERS[split]]
    return [
        together(
            "Ls + Lt ≤ L + 1, and the caps are high enough for Theorem 3 (B)",
            implies("the sum", [Ls >= 1, Lt >= 1], Ls + Lt <= Ls * Lt + 1),
            implies(
                "the range holds at L = Ls·Lt ≥ 2",
                [Ls >= 1, Lt >= 1, Ls * Lt >= 2],
                And(*RANGE).xreplace({L: Ls * Lt}),
            ),
            implies("the caps", RANGE, And(*applies)),
        ),
        exact(
            f"the constants are the reference's, at {len(_PAIRS)} sizes",
            all(
                constants(Params(1 << a, 1 << b))
                == [int(PAPERS[c].subs(_at(a, b))) for c in (sample, set_cap, element_cap)]
                for a, b in _PAIRS
            ),
        ),
    ]


def _log2_by_arb(logs: Sequence[Expr], pair: tuple[int, int]) -> float:
    values = sorted((enclose(value.subs(_at(*pair))).mid() for value in logs), key=float)
    total = sum(((value - values[-1]).exp() for value in values), arb(0))
    return float(values[-1] + total.log()) / log_float(2)


def holds_from_two(
    lemma: int, printed: Expr, also: str = "", *further: Fact, glue: str = ""
) -> Finding:
    rate, goal = rates()[lemma], in_logarithms(printed)
    logs, count = [in_logarithms(term) for term in rate.terms], len(rate.terms)
    total = Add(*(exp(value.subs(_at(1, 1))) for value in logs))
    rows = [
        (pair, log2_failure_bound(lemma, 1 << pair[0], 1 << pair[1]), log2_sum([printed], *pair))
        for pair in _PAIRS
    ]
    facts = [
        at_most("at L = 1 it is above the rate", exp(goal.subs(_at(1, 1))) * 101 / 100, total),
        *(
            together(
                f"at (Ls, Lt) = {pair} no term is above the rate",
                *(
                    at_most(f"term {j}", value.subs(_at(*pair)), goal.subs(_at(*pair)))
                    for j, value in enumerate(logs, 1)
                ),
            )
            for pair in _PAIRS[:2]
        ),
    ]
    shares = [
        implies(
            f"for L ≥ 2, term {j} of {count} is at most its share of the rate",
            RANGE,
            ln(Integer(count)) + value <= goal,
        )
        for j, value in enumerate(logs, 1)
    ]
    earlier = {Symbol(f"ε{j}"): Add(*other.terms) for j, other in rates().items()}
    added = identity("the terms add up to it", Add(*rate.terms), rate.formula.xreplace(earlier))
    public = exact(
        f"log2_failure_bound gives this bound, at {len(rows)} sizes",
        all(isclose(bound, _log2_by_arb(logs, pair)) for pair, bound, _ in rows),
    )
    read = trusted("failure-bounds")
    return Finding(
        f"ε{lemma} = {show(rate.formula.xreplace(PAPERS))}, the proof's bound on {rate.what}, is "
        f"at most {show(printed)} exactly when L = Ls·Lt ≥ 2, for s = 2^Ls and t = 2^Lt.{also}",
        "In logarithms, for all such Ls and Lt, by z3; at L = 1 it fails.",
        facts,
        [*_range(), added, *shares, public, read, *further],
        f"{glue}that this expression is the bound that the proof yields.",
        [f"(Ls, Lt) = {pair}: 2^{bound:.4g} against 2^{goal:.4g}" for pair, bound, goal in rows],
        {
            "least_Ls_times_Lt": 2,
            "log2": [
                {"Ls": a, "Lt": b, "bound": bound, "printed": goal} for (a, b), bound, goal in rows
            ],
        },
        arithmetic=True,
    )


def printed_rate(lemma: int, printed: int) -> Check:
    """The claim that a lemma's bound is at most (st)^(−L^power)."""

    @check(f"lemma-{lemma}.rate", "Arithmetic: its bound meets the printed rate", power=POWERS)
    def rate(power: int = printed) -> Finding:
        return holds_from_two(lemma, power_of_st(power))

    return rate
