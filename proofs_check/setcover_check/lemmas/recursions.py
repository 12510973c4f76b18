"""The paper's recursions for the number of queries, and their closed forms."""

from collections.abc import Callable
from functools import cache
from math import isqrt
from typing import NamedTuple, TypeVar

import sympy
from sympy import Expr, Integer

from setcover_lca import Params

from .arguments import Number, nonnegative, whole

Count = TypeVar("Count", int, Expr)
SplitCost = Callable[[Expr, Expr, Expr], Expr]


def base_length(Lt: int) -> int:
    """λ, the paper's log log t: the longest run of iterations that Algorithm 6 takes."""
    return max(1, Lt.bit_length() - 1)


def phase_length(Lt: int) -> int:
    """T, the paper's √log t."""
    return isqrt(Lt - 1) + 1


def base_cost(Ls: Expr, Lt: Expr | int, length: Expr | int, c1: Expr) -> Expr:
    return (Ls * Lt) ** (c1 * length)


def split_cost(Ls: Expr, R: Expr, c2: Expr) -> Expr:
    return (Ls * 2**R) ** c2


def recursion(R: int, Ls: Expr, Lt: int, c1: Expr, c2: Expr, split: SplitCost = split_cost) -> Expr:
    """Equation (3) with equality, and with Q(⌊R/2⌋)·Q(⌈R/2⌉) for Q(R/2)²."""

    @cache
    def cost(R: int) -> Expr:
        if R <= base_length(Lt):
            return base_cost(Ls, Lt, base_length(Lt), c1)
        return split(Ls, Integer(R), c2) * cost(R // 2) * cost(R - R // 2)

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


def closed_form(R: int, Ls: Expr, Lt: int, c1: Expr, c2: Expr) -> Expr:
    leaves, total = tree_of(R, base_length(Lt))
    splits = (Ls ** (leaves - 1) * Integer(2) ** total) ** c2
    return base_cost(Ls, Lt, base_length(Lt), c1) ** leaves * splits


def _checked(R: int, s: int, t: int, c1: Number, c2: Number) -> tuple[int, Expr, int, Expr, Expr]:
    params = Params(s, t)
    Ls, Lt = Integer(params.stages), params.iterations
    return whole(R, "R", 1, Lt), Ls, Lt, nonnegative(c1, "c1"), nonnegative(c2, "c2")


def Q(R: int, s: int, t: int, c1: Number = 1, c2: Number = 1) -> Expr:
    """Q(R) of equation (3), by its recursion, for 1 ≤ R ≤ Lt. c1 and c2 may be symbols."""
    return recursion(*_checked(R, s, t, c1, c2))


def Q_closed_form(R: int, s: int, t: int, c1: Number = 1, c2: Number = 1) -> Expr:
    """The same value without recursion."""
    return closed_form(*_checked(R, s, t, c1, c2))


class Phase(NamedTuple):
    """The recursions of §5.2: the calls that each oracle makes, and its own queries."""

    set_calls: Expr
    element_calls: Expr
    set_own: Expr
    element_own: Expr
    start: Expr

    def step(self, q_set: Expr, q_el: Expr) -> tuple[Expr, Expr]:
        q_set = q_set + self.set_calls * q_el + self.set_own
        return q_set, q_el + self.element_calls * q_set + self.element_own

    def combine(self, now: Expr, before: Expr) -> tuple[Expr, Expr]:
        """The step is affine with determinant 1, so its powers mix its first two."""
        fixed = -self.element_own / self.element_calls, -self.set_own / self.set_calls
        q_set, q_el = (
            rest + now * (first - rest) - before * (self.start - rest)
            for rest, first in zip(fixed, self.step(self.start, self.start), strict=True)
        )
        return q_set, q_el

    def closed_form(self, level: int) -> tuple[Expr, Expr]:
        point = 1 + self.set_calls * self.element_calls / 2
        return self.combine(sympy.chebyshevu(level - 1, point), sympy.chebyshevu(level - 2, point))


def phase(s: int, t: int, start: Number | None = None) -> Phase:
    params = Params(s, t)
    cap = Integer(params.effective_set_cap)
    first = Integer(params.s * params.t) if start is None else nonnegative(start, "start")
    calls = cap * 2 ** phase_length(params.iterations)
    return Phase(cap, calls, Integer(params.s), Integer(params.s * params.t), first)


def Q_set(level: int, s: int, t: int, start: Number | None = None) -> Expr:
    """Q_set(ℓ) of §5.2 in closed form, with O(s) = s, O(st) = st, and st at ℓ = 0 by default."""
    return sympy.expand(phase(s, t, start).closed_form(whole(level, "level", 0))[0])


def Q_el(level: int, s: int, t: int, start: Number | None = None) -> Expr:
    """Q_el(ℓ) of §5.2, likewise."""
    return sympy.expand(phase(s, t, start).closed_form(whole(level, "level", 0))[1])
