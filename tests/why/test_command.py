"""`query --why` and `query --plot`, as a user meets them."""

import json
import re

import pytest

from setcover_check.cli.commands import query
from setcover_check.instances import RandomInstance
from setcover_check.instances.labels import Labels, OpenInstance, numbered
from setcover_check.why import picture
from setcover_check.why.inquiry import Inquiry
from setcover_check.why.screen import Screen
from setcover_lca import Params, SeededTape, SetSystem
from tests.commands import run

SEVEN = "[[1,2,3,4], [3,4,5,6], [1,5,7], [2,6,7,8], [4,8], [1,4,6,8], []]"
HUGE = "random:elements=2^60,s=8,t=8"
ODD = {"$\\frac{$": ["[/bold]", "<b>&", "\x1b[2J"], "_漢": ["$x$", "<b>&"]}


def test_depth_explains_each_set_named_and_a_spent_budget_is_told():
    asked = "query", "-", 1, "--seed", 2
    [answer] = run(*asked, "--depth", 2, "--json", stdin=SEVEN).json["answers"]
    assert [story["set"] for story in answer["why"]] == [1, 2, 6, 4]
    assert run(*asked, "--why", stdin=SEVEN).stdout.endswith("  This took 2 further probes.\n")
    short = run(*asked, "--why", "--max-probes", 7, stdin=SEVEN)
    assert short.status == 0 and short.stdout.endswith("ran out; raise --max-probes.\n")


def test_answers_and_probes_stay_as_they_are_even_if_undecided():
    asked = "query", HUGE, 123456789, 42, "--element", 5, "--max-probes", 20, "--json"
    plain, told = run(*asked), run(*asked, "--why")
    assert (told.status, told.stderr) == (3, plain.stderr)
    assert told.json["answers"][2]["why"][-1]["events"][-1]["event"] == "undecided"
    for before, after in zip(plain.json["answers"], told.json["answers"], strict=True):
        assert after.items() > before.items() and after["probes"] + after["further_probes"] <= 20


@pytest.mark.parametrize(
    ("asked", "kept"),
    [
        ("- 7 --s 2^64 --t 2^8", "more times too small, up to stage 64, k = 8"),
        ("random:elements=2^60,s=2^12,t=2 0", "TAKEN: 4096 free, needs 2048; free: elements"),
        ("random:elements=2^60,s=64,t=2 --element 6", "TAKEN"),
        ("random:elements=99,s=9,t=9 --element 3 --sample 1 --set-cap 4 --element-cap 1", "TAKEN"),
    ],
)
def test_a_reason_fits_a_screen(asked, kept):
    lines = run("query", *asked.split(), "--why", stdin=SEVEN).stdout.splitlines()
    assert len(lines) < 24 and max(map(len, lines)) <= 80
    assert kept in " ".join(map(str.strip, lines))


def test_only_why_is_shortened_and_it_counts_what_it_leaves_out():
    arms = [[e, *range(100 * e + 100, 100 * e + 131)] for e in range(60)]
    star, asked = json.dumps([list(range(60)), *arms]), ("query", "-", 1, "--t", 4, "--seed", 2)
    short, full = (run(*asked, *how, stdin=star).stdout for how in (["--why"], ["--depth", 1]))
    assert "--depth 1 tells it in full" in short and "more" not in full
    folded = list(map(int, re.findall(r"(\d+) more (?:like|times)", " ".join(short.split()))))
    assert folded and short.count("\n    stage") + sum(folded) == full.count("\n    stage")


def test_a_cut_keeps_the_start_and_the_outcome_and_no_label_is_broken():
    screen, labels = Screen(whole=False), [f"a, long - label {n}" for n in range(12)]
    assert screen.few("set", labels).endswith(" and 10 more")
    rows = [(n, f"step {n}", screen.few("set", labels, room=999)) for n in range(30)]
    screen.add("Set 1", rows)
    steps = [line[4:11].strip() for line in screen.lines[1:] if line[4] != " "]
    assert steps == ["step 0", "step 1", "...", "step 28", "step 29"] and screen.shortened
    assert all("\n".join(screen.lines).count(repr(label)) == 4 for label in labels)


def test_labels_stay_text_through_a_database(tmp_path):
    database, plot = tmp_path / "$odd$.sqlite", tmp_path / "odd.svg"
    assert run("convert", "-", database, stdin=json.dumps(ODD)).status == 0
    asked = "_漢", "--s", 8, "--depth", 2
    done = run("query", database, *asked, "--plot", plot)
    assert done.stdout == run("query", "-", *asked, stdin=json.dumps(ODD)).stdout
    assert repr("$\\frac{$") in done.stdout and "'[/bold]'" in done.stdout
    drawn = plot.read_text(encoding="utf-8")
    assert "\x1b" not in done.stdout + drawn
    assert all(text in drawn for text in ("$\\frac{$", "_\\u6f22", "$x$", "$odd$"))


def test_a_plot_is_refused_before_the_query_and_replaces_nothing(tmp_path, monkeypatch):
    (kept := tmp_path / "kept.png").write_text("mine")

    def refusal(*arguments):
        done = run("query", HUGE, 1, *arguments)
        assert (done.status, done.stdout, list(tmp_path.iterdir())) == (2, "", [kept])
        return done.stderr

    assert "--force" in refusal("--plot", kept) and kept.read_text() == "mine"
    assert ".png, .svg or .pdf" in refusal("--plot", tmp_path / "a.txt")
    assert "one query" in refusal(2, "--plot", tmp_path / "a.png")
    undecided = run("query", HUGE, 1, "--max-probes", 0, "--why", "--plot", kept, "--force")
    assert undecided.status == 3 and kept.read_bytes().startswith(b"\x89PNG")
    monkeypatch.setattr(query, "find_spec", lambda name: None)
    assert ".[plot]" in refusal("--plot", kept, "--force")


@pytest.fixture
def drawing():
    system = RandomInstance(2**60, 5, 3)
    asked = Inquiry(system, Params(5, 3), SeededTape(0), 4, None)
    asked.contains(22)
    instance = OpenInstance(system, Labels("set"), Labels("element"))
    return picture.Picture(asked, instance, (True, 22)), asked.probes, picture.Figure().gca()


def test_the_rings_have_a_mark_for_each_probe_and_only_true_links(drawing):
    drawn, probes, axes = drawing
    drawn.rings(axes)
    marks = {tuple(*xy): line for line in axes.lines if len(xy := line.get_xydata()) == 1}
    assert len(marks) == probes
    at = drawn.places()
    for node, (r, done) in drawn.state.items():
        mark, colour = marks[at[node]], drawn.colour[r]
        assert mark.get_marker() == ("s" if node[0] else "o")
        assert (mark.get_color(), mark.get_mfc()) == (colour, colour if done else "w")
    assert len(drawn.parent) > 5 * probes
    system = drawn.instance.system
    for (is_set, node), (_, parent) in list(drawn.parent.items())[1:]:
        assert parent in (system.elements if is_set else system.sets)(node)


def test_a_dense_instance_shows_its_unread_and_the_title_counts_the_read(tmp_path):
    system = SetSystem({S: range(60) for S in range(200)})
    asked = Inquiry(system, Params(60, 200), SeededTape(0), 4, None)
    for node in range(60):
        asked.oracles.view.sets(node), asked.oracles.view.elements(node + 1)
    asked.oracles.view.elements(0)
    drawn = picture.Picture(asked, numbered(system), (True, 0))
    drawn.save(tmp_path / "a.svg", [], force=False)
    assert len(drawn.parent) == 260
    assert "61 of the sets and 60 of the elements" in (tmp_path / "a.svg").read_text("utf-8")


def test_the_bars_add_up_to_the_probes(drawing):
    drawn, probes, axes = drawing
    drawn.bars(axes)
    assert sum(bar.get_height() for bar in axes.patches) == probes
