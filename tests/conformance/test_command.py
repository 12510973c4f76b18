"""`conform` from the outside, with real processes."""

import json
import shlex
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from setcover_check import Case
from setcover_check.conformance.candidates.exchange import Request
from setcover_check.conformance.cases.relatives import aimed
from setcover_check.conformance.checks import exact
from setcover_check.conformance.reports.headings import described
from setcover_check.conformance.reports.reduction import Recipe
from setcover_check.conformance.reports.replay import from_token, to_token
from setcover_check.conformance.session import Session, Settings
from setcover_check.conformance.trials import Trial
from setcover_lca import Params, SeededTape, SetSystem
from tests.commands import run
from tests.conformance.faults import FAULTS
from tests.conformance.machine_faults import MACHINE
from tests.conformance.variants import CORRECT, PLAIN, Loaded, variant

# Frozen: later releases must still read it.
VERSION_1_TOKEN = (
    "v1.eNpdjcsKwjAQRf_lrmdhuxHyKyHIEActTNqQRBFC_t0YFUqX53AfFvJiX0AVrLctLeUeYCZC5MQhw1TkwQVmJmQ"
    "OUQVmfah2knLxHP8oKkHWnWoj0vu2YrmOmV_m4ybX6Ovno3f9j6OMd5GeOLe-5benJNCJrHNvv7g72A"
)


def conform(candidate, tape, folder, *options):
    return run("conform", *options, "--", *candidate.command(folder, tape))


def by_id(done):
    return {claim["id"]: claim for claim in done.json["claims"]}


def replayed(claim):
    words = shlex.split(claim["data"]["replay"])
    return run("conform", "--json", *words[words.index("conform") + 1 :])


def test_the_example_passes_and_every_branch_is_reached(tmp_path):
    files = ("--report", tmp_path / "r.json", "--junit", tmp_path / "r.xml")
    done = conform(PLAIN, "seed", tmp_path, "--effort", 0.01, "--json", *files)
    claims = by_id(done)
    assert done.status == 0
    assert {claim["verdict"] for claim in claims.values()} == {"checked"}
    assert list(claims) == [
        *("protocol", "exact-cover", "exact-query", "history", "restart", "valid"),
        *("neighbour-order", "modes", "locality", "branches"),
    ]
    assert claims["branches"]["data"]["unchecked"] == {}
    probes = claims["locality"]["data"]
    assert probes["probes"]["mean"] > probes["reference_probes"]["mean"] > 1
    assert json.loads((tmp_path / "r.json").read_text()) == done.json
    suite = ElementTree.parse(tmp_path / "r.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures"), suite.get("errors")) == ("10", "0", "0")
    times = [float(test.get("time")) for test in suite]
    assert min(times[:-1]) > 0 and sum(times) == pytest.approx(float(suite.get("time")), abs=0.02)
    assert claims["protocol"]["data"]["untried"] == ["large"]
    assert "UNTRIED with these options: large." in claims["protocol"]["evidence"]


def test_a_failure_is_shrunk_named_and_replayed(tmp_path):
    done = conform(FAULTS["iterate-in-turn"], "ask", tmp_path, "--json")
    (claim,) = done.json["claims"]
    data, text = claim["data"], "\n".join(claim["details"])
    case = Case.from_json(data["case"])
    assert (done.status, len(case.sets), len(case.system.element_ids)) == (1, 2, 1)
    assert data["expected"] == sorted(case.cover()) != data["actual"]
    assert data["mistakes"] == ["iterate-in-turn"]
    assert "sets are added one after another within an iteration" in text
    assert "the reference's trace" in text
    again = replayed(claim)
    assert (again.status, by_id(again)["replay"]["data"]["actual"]) == (1, data["actual"])


@pytest.mark.parametrize(
    ("name", "needs"), [("free-key-shifted-10", "64-bit"), ("counts-repeated-elements", "repeats")]
)
def test_a_failure_under_an_extension_replays_and_can_be_piped(tmp_path, name, needs):
    (fault,) = (fault for _, fault in MACHINE if fault.name == name)
    options = ("--json", "--only", "exact-query", "--algorithm", 1, "--effort", 0.01)
    (claim,) = conform(fault, "seed", tmp_path, *options).json["claims"]
    data, lines = claim["data"], dict(line.partition(": ")[::2] for line in claim["details"])
    assert replayed(claim).status == 1
    token = shlex.split(data["replay"])[shlex.split(data["replay"]).index("--replay") + 1]
    refused = conform(CORRECT["no-extensions"], "seed", tmp_path, "--replay", token)
    assert f'needs the extension "{needs}"' in refused.stderr
    request = json.loads(lines["request"])
    assert request == data["request"] == json.loads(data["input"][1])
    piped = subprocess.run(["sh", "-c", lines["debug"]], capture_output=True, text=True)
    answer = json.loads(piped.stdout.splitlines()[-1])["in_cover"]
    assert answer == (request["set"] in data["actual"]) != (request["set"] in data["expected"])


def test_the_papers_constants_are_shown_as_numbers():
    session = Session(Loaded(PLAIN, "seed"), Settings())
    case = Case({}, Params(4, 13, set_cap=5), SeededTape(0), 4)
    assert described(session, Request(case, 0))[0] == (
        "Algorithm 4, s = 4, t = 13, Ls = 2, Lt = 4, sample = 1073741824 (2^30, the paper's), "
        "set_cap = 5, element_cap = 1152921504606846976 (2^60, the paper's)"
    )


def test_a_token_keeps_the_sets_that_a_large_case_asks_about():
    case = aimed(Case({S: [0] for S in range(30)}, Params(1, 30), SeededTape(0), 1), 17)
    token = to_token(Recipe(Trial(exact.judge, case, "query", 0)))
    assert from_token(token).trial.asked() == [17]


def test_a_version_1_token_still_replays(tmp_path):
    replay = ("--replay", VERSION_1_TOKEN)
    assert conform(FAULTS["iterate-in-turn"], "seed", tmp_path, *replay).status == 1
    assert conform(PLAIN, "seed", tmp_path, *replay).status == 0
    assert 'needs the tape "seed" or "ask"' in conform(PLAIN, "own", tmp_path, *replay).stderr


def test_a_report_holds_all_that_version_1_did(tmp_path):
    def holds(now, then):
        if isinstance(then, dict):
            return all(key in now and holds(now[key], then[key]) for key in then)
        if isinstance(then, list) and then and isinstance(then[0], dict):
            return len(now) == len(then) and all(map(holds, now, then))
        return now == then

    frozen = json.loads(Path(__file__).with_name("report-1.json").read_text())
    wrapped = VERSION_1_TOKEN[:40] + "\n  " + VERSION_1_TOKEN[40:]
    done = conform(FAULTS["iterate-in-turn"], "seed", tmp_path, "--json", "--replay", wrapped)
    assert holds(done.json, frozen)
    assert not holds(done.json, frozen | {"version": 2})


@pytest.mark.slow
def test_hidden_state_is_replayed_with_the_request_that_planted_it(tmp_path):
    fault = FAULTS["cover-cached-without-element-cap"]
    options = ("--only", "restart", "--mode", "cover", "--algorithm", 4, "--effort", 0.15)
    done = conform(fault, "own", tmp_path, "--json", *options)
    (claim,) = done.json["claims"]
    assert "so it keeps state" in "\n".join(claim["details"])
    assert (done.status, replayed(claim).status) == (1, 1)


def test_a_query_that_is_not_local_fails_and_its_rerun_does_too(tmp_path):
    options = ("--json", "--only", "locality", "--max-probes", 300, "--seed", 5)
    done = conform(FAULTS["reads-its-component"], "seed", tmp_path, *options)
    (claim,) = done.json["claims"]
    assert (done.status, claim["evidence"]) == (1, "It had no answer after 300 distinct probes.")
    assert by_id(replayed(claim))["locality"]["details"] == claim["details"]


def test_a_run_depends_on_the_seed_and_not_on_the_other_checks(tmp_path):
    def locality(*options):
        done = conform(
            PLAIN, "seed", tmp_path, "--json", "--effort", 0.01, "--only", "locality", *options
        )
        return by_id(done)["locality"]

    assert locality() == locality("--only", "history") != locality("--seed", 1)


def test_keep_going_runs_the_other_checks(tmp_path):
    options = ("--only", "valid", "--only", "history", "--only", "size", "--effort", 0.01)
    whole = "list(whole_cover(run, members)"
    fault = variant("drops-the-top-id", "", whole, whole + " - {2**53 - 1, 2**53 - 2}")
    done = conform(fault, "own", tmp_path, *options, "--json", "--keep-going", "--generic")
    verdicts = [claim["verdict"] for claim in done.json["claims"]]
    assert (done.status, verdicts) == (1, ["checked", "refuted", "checked"])


def test_users_instances_are_checked_and_large_ids_renumbered(tmp_path):
    sets = {2**60 + S: [2**63 + S, 2**63 + S + 1] for S in range(300)}
    path = tmp_path / "mine.json"
    path.write_text(json.dumps(sets))
    options = ("--algorithm", 1, "--only", "exact-cover", "--effort", 0.001, "--instance", path)
    for candidate in (PLAIN, CORRECT["no-extensions"]):
        done = conform(candidate, "seed", tmp_path, *options)
        text = " ".join(done.stdout.split())
        assert (done.status, "1 from your instances" in text) == (0, True)
        assert ("Your instance 1 was renumbered" in text) == (candidate is not PLAIN)
    assert 'UNTRIED, as "accepts" does not list them: 64-bit, repeats, large.' in text
    blind = variant("blind", "", 'in request["sets"]}', 'in request["sets"][:299]}')
    settings = {"algorithms": [1], "only": ["exact-cover"], "effort": 0.001, "patience": 0}
    (claim,) = blind.check("seed", instances=[SetSystem(sets)], **settings)
    assert (claim.verdict, len(claim.data["case"]["sets"])) == ("refuted", 300)


@pytest.mark.parametrize(
    "options",
    [
        ("--algorithm", 4),
        ("--mode", "query"),
        ("--only", "possible"),
        ("--only", "history", "--instance", "random:elements=8,s=2,t=2"),
        ("--only", "history", "--algorithm", 3, "--algorithm", 4),
    ],
)
def test_checking_nothing_or_less_than_was_asked_fails(tmp_path, options):
    done = conform(CORRECT["cover-only-algorithm-3"], "seed", tmp_path, "--effort", 0.01, *options)
    assert (done.status, "Nothing was checked" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--only", "speed"), "there is no check 'speed'"),
        (("--mode", "both"), "cover or query"),
        (("--effort", 0), "effort must be"),
        (("--effort", "nan"), "effort must be"),
        (("--timeout", "inf"), "time-out must be"),
        (("--max-probe-ratio", 0), "probe ratio must be"),
        (("--max-probe-ratio", "nan"), "probe ratio must be"),
        (("--only", "probe-ratio"), "needs a limit"),
        (("--seed", -1), "seed must be"),
        (("--instance", "no-such-file"), "no-such-file"),
        (("--replay", VERSION_1_TOKEN[:-6]), "damaged"),
        (("--replay", "v2.abc"), "newer setcover-lca"),
        (("--junit", __file__), "already exists"),
        (("--junit", "same", "--report", "same"), "the same file"),
    ],
)
def test_bad_options_are_refused(tmp_path, options, words):
    done = conform(PLAIN, "seed", tmp_path, *options)
    assert (done.status, words in done.stderr) == (2, True)
