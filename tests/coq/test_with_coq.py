"""`prove --coq` whole, and each of its checks on planted faults, in a copy of that one build."""

from dataclasses import replace
from pathlib import Path

import pytest

from setcover_check import recurrence
from setcover_check.coq import build, contracts, proof, runs, values
from setcover_check.coq.theorems import THEOREMS, Theorem, shipped
from setcover_check.lemmas.theorem_1 import recurrence as bounds
from setcover_check.symbolic.any_size import contracts as specification
from setcover_lca import Params, SeededTape, global_form
from setcover_lca.oracles import Oracles, plan, schedule
from tests.lemmas.mutation import edit

pytestmark = pytest.mark.coq


def judged(theorem, sources, folder):
    theorem.ask(sources)
    return theorem.claim(sources, build.build(sources, folder, 1, 600), folder)


def test_the_whole_proof(whole):
    done = whole[0]
    claims = {claim["id"]: claim for claim in done.json["claims"]}
    assert [x["evidence"] for x in claims.values() if x["verdict"] in ("unknown", "refuted")] == []
    assert done.status == 0 and "] Spec/Instance.v" in done.stderr
    assert all(name.endswith(".coq") for name in claims)
    for name in " ".join(THEOREMS.values()).split():
        claim = claims[name.replace("_", "-") + ".coq"]
        assert claim["verdict"] == "proved"
        assert claim["data"]["assumptions"] == "Closed under the global context"
    assert claims["same-covers.coq"]["verdict"] == "checked"
    assert min(claims["same-probes.coq"]["data"]["reached"].values()) >= 10


@pytest.mark.parametrize(
    ("before", "steps", "said"),
    [
        ("", "exact I. Qed.", None),
        ("", "Admitted.", "Admitted"),
        ("Lemma unused : False. Admitted.", "exact I. Qed.", "Admitted"),
        ("Axiom given : True.", "exact given. Qed.", "Axiom"),
        ("Hypothesis given : True.", "exact given. Qed.", "given"),
        ("Unset Guard Checking. Fixpoint f (n : nat) : True := f n.", "exact (f 0). Qed.", "guard"),
        ("Unset Universe Checking.", "exact I. Qed.", "unsafe"),
        ("", "exact 0. Qed.", "line 4 (it)"),
        ("", "exact I. Abort.", "Coq stopped"),
    ],
)
def test_only_a_theorem_that_assumes_nothing_is_proved(tmp_path, before, steps, said):
    text = f"{before}\n(* It holds. *)\nTheorem it : True.\nProof. {steps}\n"
    claim = judged(Theorem("A.v", "it"), {"A.v": text}, tmp_path)
    assert (claim.verdict, claim.statement) == ("unknown" if said else "proved", "It holds.")
    assert (said or "Closed under the global context") in claim.evidence


SMALL = "(* Covers are small. *)\nTheorem it I p w : size (cover I p w 4) <= 0.\nProof. by []. Qed."
DISGUISES = {
    "a section's hypothesis": f"Section A. Hypothesis no : False.\n{SMALL}\nEnd A.",
    "a shadowed name": f"Definition cover (I p w : unit) (a : nat) : seq nat := [::].\n{SMALL}",
    "a notation": f'Local Notation "a <= b" := (a = a :> nat) : nat_scope.\n{SMALL}',
    "a theorem in a comment": f"(*\n{SMALL}\n*) Definition it := I.",
}


@pytest.mark.parametrize("name", DISGUISES)
def test_a_theorem_must_say_what_it_seems_to(folder, name):
    text = (
        "From mathcomp Require Import ssreflect ssrbool ssrnat seq.\n"
        f"From SetCover Require Import Spec.Global.\n{DISGUISES[name]}\n"
    )
    sources = {"Thm/A.v": text, "Thm/Statements.v": shipped()["Thm/Statements.v"]}
    claim = judged(Theorem("Thm/A.v", "it"), sources, folder)
    assert claim.verdict == "unknown" and "stopped at Thm/Statements.v" in claim.evidence


def test_a_missing_theorem_is_not_proved(tmp_path):
    claim = judged(Theorem("A.v", "it"), {"A.v": "Definition it := 0.\n"}, tmp_path)
    assert claim.verdict == "unknown" and "no theorem it" in claim.evidence


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ("(sample_in_force >= theta(i))", "(sample_in_force > theta(i))", "sampled_met"),
        (">= cap(r, k)", "> cap(r, k)", "exists_in_pretends_met"),
        ("count(S, i, r) >= n", "count(S, i, r) > n", "holds_answers_met"),
        ("(algorithm > 2)", "(algorithm > 1)", "iteration_assumed_met"),
        ("x >= 1 for", "x >= 0 for", "GIVEN_met"),
        ("GIVEN &= equal(theta", "GIVEN &= ~equal(t, 1000) & equal(theta", "GIVEN_met"),
        (">= set_cap)", ">= choice(equal(s, 1000), set_cap + 1, set_cap))", "taken_met"),
        ("ORACLES = {", "def added(r):\n    return r >= 1\nORACLES = {", "Model.added"),
        ("def within_s(", "def __within_s(", "within_s"),
    ],
)
def test_a_changed_contract_is_not_met(monkeypatch, folder, old, new, place):
    text = Path(specification.__file__).read_text(encoding="utf-8")
    assert text.count(old) == 1
    changed = type(specification)(specification.__name__)
    changed.__package__ = specification.__package__
    exec(text.replace(old, new), vars(changed))
    monkeypatch.setattr(contracts, "contracts", changed)
    sources = {file: shipped()[file] for file in (proof.CONTRACTS.file, "Tie/Statements.v")}
    sources[contracts.FILE] = contracts.source()
    claim = judged(proof.CONTRACTS, sources, folder)
    assert claim.verdict == "unknown" and place in claim.evidence


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        (values.params_table, edit(Params.effective_set_cap.func, "** 20", "** 19")),
        (values.schedule_table, edit(schedule, "cap << (j - k)", "cap << (j - k + (Lt == 64))")),
        (values.schedule_table, edit(plan, "caps[j] <= params.t", "caps[j] < params.t")),
        (values.probe_bound_table, edit(recurrence.Bounds.count, "min(size,", "min(size, 2**40,")),
        (values.probe_bound_table, edit(bounds.log2_probe_bound, "min(", "max(")),
        (values.coins_table, edit(SeededTape.sampled, "<< 64", "<< 63")),
    ],
    ids=["set_cap", "a cap", "plan", "probe_bound", "its logarithm", "a coin"],
)
def test_a_changed_value_is_refuted(monkeypatch, folder, table, fault):
    monkeypatch.setattr(values, "LOGS", [*range(1, 9), 64])
    fault(monkeypatch)
    table = table()
    table = replace(table, rows=dict(list(table.rows.items())[:400]))
    sources = {table.file: table.text}
    claim = proof.table_claim(table, sources, build.build(sources, folder, 1, 600), folder)
    assert claim.verdict == "refuted" and "Params(" in claim.evidence


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        (values.schedule_table, edit(schedule, "isqrt(Lt - 1) + 1", "min(8, isqrt(Lt - 1) + 1)")),
        (
            values.schedule_table,
            edit(schedule, "cap << j for", "cap << j - (4 < Lt < 30 > params.stages > 4) for"),
        ),
        (
            values.probe_bound_table,
            edit(
                recurrence.recurrence,
                "min(cap - 1,",
                "min(cap - 1 - (2**12 < cap < 2**15 and 12 < params.stages < 64),",
            ),
        ),
    ],
    ids=["beyond 2^64", "middling s and t", "a middling bound"],
)
def test_a_change_that_spares_the_extremes_is_refuted(monkeypatch, folder, table, fault):
    monkeypatch.setattr(values, "LOGS", [])
    fault(monkeypatch)
    table, scattered = table(), tuple(map(str, values._scattered()))
    table = replace(table, rows={k: row for k, row in table.rows.items() if k.endswith(scattered)})
    sources = {table.file: table.text}
    claim = proof.table_claim(table, sources, build.build(sources, folder, 1, 600), folder)
    assert claim.verdict == "refuted"


FAULTS = {
    "the global guard is lax": (
        "covers",
        edit(global_form.Run.bad_elements, ">= cap", "> cap"),
    ),
    "the clean-up takes the last set": (
        "answers",
        edit(Oracles.in_cover, "min(self.view", "max(self.view"),
    ),
    # These keep every answer, and change only what a query costs.
    "the latest step first": (
        "probes",
        edit(
            Oracles.free,
            "before = r <= 1 or self.free(e, r - 1)",
            "before = r == 0 or (not self.hit(e, r) and self.free(e, r - 1))",
        ),
    ),
    "the latest count first": (
        "probes",
        edit(Oracles.holds, "self.holds(S, i, needed, r - 1)", "True"),
    ),
    "a candidate's coin last": (
        "programs",
        edit(
            Oracles.joins,
            "self.candidate(i, k, S) and self.large(S, i, r - 1)",
            "self.large(S, i, r - 1) and self.candidate(i, k, S)",
        ),
    ),
    "a sample's coin last": (
        "probes",
        edit(
            Oracles.holds,
            "self.sampled(i, S, e) and self.free(e, r)",
            "self.free(e, r) and self.sampled(i, S, e)",
        ),
    ),
    "a needless look": (
        "programs",
        edit(
            Oracles.in_cover,
            "return self",
            "[*map(self.view.sets, self.view.elements(S))]\n    return self",
        ),
    ),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_reference_that_runs_otherwise_is_refuted(monkeypatch, folder, name):
    comparison, fault = FAULTS[name]
    cases = runs.cases()
    cases = cases[:150] + cases[runs.TINY :][:14] + cases[-24:]
    fault(monkeypatch)
    outcome = build.build({runs.FILE: runs.source(cases)}, folder, 1, 600)[runs.FILE]
    refuted = {claim.id for claim in runs.claims(cases, outcome) if claim.verdict == "refuted"}
    assert f"same-{comparison}.coq" in refuted
    if comparison in ("probes", "programs"):
        assert refuted <= {"same-probes.coq", "same-programs.coq"}
