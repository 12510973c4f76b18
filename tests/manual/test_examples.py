"""Runs the examples of the README and of every page in docs/.

A page's `python` blocks share one namespace. In a `console` block, each `$` line must exit with
0, and each line below it must occur in its output; `...` stands for anything. Other blocks are
not run.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(text):
    return re.findall(r"^```(\w*)\n(.*?)^```$", text, re.MULTILINE | re.DOTALL)


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, *shown = example.splitlines()
        done = subprocess.run(
            ["bash", "-c", command],
            env={**os.environ, "PATH": path},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        output = " ".join((done.stdout + done.stderr).split())
        assert done.returncode == 0, f"{command}\n{output}"
        for line in shown:
            pieces = (re.escape(" ".join(piece.split())) for piece in line.split("..."))
            pattern = rf"(?<!\w){'.*'.join(pieces)}(?!\w)"
            assert re.search(pattern, output), f"{command}\nlacks: {line}\nin: {output}"


def run_page(text):
    namespace = {"__name__": "example"}
    for language, block in blocks(text):
        if language == "python":
            exec(block, namespace)
        elif language == "console":
            run_console(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    run_page(page.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    "block", ["python\nassert 1 == 2", "console\n$ false", "console\n$ echo 12 sets\n2 sets"]
)
def test_a_wrong_example_fails(block):
    with pytest.raises(AssertionError):
        run_page(f"```{block}\n```\n")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\(([^)\s:]+)\)", page.read_text(encoding="utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_typed_example_passes_mypy_strict_and_a_wrong_call_does_not(tmp_path):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (example,) = (block for language, block in blocks(readme) if language == "python")
    (tmp_path / "right.py").write_text(example, encoding="utf-8")
    (tmp_path / "wrong.py").write_text(example + 'local.contains("1")\n', encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--strict", "right.py", "wrong.py"]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "wrong.py" in output
    assert "Found 1 error in 1 file" in output
