"""Status 1 means that a check failed, so no accident may end with it."""

import errno
import os
import subprocess
import sys
import threading
from concurrent.futures import BrokenExecutor

import pytest

from setcover_check import InputError
from setcover_check.cli import main
from tests.commands import run_process

COVER = ["setcover-lca", "cover", "random:elements=4,s=2,t=1"]


@pytest.fixture(autouse=True)
def restored(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path])


def ending(monkeypatch, capsys, target, error):
    def broken(*arguments, **options):
        raise error

    monkeypatch.setattr(target, broken)
    monkeypatch.setattr(sys, "argv", COVER)
    return main._run(), capsys.readouterr().err


@pytest.mark.parametrize("error", [KeyError("planted"), EOFError("planted"), RecursionError()])
@pytest.mark.parametrize("target", ["commands.cover.cover", "main.build_app"])
def test_an_internal_error_is_undecided(monkeypatch, capsys, target, error):
    monkeypatch.delenv("SETCOVER_TRACEBACK", raising=False)
    status, message = ending(monkeypatch, capsys, f"setcover_check.cli.{target}", error)
    assert status == 3 and f"nothing was decided: {type(error).__name__}" in message
    assert "SETCOVER_TRACEBACK=1" in message and "in broken" not in message


def because(error, cause):
    error.__cause__ = cause
    return error


@pytest.mark.parametrize(
    ("error", "short", "status", "said"),
    [
        (MemoryError(), False, 3, True),
        (because(InputError("cannot start"), OSError(errno.ENOMEM, "no room")), False, 3, True),
        (BrokenExecutor(), False, 3, True),
        (ImportError("failed to map segment"), True, 3, True),
        (ImportError("undefined symbol"), False, 3, False),
        (because(InputError("needs Dask"), ImportError("failed to map segment")), True, 3, True),
        (RuntimeError("can't start new thread"), True, 3, True),
        (because(InputError("no number"), ValueError()), True, 2, False),
        (because(InputError("no file"), OSError(errno.ENOENT, "missing")), True, 2, False),
    ],
)
def test_a_lack_of_memory_is_recognised(monkeypatch, capsys, error, short, status, said):
    monkeypatch.setattr(main, "memory_is_short", lambda: short)
    ended, message = ending(monkeypatch, capsys, "setcover_check.cli.commands.cover.cover", error)
    assert (ended, "out of memory" in message) == (status, said)


def test_a_package_that_hides_the_solver_is_named_with_the_cure(tmp_path):
    (tmp_path / "z3").mkdir()
    (tmp_path / "z3" / "__init__.py").touch()
    path = os.pathsep.join([str(tmp_path), *_source_roots()])
    done = run_process("prove", env={**os.environ, "PYTHONPATH": path})
    assert done.status == 3 and str(tmp_path) in done.stderr and "pip uninstall z3" in done.stderr


def test_the_traceback_is_available(monkeypatch, capsys):
    monkeypatch.setenv("SETCOVER_TRACEBACK", "1")
    status, message = ending(monkeypatch, capsys, "setcover_check.cli.spreading.spread", KeyError())
    assert status == 3 and "in broken" in message


def test_missing_dependencies_are_named():
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(_source_roots())}
    command = [sys.executable, "-S", "-m", "setcover_check", "check"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 3 and "'typer'; install setcover-lca with its" in done.stderr


def _source_roots():
    return [os.path.dirname(sys.modules[p].__path__[0]) for p in ("setcover_lca", "setcover_check")]


def test_a_label_is_no_pattern_of_file_names_on_windows(monkeypatch):
    options = {}
    monkeypatch.setattr(main, "build_app", lambda: options.update)
    main._run()
    assert options["windows_expand_args"] is False
