"""The JavaScript candidate, which shares nothing with the reference but the docs."""

import shutil

import pytest

from tests.commands import run
from tests.conformance.variants import EXAMPLE

SCRIPT = EXAMPLE.with_suffix(".js")
pytestmark = pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")


@pytest.mark.slow
@pytest.mark.parametrize(("tape", "options"), [("seed", ()), ("ask", ("--algorithm", 2))])
def test_it_passes(tape, options):
    done = run("conform", "--json", "--effort", 0.02, *options, "--", "node", SCRIPT, tape)
    claims = {claim["id"]: claim["data"] for claim in done.json["claims"]}
    assert (done.status, claims["protocol"]["tape"]) == (0, tape)
    assert min(claims["exact-cover"]["count"], claims["exact-query"]["count"]) > 100
    assert claims["protocol"]["untried"] == ["large"] and claims["layout"]["count"]
    assert claims["branches"]["unchecked"] == {}
