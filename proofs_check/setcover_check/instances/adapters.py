"""Instances from Python objects: mappings, matrices and graphs."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import pairwise
from numbers import Integral
from typing import Literal, Protocol, TypeVar, cast

from setcover_lca import SetSystem

from ..errors import InputError
from .labels import Instance, labelled, numbered

Key = TypeVar("Key", bound=Hashable)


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
        self._seen: dict[str, Hashable] = {}

    def __call__(self, label: object) -> str:
        plain = _plain(label)
        text = str(plain)
        if self._seen.setdefault(text, plain) != plain:
            raise InputError(f"the labels {self._seen[text]!r} and {plain!r} are spelled alike")
        return text


def from_mapping(sets: Mapping[Key, Iterable[Hashable]]) -> Instance:
    """From set labels to element labels. A label is text, an integer or a tuple of those."""
    if not isinstance(sets, Mapping):
        raise InputError(f"expected a mapping of sets to elements, found a {type(sets).__name__}")
    set_text, element_text = _Spellings(), _Spellings()
    members = {}
    for label, elements in sets.items():
        if isinstance(elements, str | bytes) or not isinstance(elements, Iterable):
            raise InputError(f"set {label!r}: expected a collection of labels, found {elements!r}")
        members[set_text(label)] = list(map(element_text, elements))
    return labelled(members)


def from_matrix(matrix: object, *, sets: Literal["rows", "columns"]) -> Instance:
    """From a NumPy array or a SciPy sparse matrix, which stays sparse and unchanged.

    An entry other than zero is an incidence. Ids are indices, from 0.
    """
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
    spans = enumerate(pairwise(by_set.indptr.tolist()))
    system = SetSystem({set_id: members[start:end] for set_id, (start, end) in spans})
    if len(system.element_ids) < by_set.shape[1]:
        missing = next(e for e in range(by_set.shape[1]) if e not in system.element_ids)
        raise InputError(f"element {missing} lies in no set, so there is no cover")
    return numbered(system)


class Graph(Protocol[Key]):
    """The part of a networkx graph that is used."""

    def __iter__(self) -> Iterator[Key]: ...

    def neighbors(self, node: Key, /) -> Iterable[Key]: ...

    def is_directed(self) -> bool: ...


def from_graph(graph: Graph[Key], problem: Literal["dominating-set", "vertex-cover"]) -> Instance:
    """A set for each vertex: its closed neighbourhood, or its edges, labelled like "(1, 2)"."""
    if problem not in ("dominating-set", "vertex-cover"):
        raise InputError(f'problem: expected "dominating-set" or "vertex-cover", found {problem!r}')
    if not hasattr(graph, "neighbors"):
        raise InputError(f"expected a networkx graph, found a {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("expected an undirected graph; call its to_undirected() first")
    if problem == "dominating-set":
        return from_mapping({v: [v, *graph.neighbors(v)] for v in graph})

    def edge(*ends: Key) -> Hashable:
        return tuple(sorted(map(_plain, ends), key=lambda end: (len(str(end)), str(end))))

    return from_mapping({v: [edge(u, v) for u in graph.neighbors(v)] for v in graph})
