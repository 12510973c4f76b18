"""The bad sets and bad elements of §4.2.1."""

from typing import NamedTuple

from setcover_lca import Params, SetSystem, Tape, trace

from ..engines.traces import free_before


class BadNodes(NamedTuple):
    sets: frozenset[int]
    elements: frozenset[int]


def bad_nodes(system: SetSystem, params: Params, tape: Tape, *, at_cap: bool = False) -> BadNodes:
    """The bad sets and elements in Algorithm 2's trace on this tape.

    The paper calls a node bad above its cap. `at_cap` adds those at it, where guards fire too.
    """
    free = free_before(system, trace(system, params, tape, 2))
    sample, Lt, spare = params.effective_sample, params.iterations, 0 if at_cap else 1
    stages, iterations = range(1, params.stages + 1), range(1, Lt + 1)
    sets, elements = set[int](), set[int]()
    for i in stages:
        partial_sample = sample < params.theta(i)
        B = {
            S: {
                e for e in system.elements(S) if not partial_sample or tape.sampled(params, i, S, e)
            }
            for S in system.set_ids
        }
        for i1 in stages[:i]:
            cap = params.effective_set_cap << (i - i1)
            sets.update(S for S in B if len(B[S] & free[i1, 1]) >= cap + spare)
        candidates = {
            k: {S for S in B if k == Lt or tape.candidate(params, i, k, S)} for k in iterations
        }
        for k1 in iterations:
            large = {S for S in B if len(B[S] & free[i, k1]) >= min(sample, params.theta(i))}
            for e in free[i, k1]:
                around = large.intersection(system.sets(e))
                if any(
                    len(around & candidates[k2]) >= (params.effective_element_cap << d) + spare
                    for d, k2 in enumerate(iterations[k1 - 1 :])
                ):
                    elements.add(e)
    return BadNodes(frozenset(sets), frozenset(elements))
