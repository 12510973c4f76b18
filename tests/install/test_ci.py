"""What .ci/run does, with stand-ins for the programs that it calls."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs bash")


@pytest.fixture
def calls(tmp_path):
    shutil.copytree(ROOT / ".ci", tmp_path / "clone" / ".ci")
    (tools := tmp_path / "tools").mkdir()
    for name in ("bash", "dirname", "env"):
        (tools / name).symlink_to(shutil.which(name))
    scripts = {
        **dict.fromkeys(["node", "cc"], ""),
        "id": "echo 0",
        "make": 'echo "make $*"; [ "$1" != "$FAILING" ]',
        "apt-get": 'echo "apt-get $*"',
        **{f"python{v}": f"echo {v}" for v in ("3", "3.12", "3.14", "3.99")},
    }
    for name, script in scripts.items():
        (tools / name).write_text(f"#!/bin/sh\n{script}\n")
        (tools / name).chmod(0o755)

    def run(*parts, failing=""):
        command = [tools / "bash", tmp_path / "clone/.ci/run", *parts]
        environment = {"PATH": str(tools), "FAILING": failing}
        return subprocess.check_output(command, env=environment, text=True)

    return run


def test_everything_runs_and_coq_is_installed_only_for_its_part(calls):
    done = calls()
    assert "make check\nmake test\nmake test-slow\nmake coq\n" in done and "-y coq lib" in done
    assert "apt-get" not in calls("test")


def test_a_failing_part_fails_the_run(calls):
    with pytest.raises(subprocess.CalledProcessError):
        calls(failing="run")


def test_the_newest_python_is_unpacked_or_else_found(calls, tmp_path):
    found = calls("newest")
    assert "stands in" in found and "make run PYTHON=python3.14 " in found
    (tmp_path / "shared").mkdir()
    (tmp_path / "shared/newer-python").write_text("echo python3.99")
    assert "make run PYTHON=python3.99 " in calls("newest")
