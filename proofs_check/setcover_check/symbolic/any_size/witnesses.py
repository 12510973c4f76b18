"""The cases on which CPython runs the reference, and which of its branches they reach."""

import ast
import builtins
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from importlib.util import resolve_name
from itertools import product
from pathlib import Path
from types import ModuleType

from setcover_lca import ExplicitTape, Params, SeededTape

from ...cases import Case
from ...syntax import parsed
from ..claims.plain import random_cases, with_large_ids
from ..core.source import FILES
from .inventory import module_name, unpinned

_ALGORITHMS = (1, 2, 3, 4)
_SETTINGS = [Params(4, 4), Params(8, 4, 1, 3, 2), Params(3, 8, 2, 3, 1), Params(3, 4, 1, 9, 1)]
_SMALL = (1, 3, 1)  # constants with which every guard can act
_CROWDED = {0: [0, 1], 1: [0, 2], 2: [0], 3: [0, 1], 4: []}
_MARK = "the mark"  # a name that no code can spell


def tiny_cases(algorithm: int, count: int) -> Iterator[Case]:
    """Small constants among them, so that every branch acts."""
    for params in _SETTINGS:
        yield from random_cases(4, 3, params, algorithm, count)


def _crowded(s_bits: int, t_bits: int, algorithm: int) -> Case:
    """Most sets are candidates late in each stage, which makes guards act at any bounds."""
    params = Params(2**s_bits, 2**t_bits, *_SMALL)
    coins = list(product(range(1, s_bits + 1), range(t_bits // 2 + 1, t_bits), range(3)))
    samples = [(i, S, 0) for i in range(1, s_bits + 1) for S in range(4)]
    return Case(_CROWDED, params, ExplicitTape(coins, samples), algorithm)


def standard_cases(bits: int) -> Iterator[Case]:
    most = max(2, bits)
    for n in _ALGORITHMS:
        for j, case in enumerate(tiny_cases(n, 2)):
            yield replace(with_large_ids(case), tape=SeededTape(j)) if j % 2 else case
        # Queries that need all of probe_bound, and an instance with more nodes than it allows.
        yield Case({S: [0] for S in range(4)}, Params(1, 4, element_cap=2), ExplicitTape(), n)
        ring = {S: [S, (S + 1) % 12] for S in range(12)}
        yield Case(ring, Params(2, 2, element_cap=1), SeededTape(n), n)
        yield Case({2**64 - 1: [0]}, Params(1, 1), ExplicitTape(), n)
        yield _crowded(2, most, n)
        yield Case(_CROWDED, Params(2**most, 4), SeededTape(n), n)
    yield _crowded(most, most, 4)
    # Each set waits for the one before, so the oracles nest as deeply as they ever do.
    path, turns = {S: [S, S + 1] for S in range(1, 33)}, [(1, k, k) for k in range(1, 33)]
    yield Case(path, Params(4, 2**33), ExplicitTape(turns), 2)
    # The same through the guards: the two sets of each link are candidates in one stage.
    links = {S: [S // 2, S // 2 + 1] for S in range(2, 42)}
    tape = ExplicitTape([(S // 2, 1, S) for S in links], [(S // 2, S, S // 2) for S in links])
    yield Case(links, Params(2**21, 4, sample=1, element_cap=1), tape, 4)


def further_cases() -> Iterator[Case]:
    """For branches that the standard cases miss."""
    for bits, n in product(range(2, 65), (4, 3)):
        yield _crowded(2, bits, n)
        yield _crowded(bits, 2, n - 2 * (bits % 2))
    for n, constants in product(_ALGORITHMS, ((), _SMALL)):
        yield from tiny_cases(n, 8)
        wide = {S: [0] for S in range(300)} | {300: list(range(300))}
        yield Case(wide, Params(512, 512, *constants), SeededTape(n), n)


def _branches(node: ast.AST) -> list[ast.expr] | list[ast.stmt]:
    """The parts of a node that need not run when it does."""
    match node:
        case ast.BoolOp(_, [_, *later]):
            return later
        case ast.IfExp(_, then, otherwise):
            return [then, otherwise]
        case ast.Lambda(_, x) | ast.GeneratorExp(x) | ast.ListComp(x) | ast.DictComp(_, x):
            return [x]
    return [x for x in ast.iter_child_nodes(node) if isinstance(x, ast.stmt)]


class Marked(ast.NodeTransformer):
    """A copy of the reference that notes each branch that it reaches, outside pinned code."""

    def __init__(self) -> None:
        outer = [x for path in FILES for x in unpinned(path) if isinstance(x, ast.FunctionDef)]
        self.branches = [y for function in outer for x in ast.walk(function) for y in _branches(x)]
        self._reached, self._modules = set[int](), dict[str, ModuleType]()
        self._numbers: dict[ast.AST, int] = {}
        self.package = self._load("setcover_lca")

    @property
    def reached(self) -> set[ast.AST]:
        return {self.branches[n] for n in self._reached}

    def visit(self, node: ast.AST) -> ast.AST | list[ast.AST]:
        self.generic_visit(node)
        if node not in self._numbers:
            return node
        mark = ast.Call(ast.Name(_MARK, ast.Load()), [ast.Constant(self._numbers[node])], [])
        if isinstance(node, ast.expr):
            return ast.BoolOp(ast.Or(), [mark, node])
        return [ast.Expr(mark), node]

    def _load(self, name: str) -> ModuleType:
        if name not in self._modules:
            (path,) = (x for x in FILES if module_name(x) == name)
            module = self._modules[name] = ModuleType(name)
            module.__package__ = module_name(Path(path.parent, "__init__.py"))
            copies: dict[int, ast.AST] = {}
            tree = deepcopy(parsed(path), copies)
            self._numbers = {
                copies[id(x)]: n for n, x in enumerate(self.branches) if id(x) in copies
            }
            names = {**vars(builtins), "__import__": self._import, _MARK: self._reached.add}
            vars(module)["__builtins__"] = names
            self.generic_visit(tree)
            exec(compile(ast.fix_missing_locations(tree), path, "exec"), vars(module))
        return self._modules[name]

    def _import(
        self, name: str, scope: Mapping[str, str], _: object, names: list[str] | None, level: int
    ) -> ModuleType:
        name = resolve_name("." * level + name, scope["__package__"])
        if name.partition(".")[0] != "setcover_lca":
            return __import__(name, fromlist=names or ())
        for inner in {*map(module_name, FILES)} & {f"{name}.{x}" for x in names or ()}:
            setattr(self._load(name), inner.rpartition(".")[2], self._load(inner))
        return self._load(name)
