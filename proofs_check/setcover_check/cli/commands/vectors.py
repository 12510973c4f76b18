"""`vectors`: write test vectors."""

from pathlib import Path
from typing import Annotated

import typer

from .. import options
from ..output import print_json, print_line


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Created if it is missing.")],
    force: options.Force = False,
    as_json: options.AsJson = False,
) -> None:
    """Write test vectors and their JSON Schema, for your own test runner.

    Each vector is tagged with the mistakes that it exposes. The output is always the same.
    """
    from ...conformance.vectors import SCHEMA, VECTORS, write_vectors

    written = write_vectors(folder, force=force)
    if as_json:
        print_json(written)
    else:
        print_line(f"{folder / VECTORS}: {written['words']} words and {written['cases']} cases")
        print_line(f"{folder / SCHEMA}: their schema")
