"""The source that a proof is about: its fingerprint, its syntax, and private copies of it."""

import ast
import inspect
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import overload

import setcover_lca

from ...syntax import parsed, text

REFERENCE = Path(setcover_lca.__file__).parent
_PROVER = Path(__file__).parents[1]

# Read once, so that the fingerprint and the proof agree even if a file is edited later.
_TEXTS = {
    path: text(path)
    for path in (*REFERENCE.rglob("*.py"), *_PROVER.rglob("*.py"), *_PROVER.parent.glob("*.py"))
}


_INTROSPECTION = {"id", "type", "isinstance", "hash", "hasattr", "getattr", "vars", "repr"}


class UnsupportedError(Exception):
    """The code did something that the symbolic run cannot follow, so nothing is proved."""


@cache
def source_digest() -> str:
    """A fingerprint of the reference and of the prover, subfolders included."""

    def name(path: Path) -> str:
        package = REFERENCE if path.is_relative_to(REFERENCE) else _PROVER.parent
        return path.relative_to(package.parent).as_posix()

    return sha256(repr(sorted((name(p), text(p)) for p in _TEXTS)).encode()).hexdigest()


@cache
def syntax() -> dict[Path, ast.Module]:
    """Every file of the reference."""
    return {p: parsed(p) for p in _TEXTS if p.is_relative_to(REFERENCE)}


@overload
def definition(real: type) -> ast.ClassDef: ...
@overload
def definition(real: FunctionType) -> ast.FunctionDef: ...
@cache
def definition(real: type | FunctionType) -> ast.ClassDef | ast.FunctionDef:
    """The syntax of a class or function of the reference, whatever name it goes by now."""
    tree = syntax().get(Path(inspect.getfile(real)), ast.Module([], []))
    for node in ast.walk(tree):
        if isinstance(real, type):
            if isinstance(node, ast.ClassDef) and node.name == real.__name__:
                return node
        elif isinstance(node, ast.FunctionDef) and node.name == real.__code__.co_name:
            first = min([node.lineno, *(decorator.lineno for decorator in node.decorator_list)])
            if first == real.__code__.co_firstlineno:
                return node
    raise UnsupportedError(
        f"the code calls {real.__qualname__}, which the reference does not define"
    )


def private_copy(name: str) -> ModuleType:
    """A module of the reference, run again, so that its globals can be replaced in private."""
    module = ModuleType(f"setcover_lca.{name}")
    module.__package__ = "setcover_lca"
    exec(_code(name), vars(module))
    return module


@cache
def _code(name: str) -> CodeType:
    path = REFERENCE / f"{name}.py"
    return compile(text(path), path, "exec")


def refuse_introspection(tree: ast.AST) -> None:
    """Stand-ins can refuse every operation but these, which would tell them from the real thing."""
    for node in ast.iter_child_nodes(tree):
        match node:
            case ast.Raise() | ast.Call(ast.Name("isinstance"), [_, ast.Name("SetSystem")]):
                continue
            case ast.FunctionDef("answer" | "_ask"):  # their `try` belongs to the audited code
                continue
            case ast.Try() | ast.TryStar() | ast.With() | ast.Match() | ast.JoinedStr():
                raise UnsupportedError(f"line {node.lineno} has a {type(node).__name__}")
            case ast.Compare(_, [ast.Is() | ast.IsNot()], [ast.Constant(None | True | False)]):
                pass
            case ast.Compare(_, ops) if any(isinstance(op, ast.Is | ast.IsNot) for op in ops):
                raise UnsupportedError(f"line {node.lineno} compares objects with `is`")
            case ast.Name(name) if name in _INTROSPECTION:
                raise UnsupportedError(f"line {node.lineno} calls `{name}`")
        refuse_introspection(node)
