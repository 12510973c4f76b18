"""Random cases, built so that sampling, the guards and the clean-up decide the cover."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from random import Random
from typing import TypeAlias

from setcover_lca import ExplicitTape, Params, SeededTape, SetSystem

from ..cases import Case
from .candidates import NUMBER_LIMIT

Family: TypeAlias = list[list[int]]
MAX_ITERATIONS = {"cover": 512, "query": 128}  # Ls·Lt


def _dense(rng: Random) -> Family:
    elements, density = rng.randint(2, 12), rng.uniform(0.15, 0.7)
    return [
        [e for e in range(elements) if rng.random() < density] for _ in range(rng.randint(2, 12))
    ]


def _uniform(rng: Random) -> Family:
    """Sets of about a threshold's size, which stop being large when they lose one element."""
    size = rng.choice([1, 2, 2, 2, 3, 4, 4, 8])
    elements = range(size + rng.randint(1, 2 * size + 3))
    return [rng.sample(elements, size + (rng.random() < 0.2)) for _ in range(rng.randint(3, 16))]


def _hubs(rng: Random, degree: int | None = None) -> Family:
    """A few elements in about as many sets as a cap allows, and others that tell the effect."""
    degree = degree or rng.choice([2, 3, 4, 4, 6, 8, 8, 8, 12, 16, 16]) + rng.choice([-1, 0, 0, 0])
    hubs, extra = rng.randint(1, 3), rng.choice([0, 1, 1, 1, 2, 3])
    others = range(hubs, hubs + max(2, extra, rng.choice([2, 4, degree, 3 * degree])))
    sets = degree + (hubs - 1) * rng.randint(0, degree // 2)
    family = [rng.sample(others, rng.choice([extra, extra, extra // 2])) for _ in range(sets)]
    for hub in range(hubs):
        for elements in rng.sample(family, rng.randint(degree // 2, degree) if hub else degree):
            elements.append(hub)
    return family + [rng.sample(others, rng.randint(1, 2)) for _ in range(rng.randint(0, 3))]


def _crowd(rng: Random) -> Family:
    """Only an element in many sets meets the guards of early iterations."""
    return _hubs(rng, rng.choice([24, 31, 32, 32, 48, 64, 64, 128, 260]))


def _chain(rng: Random) -> Family:
    """Overlapping intervals, along which one decision can travel far."""
    family, start, size = [], 0, rng.choice([2, 2, 3, 4, 4, 8])
    for _ in range(rng.randint(5, 24)):
        family.append(list(range(start, start + size)))
        start += rng.choice([size - 1, size - 1, size - 1, size // 2, 0])
    return family


def _staircase(rng: Random) -> Family:
    """A chain of sets of halving sizes: each stage decides the next."""
    family, start = [], 0
    for level in range(rng.randint(2, 5), -1, -1):
        size = 2**level + rng.choice([0, 0, 0, 1])
        for _ in range(rng.randint(1, 3)):
            family.append(list(range(start, start + size)))
            start += size - 1
    return family


def _wide(rng: Random) -> Family:
    """Large sets, for many stages and for samples of more than a few elements."""
    elements = range(rng.choice([16, 24, 40, 70, 70, 140, 300]))
    family = [rng.sample(elements, rng.randint(1, len(elements))) for _ in range(rng.randint(2, 6))]
    return family + [rng.sample(whole, (len(whole) + 1) // 2) for whole in family[:2]]


_SHAPES: Mapping[Callable[[Random], Family], int] = {
    _dense: 26,
    _uniform: 22,
    _hubs: 34,
    _crowd: 4,
    _chain: 6,
    _staircase: 4,
    _wide: 4,
}


def _ids(rng: Random, count: int) -> list[int]:
    style = rng.randrange(10)
    if style < 5:
        first = rng.choice([0, 0, 1, 7])
        return rng.sample(range(first, first + count), count)
    if style < 7:
        return rng.sample(range(count * rng.choice([3, 200, 30_000])), count)
    if style == 7:  # alike in their low bits
        return [(x // 2 << 32) + x % 2 for x in rng.sample(range(2 * count), count)]
    if style == 8:  # across the end of an integer type
        end = min(NUMBER_LIMIT, 2 ** rng.choice([16, 31, 32, 53, 53]) + count // 2)
        return rng.sample(range(end - count, end), count)
    return rng.sample(range(NUMBER_LIMIT), count)


def random_sets(rng: Random) -> dict[int, list[int]]:
    (shape,) = rng.choices(list(_SHAPES), list(_SHAPES.values()))
    family = shape(rng)
    if rng.random() < 0.15:
        family.append(rng.choice([[], *family[:2]]))
    used = sorted({e for elements in family for e in elements})
    names = dict(zip(used, _ids(rng, len(used)), strict=True))
    return {
        S: sorted(names[e] for e in elements)
        for S, elements in zip(_ids(rng, len(family)), family, strict=True)
    }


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


def random_params(rng: Random, system: SetSystem, max_iterations: int) -> Params:
    tight = Params(max(1, system.max_set_size), max(1, system.max_frequency))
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
    sets = random_sets(rng)
    system = SetSystem(sets)
    params = random_params(rng, system, MAX_ITERATIONS[mode])
    tape = adversarial_tape(rng, system, params) if adversarial else random_seed(rng)
    return Case(sets, params, tape, algorithm)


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
        system = SetSystem(sets)
        s, t = max(1, system.max_set_size), max(1, system.max_frequency)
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
