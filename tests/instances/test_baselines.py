from fractions import Fraction
from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from setcover_check.instances import (
    RandomInstance,
    baselines,
    greedy_cover,
    lower_bound,
    lp_lower_bound,
)
from setcover_lca import SetSystem

families = st.dictionaries(st.integers(0, 20), st.frozensets(st.integers(0, 9)), max_size=7)
TRIANGLE = SetSystem({1: [1, 2], 2: [2, 3], 3: [1, 3]})


@given(families)
def test_lazy_greedy_takes_what_plain_greedy_takes(sets):
    uncovered, chosen = set().union(*sets.values()), set()
    while uncovered:
        best = min((-len(sets[S] & uncovered), S) for S in sets)[1]
        chosen.add(best)
        uncovered -= sets[best]
    assert greedy_cover(SetSystem(sets)) == chosen


@settings(max_examples=60)
@given(families)
def test_the_bounds_never_pass_the_optimum(sets):
    everything = set().union(*sets.values())
    optimum = next(
        size
        for size in range(len(sets) + 1)
        if any(set().union(*part) == everything for part in combinations(sets.values(), size))
    )
    system = SetSystem(sets)
    exact, weak = lp_lower_bound(system), lower_bound(system, 0).value
    assert exact <= optimum and weak <= optimum
    assert weak <= exact + Fraction(1, 10**6)
    assert (weak > 0) == bool(everything)


def test_a_small_denominator_is_exact():
    assert lp_lower_bound(TRIANGLE) == Fraction(3, 2)


def test_a_time_out_is_labelled():
    bound = lower_bound(RandomInstance(3000, 6, 5, 0).to_system(), 1e-9)
    assert (bound.solved, bound.value) == (False, 500)


def test_a_wrong_solver_cannot_raise_the_bound(monkeypatch):
    monkeypatch.setattr(baselines, "_solve_dual", lambda system, limit: [5.0, -3.0, 5.0])
    assert lp_lower_bound(TRIANGLE) == 1
