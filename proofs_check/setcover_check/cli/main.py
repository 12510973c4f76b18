"""The entry point: finds the commands, and turns errors into exit statuses."""

import io
import os
import pkgutil
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated

import typer

from setcover_lca import ProbeBudgetError, SetCoverError

from . import commands
from .output import notice

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"setcover-lca {version('setcover-lca')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """A local computation algorithm for set cover, and the checks that earn trust in it.

    Exit status: 0 all holds, 1 a check failed, 2 bad usage or input, 3 undecided.
    """


def _with_exit_status(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(*args: object, **options: object) -> None:
        try:
            try:
                command(*args, **options)
            finally:
                sys.stdout.flush()
        except SetCoverError as error:
            notice(f"error: {error}")
            raise typer.Exit(3 if isinstance(error, ProbeBudgetError) else 2) from None
        except MemoryError:
            notice("error: out of memory")
            raise typer.Exit(3) from None
        except KeyboardInterrupt:
            raise typer.Exit(_INTERRUPTED) from None
        except OSError as error:
            # Python flushes once more at exit, and would complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                raise typer.Exit(_PIPE_CLOSED) from None
            notice(f"error: {error}")
            raise typer.Exit(2) from None

    return run


def build_app() -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,  # rich would double the time that --help takes
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_root)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        app.command(found.name)(_with_exit_status(module.command))
    return app


def main() -> None:
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    if sys.stdout is None:
        notice("error: standard output is closed")
        raise SystemExit(2)
    # Labels and the paper's symbols must survive a pipe whatever the locale is.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    build_app()(prog_name="setcover-lca")
