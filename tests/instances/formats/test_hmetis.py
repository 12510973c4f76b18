import pytest

from tests.instances.samples import contents, offers, read, refusal, save

HITTING = {1: [1], 2: [1, 2], 3: [2], 4: [2, 3], 5: [3]}
WEIGHTED = "9 1 2\n8 2 3 4\n7 4 5\n"


@pytest.mark.parametrize(
    ("content", "notices"),
    [
        ("% a comment\n3 5\n1 2\n2 3 4\n4 5\n", 0),
        ("3 5 0\n1 2\n2 3 4\n4 5\n", 0),
        ("3 5 1\n" + WEIGHTED, 1),
        ("3 5 10\n1 2\n2 3 4\n4 5\n" + "2\n" * 5, 0),
        ("3 5 11\n" + WEIGHTED + "1\n2\n3\n4\n50\n", 2),
    ],
)
def test_it_is_read_by_its_name_and_else_offered(tmp_path, content, notices):
    found = read(tmp_path, "a.hgr", content)
    assert (contents(found), found.format, len(found.notices)) == (HITTING, "hmetis", notices)
    assert offers(save(tmp_path, "a.dat", content))["--format hmetis"] == (5, 3)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.hgr", "3 5\n1 2\n2 3 4\n", "line 3: expected hyperedge 3 of the header's 3"),
        ("a.hgr", "1 5\n0 2\n", "counts from 1"),
        ("a.hgr", "2 5 1\n9 1 2\n8\n", "element 2 lies in no set"),
        ("a.hgr", "1 2 10\n1 2\n1\n", "only the weight of vertex 2"),
        ("a.dat", "2 4 10\n1 2\n3 4\n1\n1\n1\n", "hmetis is nearest"),
        ("a.dat", "4 5 1\n" + WEIGHTED, "hmetis is nearest"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


def test_a_long_file_needs_the_name_too_since_its_lines_may_be_sets(tmp_path):
    content = "200 201\n" + "".join(f"{v} {v + 1}\n" if v % 2 else f"{v}\n" for v in range(1, 201))
    assert offers(save(tmp_path, "a.txt", content))["--format hmetis"] == (201, 200)


def test_a_repeated_vertex_counts_once(tmp_path):
    assert contents(read(tmp_path, "a.hgr", "2 3\n1 1 2\n3\n")) == {1: [1], 2: [1], 3: [2]}
