"""hMETIS hypergraphs, as hitting set: `hyperedges vertices [weights]`, then a hyperedge a line."""

from ..format import Coverage, Fit, Format, Options, Sink, backed
from ..text.decoding import Text
from ..text.lines import Costs, Ids, Lines
from ..text.sample import Sample, is_count, is_set

_HEADER = "the header 'HYPEREDGES VERTICES', with 1, 10 or 11 after it if there are weights"
_WEIGHTS = (0, 1, 10, 11)  # the last digit is for hyperedges, the one before it for vertices


def read(text: Text, options: Options, sink: Sink) -> None:
    lines, costs = Lines(text), Costs()
    first = lines.next()
    if (header := _header((first or "").split(maxsplit=3))) is None:
        raise lines.error(_HEADER, first)
    count, weights, header_line = lines.declared(str(header[0]), "element"), header[2], lines.line
    vertices = Ids("a vertex", lines.declared(str(header[1]), "set"))
    coverage = Coverage(range(1, count + 1))
    for owners, ids in lines.id_lists(
        range(1, count + 1),
        vertices,
        lambda edge: f"{'a weight and ' * (weights % 10)}hyperedge {edge} of the header's {count}",
        costs=Costs() if weights % 10 else None,
    ):
        sink.add(ids, owners)
        if weights % 10:  # a line may hold nothing but its weight
            coverage.add(owners)
    if weights >= 10:
        for _ in lines.id_lists(
            vertices.all, vertices, "only the weight of vertex {}".format, width=0, costs=costs
        ):
            pass
    lines.finish(f"vertex weight {vertices.count}" if weights >= 10 else f"hyperedge {count}")
    if weights % 10:
        coverage.check(text, header_line)
        sink.notices.append("the weights of the hyperedges are ignored: every one must be hit")
    sink.declare(backed(text, header_line, vertices.all))
    sink.notices += costs.notices


def _header(words: list[str]) -> tuple[int, int, int] | None:
    if len(words) not in (2, 3) or not all(map(is_count, words)):
        return None
    count, vertices, weights = map(int, [*words, "0"][:3])
    return (count, vertices, weights) if weights in _WEIGHTS else None


def _hyperedges(sample: Sample) -> list[list[str]]:
    """The first ones, if they keep to the header."""
    if not sample.rows or (header := _header(sample.rows[0])) is None:
        return []
    edges = [row[header[2] % 10 :] for row in sample.body[: header[0]]]
    valid = all(edge and Ids("", header[1]).parse(edge) for edge in edges)
    return edges if valid else []


def fit(sample: Sample) -> Fit:
    named = sample.suffix == ".hgr"
    if not (edges := _hyperedges(sample)):
        return Fit.NAMED if named and sample.rows else Fit.NO
    if not all(map(is_set, edges)):
        return Fit.COUNTED if named else Fit.NO
    # Under another name, the lines may as well be sets, or the neighbours of a graph's vertices.
    return Fit.DECLARED if named else Fit.PLAUSIBLE


def resembles(sample: Sample) -> bool:
    """Only with weights that cannot be vertices: the plain layout has no shape of its own."""
    edges = _hyperedges(sample)
    if len(edges) < 2 or sample.rows[0][2:] not in (["1"], ["11"]):
        return False
    vertices = Ids("", int(sample.rows[0][1]))
    return not all(is_set(row) and vertices.parse(row) for row in sample.body[: len(edges)])


FORMAT = Format("hmetis", "a header, then the vertices of each hyperedge", read, fit, resembles)
