import pytest

from setcover_check.instances import read_instance
from tests.instances.samples import contents, offers, read, refusal, save

PLAIN = {1: [1, 3], 2: [2, 3]}
LABELLED = {"A": ["x", "z"], "c": ["y", "z"]}


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.csv", "1,0,1\n0,1,1\n", PLAIN),
        ("a.dat", "# a table\n2 3\n1 0 1\n0 1 1\n", PLAIN),
        ("a", "3 2\n1 0 1\n0 1 1\n", PLAIN),
        ("a.dat", "101\n011\n", PLAIN),
        ("a.csv", "TRUE;FALSE;TRUE\nFALSE;TRUE;TRUE\n", PLAIN),
        ("a", f"{1:.18e} 0.0 1.0\n0 1 1\n", PLAIN),
        ("a.csv", ",x,y,z\nA,1,0,1\nc,0,1,1\n", LABELLED),
        ("a.tsv", "depot\tx\ty\tz\nA\t1\t0\t1\nc\t0\t1\t1\n", LABELLED),
        ("a", '"x" "y" "z"\n"A" 1 0 1\n"c" 0 1 1\n', LABELLED),
        ("a", "set;x;y;z\n---;--;--;--\nA;1;0;1\nc;0;1;1\n", LABELLED),
        ("a.csv", "A title\n# May\n,x,y,z\nA,1E+00,0,1\nc,0,1,1\n", LABELLED),
        ("a.csv", "x,y,z\n1,0,1\n0,1,1\n", {1: ["x", "z"], 2: ["y", "z"]}),
        ("a", "A 1 0 1\nc 0 1 1\n", {"A": [1, 3], "c": [2, 3]}),
        ("a.csv", ",0,1\n0,1,0\n1,1,1\n", {0: [0], 1: [0, 1]}),
        ("a.csv", "0,1,2\n1,0,1\n0,1,1\n", {1: [0, 2], 2: [1, 2]}),
        ("a.csv", "x,y\n1,0\n0,0\n0,1\n", {1: ["x"], 2: [], 3: ["y"]}),
    ],
)
def test_tables_need_their_axis(tmp_path, name, content, expected):
    path = save(tmp_path, name, content)
    assert offers(path)["--format table --sets rows"][0] == len(expected)
    assert contents(read_instance(path, sets="rows")) == expected


def test_the_columns_as_sets(tmp_path):
    found = read(tmp_path, "a.csv", ",x,y,z\nA,1,0,0\nB,1,1,0\n", sets="columns")
    assert contents(found) == {"x": ["A", "B"], "y": ["B"], "z": []}


def test_an_axis_without_a_cover_is_not_offered(tmp_path):
    assert list(offers(save(tmp_path, "a", "1 0 0\n1 1 0\n"))) == ["--format table --sets columns"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1 0 1\n0 1 2\n", "line 2: expected 0 or 1, found '2'"),
        ("1 0 1\n0 1 1\n0 1\n", "line 3: expected 3 cells"),
        ("3 3\n1 0 1\n0 1 1\n", "line 1: expected the size 3 by 3, found 2 rows"),
        (",x,x\nA,1,1\n", "line 1: expected 2 different labels"),
        (",x,y\nA,1,1\nA,0,1\n", "line 3: .*'A' again"),
        (",x,y\nA,1,0\n", "element 'y' lies in no set"),
    ],
)
def test_bad_tables(tmp_path, content, cause):
    refusal(save(tmp_path, "a", content), sets="rows").match(cause)


def test_two_bare_columns_are_pairs_only_if_no_row_repeats(tmp_path):
    found = read(tmp_path, "a.csv", "0,0\n0,1\n1,1\n")
    assert contents(found) == {0: [0, 1], 1: [1]} and "0/1 table" in found.notices[0]
    assert "--format table --sets rows" in offers(save(tmp_path, "a.csv", "1,0\n0,1\n1,0\n"))
