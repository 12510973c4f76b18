"""Candidates that break the protocol get a clear verdict, and leave nothing behind."""

import json
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from setcover_check.conformance.api import check_program
from setcover_check.conformance.candidates import programs
from setcover_check.conformance.session import Settings
from tests.commands import run
from tests.conformance.variants import variant

ROGUE = [sys.executable, "-S", str(Path(__file__).with_name("rogue.py"))]
ASKS = '{"tape": "ask"}'
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="orphans are adopted on Linux")


def verdict(*how, timeout=60):
    (claim,) = check_program([*ROGUE, *how], Settings(patience=0), timeout)
    return claim


@pytest.mark.parametrize(("how", "due"), [("crashes", "unknown"), ("exits", "refuted")])
def test_a_death_under_a_memory_limit_is_undecided(how, due, monkeypatch):
    monkeypatch.setattr(resource, "getrlimit", lambda which: (2**30, 2**30))
    claim = verdict(how)
    assert (claim.verdict, "ulimit -v is 1,024 MiB" in claim.evidence) == (due, due == "unknown")


@pytest.mark.parametrize(
    ("how", "words"),
    [
        (["exits"], "exited with status 0 before it had answered"),
        (["crashes"], "killed by signal 9"),
        (["closes"], "closed its standard output"),
        (["one-long-line"], "flooded standard output"),
        (["never-reads"], "flooded standard output"),
        (["not-utf-8"], "not a JSON object"),
        (["nested"], "not a JSON object"),
        (["says", "debug: here"], "not a JSON object (log to standard error): 'debug: here'"),
        (["says", ""], "not a JSON object"),
        (["says", "[true]"], "not a JSON object"),
        (["says", '{"type": "answer", "in_cover": NaN}'], "not a JSON object"),
        (["says", "{}"], 'lacks the key "type"'),
        (["says", '{"type": "answer"}'], 'lacks the key "in_cover"'),
        (["says", '{"type": "answer", "in_cover": 1}'], "must be true or false, not 1"),
        (["says", '{"type": "cover", "sets": []}'], "has no place in a query request"),
        (["says", '{"type": ["sets"]}'], "has no place"),
        (["says", '{"type": "elements", "set": 99}'], "set 99, which it was never told"),
        (["says", '{"type": "sets", "element": 1}'], "element 1, which it was never told"),
        (["says", '{"type": "elements", "set": true}'], "must be an integer"),
        (["says", '{"type": "elements", "set": 1.0}'], "must be an integer"),
        (["says", '{"type": "sampled"}'], 'its tape is "seed"'),
        (["cover-says", '{"type": "cover", "sets": [1, 2, 3, 3]}'], "lists a set twice"),
        (["cover-says", '{"type": "cover", "sets": [1, 2, 9]}'], "set 9, which the instance"),
        (["cover-says", '{"type": "cover", "sets": ["1"]}'], "must be an integer"),
        (["cover-says", '{"type": "cover", "sets": null}'], "must be a list"),
        (["cover-says", '{"type": "elements", "set": 1}'], "probed during a cover request"),
        (["cover-says", '{"type": "cover", "sets": [1, 2, 3]}\n{}'], "out of turn"),
        (["greets", '{"protocol": 2}'], '"protocol" in its greeting holds 2'),
        (["greets", '{"algorithms": []}'], "non-empty list"),
        (["greets", '{"algorithms": [true]}'], "holds True"),
        (["greets", '{"modes": "query"}'], "non-empty list"),
        (["greets", '{"tape": "mine"}'], '"seed" or "ask" or "own"'),
        (["greets", '{"accepts": "large"}'], '"accepts" in its greeting must be a list'),
        (["greets", '{"constants": 1}'], "true or false"),
        (["greets", ASKS, '{"type":"sampled","stage":0,"set":1,"element":1}'], "stages run from 1"),
        (["greets", ASKS, '{"type":"candidate","stage":1,"iteration":2,"set":1}'], "iteration 2"),
    ],
)
def test_a_breach_is_refuted_with_the_end_of_the_log(how, words):
    claim = verdict(*how)
    assert claim.verdict == "refuted"
    assert words in claim.evidence
    assert "last words" in claim.details[-1]


def test_a_flood_of_the_log_is_refuted_and_only_its_end_is_kept():
    claim = verdict("floods-log")
    assert (claim.verdict, "flooded standard error" in claim.evidence) == ("refuted", True)
    assert len(json.dumps(claim.to_json())) < 10_000


@pytest.mark.parametrize("how", ["silent", "hangs"])
def test_a_hang_is_undecided(how):
    done = run("conform", "--timeout", 0.3, "--", *ROGUE, how)
    assert done.status == 3
    assert "timed out" in done.stdout


def test_endless_legal_probing_is_undecided(monkeypatch):
    monkeypatch.setattr(programs, "MAX_MESSAGES", 500)
    claim = verdict("loops")
    assert (claim.verdict, "does it loop" in claim.evidence) == ("unknown", True)


def test_a_command_that_cannot_start_is_bad_input(tmp_path):
    (tmp_path / "plain").write_text("")
    for command in (tmp_path / "missing", tmp_path / "plain", tmp_path, ""):
        done = run("conform", "--", command)
        assert (done.status, "cannot start" in done.stderr) == (2, True)
    assert "do not quote" in run("conform", "--", "python mine.py").stderr


def test_the_log_cannot_steer_a_terminal_or_break_the_xml(tmp_path):
    done = run("conform", "--junit", tmp_path / "r.xml", "--", *ROGUE, "exits")
    assert done.status == 1
    assert "\x1b" not in done.stdout
    assert (
        "last words \\x1b[31m\\x00" in ElementTree.parse(tmp_path / "r.xml").find(".//failure").text
    )


def test_output_after_the_last_answer_fails_and_a_bad_exit_is_noted(tmp_path):
    def claims(ending):
        edited = variant("ending", "", "    main()\n", f"    main()\n    {ending}\n")
        settings = Settings(effort=0.01, only=["history"])
        return check_program(edited.command(tmp_path, "seed"), settings, 60)

    first = claims("print('bye')")[0]
    assert (first.id, first.verdict, "out of turn" in first.evidence) == (
        "protocol",
        "refuted",
        True,
    )
    first = claims("import time; time.sleep(120)")[0]
    assert (first.verdict, "did not exit" in first.evidence) == ("checked", True)


def alive(listed):
    return [pid for pid in listed.read_text().split() if Path("/proc", pid).exists()]


@linux_only
def test_no_descendant_outlives_a_crash(tmp_path):
    listed = tmp_path / "pids"
    done = run("conform", "--", *ROGUE, "spawns-and-exits", listed)
    assert (done.status, "exited with status 3" in done.stdout) == (1, True)
    assert listed.read_text() and alive(listed) == []


@linux_only
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_no_descendant_outlives_a_signal_to_the_checker(tmp_path, number):
    listed = tmp_path / "pids"
    command = [sys.executable, "-m", "setcover_check", "conform", "--timeout", "100", "--"]
    with subprocess.Popen(
        [*command, *ROGUE, "spawns-and-hangs", listed],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),  # a background job ignores SIGINT
    ) as checker:
        while checker.poll() is None and not (listed.exists() and listed.read_text()):
            time.sleep(0.02)
        os.kill(checker.pid, number)
    assert checker.returncode == 128 + number
    assert alive(listed) == []
