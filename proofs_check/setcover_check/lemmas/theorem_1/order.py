"""The order of the probe recurrence: Theorem 1's for Algorithm 4, and §5.2's for Algorithm 3.

The proof follows a number M ≥ 1 that is at least W(r), and at least s·W(g) after the stage's
set guard g. Each step multiplies M by a factor, and the factors are multiplied out.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import isclose, prod
from types import SimpleNamespace
from typing import cast

from flint import arb
from sympy import And, Eq, Expr, Integer, Symbol, expand, log, symbols

from setcover_lca import Params
from setcover_lca.oracles import Planned, schedule

from ...recurrence import (
    ball_bound,
    clean_up_cost,
    count_cost,
    covering_cost,
    recurrence_bound,
    step_cost,
    with_caps,
)
from ..engines.algebra import ln, tangent
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, exact, reached, together, trusted
from ..engines.inequalities import implies
from ..engines.intervals import enclose
from ..engines.notation import show
from ..engines.sharing import shared
from .recurrence import as_derived, log2, log2_probe_bound, probe_bound

LONGEST = 256  # in iterations a stage
s, t, Ls, Lt, set_cap, element_cap, M = symbols("s t Ls Lt set_cap element_cap M", positive=True)
root = Symbol("root", positive=True)  # √Lt

OPENING, QUERY = 3 * s**2 * t, 6 * s**2 * t**2


def _factor(counted: Expr) -> Expr:
    """Of a step after the first of its stage, which adds at most `counted` sets."""
    return 4 * counted * set_cap


def _weights(Lt: Expr) -> Expr:
    """The product over a stage of Algorithm 4 of each step's caps, in units of element_cap."""
    return (8 * Lt**2) ** Lt


STAGE = {
    3: OPENING * _factor(t) ** root * _factor(element_cap * 2 ** (root + 1)) ** Lt,
    4: OPENING * _factor(element_cap) ** (2 * Lt) * _weights(Lt),
}


def _log_bound(algorithm: int) -> Expr:
    """ln of a bound on the recurrence that holds for any constants."""
    return ln(QUERY) + Ls * ln(STAGE[algorithm])


@shared
def _growth() -> list[Fact]:
    names = "size kept early now counted N chosen pretends"
    size, kept, early, now, counted, most, chosen, pretends = symbols(names, nonnegative=True)
    known = [M >= 1, s >= 1, t >= 1, size <= s, kept <= size, early <= M, now <= M]
    count = count_cost(size, kept, early, now)
    guarded = [set_cap >= 1, kept <= set_cap, (size - kept) * early <= M]
    cost = Symbol("count", nonnegative=True)
    contains = clean_up_cost(s, t, chosen, pretends)
    covering = covering_cost(t, contains)
    return [
        together(
            f"a stage's first step multiplies M by at most {show(OPENING)}",
            implies("any count", known, count <= 2 * s * M),
            implies(
                "the step",
                [*known, cost <= 2 * s * M, counted <= t],
                s * step_cost(now, counted, cost) <= OPENING * M,
            ),
        ),
        together(
            f"a later step with n(r) ≤ N multiplies M by at most {show(_factor(most))}",
            implies("a count after the set guard", known + guarded, count <= 3 * set_cap * M),
            implies(
                "the step",
                [
                    M >= 1,
                    now <= M,
                    set_cap >= 1,
                    cost <= 3 * set_cap * M,
                    most >= 1,
                    counted <= most,
                ],
                step_cost(now, counted, cost) <= _factor(most) * M,
            ),
        ),
        implies(
            f"a query, with the clean-up, costs at most {show(QUERY)}·M",
            [M >= 1, s >= 1, t >= 1, chosen <= 2 * s * M, pretends <= M],
            And(chosen <= contains, contains <= covering, covering <= QUERY * M),
        ),
    ]


@dataclass(frozen=True)
class _Multiple:
    """A multiple of element_cap, of whatever value."""

    factor: int

    def __lshift__(self, bits: int) -> "_Multiple":
        return _Multiple(self.factor << bits)


def full_stage(algorithm: int, iterations: int) -> list[Planned]:
    """A stage of the oracles' schedule, with caps in units of element_cap."""
    params = SimpleNamespace(stages=1, iterations=iterations, effective_element_cap=_Multiple(1))
    return [
        step._replace(caps={k: cast("_Multiple", cap).factor for k, cap in step.caps.items()})
        for step in schedule(cast("Params", params), algorithm)
    ]


def _on_schedule(text: str, algorithm: int, fits: Callable[[int, list[int], int], bool]) -> Fact:
    """`fits` gets Lt, the sum of the caps of each capped step, and the number of other steps."""

    def holds(iterations: int) -> bool:
        (first, _), *later = with_caps(full_stage(algorithm, iterations))
        weights = [sum(caps) for _, caps in later if caps is not None]
        return first.set_guard and fits(iterations, weights, len(later) - len(weights))

    wrong = [n for n in range(1, LONGEST + 1) if not holds(n)]
    where = f"fails at Lt = {wrong[0]}" if wrong else f"every Lt ≤ {LONGEST}"
    return exact(f"after a stage's first step {text} ({where})", not wrong)


def _same_form() -> Fact:
    return trusted("schedule")


def _splitting() -> Fact:
    """The same for every Lt: a call of length R ≤ 2^d spends R·(λ + d + 1) − 1 bits on caps."""
    R, a, b, length, depth = symbols("R a b length depth", nonnegative=True)

    def bits(R: Expr, depth: Expr) -> Expr:
        return R * (length + depth + 1) - 1

    return together(
        "Algorithm 5 keeps to that product for every Lt, by induction on the splits",
        implies(
            "a base case has caps 2, 4, …, 2^R",
            [R >= 1, R <= length],
            R * (R + 1) / 2 <= bits(R, depth),
        ),
        implies(
            "a prune counts under caps that add up to less than 2^(R + 1)",
            [Eq(R, a + b)],
            bits(a, depth) + bits(b, depth) + R + 1 <= bits(R, depth + 1),
        ),
        implies(
            "λ and d are at most log Lt + 1",
            [Lt >= 1, *((x - 1) * log(2) <= log(Lt) for x in (length, depth))],
            bits(Lt, depth) * log(2) <= ln(_weights(Lt)),
        ),
    )


def _paper_constants() -> Mapping[Symbol, Expr]:
    """The defaults, as Params computes them from Ls and Lt."""
    unset = SimpleNamespace(set_cap=None, element_cap=None, stages=Ls, iterations=Lt)
    return {cap: vars(Params)[f"effective_{cap}"].func(unset) for cap in (set_cap, element_cap)}


def _with_paper_constants(algorithm: int) -> Expr:
    values = {s: 2**Ls, t: 2**Lt, **_paper_constants()}
    return ln(QUERY.subs(values)) + Ls * ln(STAGE[algorithm].subs(values))


_SMALL = [
    Params(1 << stages, 1 << iterations, None, *caps)
    for stages, iterations, caps in product((1, 3), (1, 2, 3, 9, 100), [(1, 1), (4, 2), (9, 9)])
]
_PAPER = [Params(2, 2), Params(5, 100), Params(2**150, 2**9), Params(8, 2**1024)]


def _value(log_bound: Expr, params: Params) -> arb:
    sizes = {s: params.s, t: params.t, Ls: params.stages, Lt: params.iterations}
    caps = {set_cap: params.effective_set_cap, element_cap: params.effective_element_cap}
    at = {symbol: arb(value) for symbol, value in (sizes | caps).items()}
    return enclose(log_bound, at | {root: at[Lt].sqrt()})


def _examples(algorithm: int, goal: Expr) -> list[Fact]:
    """The recurrence itself, where a slip in the proof would show."""
    logs = {p: recurrence_bound(p, algorithm, True, arb(1)).log() for p in _SMALL + _PAPER}
    general = {params: _value(_log_bound(algorithm), params) for params in logs}
    balls = {p: ball_bound(p, algorithm, True, arb(1)).log() for p in logs}
    bites = sum(general[p] < balls[p] for p in logs)

    def is_the_lesser(p: Params) -> bool:
        bits = log2_probe_bound(p, algorithm, covering_set=True)
        whole = log2(arb(probe_bound(p, algorithm, covering_set=True)))
        return isclose(bits, whole) and isclose(bits, log2(logs[p].min(balls[p]).exp()))

    def below(text: str, limits: Mapping[Params, arb]) -> Fact:
        above = [p for p, limit in limits.items() if not logs[p] <= limit]
        where = [f"fails at Ls = {p.stages}, Lt = {p.iterations}" for p in above]
        return exact(f"{text} ({where[0] if above else f'{len(limits)} cases'})", not above)

    return [
        below("the recurrence is below the stated bound", {p: _value(goal, p) for p in _PAPER}),
        below("it is below the product of the factors, with small caps too", general),
        exact("probe_bound is the lesser of it and the ball", all(map(is_the_lesser, _SMALL))),
        reached(f"in {bites} cases that product is below Parnas and Ron's bound", bites > 0),
    ]


def _finding(algorithm: int, bound: str, goal: Expr, steps: Sequence[Fact]) -> Finding:
    return Finding(
        f"With the paper's constants, probe_bound for Algorithm {algorithm} is at most {bound}, "
        "for all s and t, rounded up to powers of two.",
        f"Each line of the recurrence by z3; the oracles' schedule exactly for Lt ≤ {LONGEST}.",
        _examples(algorithm, goal),
        [as_derived(), _same_form(), *_growth(), *steps],
        "multiplying the factors out; that the schedule has the same form in every stage and for "
        f"Lt > {LONGEST}; and that plan drops only caps above s or t.",
        data={"bound": bound},
    )


@check("theorem-1.order", "Algorithm 4's probe bound has Theorem 1's order", c=Between(1, 1000))
@shared
def theorem_1_order(c: int = 82) -> Finding:
    of_s, of_t = 4, 15
    goal = Ls * (of_s * Ls * log(2) + Lt * (c * (log(Ls) + log(Lt)) + of_t * log(2)))

    def fits(iterations: int, weights: list[int], others: int) -> bool:
        most = int(_weights(Integer(iterations)))
        return not others and len(weights) <= 2 * iterations and prod(weights) <= most

    return _finding(
        4,
        f"s^({of_s}·Ls) · t^(Ls·({c}·log Ls + {c}·log Lt + {of_t}))",
        goal,
        [
            _on_schedule(
                f"come at most 2·Lt, whose caps multiply to at most {show(_weights(Lt))}", 4, fits
            ),
            _splitting(),
            implies("Ls stages and a query", [Ls >= 1, Lt >= 1], _with_paper_constants(4) <= goal),
        ],
    )


@check("theorem-1.phases", "Algorithm 3's probe bound has §5.2's order", c=Between(1, 1000))
@shared
def theorem_1_phases(c: int = 100) -> Finding:
    goal = c * Ls * root * (Ls + Lt) * log(2)

    def fits(iterations: int, weights: list[int], others: int) -> bool:
        bits = (max(weights) - 1).bit_length()
        return len(weights) <= iterations and max(others, bits - 1) ** 2 <= iterations

    tangents = [tangent(Ls / root), tangent(root / 3)]
    return _finding(
        3,
        f"(st)^({c}·Ls·√Lt)",
        goal,
        [
            _on_schedule(
                "come at most √Lt sparsify steps, and Lt caps of at most 2^(√Lt + 1)", 3, fits
            ),
            implies(
                "Ls stages and a query",
                [Ls >= 1, root >= 1, *tangents],
                expand((_with_paper_constants(3) - goal).subs({Lt: root**2})) <= 0,
            ),
        ],
    )
