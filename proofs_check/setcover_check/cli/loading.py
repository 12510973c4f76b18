"""The INSTANCE argument and the options for reading it, shared by every command that has one."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from .output import notice
from .spreading import OptionGroup

if TYPE_CHECKING:
    from ..instances import Instance, OpenInstance
    from ..instances.reading import Request

_INSTANCE = typer.Argument(
    metavar="INSTANCE", help="A file, - for standard input, or random:elements=2^60,s=8,t=8,seed=1."
)
_FORMATS = (  # spelled out, so that --help need not import the readers
    "orlib, rail, steiner, pace, fimi, json, csv, sqlite, csv-rows, table, matrixmarket, edges, "
    "dimacs, metis, adjacency, hmetis, cost-first or size-first"
)
Solution = Annotated[
    str,
    typer.Argument(
        metavar="SOLUTION",
        help="A PACE solution, labels on one line, or JSON; - is standard input.",
    ),
]


@dataclass(frozen=True)
class Source(OptionGroup):
    """Where an instance is and how to read it, as the command line gave it."""

    instance: Annotated[str, _INSTANCE]
    format: Annotated[
        str | None, typer.Option("--format", help=f"{_FORMATS}. [default: detected]")
    ] = None
    encoding: Annotated[
        str | None, typer.Option("--encoding", help="Such as cp1251. [default: detected]")
    ] = None
    delimiter: Annotated[
        str | None, typer.Option("--delimiter", help="CSV: one character, or tab.")
    ] = None
    header: Annotated[
        bool | None, typer.Option("--header/--no-header", help="CSV: is there a header row?")
    ] = None
    set_column: Annotated[
        str | None, typer.Option("--set-column", help="CSV: a name, or a number from 1.")
    ] = None
    element_column: Annotated[
        str | None, typer.Option("--element-column", help="CSV: a name, or a number from 1.")
    ] = None
    set_axis: Annotated[
        str | None,
        typer.Option("--sets", help="A table or matrix: which are the sets, rows or columns?"),
    ] = None
    problem: Annotated[
        str | None, typer.Option("--problem", help="A graph: dominating-set or vertex-cover.")
    ] = None
    skip: Annotated[int, typer.Option("--skip", help="Leave out this many first lines.")] = 0

    @contextmanager
    def request(self) -> Iterator["Request"]:
        """Within this, a refusal lists the readings that would work on lines of their own."""
        from ..instances.detection import RefusedError
        from ..instances.reading import CsvLayout, Request

        csv = CsvLayout(self.delimiter, self.header, self.set_column, self.element_column)
        reading = self.format, self.encoding, csv, self.set_axis, self.problem, self.skip
        try:
            yield Request(self.instance, *reading)
        except RefusedError as error:
            if not error.readings:
                raise
            lines = (error.complaint, "It can be read with:", *(f"  {r}" for r in error.readings))
            raise InputError("\n".join(lines)) from None

    def load(self) -> "Instance":
        """Read the whole instance, and print its notices."""
        with self.request() as request:
            instance = request.load()
        self.announce(instance.format, instance.notices)
        return instance

    @contextmanager
    def open(self) -> Iterator["OpenInstance"]:
        """Like `load`, but a database or a generator is only opened."""
        with self.request() as request, request.open() as instance:
            self.announce(instance.format, instance.notices)
            yield instance

    def load_with_solution(self, solution: str) -> tuple["Instance", frozenset[int]]:
        from ..instances.solutions import miscounted, read_solution
        from ..instances.text.archives import name_of

        if self.instance == solution == "-":
            raise InputError("the instance and the solution cannot both be standard input")
        instance = self.load()
        try:
            chosen = read_solution(solution, instance)
        except InputError:
            if self.encoding is None or solution == "-":
                raise
            # `cover` writes UTF-8 whatever the instance's encoding is, so that was tried first.
            chosen = read_solution(solution, instance, encoding=self.encoding)
        if hint := miscounted(instance, chosen):
            notice(f"{name_of(solution)}: {hint}")
        return instance, chosen

    def announce(self, format: str | None, notices: Iterable[str]) -> None:
        from ..instances.text.archives import name_of

        if format != "random":
            for line in (f"read as {format}", *notices):
                notice(f"{name_of(self.instance)}: {line}")
