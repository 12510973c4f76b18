from collections import Counter, defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import combinations, product
from math import comb, factorial
from statistics import fmean

import pytest
from scipy.optimize import linprog

from setcover_check.branches import count_branches
from setcover_check.instances import lp_lower_bound
from setcover_check.lemmas import log2_probe_bound, max_expected_y, size_ratio
from setcover_check.lemmas.theorem_1.size_ratio import best_bound, least_caps
from setcover_check.tapes import on_every_tape
from setcover_lca import Params, SeededTape, SetSystem, trace
from setcover_lca.oracles import plan
from tests.benchmarks import caps

V = Fraction("2.565")


@pytest.mark.parametrize(
    ("params", "algorithm", "rule", "ratio"),
    [
        (Params(16, 16, 2), 4, "Weights", "17.1296"),
        (Params(32, 32, 3), 4, "Weights", "19.9574"),
        (Params(64, 64, 1, 1, 1), 1, "Weights", "15.4702"),
        (Params(2**20, 2**20, 20, 188, 673), 4, "Weights", "104.224"),
        (Params(2**1000, 2**1000), 1, "Weights", "2565.01"),
        (Params(2**1000, 2**1000), 4, "Factor", "7702.78"),
        (Params(2**30, 4, 1), 4, "SampleOne", 16),
        (Params(2**30, 4, 1, 1), 2, "SampleOne", 16),
        (Params(2**30, 4, 1, 1), 3, "AnyTape", 2**32),
        (Params(2, 2), 4, "AnyTape", 4),
        pytest.param(Params(2**999, 2**999, 2**998, 2**999), 4, "AnyTape", 4**999, id="huge"),
    ],
)
def test_each_rule_is_the_least_somewhere(params, algorithm, rule, ratio):
    assert best_bound(params, algorithm).rule == rule
    assert size_ratio(params, algorithm) == Fraction(ratio)


def epsilon(params, algorithm):
    """In fractions, and from `plan`."""
    s, t, sample = params.s, params.t, params.effective_sample
    stage = [step for step in plan(params, algorithm) if step.stage == 1]
    risk, G = 0, sum(bool(step.caps) for step in stage)
    if any(step.set_guard for step in stage):
        risk += 3**sample * Fraction(3, 4) ** params.set_cap
    if G:
        risk += 3 * G * params.iterations * s * (s * t) ** G * Fraction(2, 3) ** params.element_cap
    return params.stages * s * t * risk


def test_no_plain_bound_is_less():
    sizes, cap_pairs = (1, 2, 3, 9, 300), [(301, 301), (2, 2), (90, 170)]
    for s, t, sample, pair in product(sizes, sizes, (1, 3, 256), cap_pairs):
        params = Params(s, t, sample, *pair)
        exact = sample >= params.theta(1)
        a = 1 if exact else sample * Fraction(t, factorial(sample)) ** (1 / sample)
        closed = a * V * (params.stages + 1) + epsilon(params, 4)
        assert size_ratio(params) <= min(s * t, closed * Fraction("1.0001"))
        assert size_ratio(params, 1) <= V * (params.stages + 1) <= 2 * V * params.stages


@pytest.mark.parametrize(("s", "t", "sample"), [(16, 32, 2), (23, 5, 3), (32, 99, 1), (9, 2, 8)])
def test_the_weights_are_the_best(s, t, sample):
    """Against a linear program in each stage's price, excess and term."""
    params, loads, rows, limits = Params(s, t, sample), [s], [], []
    Ls = params.stages
    for i in range(Ls):
        theta = params.theta(i + 1)
        needed = min(theta, sample)
        p = needed / theta
        q = {
            d: sum(comb(d, j) * p**j * (1 - p) ** (d - j) for j in range(needed, d + 1))
            for d in range(1, s + 1)
        }
        loads.append(min(loads[i], max(d * (1 - q[d]) for d in q)))
        rows += [{i: -d * q[d], Ls + i: -d} for d in q]
        rows.append({i: V, i - 1: -V, Ls + i: t, 2 * Ls + i: -1})
        limits += [*(-q[d] for d in q), 0]
    matrix = [[float(row.get(column, 0)) for column in range(3 * Ls)] for row in rows]
    best = linprog([0] * 2 * Ls + loads[:Ls], matrix, limits).fun
    assert best * (1 - 1e-9) <= size_ratio(params) <= best * 1.0001


@pytest.mark.parametrize("algorithm", [3, 4])
@pytest.mark.parametrize(
    "params", [Params(2**20, 2**20, 20), Params(5000, 900, 1), Params(16, 16, 2), Params(1, 1, 1)]
)
def test_the_least_caps_are_least(params, algorithm):
    found = least_caps(params, algorithm)
    assert epsilon(found, algorithm) <= 1
    if found.set_cap > 1:
        assert epsilon(replace(found, set_cap=found.set_cap - 1), algorithm) > 1
    if found.element_cap > 1:
        lower = replace(found, set_cap=params.s + 1, element_cap=found.element_cap - 1)
        assert epsilon(lower, algorithm) > 1


def test_from_where_the_least_caps_save_probes():
    for log in (*range(2, 17), 20, 33):
        params = caps.params_for(log)
        saves = log2_probe_bound(params, 4) < log2_probe_bound(params, 1)
        assert saves == (log >= caps.CROSSING)
        assert size_ratio(params) <= caps.SIZE_PER_LOG * log
    paper = Params(2**16, 2**16)
    assert log2_probe_bound(paper, 4) == log2_probe_bound(paper, 1)


def measured(sets, params, seeds):
    """The mean size of Algorithm 4's cover, and the branches that acted."""
    system, sizes, acted = SetSystem(dict(enumerate(sets))), [], Counter()
    for tape in map(SeededTape, range(seeds)):
        steps = trace(system, params, tape, 4)
        sizes.append(len(frozenset().union(*(step.taken for step in steps))))
        acted += count_branches(system, params, tape, 4, steps)
    return fmean(sizes), set(acted)


def test_a_small_sample_is_not_free():
    sets = [range(16), *combinations(range(16), 3)]
    assert measured(sets, Params(16, 106), 3) == (1, set())
    small = Params(16, 106, sample=3)
    mean, acted = measured(sets, small, 30)
    assert acted == {"sampling"}
    assert 4.5 < mean < 7 < size_ratio(small) < len(sets)


@pytest.mark.parametrize(
    ("sets", "params", "branch"),
    [
        ([range(32), *[[e] for e in range(32)] * 32], Params(32, 33, 1), "sampling"),
        ([range(2)] * 64, Params(2, 64, set_cap=2), "set-guard"),
        ([*([e] for e in range(64)), *[range(64)] * 7], Params(64, 8, element_cap=1), "clean-up"),
    ],
)
def test_each_branch_breaks_algorithm_1s_bound_but_not_its_own(sets, params, branch):
    """One set covers each of these instances, so OPT is 1."""
    mean, acted = measured(sets, params, 10)
    assert branch in acted
    assert size_ratio(params, 1) < mean <= size_ratio(params, 4)


def test_the_written_steps_on_every_tape():
    """Set 4 can make sets 0 and 1 small, so element 0's count depends on earlier coins."""
    system = SetSystem({0: [0, 1], 1: [0, 2], 2: [0, 3], 3: [0, 4], 4: [1, 2], 5: [3, 4]})
    params, theta, Lt = Params(4, 8), 2, 3

    @cache
    def worst(k, n):
        p = Fraction(2**k, 2**Lt)
        return max(m * p + (1 - p) ** m * worst(k + 1, m) for m in range(n + 1)) if k <= Lt else 0

    def degree(S, free):
        return len(free.intersection(system.elements(S)))

    assert worst(1, params.t) == max_expected_y(params.t)[0]
    weight, mean, optimum = defaultdict(Fraction), defaultdict(Fraction), lp_lower_bound(system)
    for chance, steps in on_every_tape(partial(trace, system, params, algorithm=1)):
        free = [frozenset(system.element_ids), *(step.free for step in steps)]
        X = dict.fromkeys(free[0], 0)
        for before, step in zip(free, steps[:Lt], strict=False):
            X |= {e: len(step.taken.intersection(system.sets(e))) for e in before - step.free}
        assert theta * sum(len(step.taken) for step in steps[:Lt]) <= sum(X.values())
        assert len(free[0]) <= 2 * theta * optimum and len(free[Lt]) <= theta * optimum
        for k in range(1, Lt + 1):
            if 0 in free[k - 1]:
                large = sum(degree(S, free[k - 1]) >= theta for S in system.sets(0))
                history = (k, large, tuple(step.taken for step in steps[: k - 1]))
                weight[history] += chance
                mean[history] += chance * X[0]
    assert len({large for k, large, _ in weight if k == 2}) > 1
    assert all(mean[h] <= weight[h] * worst(*h[:2]) for h in weight)
