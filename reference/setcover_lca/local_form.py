"""The local computation algorithm (Definition 2) for Algorithms 1-4."""

from collections.abc import Callable
from functools import cache
from typing import TypeVar

from .errors import UnknownIdError, integer
from .instance import ElementId, Probes, SetId
from .oracles import Oracles, plan
from .params import Params
from .probing import View
from .tape import Tape

Answer = TypeVar("Answer")


class LocalCover:
    """Answers about the cover that `cover` would return, from the two probes alone.

    A query that needs more than `max_probes` distinct probes raises ProbeBudgetError.
    Queries share nothing unless `shared_cache` is set; then a query pays only for new
    probes, memory grows, and the object belongs to one thread.
    """

    def __init__(
        self,
        system: Probes,
        params: Params,
        tape: Tape,
        algorithm: int = 4,
        *,
        max_probes: int | None = None,
        shared_cache: bool = False,
    ) -> None:
        algorithm = integer(algorithm, "algorithm", 1, 4)
        budget = None if max_probes is None else integer(max_probes, "max_probes", 0, None)
        steps = list(plan(params, algorithm))

        def fresh() -> Oracles:
            return Oracles(View(system, params, budget), params, tape, algorithm, steps)

        self._oracles: Callable[[], Oracles] = cache(fresh) if shared_cache else fresh
        self.probes: int = 0  # made by the latest query

    def contains(self, set_id: int) -> bool:
        """Is this set in the cover?"""
        S = SetId(integer(set_id, "set id"))
        return self._ask(lambda oracles: oracles.in_cover(S))

    def covering_set(self, element: int) -> int:
        """The set of smallest id that is in the cover and contains this element."""
        e = ElementId(integer(element, "element id"))
        found = self._ask(lambda oracles: oracles.covering_set(e))
        if found is None:
            raise UnknownIdError(f"element {e} lies in no set")
        return found

    def _ask(self, question: Callable[[Oracles], Answer]) -> Answer:
        oracles = self._oracles()
        oracles.view.probes = 0
        try:
            return oracles.answer(lambda: question(oracles))
        finally:
            self.probes = oracles.view.probes
