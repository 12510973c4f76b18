"""For the extension `large`: beyond 16-bit indices, 8-bit steps and buffers of 1 MiB."""

from dataclasses import replace
from random import Random

from setcover_lca import Params

from ...cases import Case
from ..candidates.exchange import ASCENDING
from ..protocol import NUMBER_LIMIT
from .random_sets import tight_params
from .relatives import Aimed, random_seed
from .steered import first_heads

DEGREE = 8200  # beyond a fixed array of 8192


def partitions(rng: Random, size: int, params: Params, algorithm: int, first: int = 0) -> Aimed:
    """About `size` sets, which cut a row of elements into pieces t times, or twice if t is 4.

    Sets that one iteration takes overlap all along, and their ids lie far apart. So threads
    that share the sets meet at many elements. With t = 2 no coin counts.
    """
    layers, blocks = 2 if params.t <= 4 else params.t, []
    for _ in range(layers):
        start = 0
        while start < size * 7 // 4 // layers:
            blocks.append(list(range(start, start := start + rng.choice([1, 1, 2, 3]))))
    rng.shuffle(blocks)
    sets = dict(enumerate(blocks, first))
    return Aimed(sets, params, random_seed(rng), algorithm, tuple(sets)[:: size // 100])


def far_reaching(rng: Random, algorithm: int) -> Aimed:
    """One query that has to rule out 69,632 sets, and meets the one that decides last."""
    size, params, tape = 4096, Params(2**14, 32), random_seed(rng)
    eager = first_heads(rng, tape, params, 2, 1)
    target = next(S for S in eager if tape.candidate(params, 3, 1, S))
    sets = {S: [S % size] for S in range(17 * size)}
    sets[target] = list(range(size))
    sets[len(sets)] = [*range(size - 1), size]  # stands in for the target, in stage 2
    sets[len(sets)] = [size - 1, *range(size + 1, 3 * size)]  # taken in stage 1
    return Aimed(sets, params, tape, algorithm, (target,), ASCENDING)


def with_many_steps(rng: Random, case: Case) -> Case:
    """Bounds so loose that Ls·Lt is above 256, and at most 512."""
    iterations = rng.randint(max(10, case.params.iterations), max(32, case.params.iterations))
    stages = rng.choice([256 // iterations + 1, 512 // iterations])
    s = max(2**stages, tight_params(case.sets).s)
    return replace(case, params=replace(case.params, s=s, t=min(2**iterations, NUMBER_LIMIT - 1)))
