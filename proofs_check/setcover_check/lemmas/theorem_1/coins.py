"""The chances with which SeededTape makes a set a candidate, and samples an element."""

from dataclasses import dataclass
from fractions import Fraction
from inspect import unwrap
from operator import index
from types import FunctionType, SimpleNamespace
from typing import NoReturn, cast

from setcover_lca import SeededTape, tape

from ..engines.declaration import check
from ..engines.facts import Finding, exact, trusted
from ..engines.sharing import shared
from .stages import LOGS, LONGEST_LOG


class _Unknown:
    """Any value at all, so the code may only pass it on."""

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("the coin looks at a value that could be anything")

    __bool__ = __eq__ = __hash__ = _refuse


@dataclass(eq=False)
class _Coin(_Unknown):
    path: tuple[object, ...] | None
    chance: Fraction


@dataclass(eq=False)
class _Word(_Unknown):
    """`scale` times the uniform 64-bit word at `path`; without a path, times any `sample`."""

    path: tuple[object, ...] | None
    scale: int = 1

    def __mul__(self, factor: int) -> "_Word":
        return _Word(self.path, self.scale * index(factor))

    def __lshift__(self, bits: int) -> "_Word":
        return self * (1 << bits)

    def __lt__(self, limit: "int | _Word") -> _Coin:
        if isinstance(limit, int):
            return _Coin(self.path, min(Fraction(1), Fraction(-(-limit // self.scale), 2**64)))
        if self.path is None or limit.path is not None or limit.scale % self.scale:
            self._refuse()
        return _Coin((*self.path, "times sample"), Fraction(limit.scale, self.scale << 64))


def _chance(coin: str, params: object, *path: object) -> Fraction | None:
    """Runs the code of a coin for any seed and ids. Its arguments follow the first of `path`.

    None unless the coin is one comparison of the word at `path`, which no other coin uses.
    """
    names = {**vars(tape), "_next": lambda state, x: _Word((*state.path, x))}
    names["_prefix"] = FunctionType(unwrap(tape._prefix).__code__, names)
    toss = FunctionType(getattr(SeededTape, coin).__code__, names)
    try:
        found = toss(SimpleNamespace(seed=_Word(())), params, *path[1:4])
        return cast("Fraction", found.chance) if found.path == path else None
    except (TypeError, AttributeError):
        return None


def candidate_chance(Lt: int, k: int) -> Fraction | None:
    return _chance("candidate", SimpleNamespace(iterations=Lt), 1, _Unknown(), k, _Unknown())


def sample_chance(theta: int) -> Fraction | None:
    """For each unit of `sample`, until the coin is certain."""
    i = _Unknown()
    params = SimpleNamespace(theta=lambda j: theta if j is i else j, effective_sample=_Word(None))
    return _chance("sampled", params, 2, i, _Unknown(), _Unknown(), "times sample")


@check("theorem-1.coins", "The coins of a seed have the paper's probabilities")
@shared
def theorem_1_coins() -> Finding:
    chances = {
        f"Lt = {Lt}, k = {k}": (candidate_chance(Lt, k), Fraction(1 << k, 1 << Lt))
        for Lt in LOGS
        for k in range(1, Lt)
    } | {f"θ = 2^{j}": (sample_chance(1 << j), Fraction(1, 1 << j)) for j in range(LONGEST_LOG)}
    wrong = [f"it is {x} at {at}" for at, (x, right) in chances.items() if x not in (None, right)]
    where = wrong[0] if wrong else f"every Ls, Lt ≤ {LONGEST_LOG}"
    followed = all(x is not None for x, _ in chances.values())
    return Finding(
        "If SeededTape's words are uniform and independent, then its coins are independent, with "
        "probability 2^k/2^Lt for a candidate and min(1, sample/θ) for a sample, "
        f"for every s, t ≤ 2^{LONGEST_LOG}.",
        "Its own code, run on a word of unknown value. SplitMix64's words only look independent.",
        [exact(f"the share of words that give heads is the paper's ({where})", not wrong)],
        [
            exact("each coin is one comparison of a word of its own", followed),
            trusted("seeded-words"),
        ],
    )
