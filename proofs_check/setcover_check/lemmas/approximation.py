"""Theorems 5, 12, 23 and 27: the constants, and mean cover sizes against the LP optimum."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import product

from sympy import Expr, Integer, Rational, symbols

from setcover_lca import Params, SeededTape, SetSystem, cover, trace

from ..branches import BRANCHES_OF, count_branches
from ..claims import Json
from ..instances import RandomInstance, greedy_cover, lp_lower_bound
from .findings import Fact, Finding, observed, reached
from .induction import PAPER_CONSTANT, SHARP_HIGH
from .provers import implies
from .runs import CONFIDENCE, estimate, free_before

SEEDS = range(30)
SHARP_RATIO, NORMAL_RATIO = Rational("5.13"), Rational("42.5")

OPT, Ls, n, m, s, t, theta = symbols("OPT Ls n m s t theta", positive=True)
n_i, taken, big, small, total = symbols("n_i taken big small total", nonnegative=True)


@dataclass(frozen=True)
class Family:
    name: str
    system: SetSystem
    params: Params
    optimum: Fraction
    greedy: int


def greedy_trap(blocks: int, copies: int) -> SetSystem:
    """Two rows cover everything, but greedy takes the blocks of 2, 4, 8, … elements."""
    end = 2 ** (blocks + 1)
    parts = [range(2**j, 2 ** (j + 1)) for j in range(1, blocks + 1)] * copies
    return SetSystem(dict(enumerate([*parts, range(2, end, 2), range(3, end, 2)])))


@cache
def families() -> list[Family]:
    wide = RandomInstance(160, 16, 12, seed=3)
    systems = {
        "regular": RandomInstance(160, 8, 8, seed=1).to_system(),
        "dense": RandomInstance(24, 4, 64, seed=2).to_system(),
        "uneven": SetSystem({S: wide.elements(S)[: 1 + S % 16] for S in range(wide.set_count)}),
        "greedy trap": greedy_trap(6, 7),
    }
    return [
        Family(
            name,
            system,
            Params(system.max_set_size, system.max_frequency),
            lp_lower_bound(system),
            len(greedy_cover(system)),
        )
        for name, system in systems.items()
    ]


def mean_sizes(algorithm: int, ratio: float = float(SHARP_RATIO)) -> Finding:
    facts: list[Fact] = []
    rows: list[Json] = []
    acted, worst = Counter[str](), 0.0
    for family, is_small in product(families(), [False, True][: 1 + (algorithm > 1)]):
        system, params = family.system, family.params
        if is_small:
            params = replace(params, sample=2, set_cap=6, element_cap=1 if algorithm == 3 else 2)
            for tape in map(SeededTape, SEEDS[:3]):
                steps = trace(system, params, tape, algorithm)
                acted.update(count_branches(system, params, tape, algorithm, steps))
        size = estimate([len(cover(system, params, SeededTape(z), algorithm)) for z in SEEDS])
        optimum, constants = float(family.optimum), "small" if is_small else "paper's"
        bound = ratio * params.stages * optimum
        worst = max(worst, (size.mean + size.margin) / (params.stages * optimum))
        text = (
            f"{family.name}, {constants} constants: {size} ≤ {bound:.1f} (s = {params.s}, "
            f"t = {params.t}, OPT = {optimum:.2f}, greedy {family.greedy})"
        )
        facts.append(size.below(text, bound))
        numbers = {"lp": optimum, "greedy": family.greedy, "bound": bound, **size._asdict()}
        rows.append({"family": family.name, "constants": constants, **numbers})
    facts += [reached(f"{b} acted {acted[b]} times", acted[b] > 0) for b in BRANCHES_OF[algorithm]]
    also_small = ", with the paper's constants and with small ones" if algorithm > 1 else ""
    return Finding(
        f"On {len(families())} generated instances, Algorithm {algorithm}'s mean cover size is "
        f"at most {ratio}·Ls·OPT{also_small}.",
        f"Over {len(SEEDS)} seeds each, no {CONFIDENCE:.0%} interval reaches above "
        f"{worst:.2f}·Ls·OPT.",
        facts,
        data={"means": rows},
    )


def equation_1(size: Callable[[Params, int], int] = lambda p, i: 2 * p.theta(i)) -> Finding:
    """If no set has over s_i free elements, 1/s_i on each solves the dual of both LPs."""
    facts, later = [], 0
    for family in families():
        system, params = family.system, family.params
        fits, whole = True, float(family.optimum)
        for seed in SEEDS[:5]:
            starts = free_before(system, trace(system, params, SeededTape(seed), 1))
            for i in range(1, params.stages + 1):
                free = starts[i, 1]
                rest = SetSystem({S: free.intersection(system.elements(S)) for S in system.set_ids})
                fits &= rest.max_set_size <= size(params, i)
                later += i > 1 and bool(free)
                if free and seed == 0:
                    share, optimum = len(free) / size(params, i), float(lp_lower_bound(rest))
                    text = f"{family.name}, stage {i}: {share:.2f} ≤ {optimum:.2f} ≤ {whole:.2f}"
                    facts.append(observed(text, share - 1e-6 <= optimum <= whole + 1e-6))
        facts.append(observed(f"{family.name}: no set ever has over s_i free elements", fits))
    return Finding(
        "n_i/s_i ≤ OPT_i ≤ OPT at the start of each stage of Algorithm 1, with s_i = 2·θ(i).",
        "On generated instances: set sizes exactly, and the LP optima to within 10⁻⁶.",
        [*facts, reached(f"{later} later stages began with free elements", later > 0)],
    )


def theorem_5_constant(paper: int = 10, sharp: Expr = SHARP_RATIO) -> Finding:
    def chain(bound: Expr, ratio: Expr) -> list[Fact]:
        counted = theta * taken <= bound * n_i
        name = f"E[X_e] ≤ {float(bound):g}"
        return [
            implies(
                f"{name}: the first stage takes at most {float(ratio):g}·n/s sets",
                [counted, n_i <= n, s <= 2 * theta],
                taken <= ratio * n / s,
            ),
            implies(
                f"{name}: Ls stages take at most {float(ratio):g}·Ls·OPT sets",
                [counted, n_i <= 2 * theta * OPT, total <= Ls * taken],
                total <= ratio * Ls * OPT,
            ),
        ]

    return Finding(
        "If θ(i)·E|sets of stage i| ≤ K·n_i and equation (1) holds, then E|cover| ≤ "
        f"{paper}·Ls·OPT for the paper's K = 5, and ≤ {float(sharp)}·Ls·OPT for K = "
        f"{float(SHARP_HIGH)}.",
        "The arithmetic of Lemma 6 and Theorem 5, for all real values, by z3.",
        [*chain(PAPER_CONSTANT, Integer(paper)), *chain(SHARP_HIGH, sharp)],
    )


def lemma_19(ratio: Expr = NORMAL_RATIO) -> Finding:
    return Finding(
        "If θ(i)/2·E|normal_i| ≤ 5·E[n_i] (Lemma 18), n_i ≤ 4·θ(i)·OPT + s·|big_i|, n ≤ s·OPT "
        f"and Lemma 17 holds, then E|normal_i| ≤ {float(ratio)}·OPT for s, t ≥ 2.",
        "The arithmetic, for all real values, by z3.",
        [
            implies(
                f"E|normal_i| ≤ {float(ratio)}·OPT",
                [
                    theta / 2 * taken <= PAPER_CONSTANT * n_i,
                    n_i <= 4 * theta * OPT + s * big,
                    big * t * s**3 <= n,
                    *(n <= s * OPT, s >= 2, t >= 2, theta >= 1),
                ],
                taken <= ratio * OPT,
            )
        ],
    )


def theorem_12_constant(ratio: int = 44) -> Finding:
    return Finding(
        "If E|small| ≤ OPT (Lemma 15), Lemma 17 holds and E|normal_i| ≤ 42.5·OPT (Lemma 19), "
        f"then Algorithm 2 has E|cover| ≤ {ratio}·Ls·OPT for s, t ≥ 2.",
        "The arithmetic, for all real values with n ≤ s·OPT, by z3.",
        [
            implies(
                f"E|small| + Ls·(E|big_i| + E|normal_i|) ≤ {ratio}·Ls·OPT",
                [
                    *(small <= OPT, big * t * s**3 <= n, taken <= NORMAL_RATIO * OPT),
                    *(n <= s * OPT, s >= 2, t >= 2, Ls >= 1),
                ],
                small + Ls * (big + taken) <= ratio * Ls * OPT,
            )
        ],
    )


def coupled_constant(algorithm: int, ratio: int = 45) -> Finding:
    return Finding(
        f"If each of at most n·t sets differs from Algorithm 2 with probability at most 1/(st), "
        f"and theorem-12.constant holds, then Algorithm {algorithm} has E|cover| ≤ {ratio}·Ls·OPT.",
        "The arithmetic, for all real values with n ≤ s·OPT, by z3.",
        [
            implies(
                f"44·Ls·OPT + m/(st) ≤ {ratio}·Ls·OPT",
                [m <= n * t, n <= s * OPT, Ls >= 1],
                44 * Ls * OPT + m / (s * t) <= ratio * Ls * OPT,
            )
        ],
    )
