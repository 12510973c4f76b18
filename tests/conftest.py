import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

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
