"""A library that takes its process down must not look like a verdict."""

import signal
import subprocess
import sys

import pytest


def command(instead_of_working):
    script = (
        "import os, threading, time; from setcover_check.cli import main; "
        f"main.build_app = lambda: {instead_of_working}; main.main()"
    )
    return [sys.executable, "-c", script]


def interruptible():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize(
    "end",
    [
        *(f"os._exit({status})" for status in (0, 1, 101)),
        *(f"(os.kill(os.getpid(), {number}), time.sleep(60))" for number in (2, 9, 15)),
        "(threading.Thread(target=bytes, args=[1 << 60]).start(), time.sleep(60))",
    ],
)
def test_any_sudden_end_is_undecided_and_says_so(end):
    done = subprocess.run(command(end), capture_output=True, text=True, preexec_fn=interruptible)
    assert (done.returncode, "out of memory" in done.stderr, done.stdout) == (3, True, "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
@pytest.mark.parametrize("kilobytes", [30_000, 200_000, 250_000])
def test_a_real_limit_is_undecided_and_says_so(kilobytes):
    script = f'ulimit -v {kilobytes}; exec "$0" -m setcover_check check random:elements=40,s=4,t=3'
    done = subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, timeout=120)
    assert (done.returncode, b"out of memory" in done.stderr) == (3, True), done.stderr


@pytest.mark.parametrize(
    ("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)]
)
def test_the_child_ends_with_the_command(sent, status):
    waiting = command("(print(flush=True), [time.sleep(0.1) for _ in range(1500)])")
    with subprocess.Popen(
        waiting,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=interruptible,
    ) as process:
        process.stdout.readline()
        process.send_signal(sent)
        assert process.communicate(timeout=120) == (b"", b"")  # the pipes close with the child
        assert process.returncode == status
