"""An SQLite database, which answers probes by indexed look-ups without being loaded."""

import shutil
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from itertools import groupby, pairwise
from operator import itemgetter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

from setcover_lca import SetSystem, UnknownIdError
from setcover_lca.errors import integer

from ...errors import InputError
from .. import limits
from ..format import Format
from ..labels import Instance, Label, Labels, OpenInstance
from ..text.lines import too_many

Value = TypeVar("Value", int, str)

FORMAT = Format("sqlite", "a database", endings=(".sqlite", ".sqlite3", ".db"))
MAGIC = b"SQLite format 3\0"
VERSION = 1
_APPLICATION = b"SCLA"  # SQLite keeps this at bytes 68 to 71 of the file
_SCHEMA = (
    "CREATE TABLE facts (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID",
    "CREATE TABLE sets (id INTEGER PRIMARY KEY, label TEXT)",
    "CREATE TABLE elements (id INTEGER PRIMARY KEY, label TEXT)",
    "CREATE TABLE incidences (set_id INTEGER, element_id INTEGER,"
    " PRIMARY KEY (set_id, element_id)) WITHOUT ROWID",
    "CREATE UNIQUE INDEX by_element ON incidences (element_id, set_id)",
    "CREATE UNIQUE INDEX set_labels ON sets (label) WHERE label IS NOT NULL",
    "CREATE UNIQUE INDEX element_labels ON elements (label) WHERE label IS NOT NULL",
)


def signed(node: int) -> int:
    """SQLite's integers are signed, so ids from 2^63 are stored less 2^64."""
    return node - 2**64 if node >> 63 else node


@contextmanager
def new_database(path: Path) -> Iterator[sqlite3.Connection]:
    """A new file with empty tables. A failure is an OSError, as it is for the text formats."""
    try:
        with closing(sqlite3.connect(path.absolute(), isolation_level=None)) as connection:
            connection.execute("PRAGMA journal_mode = OFF")  # only a whole file is published
            connection.execute("PRAGMA synchronous = OFF")
            connection.execute("PRAGMA temp_store = FILE")
            connection.execute("PRAGMA temp.journal_mode = OFF")
            connection.execute(f"PRAGMA application_id = {int.from_bytes(_APPLICATION)}")
            connection.execute(f"PRAGMA user_version = {VERSION}")
            connection.execute("BEGIN")
            for statement in _SCHEMA[:4]:
                connection.execute(statement)
            yield connection
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorname", "") == "SQLITE_INTERRUPT":
            raise KeyboardInterrupt from None  # it was raised inside a progress handler
        raise OSError(str(error)) from error


def add_indexes(connection: sqlite3.Connection) -> None:
    """They are quicker to build last."""
    for statement in _SCHEMA[4:]:
        connection.execute(statement)


def write_database(instance: Instance, path: Path) -> None:
    system = instance.system
    facts = {"s": system.max_set_size, "t": system.max_frequency}
    with new_database(path) as connection:
        for kind, ids, labels in (
            ("set", system.set_ids, instance.set_labels),
            ("element", system.element_ids, instance.element_labels),
        ):
            facts |= {f"{kind}s": len(ids), f"{kind}_labels": int(not labels.are_ids)}
            rows = ((signed(node), None if labels.are_ids else labels.label(node)) for node in ids)
            connection.executemany(f"INSERT INTO {kind}s VALUES (?, ?)", rows)
        pairs = ((signed(S), signed(e)) for S in system.set_ids for e in system.elements(S))
        inserted = connection.executemany("INSERT INTO incidences VALUES (?, ?)", pairs)
        facts["incidences"] = inserted.rowcount
        connection.executemany("INSERT INTO facts VALUES (?, ?)", facts.items())
        add_indexes(connection)


@contextmanager
def open_database(name: str, head: bytes, path: Path | None) -> Iterator["Database"]:
    """Open `path` read-only; without one, `head` is the whole database."""
    if head[68:72] != _APPLICATION:
        raise InputError(
            f"{name}: expected a database written by setcover-lca convert, found a foreign one"
        )
    with ExitStack() as stack:
        try:
            address = _address(path, head, stack) if path else ":memory:"
            connection = stack.enter_context(closing(sqlite3.connect(address, uri=True)))
            if path is None:  # memory has no write-ahead log
                connection.deserialize(head[:18] + b"\1\1" + head[20:] if _has_log(head) else head)
        except (sqlite3.Error, OSError) as error:
            raise InputError(f"{name}: cannot open the database: {error}") from error
        yield Database(name, connection)


def _has_log(head: bytes) -> bool:
    return head[18:20] == b"\2\2"


def _address(path: Path, head: bytes, stack: ExitStack) -> str:
    """In WAL mode even a reader creates -wal and -shm files, and cannot remove them."""
    path = path.resolve()
    log, index = (path.with_name(path.name + ending) for ending in ("-wal", "-shm"))
    if not _has_log(head) or (log.exists() and index.exists()):
        return f"{path.as_uri()}?mode=ro"
    if not log.exists() or not log.stat().st_size:  # the file itself holds everything
        return f"{path.as_uri()}?mode=ro&immutable=1"
    folder = stack.enter_context(TemporaryDirectory())  # a log that was copied without its index
    shutil.copy(log, folder)
    return f"{Path(shutil.copy(path, folder)).as_uri()}?mode=ro"


class Database:
    def __init__(self, name: str, connection: sqlite3.Connection) -> None:
        self._name, self._connection = name, connection
        (version,) = self.values(int, "PRAGMA user_version")
        if not 1 <= version <= VERSION:
            raise InputError(
                f"{name}: has format version {version}, and this release reads up to {VERSION}; "
                "a newer setcover-lca may read it"
            )
        schema = self.values(str, "SELECT sql FROM sqlite_master WHERE sql IS NOT NULL")
        if not set(_SCHEMA) <= set(schema):
            raise self.damaged("a table or an index is missing or changed")
        self.max_set_size, self.max_frequency = self.fact("s"), self.fact("t")

    def damaged(self, cause: object) -> InputError:
        return InputError(f"{self._name}: cannot use the database: {cause}")

    def _rows(self, query: str, *arguments: int | str) -> Iterator[tuple[object, ...]]:
        try:
            for row in self._connection.execute(query, arguments):  # noqa: UP028
                yield row  # `yield from` would close the cursor after the connection
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise self.damaged(error) from error

    def values(self, kind: type[Value], query: str, *arguments: int | str) -> list[Value]:
        typed = []
        for (value,) in self._rows(query, *arguments):
            if not isinstance(value, kind):
                raise self.damaged(f"expected {kind.__name__} values, found {value!r:.60}")
            typed.append(value)
        return typed

    def fact(self, name: str) -> int:
        found = self.values(int, "SELECT value FROM facts WHERE name = ? AND value >= 0", name)
        if not found:
            raise self.damaged(f"it does not record {name!r}")
        return found[0]

    def _probe(self, kind: str, other: str, node: int) -> list[int]:
        key = signed(integer(node, f"{kind} id"))
        found = self.values(int, f"SELECT {other}_id FROM incidences WHERE {kind}_id = ?", key)
        if not found and not self.values(int, f"SELECT id FROM {kind}s WHERE id = ?", key):
            raise UnknownIdError(f"the instance has no {kind} {node}")
        return [neighbour % 2**64 for neighbour in found]

    def elements(self, set_id: int) -> Sequence[int]:
        return self._probe("set", "element", set_id)

    def sets(self, element: int) -> Sequence[int]:
        return self._probe("element", "set", element)

    def unloaded(self) -> OpenInstance:
        set_labels, element_labels = (
            _StoredLabels(kind, self) if self.fact(f"{kind}_labels") else Labels(kind)
            for kind in ("set", "element")
        )
        return OpenInstance(self, set_labels, element_labels, "sqlite")

    def load(self) -> Instance:
        for kind in ("set", "element"):
            if self.fact(f"{kind}s") > limits.MAX_COUNT:
                raise InputError(f"{self._name}: expected {too_many(kind)} to load it whole")
        members: dict[int, list[int]] = {S: [] for S in self.values(int, "SELECT id FROM sets")}
        shared = {e: e % 2**64 for e in self.values(int, "SELECT id FROM elements")}
        pairs = self._rows("SELECT set_id, element_id FROM incidences ORDER BY set_id")
        for set_id, group in groupby(pairs, itemgetter(0)):
            try:
                members[set_id] += map(shared.__getitem__, map(itemgetter(1), group))
            except KeyError as error:
                raise self.damaged(
                    f"an incidence has the id {error}, which is not listed"
                ) from None
        system = SetSystem({S % 2**64: members[S] for S in members})
        found = {
            "sets": len(system.set_ids),
            "elements": len(system.element_ids),
            "incidences": sum(len(system.elements(S)) for S in system.set_ids),
            "s": system.max_set_size,
            "t": system.max_frequency,
        }
        for name, value in found.items():
            if value != self.fact(name):
                raise self.damaged(f"it records {name} = {self.fact(name)}, but holds {value}")
        sets = self._loaded_labels("set", system.set_ids)
        return Instance(system, sets, self._loaded_labels("element", system.element_ids), "sqlite")

    def _loaded_labels(self, kind: str, ids: Iterable[int]) -> Labels:
        if not self.fact(f"{kind}_labels"):
            return Labels(kind)
        names = self.values(str, f"SELECT label FROM {kind}s ORDER BY id")
        if list(ids) != list(range(1, len(names) + 1)) or any(a >= b for a, b in pairwise(names)):
            raise self.damaged(f"the {kind}s are not numbered in the order of their labels")
        return Labels(kind, names)


class _StoredLabels(Labels):
    def __init__(self, kind: str, database: Database) -> None:
        super().__init__(kind, ())
        self._database = database

    def label(self, node: int) -> Label:
        query = f"SELECT label FROM {self._kind}s WHERE id = ?"
        for label in self._database.values(str, query, signed(integer(node, f"{self._kind} id"))):
            return label
        raise UnknownIdError(f"the instance has no {self._kind} with the id {node}")

    def _find(self, text: str) -> int | None:
        query = f"SELECT id FROM {self._kind}s WHERE label = ?"
        try:
            return self._database.values(int, query, text)[0]
        except (IndexError, UnicodeEncodeError):
            return None
