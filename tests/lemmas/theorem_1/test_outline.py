import json
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from setcover_check import exit_status
from setcover_check.lemmas import check_lemmas
from setcover_check.lemmas.theorem_1 import outline
from tests.lemmas.theorem_1.mutants import granted
from tests.symbolic.mutants import Mutant

PAGE = Path(__file__).parents[3] / "docs" / "theorem-1.md"
ALL_HOLD = {
    claim.id: replace(claim, verdict="checked" if outline.PREMISES[claim.id] else "proved")
    for claim in granted(64)
}


def concluded(claims):
    return outline.concluded(claims, 64).as_claim("theorem-1")


def nodes(tree):
    return [tree, *(node for part in tree.get("parts", ()) for node in nodes(part))]


def test_the_default_run_proves_the_quick_range_and_says_so(all_claims):
    claim = all_claims["theorem-1"]
    assert (claim.verdict, claim.data["log2_largest_s_and_t"]) == ("proved", 16)
    assert "2^16" in claim.statement and "quick range" in claim.evidence
    assert max(map(len, claim.details)) <= outline.WIDTH
    for name in re.findall(r"`(theorem-1[\w.-]*)`", PAGE.read_text(encoding="utf-8")):
        assert name in all_claims or name.endswith(".coq")


def test_coqs_steps_are_shown_and_never_called_proved():
    claim = concluded(ALL_HOLD)
    steps = nodes(claim.data["tree"])
    assert len(steps) == len(outline.OUTLINE.splitlines())
    assert [part["claim"] for part in steps[0]["parts"]][:2] == [
        "contains-correct.coq",
        "contains-probes.coq",
    ]
    assert {step["verdict"] for step in steps if step["claim"].endswith(".coq")} == {"unknown"}
    lines = [line for line in claim.details if line.endswith(".coq")]
    assert lines and all("not checked in this run" in line for line in lines)


def test_naming_the_theorem_asks_for_the_full_range(monkeypatch):
    class Asked(Exception):
        pass

    def prove_any_size(bits):
        raise Asked(bits)

    monkeypatch.setattr(outline, "prove_any_size", prove_any_size)
    with pytest.raises(Asked, match="64"):
        check_lemmas(["theorem-1"])


def test_each_premise_is_needed():
    assert concluded(ALL_HOLD).verdict == "proved"
    for name, trial in outline.PREMISES.items():
        statuses = {"refuted": 1, "unknown": 3} | ({} if trial else {"checked": 3})
        for verdict, status in statuses.items():
            claim = concluded(ALL_HOLD | {name: replace(ALL_HOLD[name], verdict=verdict)})
            assert exit_status([claim]) == status and name in claim.evidence
            (step,) = (step for step in nodes(claim.data["tree"]) if step["claim"] == name)
            assert step["verdict"] == ("refuted" if status == 1 else "unknown")
        assert concluded({x: ALL_HOLD[x] for x in ALL_HOLD if x != name}).verdict == "unknown"


def test_an_edit_to_the_reference_fails_the_theorem(tmp_path):
    """Algorithm 1 with a threshold of 1, which no step of the analysis alone would notice."""
    edit = Mutant("θ is 1", "global_form", "run.params.theta(i), large", "1, large")
    script = (
        "import json; from setcover_check.lemmas.theorem_1 import outline;"
        "from setcover_check.symbolic import proof; parts = proof.parts;"
        "proof.parts = lambda *given: [part for part in parts(*given) if part.algorithm == 1];"
        "outline.ANALYSIS = (); outline.QUICK_LOG = 3;"
        "print(json.dumps(outline.theorem_1().as_claim('theorem-1').to_json()))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], env=edit.plant(tmp_path), capture_output=True, check=True
    )
    claim = json.loads(done.stdout)
    assert claim["verdict"] == "refuted"
    assert ".any-size" in claim["evidence"]
