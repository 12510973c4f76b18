import tracemalloc

import pytest

from setcover_check.instances import limits, read_instance
from tests.instances.samples import FILES, read, refusal, save


@pytest.mark.parametrize("format", FILES)
def test_every_format_keeps_to_the_limit_on_sets(tmp_path, monkeypatch, format):
    path = save(tmp_path, *FILES[format])
    monkeypatch.setattr(limits, "MAX_COUNT", 4)
    assert len(read_instance(path, format).system.set_ids) == 4
    monkeypatch.setattr(limits, "MAX_COUNT", 3)
    refusal(path, format).match("at most 3 sets")


@pytest.mark.parametrize(
    ("name", "content"), [("a.dat", "7 8 9"), ("a", "[[7, 8, 9]]"), ("a", "1,7\n1,8\n1,9")]
)
def test_formats_without_a_header_keep_to_the_limit_on_elements(
    tmp_path, monkeypatch, name, content
):
    monkeypatch.setattr(limits, "MAX_COUNT", 2)
    refusal(save(tmp_path, name, content)).match("at most 2 elements")


BANNER = "%%MatrixMarket matrix"


@pytest.mark.parametrize(
    ("name", "content", "options"),
    [
        ("a", "p hs 20000000 1\n1\n", {}),
        ("a", "p ds 20000000 0\n", {}),
        ("a", "20000000 1\n1 2 3\n", {}),
        ("a", "20000000 1\n1 1 1\n", {"format": "rail"}),
        ("a", "1 20000000\n1 1 1\n", {"format": "orlib"}),
        ("a.hgr", "1 20000000\n1\n", {}),
        ("a.hgr", "1 20000000 10\n1\n", {}),
        ("a", "20000000 1\n1 0\n", {}),
        ("a", "20000000 1\n1 0\n", {"format": "size-first"}),
        ("a", "20000000 1\n1 2 7\n", {"problem": "dominating-set"}),
        ("a", "20000000 1\n2\n1\n", {"problem": "dominating-set"}),
        (
            "a",
            f"{BANNER} coordinate pattern general\n20000000 20000000 0\n",
            {"problem": "vertex-cover"},
        ),
        ("a", "20000000 20000000\n1 0\n", {"sets": "rows"}),
        ("a", f"{BANNER} coordinate pattern general\n20000000 1 1\n1 1\n", {"sets": "rows"}),
        ("a", f"{BANNER} coordinate pattern general\n1 1 {10**12}\n1 1\n", {"sets": "rows"}),
        ("a", f"{BANNER} array real general\n20000000 20000000\n1\n", {"sets": "rows"}),
    ],
)
def test_a_header_that_declares_far_more_than_the_file_holds(tmp_path, name, content, options):
    tracemalloc.start()
    try:
        refusal(save(tmp_path, name, content), **options)
        assert tracemalloc.get_traced_memory()[1] < 2**27
    finally:
        tracemalloc.stop()


def test_many_unused_vertices_are_read(tmp_path):
    assert len(read(tmp_path, "a", "p hs 100000 1\n1\n").system.set_ids) == 100_000


def test_a_row_keeps_to_the_limit_on_its_length(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_CSV_LINE", 99)
    refusal(save(tmp_path, "a.csv", "set,element\n" + "," * 100)).match("line 2: .*the limit")
