"""The benchmark's rivals are what they claim to be: against plain restatements, and each other."""

from collections import Counter
from fractions import Fraction
from functools import partial
from math import inf, log
from random import Random
from statistics import mean
from types import SimpleNamespace

import numpy as np
import pytest

from setcover_check.instances import RandomInstance, greedy_cover, lp_lower_bound
from setcover_lca import Params, ProbeBudgetError, SeededTape, SetSystem
from tests.benchmarks.methods import LOCAL_RIVALS, Metered, conforms
from tests.benchmarks.rivals import lp_rounding, parallel_greedy, rank_greedy
from tests.benchmarks.skewed import SkewedInstance
from tests.benchmarks.workloads import Effort, count_probes, generated


def cases(count):
    """Uneven instances, with empty and equal sets, under tight and loose bounds."""
    for seed in range(count):
        random = Random(seed)
        universe = range(random.randint(1, 24))
        widest = random.randint(1, len(universe))
        sets = range(random.randint(1, 20))
        system = SetSystem({S: random.sample(universe, random.randint(0, widest)) for S in sets})
        s, t = (n + random.choice((0, 0, 9)) for n in (system.max_set_size, system.max_frequency))
        yield system, Params(max(s, 1), max(t, 1)), seed


def covers(system, chosen):
    return all(not chosen.isdisjoint(system.sets(e)) for e in system.element_ids)


@pytest.mark.parametrize("rival", LOCAL_RIVALS, ids=str)
def test_local_answers_are_the_global_cover(rival):
    sparse = [(SkewedInstance(48, 8, 8, n).to_system(), Params(8, 8), n) for n in range(2)]
    for system, params, seed in [*cases(30 if rival.name == "LP rounding" else 100), *sparse]:
        chosen = rival.cover(system, params, seed)
        assert covers(system, chosen)
        assert {S for S in system.set_ids if rival.contains(system, params, seed, S)} == chosen


@pytest.mark.parametrize("halving", [False, True])
def test_rank_greedy_is_its_definition(halving):
    for system, params, seed in cases(100):
        thetas = [params.theta(i) for i in range(1, params.stages + 1)]
        free, chosen = set(system.element_ids), set()
        for gain in thetas if halving else range(params.s, 0, -1):
            for S in sorted(system.set_ids, key=partial(SeededTape(seed).word, gain)):
                if len(free.intersection(system.elements(S))) >= gain:
                    chosen.add(S)
                    free.difference_update(system.elements(S))
        assert rank_greedy.cover(system, params, seed, halving) == chosen


def plain_fractional_cover(system, Ls, Lt):
    """Unscaled and with no step skipped. Floats are exact on these few binary digits."""
    value, load = dict.fromkeys(system.set_ids, 0), dict.fromkeys(system.element_ids, 0)
    for round in range(2 * (2 * Ls + 1)):
        threshold, units = 2 ** (Ls - 2 - round // 2), {e: int(load[e]) for e in load}
        for step in range(1, Lt + 1):
            weight = {e: 2 ** -units[e] * (int(load[e]) == units[e] <= Ls) for e in load}
            for S in value:
                if sum(map(weight.get, system.elements(S))) >= threshold:
                    value[S] += 2 ** (step - Lt)
            load = {e: sum(map(value.get, system.sets(e))) for e in load}
    least = {S: min(map(load.get, system.elements(S)), default=1) for S in value}
    return {S: Fraction(value[S]) / Fraction(least[S]) for S in value}


def test_lp_rounding_is_its_definition():
    for system, params, seed in cases(25):
        x = plain_fractional_cover(system, params.stages, params.iterations)
        assert lp_rounding.fractional_cover(system, params) == x
        drawn = {S for S in x if SeededTape(seed).word(S) / 2**64 < x[S] * log(params.s)}
        added = {
            min(sets) for sets in map(system.sets, system.element_ids) if not drawn & set(sets)
        }
        assert lp_rounding.cover(system, params, seed) == drawn | added


def test_the_fractional_cover_is_feasible_and_near_the_optimum():
    for system, params, _ in cases(60):
        x = lp_rounding.fractional_cover(system, params)
        assert all(sum(map(x.get, system.sets(e))) >= 1 for e in system.element_ids)
        assert sum(x.values()) <= 2 * lp_lower_bound(system)
        constants = lp_rounding.Constants(params, 0)
        _, load = lp_rounding.values_and_loads(system, constants)
        assert all(total >= constants.enough * constants.unit for total in load.values())


def test_rounding_has_the_size_that_its_probabilities_give():
    system, params = RandomInstance(1024, 8, 8).to_system(), Params(8, 8)
    assert set(lp_rounding.fractional_cover(system, params).values()) == {Fraction(1, 8)}
    p = log(8) / 8
    rounded, missed = 1024 * p, 1024 * (1 - p) ** 8
    size = mean(len(lp_rounding.cover(system, params, seed)) for seed in range(5))
    assert rounded + missed / 2 < size < rounded + missed  # missed elements may share a set


def test_parallel_greedy_keeps_only_draws_that_are_nearly_greedy():
    system = RandomInstance(512, 4, 4).to_system()
    free, rounds = set(system.element_ids), list(parallel_greedy.rounds(system, 0))
    for drawn, kept in rounds:
        if kept:
            best = max(len(free.intersection(system.elements(S))) for S in system.set_ids)
            gains = [free.intersection(system.elements(S)) for S in drawn]
            assert min(map(len, gains)) * (1 + parallel_greedy.EPSILON) > best
            assert 2 * len(set().union(*gains)) >= best * len(drawn)
            free.difference_update(*gains)
    assert not free
    assert any(not kept for _, kept in rounds)
    assert any(kept and len(drawn) > 1 for drawn, kept in rounds)
    assert len(parallel_greedy.cover(system, None, 0)) < 1.1 * len(greedy_cover(system))


def plain_rounds(system, seed):
    def level(count):
        return (13 / 12) ** int(log(count, 13 / 12))

    random, large = np.random.default_rng(seed), []
    free = {S: set(system.elements(S)) for S in system.set_ids}
    while any(free.values()):
        if not large:
            gain = level(max(map(len, free.values())))
            large = [S for S in free if len(free[S]) >= gain]
        crowds = Counter(e for S in large for e in free[S])
        crowd = level(max(crowds.values()))
        crowded = {e for e in crowds if crowds[e] >= crowd}
        drawn = [max(large, key=lambda S: len(free[S] & crowded))]
        if 12 * len(free[drawn[0]] & crowded) < len(crowded):
            drawn = [S for S in large if random.random() < 1 / (13 * crowd)]
        covered = {e for S in drawn for e in free[S]}
        kept = 2 * len(covered) >= gain * len(drawn) and 24 * len(covered & crowded) >= len(crowded)
        yield drawn, kept
        if kept:
            free = {S: free[S] - covered for S in free}
            large = [S for S in large if len(free[S]) >= gain]


def test_parallel_greedy_is_its_definition():
    instances = RandomInstance(256, 2, 4), RandomInstance(128, 4, 4), SkewedInstance(96, 8, 8)
    for seed, instance in enumerate(instances):
        system = instance.to_system()
        expected = list(plain_rounds(system, seed))
        assert list(parallel_greedy.rounds(system, seed)) == expected
        kept = {S for drawn, kept in expected if kept for S in drawn}
        assert parallel_greedy.cover(system, None, seed) == kept


def test_parallel_greedy_drops_a_draw_that_overlaps(monkeypatch):
    """Fair coins hardly ever draw so many sets, so these are biased."""
    fair = np.random.default_rng

    def biased(seed):
        draw = fair(seed).random
        return SimpleNamespace(random=lambda *size: draw(*size) ** 3)

    monkeypatch.setattr(np.random, "default_rng", biased)
    system = SetSystem({S: [S % 20] for S in range(200)})
    for seed in range(3):
        rounds = list(parallel_greedy.rounds(system, seed))
        assert rounds == list(plain_rounds(system, seed))
        kept = {S for drawn, kept in rounds if kept for S in drawn}
        assert parallel_greedy.cover(system, None, seed) == kept
    assert any(len(drawn) > 20 and not kept for drawn, kept in rounds)


def test_parallel_greedy_covers_uneven_instances():
    for system, params, seed in cases(30):
        assert covers(system, parallel_greedy.cover(system, params, seed))


@pytest.mark.slow
@pytest.mark.parametrize("rival", [LOCAL_RIVALS[0], LOCAL_RIVALS[2]], ids=str)
def test_the_other_local_rivals_conform(rival):
    assert {"valid", "size"} <= {claim.id for claim in conforms(rival, effort=0.01)}


def test_a_rival_conforms_unless_its_forms_disagree():
    exact, halving, _ = LOCAL_RIVALS
    assert {"valid", "size"} <= {claim.id for claim in conforms(halving, effort=0.01)}
    with pytest.raises(AssertionError):
        conforms(exact._replace(contains=halving.contains), effort=0.01)


@pytest.mark.parametrize("rival", LOCAL_RIVALS, ids=str)
def test_a_rival_keeps_the_probes_that_the_published_figures_rest_on(rival):
    """A lost shortcut changes no answer, but would flatter the reference."""
    expected = {"rank greedy": [254, 396], "halving greedy": [88, 109], "LP rounding": [854, 513]}
    totals = [
        sum(count_probes(generated(family, s, s), rival, Effort(queries, 2000, inf)).probes)
        for family, s, queries in (("regular", 3, 8), ("skewed", 4, 40))
    ]
    assert totals == expected[rival.name]


def test_probes_are_counted_once_and_stop_at_the_budget():
    probes = Metered(SetSystem({1: [1, 2]}), budget=2)
    assert [probes.elements(1), probes.sets(1), probes.elements(1)] == [(1, 2), (1,), (1, 2)]
    assert probes.count == 2
    with pytest.raises(ProbeBudgetError):
        probes.sets(2)


def test_the_skewed_family_is_skewed_and_its_probes_agree():
    instance = SkewedInstance(1024, 32, 32)
    system = instance.to_system()
    assert all(tuple(sorted(instance.sets(e))) == system.sets(e) for e in system.element_ids)
    sizes = sorted(len(system.elements(S)) for S in system.set_ids)
    degrees = sorted(len(system.sets(e)) for e in system.element_ids)
    for counts in (sizes, degrees):
        assert counts[-1] == 32
        assert counts[len(counts) // 2] <= 10
