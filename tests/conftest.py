import gc
import os
from pathlib import Path
from unittest.mock import Mock, patch

import pytest
from hypothesis import HealthCheck, settings

from setcover_check.cli.commands import check
from tests.commands import run

gc.set_threshold(100_000)  # as the commands that solve do

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_instances():
    folder = os.environ.get("SETCOVER_INSTANCES")
    if not folder:
        pytest.skip("SETCOVER_INSTANCES does not name the folder of public instances")
    return Path(folder)


@pytest.fixture(scope="session")
def default_check():
    """`check` with no arguments, and its claims. It is long, so its users share one worker."""
    with patch.object(check, "report", Mock(wraps=check.report)) as reported:
        return run("check"), reported.call_args.args[0]


@pytest.fixture(scope="session")
def all_claims(default_check):
    """Those of the lemmas."""
    from setcover_check.lemmas import lemma_ids

    found = {claim.id: claim for claim in default_check[1]}
    return {name: found[name] for name in lemma_ids()}


def pytest_collection_finish():
    gc.freeze()  # or every full collection would walk all the imported libraries


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "default_check" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("default_check"))
