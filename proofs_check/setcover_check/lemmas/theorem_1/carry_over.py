"""Where the size bound of Algorithm 1 holds for Algorithms 2 to 4."""

from itertools import product, takewhile

from setcover_lca import ExplicitTape, LocalCover, Params, SetSystem
from setcover_lca.oracles import schedule

from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact
from ..engines.sharing import shared
from ..section_3_base.mean_sizes import SHARP_RATIO
from .size_ratio import size_ratio
from .stages import LOGS, LONGEST_LOG


def _is_algorithm_1(params: Params, algorithm: int) -> bool:
    """Does the sample hold everything, and can no guard fire?"""
    if algorithm > 1 and params.effective_sample < params.theta(1):
        return False
    if algorithm > 2 and params.effective_set_cap <= params.s:
        return False
    stage = takewhile(lambda step: step.stage == 1, schedule(params, algorithm))
    return all(cap > params.t for step in stage for cap in step.caps.values())


@check(
    "theorem-1.carry-over", "Where Algorithms 2 to 4 have the size bound", sampled=Between(1, 64)
)
@shared
def theorem_1_carry_over(sampled: int = 60) -> Finding:
    def wrong(Ls: int, Lt: int, algorithm: int) -> bool:
        """The constants depend on Ls and Lt alone, so the greatest s and t are the hardest."""
        covered = _is_algorithm_1(Params(1 << Ls, 1 << Lt), algorithm) or Ls == Lt == 1
        return covered == (Lt == 1 and Ls > sampled)

    found = next((case for case in product(LOGS, LOGS, (2, 3, 4)) if wrong(*case)), None)
    where = "fails at Ls = {}, Lt = {}, Algorithm {}".format(*found) if found else "all of them"
    empty, tiny = SetSystem({0: []}), product((1, 2), (1, 2), (3, 4))
    taken = [LocalCover(empty, Params(s, t), ExplicitTape(), a).contains(0) for s, t, a in tiny]
    return Finding(
        f"For s, t ≤ 2^{LONGEST_LOG}, the paper's constants sample everything and put every cap "
        f"out of reach, except exactly where t ≤ 2 and s > 2^{sampled}, or s, t ≤ 2. "
        "For s, t ≤ 2 a cover has at most s·t·OPT sets anyway.",
        "Exact integers, from Params and the first stage of schedule, which the others repeat.",
        [
            exact(f"each Ls and Lt ({where})", not found),
            exact("for s, t ≤ 2 no empty set is taken", not any(taken)),
            exact(
                f"size_ratio is at most {float(SHARP_RATIO)}·Ls at each s = t = 2^Ls",
                all(size_ratio(Params(1 << Ls, 1 << Ls)) <= SHARP_RATIO * Ls for Ls in LOGS),
            ),
        ],
        glue="at most n·t ≤ s·t·OPT sets are non-empty, by double counting and weak duality.",
    )
