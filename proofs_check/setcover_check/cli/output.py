"""Results on standard output; notices and progress on standard error."""

import json
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NoReturn

import typer

from ..claims import Claim, Json, exit_status

_STYLES = {"proved": "green", "checked": "cyan", "refuted": "bold red", "unknown": "yellow"}
_OUTCOMES = {0: "PASS", 1: "FAIL", 3: "UNDECIDED"}
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160)) if code != 10}


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot steer a terminal."""
    return text.translate(_CONTROLS)


def notice(text: str) -> None:
    sys.stderr.write(printable(text) + "\n")


def print_line(text: str = "") -> None:
    sys.stdout.write(printable(text) + "\n")


def print_json(value: Json) -> None:
    sys.stdout.write(json.dumps(value, indent=2, allow_nan=False) + "\n")


def claims_json(claims: Sequence[Claim], extra: Mapping[str, Json] | None = None) -> Json:
    return {
        **(extra or {}),
        "claims": [claim.to_json() for claim in claims],
        "exit_status": exit_status(claims),
    }


def report(
    claims: Sequence[Claim],
    *,
    as_json: bool,
    details: bool = False,
    extra: Mapping[str, Json] | None = None,
) -> NoReturn:
    """Print the claims and exit with their status. A failure always shows its details."""
    if as_json:
        print_json(claims_json(claims, extra))
    else:
        _print_table(claims, details)
    raise typer.Exit(exit_status(claims))


def _print_table(claims: Sequence[Claim], details: bool) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False)
    table.add_column("claim", no_wrap=True)
    table.add_column("verdict", no_wrap=True)
    table.add_column("statement and evidence", overflow="fold")
    for claim in claims:
        erratum = claim.erratum and claim.verdict == "refuted"
        table.add_row(
            Text(printable(claim.id)),
            Text("erratum", "magenta") if erratum else Text(claim.verdict, _STYLES[claim.verdict]),
            Text.assemble(printable(claim.statement), "\n", (printable(claim.evidence), "dim")),
        )
    console = Console(width=None if sys.stdout.isatty() else 100)
    with console.capture() as captured:
        console.print(table)
    sys.stdout.writelines(line.rstrip() + "\n" for line in captured.get().splitlines())
    for claim in claims:
        if claim.details and (details or claim.failed or claim.verdict == "unknown"):
            # Not wrapped, so that a replay command can be pasted.
            print_line(f"\n{claim.id}:")
            for line in claim.details:
                print_line(f"  {line}")
    tally = Counter("errata" if c.erratum and c.verdict == "refuted" else c.verdict for c in claims)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in sorted(tally.items()))
    print_line(f"\n{_OUTCOMES[exit_status(claims)]}: {counts or 'nothing was checked'}")


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Yield update(what, done, total), which draws only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda what, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    label = TextColumn("{task.description}", markup=False)
    columns = (label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda what, done, total: bar.update(
            task, description=printable(what), completed=done, total=total
        )
