"""Every claim can fail."""

from importlib import import_module
from pathlib import Path

import pytest

from setcover_check import exit_status
from setcover_check.lemmas.catalogue import CHECKS
from setcover_check.lemmas.engines.declaration import STOPPED
from tests.lemmas.mutation import edit

MUTANTS = [
    mutant
    for file in sorted(Path(__file__).parent.glob("*/mutants.py"))
    for mutant in import_module(f"tests.lemmas.{file.parent.name}.mutants").MUTANTS
]


def _parameter(mutant):
    """`make test` has the first mutant of each claim."""
    first = next(other for other in MUTANTS if other.check is mutant.check)
    marks = () if mutant is first else pytest.mark.slow
    return pytest.param(mutant, marks=marks, id=f"{mutant.check.id}: {mutant.name}")


@pytest.mark.parametrize("mutant", [*map(_parameter, MUTANTS)])
def test_a_mutant_is_no_pass(mutant):
    claim = mutant.run()
    outcome = "stopped" if STOPPED in claim.evidence else claim.verdict
    assert (outcome, claim.erratum) == (mutant.verdict, False), claim.evidence
    assert exit_status([claim]) == (1 if outcome == "refuted" else 3)


def test_no_claim_is_without_a_mutant():
    assert {mutant.check.id for mutant in MUTANTS} == CHECKS.keys()


def test_an_edit_that_does_not_apply_is_an_error(monkeypatch):
    with pytest.raises(AssertionError, match="occurs 0 times"):
        edit(exit_status, "no such text", "")(monkeypatch)
