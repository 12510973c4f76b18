"""From the bound on one stage to the size of the cover."""

from itertools import pairwise

from sympy import Expr

from setcover_lca import Params

from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact
from ..engines.notation import show
from ..engines.sharing import shared
from ..section_3_base.lemma_11 import SHARP_HIGH
from ..section_3_base.mean_sizes import SHARP_RATIO
from ..section_3_base.theorem_5 import stages_add_up

LONGEST_LOG = 64  # the any-size proof, and the seeded tape's words, end at 2^64
LOGS = range(1, LONGEST_LOG + 1)


def _ends(log: int) -> tuple[int, int]:
    """The least and the greatest s with Ls = log."""
    return (1 << (log - 1)) + (log > 1), 1 << log


def _thresholds_fit(log: int, bound: int) -> bool:
    params = Params(bound, bound)
    thetas = [params.theta(i) for i in range(1, log + 1)]
    halved = all(before <= 2 * theta for before, theta in pairwise([bound, *thetas]))
    return params.stages == params.iterations == log and halved


@check("theorem-1.stages", "The stages add up to 5.13·Ls·OPT", ratio=Between(1, 100))
@shared
def theorem_1_stages(ratio: Expr = SHARP_RATIO) -> Finding:
    return Finding(
        f"If θ(i)·E|sets of stage i| ≤ {show(SHARP_HIGH)}·n_i, and n_i ≤ 2·θ(i)·OPT, then "
        f"E|cover| ≤ {show(ratio)}·Ls·OPT; and Params has the thresholds that this needs.",
        "The arithmetic by z3, and Params exactly, at the least and greatest s of each Ls.",
        [
            exact(
                f"s ≤ 2·θ(1), θ(i − 1) ≤ 2·θ(i) and t ≤ 2^Lt, for Ls, Lt ≤ {LONGEST_LOG}",
                all(_thresholds_fit(log, bound) for log in LOGS for bound in _ends(log)),
            ),
            stages_add_up(SHARP_HIGH, ratio),
        ],
    )
