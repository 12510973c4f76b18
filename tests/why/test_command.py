"""`query --why` and `query --plot`, as a user meets them."""

import json

import pytest

from setcover_check.cli.commands import query
from setcover_check.instances import RandomInstance
from setcover_check.instances.labels import Labels, OpenInstance
from setcover_check.why import picture
from setcover_check.why.inquiry import Inquiry
from setcover_lca import Params, SeededTape
from tests.commands import run

SEVEN = "[[1,2,3,4], [3,4,5,6], [1,5,7], [2,6,7,8], [4,8], [1,4,6,8], []]"
HUGE = "random:elements=2^60,s=8,t=8"
ODD = {"$\\frac{$": ["[/bold]", "<b>&", "\x1b[2J"], "_漢": ["$x$", "<b>&"]}


def test_the_sentences_say_what_the_facts_are():
    small = "--sample", 1, "--set-cap", 4, "--element-cap", 1
    plain = run("query", "-", 4, "--element", 7, "--seed", 2, "--depth", 2, stdin=SEVEN)
    guarded = run("query", "-", 1, 4, "--seed", 2, "--why", *small, stdin=SEVEN)
    short = run("query", "-", 1, "--seed", 2, "--why", "--max-probes", 7, stdin=SEVEN)
    ranged = run("query", HUGE, 42, "--why", "--max-probes", 16)
    printed = " ".join((plain.stdout + guarded.stdout + short.stdout + ranged.stdout).split())
    for sentence in [
        "Set 4, of size 4: stage 1, iterate k = 1 set 2 covered element 6",
        "k = 2 a candidate (as all sets are), and TAKEN; needs 2 free, has 2: elements 2, 7",
        "Set 6, of size 4: stage 1, iterate k = 1 a candidate (its coin had chance 1/2), and TAKEN",
        "in the end first in order, but not in the cover: set 3",
        "sparsify k = 1..2 left by the set guard; needs 4 free in its sample, has 2",
        "element 4 pretends: its large candidates for k = 1 reach the cap 2: sets 2, 6",
        "clean-up TAKEN as the first set of element 2, which no set had covered",
        "clean-up not taken: it is the first set of no uncovered element",
        "but too small; needs 2 free, has 0 to 1",
        "stage 2, iterate k = 1 element 2: gone by now, as set 4 is a candidate",
    ]:
        assert sentence in printed


def test_answers_and_probes_stay_as_they_are_even_if_undecided():
    asked = "query", HUGE, 123456789, 42, "--element", 5, "--max-probes", 20, "--json"
    plain, told = run(*asked), run(*asked, "--why")
    assert (told.status, told.stderr) == (3, plain.stderr)
    assert told.json["answers"][2]["why"][-1]["events"][-1]["event"] == "undecided"
    for before, after in zip(plain.json["answers"], told.json["answers"], strict=True):
        assert after.items() > before.items() and after["probes"] + after["further_probes"] <= 20


def test_huge_bounds_and_sets_fit_a_screen():
    loose = run("query", "-", 7, "--s", "2^64", "--t", "2^8", "--why", stdin=SEVEN).stdout
    assert len(loose.splitlines()) <= 25 and "more lines; --json has them all" in loose
    wide = run("query", "random:elements=2^60,s=2^12,t=2", 0, "--why").stdout
    assert "has 4096: elements" in wide and wide.endswith(" and 4,090 more\n")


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
    assert len({tuple(*xy) for line in axes.lines if len(xy := line.get_xydata()) == 1}) == probes
    assert len(drawn.parent) > 5 * probes
    system = drawn.instance.system
    for (is_set, node), (_, parent) in list(drawn.parent.items())[1:]:
        assert parent in (system.elements if is_set else system.sets)(node)


def test_the_bars_add_up_to_the_probes(drawing):
    drawn, probes, axes = drawing
    drawn.bars(axes)
    assert sum(bar.get_height() for bar in axes.patches) == probes
