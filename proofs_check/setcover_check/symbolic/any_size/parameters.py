"""Params gives what the contracts take as given, for every s and t in range.

That it keeps no state, and cannot tell these intervals from numbers, is on the trusted list.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from math import inf
from typing import NoReturn

from setcover_lca import Params

from ..core.source import UnsupportedError

_CONSTANTS = ("sample", "set_cap", "element_cap")


@dataclass(eq=False)
class _Any:
    """Any integer from `_low` to `_high`. It answers only what is the same for all of them."""

    _low: int
    _high: float

    def __sub__(self, other: int) -> "_Any":
        return _Any(self._low - other, self._high - other)

    def bit_length(self) -> int:
        if self._low < 0 or self._high >= 1 << self._low.bit_length():
            raise UnsupportedError("the code takes a length that is not the same for all values")
        return self._low.bit_length()

    def __bool__(self) -> bool:
        if self._low < 1:
            raise UnsupportedError("the code branches on a value that may be 0")
        return True

    def __eq__(self, other: object) -> NoReturn:
        raise UnsupportedError("the code compares a bound or a constant")


def _params(s_bits: int, t_bits: int, **given: _Any) -> Params:
    """For every s with ⌈log₂ s⌉ = `s_bits`, and t likewise. The constructor only checks them."""
    params = Params(1, 1)
    s, t = (_Any((1 << bits >> 1) + 1, 1 << bits) for bits in (s_bits, t_bits))
    vars(params).update(s=s, t=t, **given)
    return params


def faults(bits: int) -> Iterator[str]:
    some = {name: _Any(1, inf) for name in _CONSTANTS}
    choices = [dict(x) for n in range(4) for x in combinations(some.items(), n)]
    for s_bits, t_bits, given in product(range(bits + 1), range(bits + 1), choices):
        params, Ls, Lt = _params(s_bits, t_bits, **given), max(1, s_bits), max(1, t_bits)
        where = f"for s up to 2^{s_bits} and t up to 2^{t_bits}"
        ends = (
            []
            if given
            else [Params(2**s_bits // n + n - 1, 2**t_bits // n + n - 1) for n in (1, 2)]
        )
        if any((x.stages, x.iterations) != (Ls, Lt) for x in [params, *ends]):
            yield f"Ls or Lt is not the logarithm, rounded up, {where}"
        if any(params.theta(i) != 1 << Ls - i for i in range(1, Ls + 1)):
            yield f"θ(i) is not 2^(Ls − i) {where}"
        for name, power in zip(_CONSTANTS, (10, 20, 20), strict=True):
            value = getattr(params, f"effective_{name}")
            if value is not given[name] if name in given else value != (Ls * Lt) ** power:
                yield f"{name} is neither the value given nor the paper's {where}"
