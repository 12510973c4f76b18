"""Ids that machine integers mistake: those of 64 bits, and twins.

Twins differ in one bit, or in a few, and have different fates. A key that drops that bit, or packs
something over it, takes one twin for the other.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import product
from random import Random

from setcover_lca import Params, SeededTape

from ...cases import Case
from ..candidates.exchange import ASCENDING
from ..protocol import ID_LIMIT
from .relatives import Aimed, random_seed, renamed

USUAL_BITS = (0, 8, 16, 20, 24, 31, 32, 40, 44, 48, 52)


def _base(rng: Random, bit: int, width: int) -> int:
    """An id without this bit: small, or so large that a float loses the low bits."""
    large = rng.getrandbits(width) | 1 << (width - 1)
    return (large if bit < 12 or rng.random() < 0.4 else rng.randrange(64)) & ~(1 << bit)


def twin_gadgets(rng: Random, algorithm: int, bit: int, width: int) -> Iterator[Case]:
    """Whichever twin is met first, taking the other for it changes an answer. No coin counts.

    Set A covers x in stage 1. Then Q = {x, y} is in the cover unless B covers y in stage 2.
    """
    base = _base(rng, bit, width)
    twins, plain = (base, base | 1 << bit), (100, 101)
    for step, rest in product((1, -1), ([], [113])):
        for (A, B), (x, y) in ((twins[::step], plain), (plain, twins[::step])):
            sets = {A: [x, 110, 111, 112], B: [y, *rest], 102: [x, y]}
            yield Aimed(sets, Params(8, 2), random_seed(rng), algorithm, order=ASCENDING)
    if algorithm >= 3:  # the clean-up has to tell which of two ids is less, by this bit alone
        low = base % 2**bit
        ids = (base - low + max(low, bit > 0), (base - low | 1 << bit) + max(low, 1) - 1)
        yield Case({S: [base] for S in ids}, Params(2, 2, None, 3, 1), random_seed(rng), algorithm)


def _twin_ids(rng: Random, count: int, bit: int, width: int) -> list[int]:
    """Each id at an even place is the twin of the next."""
    room = width - bit
    if count <= 2**room and rng.random() < 0.5:  # all of them agree in their other bits
        span = (count - 1).bit_length()
        base = _base(rng, bit, width) & ~((2**span - 1) << bit)
        return [base | n << bit for n in range(count)]
    # The pairs are consecutive, like the steps that a key may add to an id.
    base, below = _base(rng, bit, width) >> 12 << 12, 2**bit - 1
    firsts = [base & ~(1 << bit) ^ (n & below | (n & ~below) << 1) for n in range((count + 1) // 2)]
    return [first | high << bit for first in firsts for high in rng.sample((0, 1), 2)][:count]


def as_twins(rng: Random, case: Case, bit: int, width: int) -> Case:
    """The case renamed so that neighbours, which one query meets together, are twins."""
    system = case.system
    elements = list(dict.fromkeys(e for S in system.set_ids for e in system.elements(S)))
    sets = list(dict.fromkeys([*(S for e in elements for S in system.sets(e)), *system.set_ids]))
    names = [
        dict(zip(ids, _twin_ids(rng, len(ids), bit, width), strict=True))
        for ids in (sets, elements)
    ]
    return renamed(case, *names)


def tells_twins_apart(case: Case, bit: int) -> bool:
    """Are some twin sets taken, and some twin elements no longer free, at different steps?"""
    steps = case.trace()

    def parted(family: frozenset[int], among: Collection[int]) -> bool:
        return any(x ^ 1 << bit in among and x ^ 1 << bit not in family for x in family)

    return any(parted(step.taken, case.system.set_ids) for step in steps) and any(
        parted(step.free, case.system.element_ids) for step in steps
    )


def _wide_ids(rng: Random, count: int) -> list[int]:
    """For the extension `64-bit`."""
    if rng.random() < 0.5:  # across the end of a double's integers, or of an integer type
        end = min(ID_LIMIT, rng.choice([2**53, 2**63, 2**63, ID_LIMIT]) + (count + 1) // 2)
        return [end - n for n in rng.sample(range(1, count + 1), count)]
    found: dict[int, None] = {}
    while len(found) < count:
        found[rng.getrandbits(rng.choice([4, 62, 64, 64]))] = None
    return list(found)


def with_wide_seed(rng: Random, case: Case) -> Case:
    special = [2**53 + 1, 2**63 - 1, 2**63, 2**63 + 1, ID_LIMIT - 1]
    seed = rng.choice(special) if rng.random() < 0.3 else rng.getrandbits(64)
    return replace(case, tape=SeededTape(seed)) if isinstance(case.tape, SeededTape) else case


def with_wide_ids(rng: Random, case: Case) -> Case:
    kinds = case.system.set_ids, case.system.element_ids
    names = [dict(zip(ids, _wide_ids(rng, len(ids)), strict=True)) for ids in kinds]
    return with_wide_seed(rng, renamed(case, *names))
