import ast
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import setcover_lca
from setcover_lca import (
    BoundExceededError,
    ExplicitTape,
    InconsistentProbesError,
    InvalidArgumentError,
    LocalCover,
    Params,
    SeededTape,
    SetSystem,
    UnknownIdError,
    cover,
)

SYSTEM = SetSystem({1: [1, 2, 3], 2: [3], 3: [3]})
PARAMS, TAPE = Params(3, 3), SeededTape(0)
LOCAL = LocalCover(SYSTEM, PARAMS, TAPE)


def probed(elements, sets):
    probes = SimpleNamespace(elements=elements.__getitem__, sets=sets.__getitem__)
    return LocalCover(probes, Params(4, 4), ExplicitTape())


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Params(0, 1), InvalidArgumentError, "s must be at least 1"),
        (lambda: Params(1, None), InvalidArgumentError, "t must be an integer"),
        (lambda: Params(1, 1, sample=0), InvalidArgumentError, "sample must be at least 1"),
        (lambda: Params(1, 1, set_cap=-1), InvalidArgumentError, "set_cap must be"),
        (lambda: Params(1, 1, element_cap=2.0), InvalidArgumentError, "float 2.0"),
        (lambda: SeededTape(2**64), InvalidArgumentError, "seed must be from 0"),
        (lambda: SeededTape(True), InvalidArgumentError, "bool True"),
        (lambda: ExplicitTape([(1, 2)]), InvalidArgumentError, "three integers"),
        (lambda: SetSystem([[1]]), InvalidArgumentError, "mapping"),
        (lambda: SetSystem({True: [1]}), InvalidArgumentError, "set id must be an integer"),
        (lambda: SetSystem({1: [1, 1.0]}), InvalidArgumentError, "element id must be an integer"),
        (lambda: SetSystem({1: [-1]}), InvalidArgumentError, "not -1"),
        (lambda: SetSystem({1: "12"}), InvalidArgumentError, "collection of element ids"),
        (lambda: cover(SYSTEM, PARAMS, TAPE, 5), InvalidArgumentError, "from 1 to 4"),
        (lambda: cover({1: [1]}, PARAMS, TAPE), InvalidArgumentError, "needs a SetSystem"),
        (lambda: LocalCover(SYSTEM, PARAMS, TAPE, 0), InvalidArgumentError, "from 1 to 4"),
        (lambda: LocalCover(SYSTEM, PARAMS, TAPE, max_probes=-1), InvalidArgumentError, "max_p"),
        (lambda: LOCAL.contains(True), InvalidArgumentError, "bool True"),
        (lambda: LOCAL.covering_set(1.0), InvalidArgumentError, "float 1.0"),
        (lambda: LOCAL.contains(9), UnknownIdError, "no set 9"),
        (lambda: LOCAL.covering_set(9), UnknownIdError, "no element 9"),
        (lambda: probed({}, {9: []}).covering_set(9), UnknownIdError, "9 lies in no set"),
        (lambda: cover(SYSTEM, Params(2, 3), TAPE), BoundExceededError, "set 1 has 3 elements"),
        (lambda: cover(SYSTEM, Params(3, 2), TAPE), BoundExceededError, "element 3 is in 3 sets"),
        (lambda: LocalCover(SYSTEM, Params(2, 3), TAPE).contains(1), BoundExceededError, "s is 2"),
        (lambda: LocalCover(SYSTEM, Params(3, 2), TAPE).contains(2), BoundExceededError, "t is 2"),
        (
            lambda: probed({1: [7], 2: [7]}, {7: [2]}).contains(1),
            InconsistentProbesError,
            "element 7 and of set 1",
        ),
        (
            lambda: probed({1: []}, {7: [1]}).covering_set(7),
            InconsistentProbesError,
            "set 1 and of element 7",
        ),
    ],
)
def test_the_error_names_the_cause(call, error, message):
    with pytest.raises(error, match=re.escape(message)):
        call()


def test_numpy_integers_are_ids():
    system = SetSystem({np.uint64(2**64 - 1): np.arange(2)})
    params = Params(np.int8(2), np.int8(1))
    assert cover(system, params, SeededTape(np.uint64(2**64 - 1))) == {2**64 - 1}


def test_the_reference_needs_only_the_standard_library_and_no_escape_from_typing():
    for path in Path(setcover_lca.__file__).parent.glob("*.py"):
        source = path.read_text(encoding="utf-8")
        assert "type: ignore" not in source
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                assert {alias.name for alias in node.names} <= sys.stdlib_module_names
            elif isinstance(node, ast.ImportFrom) and not node.level:
                assert node.module.split(".")[0] in sys.stdlib_module_names
