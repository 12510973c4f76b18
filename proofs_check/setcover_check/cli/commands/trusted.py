"""`trusted`: the code that the proofs take on trust."""

from typing import Annotated

import typer

from .. import options
from ..output import report


def command(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[ENTRY]...", help="Only these entries.")
    ] = None,
    record: Annotated[
        bool, typer.Option("--record", help="Note that you have read the code as it is now.")
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Show what the proofs take on trust, and what of it has changed.

    Each entry is a contract for code that is read and tested, but not proved. When that code
    changes, the claims that rest on it are unknown until you read it again and record it.
    Comments, messages and the names of locals do not count.
    """
    from ... import trusted

    if record:
        trusted.record(names or ())
    report([entry.as_claim() for entry in trusted.entries(names or ())], as_json=as_json)
