import pytest

from setcover_check.instances import read_instance
from tests.instances.samples import contents, refusal, save


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.gr", "p ds 3 1\n1 2\n", {1: [1, 2], 2: [1, 2], 3: [3]}),
        ("a.gr", "p ds 3 4\n1 1\n1 2\n2 1\n2 3\n", {1: [1, 2], 2: [1, 2, 3], 3: [2, 3]}),
        ("a.hgr", "p hs 3 2\n2 1 2\nc between\n2 1\n", {1: [1, 2], 2: [1, 2], 3: []}),
        ("a.hgr", "p hs 0 0", {}),
    ],
)
def test_valid_files(tmp_path, name, content, expected):
    assert contents(read_instance(save(tmp_path, name, content))) == expected


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a", "p hs 2 1\n0 1\n", "line 2: .* counts from 1"),
        ("a", "p hs 2 1\n1 3\n", "line 2: expected a vertex id from 1 to 2, found '3'"),
        ("a", "p hs 2 1\n1_0\n", "line 2: .*'1_0'"),
        ("a", "p hs 2 1\n1\n2\n", "line 3: expected the end of the file after hyperedge 1"),
        ("a", "p hs 2 3\n1\n\n2\n", "blank line 3 is a hyperedge, element 2 lies in no set"),
        ("a", "p ds 3 2\n1 2\n", "line 2: expected two vertices for edge 2 of the header's 2"),
        ("a", "p ds 3 1\n1 2 3\n", "line 2: .*found '1 2 3'"),
        ("a", "p cnf 3 1\n1 2 0\n", "line 1: expected the header 'p hs"),
        ("a.gr", "1 2\n2 3\n", "line 1: expected the header 'p hs"),
        ("a", "p ds 999999999999 0\n", "line 1: expected at most 20,000,000 sets"),
        ("a", "p hs 1 20000001\n", "at most 20,000,000 elements"),
        ("a", "p ds 2 999999999999\n1 2\n", "edge 2 of the header's 999999999999"),
        pytest.param("a", f"p ds {'9' * 5000} 0", "line 1: expected the number of", id="digits"),
        ("a", "p hs 20000000 1\n1\n", "line 1: .*20,000,000 declared in a file of 18"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


def test_undecodable_comments_do_not_matter(tmp_path):
    path = save(tmp_path, "a", b"c \x81\xff \xc3\xa9\np ds 1 0\n")
    assert contents(read_instance(path)) == {1: [1]}
