import pytest

from setcover_check.conformance.api import check_program
from setcover_check.conformance.checks import history
from setcover_check.conformance.session import Settings
from tests.conformance.compiled.driving import build
from tests.conformance.compiled.own_bugs import OWN

QUICK = ("cap-wraps-at-64", "queries-stamped-in-8-bits", "escaped-quote-ends-a-string")


@pytest.mark.parametrize(
    "name", [name if name in QUICK else pytest.param(name, marks=pytest.mark.slow) for name in OWN]
)
def test_a_bug_is_caught_on_the_candidates_own_coins(name, compiler, tmp_path, monkeypatch):
    monkeypatch.setattr(history, "_SLOW", 1)  # whatever else the machine is doing
    check, bug = OWN[name]
    modes = [mode for mode in ("cover", "query") if name.startswith(mode[:4])]
    command = [str(build(bug.source(), tmp_path / "bug")), "own"]
    (claim,) = check_program(command, Settings(only=[check], modes=modes, patience=0), 60)
    assert (claim.id, claim.verdict) == (check, "refuted")
