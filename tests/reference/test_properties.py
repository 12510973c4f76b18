from collections import Counter
from dataclasses import replace
from random import Random

import pytest
from hypothesis import given, settings

from setcover_check import Case, strategies
from setcover_check.branches import BRANCHES_OF, count_branches
from setcover_lca import LocalCover, Params, SeededTape

TOP = 2**64 - 1
EDGE_CASES = {
    "no sets": {},
    "only empty sets": {0: [], 1: []},
    "s = t = 1": {3: [9], 4: [2]},
    "s = 1": {0: [5], 1: [5], 2: [5]},
    "t = 1": {0: [1, 2, 3], 1: [4, 5, 6, 7, 8]},
    "duplicates": {0: [1, 2, 2], 1: [2, 1], 2: [1, 2], 3: [3]},
    "huge ids": {TOP: [TOP, 0], TOP - 1: [TOP, 2**63], 0: [0, 2**63, TOP - 1]},
}


def assert_valid_and_local(case):
    chosen, local, system = case.cover(), case.local(), case.system
    assert set(filter(local.contains, system.set_ids)) == chosen
    for e in system.element_ids:
        assert local.covering_set(e) == min(chosen.intersection(system.sets(e)))


@pytest.mark.parametrize("algorithm", [1, 2, 3, 4])
def test_covers_are_valid_and_local_answers_match_on_cases_that_reach_every_branch(algorithm):
    reached = Counter()

    @settings(max_examples=150)
    @given(strategies.cases((algorithm,)))
    def check(case):
        assert_valid_and_local(case)
        counts = count_branches(case.system, case.params, case.tape, algorithm, case.trace())
        reached.update(branch for branch in counts if counts[branch])

    check()
    assert set(reached) == set(BRANCHES_OF[algorithm])


@pytest.mark.parametrize("name", EDGE_CASES)
def test_edge_cases(name):
    sets = EDGE_CASES[name]
    system = Case(sets, Params(1, 1), SeededTape(0), 1).system
    s, t = max(1, system.max_set_size), max(1, system.max_frequency)
    for bounds in ((s, t), (s + 5, t + 9)):
        for constants in ((), (1, 1, 1), (1, 3, 1), (2, None, 2)):
            for algorithm in (1, 2, 3, 4):
                case = Case(sets, Params(*bounds, *constants), SeededTape(TOP), algorithm)
                assert_valid_and_local(case)
                assert all(sets[S] for S in case.cover())


@given(strategies.cases())
def test_all_algorithms_agree_when_no_constant_bites(case):
    s, t = case.params.s, case.params.t
    for params in (Params(s, t), Params(s, t, case.params.theta(1), s + 1, t + 1)):
        assert (
            replace(case, params=params).cover()
            == replace(case, params=params, algorithm=1).cover()
        )


class Shuffled:
    """Only the two probes, in another order each time and with a repeat."""

    def __init__(self, system):
        self.system, self.random = system, Random(0)

    def shuffle(self, ids):
        return self.random.sample(ids, len(ids)) + list(ids[:1])

    def elements(self, set_id):
        return self.shuffle(self.system.elements(set_id))

    def sets(self, element):
        return self.shuffle(self.system.sets(element))


@given(strategies.cases())
def test_neither_neighbour_order_nor_query_order_changes_an_answer_or_its_cost(case):
    def answers(local, order):
        return {S: (local.contains(S), local.probes) for S in order}

    ids = list(case.system.set_ids)
    shuffled = LocalCover(Shuffled(case.system), case.params, case.tape, case.algorithm)
    assert answers(case.local(), ids) == answers(shuffled, ids[::-1] + ids)
    backwards = {S: case.sets[S][::-1] for S in reversed(case.sets)}
    assert replace(case, sets=backwards).cover() == case.cover()


@given(strategies.cases())
def test_a_shared_cache_gives_the_same_answers_and_repeats_no_probe(case):
    local = LocalCover(case.system, case.params, case.tape, case.algorithm, shared_cache=True)
    chosen, probes = case.cover(), 0
    for S in [*case.system.set_ids] * 2:
        assert local.contains(S) == (S in chosen)
        probes += local.probes
    assert probes <= len(case.sets) + len(case.system.element_ids)


@given(strategies.cases())
def test_the_trace_accounts_for_the_cover_and_the_free_elements(case):
    free, chosen = set(case.system.element_ids), set()
    for step in case.trace():
        free -= {e for S in step.taken for e in case.sets[S]}
        assert step.pretending <= free
        for e in step.pretending:
            sets = set(case.system.sets(e))
            assert any(len(sets & step.families[k]) >= step.caps[k] for k in step.caps)
        free -= step.pretending
        chosen |= step.taken
        assert step.free == free
    assert (free, chosen) == (set(), case.cover())
