"""A streamed database equals the one that is written from memory."""

import json
import random
import signal
import sqlite3
import tracemalloc
from contextlib import closing, nullcontext

import pytest

from setcover_check.cli.commands import convert
from setcover_check.instances import CsvLayout, limits, streaming, write_instance
from setcover_check.instances.memory import MemorySink
from setcover_check.instances.reading import Request
from setcover_check.instances.text import archives, cells, decoding
from setcover_check.instances.writing import renumbered
from tests.commands import run
from tests.instances.layouts import LAYOUTS
from tests.instances.samples import FILES, save

AWKWARD = [
    "{}",
    '{"b": [], "é": ["\\u0000", "", "\\ud83d\\ude00", "\\uffff"], "B": ["NA", 7, "07", 10]}',
    json.dumps({2**64 - 1: [2**63, 5], 2**63 - 1: [2**64 - 1], 3: [5, 2**63, 2**64 - 1], 0: []}),
    '{"U": [1, 2, 3], "1e3": [1, 1], "1000": [2]}',
    "[[1, 2, 3], [1], [2]]",
    json.dumps({2**63: [1], 5: [1, 2], 6: [2]}),
    json.dumps({2**63: [1, 2], 2**63 + 1: [1], 2**64 - 1: [2]}),
    "set,element\n'=a,1\n'=a,1\nb,'-2\n",
    "set,element\n" + "".join(f"{S},{S % 7}\n" for S in range(30)) + f"x,{2**63}\n",
    "set,element\n" + "".join(f"{S},{S % 7}\n" for S in range(30)) + f"{2**63},{2**64}\n",
]
IDS = [str(n) for n in (0, 1, 2, 9, 10, 2**63 - 1, 2**63, 10**19, 2**64 - 1)]
TEXTS = ["07", "-1", "1.0", "a", "B", "a ", "a\0b", "a\0c", "é", "😀", "\uffff", "", str(2**64)]


def dump(path):
    with closing(sqlite3.connect(path)) as connection:
        tables = ("facts", "sets", "elements", "incidences")  # iterdump would cut a label at a NUL
        queries = ["PRAGMA user_version", "SELECT sql FROM sqlite_master ORDER BY name"]
        queries += [f"SELECT * FROM {table} ORDER BY 1, 2" for table in tables]
        return [connection.execute(query).fetchall() for query in queries]


def assert_streams_as_it_loads(folder, request, *, renumber):
    whole = request.load()
    write_instance(renumbered(whole) if renumber else whole, folder / "whole.db", force=True)
    (streamed := folder / "streamed.db").unlink(missing_ok=True)
    done = streaming.stream_to_database(request, streamed, lambda *_: None, renumber=renumber)
    assert dump(streamed) == dump(folder / "whole.db")
    counts = len(whole.system.set_ids), len(whole.system.element_ids)
    assert done == (whole.format, whole.notices, *counts)


@pytest.mark.parametrize("renumber", [False, True])
@pytest.mark.parametrize("content", AWKWARD)
def test_awkward_labels_get_the_same_ids(tmp_path, monkeypatch, content, renumber):
    monkeypatch.setattr(streaming, "_BATCH", 4)
    assert_streams_as_it_loads(tmp_path, Request(save(tmp_path, "a", content)), renumber=renumber)


def mixed_labels(rng):
    """Ids with a little text or none, in any order, so that batches differ in their kind."""
    labels = rng.sample(IDS, rng.randint(2, 7)) + rng.sample(TEXTS, rng.choice((0, 1, 5)))
    return rng.sample(labels, len(labels))


@pytest.mark.parametrize("first", [0, 20])
def test_no_cut_into_batches_and_statements_changes_the_result(tmp_path, monkeypatch, first):
    for seed in range(first, first + 20):
        rng = random.Random(seed)
        monkeypatch.setattr(streaming, "_BATCH", rng.randint(1, 5))
        monkeypatch.setattr(streaming, "_ROWS_A_STATEMENT", rng.randint(1, 3))
        elements = mixed_labels(rng)
        sets = {S: rng.choices(elements, k=rng.randint(0, 4)) for S in mixed_labels(rng)}
        request = Request(save(tmp_path, "a", json.dumps(sets)))
        assert_streams_as_it_loads(tmp_path, request, renumber=seed % 4 == 0)


def test_the_counts_in_an_offer_are_those_of_loading():
    for seed in range(20):
        rng = random.Random(seed)
        with closing(sqlite3.connect(":memory:")) as connection:
            streamed, loaded = streaming._Stage(connection, "found"), MemorySink()
            for _ in range(3):
                sets, elements, empty = (rng.choices(mixed_labels(rng), k=3) for _ in range(3))
                for sink in (streamed, loaded):
                    sink.add(sets, elements)
                    sink.declare(empty)
                assert streamed.counts() == loaded.counts()


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
def test_every_layout_gives_the_same_database(tmp_path, layout):
    for seed in range(4):
        content, _, options, _ = layout(random.Random(seed))
        header = CsvLayout(header=options.pop("header", None))
        request = Request(save(tmp_path, "a", content), csv=header, **options)
        assert_streams_as_it_loads(tmp_path, request, renumber=seed == 0)


def test_the_generator_and_a_database_give_the_same_database(tmp_path, monkeypatch):
    monkeypatch.setattr(streaming, "_BATCH", 20)
    assert_streams_as_it_loads(tmp_path, Request("random:elements=50,s=4,t=3"), renumber=False)
    source = (tmp_path / "whole.db").rename(tmp_path / "source.db")
    assert_streams_as_it_loads(tmp_path, Request(source), renumber=True)


@pytest.mark.parametrize("row", ["{0} {1}\n", "set {0},element {1}\n"])
def test_memory_does_not_grow_with_the_file(tmp_path, monkeypatch, row):
    for module, name in ((archives, "_CHUNK"), (decoding, "_KEPT"), (cells, "_BATCH_CELLS")):
        monkeypatch.setattr(module, name, 2**10)
    monkeypatch.setattr(cells, "_HEAD_CHARACTERS", 2**10)
    peaks = []
    for count in (3000, 9000):
        content = "".join(row.format(S // 2, S) for S in range(count))
        request = Request(save(tmp_path, "a", content), "csv" if "," in row else "fimi")
        tracemalloc.start()
        streaming.stream_to_database(request, tmp_path / f"{count}.db", lambda *_: None)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 6000 * 100  # loading takes over 250 bytes a row


@pytest.mark.parametrize("flags", [[], ["--renumber"]])
def test_the_command_writes_and_says_what_loading_would(tmp_path, flags):
    source = save(tmp_path, "a", '{"U": [5, "NA", 7], "b": [5]}')
    streamed = run("convert", source, tmp_path / "a.db", "--json", *flags)
    loaded = run("convert", source, tmp_path / "a.json", *flags)
    assert streamed.stderr == loaded.stderr and "holds every element" in loaded.stderr
    assert (streamed.json["sets"], streamed.json["elements"]) == (2, 3)
    write_instance(Request(tmp_path / "a.json").load(), tmp_path / "whole.db")
    assert dump(tmp_path / "a.db") == dump(tmp_path / "whole.db")


@pytest.mark.parametrize(
    ("pairs", "kind"), [("1,7\n2,7\n3,7", "sets"), ("1,7\n1,8\n1,9", "elements")]
)
def test_the_limits_hold_and_leave_nothing(tmp_path, monkeypatch, pairs, kind):
    monkeypatch.setattr(limits, "MAX_COUNT", 2)
    source = save(tmp_path, "a", f"set,element\n{pairs}")
    done = run("convert", source, tmp_path / "a.db")
    assert done.status == 2 and f"at most 2 {kind}" in done.stderr
    assert list(tmp_path.iterdir()) == [source]


def test_a_file_that_appears_meanwhile_is_kept(tmp_path, monkeypatch):
    source, out = save(tmp_path, *FILES["csv"]), tmp_path / "a.db"
    monkeypatch.setattr(streaming, "keep_limits", lambda *_: out.write_text("precious"))
    assert run("convert", source, out).status == 2
    assert out.read_text() == "precious" and set(tmp_path.iterdir()) == {source, out}


def test_a_fault_in_the_last_line_leaves_the_old_file(tmp_path):
    source, out = save(tmp_path, "a", "p hs 2 3\n1\n2\n3\n"), save(tmp_path, "a.db", "precious")
    done = run("convert", source, out, "--force")
    assert done.status == 2 and "line 4" in done.stderr
    assert out.read_text() == "precious" and sorted(tmp_path.iterdir()) == [source, out]


@pytest.mark.parametrize("step", ["reading", "sorting"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_at_any_step_leaves_nothing(tmp_path, monkeypatch, step, number):
    def update(what, done, total):
        if what == step:
            handler = signal.getsignal(number)
            if number == signal.SIGINT:  # which a run in the background ignores
                handler = signal.default_int_handler
            handler(number, None)

    monkeypatch.setattr(streaming, "_INSTRUCTIONS", 10)
    monkeypatch.setattr(convert, "progress_bar", lambda: nullcontext(update))
    source = save(tmp_path, *FILES["csv"])
    assert run("convert", source, tmp_path / "a.db").status == 130
    assert list(tmp_path.iterdir()) == [source]


def test_wide_ids_are_stored_exactly(tmp_path):
    rng = random.Random(0)
    edges = (2**63, 2**63 + 10**10 - 2**63 % 10**10, 10**19, 2**64 - 2**64 % 10**10, 2**64 - 2)
    ids = [edge + d for edge in edges for d in (-1, 0, 1)] + [
        rng.getrandbits(64) for _ in range(200)
    ]
    source = save(tmp_path, "a", json.dumps({S: [S, ids[at - 1]] for at, S in enumerate(ids)}))
    assert_streams_as_it_loads(tmp_path, Request(source), renumber=False)
