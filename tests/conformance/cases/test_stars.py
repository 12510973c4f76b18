"""The chances of stars, and the shortcut of `possible`, against every outcome of the coins."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from setcover_check import Case
from setcover_check.conformance.cases.bounds import overflows, powers_of_two
from setcover_check.conformance.cases.stars import at_each_guard, every_depth, stars, with_chances
from setcover_check.conformance.cases.stored import exact_chances
from setcover_check.conformance.checks.possible import _simplest, has_tape, is_certain
from setcover_lca import Params, SeededTape


@pytest.mark.parametrize(("t", "algorithm"), [(4, 3), (8, 3), (4, 4), (8, 4)])
def test_a_stars_chances_are_those_of_all_tapes(t, algorithm):
    found = list(stars(t, algorithm, 4))
    assert found
    for star in found:
        due = Counter()
        for chosen, chance in exact_chances(star, 10_000).items():
            due[chosen & {0, 1}] += float(chance)
        chances = with_chances(star, 0).chances
        assert {pair: float(chances[pair]) for pair in chances} == pytest.approx(dict(due))


def test_the_largest_star_is_as_frequent_as_its_chances_say():
    star = max(every_depth(4), key=lambda case: (len(case.sets) == 32, case.params.t))
    seen = Counter(replace(star, tape=SeededTape(seed)).cover() & {0, 1} for seed in range(200))
    for pair, chance in with_chances(star, 0).chances.items():
        assert seen[pair] / 200 == pytest.approx(chance, abs=0.1)


@pytest.mark.parametrize(("algorithm", "log"), [(3, 12), (4, 12), (4, 48)])
def test_each_guard_step_has_a_star_on_which_it_alone_acts(algorithm, log):
    cases = list(at_each_guard(Random(0), algorithm, log))
    acting = [(s.kind, s.iterations) for case in cases for s in case.trace() if s.pretending]
    guards = [(s.kind, s.iterations) for s in cases[0].trace() if s.caps]
    assert acting == guards[log == 48 :]  # 2^-47 is too rare for Algorithm 4's sparsify
    assert all(len(case.cover()) == 1 < len(case.sets) for case in cases)


@pytest.mark.parametrize("algorithm", [2, 3, 4])
def test_no_tape_takes_a_decoy_and_none_spares_a_twin(algorithm):
    for case in list(overflows(Random(0), algorithm))[::7]:
        decoys = {S for S in case.sets if len(case.sets[S]) == 1}
        assert _simplest(case).algorithm == 1 and not decoys & case.cover()
    for case in list(powers_of_two(Random(0), algorithm))[::7]:
        assert is_certain(case) and case.cover() == set(case.sets)


def test_the_simplest_case_has_the_same_covers():
    rng, simplified = Random(0), 0
    for n in range(24):
        sets = {S: rng.sample(range(4), rng.choice([1, 2, 2, 4])) for S in range(2)}
        constants = (rng.choice([4, 5, 5]), rng.choice([2, 5, 5]), rng.choice([1, 3, 3]))
        case = Case(sets, Params(rng.choice([4, 32]), 4, *constants), SeededTape(0), 2 + n % 3)
        if (simple := _simplest(case)) is not case:
            simplified += 1
            seen = {replace(case, tape=SeededTape(seed)).cover() for seed in range(150)}
            assert exact_chances(simple, 5000).keys() == seen
    assert simplified >= 5
    decoy = Case({0: [0], 1: [0, 1]}, Params(4, 2**40), SeededTape(0), 4)
    assert has_tape(decoy, frozenset({1})) and not has_tape(decoy, frozenset({0, 1}))
