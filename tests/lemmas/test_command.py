from fractions import Fraction

import pytest

from setcover_check import InputError
from setcover_check.lemmas import check_lemmas, f_numeric, lemma_ids, list_lemmas, plots
from setcover_check.lemmas.catalogue import CHECKS, select
from setcover_check.lemmas.engines.declaration import Check
from tests.commands import run


def test_an_id_runs_its_parts_and_shows_the_working():
    done = run("lemmas", "lemma-11")
    assert done.status == 0
    assert "y + 10·exp(−y) ≤ 5 on [1, 2]" in done.stdout
    assert "lemma-11.sharp" in done.stdout


def test_json():
    claims = run("lemmas", "lemma-11.cases", "lemma-11.cases", "--json").json["claims"]
    assert [(c["id"], c["verdict"], c["erratum"]) for c in claims] == [
        ("lemma-11.cases", "refuted", True)
    ]


def test_selection_is_by_whole_id_and_in_the_papers_order():
    assert lemma_ids(["lemma-7", "theorem-1"])[-1] == "lemma-7"
    assert "theorem-12" not in lemma_ids(["theorem-1"])
    with pytest.raises(InputError, match="list of claim ids"):
        lemma_ids("lemma-7")


def test_progress():
    calls = []
    check_lemmas(["lemma-19", "theorem-12.constant"], progress=lambda *call: calls.append(call))
    assert calls == [("theorem-12.constant", 0, 2), ("lemma-19", 1, 2)]


@pytest.mark.parametrize(
    ("wrong", "hint"),
    [("lemma-5", "theorem-5"), ("11", "lemma-11"), ("lemma-11.shrap", "lemma-11.sharp")],
)
def test_an_unknown_id_is_bad_usage(wrong, hint, tmp_path):
    done = run("lemmas", wrong, "--plot", tmp_path)
    assert (done.status, done.stdout) == (2, "")
    assert f"did you mean {hint}?" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_false_bound_fails_with_a_sequence_that_breaks_it():
    done = run("lemmas", "lemma-11", "--set", "bound=2.5", "--json")
    found = done.json["claims"][0]["data"]["counterexample"]
    assert done.status == 1
    assert f_numeric(found["x"], found["r"]) == pytest.approx(found["f"])
    assert found["f"] > 2.5
    assert "at x = (1, 1), r = 1" in run("lemmas", "lemma-11", "--set", "bound=5/2").stdout


@pytest.mark.parametrize("bound", [3, 2.57, Fraction(9, 2)])
def test_a_true_bound_is_proved_and_stated(bound):
    claim = check_lemmas(["lemma-11"], constants={"bound": bound})[0]
    assert claim.verdict == "proved"
    assert claim.statement.startswith(f"f(x, r) ≤ {float(bound):g} for")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("lemma-11 --set bond=3", "no constant 'bond' in lemma-11; choose from bound, high, low"),
        ("lemma-4 --set bound=3", "there is none to set"),
        ("--set bound=3", "give the claim's id"),
        ("lemma-11 --set bound", "NAME=VALUE"),
        ("lemma-11 --set bound=3 --set bound=4", "bound twice"),
        ("lemma-11 --set bound=-1", "from 0 to 1000000"),
        ("lemma-22 --set power=2.5", "must be an integer"),
        ("--list --set bound=3", "takes no --set"),
        *(
            (f"lemma-11 --set bound={v}", "a number such as")
            for v in ("", "nan", "1/0", "1e999999999")
        ),
    ],
)
def test_a_bad_setting_is_bad_usage(arguments, message):
    done = run("lemmas", *arguments.split())
    assert (done.status, done.stdout) == (2, "")
    assert message in done.stderr


def test_the_list_checks_nothing_and_fits_the_screen(monkeypatch):
    monkeypatch.setattr(Check, "__call__", None)
    listed = run("lemmas", "--list", "--json").json["claims"]
    assert [entry["id"] for entry in listed] == lemma_ids()
    lines = run("lemmas", "--list").stdout.splitlines()
    assert max(map(len, lines)) <= 80
    assert "--set bound=5" in run("lemmas", "lemma-11", "--list").stdout


def test_each_listed_default_can_be_set():
    for entry in list_lemmas():
        given = select([entry.id], entry.constants)[entry.id]
        assert given == CHECKS[entry.id].defaults


@pytest.mark.slow
def test_plots_replace_nothing_without_force(tmp_path):
    pytest.importorskip("matplotlib")
    kept = tmp_path / "tails.png"
    kept.write_text("mine")
    refused = run("lemmas", "lemma-19", "--plot", tmp_path)
    assert (refused.status, list(tmp_path.iterdir()), kept.read_text()) == (2, [kept], "mine")
    done = run("lemmas", "lemma-19", "--plot", tmp_path, "--force", "--json")
    assert sorted(done.json["plots"]) == sorted(map(str, tmp_path.iterdir()))
    assert [path.read_bytes()[:4] for path in tmp_path.iterdir()] == [b"\x89PNG"] * 3


def test_plots_without_matplotlib(monkeypatch, tmp_path):
    monkeypatch.setattr(plots, "find_spec", lambda name: None)
    done = run("lemmas", "--plot", tmp_path)
    assert done.status == 2
    assert ".[plot]" in done.stderr
