"""One run: print the Python's side, build everything, and judge."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from ..claims import Claim
from ..errors import InputError
from ..symbolic import prove_any_size
from ..termination import unwinding
from . import contracts, runs, size_ratios, values
from .build import INSTALL, Outcome, build, missing
from .printing import Table
from .theorems import THEOREMS, Theorem, shipped

TABLES: tuple[Callable[[], Table], ...] = (
    values.params_table,
    values.schedule_table,
    values.probe_bound_table,
    values.coins_table,
    size_ratios.size_ratio_table,
    size_ratios.least_caps_table,
)
CONTRACTS = Theorem("Tie/Contracts.v", "contracts_met")


def prove_coq(
    *,
    jobs: int = 2,
    timeout: float = 600.0,
    progress: Callable[[str, int, int], None] | None = None,
) -> list[Claim]:
    """Have Coq prove the theorems about its model, and check that model against the Python.

    `jobs` files are compiled at a time, each for at most `timeout` seconds. `progress(what,
    done, total)` is called before each. Without Coq, the one claim says how to install it.
    """
    if not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"jobs must be a positive integer, not {jobs!r}")
    if not isinstance(timeout, int | float) or not timeout > 0:
        raise InputError(f"the time-out must be positive, not {timeout!r}")
    with unwinding(), TemporaryDirectory(prefix="setcover-coq-") as name:
        folder = Path(name)
        if reason := missing(folder, max(timeout, 60)):
            statement, cure = "Coq and MathComp can be run.", "On Debian or Ubuntu, install them:"
            evidence = f"Nothing was checked: {reason}."
            return [Claim("installed.coq", statement, "unknown", evidence, details=(cure, INSTALL))]
        if progress:
            progress("printing the Python's contracts, values and runs", 0, 1)
        try:
            tables, cases = [table() for table in TABLES], runs.cases()
            printed = {contracts.FILE: contracts.source(), runs.FILE: runs.source(cases)}
        except MemoryError:
            raise
        except Exception as error:  # from the code under test, and so not the user's bad input
            statement = "The Python's contracts, values and runs can be printed as Coq."
            return [Claim("printing.coq", statement, "unknown", f"Nothing was checked: {error!r}.")]
        sources = shipped() | printed | {table.file: table.text for table in tables}
        theorems = [Theorem(file, name) for file in THEOREMS for name in THEOREMS[file].split()]
        for theorem in (*theorems, CONTRACTS, *(Theorem(x.file, x.theorem) for x in tables)):
            theorem.ask(sources)
        outcomes = build(sources, folder, jobs, timeout, progress)
        if progress:
            progress("z3, on the reference's source", len(sources), len(sources))
        tie = [
            CONTRACTS.claim(sources, outcomes, folder),
            code_claim(prove_any_size(timeout=timeout)),
            *(table_claim(table, sources, outcomes, folder) for table in tables),
            *runs.claims(cases, outcomes[runs.FILE]),
        ]
        return concluded([x.claim(sources, outcomes, folder) for x in theorems], tie, outcomes)


def code_claim(parts: list[Claim]) -> Claim:
    """Coq's model meets the contracts; that is a tie only if the code meets them too."""
    statement = "The reference meets those contracts too, for all s, t ≤ 2^64."
    claim = Claim("code-meets-contracts.coq", statement, "proved", "By z3: `prove --any-size`.")
    if failed := [x for x in parts if x.failed] or [x for x in parts if x.verdict == "unknown"]:
        first = failed[0]
        return replace(claim, verdict=first.verdict, evidence=f"{first.id}: {first.evidence}")
    return claim


def table_claim(
    table: Table, sources: Mapping[str, str], outcomes: Mapping[str, Outcome], folder: Path
) -> Claim:
    """Only a row that Coq has computed to differ refutes a table."""
    claim = Theorem(table.file, table.theorem).claim(sources, outcomes, folder)
    claim = replace(claim, data={**claim.data, "rows": len(table.rows)})
    if row := re.search(r"differs\s+in\s+row\s+(\d+)", outcomes[table.file].output):
        evidence = f"False: Coq computes another value for {list(table.rows)[int(row[1])]}."
        return replace(claim, verdict="refuted", evidence=evidence)
    return claim


def concluded(
    theorems: list[Claim], tie: list[Claim], outcomes: Mapping[str, Outcome]
) -> list[Claim]:
    """A theorem about a model that has drifted says nothing about the code."""
    loose = [claim.id for claim in tie if claim.verdict not in ("proved", "checked")]

    def tied(claim: Claim) -> Claim:
        if loose:
            evidence = f"Proved of the model, but not tied to the code: see {loose[0]}."
            return replace(claim, verdict="unknown", evidence=evidence)
        return replace(claim, evidence=f"Of the model: {claim.evidence}")

    theorems = [tied(claim) if claim.verdict == "proved" else claim for claim in theorems]
    failures = sorted({outcome.failure for outcome in outcomes.values()} - {""})
    statement = f"Coq accepts each of the {len(outcomes)} files."
    if failures:
        built = Claim(
            "build.coq", statement, "unknown", f"{failures[0]}.", details=(*failures[1:],)
        )
    else:
        built = Claim("build.coq", statement, "proved", "Compiled from source in this run.")
    return [*theorems, *tie, built]
