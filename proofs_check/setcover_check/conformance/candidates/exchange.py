"""One request, and the probes and coins that the checker serves during it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import sha256

from setcover_lca import ExplicitTape, Probes, SeededTape

from ...cases import Case
from ..failures import Breach, OverBudget, Undecided, shown
from ..protocol import ID_LIMIT

ASCENDING, DESCENDING = 0, 1  # any other order is a shuffle
REPEATING = 2**32  # added to an order, it makes lists repeat their ids
_COPIES = (1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 9)


@dataclass(frozen=True)
class Request:
    """A whole cover or, with `set_id`, one query. `huge` replaces the case's instance."""

    case: Case
    order: int
    set_id: int | None = None
    huge: Probes | None = None
    max_probes: int | None = None
    max_messages: int | None = None


def arranged(ids: Collection[int], order: int, owner: int = 0) -> list[int]:
    """The ids in the given order. Dropping one leaves the others' order, which helps shrinking."""
    if order in (ASCENDING, DESCENDING) or len(ids) < 2:
        return sorted(ids, reverse=order == DESCENDING)
    # The hash of a tuple of integers is the same in every process.
    return sorted(ids, key=lambda node: hash((node, owner, order, node)))


def listed(ids: Collection[int], order: int, owner: int) -> list[int]:
    """A list of neighbours as the candidate gets it."""
    repeating, order = order & REPEATING, order % REPEATING
    if not repeating:
        return arranged(ids, order, owner)
    copies = [
        (node, copy)
        for node in ids
        for copy in range(_COPIES[hash((node, order, owner)) % len(_COPIES)])
    ]
    if order in (ASCENDING, DESCENDING):
        copies.sort(reverse=order == DESCENDING)
    else:
        copies.sort(key=lambda pair: hash((pair, owner, order, pair)))
    return [node for node, _ in copies]


def number(value: object, name: str) -> int:
    if type(value) is not int or not 0 <= value < ID_LIMIT:
        raise Breach(f"{name} must be an integer from 0 to 2^64 - 1, not {shown(value)}")
    return value


@lru_cache(maxsize=1)
def _nominal_seed(tape: ExplicitTape) -> int:
    """Differs when the coins do, in case the candidate takes a seed to stand for its coins."""
    return int.from_bytes(sha256(repr(tape).encode()).digest()[:6], "big")


class Exchange:
    """The checker's side of one request: it serves probes and coins, within the rules."""

    def __init__(self, request: Request) -> None:
        self.request, self._case = request, request.case
        self._told = {"set": {request.set_id}, "element": set[int | None]()}
        self.probed: dict[str, dict[int, list[int]]] = {"set": {}, "element": {}}
        self.messages = 1
        self.sent: list[str] = []  # the lines that a program got
        self.chosen: frozenset[int] | None = None  # once it has answered
        self.steps: object = None  # if it gave any with its cover

    @property
    def seed(self) -> int:
        tape = self._case.tape
        return tape.seed if isinstance(tape, SeededTape) else _nominal_seed(tape)

    @property
    def probes(self) -> int:
        return len(self.probed["set"]) + len(self.probed["element"])

    def whole_instance(self) -> dict[int, list[int]]:
        sets, order = self._case.sets, self.request.order
        return {S: listed(set(sets[S]), order, S) for S in arranged(sets, order % REPEATING)}

    def elements(self, set_id: object, /) -> Sequence[int]:
        return self._probe("set", set_id, "element")

    def sets(self, element: object, /) -> Sequence[int]:
        return self._probe("element", element, "set")

    def _probe(self, kind: str, value: object, neighbours: str) -> Sequence[int]:
        node, probed, request = number(value, f"a probed {kind}"), self.probed[kind], self.request
        self._count()
        if node not in probed:
            if request.set_id is None:
                raise Breach("it probed during a cover request, which holds the whole instance")
            if node not in self._told[kind]:
                raise Breach(
                    f"it probed {kind} {node}, which it was never told about in this query"
                )
            if self.probes == request.max_probes:
                raise OverBudget(f"it had no answer after {self.probes:,} distinct probes")
            instance = request.huge or self._case.system
            ids = instance.elements(node) if kind == "set" else instance.sets(node)
            probed[node] = listed(ids, request.order, node)
            self._told[neighbours].update(ids)
        return list(probed[node])

    def _count(self) -> None:
        if self.messages == self.request.max_messages:
            raise Undecided(f"it had no answer after {self.messages:,} messages")
        self.messages += 1

    def candidate(self, stage: object, iteration: object, set_id: object) -> bool:
        self._count()
        params = self._case.params
        i = _step_number(stage, "stage", params.stages, "s", params.s)
        k = _step_number(iteration, "iteration", params.iterations, "t", params.t)
        return self._case.tape.candidate(params, i, k, number(set_id, "a coin's set"))

    def sampled(self, stage: object, set_id: object, element: object) -> bool:
        self._count()
        params = self._case.params
        S, e = number(set_id, "a coin's set"), number(element, "a coin's element")
        i = _step_number(stage, "stage", params.stages, "s", params.s)
        return self._case.tape.sampled(params, i, S, e)


def _step_number(value: object, what: str, last: int, name: str, bound: int) -> int:
    if not 1 <= (n := number(value, f"a coin's {what}")) <= last:
        raise Breach(
            f"it asked for a coin of {what} {n}, but with {name} = {bound} {what}s "
            f"run from 1 to {last}"
        )
    return n
