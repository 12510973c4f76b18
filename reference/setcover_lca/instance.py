"""A set system, and the two probes through which a local query sees one (§1.1)."""

from collections import defaultdict
from collections.abc import Iterable, KeysView, Mapping, Sequence
from typing import NewType, Protocol

from .errors import BoundExceededError, InvalidArgumentError, UnknownIdError, integer

# Public functions take plain ints; inside, the type checker keeps the two kinds apart.
SetId = NewType("SetId", int)
ElementId = NewType("ElementId", int)


class Probes(Protocol):
    """Any instance, stored or computed. Order and repeats in an answer do not matter."""

    def elements(self, set_id: int, /) -> Sequence[int]: ...

    def sets(self, element: int, /) -> Sequence[int]: ...


def sorted_ids(values: Iterable[int], name: str) -> tuple[int, ...]:
    """The distinct ids among `values`, ascending."""
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InvalidArgumentError(f"expected a collection of {name}s, not {values!r}")
    return tuple(sorted({integer(value, name) for value in values}))


def check_bound(kind: str, node: int, degree: int, bound: int) -> None:
    if degree > bound:
        found = f"has {degree} elements, but s" if kind == "set" else f"is in {degree} sets, but t"
        raise BoundExceededError(f"{kind} {node} {found} is {bound}")


class SetSystem:
    """An instance in memory, from a mapping of set ids to element ids, all in [0, 2^64)."""

    def __init__(self, sets: Mapping[int, Iterable[int]]) -> None:
        if not isinstance(sets, Mapping):
            raise InvalidArgumentError(f"sets must be a mapping, not a {type(sets).__name__}")
        members = {integer(key, "set id"): sorted_ids(sets[key], "element id") for key in sets}
        self._members: dict[int, tuple[int, ...]] = dict(sorted(members.items()))
        containing = defaultdict[int, list[int]](list)
        for set_id, elements in self._members.items():
            for element in elements:
                containing[element].append(set_id)
        self._containing = {e: tuple(containing[e]) for e in sorted(containing)}
        self.max_set_size: int = max(map(len, self._members.values()), default=0)
        self.max_frequency: int = max(map(len, self._containing.values()), default=0)

    @property
    def set_ids(self) -> KeysView[int]:
        """Every set, ascending."""
        return self._members.keys()

    @property
    def element_ids(self) -> KeysView[int]:
        """Every element that lies in some set, ascending."""
        return self._containing.keys()

    def elements(self, set_id: int) -> tuple[int, ...]:
        """The elements of a set, ascending."""
        if integer(set_id, "set id") not in self._members:
            raise UnknownIdError(f"the instance has no set {set_id}")
        return self._members[set_id]

    def sets(self, element: int) -> tuple[int, ...]:
        """The sets that contain an element, ascending."""
        if integer(element, "element id") not in self._containing:
            raise UnknownIdError(f"the instance has no element {element}")
        return self._containing[element]

    def check_bounds(self, s: int, t: int) -> None:
        """Raise BoundExceededError, naming the culprit, unless s and t bound the instance."""
        if self.max_set_size > s or self.max_frequency > t:
            for set_id, elements in self._members.items():
                check_bound("set", set_id, len(elements), s)
            for element, sets in self._containing.items():
                check_bound("element", element, len(sets), t)

    def __repr__(self) -> str:
        return f"SetSystem({self._members})"
