"""The declared bounds, the three constants, and what follows from them."""

from dataclasses import dataclass
from functools import cached_property

from .errors import integer


@dataclass(frozen=True)
class Params:
    """`s` bounds the size of a set and `t` the sets of an element; both may be loose.

    A constant left at None has the paper's value. The `effective_` properties give the
    value in force, so `dataclasses.replace(params, s=...)` recomputes the defaults.
    """

    s: int
    t: int
    sample: int | None = None
    set_cap: int | None = None
    element_cap: int | None = None

    def __post_init__(self) -> None:
        for name in ("s", "t", "sample", "set_cap", "element_cap"):
            if name in ("s", "t") or getattr(self, name) is not None:
                object.__setattr__(self, name, integer(getattr(self, name), name, 1, None))

    @cached_property
    def stages(self) -> int:
        """Ls, the paper's log s."""
        return max(1, (self.s - 1).bit_length())

    @cached_property
    def iterations(self) -> int:
        """Lt, the paper's log t."""
        return max(1, (self.t - 1).bit_length())

    @cached_property
    def effective_sample(self) -> int:
        return self.sample or (self.stages * self.iterations) ** 10

    @cached_property
    def effective_set_cap(self) -> int:
        return self.set_cap or (self.stages * self.iterations) ** 20

    @cached_property
    def effective_element_cap(self) -> int:
        return self.element_cap or (self.stages * self.iterations) ** 20

    def theta(self, stage: int) -> int:
        """θ(i), the paper's s / 2^i."""
        return 1 << (self.stages - stage)
