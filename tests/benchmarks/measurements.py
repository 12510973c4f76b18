"""docs/measurements.txt: a section for each part, with its docstring and what it last printed."""

import os
import platform
import re
import subprocess
import sys
from contextlib import redirect_stdout
from io import StringIO
from itertools import groupby
from pathlib import Path

from setcover_check.files import write_text

FILE = Path(__file__).parents[2] / "docs" / "measurements.txt"
_HEAD = """\
Every measured table. Do not edit: `python -m tests.benchmarks PART` replaces that part's section.
performance.md has the method and the machine.
"""


class _Echo(StringIO):
    def __init__(self):
        super().__init__()
        self.shown = sys.stdout

    def write(self, text):
        self.shown.write(text)
        self.shown.flush()
        return super().write(text)


def measure(name, part, path=FILE):
    """A part that fails or is interrupted leaves its section as it was."""
    where = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    measured = f"Measured at {_commit()}, on {where}."
    with redirect_stdout(_Echo()) as printed:
        part.run()
    store(name, f"{part.about}\n{measured}", printed.getvalue(), path)


def _commit():
    def git(*arguments):
        return subprocess.check_output(["git", *arguments], cwd=FILE.parents[1], text=True).strip()

    try:
        edited = git("status", "--porcelain", "reference", "proofs_check", "tests")
        return f"commit {git('rev-parse', '--short', 'HEAD')}" + " with edits" * bool(edited)
    except (OSError, subprocess.CalledProcessError):
        return "an unknown commit"


def sections(path=FILE):
    text = path.read_text(encoding="utf-8") if path.exists() else ""
    _, *pieces = re.split(r"^==== (\w+) ====$", text, flags=re.MULTILINE)
    return {name: body.strip() for name, body in zip(pieces[::2], pieces[1::2], strict=True)}


def store(name, about, printed, path=FILE):
    lines = []
    for is_table, block in _blocks(printed):
        lines += _aligned(block) if is_table else block
    known = sections(path) | {name: about + "\n\n" + "\n".join(lines).strip()}
    text = "".join(f"\n\n==== {name} ====\n\n{known[name]}\n" for name in sorted(known))
    write_text(path, _HEAD + text, force=True)


def tables(name, path=FILE):
    """Each table of a part, as a list of rows that map a column's name to its cell."""
    found = [_cells(block) for is_table, block in _blocks(sections(path)[name]) if is_table]
    return [[dict(zip(head, row, strict=False)) for row in rows] for head, _, *rows in found]


def _blocks(text):
    return [(key, list(g)) for key, g in groupby(text.splitlines(), lambda s: s.startswith("|"))]


def _cells(lines):
    return [[cell.strip() for cell in line[1:-1].split("|")] for line in lines]


def _aligned(lines):
    head, *rows = (row for row in _cells(lines) if not row[0].startswith("---"))
    if any(len(row) != len(head) for row in rows):
        return lines
    widths = [max(map(len, column)) for column in zip(head, *rows, strict=True)]
    return [
        "| " + " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]) + " |"
        for first, *rest in (head, ["-" * width for width in widths], *rows)
    ]
