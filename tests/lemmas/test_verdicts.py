"""The full run: every statement has a claim, and each has the verdict that the manual gives."""

import json
import re
from pathlib import Path

import pytest

from setcover_check import exit_status
from setcover_check.cli import side_by_side
from setcover_check.lemmas import check_lemmas, list_lemmas
from setcover_check.lemmas.overview import by_section, overview
from tests.commands import run

DOCS = Path(__file__).parents[2] / "docs"


def test_the_run_passes(all_claims):
    assert exit_status(all_claims.values()) == 0


def test_every_numbered_statement_and_equation_has_a_claim(all_claims):
    numbered = r"(?:theorem|lemma|definition|invariant)-(\d+)"
    numbers = [int(found[1]) for name in all_claims if (found := re.fullmatch(numbered, name))]
    assert numbers == list(range(1, 28))
    assert {"equation-1", "equation-2", "equation-3"} <= all_claims.keys()
    assert all(name.partition(".")[0] in all_claims for name in all_claims)


def test_the_manual_names_only_claims_that_exist(all_claims):
    for page in ("lemmas.md", "errata.md"):
        text = (DOCS / page).read_text(encoding="utf-8")
        named = re.findall(
            r"`((?:theorem|lemma|definition|invariant|equation|section)-[\w.-]+)`", text
        )
        assert named
        assert set(named) <= all_claims.keys()


def test_a_row_says_what_kind_of_claim_it_is(all_claims):
    for entry in list_lemmas():
        claim = all_claims[entry.id]
        assert claim.statement.startswith("Printed: ") == claim.erratum
        if entry.id.partition(".")[0] != "theorem-1":
            assert entry.title.startswith("Erratum: ") == claim.erratum, entry.id
            arithmetic = claim.statement.startswith("Arithmetic only: ")
            assert entry.title.startswith("Arithmetic: ") == arithmetic, entry.id


def test_the_summary_has_each_claim_once_and_fits_one_screen(all_claims, monkeypatch):
    claims = list(all_claims.values())
    for groups in (by_section(claims), overview(claims)):
        assert all(group.claims for group in groups)
        assert sorted(claim.id for group in groups for claim in group.claims) == sorted(all_claims)
    verdicts = [group.verdict for group in by_section(claims) if group.title[:2] in "§3§4§5§6"]
    assert verdicts == ["proved", "checked", "erratum"] * 4
    monkeypatch.setattr(side_by_side, "lemmas_and_proof", lambda *_, **__: (claims, []))
    lines = run("lemmas").stdout.splitlines()
    assert len(lines) <= 22
    assert max(map(len, lines)) <= 80
    detailed = run("lemmas", "--details").stdout
    assert all(f"\n{name}:\n" in detailed for name in all_claims)


def test_the_summary_shows_a_failure_in_full(all_claims, monkeypatch):
    (false,) = check_lemmas(["lemma-19"], constants={"constant": 42})
    claims = list({**all_claims, false.id: false}.values())
    monkeypatch.setattr(side_by_side, "lemmas_and_proof", lambda *_, **__: (claims, []))
    done = run("lemmas")
    assert done.status == 1
    assert false.details[0] in done.stdout
    assert "failure rates" not in done.stdout


def test_every_erratum_has_its_section(all_claims):
    page = (DOCS / "errata.md").read_text(encoding="utf-8")
    sections = re.findall(r"^## .*\(`([\w.-]+)`\)$", page, re.MULTILINE)
    assert sorted(sections) == sorted(name for name, c in all_claims.items() if c.erratum)


def test_no_proof_rests_on_samples(all_claims):
    for claim in all_claims.values():
        assert claim.details, claim.id
        methods = set(re.findall(r"^\[ok: (.*?)\]", "\n".join(claim.details), re.MULTILINE))
        tried = methods & {"samples", "every tape", "exact values", "cannot fail"}
        assert not tried or claim.verdict == "checked", claim.id
    assert not any("samples" in line for line in all_claims["lemma-7"].details)


def test_claims_are_json(all_claims):
    listed = [claim.to_json() for claim in all_claims.values()]
    assert json.loads(json.dumps(listed, allow_nan=False)) == listed


def test_exact_values(all_claims):
    assert all_claims["lemma-7"].data["largest"]["star"] == "5040673/2097152"
    assert all_claims["theorem-5.exact"].data["expected_sizes"]["tangle"] == "65/16"
    assert all_claims["lemma-9.maximum"].data["maxima"]["256"] == pytest.approx(2.55618, abs=1e-5)
    assert all_claims["constants"].data["sampling"] == {"s": str(2**60 + 1)}


def test_one_family_is_hard_for_greedy(all_claims):
    (row,) = (r for r in all_claims["theorem-5"].data["means"] if r["family"] == "greedy trap")
    assert (row["greedy"], row["lp"]) == (6, pytest.approx(2))


def test_the_evidence_of_the_errata(all_claims):
    assert "is 8, and E[Y] is 2.40" in all_claims["lemma-9.conditioning"].details[0]
    assert "2^T takes 256 sets" in all_claims["theorem-27.cap"].details[0]
