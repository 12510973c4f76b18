"""The convert command."""

import os
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ...files import atomic_path, refuse_existing
from ...termination import unwinding
from .. import options
from ..loading import Source
from ..output import print_json, print_line, progress_bar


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
    """Write an instance in another format. To SQLite it streams, in little memory."""
    from ...instances.formats import sqlite
    from ...instances.streaming import stream_to_database
    from ...instances.writing import output_format, render, renumbered, write_instance

    if out.endswith(("/", os.sep)):  # Path would drop the slash, and write a file of that name
        raise InputError(f"{out}: names a folder, expected a file name")
    format = output_format(out, to)
    if out != "-":
        refuse_existing(Path(out), force=force)
    elif as_json:
        raise InputError("--json and the instance cannot both go to standard output")
    if format is sqlite.FORMAT:
        with (
            unwinding(signal.default_int_handler),
            source.request() as request,
            atomic_path(Path(out), force=force) as scratch,
            progress_bar() as progress,
        ):
            read_as, notices, sets, elements = stream_to_database(
                request, scratch, progress, renumber=renumber
            )
        source.announce(read_as, notices)
    else:
        instance = renumbered(source.load()) if renumber else source.load()
        if out == "-":
            sys.stdout.writelines(render(instance, format, out).splitlines(keepends=True))
            return
        with unwinding(signal.default_int_handler):
            write_instance(instance, out, format.name, force=force)
        sets, elements = len(instance.system.set_ids), len(instance.system.element_ids)
    if as_json:
        print_json({"path": out, "format": format.name, "sets": sets, "elements": elements})
    else:
        print_line(f"wrote {out} as {format.name}: {sets} sets, {elements} elements")
