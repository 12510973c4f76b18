"""The Python values of a symbolic run, besides terms, tuples, strings and None."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias, TypeVar

from ..source import UnsupportedError
from .terms import BOOL, FALSE, Term, bind, choice, equal, fresh, substitute

T = TypeVar("T")
Kind: TypeAlias = Literal["tuple", "range", "list", "frozenset", "keys", "dict", "iterator"]


@dataclass(frozen=True, eq=False)
class Items:
    """A finite collection: one `value` for each `index` at which `member` holds.

    In a dict the index is the key. `ordered` says that the items come by ascending index, and
    `first` that the indices are first, first + 1, and so on.
    """

    kind: Kind
    index: Term
    member: Term
    value: object
    ordered: bool = False
    first: Term | None = None

    def at(self, index: Term) -> object:
        return replaced(self.value, self.index, index)

    def has_index(self, index: Term) -> Term:
        return substitute(self.member, self.index, index)

    def has(self, x: Term) -> Term:
        if self.kind != "dict" and self.value is not self.index and self.member is not FALSE:
            raise UnsupportedError("the code looks for a member among computed values")
        return self.has_index(x)

    def over(self, binder: str) -> Term:
        """Whether there is an item ("exists"), their number ("size"), or the "least" index."""
        return bind(binder, self.index, self.member)

    def iterated(self) -> "Items":
        """What a loop sees."""
        return replace(self, kind="keys", value=self.index) if self.kind == "dict" else self


def family(kind: Kind, sort: str, member: Callable[[Term], Term]) -> Items:
    x = fresh(sort)
    return Items(kind, x, member(x), x, ordered=kind in ("tuple", "range"))


def mapping(sort: str, member: Callable[[Term], Term], value: Callable[[Term], object]) -> Items:
    x = fresh(sort)
    return Items("dict", x, member(x), value(x))


@dataclass(eq=False)
class Record:
    """An object with just these attributes, and the methods of `cls`.

    Only the path `owner` may assign to it, and once it is made it has none.
    """

    cls: type | None
    fields: dict[str, object] = field(default_factory=dict)
    owner: object = None
    writable: Collection[str] | None = None  # all its fields, if None


@dataclass(frozen=True, eq=False)
class Function:
    """Something that the code may call, and do nothing else with."""

    call: Callable[..., object]
    keywords: bool = False  # are its parameters' names those of the real one?


@dataclass(frozen=True)
class Spread:
    """The arguments of `f(*items)`."""

    arguments: Items


def kept(value: object) -> object:
    """A value that gets a name or a place, and so may be used later or twice."""
    if isinstance(value, Spread) or (isinstance(value, Items) and value.kind == "iterator"):
        raise UnsupportedError("the code keeps an iterator, which runs out", "make it a list")
    return value


def expect(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise UnsupportedError(f"expected a {kind.__name__}, not a {type(value).__name__}")
    return value


def number(value: object) -> Term:
    if expect(value, Term).sort == BOOL:
        raise UnsupportedError("the code takes a truth value for a number")
    return expect(value, Term)


def boolean(value: object) -> Term:
    if expect(value, Term).sort != BOOL:
        raise UnsupportedError("the code gives a number for a truth value")
    return expect(value, Term)


def items(value: object, *kinds: Kind) -> Items:
    """`value` as a collection; of one of `kinds`, if any are given."""
    found = expect(value, Items)
    if kinds and found.kind not in kinds:
        raise UnsupportedError(f"the code takes a {found.kind} for a {' or '.join(kinds)}")
    return found


def truth(value: object) -> Term:
    """Python's `bool(value)`."""
    if value is None:
        return FALSE
    if isinstance(value, Items) and value.kind != "iterator":
        return value.over("exists")
    term = expect(value, Term)
    return term if term.sort == BOOL else ~equal(term, 0)


def replaced(value: object, variable: Term, by: Term) -> object:
    if isinstance(value, Term):
        return substitute(value, variable, by)
    if isinstance(value, tuple):
        return tuple(replaced(x, variable, by) for x in value)
    if isinstance(value, Items):
        member = substitute(value.member, variable, by)
        return replace(value, member=member, value=replaced(value.value, variable, by), first=None)
    record = expect(value, Record)
    return Record(record.cls, {n: replaced(x, variable, by) for n, x in record.fields.items()})


def merged(condition: Term, a: object, b: object) -> object:
    """The value that is `a` where the condition holds, and `b` elsewhere."""
    if a is b:
        return a
    if isinstance(a, Term) and isinstance(b, Term):
        return choice(condition, a, b)
    if isinstance(a, tuple) and isinstance(b, tuple):
        return tuple(merged(condition, x, y) for x, y in zip(a, b, strict=True))
    if isinstance(a, Items) and isinstance(b, Items) and a.kind == b.kind:
        x = fresh((b if a.member is FALSE else a).index.sort)
        member = choice(condition, a.has_index(x), b.has_index(x))
        return Items(a.kind, x, member, merged(condition, a.at(x), b.at(x)), a.ordered & b.ordered)
    if isinstance(a, Record) and isinstance(b, Record) and a.cls is b.cls:
        shared = [name for name in a.fields if name in b.fields]
        if len(shared) == len(a.fields) == len(b.fields):
            return Record(a.cls, {n: merged(condition, a.fields[n], b.fields[n]) for n in shared})
    raise UnsupportedError("a value has one type on one path, and another on another")
