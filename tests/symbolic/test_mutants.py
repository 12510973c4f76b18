"""A few planted faults. `python -m tests.benchmarks mutants` tries them all."""

import re
import subprocess
import sys

import pytest

from setcover_check import Case, exit_status
from setcover_check.symbolic import replay
from tests.symbolic.mutants import MUTANTS, Mutant, prove_in, with_verdict

SHAPE = ["--sets=3", "--elements=2", "--s=3", "--t=4", "--algorithm=4"]
TINY = ["--sets=2", "--elements=1", "--s=1", "--t=2", "--algorithm=1"]
ONE_SETTING = [*TINY, "--sample=1", "--set-cap=9", "--element-cap=1"]


def test_every_mutant_fits_the_source():
    assert len(MUTANTS) >= 20
    for mutant in MUTANTS.values():
        for source in mutant.sources().values():
            compile(source, mutant.name, "exec")


@pytest.mark.parametrize(
    ("name", "claim"),
    [
        ("global: > for ≥ in the element guard", "invariant-26 degree-bounds local-sets"),
        ("local: clean-up takes every set", "local-sets"),
        ("local: covering set misses the clean-up", "local-elements"),
    ],
)
def test_z3_alone_refutes_a_mutant(tmp_path, name, claim):
    options = (*SHAPE, "--set-cap=9", "--element-cap=1")
    status, result = prove_in(tmp_path, MUTANTS[name].plant(tmp_path), *options, z3_alone=True)
    assert status == 1
    assert set(claim.split()) & set(with_verdict("refuted", result))


def test_z3_alone_refutes_the_claims_about_the_global_form(tmp_path):
    faulty = MUTANTS["global: > for ≥ in the count"].plant(tmp_path)
    _, result = prove_in(tmp_path, faulty, *ONE_SETTING, z3_alone=True)
    assert {"valid-cover", "stage-invariant"} <= set(with_verdict("refuted", result))


def test_a_counterexample_is_small_names_its_step_and_replays_only_on_the_faulty_code(tmp_path):
    faulty = Mutant("", "oracles", "return set_guard and", "return False and").plant(tmp_path)
    status, result = prove_in(tmp_path, faulty, *SHAPE, "--set-cap=2", z3_alone=True)
    claim = result["claims"][0]
    assert (status, claim["id"], claim["verdict"]) == (1, "local-sets", "refuted")
    assert any(
        re.match(r"first step that differs: stage \d, sparsify", x) for x in claim["details"]
    )
    assert not with_verdict("proved", result)

    saved = tmp_path / result["counterexamples"][0]
    assert sum(map(len, Case.load(saved).sets.values())) <= 3
    assert exit_status(replay(saved)) == 0
    script = (
        "import sys; from setcover_check import exit_status, symbolic; "
        "sys.exit(10 + exit_status(symbolic.replay(sys.argv[1])))"
    )
    assert subprocess.run([sys.executable, "-c", script, saved], env=faulty).returncode == 11


def test_code_that_the_explorer_cannot_follow_is_undecided_not_proved(tmp_path):
    harmless = Mutant("", "global_form", "self.chosen |= family", "self.chosen |= set(family)")
    status, result = prove_in(tmp_path, harmless.plant(tmp_path), *ONE_SETTING)
    assert status == 3
    assert re.search(r"global_form.py:\d+: .*; use `select`", result["claims"][0]["evidence"])
    assert not with_verdict("proved", result)


def test_a_fault_in_code_that_the_model_replaces_is_not_proved_away(tmp_path):
    faulty = MUTANTS["local: counting stops too early"].plant(tmp_path)
    assert prove_in(tmp_path, faulty, *SHAPE)[0] == 1
    assert prove_in(tmp_path, faulty, *ONE_SETTING, z3_alone=True)[0] == 3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("global: cover ignores the algorithm", ONE_SETTING),
        ("global: asks a certain sample coin", (*SHAPE, "--sample", 1)),
        ("local: asks a certain candidate coin", ONE_SETTING),
        ("local: another default algorithm", (*SHAPE, "--set-cap", 9)),
        ("local: an oracle needs itself", (*SHAPE, "--set-cap", 9)),
    ],
)
def test_faults_in_entry_points_and_contracts_are_refuted(tmp_path, name, options):
    assert prove_in(tmp_path, MUTANTS[name].plant(tmp_path), *options)[0] == 1


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("joins", "no attribute 'joins'; keep the name"),
        ("effort", "write `Oracles.effort` for `Oracles.renamed`"),
        pytest.param("recursive_splitting", "no function", marks=pytest.mark.slow),
    ],
)
def test_a_renamed_function_is_undecided_and_gets_its_line(tmp_path, name, said):
    module = "global_form" if name == "recursive_splitting" else "oracles"
    environment = Mutant("", module, f"def {name}", f"def {name}").plant(tmp_path)
    path = tmp_path / "setcover_lca" / f"{module}.py"
    path.write_text(path.read_text("utf-8").replace(name, "renamed"), "utf-8")
    status, result = prove_in(tmp_path, environment, *ONE_SETTING)
    assert (status, with_verdict("unknown", result)[0]) == (3, "local-sets")
    assert re.search(rf"{module}.py:\d+: .*{said}", result["claims"][0]["evidence"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("a large sample skips the set guard", "3 2 4 4 4 --set-cap=1 --element-cap=9"),
        ("peeks at the memo", "4 2 3 4 4 --sample=1 --set-cap=3 --element-cap=1"),
        ("a filter is always true", "4 2 3 4 3 --sample=2 --set-cap=3 --element-cap=1"),
        ("the constructor drops empty sets", "3 3 2 2 4"),
        ("the shared cache forgets", "3 3 2 2 4"),
        ("the tape gets other parameters", "2 4 8 2 2"),
        ("relies on a frozenset's order", "3 3 2 2 1"),
        ("compares ids with is", "4 2 3 4 4 --sample=1 --set-cap=3 --element-cap=1"),
        ("answers with a number", "2 2 2 2 1"),
        ("probes keep their repeats", "2 2 2 2 1"),
        ("the memo cuts ids to 32 bits", "3 3 3 4 1"),
    ],
)
def test_a_fault_that_a_loose_stand_in_would_hide_is_refuted(tmp_path, name, shape):
    flags, words = ("--sets", "--elements", "--s", "--t", "--algorithm"), shape.split()
    options = [f"{flag}={word}" for flag, word in zip(flags, words, strict=False)] + words[5:]
    assert prove_in(tmp_path, MUTANTS[f"hidden: {name}"].plant(tmp_path), *options)[0] == 1


def test_saved_results_do_not_outlive_an_edit_in_a_subpackage(tmp_path):
    harmless = Mutant("", "oracles", "caps[j] <= params.t", "reachable(caps[j], params.t)")
    environment, package = harmless.plant(tmp_path), tmp_path / "setcover_lca"
    with (package / "oracles.py").open("a") as module:
        module.write("from .util import reachable\n")
    (package / "util").mkdir()
    options = ("--sets=2", "--elements=1", "--s=2", "--t=2", "--algorithm=3", "--results=saved")
    options += ("--sample=1", "--set-cap=9", "--element-cap=1")
    for comparison, status in (("<=", 0), ("<", 1)):
        helper = f"def reachable(cap, bound):\n    return cap {comparison} bound\n"
        (package / "util" / "__init__.py").write_text(helper)
        assert prove_in(tmp_path, environment, *options)[0] == status


def test_z3_sees_through_no_decorator_but_the_memo(tmp_path):
    faulty = MUTANTS["unpromised: a decorator on an oracle"].plant(tmp_path)
    options = ("--sets=2", "--elements=2", "--algorithm=1", "--sample=2")
    assert prove_in(tmp_path, faulty, *options, z3_alone=True)[0] == 1


def test_an_answer_that_depends_on_earlier_queries_is_refuted(tmp_path):
    faulty = MUTANTS["unpromised: state in a helper object"].plant(tmp_path)
    assert prove_in(tmp_path, faulty, "--sets=3", "--elements=3", "--algorithm=1")[0] == 1
