"""Converting to a database without loading the instance: SQLite sorts it on disk."""

import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple, TypeAlias, cast

from . import limits
from .detection import parse
from .format import Column, Sink
from .formats.sqlite import Database, add_indexes, new_database, signed, write_database
from .generator import RandomInstance
from .labels import Label, as_ids
from .notices import EMPTY, label_notices, universe_notices
from .reading import Request
from .sorting import keep_limits
from .text.archives import name_of
from .text.decoding import Text
from .text.lines import repeated
from .writing import renumbered

Progress: TypeAlias = Callable[[str, int, int], None]

_KINDS = ("set", "element")
_CACHE_KIB = 24 * 1024  # for each of the file, the scratch tables and the sorter
_BATCH = 50_000
_ROWS_A_STATEMENT = 400  # within SQLite's oldest limit of 999 parameters
_INSTRUCTIONS = 10**6  # of SQLite, between two reports of progress
_STEPS = ("numbering", "sorting", "indexing", "counting")


class Converted(NamedTuple):
    format: str | None
    notices: tuple[str, ...]
    sets: int
    elements: int


def stream_to_database(
    request: Request, path: Path, progress: Progress, *, renumber: bool = False
) -> Converted:
    """Fill the new file `path`. A failure to write is an OSError."""
    with request.located() as found:
        if isinstance(found, Database) or (
            isinstance(found, RandomInstance)
            and found.element_count * found.max_frequency > limits.MAX_COUNT
        ):
            whole = request.loaded(found)  # this checks a database, and refuses the generator
            write_database(renumbered(whole) if renumber else whole, path)
            sets, elements = whole.system.set_ids, whole.system.element_ids
            return Converted(whole.format, whole.notices, len(sets), len(elements))
        with new_database(path) as connection:
            for schema in ("main", "temp"):
                connection.execute(f"PRAGMA {schema}.cache_size = -{_CACHE_KIB}")
            stage = (_Stage(connection, f"found_{number}") for number in count()).__next__
            if isinstance(found, Text):
                text = replace(
                    found, progress=lambda at, size: progress("reading", 100 * at // size, 100)
                )
                format, sink = parse(text, request.format, request.options, stage, request.skip)
                name, universe = format.name, format.may_list_universe
            else:
                sink, name, universe = stage(), "random", False
                _generate(found, sink, progress)
            facts = sink.publish(progress, renumber=renumber, universe=universe)
            keep_limits(name_of(request.source), facts["sets"], facts["elements"])
            return Converted(name, tuple(sink.notices), facts["sets"], facts["elements"])


def _generate(source: RandomInstance, sink: Sink, progress: Progress) -> None:
    step = max(1, _BATCH // source.max_set_size)
    for start in range(0, source.set_count, step):
        sets = range(start, min(start + step, source.set_count))
        members = list(map(source.elements, sets))
        sink.add(repeated(sets, map(len, members)), [e for listed in members for e in listed])
        progress("generating", sets.stop, source.set_count)


class _Stage(Sink):
    """Pairs in a scratch table. A set that is only declared has the element NULL.

    A label is kept as an integer where that is its plain spelling and SQLite has room for it.
    """

    def __init__(self, connection: sqlite3.Connection, table: str) -> None:
        super().__init__()
        self._connection, self._table = connection, table
        self._are_ids = dict.fromkeys(_KINDS, True)
        self._has_text = dict.fromkeys(_KINDS, False)
        connection.execute(f"CREATE TEMP TABLE {table} (set_key, element_key)")

    def add(self, sets: Column, elements: Column) -> None:
        for at in range(0, len(sets), _BATCH):
            part = slice(at, at + _BATCH)
            self._insert(self._keys("set", sets[part]), self._keys("element", elements[part]))

    def declare(self, sets: Column) -> None:
        for at in range(0, len(sets), _BATCH):
            self._insert(self._keys("set", sets[at : at + _BATCH]), None)

    def _keys(self, kind: str, column: Column) -> Column:
        ids = as_ids(cast(list[str], column)) if isinstance(column[0], str) else column
        if ids is not None and cast(int, max(ids)) < 2**63:
            return ids
        self._has_text[kind] = True
        self._are_ids[kind] &= ids is not None
        return list(map(str, column))

    def _insert(self, sets: Column, elements: Column | None) -> None:
        values: list[Label | None] = [None] * (2 * len(sets))
        values[0::2] = sets
        values[1::2] = elements or values[1::2]
        # Many rows a statement are several times quicker than executemany.
        for at in range(0, len(values), 2 * _ROWS_A_STATEMENT):
            part = values[at : at + 2 * _ROWS_A_STATEMENT]
            rows = ",".join(["(?,?)"] * (len(part) // 2))
            self._connection.execute(f"INSERT INTO {self._table} VALUES {rows}", part)

    def _key(self, kind: str) -> str:
        """One spelling for each label, which sorts as the ids do."""
        if not self._has_text[kind]:
            return f"{kind}_key"
        text = f"CAST({kind}_key AS TEXT)"
        return f"substr('{'0' * 20}' || {text}, -20)" if self._are_ids[kind] else text

    def _value(self, query: str) -> int:
        return int(self._connection.execute(query).fetchone()[0] or 0)

    def counts(self) -> tuple[int, int]:
        queries = (
            f"SELECT count(DISTINCT {self._key(kind)}) FROM {self._table}" for kind in _KINDS
        )
        sets, elements = map(self._value, queries)
        return sets, elements

    def publish(self, progress: Progress, *, renumber: bool, universe: bool) -> dict[str, int]:
        """Fill the tables of the database, add the notices, and return its facts."""
        connection = self._connection

        def begin(step: int) -> None:
            # The handler also lets Ctrl-C stop a long statement.
            connection.set_progress_handler(
                partial(progress, _STEPS[step], step, len(_STEPS)), _INSTRUCTIONS
            )

        begin(0)
        by_table = [kind for kind in _KINDS if renumber or self._has_text[kind]]
        ids = [
            self._number(kind, renumber=renumber) if kind in by_table else f"{kind}_key"
            for kind in _KINDS
        ]
        begin(1)
        connection.execute(
            f"INSERT OR IGNORE INTO incidences SELECT {ids[0]}, {ids[1]} FROM {self._table} "
            "WHERE element_key IS NOT NULL ORDER BY 1, 2"
        )
        begin(2)
        add_indexes(connection)
        for kind in (kind for kind in _KINDS if kind not in by_table):  # an index lists them
            connection.execute(
                f"INSERT INTO {kind}s (id) SELECT DISTINCT {kind}_id FROM incidences"
            )
        if "set" not in by_table:
            declared = f"SELECT set_key FROM {self._table} WHERE element_key IS NULL"
            connection.execute(f"INSERT OR IGNORE INTO sets (id) {declared}")
        begin(3)
        facts = {"incidences": self._value("SELECT count(*) FROM incidences")}
        for kind, bound in zip(_KINDS, "st", strict=True):
            degrees = f"SELECT count(*) AS degree FROM incidences GROUP BY {kind}_id"
            facts[bound] = self._value(f"SELECT max(degree) FROM ({degrees})")
            facts[f"{kind}s"] = self._value(f"SELECT count(*) FROM {kind}s")
            facts[f"{kind}_labels"] = int(not (self._are_ids[kind] or renumber))
            if not self._are_ids[kind]:
                self.notices += label_notices(kind, partial(self._labels, kind))
        connection.executemany("INSERT INTO facts VALUES (?, ?)", facts.items())
        if not facts["elements"]:
            self.notices.append(EMPTY)
        elif universe and facts["s"] == facts["elements"]:
            self.notices += self._universe_notices(facts, renumber=renumber)
        return facts

    def _number(self, kind: str, *, renumber: bool) -> str:
        """Fill the table of sets or of elements, and return the SQL for the id of a key."""
        key, run = self._key(kind), self._connection.execute
        # GROUP BY sorts once, where DISTINCT would search an index for every row.
        keys = f"SELECT {key} AS key FROM {self._table} WHERE key IS NOT NULL GROUP BY 1 ORDER BY 1"
        run(f"CREATE TEMP TABLE {kind}_keys (id INTEGER PRIMARY KEY, key UNIQUE)")
        if self._are_ids[kind] and not renumber:  # some do not fit SQLite's integers
            rows = ((signed(int(key)), key) for (key,) in run(keys))
            self._connection.executemany(f"INSERT INTO {kind}_keys VALUES (?, ?)", rows)
        else:
            run(f"INSERT INTO {kind}_keys (key) {keys}")
        label = "NULL" if renumber or self._are_ids[kind] else "key"
        run(f"INSERT INTO {kind}s SELECT id, {label} FROM {kind}_keys")
        return f"(SELECT id FROM {kind}_keys WHERE key = +{key})"

    def _labels(self, kind: str) -> Iterator[str]:
        return (
            key for (key,) in self._connection.execute(f"SELECT key FROM {kind}_keys ORDER BY id")
        )

    def _universe_notices(self, facts: dict[str, int], *, renumber: bool) -> Iterator[str]:
        run, are_ids = self._connection.execute, self._are_ids["set"]

        def label(node: int) -> Label:
            if are_ids and not renumber:
                return node % 2**64
            (key,) = run("SELECT key FROM set_keys WHERE id = ?", [node]).fetchone()
            return int(key) if are_ids else str(key)

        full = "SELECT set_id FROM incidences GROUP BY 1 HAVING count(*) = ? LIMIT 2"
        first = self._value("SELECT id FROM sets ORDER BY id < 0, id LIMIT 1")
        labels = [label(node) for (node,) in run(full, [facts["elements"]])]
        return universe_notices(facts["sets"], labels, label(first))
