"""What is written reads back with no option, and damaged bytes cause no crash."""

import csv
import gzip
import json
import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from setcover_check import InputError
from setcover_check.instances import (
    FORMATS,
    from_mapping,
    open_instance,
    read_instance,
    read_solution,
    solution_text,
    write_instance,
)
from setcover_check.instances.writing import renumbered
from setcover_lca import SetCoverError
from tests.commands import run
from tests.instances.layouts import family, numbered
from tests.instances.samples import DEPOTS, FILES, SETS, contents, save

AWKWARD = [
    "=1+1",
    "'=1",
    "-5",
    "@x",
    "c",
    "c 1",
    "cat",
    "# x",
    '"',
    '" ,',
    "a;b",
    "a\nb",
    "7",
    "07",
    "set",
    "element",
    ":--",
]
texts = st.one_of(st.sampled_from(AWKWARD), st.text(max_size=5), st.text("\"' ,\t\na", max_size=5))
ids = st.integers(0, 9) | st.integers(2**63 - 2, 2**63 + 2) | st.just(2**64 - 1)


def families(labels, least=0):
    return st.dictionaries(labels, st.lists(labels, min_size=least, max_size=4), max_size=5)


def by_elements(least, most):
    """Sets and elements from 1, each element in `least` to `most` of six sets."""
    rows = st.lists(st.sets(st.integers(1, 6), min_size=least, max_size=most), max_size=6)
    return rows.map(
        lambda rows: {S: [e for e, row in enumerate(rows, 1) if S in row] for S in range(1, 7)}
    )


csv_texts = texts.filter(lambda t: t and t == t.strip() and not {"\r", "\0"} & set(t))
HELD = {
    "orlib": by_elements(1, 6),
    "rail": by_elements(1, 6),
    "pace": by_elements(1, 6),
    "steiner": by_elements(3, 3),
    "fimi": st.lists(st.lists(ids, min_size=1), min_size=1).map(lambda s: dict(enumerate(s, 1))),
    "json": families(texts) | families(ids),
    "sqlite": families(texts) | families(ids),
    "csv": families(csv_texts, 1) | families(ids, 1),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("round-trips")


@pytest.mark.parametrize("format", HELD)
@settings(max_examples=30)
@given(data=st.data())
def test_every_format_round_trips(folder, format, data):
    instance = from_mapping(data.draw(HELD[format]))
    names = ["a"] if format == "sqlite" else ["a", "a.tsv", "a.gz", "a.dat.bz2", "a.hgr", "a.json"]
    path = folder / data.draw(st.sampled_from(names))
    write_instance(instance, path, format, force=True)
    again = read_instance(path)
    assert again.format == format
    assert (contents(again), repr(again.system)) == (contents(instance), repr(instance.system))


@given(families(texts) | families(ids))
def test_solutions_round_trip(folder, sets):
    instance = from_mapping(sets)
    chosen = set(list(instance.system.set_ids)[::2])
    written = solution_text(instance, chosen)
    assert written.replace("\n", "").isprintable()
    assert read_solution(save(folder, "a.sol", written), instance) == chosen


def damage(clean):
    pieces = st.binary(max_size=3) | st.text('0123456789 \n\r",;[]{}-.cp', max_size=4).map(
        str.encode
    )
    edit = st.tuples(st.integers(0, len(clean)), st.sampled_from([0, 1, 1, 3, 999]), pieces)

    def apply(edits):
        data = clean
        for at, removed, inserted in edits:
            data = data[:at] + inserted + data[at + removed :]
        return data

    return st.lists(edit, min_size=1, max_size=3).map(apply)


@pytest.mark.parametrize("format", FILES)
@settings(max_examples=40)
@given(data=st.data())
def test_damaged_text_gives_an_instance_or_an_input_error(folder, format, data):
    name, content = FILES[format]
    forms = [content.encode(), content.encode("utf-16"), gzip.compress(content.encode(), mtime=0)]
    path = save(folder, name, data.draw(st.sampled_from(forms).flatmap(damage)))
    for chosen in (None, format):
        try:
            assert read_instance(path, chosen).format
        except InputError as error:
            assert str(error).startswith(str(path))


@given(st.sampled_from([b"c x\n2\n1\n4\n", b'{"s": 1, "cover": [1, 4]}']).flatmap(damage))
def test_a_damaged_solution_gives_sets_or_an_input_error(folder, content):
    with suppress(InputError):
        assert read_solution(save(folder, "a.sol", content), from_mapping(SETS)) <= set(SETS)


@settings(max_examples=100)
@given(data=st.data())
def test_a_damaged_database_gives_an_instance_or_a_documented_error(folder, data):
    if not (folder / "clean.db").exists():
        write_instance(from_mapping(DEPOTS), folder / "clean.db")
    content = bytearray((folder / "clean.db").read_bytes())
    used = [at for at, byte in enumerate(content) if byte]
    content[data.draw(st.sampled_from(used))] = data.draw(st.integers(0, 255))
    path = save(folder, "damaged.db", bytes(content))
    with suppress(InputError):
        assert len(contents(read_instance(path))) == 2
    with suppress(SetCoverError), open_instance(path) as instance:
        for element in instance.system.elements(instance.set_labels.id("Basel")):
            assert isinstance(instance.element_labels.label(element), str | int)


def test_csv_cells_are_no_formulas(tmp_path):
    instance = from_mapping({"=1+1": ["@a", "+b", "-c", "'=d", "'e"]})
    write_instance(instance, tmp_path / "a.csv")
    rows = list(csv.reader((tmp_path / "a.csv").read_text().splitlines()))
    assert {cell[0] for row in rows[1:] for cell in row} == {"'"}
    assert contents(read_instance(tmp_path / "a.csv")) == contents(instance)


def test_a_graph_is_written_as_a_graph(tmp_path):
    graph = "p ds 3 1\n1 2\n"
    write_instance(read_instance(save(tmp_path, "a", graph)), tmp_path / "b.gr")
    assert (tmp_path / "b.gr").read_text() == graph


@pytest.mark.parametrize(
    ("sets", "format", "cause"),
    [
        (DEPOTS, "pace", "set labels.*--renumber"),
        ({1: [0, 1]}, "orlib", "element labels"),
        ({1: [1], 2: []}, "fimi", "the empty set 2"),
        ({1: [1], 2: []}, "csv", "the empty set 2"),
        ({" a": [1]}, "csv", "the label ' a'"),
        ({1: [1]}, "steiner", "element 1, which is in 1 sets"),
        ({}, "fimi", "without sets"),
    ],
)
def test_a_format_that_would_lose_something_is_refused(tmp_path, sets, format, cause):
    with pytest.raises(InputError, match=cause):
        write_instance(from_mapping(sets), tmp_path / "a", format)
    assert not list(tmp_path.iterdir())


def test_renumbering_keeps_the_order():
    assert contents(renumbered(from_mapping({9: [0, 70], 5: [8]}))) == {1: [2], 2: [1, 3]}


def test_small_dat_files_read_back_and_stay_plain_numbers(tmp_path):
    marked = 0
    for seed in range(100):
        sets, _ = family(random.Random(seed))
        write_instance(from_mapping(numbered(sets)), path := tmp_path / "a.dat", force=True)
        assert contents(read_instance(path)) == numbered(sets)
        assert [list(map(int, line.split())) for line in path.read_text().splitlines()] == sets
        marked += "\t" in path.read_text()
    assert 0 < marked < 50


@pytest.mark.parametrize("format", FILES)
def test_standard_output_reads_back(format):
    written = run("convert", "-", "-", "--to", format, stdin=json.dumps(SETS)).stdout
    assert f"read as {format}" in run("cover", "-", stdin=written).stderr


def test_labels_that_look_like_a_header_or_a_ruler_read_back(tmp_path):
    sets = {":--": [":--"], "set": ["element"]}
    write_instance(from_mapping(sets), tmp_path / "a.csv")
    assert contents(read_instance(tmp_path / "a.csv")) == sets


def test_a_format_that_is_only_read_is_refused(tmp_path):
    with pytest.raises(InputError, match="edges is only read"):
        write_instance(from_mapping(SETS), tmp_path / "a", "edges")


@pytest.mark.parametrize("format", ["fimi", "orlib"])
@pytest.mark.parametrize("sets", [{1: [1, 3], 2: [1, 2, 3]}, {1: [1, 2]}])
def test_what_is_written_reads_back_under_the_ending_of_hmetis(tmp_path, format, sets):
    write_instance(from_mapping(sets), tmp_path / "a.hgr", format)
    assert contents(read_instance(tmp_path / "a.hgr")) == sets


def test_a_failure_leaves_no_new_folder(tmp_path):
    (tmp_path / "old").mkdir()
    for name in ("a.hgr", "a.db"):
        out = tmp_path / "old/new/deep" / name
        assert run("convert", "-", out, stdin='{"a": [1]}' if "h" in name else "{").status == 2
        assert list(tmp_path.rglob("*")) == [tmp_path / "old"]


@pytest.mark.parametrize("format", FORMATS)
def test_every_listed_format_is_written_and_read(tmp_path, format):
    write_instance(from_mapping(SETS), tmp_path / "a", format)
    assert contents(read_instance(tmp_path / "a", format)) == SETS
