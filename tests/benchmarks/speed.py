"""Time and memory of the global form beside two greedy peers; first answers; start-up.

Each cell has a process of its own, and starts from an instance in memory. Linux only.
"""

import gc
import json
import signal
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path
from random import Random
from statistics import median

from setcover_check.instances import greedy_cover, read_instance
from setcover_lca import LocalCover, Params, SeededTape, cover
from tests.benchmarks.tables import header, public_instances, row
from tests.commands import run_process

REPEATS, FIRST_ANSWERS, PATIENCE = 3, 9, 10
METHODS = ("greedy", "OR-Tools", "1", "2", "3", "4")


def generator(incidences):
    return f"random:elements={incidences // 8},s=8,t=8"


def params_of(system):
    return Params(system.max_set_size, system.max_frequency)


def or_tools(system):
    """Its model is built first, which counts as reading."""
    from ortools.set_cover.python import set_cover

    model, index = set_cover.SetCoverModel(), {e: j for j, e in enumerate(system.element_ids)}
    for set_id in system.set_ids:
        model.add_empty_subset(1.0)
        for element in system.elements(set_id):
            model.add_element_to_last_subset(index[element])

    def solve():
        state = set_cover.SetCoverInvariant(model)
        assert set_cover.GreedySolutionGenerator(state).next_solution()
        assert state.num_uncovered_elements() == 0
        return round(state.cost())

    return solve


def solver(method, system):
    if method == "OR-Tools":
        return or_tools(system)
    if method == "greedy":
        return lambda: len(greedy_cover(system))
    return lambda: len(cover(system, params_of(system), SeededTape(0), int(method)))


def seconds(work):
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def whole_cover(method, system):
    solve = solver(method, system)
    best = min(seconds(solve) for _ in range(REPEATS))
    status = Path("/proc/self/status").read_text().split()
    resident = int(status[status.index("VmHWM:") + 1]) / 1024
    tracemalloc.start()
    size = solve()
    allocated = tracemalloc.get_traced_memory()[1] / 2**20
    return {"seconds": best, "resident": resident, "allocated": allocated, "size": size}


def first_answers(system):
    def give_up(*_):
        raise TimeoutError

    def ask(set_id):
        signal.alarm(PATIENCE)
        try:
            return seconds(
                lambda: LocalCover(system, params_of(system), SeededTape(0)).contains(set_id)
            )
        except TimeoutError:
            return float("inf")

    signal.signal(signal.SIGALRM, give_up)
    times = list(map(ask, Random(0).sample(list(system.set_ids), FIRST_ANSWERS)))
    signal.alarm(0)
    return {"median": median(times), "worst": max(times)}


def measure(method, source):
    command = [sys.executable, "-m", "tests.benchmarks.speed", method, str(source)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def shown(time):
    return f"> {PATIENCE} s" if time == float("inf") else f"{time:.2g} s"


def start_up():
    header("Command", "Median of 11 runs, wall clock")
    for command in ("--help", "query random:elements=2^60,s=8,t=8 123456789"):
        times = []
        for _ in range(11):
            start = time.perf_counter()
            assert run_process(*command.split()).status == 0
            times.append(time.perf_counter() - start)
        row(f"`{command}`", f"{median(times):.2f} s")


def run():
    files = {line["path"].name.split(".")[0]: line["path"] for line in public_instances()}
    sources = {name: files[name] for name in ("rail507", "retail")}
    sources |= {f"random, 10^{n}": generator(10**n) for n in (5, 6)}
    found = {m: {name: measure(m, source) for name, source in sources.items()} for m in METHODS}
    names = {m: f"Algorithm {m}" if m.isdigit() else m for m in METHODS}

    header("Time (÷ greedy), peak memory, cover", *sources)
    for method, cells in found.items():
        row(
            names[method],
            *(
                f"{x['seconds']:.2f} s ({x['seconds'] / found['greedy'][name]['seconds']:.1f}), "
                f"{x['resident']:.0f} MiB, {x['size']:,}"
                for name, x in cells.items()
            ),
        )
    local = [measure("local", source) for source in sources.values()]
    for statistic in ("median", "worst"):
        row(f"First local answer, {statistic}", *(shown(x[statistic]) for x in local))

    header("From 10^5 to 10^6 incidences", "Time", "Memory allocated")
    for method in METHODS[:1] + METHODS[2:]:
        small, large = (found[method][f"random, 10^{n}"] for n in (5, 6))
        row(names[method], *(f"{large[key] / small[key]:.1f}×" for key in ("seconds", "allocated")))
    start_up()


if __name__ == "__main__":
    method, system = sys.argv[1], read_instance(sys.argv[2]).system
    print(json.dumps(first_answers(system) if method == "local" else whole_cover(method, system)))
