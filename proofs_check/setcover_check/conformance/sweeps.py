"""Cases that walk through sizes and bounds which random cases reach too seldom."""

from collections.abc import Iterator
from functools import partial
from itertools import count, islice, product
from random import Random

from setcover_lca import Params

from ..cases import Case
from .generation import random_seed
from .readings import ceil_root
from .steering import dominoes_for

_LARGE = 1100  # beyond a fixed array of 1024


def crowds(rng: Random, algorithm: int, power: int, *, short: int = 0) -> Iterator[Case]:
    """For each guard, an element in 2^power - short sets, where the cap for k = Lt is 2^power."""
    degree, t = 2**power - short, 2**power
    if algorithm == 3:
        yield _star(rng, degree, Params(1, t, element_cap=t >> ceil_root(power)), 3, power)
    if algorithm == 4:
        yield _star(rng, degree, Params(1, t, element_cap=1), 4, 1)
        yield _star(rng, degree, Params(1, 2 * t * t, element_cap=1), 4, power + 2)


def _star(rng: Random, degree: int, params: Params, algorithm: int, scout_at: int) -> Case:
    """No set is a candidate before Lt but the last, which is taken unless the guard fires.

    Without that scout, which 0 asks for, a later guard makes up for a missing earlier one.
    """
    tape, ids, early = random_seed(rng), count(), range(params.iterations - 1, 0, -1)
    coin = partial(tape.candidate, params, params.stages)

    def heads_only_at(wanted: int) -> Iterator[int]:
        return (S for S in ids if all(coin(k, S) == (k == wanted) for k in early))

    members = [*islice(heads_only_at(0), degree - 1), next(heads_only_at(scout_at))]
    return Case({S: [0] for S in members}, params, tape, algorithm)


def large_instances(rng: Random, algorithm: int) -> Iterator[Case]:
    """Many sets, and then sets of many elements of which the last decides."""
    path = {S: [S, S + 1] for S in range(_LARGE)}
    yield Case(path, Params(2, 4, element_cap=2), random_seed(rng), algorithm)
    block = list(range(_LARGE))
    nested = {0: block[1:], 1: block, 2: block[:1], 3: block[-1:]}
    yield Case(nested, Params(_LARGE, 3, set_cap=_LARGE), random_seed(rng), algorithm)


def long_chains(rng: Random, algorithm: int) -> Iterator[Case]:
    """Answers that depend on a set up to eight sets away."""
    for iterations in (7, 8, 9):
        yield dominoes_for(rng, random_seed(rng), Params(4, 2**iterations), algorithm)


def many_probes(rng: Random, algorithm: int) -> Iterator[Case]:
    """Every query has to look at hundreds of sets, none of them large, before the last stage."""
    yield Case({S: [0] for S in range(300)}, Params(4, 300), random_seed(rng), algorithm)


def default_caps(rng: Random, algorithm: int) -> Iterator[Case]:
    """Sets that wait until the very last iteration, so that a cap that is too low must fire."""
    for stages, iterations in product(range(1, 13), (2, 3, 4)):
        params = Params(2**stages, 2**iterations)
        yield _star(rng, params.t, params, algorithm, 0)


def default_constants(rng: Random, algorithm: int) -> Iterator[Case]:
    """The bounds at which the paper's constants are least, so that a wrong formula acts."""
    for stages, iterations in product(range(1, 54), range(1, 25)):
        if stages * iterations <= 24 or (iterations == 1 and stages % 4 == 1):
            s, t = min(2**stages, 2**53 - 1), 2**iterations
            star = {S: [0, *range(S * 8 + 1, S * 8 + min(s, 1 + S % 3))] for S in range(min(t, 8))}
            for set_cap in (None, 1) if iterations == 1 else (None,):
                yield Case(star, Params(s, t, None, set_cap), random_seed(rng), algorithm)
