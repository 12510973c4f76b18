"""PACE 2025: `p hs` and a hyperedge a line, or `p ds` and an edge a line."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from setcover_lca import SetSystem

from ..format import Fit, Format, Options, Sink, backed, line_of, require_numbers
from ..graphs import Graph
from ..labels import Instance
from ..text.decoding import Text
from ..text.lines import PACE_COMMENT, Ids, Lines
from ..text.sample import Sample

_HEADER = "the header 'p hs VERTICES HYPEREDGES' or 'p ds VERTICES EDGES'"


def read(text: Text, options: Options, sink: Sink) -> None:
    lines = Lines(text, PACE_COMMENT)
    header, header_line = lines.fields(4, _HEADER), lines.line
    problem = " ".join(header[:2]).lower()
    if problem not in ("p hs", "p ds"):
        raise lines.error(_HEADER, " ".join(header))
    vertices = Ids("a vertex", lines.declared(header[2], "set"))
    if problem == "p hs":
        count = lines.declared(header[3], "element")
        expected = f"hyperedge {{}} of the header's {count}".format
        hint, last = partial(_empty_hyperedge, text, header_line), f"hyperedge {count}"
        for owners, ids in lines.id_lists(range(1, count + 1), vertices, expected, last, hint=hint):
            sink.add(ids, owners)
        sink.declare(backed(text, header_line, vertices.all))
    else:
        count = lines.count(header[3], "the number of edges")
        expected = f"two vertices for edge {{}} of the header's {count}".format
        edges = range(1, min(count, text.size) + 1)
        graph = Graph(text.name, {"problem": "dominating-set"}, sink)
        for _, ends in lines.id_lists(edges, vertices, expected, f"edge {count}", width=2):
            graph.edges(ends[0::2], ends[1::2])
        graph.vertices(backed(text, header_line, vertices.all))


def _empty_hyperedge(text: Text, header_line: int) -> str:
    element = 1
    for number, line in islice(enumerate(text.lines(), 1), header_line, None):
        if not line.strip():
            return f"if the blank line {number} is a hyperedge, element {element} lies in no set"
        element += not PACE_COMMENT.match(line.lstrip())
    return ""


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_numbers(instance)
    system = instance.system
    if ending == ".gr" and _is_graph(system):
        edges = [(u, v) for u in system.set_ids for v in system.elements(u) if u < v]
        yield line_of("p ds", len(system.set_ids), len(edges))
        yield from (line_of(*edge) for edge in edges)
    else:
        yield line_of("p hs", len(system.set_ids), len(system.element_ids))
        yield from (line_of(*system.sets(element)) for element in system.element_ids)


def _is_graph(system: SetSystem) -> bool:
    """Is every set the closed neighbourhood of its vertex?"""
    return system.set_ids == system.element_ids and all(
        v in system.elements(v) and system.elements(v) == system.sets(v) for v in system.set_ids
    )


def fit(sample: Sample) -> Fit:
    starts = re.match(r"p\s+(hs|ds)\b", Lines(sample.text, PACE_COMMENT).next() or "", re.I)
    named = sample.suffix == ".gr" or (sample.suffix == ".hgr" and not sample.rows)  # or hMETIS
    return Fit.NAMED if named or (starts and sample.suffix not in (".csv", ".tsv")) else Fit.NO


FORMAT = Format(
    "pace",
    "a line 'p hs' or 'p ds', then the edges",
    read,
    fit,
    write=write,
    endings=(".hgr", ".gr"),
)
