"""The entry point: finds the commands, and turns errors into exit statuses.

Nearly every import is late, so that even its failure ends with a message and the right status.
"""

import errno
import gc
import io
import os
import sys
import threading
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import TYPE_CHECKING, Annotated

from ..headroom import guard_imports, memory_is_short
from .supervision import INTERRUPTED, UNDECIDED, supervised

if TYPE_CHECKING:
    import typer

_BAD_INPUT, _PIPE_CLOSED = 2, 141
_TRACEBACK = "SETCOVER_TRACEBACK"
_SOLVING_COMMANDS = ("prove", "explain", "lemmas", "check", "conform")


def _lacks_memory(error: BaseException | None) -> bool:
    """Where memory is short, a library fails in any way at all. Only bad input is no sign of it."""
    from setcover_lca import SetCoverError

    if isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM:
        return True
    if isinstance(error, SetCoverError):
        cause = error.__cause__ or error.__context__
        return isinstance(cause, MemoryError | OSError | ImportError) and _lacks_memory(cause)
    named = isinstance(error, ModuleNotFoundError) or getattr(error, "errno", None)
    return not named and memory_is_short()


def _report_error(error: BaseException) -> int:
    """Say what ended a command, and return its status. That is never 1: no check failed."""
    from concurrent.futures import BrokenExecutor

    from setcover_lca import ProbeBudgetError, SetCoverError

    from .output import notice

    if isinstance(error, KeyboardInterrupt):
        return INTERRUPTED
    if os.environ.get(_TRACEBACK):
        import traceback

        notice("".join(traceback.format_exception(error)).rstrip())
    if isinstance(error, OSError):
        # Python flushes once more at exit, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if isinstance(error, BrokenPipeError):
        return _PIPE_CLOSED
    if _lacks_memory(error):
        cause = str(error).strip().rpartition("\n")[2]
        notice(f"error: out of memory, so nothing was decided{f' ({cause})' if cause else ''}")
    elif isinstance(error, SetCoverError | OSError):
        notice(f"error: {error}")
        return UNDECIDED if isinstance(error, ProbeBudgetError) else _BAD_INPUT
    elif isinstance(error, BrokenExecutor):
        notice("error: most likely out of memory: a worker died, so nothing was decided")
    elif isinstance(error, ImportError):
        cure = "; install setcover-lca with its dependencies (docs/install.md)"
        notice(f"error: {error}{cure if error.name else ''}")
    else:
        notice(f"internal error, so nothing was decided: {type(error).__name__}: {error}")
        if not os.environ.get(_TRACEBACK):
            notice(f"Set {_TRACEBACK}=1 to see where it arose.")
    return UNDECIDED


def _thread_failed(failure: "threading.ExceptHookArgs") -> None:
    """The main thread might wait for that one for ever."""
    if failure.exc_value and _lacks_memory(failure.exc_value):
        os._exit(UNDECIDED)
    threading.__excepthook__(failure)


def _with_exit_status(command: Callable[..., None]) -> Callable[..., None]:
    import typer

    @wraps(command)
    def run(**options: object) -> None:
        try:
            try:
                command(**options)
            finally:
                sys.stdout.flush()
        except (typer.Exit, typer.BadParameter):
            raise
        except (Exception, KeyboardInterrupt) as error:
            raise typer.Exit(_report_error(error)) from None

    return run


def build_app() -> "typer.Typer":
    import pkgutil

    import typer

    from . import commands
    from .spreading import spread

    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,  # rich would double the time that --help takes
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )

    def show_version(wanted: bool) -> None:
        if wanted:
            from importlib.metadata import version

            typer.echo(f"setcover-lca {version('setcover-lca')}")
            raise typer.Exit

    @app.callback()
    def root(
        version: Annotated[
            bool, typer.Option("--version", callback=show_version, help="Show the version.")
        ] = False,
    ) -> None:
        """A local computation algorithm for set cover, and the checks that earn trust in it.

        Exit status: 0 all holds, 1 a check failed, 2 bad usage or input, 3 undecided.
        """

    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        app.command(found.name)(_with_exit_status(spread(module.command)))
    return app


def _run() -> int:
    name = "".join(sys.argv[1:2])
    if name in _SOLVING_COMMANDS:
        gc.set_threshold(100_000)  # formulas are many small objects, with hardly any cycles
    if name != "conform":  # its candidate gets the environment as it was
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each reserves memory, and none helps
    guard_imports()
    threading.excepthook = _thread_failed
    try:
        # On Windows, typer would take a label such as * or a[1] for a pattern of file names.
        build_app()(prog_name="setcover-lca", windows_expand_args=False)
    except SystemExit as end:
        return end.code if isinstance(end.code, int) else UNDECIDED
    except (Exception, KeyboardInterrupt) as error:
        return _report_error(error)
    return 0


def main() -> None:
    if sys.stderr is None:
        sys.stderr = io.StringIO()
    if sys.stdout is None:
        sys.stderr.write("error: standard output is closed\n")
        raise SystemExit(_BAD_INPUT)
    # Labels and the paper's symbols must survive a pipe whatever the locale is.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    status = supervised(_run)
    gc.freeze()  # or leaving would first walk every object
    raise SystemExit(status)
