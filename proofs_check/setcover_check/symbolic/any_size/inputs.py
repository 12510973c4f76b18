"""An interpreter with any parameters and any tape, which offer only what the real ones do."""

from dataclasses import dataclass

from setcover_lca.errors import integer

from ..core.first_order.interpreter import Interpreter
from ..core.first_order.library import SAFE
from ..core.first_order.terms import ELEMENT, SET, Term, between
from ..core.first_order.values import Function, Items, Record, family, number
from ..core.source import UnsupportedError
from . import contracts as c

COINS = "asks only coins that exist and are uncertain"


@dataclass(frozen=True)
class RawId:
    """It may be NumPy's, whose arithmetic overflows. So only `integer` makes a number of it."""

    value: Term


def members(S: Term) -> Items:
    return family("tuple", ELEMENT, lambda e: c.contains(S, e))


def containing(e: Term) -> Items:
    return family("tuple", SET, lambda S: c.contains(S, e))


def same(found: object, wanted: object, what: str) -> None:
    if found is not wanted:
        raise UnsupportedError(f"the code passes on other {what} than it was given", "pass those")


class AnyInput(Interpreter):
    def __init__(self) -> None:
        super().__init__()
        self.params = Record(None, {"s": c.s, "t": c.t, "stages": c.Ls, "iterations": c.Lt})
        self.params.fields |= {"effective_sample": c.sample, "effective_set_cap": c.set_cap}
        self.params.fields["theta"] = Function(self._theta)
        coins = {"candidate": self._candidate, "sampled": self._sampled}
        self.tape = Record(None, {name: Function(coin) for name, coin in coins.items()})
        self.contracts[integer] = self._integer
        self._turns: dict[str, object] = {}

    def allow(self, what: str) -> None:
        self._turns[what] = self.current

    def once(self, what: str) -> None:
        """A stand-in is one object, or one call. So it serves once, and not inside a loop."""
        if self._turns.pop(what, None) is not self.current:
            raise UnsupportedError(
                f"the code {what} again, or elsewhere", "do that once, as before"
            )

    def _theta(self, i: object) -> Term:
        self.require(SAFE, between(1, number(i), c.Ls))
        return c.theta(number(i))

    def _candidate(self, params: object, *coin: object) -> Term:
        same(params, self.params, "parameters")
        i, k, S = map(number, coin)
        self.require(COINS, between(1, i, c.Ls) & between(1, k, c.Lt - 1) & c.is_set(S))
        return c.candidate_coin(i, k, S)

    def _sampled(self, params: object, *coin: object) -> Term:
        same(params, self.params, "parameters")
        i, S, e = map(number, coin)
        self.require(COINS, between(1, i, c.Ls) & (c.sample < c.theta(i)) & c.contains(S, e))
        return c.sample_coin(i, S, e)

    def _integer(self, value: object, name: object, least: object, most: object) -> Term:
        value = value.value if isinstance(value, RawId) else value
        self.require(SAFE, number(value) >= number(least))
        if most is not None:
            self.require(SAFE, number(value) <= number(most))
        return number(value)
