import pytest

from setcover_check.lemmas import check_lemmas


@pytest.fixture(scope="session")
def all_claims():
    return {claim.id: claim for claim in check_lemmas()}
