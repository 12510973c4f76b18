"""Which of the rare branches a run can reach, and did: sampling, the guards and the clean-up."""

from collections.abc import Sequence
from itertools import takewhile

from setcover_lca import Params, SetSystem, Step, Tape
from setcover_lca.oracles import schedule

BRANCHES = ("sampling", "set-guard", "element-guard", "prune-guard", "clean-up")
BRANCHES_OF = {1: (), 2: BRANCHES[:1], 3: (*BRANCHES[:3], "clean-up"), 4: BRANCHES}


def can_act(params: Params) -> dict[str, list[int]]:
    """For each branch, the algorithms in which some instance and tape might reach it."""
    guards = {
        (algorithm, step.set_guard)
        for algorithm in (3, 4)
        for step in takewhile(lambda step: step.stage == 1, schedule(params, algorithm))
        if any(cap <= params.t for cap in step.caps.values())
    }
    return {
        "sampling": [2, 3, 4] if params.effective_sample < params.theta(1) else [],
        "set-guard": [3, 4] if params.effective_set_cap <= params.s else [],
        "element-guard": [a for a in (3, 4) if (a, True) in guards],
        "prune-guard": [a for a in (3, 4) if (a, False) in guards],
        "clean-up": sorted({algorithm for algorithm, _ in guards}),
    }


def count_branches(
    system: SetSystem, params: Params, tape: Tape, algorithm: int, steps: Sequence[Step]
) -> dict[str, int]:
    """How often each branch acted in `steps`, the trace of this run.

    Sampling counts the candidates that an iteration took or left against their exact
    number of free elements. The others count the sets taken or the elements pretending.
    """
    counts = dict.fromkeys(BRANCHES, 0)
    free = frozenset(system.element_ids)
    for step in steps:
        if step.kind == "sparsify":
            counts["set-guard"] += len(step.taken)
            counts["element-guard"] += len(step.pretending)
        elif step.kind == "prune":
            counts["prune-guard"] += len(step.pretending)
        elif step.kind == "clean-up":
            counts["clean-up"] += len(step.taken)
        elif algorithm > 1 and params.effective_sample < params.theta(step.stage):
            counts["sampling"] += len(step.taken ^ _exact_choice(system, params, tape, step, free))
        free = step.free
    return counts


def _exact_choice(
    system: SetSystem, params: Params, tape: Tape, step: Step, free: frozenset[int]
) -> set[int]:
    (iteration,) = step.iterations
    theta = params.theta(step.stage)
    return {
        set_id
        for set_id in system.set_ids
        if len(free.intersection(system.elements(set_id))) >= theta
        and (
            iteration == params.iterations or tape.candidate(params, step.stage, iteration, set_id)
        )
    }
