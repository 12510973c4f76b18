"""`check`, `lemmas` and a local answer on rail507, beside earlier releases.

Each figure is the best of three runs, in which the versions take turns. The commands are timed by
the wall clock, on two cores. The local answer is the mean processor time of five first queries.
The releases are unpacked from this clone's history.
"""

import compileall
import json
import os
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.tables import header, public_instances, row

ROUNDS = 3
LOCAL_ANSWERS = """
import json, random, sys, time
from setcover_check.instances import read_instance
from setcover_lca import LocalCover, Params, SeededTape

system = read_instance(sys.argv[1]).system
params, answers = Params(system.max_set_size, system.max_frequency), []
asked = random.Random(0).sample(sorted(system.set_ids), 5)
start = time.process_time()
for set_id in asked:
    local = LocalCover(system, params, SeededTape(0))
    answers.append((local.contains(set_id), local.probes))
print(json.dumps([(time.process_time() - start) / len(asked), answers]))
"""


def source_roots(commit, folder):
    root = Path(folder, commit) if commit else Path.cwd()
    if commit:
        root.mkdir(exist_ok=True)
        archive = subprocess.check_output(["git", "archive", commit, "reference", "proofs_check"])
        subprocess.run(["tar", "-xC", root], input=archive, check=True)
    roots = [str(root / name) for name in ("reference", "proofs_check")]
    for path in roots:
        compileall.compile_dir(path, quiet=1)  # as an installation does
    return os.pathsep.join(roots)


def timed(roots, arguments):
    """Wall seconds, processor seconds, and the JSON printed."""
    cores = sorted(os.sched_getaffinity(0))[:2]
    start, used = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    printed = subprocess.check_output(
        [sys.executable, *arguments],
        env={**os.environ, "PYTHONPATH": roots},
        preexec_fn=lambda: os.sched_setaffinity(0, cores),
    )
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used
    return time.perf_counter() - start, used, json.loads(printed)


def in_turns(release, *arguments):
    """The runs of that release, and those of this code."""
    with TemporaryDirectory() as folder:
        versions = source_roots(release, folder), source_roots(None, folder)
        rounds = [[timed(roots, arguments) for roots in versions] for _ in range(ROUNDS)]
    return zip(*rounds, strict=True)


def run(before_two_cores="8257c29", before_slow_answers="5b27fd8"):
    (rail,) = (x["path"] for x in public_instances() if x["path"].name.startswith("rail507"))
    header("Command", before_two_cores, "Now", "Ratio", "Processor time", "Claims lost", "Added")
    for command in ("check", "lemmas"):
        runs = in_turns(before_two_cores, "-m", "setcover_check", command, "--json")
        old, new = (min(version, key=lambda x: x[0]) for version in runs)
        was, now = ({(c["id"], c["verdict"]) for c in x[2]["claims"]} for x in (old, new))
        row(
            f"`{command}`",
            *(f"{x[0]:.1f} s" for x in (old, new)),
            f"{new[0] / old[0]:.2f}",
            f"{old[1]:.0f} s, now {new[1]:.0f} s",
            ", ".join(name for name, _ in sorted(was - now)) or "none",
            len(now - was),
        )
    header("A local answer on rail507", "Then", "Now", "Ratio", "Same answers and probes")
    for release in (before_slow_answers, before_two_cores):
        runs = in_turns(release, "-c", LOCAL_ANSWERS, str(rail))
        old, new = (min(x[2] for x in version) for version in runs)
        times = f"{old[0]:.3f} s", f"{new[0]:.3f} s", f"{new[0] / old[0]:.2f}"
        row(f"Beside {release}", *times, "yes" if old[1] == new[1] else "NO")
