"""Worker processes that leave Ctrl-C to their parent, and never outlive it."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from .headroom import guard_imports


def _start_worker(collect_after: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(collect_after)
    guard_imports()

    def follow_parent() -> None:
        if (parent := multiprocessing.parent_process()) is not None:
            parent.join()
            os._exit(1)

    threading.Thread(target=follow_parent, daemon=True).start()


@contextmanager
def worker_pool(processes: int) -> Iterator[Executor]:
    others = set(multiprocessing.active_children())
    spawn = multiprocessing.get_context("spawn")  # forking is unsafe beside other threads
    executor = ProcessPoolExecutor(processes, spawn, _start_worker, gc.get_threshold()[:1])
    try:
        yield executor
    finally:
        # A run that ends early must not wait for the solver.
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        executor.shutdown()
