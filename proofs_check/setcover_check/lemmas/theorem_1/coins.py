"""The chance that SeededTape makes a set a candidate."""

from dataclasses import dataclass
from fractions import Fraction
from inspect import unwrap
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
    path: tuple[object, ...]
    chance: Fraction


@dataclass(eq=False)
class _Word(_Unknown):
    """`scale` times the uniform 64-bit word at `path`."""

    path: tuple[object, ...]
    scale: int = 1

    def __lshift__(self, bits: int) -> "_Word":
        return _Word(self.path, self.scale << bits)

    def __lt__(self, limit: int) -> _Coin:
        return _Coin(self.path, min(Fraction(1), Fraction(-(-limit // self.scale), 2**64)))


def _chance(iterations: int, k: int) -> Fraction | None:
    """Runs the code of SeededTape.candidate for any seed, stage, set, s and constants.

    None unless the coin is one comparison of a word that no other coin uses.
    """
    names = {**vars(tape), "_next": lambda state, x: _Word((*state.path, x))}
    names["_prefix"] = FunctionType(unwrap(tape._prefix).__code__, names)
    candidate = FunctionType(SeededTape.candidate.__code__, names)
    seeded, params = SimpleNamespace(seed=_Word(())), SimpleNamespace(iterations=iterations)
    stage, S = _Unknown(), _Unknown()
    try:
        coin = candidate(seeded, params, stage, k, S)
        return cast("Fraction", coin.chance) if coin.path == (1, stage, k, S) else None
    except (TypeError, AttributeError):
        return None


@check("theorem-1.coins", "A candidate's coin has probability 2^k/2^Lt")
@shared
def theorem_1_coins() -> Finding:
    chances = {(Lt, k): _chance(Lt, k) for Lt in LOGS for k in range(1, Lt)}
    wrong = [
        f"it is {chance} at Lt = {Lt}, k = {k}"
        for (Lt, k), chance in chances.items()
        if chance not in (None, Fraction(1 << k, 1 << Lt))
    ]
    where = wrong[0] if wrong else f"every k < Lt ≤ {LONGEST_LOG}"
    return Finding(
        "If SeededTape's words are uniform and independent, then its candidates' coins are "
        f"independent, with probability 2^k/2^Lt, for every t ≤ 2^{LONGEST_LOG}.",
        "Its own code, run on a word of unknown value. SplitMix64's words only look independent.",
        [exact(f"the share of words that give heads is 2^k/2^Lt ({where})", not wrong)],
        [
            exact("each coin is one comparison of a word of its own", None not in chances.values()),
            trusted("seeded-words"),
        ],
    )
