"""One real query with every call of an oracle recorded, and held against the recurrence."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from setcover_lca import Params, Probes, Tape
from setcover_lca.instance import ElementId, SetId
from setcover_lca.oracles import Oracles, plan
from setcover_lca.probing import Side, View

from ...recurrence import by_coins, chosen_cost, clean_up_cost, iterations_of, kept, recurrence


class Question(NamedTuple):
    oracle: str
    node: int
    r: int = 0
    stage: int = 0
    needed: int = 0

    def __str__(self) -> str:
        step = () if self.oracle in ("chosen", "in_cover") else (self.r,)
        arguments = (self.node, *filter(None, (self.stage, self.needed)), *step)
        return f"{self.oracle}({', '.join(map(str, arguments))})"


@dataclass
class Call:
    """`nodes` has a bit for each node that the answer rests on, whoever probed it first."""

    nodes: int = 0
    asked: set[Question] = field(default_factory=set)


class Reading(NamedTuple):
    """One number of one call, and the most that the derivation allows."""

    rule: str
    question: Question
    found: int
    allowed: int


SURVIVORS = "steps asked about a node that had dropped out"
SETS = "sets that a step adds, against n(r)"
ELEMENTS = "elements of a count that outlive the set guard"
FREE = "probes of free(e, r), against W at the step that e drops out"
COUNT = "probes of a count, against C at the step that it fails"
CHOSEN = "probes of chosen(S), against J"
CLEAN_UP = "probes of in_cover(S), against those of its dearest calls"
RULES = (SURVIVORS, SETS, ELEMENTS, FREE, COUNT, CHOSEN, CLEAN_UP)


class _View(View):
    def __init__(self, system: Probes, params: Params, open_calls: list[Call]) -> None:
        super().__init__(system, params, None)
        self.open_calls, self.bits = open_calls, dict[tuple[str, int], int]()

    def neighbours(self, node: int, side: Side, other: Side) -> tuple[int, ...]:
        self.open_calls[-1].nodes |= 1 << self.bits.setdefault((side.kind, node), len(self.bits))
        return super().neighbours(node, side, other)


class Recorded(Oracles):
    """The shipped oracles, unchanged but for the record."""

    def __init__(self, system: Probes, params: Params, tape: Tape, algorithm: int) -> None:
        self.calls: dict[Question, Call] = {}
        self.open_calls = [Call()]
        view = _View(system, params, self.open_calls)
        super().__init__(view, params, tape, algorithm, list(plan(params, algorithm)))

    def _record(self, question: Question, ask: Callable[[], bool]) -> bool:
        call = self.calls.setdefault(question, Call())
        self.open_calls.append(call)
        try:
            return ask()
        finally:
            self.open_calls.pop()
            self.open_calls[-1].nodes |= call.nodes
            self.open_calls[-1].asked.add(question)

    def holds(self, S: SetId, i: int, needed: int, r: int, /) -> bool:
        question = Question("holds", S, r, i, needed)
        return self._record(question, partial(super().holds, S, i, needed, r))

    def large(self, S: SetId, i: int, r: int) -> bool:
        return self._record(Question("large", S, r, i), partial(super().large, S, i, r))

    def joins(self, S: SetId, r: int, /) -> bool:
        return self._record(Question("joins", S, r), partial(super().joins, S, r))

    def hit(self, e: ElementId, r: int, /) -> bool:
        return self._record(Question("hit", e, r), partial(super().hit, e, r))

    def pretends(self, e: ElementId, r: int, /) -> bool:
        return self._record(Question("pretends", e, r), partial(super().pretends, e, r))

    def free(self, e: ElementId, r: int, /) -> bool:
        return self._record(Question("free", e, r), partial(super().free, e, r))

    def chosen(self, S: SetId, /) -> bool:
        return self._record(Question("chosen", S), partial(super().chosen, S))

    def in_cover(self, S: SetId, /) -> bool:
        return self._record(Question("in_cover", S), partial(super().in_cover, S))


class Ledger:
    """Reads a finished query's record. A second set of oracles says who was free or large."""

    def __init__(self, query: Recorded, system: Probes, algorithm: int) -> None:
        self.calls, self.params, self.steps = query.calls, query.params, query.steps
        self.bounds = list(recurrence(self.params, algorithm, 1))
        view, steps = View(system, self.params, None), list(self.steps.values())
        self.truth = Oracles(view, self.params, query.tape, algorithm, steps)
        self.truth.memo.update(query.memo)

    def _free(self, e: int, r: int) -> bool:
        return self.truth.answer(lambda: self.truth.free(ElementId(e), r))

    def _large(self, S: int, i: int, r: int) -> bool:
        return self.truth.answer(lambda: self.truth.large(SetId(S), i, r))

    def _holds(self, count: Question, r: int) -> bool:
        S, i, needed = SetId(count.node), count.stage, count.needed
        return self.truth.answer(lambda: self.truth.holds(S, i, needed, r))

    def _asked(self, question: Question, *oracles: str) -> Sequence[Question]:
        return [q for q in self.calls.get(question, Call()).asked if q.oracle in oracles]

    def _counted(self, e: int, r: int) -> set[int]:
        """The sets whose count step r asks for, on behalf of e."""
        joins = self._asked(Question("hit", e, r), "joins")
        in_guard = self._asked(Question("pretends", e, r), "large", "holds")
        return {q.node for q in in_guard} | {q.node for q in joins if self.calls[q].asked}

    def _paid_for(self, S: int, r: int) -> bool:
        """Did a guard before step r count S, as a candidate, and find it small?"""
        step = self.steps[r]
        return not step.set_guard and any(
            self.truth.candidate(step.stage, k, SetId(S)) and not self._large(S, step.stage, g - 1)
            for g in range(1, r)
            for k in iterations_of(step)
            if self.steps[g].stage == step.stage and k in self.steps[g].caps
        )

    def _of_step(self, hit: Question) -> Iterator[Reading]:
        e, r = hit.node, hit.r
        counted, alive = self._counted(e, r), self._free(e, r - 1)
        if counted or not by_coins(self.params, self.steps[r]):
            yield Reading(SURVIVORS, hit, int(not alive), 0)
        if counted and alive:
            added = sum(not self._paid_for(S, r) for S in counted)
            yield Reading(SETS, hit, added, self.bounds[r].counted)

    def _of_free(self, free: Question, probes: int) -> Iterator[Reading]:
        end = next((q for q in range(free.r) if not self._free(free.node, q)), free.r)
        yield Reading(FREE, free, probes, self.bounds[end].free)

    def _of_count(self, count: Question, probes: int) -> Iterator[Reading]:
        params, i, end = self.params, count.stage, count.r
        elements = [q.node for q in self._asked(count, "free")]
        if count.oracle == "holds":
            end = next((q for q in range(count.r) if not self._holds(count, q)), count.r)
            yield Reading(SURVIVORS, count, int(bool(elements) and end < count.r), 0)
        yield Reading(COUNT, count, probes, self.bounds[end].count(params, i, params.s))
        guards = (g for g, step in self.steps.items() if step.stage == i and step.set_guard)
        if elements and (g := next(guards, count.r + 1)) <= count.r:
            left = sum(self._free(e, g) for e in elements)
            yield Reading(ELEMENTS, count, left, kept(params, params.s))

    def _of_query(self, query: Question, probes: int) -> Iterator[Reading]:
        chosen, pretends = (
            max((self.calls[q].nodes.bit_count() for q in self._asked(query, oracle)), default=0)
            for oracle in ("chosen", "pretends")
        )
        cleans_up = self.bounds[-1].pretends is not None
        with_clean_up = clean_up_cost(self.params.s, self.params.t, chosen, max(1, pretends))
        yield Reading(CLEAN_UP, query, probes, with_clean_up if cleans_up else chosen)

    def readings(self) -> Iterator[Reading]:
        for question, call in self.calls.items():
            probes = call.nodes.bit_count()
            match question.oracle:
                case "hit":
                    yield from self._of_step(question)
                case "free":
                    yield from self._of_free(question, probes)
                case "holds" | "large":
                    yield from self._of_count(question, probes)
                case "chosen":
                    yield Reading(
                        CHOSEN, question, probes, chosen_cost(self.params, self.bounds[-2])
                    )
                case "in_cover":
                    yield from self._of_query(question, probes)
