"""Params gives what the contracts take as given, at both ends of each range of s and t.

That it is the same in between, and for other constants, is on the trusted list.
"""

from collections.abc import Iterator
from itertools import product

from setcover_lca import Params

_CONSTANTS = {"sample": 10, "set_cap": 20, "element_cap": 20}


def faults(bits: int) -> Iterator[str]:
    ends = [(x, max(1, n)) for n in range(bits + 1) for x in (2**n // 2 + 1, 2**n)]
    for (s, Ls), (t, Lt) in product(ends, repeat=2):
        paper, where = Params(s, t), f"at s = {s} and t = {t}"
        if (paper.stages, paper.iterations) != (Ls, Lt):
            yield f"Ls or Lt is not the logarithm, rounded up, {where}"
        if any(paper.theta(i) != 1 << Ls - i for i in range(1, Ls + 1)):
            yield f"θ(i) is not 2^(Ls − i) {where}"
        for name, power in _CONSTANTS.items():
            given = Params(s, t, **{name: s * t})
            found = [getattr(x, f"effective_{name}") for x in (paper, given)]
            if found != [(Ls * Lt) ** power, s * t]:
                yield f"{name} is neither the value given nor the paper's {where}"
