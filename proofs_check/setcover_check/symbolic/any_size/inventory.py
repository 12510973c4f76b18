"""Nothing falls between: all of the reference is interpreted, or pinned on the trusted list.

The interpreter takes a module's values and a function's defaults as they are after the import.
That is a reading of their source only if they are plain: the same in every run, and no action.
"""

import ast
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import NewType, TypeVar, TypeVarTuple

from ...syntax import bound, global_names, parsed, text
from ...trusted import Entry, entries
from ..core.source import FILES, REFERENCE, at_line, interpreted, where

_PURE = {"__future__", "abc", "collections", "dataclasses", "functools", "itertools", "math"}
_PURE |= {"numbers", "operator", "typing", "setcover_lca"}
_PLAIN = (ast.Constant, ast.Name, ast.Subscript, ast.Starred, ast.BinOp, ast.UnaryOp)
_LISTS = (ast.Tuple, ast.List, ast.Dict)
_ORDINARY = {"__all__", "__version__", "__getitem__"}
_NEITHER = "is neither interpreted nor pinned"
_ONLY_PLAIN = (
    "outside a body, write only literals, types, pinned decorators, and imports of modules that "
    "do not depend on the machine"
)
_OR_PIN = "or name it in an entry `prove-…` of trusted.toml"


def _trusted() -> list[Entry]:
    return [entry for entry in entries() if entry.name.startswith("prove-")]


@cache
def _pinned() -> set[tuple[str, type, int, int]]:
    reached = (x for entry in _trusted() for x in entry.definitions().items())
    return {(key.split(":")[0], type(x), x.lineno, x.col_offset) for key, xs in reached for x in xs}


@cache
def unpinned(path: Path) -> list[ast.stmt]:
    """The statements of a module and of its classes that the trusted list does not reach."""
    name = module_name(path)

    def among(body: list[ast.stmt]) -> Iterator[ast.stmt]:
        for node in (x for x in body if (name, type(x), x.lineno, x.col_offset) not in _pinned()):
            yield node
            yield from among(node.body) if isinstance(node, ast.ClassDef) else ()

    return list(among(parsed(path).body))


def module_name(path: Path) -> str:
    parts = path.relative_to(REFERENCE.parent).with_suffix("").parts
    return ".".join(parts).removesuffix(".__init__")


def _is_plain(node: ast.AST | None, module: ModuleType, *also: type) -> bool:
    match node:
        case ast.Call(ast.Name(name)) if vars(module).get(name) in (NewType, TypeVar, TypeVarTuple):
            pass
        case ast.expr() if not isinstance(node, _PLAIN + _LISTS + also):
            return False
    return node is None or all(_is_plain(x, module, *also) for x in ast.iter_child_nodes(node))


def _is_read(node: ast.stmt, module: ModuleType, path: Path) -> bool:
    """Is the statement itself understood? A function's body is for the interpreter."""
    match node:
        case ast.Import(aliases) | ast.ImportFrom(_, aliases):
            source = "setcover_lca" if getattr(node, "level", 0) else getattr(node, "module", "")
            roots = {(source or alias.name).partition(".")[0] for alias in aliases}
            return roots <= _PURE and "*" not in bound(node)
        case ast.Assign([ast.Name()], value) | ast.AnnAssign(ast.Name(), _, value):
            return _is_plain(value, module)
        case ast.ClassDef(_, bases, [], _, []):
            return all(_is_plain(base, module) for base in bases)
        case ast.FunctionDef(_, given, _, decorators):
            pinned = {vars(x).get("name") for x in parsed(path).body if x not in unpinned(path)}
            plain = all(_is_plain(x, module) for x in (*given.defaults, *given.kw_defaults))
            return plain and {*map(ast.unparse, decorators)} <= pinned
    return isinstance(node, ast.Pass)


def _annotations(path: Path, module: ModuleType) -> Iterator[str]:
    """No digest has them, and Python before 3.14 evaluates them whenever it meets a `def`."""
    for node in ast.walk(ast.parse(text(path))):
        written = getattr(node, "annotation", None) or getattr(node, "returns", None)
        if written and not _is_plain(written, module, ast.Attribute):
            yield f"{at_line(path, written.lineno)}: an annotation computes; write a plain type"
        elif written and not isinstance(node, ast.AnnAssign):
            try:
                eval(f"[{ast.unparse(written)}]", dict(vars(module)))
            except (NameError, AttributeError, TypeError, LookupError) as error:
                yield f"{at_line(path, written.lineno)}: {error}; put the annotation in quotes"


def _rebound(body: list[ast.stmt]) -> Iterator[str]:
    """A second meaning would take the place of the one that was read or pinned."""
    seen = set[str]()
    for node in body:
        names = {node.name} if isinstance(node, ast.FunctionDef | ast.ClassDef) else {*bound(node)}
        yield from (f"{where(node)} gives `{x}` a second meaning; rename it" for x in names & seen)
        yield from _rebound(node.body) if isinstance(node, ast.ClassDef) else ()
        seen |= names


def _special(node: ast.stmt) -> set[str]:
    """Python sets a name that starts with `__` by its own switches, or renames it in a class."""
    names = global_names(node) + [x.attr for x in ast.walk(node) if isinstance(x, ast.Attribute)]
    return {x for x in names if x.startswith("__")} - _ORDINARY


def unread() -> Iterator[str]:
    """What has changed on the trusted list, and what outside a function's body is not plain."""
    for claim in (entry.as_claim() for entry in _trusted()):
        if claim.verdict != "checked":
            yield f"{claim.evidence} The contract: {claim.statement}".rstrip(".")
    for path in FILES:
        module = sys.modules.get(module_name(path), ModuleType(""))  # an import could run anything
        yield from _rebound(parsed(path).body)
        yield from _annotations(path, module)
        for node in unpinned(path):
            if not _is_read(node, module, path):
                yield f"{where(node)} {_NEITHER}; {_ONLY_PLAIN}, {_OR_PIN}"
            elif not isinstance(node, ast.ClassDef) and (special := _special(node)):
                yield f"{where(node)} uses `{min(special)}`; use no name that starts with `__`"


def uninterpreted() -> Iterator[str]:
    """The functions that no part of the proof has run. Call it after all have been."""
    for outer in (x for path in FILES for x in unpinned(path) if isinstance(x, ast.FunctionDef)):
        for node in ast.walk(outer):
            if isinstance(node, ast.FunctionDef | ast.Lambda) and node not in interpreted:
                yield f"{where(node)} {_NEITHER}: no proved function calls it; remove it, {_OR_PIN}"
