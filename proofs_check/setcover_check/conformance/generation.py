"""Random cases, built so that sampling, the guards and the clean-up decide the cover."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, astuple, replace
from random import Random

from setcover_lca import ExplicitTape, Params, SeededTape, SetSystem

from ..cases import Case
from .exchange import NUMBER_LIMIT
from .shapes import random_sets, tight_params
from .steering import dominoes, on_a_cap

MAX_ITERATIONS = {"cover": 512, "query": 128}  # Ls·Lt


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
    elif draw < 0.42:  # the paper's constants are multiples of 2^64
        stages, iterations = max(stages, rng.choice([8, 16])), max(iterations, rng.choice([8, 16]))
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


def random_seed(rng: Random) -> SeededTape:
    special = [0, 1, 2**31, 2**32, NUMBER_LIMIT - 1]
    return SeededTape(rng.choice(special) if rng.random() < 0.05 else rng.randrange(NUMBER_LIMIT))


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
        return dominoes(rng, random_seed(rng), algorithm)
    if draw < 0.25 and algorithm >= 3:
        case = on_a_cap(rng, random_seed(rng), algorithm)
    else:
        sets = random_sets(rng)
        params = random_params(rng, sets, MAX_ITERATIONS[mode])
        case = Case(sets, params, random_seed(rng), algorithm)
    if adversarial:
        return replace(case, tape=adversarial_tape(rng, case.system, case.params))
    return case


def relatives(rng: Random, case: Case, algorithms: Sequence[int]) -> Iterator[Case]:
    """Cases that differ from this one in one respect, which a cache's key may have left out."""
    params = case.params
    yield replace(case, tape=random_seed(rng))
    yield replace(case, algorithm=rng.choice(algorithms))
    for name in ("sample", "set_cap", "element_cap"):
        value = rng.choice([x for x in (None, 1, 2, 3) if x != getattr(params, name)])
        yield replace(case, params=Params(**{**asdict(params), name: value}))
    if (params.stages + 1) * (params.iterations + 1) <= MAX_ITERATIONS["query"]:
        yield replace(case, params=replace(params, s=min(2 * params.s, NUMBER_LIMIT - 1)))
        yield replace(case, params=replace(params, t=min(2 * params.t, NUMBER_LIMIT - 1)))
    contents = rng.sample(list(case.sets.values()), len(case.sets))
    yield replace(case, sets=dict(zip(case.sets, contents, strict=True)))
    yield replace(
        case, sets={S: [e for e in old if rng.random() < 0.7] for S, old in case.sets.items()}
    )


def edge_cases(algorithm: int) -> Iterator[Case]:
    """The smallest instances, with the extreme ids, seeds, bounds and constants."""
    top = NUMBER_LIMIT - 1
    instances: list[dict[int, list[int]]] = [
        {1: [1, 2], 2: [2, 3], 3: [3]},
        {},
        {0: []},
        {0: [0]},
        {0: [0], 1: [0]},
        {0: [], 1: [0, 1], 2: [0, 1], 3: [1]},
        {top: [top, 0], top - 1: [top], 0: [top - 1, top], 2**32: [0]},
        {S: [S] for S in range(3)},
    ]
    for sets in instances:
        s, t = astuple(tight_params(sets))[:2]
        for seed, params in [
            (7, Params(s, t)),
            (0, Params(s, t, 1, 1, 1)),
            (top, Params(s, t, top, top, top)),
            (0, Params(s + 2, t + 2, 1, None, 1)),
            (1, Params(top, t, 1)),
            (top, Params(s, top, element_cap=1)),
        ]:
            yield Case(sets, params, SeededTape(seed), algorithm)


def renumbered(case: Case) -> Case:
    """The same case with sets and elements numbered from 1, in their order."""
    sets = {S: n for n, S in enumerate(case.system.set_ids, 1)}
    elements = {e: n for n, e in enumerate(case.system.element_ids, 1)}
    tape = case.tape
    if isinstance(tape, ExplicitTape):
        tape = ExplicitTape(
            [(i, k, sets[S]) for i, k, S in tape.candidates if S in sets],
            [(i, sets[S], elements[e]) for i, S, e in tape.samples if S in sets and e in elements],
        )
    members = {sets[S]: [elements[e] for e in case.system.elements(S)] for S in sets}
    return replace(case, sets=members, tape=tape)


def without_constants(case: Case) -> Case:
    return replace(case, params=Params(case.params.s, case.params.t))
