"""`setcover-lca lemmas`."""

from pathlib import Path
from typing import Annotated

import typer

from .. import options
from ..output import notice, progress_bar, report


def command(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help="Only these claims, such as lemma-11, with their parts and their working.",
        ),
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also draw f's worst case, the tails and the bounds."),
    ] = None,
    force: options.Force = False,
    as_json: options.AsJson = False,
) -> None:
    """Check the paper's analysis, statement by statement, with explicit constants."""
    from ...lemmas import check_lemmas, draw_plots, lemma_ids

    selected = lemma_ids(ids or ())  # a mistyped id stops the run before anything is written
    plots = [str(path) for path in draw_plots(plot, force=force)] if plot else []
    for path in plots:
        notice(f"wrote {path}")
    with progress_bar() as progress:
        claims = check_lemmas(selected, progress=progress)
    report(claims, as_json=as_json, details=bool(ids), extra={"plots": plots})
