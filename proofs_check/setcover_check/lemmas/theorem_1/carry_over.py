"""Where the size bound of Algorithm 1 holds for Algorithms 2 to 4."""

from itertools import product

from setcover_lca import ExplicitTape, LocalCover, Params, SetSystem

from ...branches import can_act
from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact
from ..engines.sharing import shared
from ..section_3_base.mean_sizes import SHARP_RATIO
from .size_ratio import size_ratio
from .stages import LOGS, LONGEST_LOG


@check(
    "theorem-1.carry-over", "Where Algorithms 2 to 4 have the size bound", sampled=Between(1, 64)
)
@shared
def theorem_1_carry_over(sampled: int = 60) -> Finding:
    def wrong(Ls: int, Lt: int) -> bool:
        """The constants depend on Ls and Lt alone, so the greatest s and t are the hardest."""
        unlike_1 = set[int]().union(*can_act(Params(1 << Ls, 1 << Lt)).values())
        return (Ls, Lt) != (1, 1) and unlike_1 != ({2, 3, 4} if Lt == 1 and Ls > sampled else set())

    found = next((case for case in product(LOGS, LOGS) if wrong(*case)), None)
    where = "fails at Ls = {}, Lt = {}".format(*found) if found else "all of them"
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
