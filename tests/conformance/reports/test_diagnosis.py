"""Naming a failure."""

from collections import Counter

import pytest

from tests.commands import run
from tests.conformance.faults import FAULTS, failure
from tests.conformance.variants import EXAMPLE, variant


@pytest.mark.slow
def test_a_mistake_is_named_from_the_distribution_alone():
    claim = failure("count-ignores-cover", "own", "distribution", patience=600, algorithms=[1])
    assert (claim.data["mistakes"][0], claim.data["causes"][0]["kind"]) == ("count-covered", "bug")
    assert "no bug" not in "".join(claim.details)


def test_a_dependence_on_order_is_named():
    claim = failure(
        "local-clean-up-first-listed", "seed", "exact-query", patience=600, algorithms=[3]
    )
    assert any("depends on the order of neighbours" in line for line in claim.details)


def test_an_unknown_mistake_is_given_no_name():
    claim = failure("equal-sets-merged", "seed", "exact-cover", patience=600)
    assert claim.data["mistakes"] == []


BOUNDS = (
    "        self.Ls = ",
    '        self.s, self.t = params["s"], params["t"]\n        self.Ls = ',
)
THETA = ("return 2 ** (self.Ls - i)", "return self.s / 2**i")
OVER_T = ("S) * 2**self.Lt <", "S) * self.t <")
PRINTED_CAP = FAULTS["stage-cap-T"].edits
LINE_ORDER = (*FAULTS["set-guard-first"].edits, *FAULTS["pretending-in-turn"].edits)
ROUNDING = {"theta-ceiling", "candidate-over-t", "sample-over-s"}
# fmt: off
LETTER = {
    "unrounded": (1, (*THETA, *OVER_T), {"theta-ceiling", "candidate-over-t"}),
    "over-t": (1, OVER_T, {"candidate-over-t"}),
    "printed-cap": (4, PRINTED_CAP, {"stage-cap-T"}),
    "real-T": (4, (PRINTED_CAP[0], "self.element_cap * 2 ** self.Lt**0.5 for k in iterations"),
               {"stage-cap-T"}),
    "all": (4, (*THETA, *OVER_T, *PRINTED_CAP), {*ROUNDING, "stage-cap-T"}),
    "line-order": (4, (*THETA, *OVER_T, *PRINTED_CAP, *LINE_ORDER),
                   {*ROUNDING, "stage-cap-T", "set-guard-first", "prune-in-turn"}),
}
# fmt: on


SLOW = [("unrounded", "own"), ("printed-cap", "own"), ("line-order", "seed")]


def literal(name, tape, seed=0):
    algorithm, edits, _ = LETTER[name]
    only = ["distribution" if tape == "own" else "exact-cover"]
    follower = variant(name, "choice", *BOUNDS, *edits)
    (claim,) = follower.check(tape, only=only, algorithms=[algorithm], seed=seed, patience=600)
    return claim


@pytest.mark.parametrize(
    ("name", "tape"),
    [("printed-cap", "seed"), *(pytest.param(*pair, marks=pytest.mark.slow) for pair in SLOW)],
)
def test_whoever_follows_the_letter_fails_but_is_told_of_no_bug(name, tape):
    claim = literal(name, tape)
    text = "\n".join(claim.details)
    assert claim.verdict == "refuted" and set(claim.data["mistakes"]) >= LETTER[name][2]
    assert "bug" not in {cause["kind"] for cause in claim.data["causes"]}
    assert "misread" not in text and "known bug" not in text and "--generic" in text
    assert ("erratum invariant-26.exponent" in text) == (name != "unrounded")
    assert ('row "Throughout"' in text) == (name != "printed-cap")


def test_the_catalogue_cites_rows_and_errata_that_exist():
    listed = run("misreadings", "--json").json["misreadings"]
    decisions, errata = (
        (EXAMPLE.parents[1] / f"{page}.md").read_text("utf-8") for page in ("algorithms", "errata")
    )
    assert Counter(entry["kind"] for entry in listed).keys() == {"bug", "misprint", "choice"}
    for entry in listed:
        assert (entry["kind"] == "choice") == (f"\n| {entry['decision']} |" in decisions)
        assert (entry["kind"] == "misprint") == (f"`{entry['erratum']}`" in errata)
    text = run("misreadings", "--algorithm", 3).stdout
    assert "phase-floor" in text and "stage-cap-T" not in text
