"""Weights that meet `weights_fit` of Spec/SizeBound.v. Any that do give a bound."""

from collections.abc import Callable
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from heapq import heappop, heappush
from math import isqrt
from typing import NamedTuple

from flint import arb, arb_poly

from setcover_lca import Params

from ..engines.intervals import ball

V = Fraction("2.565")
SPLITS = 48  # finds each maximum to about 1%, and exactly while s is small


class Stage(NamedTuple):
    price: Fraction
    excess: Fraction
    next_load: Fraction


def round_up(value: Fraction) -> Fraction:
    return Fraction(Context(6, ROUND_CEILING).divide(value.numerator, value.denominator))


def above(value: arb) -> Fraction:
    """Six digits, 0 or more, with room for the rounding of Coq's check."""
    mantissa, exponent = (value * (1 + 2**-30)).upper().max(0).man_exp()
    return round_up(int(mantissa) * Fraction(2) ** int(exponent))


def least(passes: Callable[[int], bool], high: int) -> int:
    """The least number from 1 to `high` that passes, or else `high`."""
    low = 1
    while low < high:
        middle = isqrt(low * high)
        low, high = (low, middle) if passes(middle) else (middle + 1, high)
    return high


def _greatest(bound: Callable[[int, int], arb], s: int) -> Fraction:
    """At least f(1), …, f(s), if `bound(low, high)` is at least f(low), …, f(high)."""
    cells = [(-bound(1, s).upper(), 1, s)]
    while len(cells) <= SPLITS and cells[0][1] < cells[0][2]:
        _, low, high = heappop(cells)
        middle = isqrt(low * high)
        for cell in (low, middle), (middle + 1, high):
            heappush(cells, (-bound(*cell).upper(), *cell))
    return above(-cells[0][0])


def _stage(params: Params, theta: int, load: Fraction) -> Stage:
    """A higher price costs V·(load − next_load), and saves t·load·q(d) at the worst d."""
    s, t, sample = params.s, params.t, params.effective_sample
    if theta <= sample:
        price = Fraction(t * load > V * (load - theta + 1), theta)
        return Stage(price, Fraction(1, theta) - price, Fraction(theta - 1))
    odds, miss, terms = arb(sample) / (theta - sample), 1 - arb(sample) / theta, arb_poly([1])
    for j in range(sample - 1, 0, -1):  # the sum of C(d, j)·odds^j over j < sample
        terms = 1 + terms * arb_poly([odds * (1 - j) / j, odds / j])

    def q(d: int) -> arb:
        return 1 - terms(arb(d)) * miss**d if d >= sample else arb(0)

    next_load = min(load, _greatest(lambda low, high: high * (1 - q(low)), s))
    even = ball(V * (1 - next_load / load) / t)
    d = least(lambda d: q(d) > even, s)
    best = (q(d) / d - q(d - 1) / max(1, d - 1)) / (q(d) - q(d - 1))  # d and d − 1 tie as worst
    price = above(best) if q(d) > even and best > 0 else Fraction(0)
    paid = ball(price)
    return Stage(price, _greatest(lambda low, high: (1 / arb(low) - paid) * q(high), s), next_load)


def weights(params: Params) -> tuple[Fraction, list[Stage]]:
    """`weighted_ratio`, and the weights that give it."""
    total, stages = Fraction(0), []
    last = Stage(Fraction(0), Fraction(0), Fraction(params.s))
    for i in range(1, params.stages + 1):
        stages.append(now := _stage(params, params.theta(i), last.next_load))
        cost = V * (now.price - last.price) + params.t * now.excess
        total += last.next_load * max(Fraction(0), cost)
        last = now
    return total, stages
