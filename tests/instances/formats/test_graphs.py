"""Every layout of a graph gives the instance that NetworkX's or SciPy's reading of it defines."""

import io
import re
from random import Random

import networkx as nx
import pytest
import scipy.io

from setcover_check.instances import CsvLayout, read_instance
from tests.commands import run
from tests.instances.layouts import lines
from tests.instances.samples import contents, offers, read, refusal, save

PROBLEMS = ["dominating-set", "vertex-cover"]
BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
ISOLATED = BANNER + "5 5 2\n2 1\n5 2\n"
CYCLE = "4 4 0\n2 4\n1 3\n2 4\n1 3\n"


def defined(graph, problem):
    if problem == "dominating-set":
        return {v: {v, *graph[v]} for v in graph}
    return {v: {str(tuple(sorted((u, v)))) for u in graph[v]} for v in graph}


def as_sets(instance):
    return {S: set(elements) for S, elements in contents(instance).items()}


def matrixmarket(graph, rng):
    matrix = nx.to_scipy_sparse_array(graph, format="coo") * rng.choice([1, 2.5])
    field, symmetry = rng.choice([None, "pattern"]), rng.choice(["general", "symmetric"])
    if symmetry == "general" and rng.random() < 0.5:
        matrix = scipy.sparse.triu(matrix)
    dense = not field and rng.random() < 0.3
    scipy.io.mmwrite(
        out := io.BytesIO(), matrix.toarray() if dense else matrix, "", field, None, symmetry
    )
    again = nx.from_scipy_sparse_array(
        scipy.sparse.coo_array(scipy.io.mmread(io.BytesIO(out.getvalue())))
    )
    assert nx.utils.edges_equal(graph.edges, [(u + 1, v + 1) for u, v in again.edges])
    return out.getvalue().decode()


def metis(graph, rng):
    code = rng.choice(["", "0", "1", "10", "011", "100", "111", "010 2"])
    size, weight, edge = map(int, code.split(" ")[0].zfill(3))
    lead = [7] * (size + weight + (" " in code))
    rows = [lead + [x for u in graph[v] for x in [u, u + v][: 1 + edge]] for v in graph]
    rows.insert(rng.randint(0, len(rows)), ["% a comment"])
    return lines([[len(graph), len(graph.edges), code], *rows]).rstrip() + rng.choice(["", "\n\n"])


def dimacs(graph, rng):
    weights = [["n", v, 5] for v in graph] * rng.choice([0, 1])
    rows = [["e", *edge] for edge in graph.edges]
    header = [["c a, b"]] * 9 + [["p", rng.choice(["edge", "col"]), len(graph), len(rows)]]
    return lines(header + rng.choice([weights + rows, rows + weights]))


def pace(graph, rng):
    return lines(
        [["p", rng.choice(["td", "tw", "ds"]), len(graph), len(graph.edges)], *graph.edges]
    )


def adjacency(graph, rng):
    form, gap = (
        rng.choice(["{}: {}", "{}:{}", " {} : {};", "{}: [{}]"]),
        rng.choice([" ", ", ", "\t"]),
    )
    return "".join(form.format(v, gap.join(map(str, graph[v]))) + "\n" for v in graph)


def networkx_adjacency(graph, rng):
    listed = list(nx.generate_adjlist(graph))
    assert nx.utils.graphs_equal(nx.parse_adjlist(listed, nodetype=int), graph)
    return "\n".join(listed)


def titled_csv(graph, rng):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    title = rng.choice(
        ["Roads\n", "Roads,\n\nin May\n", "Roads, 2024\nSource,Target\n", "R\nfrom,to\n"]
    )
    return title + "\n".join(nx.generate_edgelist(graph, ",", data=False))


@pytest.mark.parametrize(
    "layout", [matrixmarket, metis, dimacs, pace, adjacency, networkx_adjacency, titled_csv]
)
def test_generated_graphs(tmp_path, layout, seeds=range(12)):
    for seed in seeds:
        rng = Random(seed)
        graph = nx.gnm_random_graph(rng.choice([3, 4, 6, 9, 60]), rng.choice([2, 4, 9, 70]), seed)
        graph = nx.convert_node_labels_to_integers(graph, 1)
        name = (
            "a.adjlist" if layout is networkx_adjacency else rng.choice(["a", "a.dat", "a.graph"])
        )
        path = save(tmp_path, name, content := layout(graph, rng))
        for problem in PROBLEMS:
            assert as_sets(read_instance(path, problem=problem)) == defined(graph, problem), content


def test_the_diagonal_is_a_loop_and_a_stored_zero_is_no_edge(tmp_path):
    content = BANNER.replace("pattern", "real") + "3 3 3\n1 1 2\n2 1 0\n3 2 -1\n"
    found = read(tmp_path, "a", content, problem="vertex-cover")
    assert contents(found) == {1: ["(1, 1)"], 2: ["(2, 3)"], 3: ["(2, 3)"]}
    assert "diagonal" in found.notices[0] and "a 0 does not" in found.notices[1]


def test_isolated_vertices_of_a_matrix_must_be_dominated(tmp_path):
    path = save(tmp_path, "a.mtx", ISOLATED)
    done = run("verify", path, "-", "--problem", "dominating-set", stdin="1\n2\n")
    assert done.status == 1 and "uncovered: 3, 4" in done.stdout


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (ISOLATED, {"format": "edges", "problem": "vertex-cover"}, "--format edges cannot apply"),
        ("% by hand\n" + ISOLATED, {"format": "fimi"}, "line 2 .* names its format"),
        (ISOLATED, {"skip": 1, "problem": "vertex-cover"}, "--skip 1 cannot apply"),
        (ISOLATED, {"csv": CsvLayout(header=True)}, "--header cannot apply"),
        ("A title\np td 3 1\n1 2\n", {"skip": 2, "problem": "vertex-cover"}, "--skip 2 cannot"),
        ("p hs 3 2\n1 2\n2 3\n", {"problem": "vertex-cover"}, "--problem vertex-cover cannot"),
        ("p ds 3 1\n1 2\n", {"sets": "rows"}, "--sets rows cannot apply"),
        ("p cnf 3 1\n1 2 0\n", {"format": "csv-rows"}, "names its format"),
        ('{"1": [2],\n"2": [1]}', {"problem": "vertex-cover"}, "is read as json, so --problem"),
        (
            BANNER.replace("symmetric", "general") + "2 3 1\n1 2\n",
            {"problem": "vertex-cover"},
            "square",
        ),
    ],
)
def test_no_option_makes_a_text_another_format_than_it_names(tmp_path, content, options, cause):
    refusal(save(tmp_path, "a", content), **options).match(cause)


@pytest.mark.parametrize("format", [None, "edges", "pace", "dimacs"])
def test_a_graph_for_dominating_set_serves_for_vertex_cover_too(tmp_path, format):
    found = read(tmp_path, "a", "p ds 3 1\n1 2\n", format, problem="vertex-cover")
    assert contents(found) == {1: ["(1, 2)"], 2: ["(1, 2)"], 3: []}
    assert "read for vertex-cover, as asked" in found.notices[0]


@pytest.mark.parametrize(
    ("content", "format"),
    [(CYCLE, "metis"), ("1: 2\n2: 1 3\n3: 2\n", "adjacency"), ("p edge 3 1\ne 1 2\n", "edges")],
)
def test_a_graph_is_asked_only_for_its_problem(tmp_path, content, format):
    path = save(tmp_path, "a.txt", content)
    assert list(offers(path)) == [f"--format {format} --problem {problem}" for problem in PROBLEMS]
    refusal(path).match(": a graph does not say which problem")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a", CYCLE[:-4], "line 1: expected 4 edges, each in the lines of both ends"),
        ("a", CYCLE[:-2] + "2\n", "found an edge in only one"),
        ("a", CYCLE.replace("4 4", "4 5"), "found 4 edges"),
        ("a", CYCLE + "1 2\n", "line 6: expected the end of the file after vertex 4"),
        ("a.graph", "2 1\n1 2\n2\n", "line 2: .*without itself"),
        ("a.graph", "2 1 1\n2 5\n1\n", "line 3: expected the weights"),
        ("a", "1: 2\n2: 1 3\n3 2\n", "line 3: expected a vertex, a colon"),
        ("a", "1: 2:5\n2: 1:5\n", "line 1: expected a vertex, a colon"),
        ("a", "p edge 3 2\nn 1 5\ne 1 2\n", "found 1 edges"),
        ("a", "5 5 3\n2 1\n5 2\n", "expected 5 vertices and 3 edges"),
    ],
)
def test_a_damaged_graph_is_not_read_as_another(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content), problem="vertex-cover").match(cause)


@pytest.mark.parametrize(
    ("content", "vertices"),
    [
        (
            "New York: Bern, Genève\nBern: New York\nOlten:\n",
            ["Bern", "Genève", "New York", "Olten"],
        ),
        ("GO:1 GO:2\nGO:2 GO:3\n", ["GO:1", "GO:2", "GO:3"]),
        ("p q 1\nq r 2\n", ["p", "q", "r"]),
        ("x,start\nstart,end\nend,y\n", ["end", "start", "x", "y"]),
        ("5 5 2\n2 1\n5 2\n", [1, 2, 3, 4, 5]),
        ("3 0 0\n\n\n\n", [1, 2, 3]),
        ("p,edge,3,1\ne,1,2\n", [1, 2, 3]),
        ("a: x y\nb: y\n", ["a", "b", "x", "y"]),
        ("1 -> 2\n2 -> 3,4\n", [1, 2, 3, 4]),
        ("1 -- 2\n2 -- 3\n", [1, 2, 3]),
        ("1 - 2\n2 - 3\n", [1, 2, 3]),
        ("p 5 2\n2 3\n3 4\n", [1, 2, 3, 4, 5]),
    ],
)
def test_what_is_a_vertex(tmp_path, content, vertices):
    assert list(contents(read(tmp_path, "a", content, problem="dominating-set"))) == vertices


@pytest.mark.parametrize("top", ["Friends, May\n", "Friends\n", "Friends\nwho,whom\n"])
def test_a_first_row_that_may_be_no_edge_gets_a_notice_whose_advice_works(tmp_path, top):
    path, options = save(tmp_path, "a.csv", top + "Al,Bo\nBo,Cy\n"), {"problem": "vertex-cover"}
    advice = re.search("use (--.*)", read_instance(path, **options).notices[0])
    flags = advice[1].split() if advice else []
    done = run("convert", path, "-", "--to", "json", "--problem", "vertex-cover", *flags)
    assert list(done.json) == ["Al", "Bo", "Cy"]


@pytest.mark.parametrize(
    ("content", "header", "vertices", "notice"),
    [
        ("Friends\nAl,Bo\nCy,Di\n", True, ["Al", "Bo", "Cy", "Di"], "use --skip 2"),
        ("Genes\nTP53,BRCA1\nCDK2,RB1\n", True, ["BRCA1", "CDK2", "RB1", "TP53"], "--skip 2"),
        ("Roads\nTown1,Town2\n1,2\n", True, [1, 2], "line 2 is the header"),
        ("3 3 9\n1 2\n2 3\n", True, [1, 2, 3], "3 vertices and 9 edges, but found 2 edges"),
        ("5 3\n2 3\n3 4\n", None, [2, 3, 4, 5], "not as 5 vertices and 3 edges"),
        ("# Nodes: 5 Edges: 2\n2 3\n3 4\n", None, [2, 3, 4], "counts 5 vertices, but only 3"),
        ("node: neighbours\n1: 2\n2: 1\n", True, [1, 2], ""),
    ],
)
def test_what_a_header_leaves(tmp_path, content, header, vertices, notice):
    found = read(tmp_path, "a", content, problem="vertex-cover", csv=CsvLayout(header=header))
    assert list(contents(found)) == vertices and notice in "\n".join(found.notices)


def test_a_damaged_metis_graph_is_offered_as_no_hypergraph(tmp_path):
    assert offers(save(tmp_path, "a.graph", "4 8\n2 4\n1 3\n2 4\n1 3\n")) == {}
