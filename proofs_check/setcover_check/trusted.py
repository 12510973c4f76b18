"""The one list of code that is read and tested, but not proved: `trusted.toml`.

An entry has a contract, the names of the code that keeps it, and a digest of each definition
that those names lead to in their package. A claim that rests on an entry holds only for the
code that was read. `syntax` says what a digest leaves out.
"""

import ast
import json
import tomllib
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from importlib.util import resolve_name
from pathlib import Path

import setcover_lca

from .claims import Claim
from .errors import InputError
from .files import write_text
from .syntax import bound, global_names, parsed, shape, text

LIST = Path(__file__).with_name("trusted.toml")
_PACKAGES = {"setcover_lca": Path(setcover_lca.__file__).parent, "setcover_check": LIST.parent}


def _file(module: str) -> Path:
    package, *parts = module.split(".")
    path = _PACKAGES[package].joinpath(*parts)
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@cache
def _bindings(module: str) -> dict[str, list[ast.stmt]]:
    """For each global name and each method, every statement that sets it or may change it."""
    found: dict[str, list[ast.stmt]] = {}
    for statement in parsed(_file(module)).body if _file(module).is_file() else ():
        for name, node in _set_by(statement):
            found.setdefault(name, []).append(node)
    return found


def _set_by(node: ast.stmt) -> Iterator[tuple[str, ast.stmt]]:
    match node:
        case ast.FunctionDef(name, decorator_list=[ast.Name("formula") as decorator]):
            yield name, ast.copy_location(ast.Expr(decorator), node)  # a proof reads its body
        case ast.FunctionDef(name):
            yield name, node
        case ast.ClassDef(name, body=body):
            header = copy(node)
            header.body = [x for x in body if not isinstance(x, ast.FunctionDef)]
            yield name, header
            yield from ((f"{name}.{x.name}", x) for x in body if isinstance(x, ast.FunctionDef))
        case ast.Assign([ast.Name() | ast.Tuple()]) | ast.AnnAssign(ast.Name()):
            yield from ((name, node) for name in bound(node))
        case _:
            yield from ((name, node) for name in {*bound(node), *global_names(node)})


def _origin(module: str, name: str) -> str:
    """Where a name comes from, through any imports: `module:name`."""
    nodes = _bindings(module).get(name, [])
    imported = _imported(module, name, nodes[0]) if len(nodes) == 1 else None
    return imported or f"{module if nodes else 'builtins'}:{name}"


def _imported(module: str, name: str, node: ast.stmt) -> str | None:
    if not isinstance(node, ast.Import | ast.ImportFrom):
        return None
    real = next(x.name for x in node.names if name in bound(x))
    if isinstance(node, ast.Import) or not node.level:
        return f"from {getattr(node, 'module', '')} import {real}"
    package = module if _file(module).stem == "__init__" else module.rpartition(".")[0]
    source = resolve_name("." * node.level + (node.module or ""), package)
    return _origin(source, real) if real in _bindings(source) else f"{source}:{real}"


def _digest(module: str, nodes: Sequence[ast.stmt], keywords: Collection[str] = ()) -> str:
    described = shape([*nodes], lambda name: _origin(module, name), keywords)
    return sha256(ascii(described).encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Entry:
    name: str
    contract: str
    code: Sequence[str]
    read: Mapping[str, str]

    def definitions(self) -> dict[str, list[ast.stmt]]:
        """All that `code` leads to. A name that is gone has no statements."""
        found: dict[str, list[ast.stmt]] = {}
        todo = []
        for named in self.code:
            module, _, name = named.partition(":")
            todo.append(x if (x := _origin(module, name)).startswith("setcover_") else named)
        for key in todo:
            module, _, name = key.partition(":")
            if key not in found and module.partition(".")[0] in _PACKAGES:
                found[key] = nodes = _bindings(module).get(name, [])
                todo += [f"{module}:{x}" for x in _bindings(module) if x.startswith(f"{name}.")]
                todo += [_origin(module, x) for node in nodes for x in global_names(node)]
                todo += filter(None, (_imported(module, name, node) for node in nodes))
        return found

    def digests(self) -> dict[str, str]:
        found = {key: nodes for key, nodes in sorted(self.definitions().items()) if nodes}
        parts = (x for nodes in found.values() for node in nodes for x in ast.walk(node))
        keywords = {x.arg for x in parts if isinstance(x, ast.keyword) and x.arg}
        return {key: _digest(key.partition(":")[0], x, keywords) for key, x in found.items()}

    def renamed(self) -> dict[str, str]:
        """For each function that is gone, but there under another name, what to write."""
        found = {}
        for key in self.read:
            module, _, name = key.partition(":")
            for other, (node, *_rest) in () if name in (now := _bindings(module)) else now.items():
                if isinstance(old := copy(node), ast.FunctionDef):
                    old.name, place = name.rpartition(".")[2], f"{_file(module).name}:{node.lineno}"
                    if _digest(module, [old]) == self.read[key]:
                        found[key] = f"{place}: write `{name}` for `{other}`"
        return found

    def as_claim(self) -> Claim:
        """`checked` says only that the code is still that which was read."""
        now, found = self.digests(), self.definitions()
        gone = {key: f"`{key}` is gone" for key in {**self.read, **found} if key not in now}
        changes, listing = [*(gone | self.renamed()).values()], []
        for key in (key for key in now if now[key] != self.read.get(key)):
            module, _, name = key.partition(":")
            path, how = _file(module), "has changed" if key in self.read else "is new"
            changes.append(f"{path.name}:{found[key][0].lineno}: `{name}` {how}")
            listing.append(changes[-1])
            for node in found[key]:
                listing += text(path).split("\n")[node.lineno - 1 : node.end_lineno]
        if not changes:
            return Claim(self.name, self.contract, "checked", "The code is as it was read.")
        evidence = (
            f"{'; '.join(changes)}. This code is trusted, not proved: read it against its "
            f"contract, and then run `setcover-lca trusted --record {self.name}`."
        )
        return Claim(self.name, self.contract, "unknown", evidence, details=tuple(listing))


def entries(names: Collection[str] = ()) -> list[Entry]:
    """Those with these names, or all."""
    try:
        stored = tomllib.loads(LIST.read_text(encoding="utf-8"))
        found = [
            Entry(name, x["contract"], x["code"], x.get("read", {})) for name, x in stored.items()
        ]
    except (tomllib.TOMLDecodeError, KeyError, TypeError) as error:
        raise InputError(f"{LIST}: expected a contract and code in each entry: {error}") from error
    if unknown := set(names) - stored.keys():
        raise InputError(f"no entry is called {min(unknown)}; there are {', '.join(stored)}")
    return [entry for entry in found if not names or entry.name in names]


def record(names: Collection[str] = ()) -> None:
    """Note the code of these entries, or of all, as read."""
    blocks, chosen = [LIST.read_text(encoding="utf-8").partition("\n\n")[0]], entries(names)
    for entry in entries():
        if entry in chosen and (
            gone := [x for x, nodes in entry.definitions().items() if not nodes]
        ):
            raise InputError(f"{LIST}: [{entry.name}] names {gone[0]}, which is gone; correct it")
        read = entry.digests() if entry in chosen else entry.read
        values = {"contract": entry.contract, "code": entry.code}
        values |= {f'read."{key}"': digest for key, digest in read.items()}
        lines = [f"{key} = {json.dumps(x, ensure_ascii=False)}" for key, x in values.items()]
        blocks.append("\n".join([f"[{entry.name}]", *lines]))
    write_text(LIST, "\n\n".join(blocks) + "\n", force=True)
