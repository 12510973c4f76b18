"""Mean cover sizes against the LP optimum, for Theorems 5, 12, 23 and 27."""

from collections import Counter
from fractions import Fraction

from sympy import Expr, Rational

from setcover_lca import SeededTape, cover, trace

from ...branches import BRANCHES_OF, count_branches
from ...cases import uncovered_elements
from ...claims import Json
from ..engines.declaration import Between, Check, check
from ..engines.estimates import CONFIDENCE, estimate
from ..engines.facts import Fact, Finding, breakable, limited, observed, reached
from ..engines.notation import show
from ..engines.sharing import shared
from .seeded_instances import SEEDS, crowd, generated, hard

SHARP_RATIO = Rational("5.13")
RATIOS, SEED_COUNTS = Between(Fraction(1, 100), 10**6), Between(10, 10_000)


def _branches(algorithm: int, seeds: int) -> list[Fact]:
    """Counted where the bound could break, and until each has acted."""
    acted, wanted = Counter[str](), BRANCHES_OF[algorithm]
    for tape in map(SeededTape, range(seeds)):
        if all(acted[branch] for branch in wanted):
            break
        for family in hard():
            run = family.system, family.settings(algorithm)["small"], tape, algorithm
            acted.update(count_branches(*run, trace(*run)))
    return [reached(f"{b} acted on the star or the umbrella", acted[b] > 0) for b in wanted]


def _mean_sizes(algorithm: int, ratio: Expr, seeds: int) -> Finding:
    facts: list[Fact] = []
    rows: list[Json] = []
    families, worst, invalid = [*generated(), *hard(), crowd()], 0.0, 0
    for family in families:
        system, optimum = family.system, float(family.optimum)
        for constants, params in family.settings(algorithm).items():
            tapes = map(SeededTape, range(seeds))
            covers = [cover(system, params, tape, algorithm) for tape in tapes]
            size = estimate([len(chosen) for chosen in covers])
            invalid += sum(bool(uncovered_elements(system, chosen)) for chosen in covers)
            bound, sets = float(ratio) * params.stages * optimum, len(system.set_ids)
            worst = max(worst, (size.mean + size.margin) / (params.stages * optimum))
            text = f"{family.name}, {constants} constants: {size} ≤ {bound:.1f}, of {sets} sets"
            facts.append(limited(size.below(text, bound), bound, sets))
            numbers = {"lp": optimum, "greedy": family.greedy, "bound": bound, "sets": sets}
            rows.append(
                {"family": family.name, "constants": constants, **numbers, **size._asdict()}
            )
    also_small = ", with the paper's constants and with small ones" if algorithm > 1 else ""
    return Finding(
        f"On {len(families)} instances, Algorithm {algorithm}'s mean cover size is "
        f"at most {show(ratio)}·Ls·OPT{also_small}.",
        f"Over {seeds} seeds each, no {CONFIDENCE:.0%} interval reaches above {worst:.2f}·Ls·OPT.",
        [
            *breakable(facts),
            observed(f"{invalid} outputs were no cover", not invalid),
            *_branches(algorithm, seeds),
        ],
        table=[
            f"{f.name}: s = {f.params.s}, t = {f.params.t}, OPT = {float(f.optimum):.4g}, "
            f"greedy takes {f.greedy}"
            for f in families
        ],
        data={"means": rows},
    )


def mean_size(id: str, algorithm: int) -> Check:
    @check(id, f"Algorithm {algorithm}'s mean cover size", ratio=RATIOS, seeds=SEED_COUNTS)
    @shared
    def theorem(ratio: Expr = SHARP_RATIO, seeds: int = SEEDS) -> Finding:
        return _mean_sizes(algorithm, ratio, seeds)

    return theorem
