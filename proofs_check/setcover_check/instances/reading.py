"""From a file, standard input or a generator to an instance."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from setcover_lca import InvalidArgumentError

from ..errors import InputError
from .csv_layout import CsvLayout
from .database import MAGIC, Database, open_database
from .detection import parse
from .generator import RandomInstance
from .labels import Instance, Labels, OpenInstance, numbered
from .text import Source, decode, name_of, opened, read_bytes, shown

FORMATS = ("orlib", "rail", "steiner", "pace", "fimi", "json", "csv", "sqlite")

_GENERATOR = "random:"
_POWER = re.compile(r"([0-9]{1,30})(?:(?:\^|\*\*)([0-9]{1,2}))?")


def read_instance(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    csv: CsvLayout | None = None,
) -> Instance:
    """Load a file whole. The strings "-" and "random:…" name standard input and the generator.

    The format and the encoding are detected unless given. Bad input raises InputError.
    """
    with _open(source, format, encoding, csv) as found:
        if isinstance(found, RandomInstance):
            return numbered(found.to_system(), "random")
        return found.load() if isinstance(found, Database) else found


@contextmanager
def open_instance(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    csv: CsvLayout | None = None,
) -> Iterator[OpenInstance]:
    """Like `read_instance`, for local queries: a database or a generator is not loaded."""
    with _open(source, format, encoding, csv) as found:
        if isinstance(found, RandomInstance):
            yield OpenInstance(found, Labels("set"), Labels("element"), "random")
        else:
            yield found.unloaded() if isinstance(found, Database) else found


def known_format(format: str, option: str) -> str:
    if format.lower() not in FORMATS:
        raise InputError(f"{option}: expected one of {', '.join(FORMATS)}, found {shown(format)}")
    return format.lower()


@contextmanager
def _open(
    source: Source, format: str | None, encoding: str | None, csv: CsvLayout | None
) -> Iterator[Instance | Database | RandomInstance]:
    format = None if format is None else known_format(format, "--format")
    if isinstance(source, str) and source.startswith(_GENERATOR):
        yield _generator(source)
        return
    name, path, data = name_of(source), None, b""
    if source != "-" and os.path.isfile(source):  # a pipe cannot be read twice
        with opened(source) as stream:
            path, data = Path(source), stream.read(100)
    if not data.startswith(MAGIC):
        path, data = None, read_bytes(source)
    if data.startswith(MAGIC):
        if format not in (None, "sqlite"):
            raise InputError(f"{name}: expected {format}, found an SQLite database")
        with open_database(name, data, path) as database:
            yield database
    elif format == "sqlite":
        raise InputError(f"{name}: expected an SQLite database, found {data[:16]!r}")
    else:
        text = decode(name, data, encoding)
        del data
        yield parse(text, format, csv or CsvLayout())


def _generator(source: str) -> RandomInstance:
    expected = f"{source}: expected random:elements=N,s=S,t=T[,seed=K], with numbers like 8 or 2^60"
    values: dict[str, int] = {}
    for setting in filter(str.strip, source.removeprefix(_GENERATOR).split(",")):
        key, _, value = map(str.strip, setting.lower().partition("="))
        number = _POWER.fullmatch(value)
        if not number or key not in ("elements", "s", "t", "seed"):
            raise InputError(f"{expected}, found {shown(setting)}")
        if key in values:
            raise InputError(f"{expected}, found {key} twice")
        values[key] = int(number[1]) ** int(number[2] or 1)
    if missing := [key for key in ("elements", "s", "t") if key not in values]:
        raise InputError(f"{expected}, found no {missing[0]}")
    try:
        return RandomInstance(**values)
    except InvalidArgumentError as error:
        raise InputError(f"{source}: {error}") from error
