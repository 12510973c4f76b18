import json

import pytest

from setcover_check import Case, InputError, exit_status, smt
from setcover_check.branches import BRANCHES, count_branches
from setcover_check.symbolic import Shape, prove
from setcover_check.symbolic.bounded import job
from setcover_check.symbolic.claims.statements import PROPERTIES
from setcover_check.symbolic.core import solving
from tests.commands import run
from tests.symbolic.second_solver import ask_cvc5

SMALL = ("--sets", 2, "--elements", 2, "--s", 2, "--t", 4, "--jobs", 1)


def verdicts(claims):
    return {claim.id: claim.verdict for claim in claims}


def test_every_claim_is_proved_and_every_branch_has_a_witness_that_replays():
    claims = prove([Shape(4, 2, s=3, t=4)], sample=1, element_cap=1)
    claims += prove([Shape(2, 2)], algorithms=[2], require_branches=False)
    assert exit_status(claims) == 0
    found = {claim.id: claim for claim in claims}
    assert {found[claim.id].verdict for claim in PROPERTIES} == {"proved"}
    assert found["formulas-match-code"].verdict == "checked"
    for branch in BRANCHES:
        for case in map(Case.from_json, found[f"reached.{branch}"].data["witnesses"]):
            steps = case.trace()
            assert count_branches(case.system, case.params, case.tape, case.algorithm, steps)[
                branch
            ]


def test_a_range_that_misses_a_branch_fails_or_says_so():
    shapes = [Shape(2, 2, s=2, t=2)]
    assert verdicts(prove(shapes, algorithms=[4]))["reached.sampling"] == "refuted"
    claims = prove(shapes, algorithms=[4], require_branches=False)
    assert "unreached.sampling" in verdicts(claims)
    assert "reached.sampling" not in verdicts(claims)


def test_a_time_out_is_undecided(monkeypatch):
    monkeypatch.setattr(solving, "_answers", {})
    monkeypatch.setattr(job, "_CASES_WHEN_UNDECIDED", 5)
    monkeypatch.setattr(smt, "solve", lambda *_, **__: smt.Outcome("unknown", reason="timeout"))
    done = run("prove", *SMALL, "--algorithm", 1, "--json")
    assert done.status == 3
    assert done.json["claims"][0]["verdict"] == "unknown"
    assert "timeout" in done.json["claims"][0]["evidence"]


def test_a_model_that_does_not_replay_refutes_nothing(monkeypatch):
    monkeypatch.setattr(solving, "_answers", {})
    monkeypatch.setattr(job, "_CASES_WHEN_UNDECIDED", 5)
    monkeypatch.setattr(smt, "solve", lambda *_, **__: smt.Outcome("sat"))
    claims = prove([Shape(2, 2)], algorithms=[1])
    assert exit_status(claims) == 3
    assert "does not replay" in claims[0].evidence


@pytest.mark.slow
def test_cvc5_agrees_on_exported_obligations(tmp_path):
    options = ("--sets", 4, "--elements", 3, "--algorithm", 4, "--jobs", 1, "--export", tmp_path)
    constants = ("--sample", 1, "--set-cap", 3, "--element-cap", 2)
    assert run("prove", *options, *constants).status == 0
    index = json.loads((tmp_path / "index.json").read_text())
    assert (index["format"], index["version"]) == ("setcover-lca/obligations", 1)
    assert set(index["files"]) == {path.name for path in tmp_path.glob("*.smt2")}
    assert len(index["files"]) > 20
    for name in index["files"]:
        text = (tmp_path / name).read_text()
        assert ask_cvc5(text) == "unsat"
    without_goal = [*text.splitlines()[1:-2], "(check-sat)"]
    assert ask_cvc5("\n".join(without_goal)) == "sat"
    with pytest.raises(InputError, match="already exists"):
        prove([Shape(1, 1)], export=tmp_path)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--sets", 3), "both --sets and --elements"),
        (("--sets", 0, "--elements", 1), "from 1 to 12"),
        (("--sets", 2, "--elements", 99), "from 1 to 12"),
        (("--deep", "--sets", 2), "its own shapes"),
        ((*SMALL, "--timeout", 0), "must be positive"),
    ],
)
def test_bad_usage(options, message):
    done = run("prove", *options)
    assert done.status == 2
    assert message in done.stderr
