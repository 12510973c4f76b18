import os
import shutil

import pytest

from tests.conformance.compiled.driving import SOURCE, build


@pytest.fixture(scope="session")
def compiler():
    if not shutil.which("cc"):
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("there is no C compiler called cc")


@pytest.fixture(scope="session")
def candidate(compiler, tmp_path_factory):
    program = tmp_path_factory.mktemp("compiled") / "candidate"
    warnings = ("-Wall", "-Wextra", "-pedantic", "-Werror")
    return build(SOURCE.read_text(encoding="utf-8"), program, "-O2", *warnings)
