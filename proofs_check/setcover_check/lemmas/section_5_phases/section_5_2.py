"""§5.2: the recursions for one phase of Algorithm 3, solved and bounded."""

from sympy import And, Expr, Integer, Rational, chebyshevu, log, symbols

from setcover_lca import ExplicitTape, Params, SetSystem, trace

from ...phases import phase_length
from ..engines.algebra import ln, tangent
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, exact, trusted
from ..engines.inequalities import implies
from ..engines.notation import show
from ..engines.sharing import shared
from ..engines.traces import chosen_sets
from ..section_3_base.definition_10 import same
from .phase_recursion import Q_el, Q_set, one_level

cap, width, s, t, start, q_set, q_el = symbols("cap width s t start Q_set Q_el", positive=True)
_GIVEN = cap, width, s, t
_LOGS = [(1, 1), (2, 3), (3, 3), (10, 17), (1, 100), (64, 64), (300, 1000)]
_CAP_POWER = 20


def _combine(now: Expr, before: Expr) -> tuple[Expr, ...]:
    """A level is affine with determinant 1, so its powers mix its first two."""
    fixed = -s * t / (cap * width), -s / cap
    return tuple(
        rest + now * (first - rest) - before * (start - rest)
        for rest, first in zip(fixed, one_level(start, start, *_GIVEN), strict=True)
    )


@shared
def _public_functions() -> list[Fact]:
    agree = True
    for Ls, Lt in _LOGS:
        T, size, frequency = phase_length(Lt), 1 << Ls, 1 << Lt
        given = tuple(map(Integer, ((Ls * Lt) ** _CAP_POWER, 1 << T, size, frequency)))
        pair: tuple[Expr, Expr] = (Integer(size * frequency),) * 2
        for level in range(max(T + 1, 8)):
            if level < 8 or level == T:
                agree &= pair == (Q_set(level, size, frequency), Q_el(level, size, frequency))
            pair = one_level(*pair, *given)
    return [
        exact(f"Q_set and Q_el repeat that level, at {len(_LOGS)} sizes up to Lt = {Lt}", agree),
        trusted("section-5-2"),
    ]


@check("section-5-2", "Arithmetic: a phase costs poly(st) queries", power=Between(0, 10_000))
def section_5_2(power: int = 120) -> Finding:
    most, T, Lt, root = symbols("most T Lt root", positive=True)
    log_s, log_t, root_s, root_t = symbols("log_Ls log_Lt root_Ls root_Lt", nonnegative=True)
    stepped, factor, slope = one_level(q_set, q_el, *_GIVEN), 5 * cap**2 * width, Rational(5, 4)
    bits = {log(cap): _CAP_POWER * (log_s + log_t) * log(2), log(width): T * log(2)}
    return Finding(
        f"Q_set(T) and Q_el(T) are at most (st)^{power}·Q(0), for s = 2^Ls, t = 2^Lt and "
        f"Q(0) ≥ st, where a level takes (Q_set, Q_el) to ({', '.join(map(show, stepped))}) with "
        f"cap = L^{_CAP_POWER} and width = 2^T.",
        "So a phase of Algorithm 3 costs poly(st), if its oracles obey §5.2's recursions.",
        [
            exact(
                f"Ls = {a}, Lt = {b}",
                all(
                    int(Q(phase_length(b), 1 << a, 1 << b)) <= 1 << (a + b) * (power + 1)
                    for Q in (Q_set, Q_el)
                ),
            )
            for a, b in _LOGS
        ],
        [
            *_public_functions(),
            implies(
                f"a level multiplies the larger of the two by at most {show(factor)}",
                [cap >= 1, width >= 1, t >= 1, *(value <= most for value in (s * t, q_set, q_el))],
                And(*(value <= factor * most for value in stepped)),
            ),
            exact(
                "(T − 1)² < Lt for the T in use, up to Lt = 10,000",
                all((phase_length(n) - 1) ** 2 < n for n in range(1, 10_001)),
            ),
            implies("so T² ≤ 2·Lt", [(T - 1) ** 2 + 1 <= Lt], T**2 <= 2 * Lt),
            implies(
                f"log₂ x ≤ {show(slope)}·√x for x ≥ 1",
                [root >= 1, tangent(root / 3)],
                ln(root**2) <= slope * root * log(2),
            ),
            implies(
                f"T·log₂({show(factor)}) ≤ {power}·(Ls + Lt)",
                [
                    *(T**2 <= 2 * root_t**2, root_s >= 1, root_t >= 1),
                    *(log_s <= slope * root_s, log_t <= slope * root_t),
                ],
                T * ln(factor).xreplace(bits) <= power * (root_s**2 + root_t**2) * log(2),
            ),
        ],
        glue="the induction on ℓ.",
        arithmetic=True,
    )


@check("section-5-2.closed-form", "Arithmetic: Q_set and Q_el in closed form")
def section_5_2_closed_form() -> Finding:
    now, before = symbols("now before")
    following = (2 + cap**2 * width) * now - before
    first, second = _combine(now, before)
    point = 1 + cap**2 * width / 2
    return Finding(
        "For every ℓ, (Q_set, Q_el)(ℓ) = x + U_(ℓ−1)·(Q(1) − x) − U_(ℓ−2)·(Q(0) − x), where x is "
        "the fixed point of §5.2's recursions and U is Chebyshev's, at 1 + L⁴⁰·2^T/2.",
        "Base and step are symbolic identities, for the level from which Q_set and Q_el are built.",
        argument=[
            *_public_functions(),
            same("ℓ = 0", _combine(chebyshevu(-1, point), chebyshevu(-2, point)), (start, start)),
            same(
                "from ℓ to ℓ + 1, by U_(ℓ+1) = (2 + L⁴⁰·2^T)·U_ℓ − U_(ℓ−1)",
                one_level(first, second, *_GIVEN),
                _combine(following, now),
            ),
        ],
        glue="the induction on ℓ.",
        arithmetic=True,
    )


@check("section-5-2.level", "Erratum: calls at level ℓ are counted at ℓ − 1")
def section_5_2_level(counted: int = 0) -> Finding:
    steps = trace(SetSystem({1: [1]}), Params(1, 4), ExplicitTape([(1, 1, 1)]), 3)
    _, element_cost = one_level(q_set, q_el, *_GIVEN)
    return Finding(
        "§5.2: the element oracle at level ℓ makes its L²⁰·2^T calls to the set oracle at ℓ − 1.",
        "It calls the set oracle at ℓ, as the sentence before says. The recursion that follows "
        "has Q_set(ℓ), so nothing else changes.",
        argument=[
            exact(
                "one element in one set, drawn in iteration 1: it is covered at ℓ = 1, and its "
                f"set is not in the cover at ℓ = {counted}",
                not steps[1].free and not chosen_sets(steps[: counted + 1]),
            ),
            implies(
                "calls at ℓ − 1 would cost less than the recursion charges",
                [],
                q_el + cap * width * q_set + s * t < element_cost,
            ),
        ],
        erratum=True,
    )
