import pytest

from setcover_check.lemmas.theorem_1.layers import Layers, LayerTape
from setcover_lca import Params, SetSystem, trace


def whole(tree):
    sets, waiting = {}, [0]
    for S in waiting:
        sets[S] = tree.elements(S)
        waiting += [T for e in sets[S] if e // tree.s == S for T in tree.sets(e)[1:]]
    return SetSystem(sets)


@pytest.mark.parametrize(("s", "t"), [(4, 8), (5, 5), (3, 7)])
def test_the_tree_is_as_described(s, t):
    tree, params = Layers(s, t), Params(s, t)
    system = whole(tree)
    assert (system.max_set_size, system.max_frequency) == (s, t)
    assert all(tuple(tree.sets(e)) == system.sets(e) for e in system.element_ids)
    for step in trace(system, params, LayerTape(tree, tree.rules()), 1)[: params.iterations]:
        (k,) = step.iterations
        if k < params.iterations:  # in the last, every set is a candidate
            assert {(tree.depth(S), S % t) for S in step.taken} == {(params.iterations - k, t - 1)}
        else:
            assert 0 in step.taken
