"""What converting to a database, and a query on it, cost as the file grows. Linux only.

On a random instance with s = 10 and t = 3. Each figure is one run, but "one query" is the best of
five. Times are processor time of the whole command, with the file in the page cache, and memory
is the peak resident size.
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks import tables
from tests.benchmarks.reading import COMMAND, SIZES, Generated, measure

SOURCES = ("csv, text labels", "pace")  # the last one is queried
QUERIES, REPEATS = 1000, 5


def run() -> None:
    converts, queries = {source: [] for source in SOURCES}, []
    for size in SIZES:
        with TemporaryDirectory() as folder:
            path, instance = Path(folder, "big.sqlite"), Generated(size)
            for source in SOURCES:
                file = instance.write(folder, source)
                output, seconds, memory = measure(COMMAND, "convert", file, path, "--force")
                assert f"{instance.sets} sets, {instance.elements} elements" in output
                converts[source] += [f"{seconds:.0f} s", f"{memory:.0f} MiB"]
            spread = range(1, instance.sets + 1, instance.sets // QUERIES)[:QUERIES]
            _, one, memory = min(measure(COMMAND, "query", path, 17) for _ in range(REPEATS))
            output, many, peak = measure(COMMAND, "query", path, *spread, "--json")
            probes = sum(answer["probes"] for answer in json.loads(output)["answers"]) / QUERIES
            stored = f"{size:,}", f"{path.stat().st_size / 2**20:.0f} MiB"
            costs = f"{one:.2f} s", f"{memory:.0f} MiB", f"{many:.1f} s", f"{probes:.0f}"
            queries.append((*stored, *costs, f"{peak:.0f} MiB"))
    tables.header(
        "Convert from", *(c for size in SIZES for c in (f"{size:,} incidences", "memory"))
    )
    for source, row in converts.items():
        tables.row(source, *row)
    tables.header(
        "Incidences", "File", "One query", "Memory", f"{QUERIES:,} queries", "Probes each", "Memory"
    )
    for row in queries:
        tables.row(*row)


if __name__ == "__main__":
    run()
