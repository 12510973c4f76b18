"""Q(R) of equation (3), built from the two cases that the proofs read, and its closed form."""

from collections.abc import Callable
from functools import cache
from math import log
from typing import TypeVar

from sympy import Expr, Integer, symbols

from setcover_lca import Params

from ...errors import InputError
from ..engines.algebra import ln
from ..engines.arguments import Number, nonnegative, whole
from ..engines.notation import printable
from ..engines.recurrences import formula
from ..engines.sharing import shared

Count = TypeVar("Count", int, Expr)


def base_length(Lt: int) -> int:
    """λ, the paper's log log t: the longest run of iterations that Algorithm 6 takes."""
    return max(1, Lt.bit_length() - 1)


@formula
def base_cost(Ls: Expr, Lt: Expr | int, length: Expr | int, c1: Expr) -> Expr:
    return (Ls * Lt) ** (c1 * length)


@formula
def split_cost(Ls: Expr, c2: Expr, R: Expr, lower: Expr, upper: Expr) -> Expr:
    """Q(R), from Q(⌊R/2⌋) and Q(⌈R/2⌉)."""
    return (Ls * 2**R) ** c2 * lower * upper


def recursion(R: int, Ls: Expr, Lt: int, c1: Expr, c2: Expr) -> Expr:
    """Equation (3) with equality."""
    length = base_length(Lt)

    @cache
    def cost(n: int) -> Expr:
        if n <= length:
            return base_cost(Ls, Lt, length, c1)
        return split_cost(Ls, c2, Integer(n), cost(n // 2), cost(n - n // 2))

    return cost(R)


def tree(
    R: Count, length: Count, depth: Count, width: Count, least: Callable[[Count, Count], Count]
) -> tuple[Count, Count]:
    """The base cases below R, and the sum of R over the calls that split.

    For width = 2^depth with length·width ≤ R ≤ 2·length·width: all calls above that depth
    split, and those at it do if they are longer than `length`.
    """
    leaves = width + least(width, R - length * width)
    return leaves, R * (depth + 1) - length * (2 * width - leaves)


def tree_of(R: int, length: int) -> tuple[int, int]:
    if R <= length:
        return 1, 0
    depth = (R // length).bit_length() - 1
    return tree(R, length, depth, 1 << depth, min)


@formula
def tree_cost(
    Ls: Expr, Lt: Expr | int, length: Expr | int, c1: Expr, c2: Expr, N: Expr | int, W: Expr | int
) -> Expr:
    """Q, from the two numbers that `tree` gives."""
    return ((Ls * Lt) ** (c1 * length)) ** N * (Ls ** (N - 1) * Integer(2) ** W) ** c2


def _checked(R: int, s: int, t: int, c1: Number, c2: Number) -> tuple[int, Expr, int, Expr, Expr]:
    params = Params(s, t)
    Ls, Lt = Integer(params.stages), params.iterations
    return whole(R, "R", 1, Lt), Ls, Lt, nonnegative(c1, "c1"), nonnegative(c2, "c2")


def Q(R: int, s: int, t: int, c1: Number = 1, c2: Number = 1) -> Expr:
    """Q(R) of equation (3), by its recursion, for 1 ≤ R ≤ Lt. c1 and c2 may be symbols."""
    return printable(recursion(*_checked(R, s, t, c1, c2)))


def Q_closed_form(R: int, s: int, t: int, c1: Number = 1, c2: Number = 1) -> Expr:
    """The same value without recursion."""
    R, Ls, Lt, first, second = _checked(R, s, t, c1, c2)
    length = base_length(Lt)
    return printable(tree_cost(Ls, Lt, length, first, second, *tree_of(R, length)))


_NAMES = symbols("Ls Lt length c1 c2 N W", positive=True)


@shared
def _ln_tree_cost() -> Expr:
    return ln(tree_cost(*_NAMES))


def log2_Q(R: int, s: int, t: int, c1: Number = 1, c2: Number = 1) -> float:
    """log₂ Q(R), without working out Q(R)."""
    R, Ls, Lt, first, second = _checked(R, s, t, c1, c2)
    if not (first.is_number and second.is_number):
        raise InputError("log2_Q takes numbers only; Q takes symbols too")
    length = base_length(Lt)
    values = Ls, Integer(Lt), Integer(length), first, second, *map(Integer, tree_of(R, length))
    return float(_ln_tree_cost().xreplace(dict(zip(_NAMES, values, strict=True)))) / log(2)
