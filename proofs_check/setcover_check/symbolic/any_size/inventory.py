"""Nothing falls between: all of the reference is interpreted, or pinned on the trusted list.

The interpreter takes a module's values and a function's defaults as they are after the import.
That is a reading of their source only if they are plain: the same in every run, and no action.
"""

import ast
import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import NewType, TypeVar, TypeVarTuple

from ...syntax import bound, global_names, parsed, text
from ...trusted import Entry, entries
from ..core.source import FILES, REFERENCE, at_line, interpreted, where

_PURE = {"__future__", "abc", "collections", "dataclasses", "functools", "itertools", "math"}
_PURE |= {"numbers", "operator", "typing", "setcover_lca"}
_PLAIN = (ast.Constant, ast.Name, ast.Attribute, ast.Subscript, ast.Starred, ast.BinOp, ast.UnaryOp)
_LISTS = (ast.Tuple, ast.List, ast.Dict)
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


def _is_plain(node: ast.AST | None, module: ModuleType) -> bool:
    match node:
        case ast.Call(ast.Name(name)) if vars(module).get(name) in (NewType, TypeVar, TypeVarTuple):
            pass
        case ast.expr() if not isinstance(node, _PLAIN + _LISTS):
            return False
    return node is None or all(_is_plain(x, module) for x in ast.iter_child_nodes(node))


def _is_read(node: ast.stmt, module: ModuleType, path: Path) -> bool:
    """Is the statement itself understood? A function's body is for the interpreter."""
    match node:
        case ast.Import(aliases) | ast.ImportFrom(_, aliases):
            source = "setcover_lca" if getattr(node, "level", 0) else getattr(node, "module", "")
            roots = {(source or alias.name).partition(".")[0] for alias in aliases}
            if roots <= _PURE or not roots <= sys.stdlib_module_names:
                return roots <= _PURE and "*" not in bound(node)
            users = (x for x in unpinned(path) if not isinstance(x, ast.ClassDef))
            return {"*", *(y for x in users for y in global_names(x))}.isdisjoint(bound(node))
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
        if written and not _is_plain(written, module):
            yield f"{at_line(path, written.lineno)}: an annotation computes; write a plain type"
        elif written and not isinstance(node, ast.AnnAssign):
            try:
                eval(f"[{ast.unparse(written)}]", dict(vars(module)))
            except (NameError, AttributeError, TypeError, LookupError) as error:
                yield f"{at_line(path, written.lineno)}: {error}; put the annotation in quotes"


def unread() -> Iterator[str]:
    """What has changed on the trusted list, and what outside a function's body is not plain."""
    for claim in (entry.as_claim() for entry in _trusted()):
        if claim.verdict != "checked":
            yield f"{claim.evidence} The contract: {claim.statement}".rstrip(".")
    for path in FILES:
        module = import_module(module_name(path))
        yield from _annotations(path, module)
        for node in unpinned(path):
            if not _is_read(node, module, path) or "__debug__" in global_names(node):
                yield f"{where(node)} {_NEITHER}; {_ONLY_PLAIN}, {_OR_PIN}"


def uninterpreted() -> Iterator[str]:
    """The functions that no part of the proof has run. Call it after all have been."""
    for outer in (x for path in FILES for x in unpinned(path) if isinstance(x, ast.FunctionDef)):
        for node in ast.walk(outer):
            if isinstance(node, ast.FunctionDef | ast.Lambda) and node not in interpreted:
                yield f"{where(node)} {_NEITHER}: no proved function calls it; remove it, {_OR_PIN}"
