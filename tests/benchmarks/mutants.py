"""Which check kills each mutant of the reference. Exits with 1 if one survives."""

import subprocess
import sys
from tempfile import TemporaryDirectory

from tests.benchmarks.tables import header, row
from tests.symbolic.mutants import MUTANTS, prove_in, with_verdict


def killer(folder, environment, *, z3_alone):
    status, result = prove_in(folder, environment, z3_alone=z3_alone)
    if status == 1:
        return ", ".join(f"`{claim}`" for claim in with_verdict("refuted", result))
    return "passes" if status == 0 else "undecided"


def known_values_fail(environment):
    command = [sys.executable, "-m", "pytest", "-x", "tests/reference/test_known_values.py"]
    return (
        subprocess.run(command, env=environment, capture_output=True, check=False).returncode == 1
    )


def run():
    header("Mutant", "`prove` refutes", "With z3 alone")
    survivors = []
    for name, mutant in MUTANTS.items():
        with TemporaryDirectory() as folder:
            environment = mutant.plant(folder)
            whole = killer(folder, environment, z3_alone=False)
            alone = whole if whole == "passes" else killer(folder, environment, z3_alone=True)
            if whole in ("passes", "undecided"):
                if known_values_fail(environment):
                    whole += "; the test of known values fails"
                else:
                    survivors.append(name)
        row(name, whole, "the same" if alone == whole else alone)
    if survivors:
        raise SystemExit(f"survived: {survivors}")
