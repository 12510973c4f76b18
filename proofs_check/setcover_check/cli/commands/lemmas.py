"""`setcover-lca lemmas`."""

from typing import Annotated

import typer

from .. import options
from ..output import progress_bar, report


def command(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help="Only these claims, such as lemma-11, with their parts and their working.",
        ),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Check the paper's analysis, statement by statement, with explicit constants."""
    from ...lemmas import check_lemmas

    with progress_bar() as progress:
        claims = check_lemmas(ids or (), progress=progress)
    report(claims, as_json=as_json, details=bool(ids))
