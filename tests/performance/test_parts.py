import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.benchmarks import measurements, parts, remembering, tables

ROOT = Path(__file__).parents[2]
PARTS = parts.find(ROOT / "tests" / "benchmarks")


def test_a_new_file_is_a_part_without_being_imported(tmp_path):
    (tmp_path / "new.py").write_text(
        '"""About."""\nimport absent\ndef run(): ...\ndef run_more(): "More."\n'
        "def run_one(case): ...\ndef runner(): ...\n"
    )
    assert parts.find(tmp_path) == {
        "more": ("new", "run_more", "More."),
        "new": ("new", "run", "About."),
    }
    (tmp_path / "more.py").write_text("def run(): ...\n")
    with pytest.raises(ValueError, match="both have part more"):
        parts.find(tmp_path)


@pytest.mark.parametrize("part", PARTS.values(), ids=PARTS)
def test_every_part_can_be_imported(part):
    assert callable(getattr(import_module(f"tests.benchmarks.{part.module}"), part.function))


def test_an_unknown_part_is_refused_with_the_known_ones():
    command = [sys.executable, "-m", "tests.benchmarks", "probes", "nothing"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    assert "no part is called nothing" in done.stderr
    assert "deep" in done.stderr


def test_results_are_reused_only_on_request(tmp_path, monkeypatch):
    calls = []

    @remembering.remembered
    def square(x):
        calls.append(x)
        return x * x

    assert [square(2), square(2)] == [4, 4]
    monkeypatch.setattr(remembering, "folder", tmp_path / "kept")
    assert [square(3), square(4), square(3)] == [9, 16, 9]
    assert calls == [2, 2, 3, 4]


def test_a_part_replaces_its_own_section_and_only_if_it_finishes(tmp_path, capsys):
    path = tmp_path / "measurements.txt"
    path.write_bytes(measurements.FILE.read_bytes())
    before = measurements.sections(path)
    assert before.keys() <= PARTS.keys()

    def run():
        tables.header("Name", "Count")
        tables.row("a long name", 7)

    def fail():
        run()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        measurements.measure("probes", SimpleNamespace(run=fail, about="About."), path)
    assert measurements.sections(path) == before
    measurements.measure("probes", SimpleNamespace(run=run, about="About."), path)
    after = measurements.sections(path)
    assert after.pop("probes").startswith("About.\nMeasured at ")
    assert after == {name: text for name, text in before.items() if name != "probes"}
    assert measurements.tables("probes", path) == [[{"Name": "a long name", "Count": "7"}]]
    assert "| a long name | 7 |" in capsys.readouterr().out
