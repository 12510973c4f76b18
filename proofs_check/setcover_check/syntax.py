"""Code as the proofs and the digests see it, the same in every Python.

Comments, docstrings, messages, a function's annotations and the names of locals are left out.
Of a message, only the calls that could change something stay.
"""

import ast
from collections.abc import Callable, Collection, Iterator
from functools import cache
from pathlib import Path

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_LABELLED = ("integer", "sorted_ids")  # their second argument only goes into a message
_HARMLESS = ("type", "len", "min", "max", "sorted", "list", "str", "repr", "format")


@cache
def text(path: Path) -> str:
    """Read once, so that all checks agree even if the file is edited meanwhile."""
    return path.read_text(encoding="utf-8")


@cache
def parsed(path: Path) -> ast.Module:
    tree = ast.parse(text(path))
    for node in reversed(list(ast.walk(tree))):  # inner ones first
        match node:
            case ast.Raise(ast.Call(ast.Name(name) as error) as made) if name.endswith("Error"):
                made.args, made.keywords = effects(*made.args, *made.keywords), []
                node.exc = made if made.args else error
            case ast.Assert(_, ast.expr() as message) if not effects(message):
                node.msg = None
            case ast.Call(ast.Name(name), [_, label, *_]) if name in _LABELLED and _is_label(label):
                node.args[1] = ast.copy_location(ast.Constant("a label"), label)
            case ast.arg():
                node.annotation = None
            case ast.FunctionDef():
                node.returns = None
                for part in ast.walk(node):
                    if isinstance(part, ast.stmt | ast.ExceptHandler):
                        _strip_block(getattr(part, "body", []), node)
                        _strip_block(getattr(part, "orelse", []), node)
            case ast.Module() | ast.ClassDef():
                node.body[:] = [_without_prose(x) for x in node.body]
    return tree


def effects(*nodes: ast.AST) -> list[ast.expr]:
    """The parts that could do more than read, or raise."""
    found: list[ast.expr] = []
    for node in nodes:
        match node:
            case ast.Call(ast.Name("map"), [f, *_]) | ast.Call(f) if _only_reads(f):
                found += effects(*ast.iter_child_nodes(node))
            case ast.Call() | ast.NamedExpr() | ast.Yield() | ast.YieldFrom():
                found.append(node)
            case _:
                found += effects(*ast.iter_child_nodes(node))
    return found


def _only_reads(function: ast.expr) -> bool:
    return getattr(function, "id", "") in _HARMLESS or getattr(function, "attr", "") in vars(str)


def _is_label(node: ast.expr) -> bool:
    """A label is computed in every call, so it must not raise for some values either."""
    match node:
        case ast.JoinedStr(parts):
            return all(map(_is_label, parts))
        case ast.BinOp(ast.Constant(str()), ast.Add(), x) | ast.FormattedValue(x, _, None):
            return isinstance(getattr(x, "value", x), ast.Name)  # a name, or its attribute
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _without_prose(node: ast.stmt) -> ast.stmt:
    is_prose = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return ast.copy_location(ast.Pass(), node) if is_prose else node


def _strip_block(block: list[ast.stmt], function: ast.FunctionDef) -> None:
    """Also drop the locals that served only a message: a constant, or one set just to raise."""

    def is_read(name: str) -> bool:
        names = (x for x in ast.walk(function) if isinstance(x, ast.Name))
        loaded = any(x.id == name and isinstance(x.ctx, ast.Load) for x in names)
        return loaded or name not in bound(function)

    raises = False
    for n, node in reversed(list(enumerate(block))):
        if isinstance(node, ast.AnnAssign) and node.value:
            node = ast.copy_location(ast.Assign([node.target], node.value), node)
        match node:
            case ast.Assign([ast.Name(name)], value) if (
                (raises and not effects(value)) or isinstance(value, ast.Constant)
            ) and not is_read(name):
                block[n] = ast.copy_location(ast.Pass(), node)
            case _:
                block[n] = _without_prose(node)
                raises = isinstance(node, ast.Raise) and isinstance(node.exc, ast.Name)


def bound(node: ast.AST) -> list[str]:
    """The names that this function, comprehension or statement binds, in order."""

    def names(part: ast.AST, in_comprehension: bool) -> Iterator[str]:
        match part:
            case ast.NamedExpr(ast.Name(name)):
                yield name
            case ast.Name(name, ast.Store() | ast.Del()) if not in_comprehension:
                yield name
            case ast.alias(name, other):
                yield other or name.partition(".")[0]
            case ast.arg(name) | ast.ExceptHandler(name=str(name)) | ast.MatchAs(name=str(name)):
                yield name
            case ast.FunctionDef(name) | ast.ClassDef(name) if part is not node:
                yield name
        if part is node or not isinstance(part, (*_FUNCTIONS, ast.ClassDef)):
            for child in ast.iter_child_nodes(part):
                yield from names(child, in_comprehension or isinstance(part, _COMPREHENSIONS))

    if isinstance(node, _COMPREHENSIONS):
        return [name for loop in node.generators for name in names(loop.target, False)]
    declared = (x for x in ast.walk(node) if isinstance(x, ast.Global | ast.Nonlocal))
    outer = {name for x in declared for name in x.names}  # their names count, to be safe
    return [name for name in dict.fromkeys(names(node, False)) if name not in outer]


def shape(tree: object, outer: Callable[[str], object], kept: Collection[str] = ()) -> object:
    """The syntax, with a number for each local, and what `outer` gives for any other name.

    A parameter that can be given only by keyword, or that is among `kept`, keeps its name too.
    """

    def of(node: object, local: dict[str, object], depth: int) -> object:
        match node:
            case list():
                return [of(x, local, depth) for x in node if not isinstance(x, ast.Pass)]
            case ast.Name(name):
                return local[name] if name in local else outer(name)
            case ast.Constant(value):
                return ascii(value)
            case ast.JoinedStr(parts):  # some versions add empty text
                return "f", of([x for x in parts if getattr(x, "value", 1) != ""], local, depth)
            case ast.arg(name):
                return local[name], name * (name in kept)
        if not isinstance(node, ast.AST):
            return node
        fields = {name: x for name, x in ast.iter_fields(node) if x}
        if fields.get("name") in local:
            fields["name"] = local[fields["name"]]
        outside: list[object] = []  # what is evaluated before the new scope starts
        if isinstance(node, _FUNCTIONS):
            given = node.args
            outside = [fields.pop("decorator_list", []), given.defaults, given.kw_defaults]
            fields["by keyword"] = [x.arg for x in given.kwonlyargs]
        elif isinstance(node, _COMPREHENSIONS):
            outside = [node.generators[0].iter]
        before = of(outside, local, depth)
        if outside:
            local = local | {name: (depth, n) for n, name in enumerate(bound(node))}
        inside = [(name, of(fields[name], local, depth + bool(outside))) for name in sorted(fields)]
        return type(node).__name__, before, inside

    return of(tree, {}, 0)


def global_names(tree: ast.AST) -> list[str]:
    """The names that the code takes from its module, or from the builtins."""
    used: list[str] = []
    shape(tree, used.append)
    return list(dict.fromkeys(used))
