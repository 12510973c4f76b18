"""The source that a proof is about: its fingerprint, its syntax, and private copies of it."""

import ast
import inspect
import sys
from collections.abc import Callable
from functools import cache
from hashlib import sha256
from pathlib import Path
from traceback import walk_tb
from types import CodeType, FunctionType, ModuleType
from typing import TypeVar, overload

import setcover_lca

from ...syntax import global_names, parsed, text

Result = TypeVar("Result")
REFERENCE = Path(setcover_lca.__file__).parent
_CHECKS = Path(__file__).parents[2]

# Read at once, so that the fingerprint and the proof agree even if a file is edited later.
_TEXTS = {
    path.relative_to(package.parent).as_posix(): text(path)
    for package, patterns in ((REFERENCE, ["**/*.py"]), (_CHECKS, ["*.py", "symbolic/**/*.py"]))
    for pattern in patterns
    for path in package.glob(pattern)
}
FILES = sorted(REFERENCE.rglob("*.py"))
interpreted: set[ast.AST] = set()  # all that the proof for any size has run, in this process

_INTROSPECTION = {"id", "type", "isinstance", "hash", "hasattr", "getattr", "vars", "repr"}
_FOLLOWED = (
    "write it with assignments, `if`, `return`, lambdas, comprehensions, `+`, `-`, comparisons, "
    "`any`, `all`, `len`, `min`, `select`, `union`, `&`, `|` and `at_least`"
)


class UnsupportedError(Exception):
    """The code did something that the symbolic run cannot follow, so nothing is proved."""

    def __init__(self, what: str, instead: str = _FOLLOWED) -> None:
        super().__init__(what)
        self.instead = instead


@cache
def source_digest() -> str:
    """A fingerprint of the reference and of the prover, subfolders included."""
    return sha256(repr(sorted(_TEXTS.items())).encode()).hexdigest()


@cache
def _files() -> dict[ast.AST, Path]:
    return {x: path for path in FILES for x in ast.walk(parsed(path)) if hasattr(x, "lineno")}


def at_line(path: Path, line: int) -> str:
    quoted = text(path).split("\n")[line - 1].strip()
    return f"{path.relative_to(REFERENCE)}:{line}: `{quoted:.70}`"


def where(node: ast.AST) -> str:
    return at_line(_files()[node], vars(node)["lineno"])


def explained(error: Exception, place: str = "", *, advise: bool = True) -> str:
    """The line at which a run stopped, why, and what to write instead.

    That line is the last one that was running, or that some function here held as its `node`.
    """
    if isinstance(error, MemoryError):  # it says nothing about the code
        raise error
    for frame, line in walk_tb(error.__traceback__):
        node = frame.f_locals.get("node")
        if (path := Path(frame.f_code.co_filename)) in FILES:
            place = at_line(path, line)
        elif isinstance(node, ast.AST) and node in _files():
            place = where(node)
    if advise and isinstance(error, AttributeError):
        if (owner := type(error.obj)).__module__.startswith("setcover_lca."):
            place = where(definition(owner))
        error = UnsupportedError(str(error), "keep the name that the proofs know")
    if not isinstance(error, UnsupportedError):
        instead = "keep the names and parameters that the proofs know, and " + _FOLLOWED
        error = UnsupportedError(f"{type(error).__name__}: {error}", instead)
    return f"{place}{': ' * bool(place)}{error}" + f"; {error.instead}" * advise


@overload
def definition(real: type) -> ast.ClassDef: ...
@overload
def definition(real: FunctionType) -> ast.FunctionDef: ...
@cache
def definition(real: type | FunctionType) -> ast.ClassDef | ast.FunctionDef:
    """The syntax of a class or function of the reference, whatever name it goes by now."""
    path = Path(inspect.getfile(real))
    for found in ast.walk(parsed(path)) if path in FILES else ():
        if isinstance(real, type):
            if isinstance(found, ast.ClassDef) and found.name == real.__name__:
                return found
        elif isinstance(found, ast.FunctionDef) and found.name == real.__code__.co_name:
            first = min([found.lineno, *(decorator.lineno for decorator in found.decorator_list)])
            if first == real.__code__.co_firstlineno:
                return found
    raise UnsupportedError(f"{real.__qualname__} is no `def` of the reference", "define it there")


def _start(owner: type | ModuleType) -> ast.stmt:
    if isinstance(owner, type):
        return definition(owner)
    return parsed(Path(inspect.getfile(sys.modules[owner.__name__]))).body[0]


def member(owner: type | ModuleType, name: str) -> FunctionType:
    """A function that has a contract, which the proofs find by its name."""
    if not isinstance(found := vars(owner).get(name), FunctionType):
        node = _start(owner)  # noqa: F841
        raise UnsupportedError(f"{owner.__name__} has no function `{name}`", "keep that name")
    return found


def takes(real: Callable[..., object], count: int) -> None:
    """A function with one more parameter would be proved for only one value of it."""
    listed = inspect.signature(real, follow_wrapped=False).parameters.values()
    if len(listed) != count and all(x.kind is not x.VAR_POSITIONAL for x in listed):
        node = definition(real) if isinstance(real, type | FunctionType) else None  # noqa: F841
        raise UnsupportedError(
            f"it has {len(listed)} parameters, and its contract is for {count}",
            "keep its parameters, and put what is new in the caller",
        )


def standing_in(
    real: Callable[..., object],
    stand_in: Callable[..., Result],
    default: Callable[[object], object] = lambda value: value,
) -> Callable[..., Result]:
    """Binds arguments as `real` does, and gives `stand_in` every parameter by position."""
    signature, own = (inspect.signature(x, follow_wrapped=False) for x in (real, stand_in))
    if all(x.kind is not x.VAR_POSITIONAL for x in own.parameters.values()):
        takes(real, len(own.parameters))
    listed = signature.parameters.values()
    by_position = all(x.kind is x.POSITIONAL_OR_KEYWORD for x in listed)
    defaults = [x.default for x in listed if x.default is not x.empty]

    def call(*arguments: object, **named: object) -> Result:
        if (
            by_position
            and not named
            and 0 <= (left := len(listed) - len(arguments)) <= len(defaults)
        ):
            return stand_in(*arguments, *map(default, defaults[len(defaults) - left :]))  # quicker
        bound = signature.bind(*arguments, **named)
        for x in listed:
            if x.name not in bound.arguments and x.default is not x.empty:
                bound.arguments[x.name] = default(x.default)
        return stand_in(*bound.args, *bound.kwargs.values())

    return call


def private_copy(name: str) -> ModuleType:
    """A module of the reference, run again, so that its globals can be replaced in private."""
    module = ModuleType(f"setcover_lca.{name}")
    module.__package__ = "setcover_lca"
    exec(_code(REFERENCE / f"{name}.py"), vars(module))
    return module


@cache
def _code(path: Path) -> CodeType:
    return compile(text(path), path, "exec")


def refuse_introspection(tree: ast.AST, builtins: set[str] | None = None) -> None:
    """Stand-ins can refuse every operation but these, which would tell them from the real thing."""
    if builtins is None and not isinstance(tree, ast.Module | ast.ClassDef):
        builtins = _INTROSPECTION & {*global_names(tree)}  # a local may have such a name
    for node in ast.iter_child_nodes(tree):
        match node:
            case ast.Call(ast.Name("isinstance"), [_, ast.Name("SetSystem")]):
                continue
            case ast.FunctionDef("answer" | "_ask"):  # their `try` is on the trusted list
                continue
            case ast.Try() | ast.TryStar() | ast.With() | ast.Match() | ast.JoinedStr():
                instead = "use `if`, and format text only in a `raise`"
                raise UnsupportedError(f"the code has a {type(node).__name__}", instead)
            case ast.Compare(_, [ast.Is() | ast.IsNot()], [ast.Constant(None | True | False)]):
                pass
            case ast.Compare(_, ops) if any(isinstance(op, ast.Is | ast.IsNot) for op in ops):
                raise UnsupportedError("the code compares objects with `is`", "use `==`")
            case ast.Name(name) if name in (builtins or ()):
                raise UnsupportedError(f"the code calls `{name}`")
        refuse_introspection(node, builtins)
