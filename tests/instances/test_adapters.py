import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from setcover_check import InputError
from setcover_check.instances import from_dataframe, from_graph, from_mapping, from_matrix
from tests.instances.samples import DEPOTS, contents

MATRIX = [[1, 0, 1], [0, 2, 0]]


def test_a_mapping_keeps_its_labels_in_any_order():
    backwards = {S: iter(DEPOTS[S][::-1]) for S in reversed(DEPOTS)}
    assert list(contents(from_mapping(backwards)).items()) == list(DEPOTS.items())
    assert contents(from_mapping({np.int64(7): np.array([3, 1])})) == {7: [1, 3]}


@pytest.mark.parametrize(
    "sets", [{1: [1], "1": [2]}, {1: [2, "2"]}, {1: "ab"}, {1: 5}, {1: [1.0]}, {True: [1]}, [[1]]]
)
def test_an_unclear_mapping_is_refused(sets):
    with pytest.raises(InputError):
        from_mapping(sets)


@pytest.mark.parametrize(
    "kind",
    [
        list,
        np.array,
        lambda rows: np.array(rows, bool),
        lambda rows: np.array(rows, np.float16),
        sparse.csr_array,
        sparse.csc_matrix,
        sparse.coo_array,
        lambda rows: sparse.lil_array(np.array(rows)),
    ],
)
def test_the_caller_names_the_axis(kind):
    assert contents(from_matrix(kind(MATRIX), sets="rows")) == {0: [0, 2], 1: [1]}
    assert contents(from_matrix(kind(MATRIX), sets="columns")) == {0: [0], 1: [1], 2: [0]}


def test_a_stored_zero_is_no_incidence_and_stays_stored():
    matrix = sparse.csr_array(([1, 0, 1], [0, 1, 1], [0, 2, 3]))
    assert contents(from_matrix(matrix, sets="rows")) == {0: [0], 1: [1]}
    assert matrix.nnz == 3


def test_a_matrix_is_not_densified(monkeypatch):
    for name in ("toarray", "todense"):
        monkeypatch.setattr(sparse.csr_array, name, None)
    identity = sparse.eye_array(10_000, format="csr")
    assert from_matrix(identity, sets="rows").system.sets(9_999) == (9_999,)


@pytest.mark.parametrize(
    ("matrix", "sets", "cause"),
    [
        ([[1, 0]], "rows", "element 1 lies in no set"),
        ([[np.nan]], "rows", "NaN"),
        ([1, 2], "rows", "1 dimensions"),
        ([["a"]], "rows", "matrix of numbers"),
        (np.ma.array([[1, 1]], mask=[[0, 1]]), "rows", "masked"),
        (MATRIX, 0, '"rows" or "columns"'),
    ],
)
def test_a_bad_matrix_is_refused(matrix, sets, cause):
    with pytest.raises(InputError, match=cause):
        from_matrix(matrix, sets=sets)


def test_graph_problems():
    graph = nx.MultiGraph([("b", "a"), ("a", "b"), ("b", "b")])
    graph.add_node((0, 1))
    assert contents(from_graph(graph, "dominating-set")) == {
        "(0, 1)": ["(0, 1)"],
        "a": ["a", "b"],
        "b": ["a", "b"],
    }
    assert contents(from_graph(graph, "vertex-cover")) == {
        "(0, 1)": [],
        "a": ["('a', 'b')"],
        "b": ["('a', 'b')", "('b', 'b')"],
    }
    for bad, problem in ((nx.DiGraph(), "vertex-cover"), ({}, "vertex-cover"), (graph, "clique")):
        with pytest.raises(InputError):
            from_graph(bad, problem)


def test_importing_the_package_loads_nothing_heavy():
    script = "import sys, setcover_check.instances; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "scipy", "networkx", "pandas"} & set(loaded)


def test_an_array_in_either_byte_order():
    for order in "<>":
        matrix = np.array([[1, 0], [1, 1]], dtype=f"{order}i4")
        assert contents(from_matrix(matrix, sets="rows")) == {0: [0], 1: [0, 1]}


FRAME = pd.DataFrame(MATRIX, index=["A", "B"], columns=["x", "y", "z"])


@pytest.mark.parametrize("kind", [int, bool, float, "Int64", "boolean", pd.SparseDtype(int, 0)])
def test_a_data_frame_keeps_its_labels(kind):
    frame = (FRAME > 0).astype(int).astype(kind)
    assert contents(from_dataframe(frame, sets="rows")) == {"A": ["x", "z"], "B": ["y"]}
    assert contents(from_dataframe(frame, sets="columns")) == {"x": ["A"], "y": ["B"], "z": ["A"]}


def test_from_matrix_numbers_a_data_frame_and_says_so():
    instance = from_matrix(FRAME, sets="rows")
    assert contents(instance) == {0: [0, 2], 1: [1]} and "from_dataframe" in instance.notices[0]


@pytest.mark.parametrize(
    ("frame", "cause"),
    [
        (FRAME.reset_index(), "column 'index': .*make it the index"),
        (FRAME.set_axis(["A", "A"]), "'A' again"),
        (FRAME.assign(w=0), "element 'w' lies in no set"),
        (FRAME.assign(w=[1, None]), "NaN"),
        (FRAME.assign(w=pd.array([1, None], "Int64")), "NaN|missing"),
        (MATRIX, "found a list"),
    ],
)
def test_a_bad_data_frame_is_refused(frame, cause):
    with pytest.raises(InputError, match=cause):
        from_dataframe(frame, sets="rows")


def test_a_row_of_zeros_and_ones_holds_only_the_ones():
    rows = {"A": {"x": 1, "y": 0}, "B": {"x": np.False_, "y": True}}
    assert contents(from_mapping(rows)) == {"A": ["x"], "B": ["y"]}
    assert contents(from_mapping(nx.path_graph(2).adj)) == {0: [1], 1: [0]}
    assert contents(from_mapping({1: dict.fromkeys("ab")})) == {1: ["a", "b"]}
    for row in (
        {"x": 1, "y": 0},
        {"x": "1", "y": "0"},
        {"x": 1, "y": None},
        {"x": np.nan},
        FRAME.loc["A"],
    ):
        with pytest.raises(InputError):
            from_mapping({"A": row})


def test_distances_keep_their_zeros_if_told_and_else_get_a_notice():
    distances = {"A": {"x": 0, "y": 2.5}, "B": {"x": 1}}
    found = from_mapping(distances)
    assert contents(found) == {"A": ["y"], "B": ["x"]} and "keep_zeros=True" in found.notices[0]
    assert contents(from_mapping(distances, keep_zeros=True)) == {"A": ["x", "y"], "B": ["x"]}
    assert not from_mapping(distances, keep_zeros=False).notices
    assert not from_mapping({"A": {"x": 0, "y": 1}, "B": {"x": 1}}).notices
    for row in ({"x": 0}, {"x": "near"}):
        with pytest.raises(InputError, match="keep_zeros=True"):
            from_mapping({"A": row})
        assert contents(from_mapping({"A": row}, keep_zeros=True)) == {"A": ["x"]}
