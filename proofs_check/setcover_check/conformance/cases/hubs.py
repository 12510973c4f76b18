"""An element, the hub, in hundreds or thousands of sets, of which the last listed decides."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from random import Random

from setcover_lca import Params

from ..candidates.exchange import ASCENDING, DESCENDING
from .relatives import Aimed, aimed, random_seed
from .steered import first_heads, star
from .swept import crowds

_HUB = 0


def _around(decider: int, others: int, order: int) -> range:
    """Ids that come before the decider in this order."""
    return (
        range(decider - others, decider)
        if order == ASCENDING
        else range(decider + 1, decider + 1 + others)
    )


def covered_early(
    rng: Random, degree: int, algorithm: int, order: int, *, k: int = 1, set_cap: int | None = None
) -> Aimed:
    """`degree` sets in all. The decider covers the hub in stage 1: in iteration k, or by the guard.

    So the targets, pairs with the hub, are never large, and their rivals are taken. Without the
    decider the first target is taken, and with a candidate's own coins some target mostly is.
    """
    params, tape = Params(8, degree, set_cap=set_cap), random_seed(rng)
    decider = next(first_heads(rng, tape, params, 1, k))
    targets = list(islice(first_heads(rng, tape, params, 2, 1), 2))
    sets = {S: [_HUB] for S in _around(decider, degree - 5, order)} | {decider: [_HUB, 1, 2, 3]}
    for n, target in enumerate(targets):
        sets |= {target: [_HUB, 4 + n], n: [4 + n, 6 + n]}
    return Aimed(sets, params, tape, algorithm, tuple(targets), order)


def covered_by_a_coin(rng: Random, degree: int, algorithm: int, order: int) -> Aimed:
    """In the last stage: the decider is a candidate one iteration before the target."""
    params, tape = Params(1, degree), random_seed(rng)
    decider, target = (next(first_heads(rng, tape, params, 1, k)) for k in (1, 2))
    others = (S for S in _around(decider, 2 * degree, order) if not tape.candidate(params, 1, 1, S))
    sets = {S: [_HUB] for S in (*islice(others, degree - 2), decider, target)}
    return Aimed(sets, params, tape, algorithm, (target,), order)


def guarded(rng: Random, algorithm: int, power: int) -> Iterator[Aimed]:
    """The hub pretends, in exactly as many sets as a cap, and then the clean-up sees to it."""
    for case in crowds(rng, algorithm, power):
        yield aimed(case, max(case.sets), order=ASCENDING)
    degree = 2**power + 6
    case = star(rng, degree, Params(2, degree, set_cap=3, element_cap=1), algorithm, 0)
    first, last = min(case.sets), max(case.sets)
    yield aimed(case, first, order=DESCENDING)  # the least id comes last
    # The last set is taken for another element, so the hub needs no clean-up.
    yield aimed(replace(case, sets={**case.sets, last: [_HUB, 1]}), first, order=ASCENDING)


def cleaned_up_late(rng: Random, size: int, algorithm: int) -> Aimed:
    """The reverse of a hub: the clean-up takes a large set for its last element alone."""
    params, tape = Params(size, 4, element_cap=1), random_seed(rng)
    late = (
        S for S in count() if not any(tape.candidate(params, i, 1, S) for i in (1, params.stages))
    )
    target, *others = islice(late, 4)
    block = list(range(1, size))
    sets = {S: [size] for S in others} | {target: [*block, size]}
    sets[next(first_heads(rng, tape, params, 1, 1))] = [0, *block]
    return Aimed(sets, params, tape, algorithm, order=ASCENDING)
