"""The orders that Thm/Order3.v and Thm/Order4.v prove for all s and t, evaluated for a few."""

from collections.abc import Callable, Iterator
from itertools import product
from math import isclose, log2, sqrt

from flint import arb

from setcover_lca import Params

from ...phases import phase_length
from ...recurrence import ball_bound, recurrence_bound
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, observed
from ..engines.sharing import shared
from . import recurrence

LOGS = [(1, 1), (3, 7), (64, 9), (3, 512)]  # Ls and Lt
_SMALL = list(product((1, 3, 12), (1, 2, 3, 9, 70), [(1, 1), (4, 2), (9, 9)]))


def _for_any_constants(p: Params, algorithm: int) -> int:
    caps, opening = 4 * p.effective_set_cap * p.effective_element_cap, 3 * p.s**2 * p.t
    Lt, T = p.iterations, phase_length(p.iterations)
    stage = (
        opening**T * (caps << T) ** Lt if algorithm == 3 else opening * (8 * (caps * Lt) ** 2) ** Lt
    )
    return int(6 * (p.s * p.t) ** 2 * stage**p.stages)


def _facts(algorithm: int, bits: Callable[[int, int], float]) -> Iterator[Fact]:
    """The recurrence itself: at such s and t the ball alone would keep below the paper's order."""
    for Ls, Lt in LOGS:
        found = recurrence.log2(recurrence_bound(Params(1 << Ls, 1 << Lt), algorithm, True, arb(1)))
        text = f"at Ls = {Ls}, Lt = {Lt} it has {found:.0f} bits, against {bits(Ls, Lt):.0f}"
        yield observed(text, found <= bits(Ls, Lt))
    small = [Params(1 << Ls, 1 << Lt, None, *caps) for Ls, Lt, caps in _SMALL]
    values = {p: recurrence_bound(p, algorithm, True, 1) for p in small}
    below = all(values[p] <= _for_any_constants(p, algorithm) for p in small)
    yield observed(
        f"with small caps it is below the bound for any constants ({len(small)} cases)", below
    )
    lesser = {p: min(values[p], ball_bound(p, algorithm, True, 1)) for p in small}
    yield observed(
        "there probe_bound and its logarithm give the lesser of it and the ball",
        all(
            recurrence.probe_bound(p, algorithm, covering_set=True) == x
            and isclose(recurrence.log2_probe_bound(p, algorithm, covering_set=True), log2(x))
            for p, x in lesser.items()
        ),
    )


def _finding(algorithm: int, bound: str, bits: Callable[[int, int], float]) -> Finding:
    return Finding(
        f"With the paper's constants, the recurrence of probe_bound for Algorithm {algorithm} is "
        f"at most {bound}, at s = 2^Ls and t = 2^Lt for (Ls, Lt) in {LOGS}.",
        f"Evaluated there only. For all s and t, see order-{algorithm}.coq in `prove --coq`.",
        list(_facts(algorithm, bits)),
        data={"bound": bound},
    )


@check("theorem-1.order", "Algorithm 4's probe bound against Theorem 1's", c=Between(1, 1000))
@shared
def theorem_1_order(c: int = 82) -> Finding:
    bound = f"s^(4·Ls) · t^(Ls·({c}·log Ls + {c}·log Lt + 15))"
    return _finding(4, bound, lambda Ls, Lt: Ls * (4 * Ls + Lt * (c * log2(Ls * Lt) + 15)))


@check("theorem-1.phases", "Algorithm 3's probe bound against §5.2's", c=Between(1, 1000))
@shared
def theorem_1_phases(c: int = 100) -> Finding:
    return _finding(3, f"(st)^({c}·Ls·√Lt)", lambda Ls, Lt: c * Ls * sqrt(Lt) * (Ls + Lt))
