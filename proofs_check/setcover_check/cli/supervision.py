"""Outliving a command, so that no accident looks like a verdict.

Out of memory, a library may end its whole process with any status: OpenBLAS with 1, z3 with 101.
So a command runs in a child, and a status counts only if the child has sent it on purpose.
"""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from types import FrameType

UNDECIDED, INTERRUPTED = 3, 130


def supervised(command: Callable[[], int]) -> int:
    """The status to exit with. Where there is `fork`, this returns twice: first in the child."""
    if not hasattr(os, "fork"):
        return command()
    (parent_gone, parent_alive), (heard, told) = os.pipe(), os.pipe()
    signal.signal(signal.SIGCHLD, lambda number, frame: None)  # an ignored one would be lost
    awaited = {signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGCHLD}
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, awaited)
    try:
        if child := os.fork():
            os.close(told)
            return _await(child, heard, awaited)
    except OSError as error:
        return _broke_off(error.strerror)
    os.close(parent_alive)
    with suppress(Exception):  # then memory did not even suffice to say so, and the parent will
        threading.Thread(target=_follow, args=(parent_gone,), daemon=True).start()
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, _InterruptOnce())
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
        status = command()
        os.write(told, bytes([status]))
        return status
    return UNDECIDED


def _await(child: int, heard: int, awaited: set[signal.Signals]) -> int:
    asked = set[int]()
    while not (waited := os.waitpid(child, os.WNOHANG))[0]:
        if (number := signal.sigwait(awaited)) != signal.SIGCHLD:
            asked.add(number)
            os.kill(child, number)
    asked |= signal.sigpending() - {signal.SIGCHLD}
    ended, told = os.waitstatus_to_exitcode(waited[1]), os.read(heard, 1)
    if told and (told[0] != INTERRUPTED or asked):  # OpenBLAS also interrupts itself
        return told[0]
    if -ended in asked:
        return 128 - ended
    return _broke_off(signal.strsignal(-ended) if ended < 0 else f"status {ended}")


def _broke_off(how: str | None) -> int:
    sys.stderr.write(f"error: most likely out of memory: the run broke off ({how}), undecided\n")
    return UNDECIDED


def _follow(parent_gone: int) -> None:
    os.read(parent_gone, 1)
    os.kill(os.getpid(), signal.SIGTERM)


class _InterruptOnce:
    """One Ctrl-C arrives twice: from the terminal, and from the parent."""

    _last = float("-inf")

    def __call__(self, number: int, frame: FrameType | None) -> None:
        if time.monotonic() - self._last > 1:
            self._last = time.monotonic()
            raise KeyboardInterrupt
