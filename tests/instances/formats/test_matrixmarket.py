import numpy as np
import pytest
from scipy import io, sparse

from setcover_check.instances import read_instance
from setcover_check.instances.text import archives
from tests.instances.samples import contents, offers, refusal, save

BANNER = "%%MatrixMarket matrix coordinate"


@pytest.mark.parametrize("kind", [np.array, sparse.coo_array])
@pytest.mark.parametrize(
    "rows",
    [
        [[1, 0, 2], [0, 1, 0]],
        [[0.5, 1], [1, 0]],
        [[0, 3, 0], [-3, 0, 1], [0, -1, 0]],
        [[0, 1j], [-1j, 2]],
    ],
)
def test_what_scipy_writes(tmp_path, monkeypatch, kind, rows):
    io.mmwrite(tmp_path / "a.mtx", kind(np.array(rows)))
    monkeypatch.setattr(archives, "_CHUNK", 9)
    for sets, matrix in (("rows", np.array(rows)), ("columns", np.array(rows).T)):
        expected = {S: (row.nonzero()[0] + 1).tolist() for S, row in enumerate(matrix, 1)}
        assert contents(read_instance(tmp_path / "a.mtx", sets=sets)) == expected


def test_only_the_axes_are_offered(tmp_path):
    path = save(tmp_path, "a.dat", f"{BANNER} pattern general\n3 4 5\n1 1\n1 3\n2 2\n3 3\n3 4\n")
    assert offers(path) == {
        "--format matrixmarket --sets rows": (3, 4),
        "--format matrixmarket --sets columns": (4, 3),
    }


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("real general\n1 1 1\n1 1 0,5", "line 3: expected entry 1, found '1 1 0,5'"),
        ("pattern general\n1 2 1\n1 2.5", "line 3: expected entry 1"),
        ("pattern general\n1 1 2\n1 1\n% x\n0 1", "line 5: expected a row id from 1 to 1"),
        ("pattern general\n1 1 2\n1 1", "entry 2 of the header's 2"),
        ("pattern general\n1 1 1\n1 1\n1 1", "line 4: expected the end of the file"),
        ("real general\n1 2 2\n1 1 1\n1 2 0", "element 2 lies in no set"),
        ("pattern symmetric\n2 1 1\n2 1", "a square matrix"),
        ("complex general\n1 1 1\n1 1 1", "line 3: expected entry 1"),
        ("text general\n1 1 1\n1 1 a", "a field and a symmetry"),
    ],
)
def test_bad_matrices(tmp_path, rest, cause):
    refusal(save(tmp_path, "a", f"{BANNER} {rest}"), sets="rows").match(cause)


def test_the_axis_is_not_asked_for_if_neither_would_work(tmp_path):
    content = "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n0 0\n1 1\n"
    refusal(save(tmp_path, "a.mtx", content)).match("line 3")
