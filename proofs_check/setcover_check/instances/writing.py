"""Writing an instance in any format that can hold it, so that it reads back the same."""

import bz2
import gzip
import lzma
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from setcover_lca import SetSystem

from ..errors import InputError
from ..files import atomic_path
from .detection import is_detected
from .format import Format, backed
from .formats import FORMATS, TABLE, format_named, sqlite
from .formats.sqlite import write_database
from .labels import Instance, numbered
from .text.archives import suffix_of
from .text.decoding import Text

_COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": partial(gzip.compress, compresslevel=6, mtime=0),
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}


def output_format(name: str, format: str | None) -> Format:
    by_ending = (format for format in TABLE if suffix_of(name) in format.endings)
    chosen = next(by_ending, None) if format is None else format_named(format, "--to")
    if chosen is None:
        raise InputError(f"{name}: the name does not tell the format; choose one with --to")
    if chosen is sqlite.FORMAT:
        if name == "-" or Path(name).suffix.lower() in _COMPRESSORS:
            raise InputError(f"{name}: a database must be a plain file, to be read in place")
    elif not chosen.write:
        raise InputError(f"--to: {chosen.name} is only read; choose from {', '.join(FORMATS)}")
    return chosen


def write_instance(
    instance: Instance,
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    force: bool = False,
) -> None:
    """Write a file, whole or not at all. Its name gives the format and the compression.

    Raises InputError if the format would lose a label or a set, or the file exists.
    """
    path = Path(path)
    chosen = output_format(str(path), format)
    with atomic_path(path, force=force) as scratch:
        if chosen is sqlite.FORMAT:
            write_database(instance, scratch)
        else:
            compress = _COMPRESSORS.get(path.suffix.lower(), bytes)
            scratch.write_bytes(compress(render(instance, chosen, str(path)).encode()))


def renumbered(instance: Instance) -> Instance:
    """Without labels: sets and elements numbered from 1, in the order of their ids."""
    system = instance.system
    number = {element: at for at, element in enumerate(system.element_ids, 1)}.__getitem__
    sets = {at: map(number, system.elements(S)) for at, S in enumerate(system.set_ids, 1)}
    return numbered(SetSystem(sets), instance.format)


def render(instance: Instance, format: Format, name: str) -> str:
    """The text of the file `name`."""
    assert format.write
    try:
        content = "".join(format.write(instance, suffix_of(name)))
    except InputError as error:
        raise InputError(f"{name}: {format.name} cannot hold {error}") from None
    backed(Text.of(name, content), 1, range(len(instance.system.set_ids)))
    # The mark is made of blanks, since other tools would not skip a comment.
    if format.mark and not is_detected(Text.of(name, content), format):
        return content.replace("\n", f"{format.mark}\n", 1)
    return content
