"""Equation (1): the free elements of a stage against the optimum."""

from fractions import Fraction

from ..engines.declaration import check
from ..engines.facts import Finding, breakable, limited, observed, reached
from ..engines.notation import show
from ..engines.traces import degree, free_before
from .mean_sizes import RATIOS
from .seeded_instances import generated


@check("equation-1", "n_i/s_i ≤ OPT_i ≤ OPT", factor=RATIOS)
def equation_1(factor: Fraction = Fraction(2)) -> Finding:
    """If no set has over s_i free elements, 1/s_i on each solves the dual of both LPs."""
    facts, later = [], 0
    for family in generated():
        system, params, fits = family.system, family.params, True
        for steps in family.traces(params, 1, seeds=5):
            starts = free_before(system, steps)
            for i in range(1, params.stages + 1):
                free, s_i = starts[i, 1], factor * params.theta(i)
                fits &= all(degree(system, S, free) <= s_i for S in system.set_ids)
                later += i > 1 and bool(free)
        fact = observed(f"{family.name}: no set ever has over s_i free elements", fits)
        facts.append(limited(fact, factor * params.theta(params.stages), params.s))
    return Finding(
        "n_i/s_i ≤ OPT_i ≤ OPT at the start of each stage of Algorithm 1, with "
        f"s_i = {show(factor)}·θ(i).",
        "On generated instances, no set then has over s_i free elements.",
        [*breakable(facts), reached(f"{later} later stages began with free elements", later > 0)],
        glue="weak duality, which the size bound of `prove --coq` has.",
    )
