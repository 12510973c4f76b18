"""Local processes, a real Dask cluster on loopback, and resuming."""

import json
import multiprocessing
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from distributed import Client

from setcover_check import InputError, exit_status
from setcover_check.symbolic import Shape, proof, prove, saved_results
from setcover_check.symbolic.bounded.job import Job
from setcover_check.symbolic.jobs import workers
from setcover_lca import Params
from tests.symbolic.mutants import Mutant

SHAPES = [Shape(2, 2, s=2, t=4)]
NARROW = {"algorithms": [1, 4], "require_branches": False}
DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def proofs(claims):
    return [(claim.id, claim.verdict, claim.data.get("obligations")) for claim in claims]


@pytest.fixture(scope="module")
def alone():
    claims = prove(SHAPES, **NARROW)
    assert exit_status(claims) == 0
    return proofs(claims)


@contextmanager
def started(*command, **options):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **quiet, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def scheduler(tmp_path):
    options = ("--port", "0", "--scheduler-file", tmp_path / "scheduler.json")
    with started(*DASK, "scheduler", *LOOPBACK, *options) as process:
        yield process


@pytest.fixture
def client(scheduler, tmp_path):
    file = str(tmp_path / "scheduler.json")
    with Client(scheduler_file=file, timeout=60, set_as_default=False) as client:
        yield client


def worker(client, **options):
    address = client.scheduler.address
    return started(*DASK, "worker", address, *LOOPBACK, "--nthreads", "1", "--no-nanny", **options)


@pytest.mark.slow
def test_a_cluster_gives_the_same_verdicts_even_if_a_worker_is_killed(client, alone):
    with worker(client) as doomed, worker(client):
        client.wait_for_workers(2, timeout=60)
        address = client.scheduler.address
        lost = []

        def kill_one(what, done, total):
            if done == 1:
                lost.append(all(client.processing().values()))
                doomed.kill()

        assert proofs(prove(SHAPES, **NARROW, scheduler=address, progress=kill_one)) == alone
        assert lost == [True]


@pytest.mark.parametrize(("victim", "message"), [(0, "was lost"), (1, "lost its last worker")])
@pytest.mark.slow
def test_losing_the_cluster_is_undecided_and_keeps_what_was_done(
    scheduler, client, tmp_path, monkeypatch, victim, message
):
    monkeypatch.setattr(workers, "_IDLE_SECONDS", 1)
    with worker(client) as last:
        client.wait_for_workers(1, timeout=60)
        address = client.scheduler.address
        client.close()

        def kill(what, done, total):
            if done == 2:
                (scheduler, last)[victim].kill()

        claims = prove(
            SHAPES, **NARROW, scheduler=address, results=tmp_path / "kept", progress=kill
        )
    assert exit_status(claims) == 3
    assert message in claims[0].evidence
    assert len(saved_results(tmp_path / "kept")) >= 2


def test_running_out_of_memory_is_undecided(monkeypatch):
    def exhausted(*arguments):
        raise MemoryError

    monkeypatch.setattr(Job, "run", exhausted)
    claims = prove(SHAPES, **NARROW)
    assert (exit_status(claims), "ran out of memory" in claims[0].evidence) == (3, True)


@pytest.mark.slow
def test_a_worker_with_other_source_is_refused(client, tmp_path):
    edited = Mutant("", "params", "Ls, the paper's", "Ls, which is the paper's").plant(tmp_path)
    with worker(client), worker(client, env=edited):
        client.wait_for_workers(2, timeout=60)
        with pytest.raises(InputError, match="has different source"):
            prove(SHAPES, **NARROW, scheduler=client.scheduler.address)


def test_each_job_checks_the_source_too(monkeypatch):
    monkeypatch.setattr(proof, "source_digest", lambda: "0" * 64)
    with pytest.raises(InputError, match="has different source"):
        prove(SHAPES, **NARROW)


def test_local_processes_give_the_same_verdicts_even_if_one_is_killed(alone):
    others = set(multiprocessing.active_children())

    def kill_one(what, done, total):
        if done == 1:
            (set(multiprocessing.active_children()) - others).pop().kill()

    assert proofs(prove(SHAPES, **NARROW, jobs=2, progress=kill_one)) == alone
    assert set(multiprocessing.active_children()) <= others


def resumed(claims):
    return next(claim.data["resumed"] for claim in claims if "resumed" in claim.data)


def test_an_interrupted_run_resumes(tmp_path, alone):
    def interrupt(what, done, total):
        if done == 4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        prove(SHAPES, **NARROW, results=tmp_path, progress=interrupt)
    kept = len(saved_results(tmp_path))
    claims = prove(SHAPES, **NARROW, results=tmp_path)
    assert resumed(claims) == kept >= 3
    assert {saved.solver for saved in saved_results(tmp_path)} == {claims[0].data["solver"]}
    assert proofs(claims) == alone


def test_a_version_1_result_opens_but_proves_nothing_about_other_source(tmp_path):
    (tmp_path / "0123456789abcdef").mkdir()
    shutil.copy(Path(__file__).with_name("proof-result-1.json"), tmp_path / "0123456789abcdef")
    (saved,) = saved_results(tmp_path)
    assert (saved.shape, saved.algorithm, saved.params) == (Shape(2, 2, 2, 4), 1, Params(2, 4))
    assert saved.proved["local-sets"] > 0
    assert saved.solver is None
    assert resumed(prove(SHAPES, algorithms=[1], results=tmp_path)) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "format version 2"),
        ({"source": "other"}, "is not the result for"),
        ({"proved": {}}, "is not the result for"),
        ({"algorithm": None}, "damaged"),
    ],
)
def test_a_changed_result_is_refused(tmp_path, change, message):
    prove(SHAPES, algorithms=[1], results=tmp_path)
    path = next(tmp_path.glob("*/*.json"))
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError, match=message):
        prove(SHAPES, algorithms=[1], results=tmp_path)
