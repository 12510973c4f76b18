"""The convert command."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ...files import refuse_existing
from .. import options
from ..loading import Source, reads_instance
from ..output import notice, print_json, print_line

_SMALL = 10_000


@reads_instance
def command(
    source: Source,
    out: Annotated[
        str, typer.Argument(metavar="OUT", help="The file to write, or - for standard output.")
    ],
    to: Annotated[
        str | None, typer.Option("--to", help="The format to write. [default: by OUT's ending]")
    ] = None,
    renumber: Annotated[
        bool, typer.Option("--renumber", help="Drop the labels, and number from 1.")
    ] = False,
    force: options.Force = False,
    as_json: options.AsJson = False,
) -> None:
    """Write an instance in another format."""
    from ...instances.writing import output_format, render, renumbered, write_instance

    if out.endswith(("/", os.sep)):  # Path would drop the slash, and write a file of that name
        raise InputError(f"{out}: names a folder, expected a file name")
    format = output_format(out, to)
    if out != "-":
        refuse_existing(Path(out), force=force)
    elif as_json:
        raise InputError("--json and the instance cannot both go to standard output")
    instance = renumbered(source.load()) if renumber else source.load()
    if out == "-":
        sys.stdout.writelines(render(instance, format, out).splitlines(keepends=True))
        return
    write_instance(instance, out, format, force=force)
    system = instance.system
    sets, elements = len(system.set_ids), len(system.element_ids)
    if sets + elements < _SMALL and not _is_detected(out, format):
        notice(f"{out}: could be taken for another format, so read it with --format {format}")
    if as_json:
        print_json({"path": out, "format": format, "sets": sets, "elements": elements})
    else:
        print_line(f"wrote {out} as {format}: {sets} sets, {elements} elements")


def _is_detected(path: str, format: str) -> bool:
    """A small file of bare numbers can fit several formats by chance."""
    from ...instances import read_instance

    try:
        return format in ("json", "csv", "sqlite") or read_instance(Path(path)).format == format
    except InputError:
        return False
