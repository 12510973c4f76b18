"""What a query on a database costs as the file grows. Linux only.

python -m tests.benchmarks database
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from setcover_check.instances import write_instance
from tests.benchmarks.reading import COMMAND, generated, measure

SIZES = (10**5, 10**7)
QUERIES, REPEATS = 1000, 5


def run() -> None:
    print(
        f"| Incidences | File | One query | Memory | {QUERIES:,} queries | Probes each | Memory |"
    )
    print("|" + " ---: |" * 7)
    for size in SIZES:
        with TemporaryDirectory() as folder:
            path, instance = Path(folder, "big.sqlite"), generated(size)
            write_instance(instance, path)
            spread = list(instance.system.set_ids)[:: len(instance.system.set_ids) // QUERIES]
            del instance
            _, one, memory = min(measure(COMMAND, "query", path, 17) for _ in range(REPEATS))
            output, many, peak = measure(COMMAND, "query", path, *spread[:QUERIES], "--json")
            probes = sum(answer["probes"] for answer in json.loads(output)["answers"]) / QUERIES
            print(
                f"| {size:,} | {path.stat().st_size / 2**20:.0f} MiB | {one:.2f} s | "
                f"{memory:.0f} MiB | {many:.1f} s | {probes:.0f} | {peak:.0f} MiB |"
            )


if __name__ == "__main__":
    run()
