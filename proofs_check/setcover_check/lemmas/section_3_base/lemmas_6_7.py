"""Lemmas 6 and 7: the sets of the first stage, and how many cover an element first."""

from fractions import Fraction

from ..engines.declaration import check
from ..engines.estimates import estimate
from ..engines.every_tape import COUNTING, scope, within
from ..engines.facts import Finding, breakable, limited
from ..engines.notation import show
from .mean_sizes import RATIOS, SEED_COUNTS
from .seeded_instances import SEEDS, hard


@check("lemma-6", "The first stage takes at most 10·n/s sets", constant=RATIOS, seeds=SEED_COUNTS)
def lemma_6(constant: Fraction = Fraction(10), seeds: int = SEEDS) -> Finding:
    facts = [
        within(
            case.name,
            next(case.stages()).mean_over_taken(lambda S, free: True),
            constant * len(case.system.element_ids) / case.params.s,
            len(case.system.set_ids),
        )
        for case in COUNTING
    ]
    for family in hard():
        runs = family.traces(family.params, 1, seeds)
        size = estimate([sum(len(step.taken) for step in run if step.stage == 1) for run in runs])
        bound = float(constant * len(family.system.element_ids) / family.params.s)
        fact = size.below(f"the larger {family.name}: {size} ≤ {bound:g}", bound)
        facts.append(limited(fact, bound, len(family.system.set_ids)))
    return Finding(
        f"Algorithm 1's first stage takes at most {show(constant)}·n/s sets in expectation.",
        f"{scope(COUNTING)}, and over {seeds} seeds of {len(hard())} larger ones.",
        breakable(facts),
    )


@check("lemma-7", "E[X_e] ≤ 5 in the first stage", bound=RATIOS)
def lemma_7(bound: Fraction = Fraction(5)) -> Finding:
    means = {case: next(case.stages()).largest_mean_x() for case in COUNTING}
    return Finding(
        f"In Algorithm 1's first stage, E[X_e] ≤ {show(bound)} for every element e.",
        f"{scope(COUNTING)}; the largest is {float(max(means.values())):.4f}.",
        breakable([within(c.name, x, bound, c.system.max_frequency) for c, x in means.items()]),
        data={"largest": {case.name: str(mean) for case, mean in means.items()}},
    )
