"""Where the size bound of Algorithm 1 holds for Algorithms 2 to 4."""

from fractions import Fraction
from itertools import product

from setcover_lca import ExplicitTape, LocalCover, Params, SetSystem
from setcover_lca.oracles import plan

from ..engines.arguments import whole
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, exact, trusted
from ..engines.sharing import shared
from ..section_3_base.mean_sizes import SHARP_RATIO
from .order import full_stage
from .recurrence import checked_params
from .stages import LOGS, LONGEST_LOG


def _is_algorithm_1(params: Params, algorithm: int) -> bool:
    """Does the sample hold everything, and can no guard fire?"""
    if algorithm > 1 and params.effective_sample < params.theta(1):
        return False
    beyond = params.effective_set_cap > params.s and params.effective_element_cap > params.t
    return algorithm < 3 or beyond or all(step.iteration for step in plan(params, algorithm))


def _is_trivial(params: Params) -> bool:
    """With s, t ≤ 2 the paper's caps are 1, and even all non-empty sets are few enough."""
    caps = params.effective_set_cap, params.effective_element_cap
    return max(params.s, params.t) <= 2 and caps == (1, 1)


def size_ratio(params: Params, algorithm: int = 4) -> Fraction | None:
    """The proved bound on E|cover|/OPT, which is 5.13·Ls.

    None where nothing is proved: if sampling or a guard can act, or s or t is above 2^64.
    """
    params, algorithm = checked_params(params), whole(algorithm, "algorithm", 1, 4)
    covered = _is_algorithm_1(params, algorithm) or _is_trivial(params)
    if not covered or max(params.stages, params.iterations) > LONGEST_LOG:
        return None
    return Fraction(SHARP_RATIO.p, SHARP_RATIO.q) * params.stages


def _trivial_cases() -> Fact:
    cases = list(product((1, 2), (1, 2), (3, 4)))
    empty = SetSystem({0: []})
    return exact(
        f"for s, t ≤ 2 no empty set is taken, and s·t ≤ {float(SHARP_RATIO)}",
        not any(LocalCover(empty, Params(s, t), ExplicitTape(), a).contains(0) for s, t, a in cases)
        and all(bool(s * t <= SHARP_RATIO) for s, t, _ in cases),
    )


@check(
    "theorem-1.carry-over", "Where Algorithms 2 to 4 have the size bound", sampled=Between(1, 64)
)
@shared
def theorem_1_carry_over(sampled: int = 60) -> Finding:
    def wrong(Ls: int, Lt: int, algorithm: int) -> bool:
        """The constants depend on Ls and Lt alone, so the greatest s and t are the hardest."""
        proved = None if Lt == 1 and Ls > sampled else Fraction(SHARP_RATIO.p * Ls, SHARP_RATIO.q)
        return size_ratio(Params(1 << Ls, 1 << Lt), algorithm) != proved

    found = [case for case in product(LOGS, LOGS, (2, 3, 4)) if wrong(*case)]
    where = "fails at Ls = {}, Lt = {}, Algorithm {}".format(*found[0]) if found else "all of them"
    stages = (full_stage(algorithm, Lt) for algorithm in (3, 4) for Lt in LOGS)
    return Finding(
        f"For s, t ≤ 2^{LONGEST_LOG}, the paper's constants sample everything and put every cap "
        f"out of reach, except exactly where t ≤ 2 and s > 2^{sampled}, or s, t ≤ 2. "
        "For s, t ≤ 2 a cover has at most s·t·OPT sets anyway.",
        "Exact integers, from Params and plan, through size_ratio.",
        [
            exact(f"each Ls and Lt ({where})", not found),
            exact(
                "every cap is at least element_cap",
                all(cap >= 1 for stage in stages for step in stage for cap in step.caps.values()),
            ),
            _trivial_cases(),
        ],
        [trusted("size-ratio")],
        glue="at most n·t ≤ s·t·OPT sets are non-empty, by double counting and weak duality.",
    )
