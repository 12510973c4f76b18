"""The hubs, twins and chains of every run, and the cases of the three extensions."""

from collections import Counter
from dataclasses import astuple, replace
from random import Random

import pytest

from setcover_check.conformance.candidates.exchange import REPEATING
from setcover_check.conformance.cases.chains import deepest
from setcover_check.conformance.checks import exact, supply
from setcover_check.conformance.protocol import MAX_ITERATIONS
from setcover_check.conformance.session import Session, Settings
from tests.conformance.machine_faults import MACHINE, caught_by_its_kind
from tests.conformance.variants import CORRECT, PLAIN, Loaded

# tests/benchmarks/conformance.py runs them all.
SLOW = ("depth-256-guess-0", "65536-sets", "65536-probed-sets", "elements-cut-at-4096")
SLOW += ("sets-cut-at-8192",)
QUICK = [
    (mode, fault)
    for number, (mode, fault) in enumerate(MACHINE)
    if fault.name not in SLOW and number % 3 == 0
]


@pytest.mark.parametrize(("mode", "fault"), QUICK, ids=[fault.name for _, fault in QUICK])
def test_a_fault_is_caught_by_its_kind(mode, fault):
    assert caught_by_its_kind(fault, mode, "seed", algorithms=[4])


def extremes(candidate, mode):
    """The most of each quantity that the protocol limits, over the cases of these kinds."""
    session, most = Session(Loaded(candidate, "seed"), Settings(effort=0.5)), Counter()
    for case in supply.supplied(session, mode, *supply.COMPILED, "bounds", "overlaps"):
        trial, system, params = session.trial(exact.judge, case, mode), case.system, case.params
        system.check_bounds(params.s, params.t)
        most |= Counter(
            number=max([case.tape.seed, *case.sets, *system.element_ids]),
            bound=max(filter(None, astuple(params))),
            sets=len(case.sets),
            size=system.max_set_size,
            degree=system.max_frequency,
            steps=params.stages * params.iterations,
            repeats=trial.order >= REPEATING,
        )
    return most


@pytest.mark.parametrize("mode", ["cover", "query"])
def test_without_extensions_the_cases_reach_the_limits_and_keep_to_them(mode):
    most = extremes(CORRECT["no-extensions"], mode)
    assert 2**52 < most["number"] < 2**53 and most["bound"] < 2**53 and not most["repeats"]
    assert most["sets"] == most["size"] == 1100 and most["degree"] > 1090
    assert 128 <= most["steps"] <= MAX_ITERATIONS[mode]


@pytest.mark.slow
def test_with_extensions_they_reach_the_wider_limits_and_keep_to_those():
    most = extremes(PLAIN, "query")
    assert most["number"] == 2**64 - 1 and most["bound"] < 2**53 and most["repeats"]
    assert 65_536 < most["sets"] <= 100_000 and 256 < most["steps"] <= 512
    assert 8192 < most["size"] <= 10_000 and 8192 < most["degree"] <= 10_000


@pytest.mark.parametrize(("algorithm", "links"), [(1, 100), (4, 124)])
def test_the_end_of_a_chain_depends_on_its_beginning(algorithm, links):
    case = deepest(Random(algorithm), algorithm, constants=True)
    shorter = replace(case, sets=dict(list(case.sets.items())[1:]))
    assert len(case.sets) >= links
    assert set(case.targets) <= case.cover() ^ shorter.cover()


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("sets-cut-at-256", "modes"),
        ("free-key-shifted-16", "modes"),
        ("drops-adjacent-repeats", "neighbour-order"),
    ],
)
def test_they_work_on_a_candidates_own_coins(name, check):
    (fault,) = (fault for _, fault in MACHINE if fault.name == name)
    (claim,) = fault.check("own", only=[check], algorithms=[1], effort=0.1, patience=0)
    assert (claim.id, claim.verdict) == (check, "refuted")
