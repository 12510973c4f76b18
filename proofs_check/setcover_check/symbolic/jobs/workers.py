"""Spreading jobs over local processes, or over a Dask cluster."""

import logging
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Executor, wait
from contextlib import contextmanager, suppress
from typing import TypeAlias

from ...errors import InputError
from ...processes import worker_pool
from ..core.source import source_digest
from .findings import Conditions, Findings, Work

_POOL_TRIES = 3
_CONNECT_SECONDS = 10
_IDLE_SECONDS = 20  # without a worker; a nanny restarts one within seconds
_LOOK_EVERY = 1.0

# An executor, and a look at its health that raises LostError.
_Pool: TypeAlias = tuple[Executor, Callable[[], None]]


class LostError(Exception):
    """The machinery failed. That says nothing about any claim."""


def run_jobs(
    jobs: Sequence[Work], conditions: Conditions, processes: int, scheduler: str | None
) -> Generator[tuple[Work, Findings], None, None]:
    """Yield jobs as they finish, and raise LostError if the rest cannot be run."""
    left = dict.fromkeys(jobs)
    try:
        if scheduler is None and processes == 1:
            yield from ((job, _run(job, conditions)) for job in jobs)
            return
        for _ in range(_POOL_TRIES):
            if left:
                pool = _local(processes) if scheduler is None else _cluster(scheduler, conditions)
                with suppress(BrokenExecutor), pool as (executor, look):
                    yield from _collect(left, conditions, executor, look)
    except MemoryError:
        raise LostError("a job ran out of memory") from None
    if left:
        raise LostError(f"workers died {_POOL_TRIES} times, perhaps for lack of memory")


def _collect(
    left: dict[Work, None], conditions: Conditions, executor: Executor, look: Callable[[], None]
) -> Iterator[tuple[Work, Findings]]:
    futures = {executor.submit(_run, job, conditions): job for job in left}
    while futures:
        finished, _ = wait(futures, _LOOK_EVERY, FIRST_COMPLETED)
        # Results first, so that none is lost to a neighbour's error.
        for future in sorted(finished, key=lambda x: x.cancelled() or bool(x.exception())):
            findings, job = future.result(), futures.pop(future)
            del left[job]
            yield job, findings
        if not finished:
            look()


def _run(job: Work, conditions: Conditions) -> Findings:
    conditions.require_same_source()
    return job.run(conditions)


@contextmanager
def _local(processes: int) -> Iterator[_Pool]:
    with worker_pool(processes) as executor:
        yield executor, lambda: None


@contextmanager
def _cluster(address: str, conditions: Conditions) -> Iterator[_Pool]:
    """Dask itself hands a dead worker's jobs to another, and would wait for one for ever."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("a scheduler needs Dask: install the `dask` extra") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    gone, last_seen = f"the Dask scheduler at {address} was lost", time.monotonic()

    def look() -> None:
        nonlocal last_seen
        if client.status != "running" or client.scheduler is None:
            raise LostError(gone)
        if client.sync(client.scheduler.ncores, callback_timeout=3 * _CONNECT_SECONDS):
            last_seen = time.monotonic()
        elif time.monotonic() - last_seen > _IDLE_SECONDS:
            raise LostError(f"the Dask scheduler at {address} lost its last worker")

    # On losing the scheduler Dask logs pages of tracebacks. The report says it in a line.
    log = logging.getLogger("distributed.client")
    log.addFilter(_drop)
    try:
        try:
            client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
        except TimeoutError:
            raise InputError(f"the Dask scheduler at {address} has no workers") from None
        # Every job checks again, since workers may join later.
        for worker, source in client.run(source_digest, on_error="return").items():
            if source != conditions.source and not isinstance(source, OSError):
                raise InputError(
                    f"the worker {worker} has different source ({str(source)[:60]}, not "
                    f"{conditions.source[:60]}); install the same setcover-lca everywhere"
                )
        yield client.get_executor(pure=False), look
    except KilledWorker as error:
        raise BrokenExecutor from error
    except (CancelledError, OSError) as error:
        raise LostError(gone) from error
    finally:
        with suppress(OSError):
            client.close(timeout=2)
        log.removeFilter(_drop)


def _drop(record: logging.LogRecord) -> bool:
    return False
