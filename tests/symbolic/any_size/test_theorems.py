"""The proof for any size: on the shipped code, on planted faults, and by a second solver."""

import json
import re
from pathlib import Path

import pytest

from setcover_check import exit_status, smt
from setcover_check.symbolic import prove_any_size
from setcover_check.symbolic.any_size import contracts
from setcover_check.symbolic.any_size.obligations import Obligation, discharge
from setcover_check.symbolic.any_size.parts import Part
from setcover_check.symbolic.claims.statements import PROPERTIES
from setcover_check.symbolic.core import solving
from setcover_check.symbolic.core.first_order.interpreter import Interpreter
from setcover_check.symbolic.core.first_order.terms import FALSE, TRUE
from setcover_check.symbolic.jobs.findings import Conditions
from tests.commands import run
from tests.symbolic.mutants import MUTANTS, Mutant, failures_of_part, prove_in, with_verdict
from tests.symbolic.second_solver import ask_cvc5


def test_a_process_interprets_each_body_once(monkeypatch):
    for _ in range(2):
        assert Part("Oracles.free", 3).run(Conditions("", 60, False)).proved
        monkeypatch.setattr(Interpreter, "enter", None)


@pytest.mark.slow
def test_every_claim_is_proved_and_cvc5_confirms_every_obligation(tmp_path):
    done = run("prove", "--any-size", "--jobs", 1, "--json", "--export", tmp_path)
    assert done.status == 0
    *theorems, check = done.json["claims"]
    assert {f"{claim.id}.any-size" for claim in PROPERTIES} < {x["id"] for x in theorems}
    assert {(x["verdict"], x["data"]["bits"]) for x in theorems} == {("proved", 64)}
    assert (check["id"], check["verdict"]) == ("contracts-match-code", "checked")

    # Dead are `free` going on with r = 0 after r > 1, and `covering_set` finding no set.
    data = theorems[0]["data"]
    assert (data["dead_paths"], data["dead_obligations"]) == (1, 2)
    assert data["paths"] > 200

    index = json.loads((tmp_path / "index.json").read_text())
    assert index["solver"] == data["solver"] == f"z3 {smt.solver_version()}"
    assert sum(map(len, index["files"].values())) >= data["obligations"] > 200
    assert {ask_cvc5((tmp_path / name).read_text()) for name in index["files"]} == {"unsat"}


FAULTS = [
    ("large: a count saturates at 256", "Run.with_free", "keeps the large sets"),
    ("large: at_least sees 256 items", "at_least", "answers"),
    ("unpromised: state in a helper object", "LocalCover.covering_set", "changes `chosen`"),
    ("dear: asks the latest step first", "Oracles.free", "asks only what it may"),
    ("local: an oracle needs itself", "Oracles.free", "smaller measure"),
]
RARER_FAULTS = [
    ("large: no sampling from stage 20 on", "Oracles.holds", "answers as its contract"),
    ("large: no clean-up after stage 20", "algorithm_4", "differ in stage 20"),
    ("large: Ls stops at 40", "Params", f"at s = {2**40 + 1} "),
    ("unpromised: a stale cache", "Run.with_free", "cache"),
    ("unpromised: an oracle without its memo", "Oracles.free", "no `@oracle`"),
    ("unpromised: iterate ends the stage", "Run.iterate", "returns something else"),
    ("unpromised: the order of the families", "algorithm_3", "not iterable"),
    ("unpromised: an iteration 0", "algorithm_4", "names no iteration"),
    ("unpromised: another default cap", "Params", "element_cap is neither"),
    ("unpromised: large asks itself", "Oracles.large", "smaller measure"),
    ("unpromised: an oracle gets out of its query", "LocalCover.contains", "expected a Term"),
    ("unpromised: another LocalCover answers", "LocalCover.contains", "other queries"),
    ("unpromised: execute reads what is free", "cover", "attribute `free`"),
    ("unpromised: recording changes the run", "cover", "attribute `chosen`"),
    ("unpromised: the algorithm runs in a loop", "cover", "again, or elsewhere"),
    ("unpromised: a wrong keyword", "Oracles.large", "by keyword"),
    ("unpromised: one dict for all caps", "algorithm_3", "caps.clear"),
    ("unpromised: an iterator in a dataclass", "Run.with_free", "Found inherits"),
    ("unpromised: a cache in an oracle", "Oracles.joins", "expected a Function"),
    ("unpromised: other members for one call", "Run.sparsify", "changes `members`"),
    ("unpromised: reads the loop variable afterwards", "at_least", "too early"),
    ("unpromised: a lazy loop", "at_least", "keeps an iterator"),
    ("unpromised: a second loop", "at_least", "more than one loop"),
    ("unpromised: a test gives None", "Oracles.holds", "not a NoneType"),
    ("unpromised: a pattern tells a stand-in", "algorithm_3", "has a Match"),
    ("dear: cleans up without a guard", "Oracles.in_cover", "asks only what it may"),
    ("dear: contains asks about neighbours", "LocalCover.contains", "asks only what it may"),
    ("dear: counts before it looks at the coin", "Oracles.joins", "asks only what it may"),
    ("local: asks a certain candidate coin", "Oracles.joins", "uncertain"),
    ("hidden: peeks at the memo", "Oracles.uncovered", "the attribute `memo`"),
    ("global: clean-up takes every set", "Run.clean_up", "takes the sets of the contract"),
    ("between: the traced clean-up is empty at Ls = 7", "Run.clean_up", "takes the sets"),
    ("between: queries share at Ls = 7", "LocalCover.contains", "just when asked"),
    ("between: one memo for all queries", "LocalCover.contains", "from new Oracles"),
    ("between: the run is lost after stage 7", "algorithm_4", "assigns to `run`"),
    ("global: Algorithm 4's cap doubled", "algorithm_4", "differ in stage 1"),
]


@pytest.mark.parametrize(
    ("name", "part", "clause"),
    [*FAULTS, *(pytest.param(*row, marks=pytest.mark.slow) for row in RARER_FAULTS)],
)
def test_a_fault_is_named_by_its_function_and_clause(tmp_path, name, part, clause):
    failures = failures_of_part(MUTANTS[name].plant(tmp_path), part)
    assert any(line.startswith(part) and clause in line for line in failures), failures


@pytest.mark.slow
def test_a_fault_with_a_counterexample_is_refuted(tmp_path):
    faulty = Mutant("", "oracles", "(e) if self.in_cover(S))", "(e))").plant(tmp_path)
    status, result = prove_in(tmp_path, faulty, "--any-size", "--algorithm=1")
    assert (status, with_verdict("refuted", result)[0]) == (1, "local-elements.any-size")
    assert "Oracles.covering_set" in result["claims"][1]["details"][0]
    assert not with_verdict("proved", result)
    assert (tmp_path / result["counterexamples"][0]).exists()


def test_a_time_out_is_undecided(monkeypatch):
    monkeypatch.setattr(solving, "_answers", {})
    monkeypatch.setattr(smt, "solve", lambda *_, **__: smt.Outcome("unknown", reason="timeout"))
    monkeypatch.setattr("setcover_check.symbolic.bounded.job._CASES_WHEN_UNDECIDED", 1)
    *theorems, _ = claims = prove_any_size([1], bits=2)
    assert (exit_status(claims), {claim.verdict for claim in theorems}) == (3, {"unknown"})


def test_assumptions_that_contradict_each_other_prove_nothing():
    assert "satisfiable" in discharge(Obligation("", [contracts.s < 1], TRUE, FALSE), 60).failure
    assert discharge(Obligation("", [], contracts.s < 1, FALSE), 60).dead
    assert discharge(Obligation("", [], TRUE, contracts.s > 1), 60).failure


def test_the_manual_quotes_the_contracts_as_they_are():
    source = Path(contracts.__file__).read_text(encoding="utf-8")
    page = (Path(__file__).parents[3] / "docs" / "contracts.md").read_text(encoding="utf-8")
    quoted = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    assert quoted
    assert all(block in source for block in quoted)


@pytest.mark.parametrize("option", [("--deep",), ("--sample", 2), ("--sets", 2, "--elements", 2)])
def test_any_size_takes_no_shape_and_no_constant(option):
    done = run("prove", "--any-size", *option)
    assert (done.status, "covers all shapes" in done.stderr) == (2, True)
