"""Runs the reference's own functions, from their syntax, on symbolic values.

It knows a small part of Python, and refuses everything else: loops, `try`, `is` between
objects, changing a container, unknown builtins. The functions are looked up in the imported
package, so what runs here is what a user calls.
"""

import ast
import builtins as python_builtins
import inspect
import operator
from collections import ChainMap
from collections.abc import Callable, Sequence
from functools import cache, partial
from types import FunctionType
from typing import NewType

from ....syntax import bound
from ..source import UnsupportedError, definition, interpreted, standing_in
from .library import SAFE, builtins, call, combine, dictionary, method
from .paths import PathEnds, Paths
from .terms import FALSE, TRUE, Term, equal, lift
from .values import (
    Function,
    Items,
    Kind,
    Record,
    Spread,
    expect,
    family,
    items,
    kept,
    number,
    truth,
)

_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub}
_ON_FROZENSETS: dict[type, Callable[[Term, Term], Term]] = {
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.Sub: lambda a, b: a & ~b,
}
_COMPARISONS: dict[type, Callable[[Term, Term], Term]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: equal,
    ast.NotEq: lambda a, b: ~equal(a, b),
}
UNBOUND = object()


class Return(Exception):
    def __init__(self, value: object) -> None:
        self.value = value


@cache
def _locals(node: ast.AST) -> list[str]:
    if any(isinstance(x, ast.Yield | ast.YieldFrom | ast.Nonlocal) for x in ast.walk(node)):
        raise UnsupportedError("the function is a generator, or assigns outside itself")
    return bound(node)


class Scope:
    """A function's names, those of the functions around it, and its module's."""

    def __init__(self, names: ChainMap[str, object], module: dict[str, object]) -> None:
        self.names, self.module = names, module

    def inner(self, node: ast.AST) -> "Scope":
        """As in Python, a name that a function assigns is its own from the start."""
        return Scope(self.names.new_child(dict.fromkeys(_locals(node), UNBOUND)), self.module)


class Interpreter(Paths):
    """`contracts` gives, for a real function or class, what runs in place of it."""

    def __init__(self) -> None:
        super().__init__()
        self.contracts: dict[object, Callable[..., object]] = builtins(self)
        self.tables: dict[int, object] = {}  # stand-ins for other real objects, by identity
        self.newest_dict: Record | None = None

    def enter(self, function: object, /, *arguments: object, **named: object) -> object:
        """Run the body of a function of the reference, even if it has a contract."""
        real = expect(function, FunctionType)
        if real.__closure__:
            instead = "drop its decorator, or give it a contract"
            raise UnsupportedError(f"{real.__name__} is wrapped in another function", instead)
        given = self._bound(real, arguments, named)
        return self._run(definition(real), Scope(ChainMap(), real.__globals__), given)

    def _bound(
        self, real: Callable[..., object], arguments: Sequence[object], named: dict[str, object]
    ) -> dict[str, object]:
        signature = inspect.signature(real, follow_wrapped=False)
        given = signature.bind(*arguments, **named).arguments
        if any(p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in signature.parameters.values()):
            raise UnsupportedError(f"{real.__name__} takes any number of arguments")
        return {
            name: kept(given[name]) if name in given else self.real(parameter.default)
            for name, parameter in signature.parameters.items()
        }

    def _run(
        self, node: ast.FunctionDef | ast.Lambda, outer: Scope, given: dict[str, object]
    ) -> object:
        interpreted.add(node)
        scope = outer.inner(node)
        for name, value in given.items():
            self.assign(ast.Name(name), value, scope)
        if isinstance(node, ast.Lambda):
            return self.evaluate(node.body, scope)
        try:
            self.execute(node.body, scope)
        except Return as returned:
            return returned.value
        return None

    def _nested(self, node: ast.FunctionDef | ast.Lambda, scope: Scope) -> Function:
        names = [argument.arg for argument in node.args.args]
        plain = len(list(ast.iter_child_nodes(node.args))) == len(names)
        if not plain or getattr(node, "decorator_list", None):
            raise UnsupportedError(
                "an inner function has a decorator or special parameters", "give it plain ones"
            )
        return Function(lambda *xs: self._run(node, scope, dict(zip(names, xs, strict=True))))

    def real(self, value: object) -> object:
        """The symbolic value of a real one. Anything that could hold state is refused."""
        if type(value) in (int, bool):
            return lift(expect(value, int))
        if value is None or type(value) is str:
            return value
        if id(value) in self.tables:
            return self.tables[id(value)]
        if callable(value) and value in self.contracts:
            if value.__module__.startswith("setcover_lca."):
                return Function(standing_in(value, self.contracts[value], self.real), keywords=True)
            return Function(self.contracts[value], keywords=value is sorted)
        if isinstance(value, NewType):
            return Function(number)
        if isinstance(value, FunctionType):
            return Function(partial(self.enter, value), keywords=True)
        if isinstance(value, type) and value.__module__.startswith("setcover_lca."):
            return Function(partial(self.construct, value), keywords=True)
        raise UnsupportedError(f"the code uses {value!r:.60}")

    def construct(self, cls: type, /, *arguments: object, **named: object) -> Record:
        plain = not any(isinstance(x, ast.FunctionDef) for x in definition(cls).body)
        if plain and cls.__bases__ == (tuple,) and hasattr(cls, "_fields"):
            return Record(cls, self._bound(cls, arguments, named))
        special = [name for name in bound(definition(cls)) if "__" in name]
        if cls.__bases__ != (object,) or type(cls) is not type or special != ["__init__"]:
            raise UnsupportedError(f"{cls.__name__} inherits, or has special methods", "do without")
        made = Record(cls, owner=self.current)
        self.enter(vars(cls)["__init__"], made, *arguments, **named)
        made.owner = None  # so it holds no state: a proof from its first state is one for all
        return made

    def attribute(self, owner: object, name: str) -> object:
        if isinstance(owner, Items):
            return Function(method(self, owner, name))
        record = expect(owner, Record)
        if name in record.fields:
            return record.fields[name]
        found = vars(record.cls).get(name) if record.cls else None
        if not isinstance(found, FunctionType):
            raise UnsupportedError(f"the code reads the attribute `{name}`")
        return Function(partial(call, self.real(found), record), keywords=True)

    def assign(self, target: ast.expr, value: object, scope: Scope) -> None:
        kept(value)
        match target:
            case ast.Name(name):
                scope.names[name] = value
            case ast.Tuple(targets):
                if isinstance(value, Record) and value.cls and issubclass(value.cls, tuple):
                    value = tuple(value.fields.values())
                for part, x in zip(targets, expect(value, tuple), strict=True):
                    self.assign(part, x, scope)
            case ast.Attribute(owner, name):
                record = expect(self.evaluate(owner, scope), Record)
                fixed = record.writable is not None and name not in record.writable
                if fixed or record.owner is not self.current or name in vars(record.cls):
                    raise UnsupportedError(
                        f"the code changes `{name}`",
                        "keep no state but a Run's `chosen` and `free`",
                    )
                record.fields[name] = value
            case _:
                raise _unknown(target)

    def execute(self, statements: Sequence[ast.stmt], scope: Scope) -> None:
        for node in statements:
            interpreted.add(node)
            self.statement(node, scope)

    def statement(self, node: ast.stmt, scope: Scope) -> None:
        value = partial(self.evaluate, scope=scope)
        match node:
            case ast.Expr(expression):
                value(expression)
            case ast.Assign([target], source):
                self.assign(target, value(source), scope)
            case ast.AugAssign(target, op, source):  # only ever on immutable values
                self.assign(target, _binary(op, value(target), value(source)), scope)
            case ast.If(test, body, otherwise):
                self.execute(body if self.decide(truth(value(test))) else otherwise, scope)
            case ast.Return(result):
                raise Return(value(result) if result else None)
            case ast.FunctionDef(name):
                scope.names[name] = self._nested(node, scope)
            case ast.Assert(test):  # `python -O` skips it, so like a predicate it changes nothing
                self.require(SAFE, truth(self.value(lambda: truth(value(test)))))
            case ast.Raise():
                self.require(SAFE, FALSE)
                raise PathEnds
            case ast.Pass():
                pass
            case _:
                raise _unknown(node)

    def evaluate(self, node: ast.expr, scope: Scope) -> object:
        interpreted.add(node)
        value = partial(self.evaluate, scope=scope)
        match node:
            case ast.Constant(constant):
                return self.real(constant)
            case ast.Name(name) if name in scope.names:
                if scope.names[name] is UNBOUND:
                    raise UnsupportedError(f"the code reads `{name}` too early", "assign it first")
                return scope.names[name]
            case ast.Name(name):
                return self.real(ChainMap(scope.module, vars(python_builtins))[name])
            case ast.Attribute(owner, name):
                return self.attribute(value(owner), name)
            case ast.Subscript(ast.Name("frozenset") as generic, ast.Name("int")):
                return expect(value(generic), Function)
            case ast.Subscript(table, key):
                return call(self.attribute(value(table), "__getitem__"), value(key))
            case ast.Tuple(parts):
                return tuple(map(value, parts))
            case ast.List([]):
                return call(self.real(list))
            case ast.List([only]):
                x = number(value(only))
                return family("list", x.sort, lambda y: equal(y, x))
            case ast.Dict([], []):
                self.newest_dict = Record(dict)  # it can be stored, and no more
                return self.newest_dict
            case ast.BinOp(left, op, right):
                return _binary(op, value(left), value(right))
            case ast.UnaryOp(ast.Not(), operand):
                return ~truth(value(operand))
            case ast.BoolOp(op, [*operands, last]):
                for result in map(value, operands):
                    if self.decide(truth(result)) == isinstance(op, ast.Or):
                        return result
                return value(last)
            case ast.IfExp(test, then, otherwise):
                return value(then if self.decide(truth(value(test))) else otherwise)
            case ast.Compare(left, [*ops, last_op], [*middle, right]):
                before = value(left)
                for relation, operand in zip(ops, middle, strict=True):
                    if not self.decide(_compare(relation, before, before := value(operand))):
                        return FALSE
                return _compare(last_op, before, value(right))
            case ast.Lambda():
                return self._nested(node, scope)
            case ast.Call(function, arguments, named):
                callee = value(function)
                given = [
                    Spread(items(value(x.value))) if isinstance(x, ast.Starred) else value(x)
                    for x in arguments
                ]
                return call(callee, *given, **{expect(x.arg, str): value(x.value) for x in named})
            case ast.GeneratorExp(item, [loop]):
                return self._comprehension("iterator", item, loop, scope)
            case ast.ListComp(item, [loop]):
                return self._comprehension("list", item, loop, scope)
            case ast.DictComp(key, item, [loop]):
                return dictionary(self._comprehension("list", ast.Tuple([key, item]), loop, scope))
        raise _unknown(node)

    def _comprehension(
        self, kind: Kind, result: ast.expr, loop: ast.comprehension, scope: Scope
    ) -> Items:
        def at(node: ast.expr, item: object) -> object:
            inner = scope.inner(loop.target)
            self.assign(loop.target, item, inner)
            return self.evaluate(node, inner)

        def keep(item: object) -> Term:
            return truth(at(ast.BoolOp(ast.And(), loop.ifs), item)) if loop.ifs else TRUE

        source = items(self.evaluate(loop.iter, scope))
        return self.comprehension(kind, source, keep, partial(at, result))


def _binary(op: ast.operator, left: object, right: object) -> object:
    if isinstance(left, Items) and type(op) in _ON_FROZENSETS:
        return combine(
            _ON_FROZENSETS[type(op)], items(left, "frozenset"), items(right, "frozenset")
        )
    if type(op) not in _ARITHMETIC:
        raise UnsupportedError(f"the code uses the operator {type(op).__name__}")
    return _ARITHMETIC[type(op)](number(left), number(right))


def _compare(op: ast.cmpop, left: object, right: object) -> Term:
    if isinstance(op, ast.Is | ast.IsNot) and right is None:
        return lift((left is None) == isinstance(op, ast.Is))
    if isinstance(op, ast.In | ast.NotIn):
        found = items(right).has(number(left))
        return found if isinstance(op, ast.In) else ~found
    if type(op) not in _COMPARISONS:
        raise UnsupportedError("the code compares objects with `is`", "use `==`")
    return _COMPARISONS[type(op)](number(left), number(right))


def _unknown(node: ast.expr | ast.stmt) -> UnsupportedError:
    if isinstance(node, ast.For | ast.While):
        return UnsupportedError("the code loops", "use a comprehension, `select` or `at_least`")
    return UnsupportedError(f"the proof cannot follow this {type(node).__name__}")
