"""The builtins and methods that a symbolic run knows, each on the real one's types only."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial, reduce

from ..source import UnsupportedError
from .paths import Paths
from .terms import FALSE, INT, STEP, Term, any_of, bind, lift, minimum
from .values import Function, Items, Kind, Spread, expect, family, items, kept, number, truth

SAFE = "raises nothing"


def call(function: object, /, *arguments: object, **named: object) -> object:
    if named and not expect(function, Function).keywords:
        raise UnsupportedError(f"the code passes `{min(named)}` by keyword", "pass it by position")
    return expect(function, Function).call(*arguments, **named)


def builtins(paths: Paths) -> dict[object, Callable[..., object]]:
    """By the real object, so that a name which was bound to something else is not mistaken."""

    nothing = family("tuple", INT, lambda x: FALSE)

    def copy(kind: Kind, source: object = nothing) -> Items:
        return replace(items(source).iterated(), kind=kind)

    def frozenset_(source: object = nothing) -> Items:
        return family("frozenset", items(source).index.sort, items(source).has)

    def filter_(test: object, source: object) -> Items:
        return paths.comprehension("iterator", items(source), lambda x: truth(call(test, x)))

    def map_(function: object, source: object) -> Items:
        return paths.comprehension("iterator", items(source), value=partial(call, function))

    def some(test: Callable[[Term], Term], source: object) -> Term:
        return paths.comprehension("list", items(source), lambda x: test(truth(x))).over("exists")

    def len_(source: object) -> Term:
        """Not of a range, which may be too long for `len`."""
        return items(source, "tuple", "list", "frozenset", "keys", "dict").over("size")

    def min_(first: object, *others: object) -> Term:
        if others:
            return reduce(minimum, map(number, others), number(first))
        paths.require(SAFE, frozenset_(first).over("exists"))
        return frozenset_(first).over("least")

    def next_(source: object, default: object) -> object:
        stream = items(source, "iterator")
        if not stream.ordered:
            raise UnsupportedError("the code takes the first item of something unordered")
        return stream.at(stream.over("least")) if paths.decide(stream.over("exists")) else default

    def sorted_(source: object, /, *, key: object) -> Items:
        paths.comprehension("list", items(source), value=lambda x: number(call(key, x)))
        return replace(copy("list", source), ordered=False, first=None)

    def range_(start: object, stop: object = None) -> Items:
        start, stop = (lift(0), start) if stop is None else (start, stop)
        indices = family("range", STEP, lambda x: (x >= number(start)) & (x < number(stop)))
        return replace(indices, first=number(start))

    def enumerate_(source: object, start: object) -> Items:
        listed = copy("iterator", source)
        position = listed.index - expect(listed.first, Term) + number(start)
        return replace(listed, value=(position, listed.value))

    return {
        frozenset: frozenset_,
        tuple: partial(copy, "tuple"),
        list: partial(copy, "list"),
        dict: lambda pairs: dictionary(items(pairs).iterated()),
        filter: filter_,
        map: map_,
        any: partial(some, lambda term: term),
        all: lambda source: ~some(Term.__invert__, source),
        bool: truth,
        len: len_,
        min: min_,
        next: next_,
        sorted: sorted_,
        range: range_,
        enumerate: enumerate_,
        partial: lambda function, *first: Function(partial(call, function, *map(kept, first))),
    }


def dictionary(pairs: Items) -> Items:
    key, value = expect(pairs.value, tuple)
    if key is not pairs.index:
        raise UnsupportedError("the code computes the keys of a dict")
    return replace(pairs, kind="dict", value=value)


def _look_up(paths: Paths, table: Items, key: object) -> object:
    paths.require(SAFE, items(table, "dict").has(number(key)))
    return table.at(number(key))


def combine(operation: Callable[[Term, Term], Term], left: Items, right: Items) -> Items:
    sort = (right if left.member is FALSE else left).index.sort
    return family("frozenset", sort, lambda x: operation(left.has(x), right.has(x)))


def _union(first: Items, spread: object) -> Items:
    parts = expect(spread, Spread).arguments.iterated()
    part = items(parts.value)

    def member(x: Term) -> Term:
        return any_of([first.has(x), bind("exists", parts.index, parts.member & part.has(x))])

    return family("frozenset", part.index.sort, member)


def method(paths: Paths, owner: Items, name: str) -> Callable[..., object]:
    match owner.kind, name:
        case "frozenset", "intersection":
            return lambda other: combine(Term.__and__, owner, items(other))
        case "frozenset", "union":
            return partial(_union, owner)
        case "dict", "items":
            return lambda: replace(owner, kind="keys", value=(owner.index, owner.value))
        case "dict", "__getitem__":
            return partial(_look_up, paths, owner)
    raise UnsupportedError(f"the code uses `{name}` of a {owner.kind}")
