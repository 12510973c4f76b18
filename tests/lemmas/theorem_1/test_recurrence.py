from math import log2
from random import Random

import pytest

from setcover_check.lemmas import log2_probe_bound, probe_bound, size_ratio
from setcover_check.lemmas.section_5_phases.coupling import near
from setcover_check.recurrence import ball_bound, probe_radius, recurrence, recurrence_bound
from setcover_lca import Params, SeededTape, SetCoverError, SetSystem, cover


def test_small_bounds():
    assert probe_bound(Params(2, 2), 1) == 1
    # One stage, which is the last: the set, and its two elements for their sets' coins.
    assert probe_bound(Params(2, 4), 4) == 1 + 2
    assert probe_bound(Params(2, 4), 4, covering_set=True) == 1 + 4 + 4
    assert probe_bound(Params(4, 4), 1) == 1 + 4 + 4 * 3 + 4 * 3**2 + 4 * 3**3
    # A sparsify step and a prune before the last iteration, and the clean-up.
    assert probe_radius(Params(2, 4, element_cap=1), 4) == 6


def test_the_recurrence_worked_through():
    """Sparsify, iterate, prune, iterate, twice; caps 4 and 8, then 2. The manual shows it."""
    params = Params(s=4, t=4, set_cap=3, element_cap=2)
    rows = list(recurrence(params, 4, 1))
    assert [row.counted for row in rows[1:]] == [4, 3, 4, 1, 4, 0, 4, 0]
    first = 1 + 4 * 1
    second = first + 3 * (1 + 1 * first + 2 * first)
    third = second + 4 * (1 + 1 * first + 2 * second)
    fourth = third + 1 * (1 + 1 * first + 2 * third)
    fifth = fourth + 4 * (1 + 3 * fourth)
    seventh = fifth + 4 * (1 + 1 * fifth + 2 * fifth)
    expected = [0, first, second, third, fourth, fifth, fifth, seventh, seventh]
    assert [row.free for row in rows] == expected
    chosen = 1 + 2 * fifth + 2 * seventh
    assert recurrence_bound(params, 4, False, 1) == chosen + 4 * (seventh + 4 * chosen)


def test_the_guards_lower_the_bound():
    params = Params(2**8, 2**32, sample=2, set_cap=4, element_cap=2)
    bits = [round(log2(probe_bound(params, algorithm))) for algorithm in (1, 2, 3, 4)]
    assert bits == [8959, 8959, 3670, 2211]


@pytest.mark.parametrize("covering_set", [False, True])
def test_the_lesser_bound_is_given(covering_set):
    wins = set()
    for params in (Params(1, 1), Params(5, 3), Params(9, 300, 2, 4, 2), Params(3, 3, 1, 1, 1)):
        for algorithm in (1, 2, 3, 4):
            both = [f(params, algorithm, covering_set, 1) for f in (recurrence_bound, ball_bound)]
            bound = probe_bound(params, algorithm, covering_set=covering_set)
            assert type(bound) is int and bound == min(both)
            bits = log2_probe_bound(params, algorithm, covering_set=covering_set)
            assert bits == pytest.approx(log2(bound))
            wins.add(both.index(bound) if both[0] != both[1] else None)
    assert wins >= {0, 1}


def test_the_papers_constants_pay_at_last():
    params = Params(8, 2**1024)
    assert log2_probe_bound(params, 4) < log2_probe_bound(params, 1) / 2


@pytest.mark.parametrize("function", [probe_bound, log2_probe_bound, size_ratio])
@pytest.mark.parametrize(
    ("arguments", "named"),
    [(((4, 4), 1), "params"), ((Params(4, 4), 0), "algorithm"), ((Params(4, 4), "4"), "algorithm")],
)
def test_bad_arguments(function, arguments, named):
    with pytest.raises(SetCoverError, match=named):
        function(*arguments)


@pytest.mark.parametrize(
    ("algorithm", "params"),
    [
        (1, Params(3, 3)),
        (1, Params(2, 3)),
        (2, Params(3, 3, sample=1)),
        (3, Params(3, 2, sample=1, set_cap=2, element_cap=1)),
        (4, Params(2, 3, element_cap=2)),
    ],
)
def test_nothing_beyond_the_radius_matters(algorithm, params):
    """On the global form, so that it holds however the oracles order their work."""
    radius, mattered = probe_radius(params, algorithm), 0
    for seed in range(8):
        random, tape = Random(seed), SeededTape(seed)
        sets = {e: [e, e + 1] for e in range(30)}
        for e in random.sample(range(30), 10 * (params.t > 2)):
            sets[100 + e] = [e]
        for e in random.sample(range(30), 10 * (params.s > 2)):
            sets[e].append(100 + e)
        system = SetSystem(sets)
        whole = cover(system, params, tape, algorithm)

        def agrees(S, hops, system=system, tape=tape, whole=whole):
            ball = near(system, {("set", S)}, hops)
            seen = {
                T: [e for e in system.elements(T) if ("set", T) in ball or ("element", e) in ball]
                for T in system.set_ids
            }
            part = SetSystem(seen)
            return (S in cover(part, params, tape, algorithm)) == (S in whole)

        assert all(agrees(S, radius) for S in sets)
        mattered += sum(not agrees(S, 0) for S in sets)
    assert mattered
