"""§5.2's recursions for the queries of one phase, built from one level that the proofs read."""

from sympy import Expr, Integer, expand

from setcover_lca import Params

from ...phases import phase_length
from ..engines.arguments import Number, nonnegative, whole
from ..engines.notation import printable
from ..engines.recurrences import formula


@formula
def one_level(
    q_set: Expr, q_el: Expr, cap: Expr, width: Expr, s: Expr, t: Expr
) -> tuple[Expr, Expr]:
    """Q_set and Q_el at ℓ from those at ℓ − 1, with cap = L²⁰ and width = 2^T."""
    q_set = q_set + cap * q_el + s
    return q_set, q_el + cap * width * q_set + s * t


def _both(level: int, s: int, t: int, start: Number | None) -> tuple[Expr, Expr]:
    params = Params(s, t)
    width = 1 << phase_length(params.iterations)
    given = [Integer(n) for n in (params.effective_set_cap, width, params.s, params.t)]
    q_set = q_el = Integer(params.s * params.t) if start is None else nonnegative(start, "start")
    for _ in range(whole(level, "level", 0)):
        q_set, q_el = map(expand, one_level(q_set, q_el, *given))
    return printable(expand(q_set)), printable(expand(q_el))


def Q_set(level: int, s: int, t: int, start: Number | None = None) -> Expr:
    """Q_set(ℓ) of §5.2, with O(s) = s, O(st) = st, and st at ℓ = 0 by default."""
    return _both(level, s, t, start)[0]


def Q_el(level: int, s: int, t: int, start: Number | None = None) -> Expr:
    """Q_el(ℓ) of §5.2, likewise."""
    return _both(level, s, t, start)[1]
