"""Random cases, built so that sampling, the guards and the clean-up decide the cover."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from random import Random

from setcover_lca import ExplicitTape, Params, SetSystem

from ...cases import Case
from ..protocol import MAX_ITERATIONS, NUMBER_LIMIT
from .chains import chain_of
from .random_sets import random_sets, tight_params
from .relatives import random_seed
from .steered import on_a_cap


def _bound(rng: Random, least: int, log: int) -> int:
    """A bound whose logarithm rounds up to `log`: a power of two, one more, or in between."""
    low = max(least, 2 ** (log - 1) + 1 if log > 1 else 1)
    high = min(2**log, NUMBER_LIMIT - 1)
    return int(rng.choice([low, high, rng.randint(low, high)]))


def _constant(rng: Random, usual: Sequence[int | None], near: int) -> int | None:
    draw = rng.random()
    if draw < 0.03:  # wraps to something small in a narrow type, at once or when doubled
        return (1 << rng.choice([30, 31, 32, 32, 52])) + rng.choice([0, 0, 1])
    return rng.randint(1, max(1, near)) if draw < 0.2 else rng.choice(usual)


def random_params(rng: Random, sets: Mapping[int, Sequence[int]], max_iterations: int) -> Params:
    tight = tight_params(sets)
    stages, iterations, draw = tight.stages, tight.iterations, rng.random()
    if draw < 0.2:
        stages += rng.choice([0, 0, 1, 2])
        iterations += rng.choice([0, 1, 1, 2, 3])
    elif draw < 0.36:
        iterations = max(iterations, rng.randint(4, 18))
    elif draw < 0.38:
        iterations = max(iterations, rng.choice([25, 32, 33, 50, 53, rng.randint(19, 53)]))
    elif draw < 0.41:
        stages = max(stages, rng.choice([8, 16, 32, 33, 34, 50, 53, rng.randint(5, 53)]))
    if stages * iterations > max_iterations:
        stages, iterations = tight.stages, tight.iterations
    s, t = _bound(rng, tight.s, stages), _bound(rng, tight.t, iterations)
    if rng.random() < 0.05:
        return Params(s, t)
    return Params(
        s,
        t,
        _constant(rng, [None, None, None, 1, 1, 2, 2, 3], tight.s),
        _constant(rng, [None, None, None, None, None, 2, 3, 4, tight.s], tight.s + 1),
        _constant(rng, [None, 1, 1, 1, 1, 1, 2, 2, 2, 3], tight.t // 2),
    )


def adversarial_tape(rng: Random, system: SetSystem, params: Params) -> ExplicitTape:
    """Coins that no seed would give: silent until some iteration, then in bursts."""
    candidates, samples = [], []
    rates = rng.choice([[0.0], [1.0], [0.5], [0.2], [0.1, 0.3], [0, 0.15, 0.5, 1], [0, 0, 0.9]])
    sample_rate = rng.choice([0.0, 0.3, 0.6, 0.6, 0.9, 1.0])
    for i in range(1, params.stages + 1):
        # In a very loose bound's early stages, heads would end the run before it began.
        if params.theta(i) > 4 * system.max_set_size and rng.random() > 2 / params.stages:
            continue
        for k in range(rng.randint(1, params.iterations), params.iterations):
            rate = rng.choice(rates)
            candidates += [(i, k, S) for S in system.set_ids if rng.random() < rate]
        if params.effective_sample < params.theta(i):
            pairs = ((S, e) for S in system.set_ids for e in system.elements(S))
            samples += [(i, S, e) for S, e in pairs if rng.random() < sample_rate]
    return ExplicitTape(candidates, samples)


def random_case(rng: Random, algorithm: int, mode: str, *, adversarial: bool = False) -> Case:
    draw = rng.random()
    if draw < (0.06 if mode == "query" else 0.01):
        sampling = algorithm > 1 and rng.random() < 0.5
        s, log = (rng.choice([8, 16]), rng.randint(2, 3)) if sampling else (4, rng.randint(2, 9))
        return chain_of(rng, Params(s, 2**log, 1 if sampling else None), algorithm)
    if draw < 0.25 and algorithm >= 3:
        case = on_a_cap(rng, random_seed(rng), algorithm)
    else:
        sets = random_sets(rng)
        params = random_params(rng, sets, MAX_ITERATIONS[mode])
        case = Case(sets, params, random_seed(rng), algorithm)
    if adversarial:
        return replace(case, tape=adversarial_tape(rng, case.system, case.params))
    return case
