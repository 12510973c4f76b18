"""The dual of the covering LP from HiGHS, within a time limit that holds.

HiGHS can ignore its own limit for minutes while it builds a basis, and a thread cannot be
stopped. So this file also runs as a program, and therefore has no relative import.
"""

import faulthandler
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib import import_module
from itertools import accumulate
from time import monotonic
from typing import cast

from setcover_check.headroom import guard_imports

_SMALL = 5000  # incidences; solving takes less time than starting a process
_LONGEST = 4e6  # seconds; timers overflow soon after on Windows


def solve_dual(
    rows: int, columns: Sequence[Sequence[int]], seconds: float | None
) -> list[float] | None:
    """A weight for each row, or None if time ran out. A column lists the rows that it covers."""
    if seconds is None or seconds > _LONGEST:
        return _solve(rows, columns, None)
    if sum(map(len, columns)) <= _SMALL:
        return _solve(rows, columns, seconds)
    start = monotonic()
    done = subprocess.run(
        [sys.executable, "-P", __file__],
        input=json.dumps([rows, columns, seconds]).encode(),
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        capture_output=True,
    )
    if done.returncode == 0:
        return cast("list[float] | None", json.loads(done.stdout.splitlines()[-1]))
    if monotonic() - start >= seconds:
        return None
    cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    kind = MemoryError if done.returncode < 0 or "MemoryError" in cause else RuntimeError
    raise kind(f"the LP solver ended with status {done.returncode}. {cause}")


def _solve(
    rows: int, columns: Sequence[Sequence[int]], seconds: float | None
) -> list[float] | None:
    import numpy as np
    from scipy.optimize import linprog
    from scipy.sparse import csc_array

    entries = np.array([row for column in columns for row in column])
    starts = np.array([0, *accumulate(map(len, columns))])
    matrix = csc_array((-np.ones(len(entries)), entries, starts), shape=(rows, len(columns)))
    result = linprog(
        np.ones(len(columns)),
        A_ub=cast("list[list[float]]", matrix),  # SciPy takes sparse input; its stubs do not
        b_ub=-np.ones(rows),
        method="highs-ipm",
        options={} if seconds is None else {"time_limit": seconds},
    )
    return [-float(y) for y in result["ineqlin"]["marginals"]] if result.status == 0 else None


def _main() -> None:
    guard_imports()
    rows, columns, seconds = json.load(sys.stdin)
    import_module("scipy.optimize")  # before the clock starts
    # This watchdog needs no interpreter lock, and ends us even if our parent was killed.
    faulthandler.dump_traceback_later(seconds, exit=True)
    weights = _solve(rows, columns, seconds)
    faulthandler.cancel_dump_traceback_later()
    sys.stdout.write(f"\n{json.dumps(weights)}\n")


if __name__ == "__main__":
    _main()
