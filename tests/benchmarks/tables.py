"""What the benchmarks share: Markdown tables, and the folder of public instances."""

import csv
import os
from pathlib import Path


def header(*columns):
    print()
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def public_instances():
    """The lines of index.tsv, each with the `path` of its file."""
    if not (folder := os.environ.get("SETCOVER_INSTANCES")):
        raise SystemExit("this part needs SETCOVER_INSTANCES, the folder of public instances")
    with Path(folder, "index.tsv").open(encoding="utf-8") as index:
        lines = csv.DictReader(index, delimiter="\t")
        return [{**line, "path": Path(folder, line["file"])} for line in lines]
