import random

import pytest

from setcover_check.instances import read_instance
from tests.instances.layouts import lines
from tests.instances.samples import contents, offers, read, refusal, save


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a", "4 2\n3 1 2\n4 2 1\n", {1: [1, 2], 2: [1, 2], 3: [1], 4: [2]}),
    ],
)
def test_valid_files(tmp_path, name, content, expected):
    assert contents(read_instance(save(tmp_path, name, content))) == expected


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a", "9 3\n1 2 3\n4 5 6\n", "line 3: expected three set ids for element 3 of 3"),
        ("a.dat", "2 3 4\n1 3 5\n1 2 6\n5 6 7\n4 6 8\n4 5 9\n1 8 9\n2 7 9\n", "--format fimi"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


def test_a_whole_triple_system_is_read_in_any_order(tmp_path):
    fano = "7 7\n1 2 4\n2 3 5\n3 4 6\n4 5 7\n5 6 1\n6 7 2\n7 1 3\n"
    assert read(tmp_path, "a", fano).format == "steiner"


@pytest.mark.parametrize(
    "weight", [lambda v: 1, lambda v: 100, lambda v: v % 2 * 90 + 1 if v < 7 else 7 * v % 97 + 1]
)
@pytest.mark.parametrize("last", [6, 99])
def test_weighted_edges_are_no_triples(tmp_path, weight, last):
    edges = [f"{v} {v + 1} {weight(v)}\n" for v in range(2, last)] + [f"{last} 100 1\n"]
    path = save(tmp_path, "a", f"100 {len(edges)}\n" + "".join(edges))
    assert offers(path)["--format edges --problem vertex-cover"] == (100, len(edges))


@pytest.mark.parametrize("content", ["9 1\n4 6 2\n", "4 2\n1 4 2\n2 4 1\n", "6 2\n1 2 5\n2 3 6\n"])
def test_a_few_triples_that_may_be_edges_are_read_with_a_notice(tmp_path, content):
    found = read(tmp_path, "a", content)
    assert found.format == "steiner" and "--format edges" in found.notices[0]
    refusal(save(tmp_path, "a.edges", content)).match("--format edges")


def test_many_triples_that_may_be_edges_get_a_notice_whose_advice_works(tmp_path):
    rng = random.Random(0)
    path = save(tmp_path, "a", lines([[30, 60], *(rng.sample(range(1, 31), 3) for _ in range(60))]))
    assert "use --problem" in read_instance(path).notices[0]
    assert len(read_instance(path, problem="dominating-set").system.element_ids) == 30


def test_shuffled_triples_seldom_pass_for_edges(tmp_path):
    for seed in range(20):
        rng = random.Random(seed)
        rows = [[12, 24], *(rng.sample(range(1, 13), 3) for _ in range(24))]
        assert read(tmp_path, "a", lines(rows)).format == "steiner"
