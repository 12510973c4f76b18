"""Lemmas 15 to 19: the small, big and normal sets of a stage, which Theorem 12 adds up."""

from fractions import Fraction
from functools import partial

from sympy import Expr, Integer, Rational, symbols

from setcover_lca import Params, SetSystem

from ..engines.algebra import identity
from ..engines.declaration import Between, check
from ..engines.estimates import estimate
from ..engines.every_tape import SAMPLING, Tiny, scope, within
from ..engines.facts import Fact, Finding, breakable, limited
from ..engines.inequalities import arithmetic
from ..engines.notation import show
from ..engines.traces import degree, with_start
from ..section_3_base.lemma_11 import PAPER_CONSTANT
from ..section_3_base.mean_sizes import RATIOS, SEED_COUNTS
from ..section_3_base.seeded_instances import SEEDS, Family, hard
from .failure_bounds import holds_from_two

NORMAL_RATIO, GENERIC_RATIO = Rational("42.5"), Integer(44)

OPT, Ls, n, m, s, t, theta = symbols("OPT Ls n m s t θ", positive=True)
n_i, normal, big, small, total = symbols(
    "E[n_i] E|normal_i| E|big_i| E|small| E|cover|", nonnegative=True
)
# Lemma 17, and what holds of every instance that the paper considers.
GIVEN = (big <= n / (t * s**3), n <= s * OPT, s >= 2, t >= 2)


_ONE = Integer(1)


@check(
    "lemma-15",
    "Arithmetic: the small sets cost at most OPT",
    constant=Between(Fraction(1, 10**99), 3),
)
def lemma_15(constant: Expr = _ONE) -> Finding:
    return holds_from_two(15, constant)


# The bound can break only on a star, so one of them waits for the second stage.
LATE = (
    *SAMPLING,
    Tiny("late star", SetSystem({S: [0] for S in range(6)}), Params(4, 8), 2),
)


@check("lemma-16", "E[X_e] ≤ 5 in every stage of Algorithm 2", bound=RATIOS)
def lemma_16(bound: Fraction = Fraction(5)) -> Finding:
    means = {c: max(stage.largest_mean_x() for stage in c.stages()) for c in LATE}
    return Finding(
        f"In every stage of Algorithm 2, from every state at its start, E[X_e] ≤ {show(bound)}.",
        f"{scope(LATE)}; the largest is {float(max(means.values())):.4f}.",
        breakable([within(c.name, x, bound, c.system.max_frequency) for c, x in means.items()]),
    )


@check("lemma-17", "Arithmetic: few sets are big", power=Between(0, 1000))
def lemma_17(power: int = 3) -> Finding:
    rate, level, tail = 1 / (t * s**power), n / s ** (power - 1), 1 / (s * t)
    return holds_from_two(
        17,
        rate,
        f" Markov's inequality then gives Pr[|big_i| > {show(level)}] ≤ {show(tail)}.",
        identity(f"Markov's bound is {show(tail)}", n * rate / level, tail),
    )


@check(
    "lemma-18", "A stage takes at most 10·n_i/θ(i) normal sets", constant=RATIOS, seeds=SEED_COUNTS
)
def lemma_18(constant: Fraction = Fraction(10), seeds: int = SEEDS) -> Finding:
    return Finding(
        f"From every state, stage i of Algorithm 2 takes at most {show(constant)}·n_i/θ(i) normal "
        "sets in expectation.",
        f"{scope(SAMPLING)}, and over {seeds} seeds of {len(hard())} larger ones. The working is "
        "in units of n_i/θ(i).",
        breakable(
            [
                *(_on_every_tape(case, constant) for case in SAMPLING),
                *(_on_seeds(family, constant, seeds) for family in hard()),
            ]
        ),
    )


def _normal(system: SetSystem, theta: int, S: int, free: frozenset[int]) -> bool:
    return theta <= 2 * degree(system, S, free) <= 8 * theta


def _on_every_tape(case: Tiny, constant: Fraction) -> Fact:
    means, ceilings = [], []
    for stage in case.stages():
        theta = case.params.theta(stage.number)
        unit = Fraction(max(1, len(stage.free)), theta)
        means.append(stage.mean_over_taken(partial(_normal, case.system, theta)) / unit)
        fit = sum(2 * degree(case.system, S, stage.free) >= theta for S in case.system.set_ids)
        ceilings.append(fit / unit)
    return within(case.name, max(means), constant, max(ceilings))


def _on_seeds(family: Family, constant: Fraction, seeds: int) -> Fact:
    """The stage with the largest mean. Each run counts against its own n_i."""
    system, params = family.system, family.settings(2)["small"]
    values = {i: [0.0] * seeds for i in range(1, params.stages + 1)}
    ceiling = 0.0
    for seed, steps in enumerate(family.traces(params, 2, seeds)):
        units: dict[int, float] = {}
        for free, step in with_start(system, steps):
            theta = params.theta(step.stage)
            unit = units.setdefault(step.stage, max(1, len(free)) / theta)
            normal = partial(_normal, system, theta, free=free)
            values[step.stage][seed] += sum(map(normal, step.taken)) / unit
            if seed == 0:
                ceiling = max(ceiling, sum(map(normal, system.set_ids)) / unit)
    worst = max(map(estimate, values.values()), key=sum)
    fact = worst.below(f"the larger {family.name}: {worst} ≤ {show(constant)}", float(constant))
    return limited(fact, constant, ceiling)


@check("lemma-19", "Arithmetic: 42.5·OPT normal sets a stage", constant=RATIOS)
def lemma_19(constant: Expr = NORMAL_RATIO) -> Finding:
    return arithmetic(
        "In stage i of Algorithm 2",
        [
            normal <= 2 * PAPER_CONSTANT * n_i / theta,
            n_i <= 4 * theta * OPT + s * big,
            *GIVEN,
            theta >= 1,
        ],
        normal <= constant * OPT,
        "Lemma 18, duality and Lemma 17",
    )
