"""Instances from Python objects: mappings, matrices, data frames and graphs."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import chain, pairwise
from numbers import Integral, Real
from typing import Protocol, TypeVar, cast

from setcover_lca import SetSystem

from ..errors import InputError
from .format import Axis, Problem
from .graphs import Graph as GraphProblem
from .labels import Instance, numbered
from .memory import MemorySink
from .notices import matrix_notices
from .text.lines import repeated

Key = TypeVar("Key", bound=Hashable)

_KEEP = "keep_zeros=True takes every key, whatever its value"


def _plain(label: object) -> Hashable:
    """The label without NumPy's types, whose spelling changes between versions."""
    if isinstance(label, str) and not any("\ud800" <= c <= "\udfff" for c in label):
        return str.__str__(label)
    if isinstance(label, Integral) and not isinstance(label, bool):
        return int(label)
    if isinstance(label, tuple):
        return tuple(map(_plain, label))
    raise InputError(f"expected a label (text, an integer or a tuple of those), found {label!r}")


class _Spellings:
    """Labels as text. Two different labels must not become one."""

    def __init__(self) -> None:
        self.seen: dict[str, Hashable] = {}

    def __call__(self, label: object) -> str:
        plain = _plain(label)
        text = str(plain)
        if self.seen.setdefault(text, plain) != plain:
            raise InputError(f"the labels {self.seen[text]!r} and {plain!r} are spelled alike")
        return text


def from_mapping(
    sets: Mapping[Key, Iterable[Hashable]], *, keep_zeros: bool | None = None
) -> Instance:
    """From set labels to element labels. A label is text, an integer or a tuple of those.

    A row such as {"x": 1, "y": 0} holds the keys whose value is not zero, as counts of hits do.
    With `keep_zeros=True` it holds all its keys, as distances do. Either value spares the notice.
    """
    if not isinstance(sets, Mapping):
        raise InputError(f"expected a mapping of sets to elements, found a {type(sets).__name__}")
    set_text, element_text = _Spellings(), _Spellings()
    sink, rows, absent, weighted = MemorySink(), list[list[str]](), set[str](), False
    for label, elements in sets.items():
        if isinstance(elements, str | bytes) or not isinstance(elements, Iterable):
            raise InputError(f"set {label!r}: expected a collection of labels, found {elements!r}")
        values = _values(label, elements) if not keep_zeros else {}
        zeros = {key for key, value in values.items() if not value}
        weighted = weighted or any(value not in (0, 1) for value in values.values())
        rows.append([element_text(e) for e in elements if not zeros or e not in zeros])
        absent.update(map(element_text, zeros))
    if absent and (missing := absent.difference(*rows)):
        raise InputError(f"element {min(missing)!r} lies in no set, so there is no cover; {_KEEP}")
    if absent and weighted and keep_zeros is None:
        sink.notices.append(f"keys with the value 0 are left out of their sets; {_KEEP}")
    sink.declare(labels := list(map(set_text, sets)))
    sink.add(repeated(labels, map(len, rows)), list(chain.from_iterable(rows)))
    sink.notices += matrix_notices(rows)
    return sink.instance()


def _values(label: object, row: Iterable[Hashable]) -> Mapping[Hashable, object]:
    """The numbers that a row of a table gives to its keys."""
    if hasattr(row, "iloc") and hasattr(row, "items"):  # a pandas Series lists its values
        cells = list(row.items())
        if cells and all(isinstance(key, str) and value in (0, 1) for key, value in cells):
            found = "a row of 0 and 1; use from_dataframe"
            raise InputError(f"set {label!r}: expected a collection of labels, found {found}")
    # The values of dict.fromkeys and of a networkx adjacency say nothing about membership.
    if not isinstance(row, Mapping) or all(value is None for value in row.values()):
        return {}
    if all(isinstance(value, Mapping) for value in row.values()):
        return {}
    for key, value in row.items():
        number = value.item() if hasattr(value, "item") and hasattr(value, "dtype") else value
        if not isinstance(number, Real | Decimal) or number != number:
            expected = f"a number for {key!r}, with 0 if it is not in the set"
            raise InputError(f"set {label!r}: expected {expected}, found {value!r}; {_KEEP}")
    return row


def from_matrix(matrix: object, *, sets: Axis) -> Instance:
    """From a NumPy array or a SciPy sparse matrix, which stays sparse and unchanged.

    An entry other than zero is an incidence. Ids are indices, from 0.
    """
    members, elements = _members(matrix, sets)
    system = SetSystem(dict(enumerate(members)))
    if len(system.element_ids) < elements:
        missing = next(e for e in range(elements) if e not in system.element_ids)
        raise InputError(f"element {missing} lies in no set, so there is no cover")
    dropped = ["ids are positions from 0; from_dataframe keeps the labels"]
    return numbered(system, notices=dropped if hasattr(matrix, "columns") else ())


class Frame(Protocol):
    """The part of a pandas DataFrame that is used."""

    @property
    def index(self) -> Iterable[Hashable]: ...

    @property
    def columns(self) -> Iterable[Hashable]: ...

    def to_numpy(self, dtype: type[float], /) -> object: ...


def from_dataframe(frame: Frame, *, sets: Axis) -> Instance:
    """From a pandas DataFrame, with its labels. An entry other than zero is an incidence."""
    if not all(hasattr(frame, part) for part in ("index", "columns", "to_numpy")):
        raise InputError(f"expected a pandas DataFrame, found a {type(frame).__name__}")
    for column, kind in zip(frame.columns, getattr(frame, "dtypes", ()), strict=False):
        if kind.kind not in "biuf":
            advice = "if it holds the labels, make it the index"
            raise InputError(f"column {column!r}: expected numbers, found {kind}; {advice}")
    try:
        matrix = frame.to_numpy(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"expected a matrix of numbers, found a missing value: {error}") from error
    members, _ = _members(matrix, sets)
    rows, columns = list(frame.index), list(frame.columns)
    for labels in (rows, columns):
        if twice := [label for label, count in Counter(labels).items() if count > 1]:
            raise InputError(f"expected each label once, found {twice[0]!r} again")
    set_labels, elements = (rows, columns) if sets == "rows" else (columns, rows)
    if missing := set(range(len(elements))).difference(*members):
        raise InputError(f"element {elements[min(missing)]!r} lies in no set, so there is no cover")
    return from_mapping(
        {S: map(elements.__getitem__, at) for S, at in zip(set_labels, members, strict=True)}
    )


def _members(matrix: object, sets: Axis) -> tuple[list[list[int]], int]:
    """The indices in each set, and the number of elements."""
    import numpy as np
    from scipy.sparse import csr_array, issparse

    if sets not in ("rows", "columns"):
        raise InputError(f'sets: expected "rows" or "columns", found {sets!r}')
    try:
        source = cast("csr_array[np.float64]", matrix) if issparse(matrix) else np.asarray(matrix)
        if source.ndim != 2 or source.dtype.kind not in "biuf":
            raise ValueError(f"{source.ndim} dimensions of {source.dtype}")
        if isinstance(matrix, np.ma.MaskedArray):
            raise ValueError("a masked array; call its filled(0) first")
        kind = np.float32 if source.dtype == np.float16 else source.dtype  # SciPy has no float16
        by_set = csr_array((source if sets == "rows" else source.T).astype(np.dtype(kind).name))
    except ValueError as error:
        raise InputError(f"expected a matrix of numbers, found {error}") from error
    by_set.sum_duplicates()  # in place, but astype made a copy
    by_set.eliminate_zeros()
    if np.isnan(by_set.data).any():
        raise InputError("expected a matrix of numbers, found NaN in it")
    members = by_set.indices.tolist()
    return [members[start:end] for start, end in pairwise(by_set.indptr.tolist())], by_set.shape[1]


class Graph(Protocol[Key]):
    """The part of a networkx graph that is used."""

    def __iter__(self) -> Iterator[Key]: ...

    def neighbors(self, node: Key, /) -> Iterable[Key]: ...

    def is_directed(self) -> bool: ...


def from_graph(graph: Graph[Key], problem: Problem) -> Instance:
    """A set for each vertex: its closed neighbourhood, or its edges, labelled like "(1, 2)"."""
    if problem not in ("dominating-set", "vertex-cover"):
        raise InputError(f'problem: expected "dominating-set" or "vertex-cover", found {problem!r}')
    if not hasattr(graph, "neighbors"):
        raise InputError(f"expected a networkx graph, found a {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("expected an undirected graph; call its to_undirected() first")
    sink, text = MemorySink(), _Spellings()
    target = GraphProblem("the graph", {"problem": problem}, sink, lambda v: text.seen[str(v)])
    target.vertices(list(map(text, graph)))
    arcs = [(text(u), text(v)) for u in graph for v in graph.neighbors(u)]
    target.edges([u for u, _ in arcs], [v for _, v in arcs])
    return sink.instance()
