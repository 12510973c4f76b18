"""`setcover-lca lemmas`."""

from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from .. import options
from ..output import notice, print_json, print_line, progress_bar, report


def command(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help="Only these claims, such as lemma-11, with their parts and their working.",
        ),
    ] = None,
    listing: Annotated[
        bool, typer.Option("--list", help="List the claims and their constants; check nothing.")
    ] = False,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="NAME=VALUE", help="Change a constant of the claims; may be repeated."
        ),
    ] = None,
    details: options.Details = False,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also draw f's worst case, the tails and the bounds."),
    ] = None,
    force: options.Force = False,
    as_json: options.AsJson = False,
) -> None:
    """Check the paper's analysis, statement by statement, with explicit constants."""
    from ...lemmas import check_lemmas, draw_plots
    from ...lemmas.catalogue import select
    from ...lemmas.overview import by_section
    from ..side_by_side import lemmas_and_proof

    ids, constants = ids or [], _constants(settings or [])
    if listing:
        if constants or plot:
            raise InputError("--list checks and draws nothing, so it takes no --set or --plot")
        _list(ids, as_json)
        return
    select(ids, constants)  # a typing error stops the run before anything is written
    plots = [str(path) for path in draw_plots(plot, force=force)] if plot else []
    for path in plots:
        notice(f"wrote {path}")
    with progress_bar() as progress:
        if ids:
            claims = check_lemmas(ids, constants=constants, progress=progress)
        else:
            claims, _ = lemmas_and_proof(progress, proof=False)
    report(
        claims,
        as_json=as_json,
        details=details or bool(ids),
        extra={"plots": plots},
        groups=by_section(claims),
    )


def _constants(settings: list[str]) -> dict[str, str]:
    constants: dict[str, str] = {}
    for setting in settings:
        name, equals, value = map(str.strip, setting.partition("="))
        if not (name and equals):
            raise InputError(f"--set takes NAME=VALUE, such as bound=3, not {setting!r}")
        if name in constants:
            raise InputError(f"--set gives {name} twice")
        constants[name] = value
    return constants


def _list(ids: list[str], as_json: bool) -> None:
    from ...lemmas import list_lemmas

    entries = list_lemmas(ids)
    if as_json:
        print_json({"claims": [entry._asdict() for entry in entries]})
        return
    width = max(len(entry.id) for entry in entries) + 2
    for entry in entries:
        print_line(f"{entry.id:{width}}{entry.title}")
        if entry.constants:
            settings = (f"--set {name}={value}" for name, value in entry.constants.items())
            print_line(f"{'':{width}}  {' '.join(settings)}")
