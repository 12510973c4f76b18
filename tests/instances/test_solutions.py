import pytest

from setcover_check import InputError
from setcover_check.instances import from_mapping, read_solution
from tests.commands import run
from tests.instances.samples import SETS, save

WORDS = {"cat": [1], "c 1": [2], "Zürich depot": [3]}  # ids 3, 2 and 1


@pytest.mark.parametrize(
    ("sets", "content", "expected"),
    [
        (SETS, "c first\n2\n\n4 \ncomment\n01", {1, 4}),
        (SETS, "2\r\n1\r\n4\r\n".encode("utf-16"), {1, 4}),
        (SETS, "0", set()),
        (SETS, "c PACE 2019\ns vc 4 2\n2\n3\n", {2, 3}),
        (SETS, "2\n2 3\n", {2, 3}),
        (SETS, "3\n1, 2\n4\n", {1, 2, 4}),
        (SETS, "c chosen\n2 3\n", {2, 3}),
        (SETS, "2 2 3\n", {2, 3}),
        (SETS, "[2,\n3]", {2, 3}),
        (SETS, "[]", set()),
        (WORDS, '["c 1", "cat"]', {2, 3}),
        (WORDS, "cat, Zürich depot\n", {1, 3}),
        ({"A": [1], "B": [2], "A B": [3]}, "1\nA B\n", {2}),
        ({"A": [1], "B": [2]}, "2\nA B\n", {1, 2}),
        (SETS, '{"size": 2.0, "cover": [1, 4]}', {1, 4}),
        (SETS, '{"trace": [{"taken": [2]}], "cover": [1, "4"]}', {1, 4}),
        (WORDS, "2\nc a comment\ncat\nc 1\n", {2, 3}),
        (WORDS, '1\n"c 1"\n', {2}),
        (WORDS, "1\nZürich depot\n".encode("cp1252"), {1}),
        (WORDS, "1\nZu\u0308rich depot\n", {1}),
    ],
)
def test_solutions(tmp_path, sets, content, expected):
    assert read_solution(save(tmp_path, "a", content), from_mapping(sets)) == expected


@pytest.mark.parametrize(
    ("sets", "content", "cause"),
    [
        (SETS, "c x\n3\n1\n4\n", "line 2: expected 3 sets, as this line says, found 2"),
        (SETS, "1\n1\n4\n", "line 1: expected 1 sets"),
        (SETS, "s vc 4 3\n1\n4\n", "line 1: expected 3 sets"),
        (SETS, "s vc 5 1\n1\n", "line 1: expected a solution for 4 vertices"),
        (SETS, "2\n1\n9\n", "line 3: expected a set of the instance, found '9'"),
        (SETS, "2\n1\n1\n", "line 3: expected each set once"),
        (SETS, "1 4\n", "line 1: expected the size"),
        (SETS, "2\n0\n2\n", "line 2: .*seems to count from 0, but the sets count from 1"),
        (SETS, "[0]", "seems to count from 0"),
        (SETS, "[0, 9]", "found '0'$"),
        ({0: [1], 1: [2]}, "2\n1 2\n", "seems to count from 1"),
        (SETS, "3\n1 2\n", "expected 3 sets"),
        (SETS, "[1] [2]", "the end of the file"),
        (SETS, "", "an empty file"),
        (SETS, '{"sets": 4}', 'the key "cover"'),
        (SETS, '{"cover": [1, 4],\n"size": 1}', 'line 2: expected a "size" of 2'),
        (SETS, '{"cover": [true]}', "found true"),
        pytest.param(SETS, '{"x": ' + "[" * 100_000, "nested less deeply", id="deep"),
        (WORDS, "1\ncow\n", "found 'cow'"),
    ],
)
def test_bad_solutions(tmp_path, sets, content, cause):
    with pytest.raises(InputError, match=cause):
        read_solution(save(tmp_path, "a", content), from_mapping(sets))


def test_a_solution_without_the_id_0_is_also_told_that_it_counts_from_0(tmp_path):
    path = save(tmp_path, "a", "p hs 4 3\n1 2\n2 3\n3 4\n")
    done = run("verify", path, "-", stdin="2\n1\n2\n")
    assert done.status == 1 and "seems to count from 0" in done.stderr
    assert "seems" not in run("verify", path, "-", stdin="1\n1\n").stderr
