"""What a report says of a failure is true, and its `debug:` line repeats it."""

import json
import shlex
import subprocess
from dataclasses import asdict

import pytest

from setcover_check import Case, exit_status
from setcover_check.conformance.api import check_program
from setcover_check.conformance.failures import Misfit
from setcover_check.conformance.reports.diagnosis import _questions
from setcover_check.conformance.session import Settings
from setcover_lca import Params, SeededTape, SetSystem
from tests.conformance.compiled.driving import build
from tests.conformance.compiled.own_bugs import MISLEADING, OWN
from tests.conformance.faults import FAULTS, MEMO
from tests.conformance.variants import variant

# The first is not deterministic, and the second has own coins that collide too seldom to show.
LEFT_OUT = ("salted-at-start", "coin-name-without-separators")
QUICK = {
    ("answers-cached-by-set-and-seed", "own"): "restart",
    ("probes-cached-across-requests", "own"): "history",
    ("coins-from-a-stream", "own"): "history",
    ("local-clean-up-skips-element-0", "own"): "valid",
}


def failing(command, *only, patience=0.4, **settings):
    (claim,) = check_program(command, Settings(only=only, patience=patience, **settings), 60)
    return claim, "\n".join(claim.details)


def compiled(bug, folder):
    return [str(build(bug.source(), folder / "bug")), "own"]


def assert_debug_repeats(claim, command):
    data, lines = claim.data, dict(line.partition(": ")[::2] for line in claim.details)
    request = data["request"]
    assert f"s = {request['params']['s']}, t = {request['params']['t']}," in claim.details[0]
    if "case" in data:
        assert asdict(Case.from_json(data["case"]).params) == request["params"]
    text = "".join(line + "\n" for line in data["input"])
    output = subprocess.run(command, input=text, capture_output=True, text=True).stdout
    if not lines["debug"].startswith("with --report"):
        pasted = subprocess.run(["sh", "-c", lines["debug"]], capture_output=True, text=True)
        assert pasted.stdout.endswith(output)
    last = json.loads(output.splitlines()[-1])
    if "actual" not in data:  # it broke a rule, and got no reply
        assert last["type"] in ("elements", "sets")
    elif request["type"] == "cover":
        assert set(last["sets"]) >= set(data["actual"])
        assert data["expected"] is None or sorted(last["sets"]) != data["expected"]
    else:
        assert last["in_cover"] == (request["set"] in data["actual"])
        assert data["expected"] is None or last["in_cover"] != (request["set"] in data["expected"])


@pytest.mark.parametrize(("name", "tape"), QUICK)
def test_debug_repeats_a_failure_that_takes_several_requests(name, tape, tmp_path):
    command = FAULTS[name].command(tmp_path, tape)
    claim, text = failing(command, QUICK[name, tape], algorithms=[4], modes=["query"])
    assert_debug_repeats(claim, command)
    assert ("so it keeps state" in text) == (claim.id != "valid")
    assert "deterministic" not in claim.evidence + text


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in FAULTS if name not in LEFT_OUT])
def test_debug_repeats_every_deterministic_fault(name, tmp_path):
    fault = FAULTS[name]
    command = fault.command(tmp_path, fault.tapes[0])
    local = fault.kind == "non-locality" or name.startswith(("local", "steps", "answers", "probes"))
    only = "locality" if "component" in name else "exact-query" if local else "exact-cover"
    only = "distribution" if fault.tapes == ("own",) else only
    claim, text = failing(command, only, patience=0.1, max_probes=1000)
    assert "deterministic" not in claim.evidence + text
    if only != "distribution":  # no single request shows a frequency
        assert_debug_repeats(claim, command)


@pytest.mark.parametrize("name", ["covers-stamped-in-8-bits", "tab-is-no-blank"])
def test_debug_holds_many_requests_or_tabs_in_one_line(name, compiler, tmp_path):
    check, bug = OWN[name]
    claim, text = failing(command := compiled(bug, tmp_path), check)
    debug = text.partition("debug: ")[2].splitlines()[0]
    pasted = subprocess.run(["sh", "-c", debug], capture_output=True, text=True)
    assert "\t" not in debug
    if check == "history":
        assert_debug_repeats(claim, command)
        assert "255 times" in text and "seq 255" in debug
    else:
        assert "candidate: " in pasted.stderr and "other spacing" in text
        assert f"request: {claim.data['input'][1]}" in text


def test_chance_is_told_from_state_and_its_replay_fails(compiler, tmp_path):
    command = compiled(MISLEADING["clean-up-in-hash-order"], tmp_path)
    claim, text = failing(command, "restart", patience=1)
    assert "not deterministic" in claim.evidence and "hash map" in text
    assert "earlier request" not in claim.statement + text
    words = shlex.split(claim.data["replay"])
    for _ in range(3):
        again, _ = failing(command, replay=words[words.index("--replay") + 1])
        assert "not deterministic" in again.evidence


@pytest.mark.parametrize("call", [0, 1])
def test_of_two_answers_the_invalid_one_is_blamed(call, tmp_path):
    whole = "list(whole_cover(run, members))"
    edit = f"[] if MEMO.update(n=MEMO.get('n', -1) + 1) or MEMO['n'] % 2 == {call} else {whole}"
    command = variant("blinks", "", *MEMO, whole, edit).command(tmp_path, "own")
    claim, text = failing(command, "history", modes=["cover"], patience=0)
    answers = claim.data["answers"]
    assert [answer["what"] for answer in answers] == ["at first", "asked again"]
    assert "uncovered" in answers[call]["fault"] and answers[1 - call]["fault"] is None
    assert claim.data["actual"] == [] != claim.data["expected"]
    assert "expected:" not in text and f"{answers[call]['what']}: WRONG" in text


def test_a_reader_that_stops_is_told_the_length_of_its_line(compiler, tmp_path):
    command = compiled(MISLEADING["reader-stops-at-16-kib"], tmp_path)
    claim, _ = failing(command, "valid", algorithms=[1], patience=0)
    length = len(claim.data["input"][-1])
    assert length > 16_384 and f"it was sent has {length:,} bytes" in claim.evidence
    assert claim.statement == "The candidate follows the protocol."


def test_two_large_covers_are_shown_by_their_difference(tmp_path):
    whole = "list(whole_cover(run, members))"
    edit = f"sorted({{*{whole}}} ^ {{700}} if len(members) == 1100 else {whole})"
    command = variant("at-scale", "", whole, edit).command(tmp_path, "own")
    instance = SetSystem({S: [S] for S in range(1100)})
    settings = {"algorithms": [1], "modes": ["cover"], "effort": 0.01, "instances": [instance]}
    _, text = failing(command, "possible", patience=0, **settings)
    assert "sets in dispute: 1, among them {700}" in text


@pytest.mark.parametrize(
    ("params", "causes"),
    [
        (Params(2, 4, 1, 4, 2), []),
        (Params(4, 2**22, element_cap=2**41), ["overflow", "logarithm"]),
        (Params(1, 4, element_cap=2**31), ["overflow"]),
        (Params(2**29, 2), ["logarithm"]),
        (Params(1, 2**12, element_cap=1), ["prune"]),
    ],
)
def test_the_causes_that_are_suggested_suit_the_numbers(params, causes):
    case = Case({0: [0], 1: [0]}, params, SeededTape(0), 4)
    text = " ".join(_questions(case, Misfit()))
    assert [x for x in ("prune", "overflow", "logarithm", "coins") if x in text] == [
        *causes,
        "coins",
    ]


def test_correlated_coins_are_named(compiler, tmp_path):
    command = compiled(MISLEADING["generator-seeded-for-each-coin"], tmp_path)
    _, text = failing(command, "distribution", algorithms=[1], effort=0.3, patience=0.01)
    assert "seeded anew for each coin" in text


@pytest.mark.parametrize(
    ("name", "kind", "differs"),
    [
        ("iterate-in-turn", "iterate", "taken"),
        ("set-guard-strict", "sparsify", "taken"),
        ("prune-cap-double", "prune", "pretending"),
        ("clean-up-largest", "clean-up", "taken"),
    ],
)
def test_the_first_wrong_step_is_named_with_both_sides(name, kind, differs, tmp_path):
    command = FAULTS[name].command(tmp_path, "seed")
    claim, text = failing(command, "exact-cover", algorithms=[4], patience=0)
    step = claim.data["first_wrong_step"]
    assert step["kind"] == kind and step["expected"][differs] != step["actual"][differs]
    (ours,) = (
        one
        for one in Case.from_json(claim.data["case"]).trace()
        if one.kind == kind
        and (
            kind == "clean-up"
            or (one.stage, one.iterations[0]) == (step["stage"], step["iteration"])
        )
    )
    assert step["expected"] == {"taken": sorted(ours.taken), "pretending": sorted(ours.pretending)}
    assert "the first wrong step: " in text


@pytest.mark.parametrize("steps", ["17", "'text'", "[{'kind': 'x'}]", "[[1]]", "None"])
def test_other_steps_change_no_verdict(steps, tmp_path):
    edit = ('"steps": run.log', f'"steps": {steps}')
    wrong = variant("wrong", "", *edit, *FAULTS["iterate-in-turn"].edits)
    claim, text = failing(wrong.command(tmp_path, "seed"), "exact-cover", patience=0)
    assert "first_wrong_step" not in claim.data and '"steps"' in text
    right = variant("right", "", *edit).command(tmp_path, "seed")
    assert exit_status(check_program(right, Settings(only=["valid"], effort=0.01), 60)) == 0


def test_a_layout_fails_only_a_candidate_that_accepts_it(tmp_path):
    def claims(candidate):
        settings = Settings(only=["layout"], effort=0.01, patience=0)
        return check_program(candidate.command(tmp_path, "own"), settings, 60)

    strict = ("    run = Run(", "    assert len(request) == 5\n    run = Run(")
    settings = Settings(effort=0.01, algorithms=[1], modes=["cover"])
    passed = check_program(variant("strict", "", *strict).command(tmp_path, "seed"), settings, 60)
    assert exit_status(passed) == 0 and "FRAGILE" in passed[0].evidence
    assert list(passed[0].data["layouts"].values()) == [True, True, False]
    opted = ('"constants": True,', '"constants": True, "accepts": ["layout"],')
    assert claims(variant("both", "", *strict, *opted))[-1].verdict == "refuted"
    fine = claims(variant("fine", "", *opted))
    assert exit_status(fine) == 0 and "own is WEAKER" in fine[0].evidence
