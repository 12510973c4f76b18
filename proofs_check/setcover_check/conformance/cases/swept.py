"""Cases that walk through sizes and bounds which random cases reach too seldom."""

from collections.abc import Iterator
from itertools import product
from random import Random

from setcover_lca import Params, SeededTape

from ...cases import Case
from ...phases import phase_length
from ..protocol import MAX_SETS
from .relatives import random_seed
from .steered import star


def crowds(rng: Random, algorithm: int, power: int, *, short: int = 0) -> Iterator[Case]:
    """For each guard, an element in 2^power - short sets, where the cap for k = Lt is 2^power."""
    degree, t = 2**power - short, 2**power
    if algorithm == 3:
        yield star(rng, degree, Params(1, t, element_cap=t >> phase_length(power)), 3, power)
    if algorithm == 4:
        yield star(rng, degree, Params(1, t, element_cap=1), 4, 1)
        yield star(rng, degree, Params(1, 2 * t * t, element_cap=1), 4, power + 2)


def large_instances(rng: Random, algorithm: int) -> Iterator[Case]:
    """Many sets, and then sets of many elements of which the last decides."""
    path = {S: [S, S + 1] for S in range(MAX_SETS)}
    yield Case(path, Params(2, 4, element_cap=2), random_seed(rng), algorithm)
    yield nested(rng, algorithm, MAX_SETS)
    # With t = 2 no coin is tossed. A count kept in a byte takes the first set for empty.
    block = list(range(256))
    yield Case(
        {0: block, 1: block[:127], 2: block[-127:]}, Params(256, 2), SeededTape(0), algorithm
    )


def nested(rng: Random, algorithm: int, size: int) -> Case:
    block = list(range(size))
    sets = {0: block[1:], 1: block, 2: block[:1], 3: block[-1:]}
    return Case(sets, Params(size, 3, set_cap=size), random_seed(rng), algorithm)


def default_constants(rng: Random, algorithm: int) -> Iterator[Case]:
    """The bounds at which the paper's constants are least, so that a wrong formula acts."""
    for stages, iterations in product(range(1, 54), range(1, 25)):
        if stages * iterations <= 24 or (iterations == 1 and stages % 4 == 1):
            s, t = min(2**stages, 2**53 - 1), 2**iterations
            spokes = {
                S: [0, *range(S * 8 + 1, S * 8 + min(s, 1 + S % 3))] for S in range(min(t, 8))
            }
            for set_cap in (None, 1) if iterations == 1 else (None,):
                yield Case(spokes, Params(s, t, None, set_cap), random_seed(rng), algorithm)


def default_caps(rng: Random, algorithm: int) -> Iterator[Case]:
    """Sets that wait until the very last iteration, so that a cap that is too low must fire."""
    for stages, iterations in product(range(1, 13), (2, 3, 4)):
        params = Params(2**stages, 2**iterations)
        yield star(rng, params.t, params, algorithm, 0)
