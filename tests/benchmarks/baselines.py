"""Two simpler local forms of Algorithm 1, against which the oracles' probes are measured."""

from functools import cache

from setcover_lca import ProbeBudgetError


def memoised_recursion(system, params, tape, set_id, max_probes):
    """The answer and its probes. It recurses on the definition: coin first, then a full count."""
    steps = [(i, k) for i in range(1, params.stages + 1) for k in range(1, params.iterations + 1)]
    probes = 0

    @cache
    def probe(side, node):
        nonlocal probes
        probes += 1
        if probes > max_probes:
            raise ProbeBudgetError
        return side(node)

    @cache
    def joins(S, r):
        i, k = steps[r]
        if not tape.candidate(params, i, k, S):
            return False
        return sum(free(e, r) for e in probe(system.elements, S)) >= params.theta(i)

    @cache
    def free(e, r):
        """Before step r."""
        return r == 0 or (
            free(e, r - 1) and not any(joins(S, r - 1) for S in probe(system.sets, e))
        )

    return any(joins(set_id, r) for r in range(len(steps))), probes


def _radius(params):
    """Each step but the first looks two edges further."""
    return 2 * (params.stages * params.iterations - 1)


def parnas_ron_computed(params):
    """The probes that read the whole neighbourhood of a set, where it is a tree."""
    total, layer = 1, params.s
    for distance in range(1, _radius(params) + 1):
        total += layer
        layer *= params.t - 1 if distance % 2 else params.s - 1
    return total


def parnas_ron_walked(system, params, set_id):
    sides, seen, layer = (system.elements, system.sets), ({set_id}, set()), {set_id}
    for distance in range(_radius(params)):
        here, there = distance % 2, 1 - distance % 2
        layer = {other for node in layer for other in sides[here](node)} - seen[there]
        seen[there].update(layer)
    return sum(map(len, seen))
