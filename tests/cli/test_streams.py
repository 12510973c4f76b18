import subprocess
import sys
from pathlib import Path

import pytest


def cover(redirection):
    script = f'"$0" -m setcover_check cover random:elements=4,s=2,t=1 {redirection}'
    return subprocess.run(["sh", "-c", script, sys.executable], capture_output=True, text=True)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
@pytest.mark.parametrize(("redirection", "cause"), [(">/dev/full", "No space"), (">&-", "closed")])
def test_output_that_cannot_be_written_is_an_error_without_a_traceback(redirection, cause):
    done = cover(redirection)
    assert done.returncode == 2
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def test_a_closed_standard_error_loses_no_result():
    done = cover("2>&-")
    assert (done.returncode, done.stdout.split()) == (0, ["2", "0", "1"])
