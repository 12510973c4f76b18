"""The exact check of `KWiseTape`: its own code, over a field small enough to try every seed."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from math import ceil, prod
from operator import and_
from typing import NamedTuple

from setcover_lca import Params, Tape

from ..claims import Claim
from ..short_seed import KWiseTape

_PARAMS = Params(s=8, t=8, sample=1)
_KS = (1, 2, 3)


class SmallTape(KWiseTape):
    PRIME = 29  # room for three stages
    _IDS = 2


class Coin(NamedTuple):
    question: str  # the tape's method
    arguments: tuple[int, int, int]
    chance: Fraction  # the paper's

    def toss(self, tape: Tape) -> bool:
        return bool(getattr(tape, self.question)(_PARAMS, *self.arguments))


def coins() -> Iterator[Coin]:
    """Every coin of probability below 1, for the sets 0 and 1 and the elements 0 and 1."""
    for stage, set_id in product(range(1, _PARAMS.stages + 1), (0, 1)):
        for k in range(1, _PARAMS.iterations):
            yield Coin("candidate", (stage, k, set_id), Fraction(2**k, _PARAMS.t))
        for element in (0, 1) if stage < _PARAMS.stages else ():
            yield Coin("sampled", (stage, set_id, element), Fraction(1, _PARAMS.theta(stage)))


def dependences(k: int, most: int) -> Iterator[str]:
    """Groups of up to `most` coins that are not all true as often as independent ones would be.

    By inclusion and exclusion, these probabilities fix each group's joint distribution.
    """
    prime = SmallTape.PRIME
    tapes = [SmallTape(coefficients) for coefficients in product(range(prime), repeat=k)]
    true_on = {coin: int("".join("01"[coin.toss(t)] for t in tapes), 2) for coin in coins()}
    for size in range(1, most + 1):
        for group in combinations(true_on, size):
            found = Fraction(reduce(and_, map(true_on.__getitem__, group)).bit_count(), len(tapes))
            expected = prod(Fraction(ceil(coin.chance * prime), prime) for coin in group)
            if found != expected:
                names = " and ".join(f"{coin.question}{coin.arguments}" for coin in group)
                yield f"k = {k}: {names}: true with probability {found}, not {expected}"


def check_independence() -> Claim:
    from sympy import isprime

    faults = [] if isprime(KWiseTape.PRIME) else [f"the modulus {KWiseTape.PRIME} is not prime"]
    faults += [fault for k in _KS for fault in dependences(k, k)]
    prime = SmallTape.PRIME
    return Claim(
        "tape.independence",
        f"Over the field of {prime} elements and for k ≤ {max(_KS)}, any k coins of a k-wise tape "
        f"are independent, each with the paper's probability rounded up to {prime}ths.",
        "refuted" if faults else "checked",
        f"Counted over every polynomial, for the {len(list(coins()))} coins of two sets and two "
        "elements at s = t = 8 and sample 1. The tape in use differs only in its ids and its "
        "modulus, which is tested for primality. Its coefficients are not judged.",
        details=tuple(faults[:5]),
        data={"prime": prime, "k": list(_KS), "faults": len(faults)},
    )
