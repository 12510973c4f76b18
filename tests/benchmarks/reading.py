"""Time and memory of reading each format, and of refusing a bomb. Linux only.

On a random instance with s = 10 and t = 3; `edges` is a random graph of that size, two numbers a
line. Each figure is one run, in processor time and peak resident size, and includes starting
Python and detecting the format. "Control" is a five-line loop that reads the `fimi` file into two
dicts and checks nothing.
"""

import gzip
import json
import subprocess
import sys
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tests.benchmarks import tables

SIZES = (10**6, 10**7)
FORMATS = [
    "orlib",
    "rail",
    "steiner",
    "pace",
    "fimi",
    "hmetis",
    "cost-first",
    "matrixmarket",
    "edges",
    "json",
    "csv",
]
_OPTIONS = {"matrixmarket": ["sets=rows"], "edges": ["problem=dominating-set"]}

# ru_maxrss would include the memory of the process that started this one.
_MEASURE = """
import atexit, sys, time
def report():
    peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
    print(time.process_time(), int(peak.split()[1]) / 1024, file=sys.stderr)
atexit.register(report)
"""
COMMAND = "from setcover_check.cli.main import main; main()"
_READ = """
from setcover_check.instances import read_instance
import os
instance = read_instance(sys.argv[1], **dict(option.split("=") for option in sys.argv[2:]))
print(instance.format, len(instance.system.element_ids), flush=True)
report()
os._exit(0)  # freeing the instance is no part of reading it
"""


_CONTROL = """
import os
members, containing = {}, {}
for number, line in enumerate(open(sys.argv[1])):
    members[number] = tuple(map(int, line.split()))
    for element in members[number]:
        containing.setdefault(element, []).append(number)
report()
os._exit(0)
"""


def measure(script, *arguments, status=0):
    """Run Python afresh: its output, processor seconds and peak MiB."""
    command = [sys.executable, "-c", _MEASURE + script, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    seconds, memory = map(float, done.stderr.splitlines()[-1].split())
    return done.stdout, seconds, memory


def _lines(rows, pattern="{}\n", delimiter=" "):
    return (pattern.format(delimiter.join(map(str, row))) for row in rows)


class Generated:
    """Three random partitions into sets of ten, so that steiner can hold it. Numbered from 1."""

    def __init__(self, incidences):
        self.elements, self._rng = incidences // 30 * 10, np.random.default_rng(1)
        self.sets = self.elements // 10 * 3
        order = np.concatenate([self._rng.permutation(self.elements) for _ in range(3)])
        self._members = np.sort(order.reshape(-1, 10)) + 1
        self._holders = np.argsort(order, kind="stable").reshape(-1, 3) // 10 + 1

    def write(self, folder, format):
        path = Path(
            folder, {"fimi": "instance.dat", "hmetis": "instance.hgr"}.get(format, "instance")
        )
        with path.open("w") as file:
            file.writelines(self._text(format))
        return path

    def _text(self, format):
        sets, elements = self.sets, self.elements
        members, holders = (
            map(np.ndarray.tolist, self._members),
            map(np.ndarray.tolist, self._holders),
        )
        pairs = ((S, e) for S, listed in enumerate(members, 1) for e in listed)
        match format:
            case "orlib":
                costs = _lines([1] * min(12, sets - at) for at in range(0, sets, 12))
                return chain([f"{elements} {sets}\n"], costs, _lines(holders, "3\n{}\n"))
            case "rail":
                return chain([f"{elements} {sets}\n"], _lines(members, "1 10 {}\n"))
            case "steiner":
                return chain([f"{sets} {elements}\n"], _lines(holders))
            case "pace":
                return chain([f"p hs {sets} {elements}\n"], _lines(holders))
            case "hmetis":
                return chain([f"{elements} {sets}\n"], _lines(holders))
            case "fimi":
                return _lines(members)
            case "cost-first":
                rows = (self._members - 1).tolist()
                return chain([f"{elements} {sets}\n"], _lines(rows, "1 {}\n"))
            case "matrixmarket":
                banner = "%%MatrixMarket matrix coordinate pattern general"
                return chain([f"{banner}\n{sets} {elements} {10 * sets}\n"], _lines(pairs))
            case "edges":  # a random graph whose closed neighbourhoods have as many incidences
                return _lines(self._rng.integers(1, sets + 1, (sets * 9 // 2, 2)).tolist())
            case "json":
                return [json.dumps(self._members.tolist())]
            case "csv":
                return chain(["set,element\n"], _lines(pairs, delimiter=","))
            case "csv, text labels":
                return chain(["set,element\n"], (f"depot {S},town {e}\n" for S, e in pairs))


def run() -> None:
    cells = {format: [] for format in ("control", *FORMATS)}
    with TemporaryDirectory() as folder:
        for size in SIZES:
            instance = Generated(size)
            _, control, memory = measure(_CONTROL, instance.write(folder, "fimi"))
            cells["control"] += [f"{control:.1f} s", "1", f"{memory:,.0f} MiB"]
            for format in FORMATS:
                path = instance.write(folder, format)
                output, seconds, memory = measure(_READ, path, *_OPTIONS.get(format, ()))
                assert output.split()[0] == format
                assert format == "edges" or int(output.split()[1]) == instance.elements
                cells[format] += [
                    f"{seconds:.1f} s",
                    f"{seconds / control:.1f}",
                    f"{memory:,.0f} MiB",
                ]
        columns = ((f"{size:,} incidences", "÷ control", "memory") for size in SIZES)
        tables.header("Format", *chain(*columns))
        for format, row in cells.items():
            tables.row(format, *row)

        tables.header("Refused by `cover`", "Time", "Memory")
        for name, content in {
            "`p hs 20000000 1` and one hyperedge": b"p hs 20000000 1\n1\n",
            "gzip of 8 GiB of digits and spaces": gzip.compress(b"1 " * 2**23) * 512,
        }.items():
            path.write_bytes(content)
            _, seconds, memory = measure(COMMAND, "cover", path, status=2)
            tables.row(name, f"{seconds:.1f} s", f"{memory:.0f} MiB")


if __name__ == "__main__":
    run()
