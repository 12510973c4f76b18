"""Tiny instances with extreme bounds and constants, on which machine arithmetic fails."""

from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from setcover_lca import Params, SeededTape

from ...cases import Case
from ..protocol import NUMBER_LIMIT
from .random_sets import tight_params
from .relatives import copies, random_seed

LOGS = range(2, 54)
_ENDS = (31, 32, 63, 64)  # bits of the integer types


def power(log: int) -> int:
    """The largest bound with this logarithm."""
    return min(1 << log, NUMBER_LIMIT - 1)


def edge_cases(algorithm: int, top: int = NUMBER_LIMIT - 1) -> Iterator[Case]:
    """The smallest instances, with the extreme ids, seeds, bounds and constants."""
    most = NUMBER_LIMIT - 1  # of a bound or constant; `top` is for ids and seeds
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
        s, t = tight_params(sets).s, tight_params(sets).t
        for seed, params in [
            (7, Params(s, t)),
            (0, Params(s, t, 1, 1, 1)),
            (top, Params(s, t, most, most, most)),
            (0, Params(s + 2, t + 2, 1, None, 1)),
            (1, Params(most, t, 1)),
            (top, Params(s, most, element_cap=1)),
        ]:
            yield Case(sets, params, SeededTape(seed), algorithm)


def overflows(rng: Random, algorithm: int) -> Iterator[Case]:
    """Pairs take set 0's element a stage before it is large, unless a guard or sampling acts.

    None can here, but each does if a product of these numbers wraps to a small one. A
    `set_cap` of 3 keeps a candidate from leaving out the step.
    """

    def decoy(params: Params, pairs: int = 1) -> Case:
        sets = {0: [0]} | {S: [0, 1] for S in range(1, 1 + min(pairs, params.t - 1))}
        return Case(sets, params, random_seed(rng), algorithm)

    factors: dict[tuple[str, int], int] = {}  # of element_cap in the last iteration, with a t
    for t in map(power, LOGS):
        for step in Case({}, Params(1, t, element_cap=1), random_seed(rng), algorithm).trace():
            if factor := step.caps.get(Params(1, t).iterations):
                factors.setdefault((step.kind, factor), t)
    for ((_, factor), t), end in product(factors.items(), _ENDS):  # wraps to 0, or below
        if 4 <= (cap := 2**end // factor) < NUMBER_LIMIT:
            yield copies(decoy(Params(4, t, None, 3, cap)), 5)
    for t, factor, _ in product((4, 16), (2, 4), range(6) if factors else ()):  # to the factor
        yield copies(decoy(Params(4, t, element_cap=2**32 // factor + 1), factor), 5)
    names = ("s", "t", "sample", "set_cap", "element_cap")
    for pair, end in product(combinations(names, 2) if algorithm > 1 else (), _ENDS):
        total = end + ("s" in pair)  # θ(1) is s / 2
        log = rng.randint(max(3, total - 52), min(52, total - 3))
        values = {"s": 4, "t": 4, pair[0]: 1 << log, pair[1]: 1 << total - log}
        yield copies(decoy(Params(**values)), 2)
    for Ls, Lt, set_cap in product((2, 4, 8, 16, 32), (1, 2, 4, 8, 16, 32), (None, 3)):
        yield copies(decoy(Params(1 << Ls, 1 << Lt, set_cap=set_cap)), 5)  # the paper's wrap to 0


def first_stage(rng: Random, s: int, algorithm: int, share: int) -> Case:
    """Twins that the set guard takes in stage 1, each with chance 1 / share.

    With a stage too many the chance is halved, and with one too few it is doubled.
    """
    params = Params(s, 2, Params(s, 2).theta(1) // share, set_cap=1)
    return Case({0: [0], 1: [0]}, params, random_seed(rng), algorithm)


def powers_of_two(rng: Random, algorithm: int) -> Iterator[Case]:
    """On and just below each. Just above, the error is a chance too high: `distribution` has it."""
    for s in (s for log in LOGS for s in ((1 << log) - 1, power(log)) if algorithm >= 3):
        yield copies(first_stage(rng, s, algorithm, 1), 8)
