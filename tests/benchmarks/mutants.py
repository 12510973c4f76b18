"""What the any-size proof makes of each mutant of the reference. Exits with 1 on a survivor."""

from tempfile import TemporaryDirectory

from tests.benchmarks.tables import header, row
from tests.symbolic.mutants import MUTANTS, failures_of_part


def run():
    header("Mutant", "Where the proof fails")
    survivors = []
    for name, mutant in MUTANTS.items():
        with TemporaryDirectory() as folder:
            found = [*failures_of_part(mutant.plant(folder)), "passes"][0]
        row(name, found)
        survivors += [name] * (found == "passes")
    if survivors:
        raise SystemExit(f"survived: {survivors}")
