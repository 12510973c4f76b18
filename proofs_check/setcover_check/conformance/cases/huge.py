"""Instances of 2^50 elements, which are computed on demand."""

from collections.abc import Sequence
from random import Random

from setcover_lca import SeededTape

from ...instances import RandomInstance

ELEMENTS = 2**50


class Ring:
    """Blocks of `width` elements in a circle, each with `layers` sets that reach into the next.

    A block's first set holds the first element of both, so the instance is connected.
    """

    def __init__(self, width: int, layers: int, seed: int) -> None:
        self.width, self.layers, self.seed = width, layers, seed
        self.s, self.t, self.set_count = 2 * width, 2 * layers, ELEMENTS // width * layers

    def __repr__(self) -> str:
        return f"Ring(width={self.width}, layers={self.layers}, seed={self.seed})"

    def elements(self, set_id: int) -> Sequence[int]:
        block, layer = divmod(set_id, self.layers)
        bits = SeededTape(self.seed).word(set_id) | (1 | 1 << self.width) * (layer == 0)
        return [(block * self.width + j) % ELEMENTS for j in range(self.s) if bits >> j & 1]

    def sets(self, element: int) -> Sequence[int]:
        first = (element // self.width - 1) * self.layers
        near = (S % self.set_count for S in range(first, first + self.t))
        return [S for S in near if element in self.elements(S)]


def slowly_growing(rng: Random, done: int) -> Ring | RandomInstance:
    """Even a candidate that gathers a set's whole neighbourhood stays far below the budget."""
    if done % 3 == 2:
        return RandomInstance(ELEMENTS, *rng.choice([(2, 2), (3, 2), (2, 3)]), rng.randrange(1000))
    return Ring(rng.choice([1, 2, 4]), rng.randint(2, 4), rng.randrange(1000))
