"""A quick part of tests/benchmarks/conformance.py: each check can fail, and need not."""

import pytest

from setcover_check import exit_status
from tests.conformance.faults import FIRST, failure
from tests.conformance.variants import CORRECT

QUICK = [f for f in FIRST if f.tapes != ("own",) and f.name != "sees-two-sets-away"]


@pytest.mark.parametrize("fault", QUICK, ids=lambda f: f.name)
def test_a_fault_is_caught_on_an_exact_tape(fault):
    local = fault.name.startswith(("local", "answers", "probes", "sees"))
    check = "locality" if "component" in fault.name else "exact-query" if local else "exact-cover"
    failure(fault.name, fault.tapes[0], check, max_probes=1000)


@pytest.mark.parametrize(
    ("fault", "check"),
    [
        ("no-clean-up", "valid"),
        pytest.param("local-clean-up-first-listed", "neighbour-order", marks=pytest.mark.slow),
        ("coins-from-a-stream", "history"),
        ("salted-at-start", "restart"),
        ("answers-cached-by-set-and-seed", "restart"),
        ("local-element-guard-strict", "modes"),
        ("reads-its-component", "locality"),
        ("candidate-half", "distribution"),
        pytest.param("ignores-seed", "distribution", marks=pytest.mark.slow),
        ("iterate-in-turn", "possible"),
    ],
)
def test_each_check_for_the_tape_own_can_fail(fault, check):
    failure(fault, "own", check, max_probes=1000, algorithms=[4], effort=0.4)


@pytest.mark.slow
def test_unusual_but_correct_candidates_pass():
    gathering = CORRECT["gathers-neighbourhood"].check("seed", only=["locality"], effort=0.2)
    chatty = CORRECT["asks-every-coin-every-time"].check("ask", effort=0.02, algorithms=[2])
    assert exit_status(gathering) == exit_status(chatty) == 0


def test_without_constants_the_unchecked_branches_are_named():
    claims = CORRECT["no-constants"].check("seed", effort=0.02, algorithms=[4], modes=["cover"])
    assert exit_status(claims) == 0
    assert len(claims[-1].data["unchecked"]) == 5
    assert "UNCHECKED, as the candidate takes no constants" in claims[-1].evidence
