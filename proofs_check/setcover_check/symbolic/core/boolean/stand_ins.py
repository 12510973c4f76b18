"""What the reference holds in place of a tuple, a frozenset or an iterator of ids.

Each has some of the real one's operations and none of another's, and so have the five builtins
through which the reference handles families.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial, total_ordering

from ..source import UnsupportedError
from .any_constants import Constant, as_count
from .circuit import Term
from .explorer import Explorer
from .families import Family, Symbolic, as_family


class _Collection(Symbolic):
    def __init__(self, family: Family) -> None:
        self._family = family

    def _read(self) -> Family:
        return self._family

    def __contains__(self, x: int) -> bool:
        return self._family.explorer.decide(self._family.has(x))

    def __bool__(self) -> bool:
        return bool(self._family)


class Ascending(_Collection):
    """A tuple, or the keys of a dict, in the order of the ids."""

    def __iter__(self) -> Iterator[int]:
        return iter(self._family)


class Unordered(_Collection):
    """A frozenset."""

    def intersection(self, other: Iterable[int]) -> "Unordered":
        return Unordered(self._family & other)

    def union(self, *others: "Iterable[int] | _Part") -> "Unordered":
        parts = (other._family if isinstance(other, _Part) else other for other in others)
        return Unordered(self._family.union(*parts))

    def __and__(self, other: "Unordered") -> "Unordered":
        return self.intersection(other) if isinstance(other, Unordered) else NotImplemented

    def __or__(self, other: "Unordered") -> "Unordered":
        return self.union(other) if isinstance(other, Unordered) else NotImplemented

    def __sub__(self, other: "Unordered") -> "Unordered":
        return Unordered(self._family - other) if isinstance(other, Unordered) else NotImplemented


class _Lazy(Symbolic):
    """What `filter` gives: computed when it is read, and read only once."""

    def __init__(self, compute: Callable[[], Family]) -> None:
        self._unread = [compute]

    def _read(self) -> Family:
        if not self._unread:
            raise UnsupportedError("the code reads an iterator twice")
        return self._unread.pop()()


class _Part(Symbolic):
    """An item of `map`. An absent id gives an empty one, which only a union cannot tell."""

    def __init__(self, family: Family) -> None:
        self._family = family


class Table:
    """A dict that can only be looked up."""

    def __init__(self, families: dict[int, Family]) -> None:
        self._families = families

    def __getitem__(self, x: int) -> Ascending:
        return Ascending(self._families[x])

    __iter__ = None


@total_ordering
class _Size:
    """What `len` gives for a family. It can be compared with an integer, and no more."""

    def __init__(self, family: Family) -> None:
        self._family = family

    def __ge__(self, bound: int) -> bool:
        return self._family.explorer.decide(self._family.at_least(bound))

    def __eq__(self, bound: object) -> bool:
        count = as_count(bound, len(self._family.members))
        return self >= count and not self >= count + 1

    def __bool__(self) -> bool:
        return self >= 1


class _Frozenset:
    """Called as `frozenset(ids)` and as `frozenset[int]()`."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer

    def __call__(self, ids: Iterable[int] = ()) -> Unordered:
        return Unordered(as_family(self._explorer, ids))

    def __getitem__(self, item_type: type) -> "_Frozenset":
        return self


def symbolic_builtins(explorer: Explorer) -> dict[str, object]:
    family = partial(as_family, explorer)

    def filter_(predicate: Callable[[int], object], ids: Iterable[int]) -> _Lazy:
        return _Lazy(lambda: family(ids).where(predicate))

    def map_(parts: Callable[[int], Iterable[int]], ids: Iterable[int]) -> Iterator[_Part]:
        for x, present in family(ids).members.items():
            merged = explorer.merge(partial(members, parts, x), present)
            yield _Part(
                Family(explorer, {y: explorer.circuit.both(present, merged[y]) for y in merged})
            )

    def members(parts: Callable[[int], Iterable[int]], x: int) -> Iterable[tuple[int, Term]]:
        return family(parts(x)).members.items()

    def len_(items: _Collection | list[object]) -> _Size | int:
        return _Size(items._family) if isinstance(items, _Collection) else len(items)

    def min_(first: Iterable[int] | int, *others: int) -> int:
        if isinstance(first, int | Constant):
            return min(first, *others)
        ids = family(first)
        explorer.require_one_of(list(ids.members.values()))
        return next(iter(ids), max(ids.members))  # the default is on an impossible path

    return {
        "frozenset": _Frozenset(explorer),
        "filter": filter_,
        "map": map_,
        "len": len_,
        "min": min_,
    }
