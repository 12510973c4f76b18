"""cover, query, verify, check and convert, as a user meets them."""

import json
import os
import signal
import subprocess
import sys

import pytest

from setcover_check import Claim
from setcover_check.instances import read_instance
from tests.commands import run, run_process
from tests.instances.samples import DEPOT_PAIRS, DEPOTS, FILES, contents, save

EXAMPLE = json.dumps(
    [[1, 2, 3, 4], [3, 4, 5, 6], [1, 5, 7], [2, 6, 7, 8], [4, 8], [1, 4, 6, 8], []]
)
SMALL = ["--sample", 1, "--set-cap", 4, "--element-cap", 1, "--seed", 2]
COMMAND = [sys.executable, "-m", "setcover_check"]


@pytest.fixture
def depots(tmp_path):
    return save(tmp_path, "depots.csv", "set,element\n" + DEPOT_PAIRS)


@pytest.mark.parametrize(
    ("algorithm", "expected"),
    [(1, [2, 4, 6]), (2, [1, 2, 3, 4, 6]), (3, [1, 3, 4, 6]), (4, [1, 2, 3, 6])],
)
def test_cover_and_query_give_the_worked_example(algorithm, expected):
    flags = [*SMALL, "--algorithm", algorithm]
    done = run("cover", "-", *flags, stdin=EXAMPLE)
    assert done.stdout.split() == list(map(str, [len(expected), *expected]))
    assert "standard input: read as json" in done.stderr
    whole = run("cover", "-", *flags, "--json", "--trace", stdin=EXAMPLE).json
    assert [whole[key] for key in ("cover", "sets", "elements", "s", "t")] == [expected, 7, 8, 4, 4]
    assert sorted(S for step in whole["trace"] for S in step["taken"]) == expected
    answers = run("query", "-", *range(1, 8), *flags, "--json", stdin=EXAMPLE).json["answers"]
    assert [answer["set"] for answer in answers if answer["in_cover"]] == expected


@pytest.mark.parametrize("flags", [[], ["--json"], ["--trace"]])
def test_verify_accepts_what_cover_prints(depots, flags):
    printed = run("cover", depots, *flags).stdout
    assert run("verify", depots, "-", stdin=printed).status == 0


def test_verify_names_what_is_uncovered(depots):
    done = run("verify", depots, "-", stdin="1\nBasel\n")
    assert done.status == 1 and "'Genève'" in done.stdout


def test_an_isolated_vertex_is_chosen():
    assert 3 in run("cover", "-", "--json", stdin="p ds 3 1\n1 2\n").json["cover"]


def test_labels_reach_the_answers_through_a_database(depots, tmp_path):
    database = tmp_path / "depots.sqlite"
    assert run("convert", depots, database, "--json").json["format"] == "sqlite"
    question = ["Zürich depot", "--element", "Olten"]
    done = run("query", database, *question)
    assert "set 'Zürich depot': in the cover" in done.stdout
    assert "element 'Olten': covered by set 'Basel'" in done.stdout
    assert done.stdout == run("query", depots, *question).stdout


def test_labels_stay_text_in_a_terminal(tmp_path):
    path = save(tmp_path, "a.json", json.dumps({"\x1b[2J": ["[/bold]", "\x1b[31m"]}))
    report = run("verify", path, "-", stdin="0").stdout
    assert "'[/bold]'" in report
    printed = (
        run("cover", path, "--trace").stdout + run("query", path, "--element", "[/bold]").stdout
    )
    assert "\x1b" not in report + printed


def test_an_exhausted_budget_is_undecided():
    done = run("query", "random:elements=2^60,s=8,t=8", 123456789, 1, "--max-probes", 1, "--json")
    assert done.status == 3 and "--max-probes" in done.stderr
    assert "--sample" in done.stderr and "performance.md#choosing-sample" in done.stderr
    assert [answer["in_cover"] for answer in done.json["answers"]] == [True, None]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["query", "{}"], "nothing to answer"),
        (["query", "{}", "Basel", "Chur"], "no set 'Chur'"),
        (["query", "{}", "--element", "Basel"], "no element 'Basel'"),
        (["query", "random:elements=8,s=2,t=2", 0, 8], "no set 8"),
        (["query", "random:elements=8,s=2,t=2", 0, "--t", 1], "in 2 sets, but --t is 1"),
        (["cover", "{}", "--s", 1], "set 'Basel' has 2 elements, but --s is 1"),
        (["cover", "{}", "--t", 1], "element 'Bern' is in 2 sets"),
        (["cover", "{}", "--seed", -1], "seed"),
        (["check", "{}", "--t", "9^9999999999"], "of at least 1, not"),
        (["cover", "{}", "--skip", -1], "--skip: expected a number of lines"),
        (["cover", "random:elements=8,s=2,t=2", "--skip", 1], "--skip cannot apply"),
        (["cover", "{}", "--independence", 0], "from 1 to 65536"),
        (["cover", "{}", "--coefficients", "1,,2"], "with commas"),
        (["check", "--coefficients", 2**136], "below 2^136 - 113"),
        (["query", "{}", "Basel", "--coefficients", 1, "--seed", 1], "drop --seed"),
        (["cover", "{}", "--sample", 0], "of at least 1"),
        (["cover", "{}", "--format", "pace"], "line 1: expected the header"),
        (["cover", "random:elements=2^60,s=8,t=8"], "local queries work at any size"),
        (["verify", "-", "-"], "both be standard input"),
        (["check", "--format", "csv"], "no INSTANCE"),
        (["check", "{}", "--timeout", "nan"], "expected seconds"),
        (["convert", "{}", "{}.txt"], "--to"),
        (["convert", "{}", "{}.d/", "--to", "json"], "names a folder"),
        (["convert", "{}", "{}/a.json"], "depots.csv is not a folder"),
        (["convert", "{}", "{}.hgr"], "--renumber"),
        (["convert", "{}", "{}.sqlite.gz"], "plain file"),
    ],
)
def test_bad_use_exits_2_with_one_message(depots, arguments, cause):
    done = run(*(str(argument).replace("{}", str(depots)) for argument in arguments))
    assert (done.status, done.stdout) == (2, "")
    assert cause in done.stderr and done.stderr.lower().count("error:") == 1


def test_reading_options_reach_the_reader():
    content = "місто:депо\nБерн:Базель\n".encode("cp1251")
    flags = [
        "--encoding=cp1251",
        "--delimiter=:",
        "--header",
        "--set-column=2",
        "--element-column=1",
    ]
    assert json.loads(run("convert", "-", "-", "--to=json", *flags, stdin=content).stdout) == {
        "Базель": ["Берн"]
    }


def test_fimi_on_standard_input_needs_its_format():
    assert run("cover", "-", stdin=FILES["fimi"][1]).status == 2
    assert run("cover", "-", "--format", "fimi", stdin=FILES["fimi"][1]).status == 0


def test_convert_overwrites_only_with_force(depots, tmp_path):
    out = save(tmp_path, "out.json.xz", "precious")
    done = run("convert", depots, out)
    assert done.status == 2 and "--force" in done.stderr and out.read_text() == "precious"
    assert run("convert", depots, out, "--force").status == 0
    assert contents(read_instance(out)) == DEPOTS


def test_check_on_an_instance_says_what_it_did_not_reach(depots):
    done = run("check", depots, "--algorithm", 3, "--json")
    assert done.status == 0 and len(done.json["claims"]) == 4
    triples = "random:elements=6,s=2,t=3"
    assert "not reached on this instance: element-guard" in run("check", triples).stderr
    assert run("check", triples, "--require-branches").status == 1


def test_check_without_arguments_fits_one_screen(default_check):
    done, claims = default_check
    ids = [claim.id for claim in claims]
    assert done.status == 0 and len(ids) == len(set(ids))
    assert {"algorithm-4.branches", "lemma-11", "local-sets"} <= set(ids)
    screen = (done.stderr + done.stdout).splitlines()
    assert len(screen) < 24 and max(map(len, screen)) <= 80, "\n".join(screen)


@pytest.mark.parametrize("failing", ["lemmas.check_lemmas", "symbolic.prove_quick"])
def test_check_without_arguments_fails_with_either_of_its_parts(monkeypatch, failing):
    for part in ("lemmas.check_lemmas", "symbolic.prove_quick"):
        claims = [Claim(part, "", "refuted" if part == failing else "proved", "")]
        monkeypatch.setattr(f"setcover_check.{part}", lambda claims=claims, **_: claims)
    monkeypatch.setattr("setcover_check.cli.side_by_side._cores", lambda: 1)
    assert run("check", "--algorithm", 1).status == 1


def test_labels_survive_an_ascii_locale(depots):
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run_process("cover", depots, env=environment).stdout == "2\nBasel\nZürich depot\n"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes and signals")
@pytest.mark.parametrize("ending", ["pipe", "interrupt"])
def test_a_closed_pipe_and_ctrl_c_end_quietly(ending):
    with subprocess.Popen(
        [*COMMAND, "convert", "random:elements=20000,s=4,t=2", "-", "--to", "csv"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()  # it is running now, and soon blocks on the full pipe
        if ending == "pipe":
            process.stdout.close()
        else:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        assert process.stderr.read() == b""
        assert process.wait() == (141 if ending == "pipe" else 130)


@pytest.mark.parametrize("flag", ["--s", "--t"])
def test_a_bound_may_exceed_any_instance(tmp_path, flag):
    path = save(tmp_path, "a.json", EXAMPLE)
    result = run("cover", path, flag, "2^70", "--json").json
    assert result[flag[2:]] == 2**70
    answers = run("query", path, *range(1, 8), flag, 2**70, "--json").json["answers"]
    assert [answer["set"] for answer in answers if answer["in_cover"]] == result["cover"]


@pytest.mark.parametrize("command", [["verify", "{}", "-"], ["check", "{}", "--algorithm=1"]])
def test_a_verdict_says_how_the_instance_was_read(tmp_path, command):
    path = save(tmp_path, "a.csv", "set,element\nA,Bern\nA,bern\n")
    arguments = [word.format(path) for word in command]
    first, second, *_ = run(*arguments, stdin="1\nA\n").stdout.splitlines()
    assert first == "The instance, read as csv, has 1 set and 2 elements."
    reading = run(*arguments, "--json", stdin="1\nA\n").json["instance"]
    assert (reading["format"], reading["sets"], reading["elements"]) == ("csv", 1, 2)
    assert any("look alike" in notice for notice in reading["notices"])
    assert second == f"Notice: {reading['notices'][0]}"
