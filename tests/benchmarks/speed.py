"""Time and memory of the global form beside two greedy peers; first answers; start-up.

Times are processor time, best of 7, without reading. "Greedy" is `greedy_cover`, a lazy heap in
plain Python, and "OR-Tools" is its C++ GreedySolutionGenerator (9.15), without building the model.
The random instances have s = t = 8 and that many incidences. Local answers are for 5 random sets,
each from nothing. Peak memory is the process's resident size, which reading the instance sets;
each such figure has its own process. Linux only.
"""

import compileall
import gc
import json
import signal
import subprocess
import sys
import time
import tracemalloc
from functools import partial
from pathlib import Path
from random import Random
from statistics import median

from setcover_check.instances import greedy_cover, read_instance
from setcover_lca import LocalCover, Params, SeededTape, cover
from tests.benchmarks.tables import header, public_instances, row
from tests.commands import run_process

ROUNDS, FIRST_ANSWERS, PATIENCE = 7, 5, 10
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


def times(system):
    """The best of several rounds. The methods take turns, so that a slow spell hits them alike."""
    solvers = {method: solver(method, system) for method in METHODS}
    rounds = [{method: seconds(solvers[method]) for method in METHODS} for _ in range(ROUNDS)]
    return {method: min(timed[method] for timed in rounds) for method in METHODS}


def memory(method, system):
    solve = solver(method, system)
    size = solve()
    status = Path("/proc/self/status").read_text().split()
    resident = int(status[status.index("VmHWM:") + 1]) / 1024
    tracemalloc.start()
    solve()
    allocated = tracemalloc.get_traced_memory()[1] / 2**20
    return {"resident": resident, "allocated": allocated, "size": size}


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
    for folder in ("reference", "proofs_check"):
        compileall.compile_dir(folder, quiet=1)  # as an installation does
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
    names = {method: f"Algorithm {method}" if method.isdigit() else method for method in METHODS}

    header("Time (÷ greedy)", *sources)
    timed = [measure("times", source) for source in sources.values()]
    for method, name in names.items():
        row(name, *(f"{x[method]:.2g} s ({x[method] / x['greedy']:.2f})" for x in timed))
    local = [measure("local", source) for source in sources.values()]
    for statistic in ("median", "worst"):
        row(f"One local answer, {statistic}", *(shown(x[statistic]) for x in local))

    header("Peak memory; cover size", *sources)
    used = {method: [measure(method, source) for source in sources.values()] for method in METHODS}
    for method, name in names.items():
        row(name, *(f"{x['resident']:.0f} MiB; {x['size']:,}" for x in used[method]))

    header("From 10^5 to 10^6 incidences", "Time", "Memory allocated")
    for method in METHODS[:1] + METHODS[2:]:
        small, large = (x["allocated"] for x in used[method][-2:])
        row(names[method], f"{timed[-1][method] / timed[-2][method]:.1f}×", f"{large / small:.1f}×")
    start_up()


if __name__ == "__main__":
    task = {"times": times, "local": first_answers}.get(sys.argv[1], partial(memory, sys.argv[1]))
    print(json.dumps(task(read_instance(sys.argv[2]).system)))
