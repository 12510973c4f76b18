"""From a file, standard input or a generator to an instance."""

import os
import re
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import cast, get_args

from setcover_lca import InvalidArgumentError

from ..errors import InputError
from .detection import parse
from .format import Axis, Options, Problem
from .formats import format_named, sqlite
from .formats.sqlite import MAGIC, Database, open_database
from .generator import RandomInstance
from .labels import Instance, Labels, OpenInstance, numbered
from .memory import MemorySink, without_collection
from .text.archives import Place, Source, name_of, opened, start_of, unpacked
from .text.decoding import Text, decode, shown

_GENERATOR = "random:"
_POWER = re.compile(r"([0-9]{1,30})(?:(?:\^|\*\*)([0-9]{1,2}))?")


@dataclass(frozen=True)
class CsvLayout:
    """What a CSV file does not say for itself. A column is a name, or a number from 1."""

    delimiter: str | None = None
    header: bool | None = None
    set_column: str | int | None = None
    element_column: str | int | None = None


def read_instance(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    csv: CsvLayout | None = None,
    sets: Axis | None = None,
    problem: Problem | None = None,
    skip: int = 0,
) -> Instance:
    """Load a file whole. The strings "-" and "random:…" name standard input and the generator.

    The format and the encoding are detected unless given. A table or a matrix needs `sets`, and
    a graph its `problem`. The first `skip` lines are left out. Bad input raises InputError.
    """
    return Request(source, format, encoding, csv, sets, problem, skip).load()


def open_instance(
    source: Source,
    format: str | None = None,
    *,
    encoding: str | None = None,
    csv: CsvLayout | None = None,
    sets: Axis | None = None,
    problem: Problem | None = None,
    skip: int = 0,
) -> AbstractContextManager[OpenInstance]:
    """Like `read_instance`, for local queries: a database or a generator is not loaded."""
    return Request(source, format, encoding, csv, sets, problem, skip).open()


class Request:
    """Where an instance is, and all that the user said about reading it."""

    def __init__(
        self,
        source: Source,
        format: str | None = None,
        encoding: str | None = None,
        csv: CsvLayout | None = None,
        sets: str | None = None,
        problem: str | None = None,
        skip: int = 0,
    ) -> None:
        for flag, value, allowed in (("--sets", sets, Axis), ("--problem", problem, Problem)):
            if value not in (None, *get_args(allowed)):
                expected = " or ".join(get_args(allowed))
                raise InputError(f"{flag}: expected {expected}, found {shown(str(value))}")
        if not isinstance(skip, int) or skip < 0:
            raise InputError(f"--skip: expected a number of lines, found {skip!r}")
        if sets and problem:
            raise InputError("no format takes both --sets, for a table, and --problem, for a graph")
        given = {"sets": sets, "problem": problem, **asdict(csv or CsvLayout())}
        self.options = cast(Options, {name: v for name, v in given.items() if v is not None})
        self.format = None if format is None else format_named(format, "--format")
        self.source, self.encoding, self.skip = source, encoding, skip

    def load(self) -> Instance:
        with self.located() as found:
            return self.loaded(found)

    @contextmanager
    def open(self) -> Iterator[OpenInstance]:
        with self.located() as found:
            if isinstance(found, RandomInstance):
                yield OpenInstance(found, Labels("set"), Labels("element"), "random")
            else:
                yield found.unloaded() if isinstance(found, Database) else self.loaded(found)

    def loaded(self, found: Text | Database | RandomInstance) -> Instance:
        with without_collection():
            if isinstance(found, RandomInstance):
                return numbered(found.to_system(), "random")
            if isinstance(found, Database):
                return found.load()
            new_sink = partial(MemorySink, found.name)
            format, sink = parse(found, self.format, self.options, new_sink, self.skip)
            return sink.instance(format)

    @contextmanager
    def located(self) -> Iterator[Text | Database | RandomInstance]:
        """What the source holds, before any of it is loaded."""
        source, name = self.source, name_of(self.source)
        if isinstance(source, str) and source.startswith(_GENERATOR):
            if self.skip:
                raise InputError(f"{name}: is generated, so --skip cannot apply to it")
            yield _generator(source)
            return
        with opened(source) as stream:
            chunks = partial(unpacked, name, stream)
            start = start_of(chunks, 100)
            if start.startswith(MAGIC):
                self._refuse_options_for_text(name)
                in_place = source != "-" and os.path.isfile(source)
                path = Path(source) if in_place and Place(name, stream).read(100) == start else None
                if path is None:
                    sum(map(len, chunks()))  # measured first, so that a bomb takes no memory
                with open_database(name, start if path else b"".join(chunks()), path) as database:
                    yield database
            elif self.format is sqlite.FORMAT:
                raise InputError(f"{name}: expected an SQLite database, found {start[:16]!r}")
            else:
                yield decode(name, chunks, self.encoding)

    def _refuse_options_for_text(self, name: str) -> None:
        if self.format and self.format is not sqlite.FORMAT:
            raise InputError(f"{name}: expected {self.format.name}, found an SQLite database")
        if "sets" in self.options or "problem" in self.options or self.skip:
            raise InputError(f"{name}: is a database, which takes no --sets, --problem or --skip")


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
