"""Running the command line in tests."""

import json
import subprocess
import sys
from dataclasses import dataclass

from typer.testing import CliRunner

from setcover_check.cli.main import build_app


@dataclass
class Finished:
    status: int
    stdout: str
    stderr: str

    @property
    def json(self):
        return json.loads(self.stdout)


def run(*arguments, stdin=None):
    """In this process, which is quick. An uncaught exception fails the test."""
    result = CliRunner().invoke(
        build_app(), list(map(str, arguments)), input=stdin, catch_exceptions=False
    )
    return Finished(result.exit_code, result.stdout, result.stderr)


def run_process(*arguments, **options):
    """As a user would, in a process of its own."""
    command = [sys.executable, "-m", "setcover_check", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    return Finished(done.returncode, done.stdout, done.stderr)
