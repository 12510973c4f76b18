"""Leaving no process behind, even one that left the candidate's process group."""

import ctypes
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ...termination import unwinding

_SET_CHILD_SUBREAPER = 36


@contextmanager
def no_strays() -> Iterator[None]:
    """For a command line, which owns its process: unwind on signals, and end orphans."""
    with unwinding(), ExitStack() as stack:
        if sys.platform == "linux":
            _adopt_orphans(True)
            stack.callback(_adopt_orphans, False)
            stack.callback(_end_children, spared=_children())
        yield


def _adopt_orphans(wanted: bool) -> None:
    """Descendants whose parent has gone become our children, not those of init."""
    ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (wanted, 0, 0, 0)))


def _children() -> set[int]:
    found = set()
    for status in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError, IndexError):
            parent = status.read_bytes().rpartition(b")")[2].split()[1]
            if int(parent) == os.getpid():
                found.add(int(status.parent.name))
    return found


def _end_children(spared: set[int]) -> None:
    while strays := _children() - spared:
        for pid in strays:
            try:
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
            except OSError:
                spared.add(pid)
