"""The audit passes on the reference, and each of its claims fails on a planted fault."""

from fractions import Fraction

import pytest

from setcover_check import exit_status
from setcover_check.audit import (
    audit_example,
    audit_instance,
    global_runs,
    local_answers,
    verify_solution,
)
from setcover_check.audit.overview import overview
from setcover_check.branches import BRANCHES
from setcover_check.instances import LowerBound, from_mapping, read_instance
from setcover_check.tapes import FixedTape
from setcover_check.watching import WatchedProbes
from setcover_lca import LocalCover, Params, UnknownIdError, global_form, oracles

SMALL = read_instance("random:elements=40,s=6,t=4,seed=1")
TRIANGLE = from_mapping({"ab": ["a", "b"], "bc": ["b", "c"], "ac": ["a", "c"]})


def audited(instance=SMALL, algorithm=4, **options):
    claims = audit_instance(instance, algorithms=[algorithm], **options)
    return {claim.id.partition(".")[2]: claim for claim in claims}


def test_the_example_reaches_every_branch_and_asks_about_everything():
    claims = {claim.id: claim for claim in audit_example()}
    assert len(claims) == 15 and {claim.verdict for claim in claims.values()} == {"checked"}
    counts = claims["algorithm-4.branches"].data["runs"]
    assert not any(counts["paper"].values())
    assert all(any(run[branch] for run in counts.values()) for branch in BRANCHES)
    for run in claims["algorithm-4.local"].data["runs"].values():
        assert (run["sets_answered"], run["elements_answered"], run["unanswered"]) == (68, 100, 0)


@pytest.mark.parametrize("sets", [{}, {1: []}, {1: [1]}, {1: [1], 2: [2]}, {1: [1], 2: [1]}])
def test_degenerate_instances_pass(sets):
    assert exit_status(audit_instance(from_mapping(sets))) == 0


def test_a_missing_clean_up_is_found(monkeypatch):
    monkeypatch.setattr(global_form.Run, "clean_up", lambda run: None)
    claim = audited()["valid"]
    assert claim.verdict == "refuted" and "leaves uncovered" in claim.evidence


def test_a_fault_that_the_papers_constants_hide_is_found(monkeypatch):
    monkeypatch.setattr(oracles.Oracles, "pretends", lambda self, e, r: False)
    claim = audited()["local"]
    assert claim.verdict == "refuted" and claim.data["runs"]["paper"]["wrong"] == 0
    assert "--algorithm 4 --s 6 --t 4 --sample" in claim.details[0]


def test_a_wrong_covering_set_is_found(monkeypatch):
    monkeypatch.setattr(LocalCover, "covering_set", lambda self, e: max(SMALL.system.sets(e)))
    assert audited(algorithm=1)["local"].details[0].startswith("element")


def test_a_query_that_raises_is_a_failure(monkeypatch):
    def fail(self, set_id):
        raise UnknownIdError("planted")

    monkeypatch.setattr(LocalCover, "contains", fail)
    assert audited(algorithm=1)["local"].verdict == "refuted"


def test_a_cover_below_the_bound_is_a_failure():
    assert audited(algorithm=1, bound=LowerBound(Fraction(99), True))["size"].verdict == "refuted"


def test_no_answer_is_no_pass():
    claims = audited(timeout=0)
    assert claims["local"].verdict == "unknown" and exit_status(claims.values()) == 3


@pytest.mark.parametrize("query", ["contains", "covering_set"])
def test_a_kind_of_query_that_never_finishes_is_no_pass(monkeypatch, query):
    def endless(self, node):
        raise local_answers._OutOfTime

    monkeypatch.setattr(LocalCover, query, endless)
    assert audited(algorithm=1)["local"].verdict == "unknown"


def test_an_abandoned_query_is_not_counted(monkeypatch):
    contains = LocalCover.contains

    def slow_on_odd_sets(self, set_id):
        if set_id % 2:
            raise local_answers._OutOfTime
        return contains(self, set_id)

    monkeypatch.setattr(LocalCover, "contains", slow_on_odd_sets)
    claim = audited(algorithm=1)["local"]
    assert (
        "14 of 28 sets" in claim.evidence and "14 more of the sample unanswered" in claim.evidence
    )
    assert len(claim.data["runs"]["paper"]["probes"]) == 14


def test_a_query_stops_at_its_deadline(monkeypatch):
    monkeypatch.setattr(local_answers, "_CLOCK_EVERY", 1)
    probes = WatchedProbes(SMALL.system, local_answers._Clock().spend)
    with pytest.raises(local_answers._OutOfTime):
        LocalCover(probes, Params(6, 4), FixedTape(heads=False)).contains(0)


def test_a_sample_is_stated():
    assert "of 28 sets and 5 of 40 elements" in audited(algorithm=1, queries=5)["local"].evidence


def test_a_branch_that_is_not_reached_is_named():
    triples = read_instance("random:elements=12,s=3,t=3")  # Algorithm 3's cap is at least 4
    claim = audited(triples, 3)["branches"]
    assert claim.data["not_reached"] == ["element-guard", "clean-up"]
    assert "NOT REACHED" in claim.evidence and "element-guard" not in claim.statement
    assert audited(triples, 3, require_branches=True)["branches"].verdict == "refuted"


def test_fixed_tapes_reach_the_guards_where_seeds_do_not(monkeypatch):
    monkeypatch.setattr(global_runs, "_MOST_SEEDS", 0)
    claims = audited()
    assert claims["branches"].data["not_reached"] == ["sampling", "set-guard"]
    assert exit_status(claims.values()) == 0


def test_the_callers_constants_get_a_run():
    settings = audited(params=Params(8, 4, sample=3))["valid"].data["runs"]
    assert settings["given"]["params"]["sample"] == 3 and settings["paper"]["params"]["s"] == 8


def test_verifying_a_solution():
    valid, size = verify_solution(TRIANGLE, [1, 2])
    assert valid.verdict == size.verdict == "proved"
    assert size.statement.startswith("No cover is smaller")
    assert size.data["lower_bound_exact"] == "3/2"
    assert "at most 1.50 times" in verify_solution(TRIANGLE, [1, 2, 3])[1].statement
    assert "timed out" in verify_solution(TRIANGLE, [1, 2], lp_timeout=0)[1].evidence
    (invalid,) = verify_solution(TRIANGLE, [1])
    assert invalid.verdict == "refuted" and invalid.data["uncovered"] == ["c"]


def test_a_solution_that_counts_from_0_is_told_so():
    instance = from_mapping({1: [1], 2: [1, 2], 3: [3]})
    (claim,) = verify_solution(instance, [1, 2])
    assert claim.failed and "from 0" in claim.details[0]
    assert not verify_solution(instance, [1])[0].details


def summarised(instance, **options):
    groups = overview(audit_instance(instance, **options))
    return [(group.verdict, group.line) for group in groups if group.claims]


def test_the_overview_says_what_was_left_out():
    triples = read_instance("random:elements=12,s=3,t=3")
    assert "NOT REACHED" in summarised(triples, algorithms=[3])[3][1]
    assert summarised(SMALL, algorithms=[2])[3] == (
        "checked",
        "These rare branches acted: sampling.",
    )
    weak = LowerBound(Fraction(3, 2), solved=False)
    valid, local, size = summarised(TRIANGLE, algorithms=[1], timeout=0, bound=weak)
    assert valid == ("checked", "Algorithm 1 gives a cover in one run.") and local[0] == "unknown"
    assert size[1].endswith("greedy 2; no cover is below 2 (a weak bound: the LP timed out).")
