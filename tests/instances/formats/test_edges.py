from random import Random

import networkx as nx
import pytest

from setcover_check import InputError
from setcover_check.instances import CsvLayout, from_graph, read_instance
from setcover_check.instances.formats import edges as reader
from setcover_check.instances.memory import MemorySink
from setcover_check.instances.text.decoding import Text
from tests.instances.samples import contents, offers, read, refusal, save

PATH = [(1, 2), (2, 3), (3, 10)]


@pytest.mark.parametrize("problem", ["dominating-set", "vertex-cover"])
@pytest.mark.parametrize(
    ("name", "content", "edges"),
    [
        ("a.txt", "# a graph\n0\t1\n1\t2\n2\t3\n", [(0, 1), (1, 2), (2, 3)]),
        ("a", "5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n2 5 1\n", [(1, 2), (2, 3), (3, 4), (4, 5), (2, 5)]),
        ("a", "% x, y\nc a comment\n1 2 0.5\n3 2 -1e3 # back\n2 3\n3 10\n", PATH),
        ("a", "1 2 {}\n2 3 {'weight': 3, 'colour': 'red'}\n3 10 {}\n", PATH),
        ("a.csv", "Source,Target,Weight\n1,2,1\n2,3,4\n3,10,1\n", PATH),
        ("a.csv", ",weight,target,source,type\n0,5,1,2,x\n1,6,2,3,y\n", PATH[:2]),
        ("a.graph", "3 2\n1 3 2\n1 2 1\n", [(1, 3), (1, 2)]),
        ("a", "p edge 3 2\ne 1 2\ne 2 3\n", PATH[:2]),
        ("a", "a b\nb c\nc d\n", ["ab", "bc", "cd"]),
        ("a.csv", 'from,to\n"New York",Bern\n', [("New York", "Bern")]),
    ],
)
def test_an_edge_list_is_its_graph(tmp_path, problem, name, content, edges):
    path, expected = (
        save(tmp_path, name, content),
        from_graph(nx.Graph(list(map(tuple, edges))), problem),
    )
    counts = len(expected.system.set_ids), len(expected.system.element_ids)
    assert offers(path)[f"--format edges --problem {problem}"] == counts
    found = read_instance(path, problem=problem)
    assert (contents(found), repr(found.system)) == (contents(expected), repr(expected.system))


def test_a_first_line_that_may_count_the_rest_must_be_settled(tmp_path):
    path = save(tmp_path, "a", "4 2\n1 2\n2 3\n")
    found = offers(path, problem="vertex-cover")
    assert found["--format edges --problem vertex-cover --header"] == (4, 2)
    assert found["--format edges --problem vertex-cover --no-header"] == (4, 3)
    assert contents(read_instance(path, problem="dominating-set", csv=CsvLayout(header=True)))[
        4
    ] == [4]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1 2\n2 3 4 5\n", "line 2: expected two vertices, and perhaps a weight"),
        ("1 2\n2 3 x\n", "line 2: expected two vertices"),
        ("5 4\n1 2 1\n2 3 1\n", "line 1: expected 5 vertices and 4 edges, .* found 2 edges"),
        ("p edge 2 1\ne 1 3\n", "the edge '1 3' in line 2"),
        ("left right\n1 2\n", "--header or --no-header"),
    ],
)
def test_bad_edge_lists(tmp_path, content, cause):
    refusal(save(tmp_path, "a", content), problem="vertex-cover").match(cause)


def test_a_comment_that_may_be_an_edge_gets_a_notice(tmp_path):
    (notice,) = read(tmp_path, "a", "cats dogs\n#cats dogs\n", problem="vertex-cover").notices
    assert "line 2 is skipped as a comment" in notice


STARTS = ["", "", "# a\n# graph", "# a graph\n9 12", "9 12", "from to", "weight from to"]
ODD_LINES = ["", "# 1", "7", "1 2 3", "1 2 3 4", "07 1", "a b", '"1\n2 3\n4 5\n6" 7', f"{2**64} 1"]


def outcome(content, piece, options):
    pieces = [content[at : at + piece] for at in range(0, len(content), piece)]
    sink = MemorySink()
    try:
        reader.read(Text("a", lambda: pieces, len(content), content), options, sink)
    except InputError as error:
        return str(error)
    return contents(sink.instance()), sink.notices


def test_blocks_of_bare_numbers_read_as_their_rows_do(monkeypatch):
    random, kinds = Random(0), []
    for _ in range(200):
        lines = [f"{random.randint(1, 9)} {random.randint(1, 9)}" for _ in range(12)]
        if random.random() < 0.6:
            lines.insert(random.choice([0, 1, 6, 12]), random.choice(ODD_LINES))
        content = "\n".join([random.choice(STARTS), *lines]).lstrip() + random.choice(["", "\n"])
        content, piece = content.replace(" ", random.choice(" \t,")), random.randint(1, 20)
        options = {"problem": random.choice(["dominating-set", "vertex-cover"])}
        options |= random.choice([{}, {"header": True}, {"header": False}])
        found = outcome(content, piece, options)
        with monkeypatch.context() as patch:
            patch.setattr(reader, "_PLAIN_LINES", {})
            assert found == outcome(content, piece, options), content
        kinds.append(type(found))
    assert min(kinds.count(str), kinds.count(tuple)) > 30
