"""Chains of dependence, with a link for each step of the run.

Each set shares an element with the next, and is a large candidate one step before it. So every
other set is taken, and the answer for the last depends on the first.
"""

from itertools import count, islice
from random import Random

from setcover_lca import Params

from ...cases import Case
from .relatives import Aimed, random_seed
from .steered import first_heads, sampled_for


def chain_of(rng: Random, params: Params, algorithm: int) -> Aimed:
    """For Lt ≥ 2. With `sample` 1 the sets are pairs, and otherwise they are filled up to θ."""
    tape, last = random_seed(rng), params.stages
    pairs = params.sample == 1 and algorithm > 1
    steps = [(i, k) for i in range(1, last) for k in range(1, params.iterations + 1)]
    steps = [*steps[rng.randrange(2) :], (last, 1)]  # of either parity
    fresh, sets = count(), dict[int, list[int]]()
    before: tuple[int, int] | None = None  # the previous set, and its stage

    def unseen(S: int, stages: int, e: int) -> bool:
        return not any(tape.sampled(params, i, S, e) for i in range(stages, 0, -1))

    for i, k in steps:
        # A set that has missed its step must not race the very last one.
        S = next(
            S
            for S in first_heads(rng, tape, params, i, k)
            if S not in sets and (i == last or not tape.candidate(params, last, 1, S))
        )
        links = sampled_for(rng, tape, params, i, S) if pairs else fresh
        link = next(
            e
            for e in links
            if not pairs or (unseen(S, i - 1, e) and (not before or unseen(*before, e)))
        )
        if before:
            sets[before[0]].append(link)
        sets[S] = [link, *islice(fresh, 0 if pairs else max(0, params.theta(i) - 2))]
        before = S, i
    return Aimed(sets, params, tape, algorithm, tuple(sets)[-2:])


def deepest(rng: Random, algorithm: int, *, constants: bool) -> Aimed:
    """128 steps with sampling. Without it, 125: more stages would need much larger sets."""
    if constants and algorithm > 1:
        return chain_of(rng, Params(2**32, 2**4, sample=1, element_cap=3), algorithm)
    return chain_of(rng, Params(2**5, 2**25), algorithm)


def staircase(rng: Random, algorithm: int, stages: int, *, skip: int) -> Case:
    """A link for each stage, which needs no coin to fall in any particular way."""
    params, sets, start = Params(2**stages, 2), {}, 0
    for i in range(1 + skip, stages + 1):
        sets[i] = list(range(start, start + params.theta(i)))
        start += params.theta(i) - 1
    return Case(sets, params, random_seed(rng), algorithm)
