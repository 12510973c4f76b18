"""A quick part of tests/benchmarks/conformance.py, and the reasons to trust its parts."""

import math
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import partial
from random import Random

import pytest

from setcover_check import exit_status
from setcover_check.conformance import chance, sweeps
from setcover_check.conformance.exchange import NUMBER_LIMIT
from setcover_check.conformance.failures import Mismatch
from setcover_check.conformance.generation import MAX_ITERATIONS, random_case, relatives
from setcover_check.conformance.locality import ELEMENTS, Ring
from setcover_check.conformance.mistakes import MISTAKES
from setcover_check.conformance.readings import Reading
from setcover_check.conformance.stored import exact_chances, gadgets, witnesses
from setcover_check.conformance.trials import Trial, expected
from setcover_check.tapes import on_every_tape
from tests.conformance.faults import FAULTS, FIRST
from tests.conformance.variants import CORRECT, PLAIN, Loaded, variant


def failure(fault, tape, *only, patience=0, **settings):
    claims = FAULTS[fault].check(tape, only=only, patience=patience, **settings)
    assert exit_status(claims) == 1
    assert claims[-1].id in only and "raised" not in claims[-1].evidence
    return claims[-1]


@pytest.mark.parametrize("fault", [f for f in FIRST if f.tapes != ("own",)], ids=lambda f: f.name)
def test_a_fault_is_caught_on_an_exact_tape(fault):
    local = fault.name.startswith(("local", "answers", "probes", "sees"))
    check = "locality" if "component" in fault.name else "exact-query" if local else "exact-cover"
    failure(fault.name, fault.tapes[0], check, max_probes=1000)


@pytest.mark.parametrize(
    ("fault", "check"),
    [
        ("no-clean-up", "valid"),
        ("local-clean-up-first-listed", "neighbour-order"),
        ("coins-from-a-stream", "history"),
        ("salted-at-start", "restart"),
        ("answers-cached-by-set-and-seed", "restart"),
        ("local-element-guard-strict", "modes"),
        ("reads-its-component", "locality"),
        ("candidate-half", "distribution"),
        ("ignores-seed", "distribution"),
        ("iterate-in-turn", "possible"),
    ],
)
def test_each_check_for_the_tape_own_can_fail(fault, check):
    failure(fault, "own", check, max_probes=1000, algorithms=[4])


@pytest.mark.parametrize(("algorithm", "guards"), [(3, ["sparsify"]), (4, ["sparsify", "prune"])])
def test_crowds_sit_on_their_caps(algorithm, guards):
    on, below = (sweeps.crowds(Random(0), algorithm, 6, short=short) for short in (0, 1))
    for guard, full, short in zip(guards, on, below, strict=True):
        assert [step.kind for step in full.trace() if step.pretending] == [guard]
        assert full.cover() == {min(full.sets)}
        assert max(short.sets) in short.cover()


@pytest.mark.parametrize(
    ("fault", "mode", "cases"),
    [
        ("default-cap-is-xor", "cover", sweeps.default_caps),
        ("default-sample-power-5", "cover", sweeps.default_constants),
        ("sees-five-sets-away", "query", sweeps.long_chains),
        ("gives-up-after-200-probes", "query", sweeps.many_probes),
        ("local-guard-in-a-64-bit-mask", "query", partial(sweeps.crowds, power=7)),
        ("local-guard-of-first-8-k", "query", partial(sweeps.crowds, power=8)),
    ],
)
def test_a_sweep_catches_what_random_cases_seldom_do(fault, mode, cases):
    with pytest.raises(Mismatch):
        for case in cases(Random(0), 4):
            Trial("exact", case, mode, 0).run(Loaded(FAULTS[fault], "seed"))


@pytest.mark.parametrize("listed", ['in request["sets"]', 'entry["elements"]'])
def test_a_fixed_array_is_caught(listed):
    candidate = Loaded(variant("fixed", "", listed, listed + "[:1024]"), "seed")
    with pytest.raises(Mismatch):
        for case in sweeps.large_instances(Random(0), 4):
            Trial("exact", case, "cover", 0).run(candidate)


def test_own_coins_that_ignore_part_of_an_id_are_caught():
    for fault in ("own-ids-32-bits", "own-ids-as-floats"):
        failure(fault, "own", "distribution", algorithms=[1], effort=0.2)


def test_a_mistake_is_named_from_the_distribution_alone():
    claim = failure("count-ignores-cover", "own", "distribution", patience=600, algorithms=[1])
    assert claim.data["mistakes"][0] == "count-covered"


def test_a_dependence_on_order_is_named():
    claim = failure(
        "local-clean-up-first-listed", "seed", "exact-query", patience=600, algorithms=[3]
    )
    assert any("depends on the order of neighbours" in line for line in claim.details)


def test_an_unknown_mistake_is_given_no_name():
    claim = failure("equal-sets-merged", "seed", "exact-cover", patience=600)
    assert claim.data["mistakes"] == []


def test_the_example_passes_with_its_own_coins():
    claims = PLAIN.check("own", effort=0.05, algorithms=[4], modes=["cover"])
    assert exit_status(claims) == 0
    assert {"distribution", "possible"} <= {claim.id for claim in claims}


def test_unusual_but_correct_candidates_pass():
    gathering = CORRECT["gathers-neighbourhood"].check("seed", only=["locality"], effort=0.2)
    chatty = CORRECT["asks-every-coin-every-time"].check("ask", effort=0.02, algorithms=[2])
    assert exit_status(gathering) == exit_status(chatty) == 0


def test_without_constants_the_unchecked_branches_are_named():
    claims = CORRECT["no-constants"].check("seed", effort=0.02, algorithms=[4], modes=["cover"])
    assert exit_status(claims) == 0
    assert len(claims[-1].data["unchecked"]) == 5
    assert "UNCHECKED, as the candidate takes no constants" in claims[-1].evidence


@pytest.mark.parametrize("mode", ["cover", "query"])
def test_generated_cases_obey_the_protocol_and_the_right_reading_is_the_reference(mode):
    rng = Random(mode)
    for number in range(300):
        case = random_case(rng, number % 4 + 1, mode, adversarial=number % 8 > 3)
        assert Reading().cover(case) == case.cover() == expected(case).cover
        for one in [case, *relatives(rng, case, [1])] if number % 10 == 0 else [case]:
            params = one.params
            one.system.check_bounds(params.s, params.t)
            assert max(params.s, params.t, *one.sets, *one.system.element_ids) < NUMBER_LIMIT
            assert params.stages * params.iterations <= MAX_ITERATIONS[mode]


def test_every_mistake_has_a_witness_in_each_of_its_algorithms():
    for mistake in MISTAKES.values():
        for algorithm in mistake.algorithms:
            tagged = [
                w.case
                for w in witnesses()
                if mistake.id in w.exposes and w.case.algorithm == algorithm
            ]
            assert tagged, (mistake.id, algorithm)
            assert all(mistake.reading.cover(case) != case.cover() for case in tagged[:3])


def test_stored_distributions_are_exact():
    for gadget in gadgets():
        assert exact_chances(gadget.case, 10_000) == gadget.chances


def test_the_local_form_gives_the_distribution_of_the_global_one():
    small = [g for g in gadgets() if len(g.case.sets) * g.case.params.iterations <= 6]
    assert len(small) >= 10
    for gadget in small[:20]:
        chances = defaultdict(Fraction)
        for p, chosen in on_every_tape(lambda tape, g=gadget: replace(g.case, tape=tape).cover()):
            chances[chosen] += p
        assert chances == gadget.chances


@pytest.mark.parametrize("draws", [1, 7, 60, 400])
@pytest.mark.parametrize("p", [Fraction(1, 2), Fraction(1, 4096), Fraction(29, 32)])
def test_the_false_alarm_rate_holds_in_exact_arithmetic(draws, p):
    alarms = (k for k in range(draws + 1) if chance.surprise(k, draws, p) > chance.limit(100))
    rate = sum(math.comb(draws, k) * p**k * (1 - p) ** (draws - k) for k in alarms)
    assert 100 * rate <= Fraction(1, 10**6)
    assert rate > 0 or draws < 60


def test_the_ring_is_a_consistent_instance_where_it_closes():
    ring = Ring(4, 3, 1)
    for S in (*range(6), *range(ring.set_count - 6, ring.set_count)):
        assert all(e < ELEMENTS and S in ring.sets(e) for e in ring.elements(S))
    assert {0, ring.set_count - 3} <= set(ring.sets(0))
