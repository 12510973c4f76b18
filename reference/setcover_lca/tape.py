"""The only source of randomness: lines 3-5 of Algorithm 2, one coin at a time."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

from .errors import InvalidArgumentError, integer
from .instance import sorted_ids
from .params import Params

MASK = 2**64 - 1


class Tape(Protocol):
    """Fixed answers to two questions. A coin of probability 1 is true and is never asked."""

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int, /) -> bool:
        """Is S in 𝒮_{i,k}? Its probability is 2^k / 2^Lt."""

    def sampled(self, params: Params, stage: int, set_id: int, element: int, /) -> bool:
        """Is e in B_i(S)? Its probability is min(1, sample / θ(i))."""


def _next(state: int, x: int) -> int:
    """Output x + 1 of SplitMix64 seeded with `state`."""
    z = (state + (x + 1) * 0x9E3779B97F4A7C15) & MASK
    z = ((z ^ z >> 30) * 0xBF58476D1CE4E5B9) & MASK
    z = ((z ^ z >> 27) * 0x94D049BB133111EB) & MASK
    return z ^ z >> 31


@lru_cache(maxsize=1024)
def _prefix(seed: int, question: int, stage: int, x: int) -> int:
    """word(seed; question, stage, x), which many coins share."""
    return _next(_next(_next(seed, question), stage), x)


@dataclass(frozen=True)
class SeededTape:
    """Every coin from one seed in [0, 2^64)."""

    seed: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "seed", integer(self.seed, "seed"))

    def word(self, *path: int) -> int:
        """word(seed; x1, …, xn): the 64 bits behind a coin."""
        state = self.seed
        for x in path:
            state = _next(state, integer(x, "a word's argument"))
        return state

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        word = _next(_prefix(self.seed, 1, stage, iteration), set_id)
        return word << params.iterations < 1 << (iteration + 64)

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        word = _next(_prefix(self.seed, 2, stage, set_id), element)
        return word * params.theta(stage) < params.effective_sample << 64


def _triples(coins: Iterable[tuple[int, int, int]]) -> frozenset[tuple[int, int, int]]:
    listed = list(coins)
    for coin in listed:
        if not isinstance(coin, tuple | list) or len(coin) != 3:
            raise InvalidArgumentError(f"a coin is named by three integers, not by {coin!r}")
        sorted_ids(coin, "coin index")
    return frozenset((a, b, c) for a, b, c in listed)


class ExplicitTape:
    """The coins that are true, listed: (stage, iteration, set) and (stage, set, element)."""

    def __init__(
        self,
        candidates: Iterable[tuple[int, int, int]] = (),
        samples: Iterable[tuple[int, int, int]] = (),
    ) -> None:
        self.candidates = _triples(candidates)
        self.samples = _triples(samples)

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        return iteration == params.iterations or (stage, iteration, set_id) in self.candidates

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        certain = params.effective_sample >= params.theta(stage)
        return certain or (stage, set_id, element) in self.samples

    def __repr__(self) -> str:
        return f"ExplicitTape({sorted(self.candidates)}, {sorted(self.samples)})"
