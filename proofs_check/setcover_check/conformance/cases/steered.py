"""Seeded cases whose coins are anything but typical.

A set's coins follow from its id, so trying ids until the coins suit gives a candidate that
computes its own tape the rare runs that only an explicit tape would otherwise reach.
"""

from collections.abc import Iterator
from functools import partial
from itertools import count, islice
from random import Random

from setcover_lca import Params, SeededTape

from ...cases import Case
from ...phases import phase_length
from ..protocol import NUMBER_LIMIT
from .random_sets import hubs_of, tight_params, with_ids
from .relatives import random_seed

_IDS = 2**20
_BATCH = 2**13  # words undone at once, of which about four give an id below 2^53
_RAREST = 4  # heads is demanded only of coins whose chance is at least 2^-4


def on_a_cap(rng: Random, tape: SeededTape, algorithm: int) -> Case:
    """An element in about as many sets as a cap, all silent until they are candidates together."""
    Lt, element_cap = (
        rng.choice([rng.randint(2, 10), rng.randint(2, 27)]),
        rng.choice([1, 1, 1, 2, 3]),
    )
    power = rng.choice([0, 1, 1, 2, 2, 3, 3, 4])
    if algorithm == 3:
        power = phase_length(Lt) - rng.choice([0, 0, 1])
    degree = max(2, min(64, element_cap << power) + rng.choice([-1, 0, 0, 0, 1]))
    k = rng.randint(max(1, Lt - _RAREST), Lt)
    if rng.random() < 0.015:
        degree, k = 256, Lt
    sets = with_ids(rng, hubs_of(rng, degree) if rng.random() < 0.6 else [[0]] * degree)
    tight = tight_params(sets)
    params = Params(tight.s, max(tight.t, 1 << Lt), element_cap=element_cap)
    k += params.iterations - Lt
    size = len(rng.choice(list(sets.values())))
    stage = max(1, params.stages - max(0, size.bit_length() - 1))
    silent = range(max(1, k - 8), rng.choice([k, k, k - 1, k - 2]))
    eagerness, steered = rng.choice([1, 1, 0.5]), dict[int, list[int]]()
    for elements in sets.values():
        eager = rng.random() < eagerness
        while (
            (S := rng.randrange(_IDS)) in steered
            or (eager and not tape.candidate(params, stage, k, S))
            or any(tape.candidate(params, stage, j, S) for j in reversed(silent))
        ):
            pass
        steered[S] = elements
    return Case(steered, params, tape, algorithm)


def star(rng: Random, degree: int, params: Params, algorithm: int, scout_at: int) -> Case:
    """No set is a candidate before Lt but the last, which is taken unless the guard fires.

    Without that scout, which 0 asks for, a later guard makes up for a missing earlier one.
    """
    tape, ids, early = random_seed(rng), count(), range(params.iterations - 1, 0, -1)
    coin = partial(tape.candidate, params, params.stages)

    def heads_only_at(wanted: int) -> Iterator[int]:
        return (S for S in ids if all(coin(k, S) == (k == wanted) for k in early))

    members = [*islice(heads_only_at(0), degree - 1), next(heads_only_at(scout_at))]
    return Case({S: [0] for S in members}, params, tape, algorithm)


def _ids_with_word_below(rng: Random, state: int, bound: int) -> Iterator[int]:
    """Ids x with next(state, x) < bound, however rare: every step of `next` can be undone."""
    import numpy as np

    def over(factor: int) -> "np.uint64":
        return np.uint64(pow(factor, -1, 2**64))

    while True:
        z = np.arange(_BATCH, dtype=np.uint64) + np.uint64(rng.randrange(bound - _BATCH))
        for shift, factor in ((31, 0x94D049BB133111EB), (27, 0xBF58476D1CE4E5B9), (30, 1)):
            z = (z ^ z >> np.uint64(shift) ^ z >> np.uint64(2 * shift)) * over(factor)
        x = (z - np.uint64(state)) * over(0x9E3779B97F4A7C15) - np.uint64(1)
        # Callers put small ids below these, and others just beside them.
        yield from (int(found) for found in x[x < np.uint64(NUMBER_LIMIT - _IDS)] if found > _IDS)


def first_heads(rng: Random, tape: SeededTape, params: Params, i: int, k: int) -> Iterator[int]:
    """Sets that are candidates in iteration k of stage i, and in no earlier one of that stage."""
    heads = _ids_with_word_below(rng, tape.word(1, i, k), 2 ** (64 + k - params.iterations))
    earlier = range(k - 1, 0, -1)
    return (S for S in heads if not any(tape.candidate(params, i, j, S) for j in earlier))


def sampled_for(rng: Random, tape: SeededTape, params: Params, i: int, S: int) -> Iterator[int]:
    """Elements that would be in B_i(S)."""
    bound = min(2**64, (params.effective_sample << 64) // params.theta(i))
    return _ids_with_word_below(rng, tape.word(2, i, S), bound)
