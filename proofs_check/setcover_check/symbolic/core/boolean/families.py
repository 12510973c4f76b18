"""Families of ids whose membership is symbolic. The reference sees them only as stand-ins."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import NoReturn

from ..source import UnsupportedError
from .any_constants import as_count
from .circuit import FALSE, TRUE, Term
from .explorer import Explorer


class Family:
    """Each id with the term for "is in it"."""

    def __init__(self, explorer: Explorer, members: Mapping[int, Term]) -> None:
        self.explorer, self._circuit = explorer, explorer.circuit
        self.members = {x: members[x] for x in sorted(members) if members[x] is not FALSE}

    def has(self, x: int) -> Term:
        return self.members.get(x, FALSE)

    def at_least(self, needed: int) -> Term:
        return self._circuit.at_least(as_count(needed, len(self.members)), self.members.values())

    def where(self, predicate: Callable[[int], object]) -> "Family":
        kept = {
            x: self._circuit.both(present, self.explorer.truth(partial(predicate, x), present))
            for x, present in self.members.items()
        }
        return Family(self.explorer, kept)

    def intersection(self, other: Iterable[int]) -> "Family":
        right = as_family(self.explorer, other)
        shared = {x: self._circuit.both(self.has(x), term) for x, term in right.members.items()}
        return Family(self.explorer, shared)

    def difference(self, other: Iterable[int]) -> "Family":
        right = as_family(self.explorer, other)
        left = {x: self._circuit.both(term, ~right.has(x)) for x, term in self.members.items()}
        return Family(self.explorer, left)

    def union(self, *others: Iterable[int]) -> "Family":
        parts = [self, *(as_family(self.explorer, other) for other in others)]
        ids = sorted({x for part in parts for x in part.members})
        return Family(self.explorer, {x: self._circuit.any(p.has(x) for p in parts) for x in ids})

    __and__, __sub__, __or__ = intersection, difference, union

    def __iter__(self) -> Iterator[int]:
        return (x for x, present in self.members.items() if self.explorer.decide(present))

    def __bool__(self) -> bool:
        return self.explorer.decide(self.at_least(1))

    def __eq__(self, other: object) -> NoReturn:
        raise UnsupportedError("the code compares two families", "test `len(a - b)`")


class Symbolic:
    """The base of the stand-ins, which refuses what Python would otherwise allow any object."""

    def _read(self) -> Family:
        raise UnsupportedError("the code uses an item of `map` outside a union")

    def __iter__(self) -> Iterator[int]:
        raise UnsupportedError("the code loops over a family", "use `select` or `union`")

    def __bool__(self) -> bool:
        raise UnsupportedError("the code takes an iterator for a truth value")

    def __eq__(self, other: object) -> NoReturn:
        raise UnsupportedError("the code compares two families", "test `len(a - b)`")


def as_family(explorer: Explorer, ids: Iterable[int]) -> Family:
    if isinstance(ids, Symbolic):
        return ids._read()
    return ids if isinstance(ids, Family) else Family(explorer, dict.fromkeys(ids, TRUE))
