"""Time and memory of reading each format, and of refusing a bomb. Linux only.

python -m tests.benchmarks reading
"""

import gzip
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from setcover_check.instances import FORMATS, RandomInstance, from_mapping, write_instance

SIZES = (10**6, 10**7)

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
instance = read_instance(sys.argv[1])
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


def generated(incidences):
    """s = 10, and t = 3 so that steiner can hold it. Numbered from 1."""
    source = RandomInstance(incidences // 3, 10, 3, 1)
    return from_mapping(
        {S + 1: [e + 1 for e in source.elements(S)] for S in range(source.set_count)}
    )


def run() -> None:
    cells = {format: [] for format in (*FORMATS, "control")}
    with TemporaryDirectory() as folder:
        for size in SIZES:
            instance = generated(size)
            for format in FORMATS:
                path = Path(folder, "instance.dat" if format == "fimi" else "instance")
                write_instance(instance, path, format, force=True)
                output, seconds, memory = measure(_READ, path)
                assert output.split() == [format, str(size // 3)]
                cells[format] += [f"{seconds:.1f} s", f"{memory:,.0f} MiB"]
            _, seconds, memory = measure(_CONTROL, Path(folder, "instance.dat"))
            cells["control"] += [f"{seconds:.1f} s", f"{memory:,.0f} MiB"]
        print("| Format | " + " | ".join(f"{size:,} incidences | memory" for size in SIZES) + " |")
        print("| --- |" + " ---: |" * 2 * len(SIZES))
        for format, row in cells.items():
            print(f"| {format} | {' | '.join(row)} |")

        print("\n| Refused by `cover` | Time | Memory |\n| --- | ---: | ---: |")
        for name, content in {
            "`p ds 999999999999 0`": b"p ds 999999999999 0\n",
            "gzip of 8 GiB of digits and spaces": gzip.compress(b"1 " * 2**23) * 512,
        }.items():
            path.write_bytes(content)
            _, seconds, memory = measure(COMMAND, "cover", path, status=2)
            print(f"| {name} | {seconds:.1f} s | {memory:.0f} MiB |")


if __name__ == "__main__":
    run()
