"""The most probes that a query makes, on any instance and tape: `lemmas.probe_bound`."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from setcover_lca import Params
from setcover_lca.oracles import Planned, plan

if TYPE_CHECKING:
    from flint import arb

# The same lines give the exact bound and its logarithm. Spec/ProbeBound.v is their model in Coq.
Cost = TypeVar("Cost", int, "arb")


def count_cost(size: Cost | int, kept: Cost | int, early: Cost, now: Cost) -> Cost:
    """C: of `size` elements, only `kept` outlive the set guard; the others cost `early`."""
    return 1 + early * (size - kept) + now * kept


def step_cost(before: Cost, counted: Cost | int, count: Cost) -> Cost:
    """W(r) from W(r − 1), if step r adds `counted` sets at a cost of `count` each."""
    return before + count * counted


def clean_up_cost(s: Cost | int, t: Cost | int, chosen: Cost, pretends: Cost) -> Cost:
    """`in_cover`: `chosen`, then for each element whether it pretended and `chosen` of its sets."""
    return chosen + (pretends + chosen * t) * s


def covering_cost(t: Cost | int, contains: Cost) -> Cost:
    return 1 + contains * t


def iterations_of(step: Planned) -> Iterable[int]:
    """The iterations whose candidates a step counts."""
    return [step.iteration] if step.iteration else step.caps


def with_caps(steps: Iterable[Planned]) -> Iterator[tuple[Planned, list[int] | None]]:
    """Each step, with the least cap so far in its stage on each iteration that it counts.

    None stands for a step that may count any set.
    """
    stage, least = 0, dict[int, int]()
    for step in steps:
        if step.stage != stage:
            stage, least = step.stage, {}
        capped = not step.set_guard and all(k in least for k in iterations_of(step))
        yield step, [least[k] for k in iterations_of(step)] if capped else None
        least |= {k: min(cap, least.get(k, cap)) for k, cap in step.caps.items()}


def by_coins(params: Params, step: Planned) -> bool:
    """In the last stage's iterations an element's own sets and their coins decide its fate."""
    return step.stage == params.stages and step.iteration > 0


@dataclass(frozen=True)
class Bounds(Generic[Cost]):
    """What is known after step r of the plan."""

    counted: int  # n(r)
    free: Cost  # W(r)
    sparsified: Mapping[int, Cost]  # {stage: W(g)}, once the stage's first set guard g has passed
    pretends: Cost | None  # W at the latest element guard

    def count(self, params: Params, stage: int, size: int) -> Cost:
        """C(r) for a count in this stage over `size` elements."""
        if stage not in self.sparsified:
            return count_cost(size, size, self.free, self.free)
        return count_cost(size, kept(params, size), self.sparsified[stage], self.free)


def kept(params: Params, size: int) -> int:
    """How many of a set's sampled elements can be free after a set guard."""
    return min(size, params.effective_set_cap - 1)


def recurrence(params: Params, algorithm: int, one: Cost) -> Iterator[Bounds[Cost]]:
    """The bounds after steps 0, 1, 2, …, in the arithmetic of `one`."""
    last = Bounds(0, one * 0, {}, None)
    yield last
    for r, (step, caps) in enumerate(with_caps(plan(params, algorithm)), 1):
        counted = params.t if caps is None else min(params.t, sum(cap - 1 for cap in caps))
        counted *= not by_coins(params, step)
        # The element's own probe comes first; as a member of its sets it is then paid for.
        count = last.count(params, step.stage, params.s - 1)
        free = step_cost(one if r == 1 else last.free, counted, count)
        first = step.set_guard and step.stage not in last.sparsified
        sparsified = {step.stage: free} if first else last.sparsified
        last = Bounds(counted, free, sparsified, free if step.caps else last.pretends)
        yield last


def chosen_cost(params: Params, before_last: Bounds[Cost]) -> Cost:
    """J. The last stage samples everything, so its count covers those of all stages."""
    return before_last.count(params, params.stages, params.s)


def recurrence_bound(params: Params, algorithm: int, covering_set: bool, one: Cost) -> Cost:
    before_last, last = deque(recurrence(params, algorithm, one), maxlen=2)
    cost = chosen_cost(params, before_last)
    if last.pretends is not None:
        cost = clean_up_cost(params.s, params.t, cost, last.pretends)
    return covering_cost(params.t, cost) if covering_set else cost


def probe_radius(params: Params, algorithm: int) -> int:
    """How many hops from the queried set `contains` can probe."""
    before = reach = -1  # from an element; nothing is probed to know that it starts free
    clean_up = False
    for step in plan(params, algorithm):
        before, reach = reach, max(reach, 0) if by_coins(params, step) else reach + 2
        clean_up |= bool(step.caps)
    return 1 + before + 2 * clean_up


def ball_bound(params: Params, algorithm: int, covering_set: bool, one: Cost) -> Cost:
    """Parnas and Ron's bound: the most sets and elements within the radius."""
    degrees = (params.t, params.s) if covering_set else (params.s, params.t)
    total = layer = one
    for hop in range(probe_radius(params, algorithm) + covering_set):
        layer = layer * (degrees[hop % 2] - (hop > 0))
        total = total + layer
    return total
