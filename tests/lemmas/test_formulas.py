"""The public functions, against values worked out from the paper's definitions."""

import math
from fractions import Fraction
from random import Random

import pytest
from scipy.stats import binom
from sympy import Integer, exp, log, simplify, symbols

from setcover_check.lemmas import (
    Q,
    Q_closed_form,
    Q_el,
    Q_set,
    bad_nodes,
    expected_y,
    f,
    f_numeric,
    log2_failure_bound,
    max_expected_y,
    probe_bound,
)
from setcover_check.lemmas.chernoff import at_least
from setcover_check.lemmas.coupling import _near
from setcover_check.lemmas.probes import probe_radius
from setcover_lca import ExplicitTape, Params, SeededTape, SetCoverError, SetSystem, cover


def test_f():
    a, b, r = symbols("a b r", positive=True)
    assert f([a, b], r) == 2 * a / r + 4 * b / r * exp(-2 * a / r)
    assert f([Fraction(1, 2), 0], 1) == 1
    assert f_numeric([0.5, 0.25], 1.0) == pytest.approx(1 + math.exp(-1))


@pytest.mark.parametrize("value", [3, 3.0])
def test_f_of_a_long_sequence(value):
    assert f_numeric([value] * 1100, value) == pytest.approx(2.561184, abs=1e-6)


def test_expected_y():
    assert expected_y([2, 1], 4) == 1 + Fraction(1, 4)
    assert expected_y([3, 3], 3) == Fraction(3, 2) + Fraction(3, 8)
    assert max_expected_y(4) == (Fraction(9, 4), (4, 4))
    assert max_expected_y(1) == (1, (1,))


def test_exact_tails():
    assert float(at_least(9, 40, Fraction(1, 8))) == pytest.approx(binom.sf(8, 40, 1 / 8))
    assert (at_least(0, 3, Fraction(1, 2)), at_least(9, 3, Fraction(1, 2))) == (1, 0)


def test_q_with_an_odd_length():
    base, split_2, split_3 = 2 * 3, 2 * 2**2, 2 * 2**3
    assert Q(3, s=4, t=8) == Q_closed_form(3, s=4, t=8) == split_3 * split_2 * base**3


def test_q_with_symbolic_constants():
    c1, c2 = symbols("c1 c2", positive=True)
    assert simplify(log(Q(5, 8, 2**9, c1, c2) / Q_closed_form(5, 8, 2**9, c1, c2))) == 0
    assert Q(5, 8, 2**9, c1, c2).subs({c1: 2, c2: 3}) == Q(5, 8, 2**9, 2, 3)


def test_the_recursions_of_a_phase():
    assert (Q_set(0, 2, 2), Q_el(0, 2, 2)) == (4, 4)
    assert (Q_set(1, 2, 2), Q_el(1, 2, 2)) == (4 + 4 + 2, 4 + 2 * 10 + 4)
    start = symbols("start", positive=True)
    assert Q_set(1, 4, 2, start) == start + 2**20 * start + 4


def test_failure_bounds():
    assert log2_failure_bound(13, 4, 2) == pytest.approx(-1024 / 6 / math.log(2))
    assert log2_failure_bound(21, 4, 2) == pytest.approx(math.log2(3) - 256 / math.log(2))
    assert math.isfinite(log2_failure_bound(25, 2**1000, 2**1000))


@pytest.mark.parametrize(("Ls", "Lt"), [(1, 2), (2, 1)])
def test_failure_bounds_are_the_formulas_that_the_claims_print(Ls, Lt):
    s, t, L = 2**Ls, 2**Lt, Integer(Ls * Lt)
    e13, e14 = exp(-(L**10) / 6), exp(-(L**10) / 4)
    e20 = Ls * Lt * (Lt + 1) * (exp(-(L**10)) + exp(-(L**20 - 2 * L**10) / 3)) / 2
    e21 = Ls * (Ls + 1) * (e14 + exp(-(L**20 - 4 * L**10) / 3)) / 2
    e22 = 2 * (s * t) ** 5 * (e20 + e21)
    formulas = {13: e13, 14: e14, 15: s * t * Ls * e13, 17: t * e14, 20: e20, 21: e21, 22: e22}
    formulas |= {24: 2 * e22, 25: 2 * (s * t) ** (5 * (L + 1)) * 2 * e22}
    for lemma, formula in formulas.items():
        assert log2_failure_bound(lemma, s, t) == pytest.approx(float(log(formula.evalf(), 2)))


def test_bad_sets_are_above_the_cap():
    system, tape = SetSystem({1: [1, 2, 3], 2: [4, 5]}), ExplicitTape()
    assert bad_nodes(system, Params(4, 2, set_cap=2), tape).sets == {1}
    assert bad_nodes(system, Params(4, 2, set_cap=2), tape, at_cap=True).sets == {1, 2}


def test_a_set_can_be_bad_for_a_later_sample():
    """Stage 1 takes it, but at its start B₂ holds more than twice the cap."""
    system, params = SetSystem({1: range(8)}), Params(8, 2, sample=1, set_cap=2)
    for count, bad in [(4, set()), (5, {1})]:
        tape = ExplicitTape(samples=[(1, 1, 0), *((2, 1, e) for e in range(count))])
        assert bad_nodes(system, params, tape).sets == bad


def test_an_element_is_bad_only_while_it_is_free():
    system, params = SetSystem({S: [0] for S in range(3)}), Params(1, 4, element_cap=2)
    assert bad_nodes(system, params, ExplicitTape()).elements == {0}
    assert bad_nodes(system, params, ExplicitTape([(1, 1, 0)])).elements == set()


def test_probe_bounds():
    assert probe_bound(Params(2, 2), 1) == 1
    assert probe_bound(Params(2, 4), 4) == 1 + 2 + 2 * 3
    assert probe_bound(Params(2, 4), 4, covering_set=True) == 1 + 4 + 4 + 4 * 3
    # Two iterations, a sparsify step, a prune and the clean-up.
    assert probe_radius(Params(2, 4, element_cap=1), 4) == 8


@pytest.mark.parametrize(
    ("algorithm", "params"),
    [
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
            near = _near(system, {("set", S)}, hops)
            part = SetSystem({T: system.elements(T) for kind, T in near if kind == "set"})
            return (S in cover(part, params, tape, algorithm)) == (S in whole)

        assert all(agrees(S, radius) for S in sets)
        mattered += sum(not agrees(S, 0) for S in sets)
    assert mattered


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: f([1], 0), "r must be above 0"),
        (lambda: f([1, -1], 1), "x2 must be finite and at least 0"),
        (lambda: f([math.nan], 1), "x1 must be finite"),
        (lambda: f([1], math.inf), "r must be finite"),
        (lambda: f(["1"], 1), "x1 must be a number"),
        (lambda: f_numeric([symbols("x")], 1), "numbers only"),
        (lambda: expected_y([1], 4), "needs 2 counts"),
        (lambda: expected_y([1, 2], 4), "n2 must be from 0 to 1"),
        (lambda: expected_y([5, 2], 4), "n1 must be from 0 to 4"),
        (lambda: max_expected_y(0), "t must be"),
        (lambda: Q(4, 8, 8), "R must be from 1 to 3"),
        (lambda: Q(1.5, 8, 8), "R must be an integer"),
        (lambda: Q(1, 8, 8, -1), "c1 must be"),
        (lambda: Q_el(-1, 8, 8), "level must be at least 0"),
        (lambda: log2_failure_bound(12, 8, 8), "one of 13, 14"),
        (lambda: log2_failure_bound(13, 2, 2), "above 2"),
        (lambda: probe_bound(Params(2, 2), 5), "algorithm"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(SetCoverError, match=message):
        call()
