"""The INSTANCE argument and the options for reading it, shared by every command that has one.

@reads_instance
def command(source: Source, s: options.S = None) -> None:
    instance = source.load()
    params = make_params(instance, s=s)
"""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import wraps
from typing import TYPE_CHECKING, Annotated

import typer

from setcover_lca import BoundExceededError, Params, SetSystem

from ..errors import InputError
from .output import notice

if TYPE_CHECKING:
    from ..instances import CsvLayout, Instance, OpenInstance

_INSTANCE = typer.Argument(
    metavar="INSTANCE", help="A file, - for standard input, or random:elements=2^60,s=8,t=8,seed=1."
)
_FORMATS = "orlib, rail, steiner, pace, fimi, json, csv or sqlite"
Solution = Annotated[
    str,
    typer.Argument(
        metavar="SOLUTION",
        help="A PACE solution or the output of cover --json; - is standard input.",
    ),
]


@dataclass(frozen=True)
class Source:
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

    def load(self) -> "Instance":
        """Read the whole instance, and print its notices."""
        from ..instances import read_instance

        instance = read_instance(
            self.instance, self.format, encoding=self.encoding, csv=self._csv()
        )
        self._announce(instance)
        return instance

    @contextmanager
    def open(self) -> Iterator["OpenInstance"]:
        """Like `load`, but a database or a generator is only opened."""
        from ..instances import open_instance

        with open_instance(
            self.instance, self.format, encoding=self.encoding, csv=self._csv()
        ) as instance:
            self._announce(instance)
            yield instance

    def load_with_solution(self, solution: str) -> tuple["Instance", frozenset[int]]:
        from ..instances import read_solution

        if self.instance == solution == "-":
            raise InputError("the instance and the solution cannot both be standard input")
        instance = self.load()
        try:
            return instance, read_solution(solution, instance)
        except InputError:
            if self.encoding is None or solution == "-":
                raise
        # `cover` writes UTF-8 whatever the instance's encoding is, so that was tried first.
        return instance, read_solution(solution, instance, encoding=self.encoding)

    def _csv(self) -> "CsvLayout":
        from ..instances import CsvLayout

        return CsvLayout(self.delimiter, self.header, self.set_column, self.element_column)

    def _announce(self, instance: "OpenInstance") -> None:
        from ..instances.text import name_of

        if instance.format != "random":
            for line in (f"read as {instance.format}", *instance.notices):
                notice(f"{name_of(self.instance)}: {line}")


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Spread a command's first parameter, a `Source`, into INSTANCE and the reading options.

    If it is annotated `Source | None`, INSTANCE may be left out.
    """
    first, *own = inspect.signature(command).parameters.values()
    argument, *reading = inspect.signature(Source).parameters.values()
    if first.annotation is not Source:
        optional = typer.Argument(metavar="[INSTANCE]", help=_INSTANCE.help)
        argument = argument.replace(annotation=Annotated[str | None, optional], default=None)
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (argument, *own, *reading)]

    @wraps(command)
    def run(**given: object) -> None:
        values = [given.pop(field.name) for field in fields(Source)]
        if values[0] is None and any(value is not None for value in values):
            raise InputError("an option for reading an instance was given, but no INSTANCE")
        build: Callable[..., Source] = Source
        command(None if values[0] is None else build(*values), **given)

    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {p.name: p.annotation for p in parameters}
    return run


def make_params(
    instance: "OpenInstance",
    s: int | None = None,
    t: int | None = None,
    sample: int | None = None,
    set_cap: int | None = None,
    element_cap: int | None = None,
) -> Params:
    """Params from the shared options. s and t default to the instance's own, and must hold."""
    system = instance.system
    size, frequency = system.max_set_size, system.max_frequency
    if s is not None and s < size:
        culprit = "a set"
        if isinstance(system, SetSystem):
            largest = max(system.set_ids, key=lambda S: len(system.elements(S)))
            culprit = f"set {instance.set_labels.label(largest)!r}"
        raise BoundExceededError(f"{culprit} has {size} elements, but --s is {s}")
    if t is not None and t < frequency:
        culprit = "an element"
        if isinstance(system, SetSystem):
            commonest = max(system.element_ids, key=lambda e: len(system.sets(e)))
            culprit = f"element {instance.element_labels.label(commonest)!r}"
        raise BoundExceededError(f"{culprit} is in {frequency} sets, but --t is {t}")
    return Params(s or max(1, size), t or max(1, frequency), sample, set_cap, element_cap)
