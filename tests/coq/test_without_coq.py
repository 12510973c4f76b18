"""What `prove --coq` prints and concludes, which needs no Coq to test."""

import re
import sys

import pytest

from setcover_check import Claim, InputError, exit_status
from setcover_check.coq import build, contracts, proof, prove_coq, runs, values
from setcover_check.coq.printing import Apply, Binary, define_rows
from setcover_check.coq.theorems import THEOREMS, Theorem, shipped
from setcover_check.lemmas.theorem_1.outline import STEPS
from setcover_check.symbolic.any_size import contracts as specification
from setcover_check.symbolic.core.first_order.terms import Symbol
from setcover_lca import Params
from setcover_lca.oracles import schedule
from tests.commands import run

LISTED = [Theorem(file, name) for file in THEOREMS for name in THEOREMS[file].split()]


@pytest.fixture
def coqc(tmp_path, monkeypatch):
    """Puts a shell script in the place of coqc."""

    def install(script):
        (path := tmp_path / "bin" / "coqc").parent.mkdir()
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        monkeypatch.setenv("PATH", str(path.parent))

    return install


def test_without_coq_it_is_undecided_and_prints_the_install_command(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    done = run("prove", "--coq")
    assert done.status == 3
    assert "apt-get install coq libcoq-mathcomp-ssreflect" in done.stdout
    assert [x["verdict"] for x in run("prove", "--coq", "--json").json["claims"]] == ["unknown"]


def test_without_mathcomp_likewise(coqc):
    coqc("echo 'Error: Cannot find a physical path bound to logical path mathcomp.zify'; exit 1")
    done = run("prove", "--coq")
    assert done.status == 3
    assert "mathcomp.zify" in done.stdout and build.INSTALL in done.stdout


@pytest.mark.parametrize(
    "option", ["--deep", "--any-size", "--algorithm 2", "--s 4", "--export x", "--results x"]
)
def test_an_option_for_z3_is_an_error(option):
    done = run("prove", "--coq", *option.split())
    assert done.status == 2 and option.split()[0] in done.stderr


@pytest.mark.parametrize("bad", [{"jobs": 0}, {"timeout": 0}, {"timeout": float("nan")}])
def test_bad_arguments(bad):
    with pytest.raises(InputError):
        prove_coq(**bad)


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("exit 0", "did not compile"),
        (": > A.vo; kill -9 $$", "signal 9"),
        ("echo 'Fatal error: out of memory'; exit 2", "out of memory"),
        (f"exec {sys.executable} -c 'import time; time.sleep(60)'", "timed out"),
    ],
)
def test_a_broken_coqc_fails_the_file_and_all_that_need_it(coqc, tmp_path, script, said):
    coqc(script)
    sources = {"B.v": "From SetCover Require Import A.\n", "A.v": ""}
    outcomes = build.build(sources, tmp_path, 2, 0.1 if said == "timed out" else 60)
    assert said in outcomes["A.v"].failure and outcomes["B.v"] == build.Outcome(
        failure=outcomes["A.v"].failure
    )


def test_a_failed_tie_leaves_no_theorem_proved():
    theorem, outcomes = Claim("a.coq", "", "proved", ""), {"A.v": build.Outcome()}
    for verdict, status in {"proved": 0, "checked": 0, "unknown": 3, "refuted": 1}.items():
        claims = proof.concluded([theorem], [Claim("tie.coq", "", verdict, "")], outcomes)
        assert exit_status(claims) == status
        assert claims[0].verdict == ("unknown" if status else "proved")
    assert exit_status(proof.concluded([theorem], [], {"A.v": build.Outcome("", "no")})) == 3


def test_a_reference_that_raises_decides_nothing(monkeypatch):
    monkeypatch.setattr(proof, "missing", lambda *_: "")
    monkeypatch.setattr(proof, "TABLES", [lambda: Params(0, 0)])
    assert [(x.id, x.verdict) for x in prove_coq()] == [("printing.coq", "unknown")]


def test_each_theorem_has_a_sentence_of_its_own_and_the_outline_names_real_ones(tmp_path):
    sources = shipped()
    outcomes = dict.fromkeys(sources, build.Outcome())
    claims = [x.claim(sources, outcomes, tmp_path) for x in (*LISTED, proof.CONTRACTS)]
    assert all(claim.details and claim.statement.endswith(".") for claim in claims)
    assert {claim.verdict for claim in claims} == {"unknown"}  # Coq has not spoken
    ids = {claim.id for claim in claims}
    assert len(ids) == len(claims)
    assert {name for *_, name in STEPS if name.endswith(".coq")} <= ids | {"same-probes.coq"}


@pytest.mark.parametrize("theorem", LISTED, ids=lambda theorem: theorem.name)
def test_a_sentence_has_every_large_number_of_its_statement(theorem):
    sentence, statement = (set(re.findall(r"\b\d+", x)) for x in theorem._find(shipped()).groups())
    unsaid = {x for x in statement if int(x) > 4} - sentence
    assert unsaid == ({"6"} if theorem.name == "size_bound_applies" else set())  # its factor a


def test_statements_wait_for_their_proofs():
    sources = shipped()
    for theorem in (*LISTED, proof.CONTRACTS):
        theorem.ask(sources)
    assert build.imports(sources["Thm/Statements.v"]) >= THEOREMS.keys()
    assert proof.CONTRACTS.file in build.imports(sources["Tie/Statements.v"])


def test_no_file_assumes_anything():
    for name, text in shipped().items():
        code = re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)
        assert not re.search(r"\b(Admitted|admit|Axioms?|Conjecture|Checking)\b", code), name


def test_values_are_printed_as_coq():
    row = Apply("Row", 3, [Binary(5), Binary(3 << 9)], (True, []), 3)
    assert define_rows("Params", [row]).splitlines()[3:] == [
        "Definition x0 := 3%nat.",
        "Definition x1 := 0x5%num.",
        "Definition x2 := 0x3%num.",
        "Definition x3 := 9%nat.",
        "Definition x4 := shifted x2 x3.",
        "Definition x5 := Row x0 [:: x1; x4] (true, [::]) x0.",
        "Definition x6 := @id (seq _) [:: x5].",
        "Definition rows := flatten [:: x6].",
    ]


def test_only_equal_stages_are_counted_together():
    steps = list(schedule(Params(16, 4), 4))
    assert [run[:2] for run in values._stages(steps)] == [(1, 4)]
    steps[8] = steps[8]._replace(caps={1: 7})
    assert [run[:2] for run in values._stages(steps)] == [(1, 2), (3, 1), (4, 1)]


def test_every_name_of_the_contracts_is_printed(monkeypatch):
    text = contracts.source()
    assert "Model.holds_answers S i n r = (n <=? (Model.count S i r))" in text
    assert all(f"Definition {name}_answers :=" in text for name in specification.ORACLES)
    monkeypatch.setattr(specification, "added", lambda r: r >= 1, raising=False)
    assert "Model.added r = ((1) <=? r)" in contracts.source()
    for unprintable in (7, lambda r: Symbol("hidden", ("step",))(r)):
        monkeypatch.setattr(specification, "added", unprintable)
        with pytest.raises(TypeError):
            contracts.source()


def test_runs_that_reach_no_branch_or_give_no_output_are_no_pass(monkeypatch):
    monkeypatch.setattr(runs, "TINY", 2)
    monkeypatch.setattr(runs, "LONG", 0)
    cases, agreed = runs.cases(), "= [:: [:: 1; 1; 1; 1; 3]; [:: 1; 1;\n 1; 1; 3]]"
    for claim in runs.claims(cases, build.Outcome(agreed)):
        assert claim.verdict == "unknown" and "clean-up in Algorithm 4" in claim.data["not_reached"]
    assert {x.verdict for x in runs.claims(cases, build.Outcome("= [::]"))} == {"unknown"}


@pytest.mark.parametrize("verdict", ["unknown", "refuted"])
def test_no_theorem_is_proved_of_code_that_z3_does_not_prove(verdict):
    parts = [Claim("a", "", "proved", ""), Claim("local-sets.any-size", "", verdict, "Line 7.")]
    tie = proof.code_claim(parts)
    assert (tie.verdict, tie.evidence) == (verdict, "local-sets.any-size: Line 7.")
    assert proof.concluded([Claim("theorem-1.coq", "", "proved", "")], [tie], {})[0].verdict == (
        "unknown"
    )
    assert proof.code_claim(parts[:1]).verdict == "proved"
