"""The contracts, the lemmas and what the solver is told, against brute force on tiny instances."""

from collections import Counter
from random import Random

import pytest

from setcover_check.branches import BRANCHES, count_branches
from setcover_check.lemmas import probe_bound
from setcover_check.symbolic.any_size import contracts as c
from setcover_check.symbolic.any_size import invariants
from setcover_check.symbolic.any_size.brute_force import BruteForce
from setcover_check.symbolic.any_size.contracts_match_code import mismatch
from setcover_check.symbolic.any_size.vocabulary import names_of
from setcover_check.symbolic.any_size.witnesses import standard_cases, tiny_cases
from setcover_check.symbolic.core.first_order.grounding import Grounding
from setcover_check.symbolic.core.first_order.terms import Symbol, equal, lift
from setcover_lca import oracles
from setcover_lca.oracles import plan

CASES = [case for algorithm in (1, 2, 3, 4) for case in tiny_cases(algorithm, 8)]
DEFINED = [x for x in vars(c).values() if isinstance(x, Symbol) and x.definition]


def arguments(function, case, random):
    steps, params = len(plan(case.params, case.algorithm)), case.params
    most = {"S": 4, "e": 3, "i": params.stages, "k": params.iterations, "r": steps, "q": steps}
    return [lift(random.randint(name in "ik", most[name])) for name in names_of(function)]


def test_the_plain_runs_reach_every_guard_the_probe_bound_and_the_deepest_stack(monkeypatch):
    acted, unwound, real = Counter(), [], oracles.TooDeep.__init__
    monkeypatch.setattr(oracles.TooDeep, "__init__", lambda *xs: unwound.append(real(*xs)))
    for case in standard_cases(4):
        acted.update(
            count_branches(case.system, case.params, case.tape, case.algorithm, case.trace())
        )
        local, bound = case.local(), probe_bound(case.params, case.algorithm)
        for S in list(case.sets)[-2:]:
            local.contains(S)
            acted["the bound"] += local.probes == bound > 1
    assert all(acted[branch] for branch in (*BRANCHES, "the bound"))
    assert unwound


def test_that_comparison_notices_a_wrong_contract(monkeypatch):
    monkeypatch.setattr(c.pretends, "definition", lambda e, r: lift(False))
    assert any(map(mismatch, reversed(CASES)))


@pytest.mark.parametrize("case", CASES[::9], ids=lambda case: f"algorithm-{case.algorithm}")
def test_every_fact_about_sizes_and_quantifiers_is_true(case):
    random, value = Random(0), BruteForce(case).value
    S, e, i, k, r = arguments(lambda S, e, i, k, r: None, case, random)
    r = lift(max(1, r.number))
    about = [c.within_s(S), c.within_t(e), c.count(S, i, r) >= c.count(S, i, r - 1)]
    about += [c.crowd(e, k, r) >= 1, equal(c.in_cover(S), c.pretends(e, r))]
    grounding = Grounding(about, DEFINED)
    for _ in range(3):
        grounding.deepen()
    assert len(grounding.facts) > 100
    assert all(map(value, [*about[:2], *grounding.facts]))


def test_every_lemma_about_one_run_is_true():
    random = Random(0)
    lemmas = [x for x in vars(invariants).values() if isinstance(x, invariants.Lemma)]
    assert len(lemmas) > 15
    for case in CASES[::3]:
        value = BruteForce(case).value
        for lemma in lemmas:
            assert value(lemma(*arguments(lemma.statement, case, random))), lemma.statement
