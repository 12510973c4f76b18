import pytest

from setcover_check.instances import read_instance
from setcover_check.instances.text import archives
from tests.instances.samples import contents, read, refusal, save


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.dat", "0 7 7\n\n900 0\n", {1: [0, 7], 2: [0, 900]}),
        ("a.dat", "10 20\n20 30\n", {1: [10, 20], 2: [20, 30]}),
        ("a.dat", "1 0\n2 0\n", {1: [0, 1], 2: [0, 2]}),
        ("a.dat", "# baskets\n1\t2\t3\n2\t3\t4\n", {1: [1, 2, 3], 2: [2, 3, 4]}),
        ("a.dat", "7 8\n11\n", {1: [7, 8], 2: [11]}),
        ("a.dat", "007 7 10\n", {1: ["007", "10", "7"]}),
        ("a.dat", "1 2\n3 4\n5 6\n7 8\n", {1: [1, 2], 2: [3, 4], 3: [5, 6], 4: [7, 8]}),
    ],
)
def test_valid_files(tmp_path, name, content, expected):
    assert contents(read_instance(save(tmp_path, name, content))) == expected


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.dat", "1 7 5\n2 7 0\n2 7 3\n2 5 7\n", "may be orlib.*--format fimi"),
        ("a.dat", "10 20 30\n20 x\n", "line 2: expected an item.*'x'"),
        ("a.dat", "10 20 30\u202840 50\n", r"line 1: expected a space .*u2028"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


def test_a_late_padded_item_turns_all_labels_into_text(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "_CHUNK", 4)
    found = read(tmp_path, "a.dat", "10 20 30\n20 40\n07 10\n")
    assert contents(found) == {1: ["10", "20", "30"], 2: ["20", "40"], 3: ["07", "10"]}


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ("1 2\n2 3\n3 1\n", "if the lines are edges"),
        ("".join(f"0\t{v}\n" for v in range(1, 99)), "if the lines are edges"),
        ("18 8 10\n16 29 21\n20 17 12\n30 20 11\n", "if the lines are edges"),
        ("6 7 8\n3 7 8\n2 7 8\n2 6 8\n", "if the lines are edges"),
        ("3\n1 2\n2 3 4\n4 5\n", "if it is a header"),
        ("3 4 5\n1 1\n1 3\n2 2\n3 3\n3 4\n", "if it is a header"),
    ],
)
def test_the_ending_decides_between_layouts_but_with_a_notice(tmp_path, content, notice):
    found = read(tmp_path, "a.dat", content)
    assert found.format == "fimi" and len(found.system.set_ids) == content.count("\n")
    assert notice in found.notices[0]


@pytest.mark.parametrize(
    "content",
    [
        "1 2 1\n2 3 1\n",
        pytest.param("".join(f"{v} {v + 1} 1\n" for v in range(2, 60)), id="weights"),
    ],
)
def test_signs_of_an_edge_list_outweigh_the_ending(tmp_path, content):
    refusal(save(tmp_path, "a.dat", content)).match("--format edges.*--format fimi")
