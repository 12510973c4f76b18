"""METIS graphs: `vertices edges [code [weights]]`, then a line of neighbours for each vertex."""

import re
from itertools import repeat

from ..format import Fit, Format, Options, Sink, backed
from ..graphs import Graph
from ..text.decoding import Text
from ..text.lines import COMMENT, COST, Ids, Lines, Pairs
from ..text.sample import Sample, is_count

# The code's digits say whether a line has the vertex's size, its weights, and edge weights.
_HEADER = re.compile(r"([0-9]+)\s+([0-9]{1,18})(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?")
_ENDINGS = (".graph", ".metis")


class _Lists:
    def __init__(self, text: Text) -> None:
        self._lines = lines = Lines(text)
        if not (header := _HEADER.fullmatch(first := lines.next() or "")):
            raise lines.error("the header 'VERTICES EDGES', and perhaps a weight code", first)
        self.line, self.edges, code = lines.line, int(header[2]), int(header[3] or "0", 2)
        self.vertices, self.weighted = Ids("a vertex", lines.declared(header[1], "set")), code > 0
        self._lead = code // 4 + (code // 2 % 2) * max(1, int(header[4] or 1))
        self._step = 1 + code % 2

    def arcs(self) -> Pairs:
        """Batches of vertices and their neighbours. An empty line is a vertex that has none."""
        lines, vertex, us, vs = self._lines, 0, list[int](), list[int]()
        for lines.line, line in enumerate(map(str.strip, self._lines.text.lines()), 1):
            if lines.line <= self.line or COMMENT.match(line):
                continue
            if (vertex := vertex + 1) > self.vertices.count and line:
                raise lines.error(f"the end of the file after vertex {self.vertices.count}", line)
            words = line.split()
            weights, listed = words[: self._lead], words[self._lead :]
            weights += listed[1::2] if self._step == 2 else []
            if len(listed) % self._step or not all(map(COST.fullmatch, weights)):
                raise lines.error("the weights that the header's code announces", line)
            found = self.vertices.column(lines, repeat(lines.line), listed[:: self._step])
            if vertex in found:
                raise lines.error(f"the neighbours of vertex {vertex}, without itself", line)
            us += [vertex] * len(found)
            vs += found
            if len(us) > 50_000:
                yield us, vs
                us, vs = [], []
        yield us, vs


def read(text: Text, options: Options, sink: Sink) -> None:
    lists, graph, arcs, balance = _Lists(text), Graph(text.name, options, sink), 0, 0
    for us, vs in lists.arcs():
        rising = [(u, v) for u, v in zip(us, vs, strict=True) if u < v]
        falling = [(v, u) for u, v in zip(us, vs, strict=True) if u > v]
        graph.edges([u for u, _ in rising], [v for _, v in rising])
        # A checksum compares the two halves without keeping them.
        balance += sum(map(hash, map(str, rising))) - sum(map(hash, map(str, falling)))
        arcs += len(us)
    if balance or arcs != 2 * lists.edges:
        found = "an edge in only one" if balance else f"{arcs // 2} edges"
        raise text.error(lists.line, f"{lists.edges} edges, each in the lines of both ends", found)
    graph.vertices(backed(text, lists.line, lists.vertices.all))
    if lists.weighted:
        sink.notices.append("the weights are ignored: every vertex counts 1")


def _has_header(sample: Sample) -> bool:
    header = sample.rows and ":" not in sample.lines[-1] and _HEADER.fullmatch(sample.lines[0])
    return bool(header) and is_count(sample.words[0])


def fit(sample: Sample) -> Fit:
    """Nothing else lists every edge at both its ends, or has an empty line for each vertex."""
    if not _has_header(sample):
        return Fit.NO
    vertices, edges = map(int, sample.words[:2])
    too_long = sample.lines_up_to(vertices + 2) > vertices + 1
    if too_long and not resembles(sample):
        return Fit.POSSIBLE
    lines = sample.text.start(2**12).count("\n")
    return Fit.CERTAIN if edges or 0 < min(vertices, 99) < lines else Fit.POSSIBLE


def resembles(sample: Sample) -> bool:
    """Are most of the first edges listed at both ends? In an edge list, a few may be by chance."""
    if not _has_header(sample) or not int(sample.words[1]):
        return False
    widths = set(map(len, sample.body if sample.counts else sample.rows))
    signs = (len(widths) > 1) + (sample.suffix in _ENDINGS)
    vertices = (str(line - sample.numbers[0]) for line in sample.numbers[1:])
    rows = dict(zip(vertices, sample.body, strict=True))
    mirrored = [u in rows[v] and u != v for u in rows for v in rows[u] if v in rows]
    most = sum(mirrored) >= (4 if signs else 8) and 3 * sum(mirrored) > 2 * len(mirrored)
    return most or (signs == 2 and len(rows) <= int(sample.words[0]))


FORMAT = Format(
    "metis",
    "a header, then the neighbours of each vertex",
    read,
    fit,
    resembles,
    options=("problem", "delimiter", "header"),
)
