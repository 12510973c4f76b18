"""How often an element is covered when it is first covered: Definitions 8 and 10."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

import sympy
from sympy import Expr, Integer

from setcover_lca import Params

from ..errors import InputError
from .arguments import Number, nonnegative, whole


def weight(x: Expr, k: Expr | int, r: Expr) -> Expr:
    """y_k = x_k · 2^k / r, the mean number of sets that iteration k takes."""
    return x * Integer(2) ** k / r


def term(y: Expr, earlier: Expr) -> Expr:
    """A term of f, from its weight and the sum of the weights before it."""
    return y * sympy.exp(-earlier)


def f(x: Sequence[Number], r: Number) -> Expr:
    """f((x₁, …, x_l), r) of Definition 10, exact, for numbers or sympy symbols."""
    scale = nonnegative(r, "r")
    if scale.is_positive is False:
        raise InputError("r must be above 0")
    weights = [weight(nonnegative(x_k, f"x{k}"), k, scale) for k, x_k in enumerate(x, 1)]
    return sympy.Add(*map(term, weights, accumulate(weights, initial=Integer(0))))


def f_numeric(x: Sequence[Fraction | float], r: Fraction | float) -> float:
    """f as a float."""
    rounded = [nonnegative(x_k, f"x{k}").evalf(20) for k, x_k in enumerate(x, 1)]
    value = f(rounded, nonnegative(r, "r").evalf(20))  # exact terms are slow on long sequences
    if not value.is_number:
        raise InputError("f_numeric takes numbers only; f takes symbols too")
    return float(value)


def _from_here(count: int, chance: Fraction, later: Fraction) -> Fraction:
    """E[Y] from an iteration with `count` large sets on, if it is `later` from the next on."""
    return count * chance + (1 - chance) ** count * later


def expected_y(counts: Sequence[int], t: int) -> Fraction:
    """E[Y] of Definition 8 for t ≥ n₁ ≥ … ≥ n_Lt ≥ 0, with chances 2^k / 2^Lt."""
    Lt = Params(1, t).iterations
    if len(counts) != Lt:
        raise InputError(f"t = {t} needs {Lt} counts, one for each iteration, not {len(counts)}")
    checked = [t]
    for k, count in enumerate(counts, 1):
        checked.append(whole(count, f"n{k}", 0, checked[-1]))
    value = Fraction(0)
    for k in range(Lt, 0, -1):
        value = _from_here(checked[k], Fraction(1 << k, 1 << Lt), value)
    return value


def max_expected_y(t: int) -> tuple[Fraction, tuple[int, ...]]:
    """The largest E[Y] over all admissible sequences, and a sequence that attains it."""
    Lt = Params(1, t).iterations
    # best[n] is for the iterations from k on, if iteration k has at most n large sets.
    best: list[tuple[Fraction, tuple[int, ...]]] = [(Fraction(0), ())] * (t + 1)
    for k in range(Lt, 0, -1):
        chance = Fraction(1 << k, 1 << Lt)
        exactly = [
            (_from_here(n, chance, later), (n, *rest)) for n, (later, rest) in enumerate(best)
        ]
        best = list(accumulate(exactly, max))
    return best[t]
