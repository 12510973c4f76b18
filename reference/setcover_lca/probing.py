"""A query's view of the instance: each probe made once, counted, and checked."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import cast

from .errors import InconsistentProbesError, ProbeBudgetError, UnknownIdError
from .instance import ElementId, Probes, SetId, check_bound, sorted_ids
from .params import Params


class Side:
    """The sets, or the elements, as far as they have been seen."""

    def __init__(self, kind: str, probe: Callable[[int], Sequence[int]], bound: int) -> None:
        self.kind, self.probe, self.bound = kind, probe, bound
        self.probed: dict[int, tuple[int, ...]] = {}
        self.named_by = defaultdict[int, list[int]](list)


class View:
    """Neighbours come ascending, so not even the number of probes depends on their order."""

    def __init__(self, system: Probes, params: Params, budget: int | None) -> None:
        self.set_side = Side("set", system.elements, params.s)
        self.element_side = Side("element", system.sets, params.t)
        self.budget, self.probes = budget, 0

    def elements(self, S: SetId) -> Sequence[ElementId]:
        return cast("Sequence[ElementId]", self.neighbours(S, self.set_side, self.element_side))

    def sets(self, e: ElementId) -> Sequence[SetId]:
        return cast("Sequence[SetId]", self.neighbours(e, self.element_side, self.set_side))

    def neighbours(self, node: int, side: Side, other: Side) -> tuple[int, ...]:
        if node in side.probed:
            return side.probed[node]
        if self.probes == self.budget:
            raise ProbeBudgetError(f"no answer within the budget of {self.budget} probes")
        self.probes += 1
        try:
            found = sorted_ids(side.probe(node), f"{other.kind} id")
        except UnknownIdError:
            if node not in side.named_by:
                raise
            found = ()  # an earlier probe named this id, so it is a contradiction
        check_bound(side.kind, node, len(found), side.bound)
        if one_sided := (other.probed.keys() & found) ^ set(side.named_by.get(node, ())):
            pair = f"{side.kind} {node} and of {other.kind} {min(one_sided)}"
            raise InconsistentProbesError(f"the probes of {pair} contradict each other")
        for neighbour in found:
            other.named_by[neighbour].append(node)
        side.probed[node] = found
        return found
