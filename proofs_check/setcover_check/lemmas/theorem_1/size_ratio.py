"""The least bound on a cover's expected size that the Coq theorems give, for any constants.

The terms are those of Spec/SizeBound.v, in interval arithmetic. `prove --coq` checks the results.
"""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from flint import arb, ctx

from setcover_lca import Params
from setcover_lca.oracles import schedule

from ..engines.arguments import whole
from .recurrence import checked_params
from .size_weights import Stage, V, above, least, round_up, weights

FACTORIALS = 1000  # for a larger sample, σ^σ/σ! gives way to 3^σ
SEARCHED_LOG, SEARCHED_SAMPLE = 64, 4096  # Ls and Ls·sample, if weights are sought under sampling


class Bound(NamedTuple):
    ratio: Fraction
    rule: str  # this and the evidence are a `certificate` of Tie/SizeRatio.v
    evidence: tuple[Fraction | list[Stage], ...] = ()


def _shifts(t: int, algorithm: int) -> list[int]:
    """The least cap of each guard of a stage, in units of element_cap."""
    steps = schedule(Params(1, t, element_cap=1), algorithm)
    return [min(step.caps.values()) for step in steps if step.caps]


def _risks(params: Params, shifts: list[int]) -> tuple[arb, arb]:
    """The two terms of ε: for the set guard, and for the element guards. Each is 0 out of reach."""
    s, t, sample = params.s, params.t, params.effective_sample
    set_cap, element_cap = params.effective_set_cap, params.effective_element_cap
    G = sum(element_cap * shift <= t for shift in shifts)
    with ctx.workprec(96 + max(sample, set_cap, element_cap).bit_length()):
        sets = bool(shifts and set_cap <= s) * arb(3) ** sample * (arb(3) / 4) ** set_cap
        elements = 3 * G * params.iterations * s * arb(s * t) ** G * (arb(2) / 3) ** element_cap
        return params.stages * s * t * sets, params.stages * s * t * elements


def epsilon(params: Params, algorithm: int) -> list[Fraction] | None:
    """Its two terms, rounded up; None where s·t is the better bound."""
    risks = _risks(params, _shifts(params.t, algorithm))
    if not sum(risks) < params.s * params.t:
        return None
    return [Fraction(0) if risk == 0 else above(risk.max(1e-9)) for risk in risks]


def _factor(sample: int, t: int) -> Fraction:
    """a, which is σ·(t/σ!)^(1/σ) or at most 3·t^(1/σ)."""
    if sample > FACTORIALS:
        return 3 * above(arb(t) ** (1 / arb(sample)))
    return above(sample * (t / arb.fac_ui(sample)).root(sample))


def best_bound(params: Params, algorithm: int) -> Bound:
    if algorithm == 1:
        params = replace(params, sample=params.theta(1))
    s, t, sample, Ls = params.s, params.t, params.effective_sample, params.stages
    bounds = [Bound(Fraction(s * t), "AnyTape")]
    if (risks := epsilon(params, algorithm)) is None:
        return bounds[0]
    if sample == 1 and algorithm > 1 and not any(risks):
        bounds.append(Bound(Fraction(4 * t), "SampleOne"))
    with ctx.workprec(64 + 2 * Ls + params.iterations + 2 * min(sample, FACTORIALS)):
        a = _factor(sample, t)
        bounds.append(Bound(round_up(a * V * (Ls + 1) + sum(risks)), "Factor", (a, *risks)))
        if sample >= params.theta(1) or (Ls <= SEARCHED_LOG and Ls * sample <= SEARCHED_SAMPLE):
            total, stages = weights(params)
            bounds.append(Bound(round_up(total + sum(risks)), "Weights", (stages, *risks)))
    return min(bounds, key=lambda bound: bound.ratio)


def size_ratio(params: Params, algorithm: int = 4) -> Fraction:
    """A proved bound on E|cover|/OPT with independent coins, for any constants.

    It is the least of s·t, 4t (with `sample` 1, if no guard can act), the closed form
    a·V·(Ls + 1) + ε, and the bound by weights. The last two are rounded up to six digits.
    Where sampling acts, weights are sought only for s ≤ 2^64 and Ls·sample ≤ 4096.
    """
    return best_bound(checked_params(params), whole(algorithm, "algorithm", 1, 4)).ratio


def least_caps(params: Params, algorithm: int) -> Params:
    """The least element_cap with which ε can be at most 1, and then the least set_cap."""
    shifts, beyond = _shifts(params.t, algorithm), params.s + 1

    def passes(set_cap: int, element_cap: int) -> bool:
        sets, elements = _risks(replace(params, set_cap=set_cap, element_cap=element_cap), shifts)
        return sets + elements <= 1

    element_cap = least(lambda cap: passes(beyond, cap), params.t + 1)
    set_cap = least(lambda cap: passes(cap, element_cap), beyond)
    return replace(params, set_cap=set_cap, element_cap=element_cap)
