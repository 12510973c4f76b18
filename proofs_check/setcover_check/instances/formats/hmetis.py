"""hMETIS hypergraphs, as hitting set: `hyperedges vertices [weights]`, then a hyperedge a line."""

from ..format import Fit, Format, Options, Sink, fill
from ..text.decoding import Text
from ..text.lines import Costs, Ids, Lines, Pairs
from ..text.sample import Sample, is_count, is_set
from . import metis

_HEADER = "the header 'HYPEREDGES VERTICES', with 1, 10 or 11 after it if there are weights"
_WEIGHTS = (0, 1, 10, 11)  # the last digit is for hyperedges, the one before it for vertices


def read(text: Text, options: Options, sink: Sink) -> None:
    lines, costs = Lines(text), Costs()
    first = lines.next()
    if (header := _header((first or "").split(maxsplit=3))) is None:
        raise lines.error(_HEADER, first)
    count, code = lines.declared(str(header[0]), "element"), header[2]
    vertices, edges = Ids("a vertex", lines.declared(str(header[1]), "set")), range(1, count + 1)

    def incidences() -> Pairs:
        expected = f"{'a weight and ' * (code % 10)}hyperedge {{}} of the header's {count}".format
        last, weights = None if code >= 10 else f"hyperedge {count}", Costs() if code % 10 else None
        for owners, ids in lines.id_lists(edges, vertices, expected, last, costs=weights):
            yield ids, owners
        if code >= 10:
            expected, last = "only the weight of vertex {}".format, "the weights of the vertices"
            yield from lines.id_lists(vertices.all, vertices, expected, last, width=0, costs=costs)

    fill(text, lines.line, sink, vertices.all, edges, incidences())
    if code % 10:
        sink.notices.append("the weights of the hyperedges are ignored: every one must be hit")
    sink.notices += costs.notices


def _header(words: list[str]) -> tuple[int, int, int] | None:
    if len(words) not in (2, 3) or not all(map(is_count, words)):
        return None
    count, vertices, weights = map(int, [*words, "0"][:3])
    return (count, vertices, weights) if weights in _WEIGHTS else None


def hyperedges(sample: Sample) -> list[list[str]]:
    """The first ones, if they keep to the header."""
    if not sample.rows or (header := _header(sample.rows[0])) is None:
        return []
    edges = [row[header[2] % 10 :] for row in sample.body[: header[0]]]
    valid = all(edge and Ids("", header[1]).parse(edge) for edge in edges)
    return edges if valid else []


def fit(sample: Sample) -> Fit:
    named = sample.suffix == ".hgr"
    if not (edges := hyperedges(sample)):
        return Fit.NAMED if named and sample.rows else Fit.NO
    if not all(map(is_set, edges)) or (metis.resembles(sample) and not named):
        return Fit.COUNTED if named else Fit.NO
    # Under another name, the lines may as well be sets, or the neighbours of a graph's vertices.
    return Fit.DECLARED if named else Fit.PLAUSIBLE


def resembles(sample: Sample) -> bool:
    """Only by its weights, since the plain layout has no shape of its own."""
    edges = hyperedges(sample)
    if len(edges) < 2 or sample.rows[0][2:] not in (["1"], ["11"]):
        weights = [len(row) == 1 for row in sample.body[len(edges) :]]
        return bool(edges) and sample.rows[0][2:] == ["10"] and len(weights) > 2 and all(weights)
    vertices = Ids("", int(sample.rows[0][1]))
    return not all(is_set(row) and vertices.parse(row) for row in sample.body[: len(edges)])


FORMAT = Format("hmetis", "a header, then the vertices of each hyperedge", read, fit, resembles)
