"""What the commands that solve an LP share."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from math import isnan
from threading import current_thread, main_thread
from typing import Annotated

import typer


def seconds(value: float) -> float:
    if isnan(value) or not 0 <= value <= 1e9:
        raise typer.BadParameter("expected seconds, from 0 to 1000000000")
    return value


LpTimeout = Annotated[
    float,
    typer.Option(
        "--lp-timeout", callback=seconds, help="Seconds for the LP; then a weaker bound is used."
    ),
]


@contextmanager
def interruptible() -> Iterator[None]:
    """Let Ctrl-C end the process at once. Python would wait until HiGHS returns."""
    ours = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not ours or current_thread() is not main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
