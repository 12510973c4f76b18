"""Stars: equal sets around one element, as many as it takes to fill some guard's cap.

Only the number of candidates in each iteration matters, so the chances are known for any Lt.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from random import Random

from setcover_lca import Params, SeededTape

from ...cases import Case
from .bounds import LOGS, power
from .relatives import aimed, random_seed
from .steered import first_heads
from .stored import Gadget

_WORK = 900  # sets times iterations
_RAREST = 44  # about 512 ids below 2^53 have heads at a chance of 2^-44


def stars(t: int, algorithm: int, most: int) -> Iterator[Case]:
    """For each guard step, the star that meets its caps on average, if it has at `most` sets."""
    params, tape = Params(1, t, element_cap=1), SeededTape(0)
    steps = Case({}, params, tape, algorithm).trace()
    degrees = (max(2, s.caps[k] << params.iterations - k) for s in steps for k in [*s.caps][-1:])
    for degree in dict.fromkeys(degrees):
        if degree <= min(t, most):
            yield aimed(Case({S: [0] for S in range(degree)}, params, tape, algorithm), 0, 1)


def every_depth(algorithm: int) -> Iterator[Case]:
    for log in LOGS:
        # At Lt = 24 and 48 the third and the fourth level of Algorithm 5 prune in a first half.
        yield from stars(power(log), algorithm, _WORK // log if log % 24 else 256)


def at_each_guard(rng: Random, algorithm: int, log: int) -> Iterator[Case]:
    """For an exact tape: a star that fills the step's first cap, however early that step comes.

    The element pretends, and one set is chosen. Without the step, the next iteration takes all.
    """
    params, tape = Params(1, power(log), element_cap=2), random_seed(rng)
    for step in Case({}, params, tape, algorithm).trace():
        for k in sorted(step.caps)[:1]:
            if step.caps[k] <= min(params.t, 64) and log - k <= _RAREST:
                eager, sets = first_heads(rng, tape, params, 1, k), dict[int, list[int]]()
                while len(sets) < step.caps[k]:
                    sets[next(eager)] = [0]
                yield Case(sets, params, tape, algorithm)


def _binomial(n: int, p: float, low: int, high: int) -> float:
    """P(low ≤ X < high)."""
    if high > n:
        return 1 - _binomial(n, p, 0, low) if low <= n else 0.0
    return sum(math.comb(n, x) * p**x * (1 - p) ** (n - x) for x in range(low, high))


def with_chances(star: Case, samples: int) -> Gadget:
    """Those of sets 0 and 1. If the element pretends, the clean-up takes set 0 alone."""
    n, chances, free = len(star.sets), defaultdict[frozenset[int], float](float), 1.0
    below = defaultdict[int, int](lambda: n + 1)  # bounds the candidates of k, while it is free
    for step in star.trace():
        for k in step.iterations:
            p = 0.5 ** (star.params.iterations - k)
            if not (so_far := _binomial(n, p, 0, below[k])):
                continue
            if step.kind == "iterate":
                for pair in map(frozenset[int], ([], [0], [1], [0, 1])):
                    coins = p ** len(pair) * (1 - p) ** (2 - len(pair))
                    others = _binomial(n - 2, p, int(not pair), below[k] - len(pair))
                    chances[pair] += free * coins * others / so_far
            below[k] = min(below[k], step.caps.get(k, 1))
            stays = _binomial(n, p, 0, below[k]) / so_far
            chances[frozenset([0])] += free * (1 - stays) * (step.kind != "iterate")
            free *= stays
    exact = {pair: Fraction(chance) for pair, chance in chances.items() if chance > 0}
    return Gadget(star, {pair: exact[pair] / sum(exact.values()) for pair in exact}, samples)
