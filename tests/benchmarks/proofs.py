"""How long the checking commands take on two cores, and what they cover."""

import time
from collections import Counter
from tempfile import TemporaryDirectory

from tests.benchmarks.tables import header, row
from tests.commands import run_process


def measure(*commands):
    header("Command", "Wall clock", "Settings", "Obligations", "Verdicts")
    for command in commands:
        with TemporaryDirectory() as folder:  # so that no saved result is reused
            start = time.perf_counter()
            done = run_process(*command.split(), "--json", cwd=folder)
            took = time.perf_counter() - start
        assert done.status == 0, done.stdout + done.stderr
        claims = done.json["claims"]
        verdicts = Counter("errata" if c["erratum"] else c["verdict"] for c in claims)
        row(
            f"`{command}`",
            f"{took:,.0f} s",
            f"{max(c['data'].get('settings', 0) for c in claims):,}",
            f"{sum(c['data'].get('obligations', 0) for c in claims):,}",
            ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common()),
        )


def run():
    measure("lemmas", "check", "prove --any-size --jobs 2", "prove --jobs 2")


def run_deep():
    """How long `prove --deep` takes. A few of its 6×6 settings take five minutes each."""
    measure("prove --deep --jobs 2")
