"""A candidate that is one or two Python functions."""

import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Protocol, TypeAlias, TypeVar

from setcover_lca import Params, Probes, Tape

from ..failures import Breach, Failure
from ..protocol import Greeting
from .candidate import Candidate
from .exchange import Exchange


class Coins(Tape, Protocol):
    """A tape that also knows its seed."""

    @property
    def seed(self) -> int: ...


Result = TypeVar("Result")
CoverFunction: TypeAlias = Callable[[dict[int, list[int]], Params, Coins, int], Iterable[int]]
QueryFunction: TypeAlias = Callable[[Probes, Params, Coins, int, int], bool]


def _plain(value: object) -> object:
    """numpy's integers and booleans as Python's."""
    if type(value) in (int, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    boolean = getattr(value, "dtype", None) == "bool" and getattr(value, "shape", None) == ()
    return bool(value) if boolean else value


class _Guarded:
    """The probes and coins that a function gets. A failure counts even if it is caught."""

    def __init__(self, exchange: Exchange) -> None:
        self._exchange, self.seed = exchange, exchange.seed
        self.failure: Failure | None = None

    def _noting(self, call: Callable[..., Result], *arguments: int) -> Result:
        try:
            return call(*map(_plain, arguments))
        except Failure as failure:
            self.failure = failure
            raise

    def elements(self, set_id: int) -> Sequence[int]:
        return self._noting(self._exchange.elements, set_id)

    def sets(self, element: int) -> Sequence[int]:
        return self._noting(self._exchange.sets, element)

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        return self._noting(self._exchange.candidate, stage, iteration, set_id)

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        return self._noting(self._exchange.sampled, stage, set_id, element)


class Functions(Candidate):
    def __init__(
        self,
        greeting: Greeting,
        cover: CoverFunction | None,
        query: QueryFunction | None,
        reset: Callable[[], None] | None,
    ) -> None:
        super().__init__()
        self._greeting, self._cover, self._query, self._reset = greeting, cover, query, reset
        self.restartable = reset is not None

    def greet(self) -> Greeting:
        return self._greeting

    def abort(self) -> None:
        super().abort()
        if self._reset:
            self._reset()

    def _respond(self, exchange: Exchange) -> object:
        guarded, self.log = _Guarded(exchange), []
        try:
            answer = self._call(exchange, guarded)
        except (Exception, SystemExit) as error:
            self.log = traceback.format_exc().splitlines()[-15:]
            raise guarded.failure or Breach(f"it raised {error!r}") from error
        if guarded.failure:
            raise guarded.failure
        return answer

    def _call(self, exchange: Exchange, guarded: _Guarded) -> object:
        case, set_id = exchange.request.case, exchange.request.set_id
        if set_id is not None:
            assert self._query
            return _plain(self._query(guarded, case.params, guarded, case.algorithm, set_id))
        assert self._cover
        chosen = self._cover(exchange.whole_instance(), case.params, guarded, case.algorithm)
        listed = isinstance(chosen, Iterable) and not isinstance(chosen, Mapping | str | bytes)
        return list(map(_plain, chosen)) if listed else chosen
