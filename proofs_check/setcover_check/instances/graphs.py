"""The one place that turns a graph into dominating set or vertex cover."""

from collections.abc import Callable, Hashable
from operator import eq

from .format import Column, Options, Sink, UndecidedError
from .labels import Label, is_id

PROBLEMS: tuple[Options, ...] = ({"problem": "dominating-set"}, {"problem": "vertex-cover"})
_LOOP = "a loop, or an entry on the diagonal, puts its vertex in every vertex cover"


def _vertex(label: Label) -> Hashable:
    return int(label) if isinstance(label, str) and is_id(label) else label


class Graph:
    """Takes vertices and edges. A vertex is a set: of its neighbours and itself, or of its edges.

    An edge is labelled by the pair of its ends, as `vertex` gives them.
    """

    def __init__(
        self, name: str, options: Options, sink: Sink, vertex: Callable[[Label], Hashable] = _vertex
    ) -> None:
        if "problem" not in options:
            question = f"{name}: a graph does not say which problem to solve on it; use --problem"
            raise UndecidedError(question, *PROBLEMS)
        self._dominating = options["problem"] == "dominating-set"
        self._sink, self._vertex = sink, vertex

    def vertices(self, vertices: Column) -> None:
        """Every vertex must pass here at least once, whether it has an edge or not."""
        if self._dominating:
            self._sink.add(vertices, vertices)
        else:
            self._sink.declare(vertices)

    def edges(self, us: Column, vs: Column) -> None:
        """Their directions and repeats do not matter."""
        edges = [] if self._dominating else list(map(self._edge, us, vs))
        if edges and any(map(eq, us, vs)) and _LOOP not in self._sink.notices:
            self._sink.notices.append(_LOOP)
        self._sink.add(us, edges or vs)
        self._sink.add(vs, edges or us)

    def _edge(self, *ends: Label) -> str:
        ordered = sorted(ends, key=lambda end: (len(str(end)), str(end)))
        return str(tuple(map(self._vertex, ordered)))
