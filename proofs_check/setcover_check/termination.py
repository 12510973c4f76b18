"""A request to end, as an exception, so that unfinished files and processes are cleared away."""

import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import FrameType
from typing import NoReturn


def _exit(number: int, frame: FrameType | None) -> NoReturn:
    raise SystemExit(128 + number)


@contextmanager
def unwinding(handler: Callable[[int, FrameType | None], object] = _exit) -> Iterator[None]:
    """Let `handler` raise on SIGTERM and SIGHUP, unless the caller handles or ignores them."""
    with ExitStack() as stack:
        for number in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
            with suppress(ValueError):  # outside the main thread
                if signal.getsignal(number) == signal.SIG_DFL:
                    stack.callback(signal.signal, number, signal.signal(number, handler))
        yield
