import shutil
from unittest.mock import patch

import pytest

from setcover_check.coq import build, proof
from tests.commands import run


@pytest.fixture(scope="session")
def whole(tmp_path_factory):
    """The command's result, and the files that it compiled."""
    kept = tmp_path_factory.mktemp("coq") / "built"

    def build_and_keep(sources, folder, *options):
        outcomes = build.build(sources, folder, *options)
        shutil.copytree(folder, kept, ignore=shutil.ignore_patterns("*.out"))
        return outcomes

    with patch.object(proof, "build", build_and_keep):
        return run("prove", "--coq", "--json"), kept


@pytest.fixture
def folder(whole, tmp_path):
    return shutil.copytree(whole[1], tmp_path / "built")
