import pytest

from setcover_check import InputError
from setcover_check.instances import from_mapping, read_solution
from tests.instances.samples import SETS, save

WORDS = {"cat": [1], "c 1": [2], "Zürich depot": [3]}  # ids 3, 2 and 1


@pytest.mark.parametrize(
    ("sets", "content", "expected"),
    [
        (SETS, "c first\n2\n\n4 \ncomment\n01", {1, 4}),
        (SETS, "2\r\n1\r\n4\r\n".encode("utf-16"), {1, 4}),
        (SETS, "0", set()),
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
        (SETS, "2\n1\n9\n", "line 3: expected a set of the instance, found '9'"),
        (SETS, "2\n1\n1\n", "line 3: expected each set once"),
        (SETS, "1 4\n", "line 1: expected the size"),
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
