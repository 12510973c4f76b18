"""Theorem 5: the size of Algorithm 1's cover."""

from fractions import Fraction

from sympy import Eq, Expr, Integer, symbols

from ...instances import lp_lower_bound
from ..engines.declaration import check
from ..engines.every_tape import COUNTING, EVERY_TAPE, scope, within
from ..engines.facts import Fact, Finding, breakable, observed
from ..engines.inequalities import implies
from ..engines.notation import show
from ..engines.traces import chosen_sets
from .lemma_11 import PAPER_CONSTANT, SHARP_HIGH
from .mean_sizes import RATIOS, SHARP_RATIO, mean_size

PAPER_RATIO = Integer(10)
OPT, Ls, n, s, theta, K = symbols("OPT Ls n s θ K", positive=True)
n_i, taken, total = symbols("n_i E|stage_i| E|cover|", nonnegative=True)
_COUNTED = theta * taken <= K * n_i
_PREMISES = [_COUNTED, n_i <= 2 * theta * OPT, total <= Ls * taken]

theorem_5 = mean_size("theorem-5", 1)


def stages_add_up(bound: Expr, ratio: Expr) -> Fact:
    whole = total <= ratio * Ls * OPT
    return implies(f"K = {show(bound)}: {show(whole)}", [Eq(K, bound), *_PREMISES], whole)


@check("theorem-5.constant", "Arithmetic: 10·Ls·OPT, and 5.13·Ls·OPT", paper=RATIOS, ratio=RATIOS)
def theorem_5_constant(paper: Expr = PAPER_RATIO, ratio: Expr = SHARP_RATIO) -> Finding:
    facts = []
    for bound, factor in (PAPER_CONSTANT, paper), (SHARP_HIGH, ratio):
        given, first = [Eq(K, bound), _COUNTED, n_i <= n, s <= 2 * theta], taken <= factor * n / s
        facts.append(implies(f"K = {show(bound)}: in stage 1, {show(first)}", given, first))
        facts.append(stages_add_up(bound, factor))
    return Finding(
        f"If {', '.join(map(show, _PREMISES))}, then E|cover| ≤ {show(paper)}·Ls·OPT for the "
        f"paper's K = {PAPER_CONSTANT}, and ≤ {show(ratio)}·Ls·OPT for K = {show(SHARP_HIGH)}.",
        "For all real values, by z3. The premises come from Lemma 7 and equation (1).",
        facts,
        arithmetic=True,
    )


@check("theorem-5.exact", "Its exact expected size on tiny instances", ratio=RATIOS)
def theorem_5_exact(ratio: Fraction = Fraction("5.13")) -> Finding:
    sizes = {case.name: case.mean(lambda steps: len(chosen_sets(steps))) for case in COUNTING}
    optima = {case.name: lp_lower_bound(case.system) for case in COUNTING}
    above = all(sizes[name] >= optima[name] for name in sizes)
    facts = [
        within(
            f"{case.name}, E|cover| = {sizes[case.name]}",
            sizes[case.name],
            ratio * case.params.stages * optima[case.name],
            len(case.system.set_ids),
        )
        for case in COUNTING
    ]
    return Finding(
        f"Algorithm 1's expected cover size is at most {show(ratio)}·Ls·OPT.",
        f"{scope(COUNTING)}.",
        [*breakable(facts), observed("no mean is below OPT", above, EVERY_TAPE)],
        data={"expected_sizes": {name: str(size) for name, size in sizes.items()}},
    )
