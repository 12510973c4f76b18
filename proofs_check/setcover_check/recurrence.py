"""The most probes that a query makes, on any instance and tape: `lemmas.probe_bound`."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from setcover_lca import Params
from setcover_lca.oracles import Planned, plan

if TYPE_CHECKING:
    from flint import arb

# The same lines give the exact bound and its logarithm. Spec/ProbeBound.v is their model in Coq.
Cost = TypeVar("Cost", int, "arb")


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
        """C(r) for a count over `size` elements, of which only `kept` outlive a set guard."""
        if stage not in self.sparsified:
            return 1 + self.free * size
        kept = min(size, params.effective_set_cap - 1)
        return 1 + self.sparsified[stage] * (size - kept) + self.free * kept


def recurrence(params: Params, algorithm: int, one: Cost) -> Iterator[Bounds[Cost]]:
    """The bounds after steps 0, 1, 2, …, in the arithmetic of `one`."""
    t, last = params.t, Bounds(0, one * 0, {}, None)
    room: dict[tuple[int, int], int] = {}  # the most large candidates that the caps so far allow
    yield last
    for r, step in enumerate(plan(params, algorithm), 1):
        i, iterations = step.stage, [step.iteration] if step.iteration else step.caps
        counted = t if step.set_guard else min(t, sum(room.get((i, k), t) for k in iterations))
        counted *= not by_coins(params, step)
        room |= {(i, k): min(cap - 1, room.get((i, k), t)) for k, cap in step.caps.items()}
        # The element's own probe comes first; as a member of its sets it is then paid for.
        free = (one if r == 1 else last.free) + last.count(params, i, params.s - 1) * counted
        sparsified = {i: free} if step.set_guard and i not in last.sparsified else last.sparsified
        last = Bounds(counted, free, sparsified, free if step.caps else last.pretends)
        yield last


def recurrence_bound(params: Params, algorithm: int, covering_set: bool, one: Cost) -> Cost:
    before_last, last = deque(recurrence(params, algorithm, one), maxlen=2)
    # J, for `chosen`. The last stage samples everything, so its count covers those of all stages.
    cost = before_last.count(params, params.stages, params.s)
    if last.pretends is not None:
        # The clean-up asks whether each element pretended, and `chosen` of each of its sets.
        cost = cost + (last.pretends + cost * params.t) * params.s
    return 1 + cost * params.t if covering_set else cost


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
