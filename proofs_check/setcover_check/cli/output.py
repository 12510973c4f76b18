"""Results on standard output; notices and progress on standard error."""

import json
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

from ..claims import Claim, Json, exit_status
from ..headroom import memory_is_short
from ..summary import Group, Label, label, needs_attention, shown_in_full

if TYPE_CHECKING:
    from ..instances import Instance

_STYLES = {
    "proved": "green",
    "checked": "cyan",
    "refuted": "bold red",
    "unknown": "yellow",
    "erratum": "magenta",
}
_OUTCOMES = {0: "PASS", 1: "FAIL", 3: "UNDECIDED"}
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160)) if code != 10}


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot steer a terminal."""
    return text.translate(_CONTROLS)


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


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
    groups: Sequence[Group] = (),
    instance: "Instance | None" = None,
) -> NoReturn:
    """Print the claims and exit with their status.

    Without `details`, a group's line stands for its claims. One that needs attention is
    always shown in full, and JSON always has them all. A verdict on a misread `instance`
    is worthless, so the result says how that was read.
    """
    import typer

    if as_json:
        reading = {"instance": _reading(instance)} if instance else {}
        print_json(claims_json(claims, {**reading, **(extra or {})}))
    else:
        if instance:
            _print_reading(instance)
        _print_text(claims, [] if details else [g for g in groups if g.claims], details)
    if exit_status(claims) == 3 and memory_is_short():
        notice("Little memory is left, so the undecided checks may have run out of memory.")
    raise typer.Exit(exit_status(claims))


def _reading(instance: "Instance") -> Json:
    return {
        "format": instance.format,
        "sets": len(instance.system.set_ids),
        "elements": len(instance.system.element_ids),
        "notices": instance.notices,
    }


def _print_reading(instance: "Instance") -> None:
    sets, elements = len(instance.system.set_ids), len(instance.system.element_ids)
    how = "generated" if instance.format == "random" else f"read as {instance.format}"
    print_line(f"The instance, {how}, has {plural(sets, 'set')} and {plural(elements, 'element')}.")
    for line in instance.notices:
        print_line(f"Notice: {line}")
    print_line()


def _print_text(claims: Sequence[Claim], groups: Sequence[Group], details: bool) -> None:
    in_full = shown_in_full(claims, groups)
    if groups:
        _print_groups(groups)
    if groups and in_full:
        print_line()
    if in_full:
        rows = [(claim.id, label(claim), claim.statement, claim.evidence) for claim in in_full]
        _print_rows(rows, ("claim", "verdict", "statement and evidence"), piped_width=100)
    for claim in in_full:
        if claim.details and (details or needs_attention(claim)):
            # Not wrapped, so that a replay command can be pasted.
            print_line(f"\n{claim.id}:")
            for line in claim.details:
                print_line(f"  {line}")
    tally = Counter(label(claim).replace("erratum", "errata") for claim in claims)
    counts = ", ".join(f"{count} {verdict}" for verdict, count in sorted(tally.items()))
    hint = " (--details shows each claim)" if len(in_full) < len(claims) else ""
    print_line(f"\n{_OUTCOMES[exit_status(claims)]}: {counts or 'nothing was checked'}{hint}")


def _print_groups(groups: Sequence[Group]) -> None:
    above = [None, *(group.title for group in groups)]
    rows = [
        ("" if group.title == title else group.title, group.verdict, group.line, "")
        for group, title in zip(groups, above, strict=False)
    ]
    _print_rows(rows, None, piped_width=80)


def _print_rows(
    rows: Iterable[tuple[str, Label, str, str]], header: Sequence[str] | None, piped_width: int
) -> None:
    """A row is a name, a verdict, a sentence, and evidence to go beneath that."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(*(header or ("", "", "")), box=None, pad_edge=False, show_header=bool(header))
    table.columns[0].no_wrap = table.columns[1].no_wrap = True
    table.columns[2].overflow = "fold"
    for name, verdict, sentence, evidence in rows:
        text = Text(printable(sentence))
        if evidence:
            text.append(f"\n{printable(evidence)}", "dim")
        table.add_row(Text(printable(name)), Text(verdict, _STYLES[verdict]), text)
    console = Console(width=None if sys.stdout.isatty() else piped_width)
    with console.capture() as captured:
        console.print(table)
    sys.stdout.writelines(line.rstrip() + "\n" for line in captured.get().splitlines())


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """Yield update(what, done, total), which draws only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda what, done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    name = TextColumn("{task.description}", markup=False)
    columns = (name, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda what, done, total: bar.update(
            task, description=printable(what), completed=done, total=total
        )
