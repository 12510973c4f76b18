import pytest

from setcover_check.instances import read_instance
from tests.instances.samples import COSTS, FILES, ORLIB, ROWS, SETS, contents, refusal, save

BY_SETS = "3 8\n" + COSTS + "1 1\n1 1\n2 1 2\n2 1 2\n2 2 3\n2 2 3\n1 3\n1 3\n"
DAMAGED_ORLIB = [
    (ORLIB[:-4], "line 8: expected 4 ids for element 3, found the end of the file"),
    ("3 8\n1 1 1", "line 2: expected the cost of set 4"),
    (ORLIB + "70 80\n" * 100, "line 9: expected the end of the file after element 3"),
    (COSTS + ROWS, "is the header 'elements sets' missing"),
    (BY_SETS, "seems to go set by set"),
    (ORLIB.replace("1 2 3 4", "0 1 2 3"), "line 4: expected a set id from 1 to 8, found '0'; this"),
    (ORLIB.replace("3 8", "4 8"), "line 8: expected the number of ids for element 4"),
    (ORLIB.replace("4\n3 4 5 6", "0"), "line 5: .* element 2 lies in no set"),
]


@pytest.mark.parametrize(("content", "cause"), DAMAGED_ORLIB)
@pytest.mark.parametrize(("name", "format"), [("a.txt", None), ("a.dat", None), ("a", "orlib")])
def test_a_damaged_or_library_file_is_never_another_instance(
    tmp_path, name, format, content, cause
):
    refusal(save(tmp_path, name, content), format).match(cause)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.txt", "2 3 1.5\n.25 2e1 2 3\n3 1 1", {1: [2], 2: [], 3: [1]}),
        ("a.dat", FILES["orlib"][1], SETS),
    ],
)
def test_valid_files(tmp_path, name, content, expected):
    assert contents(read_instance(save(tmp_path, name, content))) == expected


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.dat", "5 3 8 2 9 4 7 6\n" + ROWS, "is the header 'elements sets' missing"),
        ("a.dat", "5 3 8 2 9 4 7 6\n" + ROWS.replace("4\n", "4 ", 1), "header .* missing"),
        ("a.dat", "4 8 5 3 8 2 9 4 7 6\n" + ROWS + "3\n1 2", "expected 3 ids for element 4"),
        ("a.dat", "\n".join(ORLIB.split()[:-1]), "expected 4 ids for element 3"),
        pytest.param("a.dat", "5 6 9\n" * 200 + ROWS * 7, "--format fimi", id="many costs"),
        pytest.param("a.dat", "9 80 " + "1 3 7 8 9 2 2 4 6\n" * 12, "--format fimi", id="wrapped"),
        ("a", "20000000 20000000\n1 1\n", "found the end of the file"),
        ("a", f"1 4\n1 1 1 1\n{10**30} 1\n", "line 3: expected a number of ids"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ("2 3\n1 2 1\n1 1\n2 2 3\n", "costs differ"),
    ],
)
def test_what_might_surprise_gets_a_notice(tmp_path, content, notice):
    (found,) = read_instance(save(tmp_path, "a", content)).notices
    assert notice in found


def test_equal_costs_get_no_notice(tmp_path):
    assert read_instance(save(tmp_path, "a", "2 3\n2 2.0 2\n1 1\n2 2 3\n")).notices == ()


def test_one_set_and_no_element(tmp_path):
    assert contents(read_instance(save(tmp_path, "a.txt", "0 1\n1\n"))) == {1: []}


@pytest.mark.parametrize("name", ["a.txt", "a.dat"])
@pytest.mark.parametrize("format", ["orlib", "rail"])
def test_a_number_on_each_line(tmp_path, name, format):
    content = FILES[format][1].replace(" ", "\n")
    assert contents(read_instance(save(tmp_path, name, content))) == SETS
