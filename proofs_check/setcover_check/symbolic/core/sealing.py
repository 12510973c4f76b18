"""Control functions, compiled so that they reach only their arguments and pure builtins."""

import ast
import builtins
import math
from collections import ChainMap
from copy import copy
from types import FunctionType

from setcover_lca import oracles

from ...syntax import bound, effects, global_names
from .first_order.values import expect
from .source import UnsupportedError, definition, interpreted, refuse_introspection

STAGES = "the stages"  # a name that no code can spell
_PURE = [range, dict, min, max, len, sum, any, all, next, tuple, list, sorted, reversed, math.isqrt]
_ATTRIBUTES = {"params", "sets", "iterations", "theta", "effective_element_cap"}
METHODS = ("with_free", "large", "candidates", "iterate", "sparsify", "prune", "clean_up")
_ATTRIBUTES |= {*METHODS, "bit_length", "fromkeys", "items"}
_SYNTAX = (
    *(ast.FunctionDef, ast.Return, ast.Assign, ast.Expr, ast.Pass),
    *(ast.For, ast.While, ast.If, ast.Break, ast.Continue, ast.Yield, ast.YieldFrom),
    *(ast.Name, ast.Constant, ast.Call, ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp),
    *(ast.Tuple, ast.List, ast.Dict, ast.Slice, ast.ListComp, ast.DictComp, ast.GeneratorExp),
)
_INSTEAD = (
    "an algorithm and `schedule` may only loop over the stages, compute with Lt, build new lists "
    f"and dicts, and call {', '.join(METHODS)}: put the rest in one of those methods, or in `plan`"
)


def _is_allowed(node: ast.AST) -> bool:
    """Nothing that changes an object, catches an error or looks at a type."""
    if isinstance(node, ast.Attribute):
        return node.attr in _ATTRIBUTES and isinstance(node.ctx, ast.Load)
    if isinstance(node, ast.Subscript):
        return isinstance(node.ctx, ast.Load)
    if isinstance(node, ast.Assert):  # `python -O` skips it
        return not effects(node)
    return isinstance(node, _SYNTAX)


class Sealed:
    """`main` and what it calls. Its one loop over the stages reads `names[STAGES]` instead."""

    def __init__(self, main: object) -> None:
        self.names: dict[str, object] = {"__builtins__": {}}
        self._real: dict[str, object] = {}
        node = definition(expect(main, FunctionType))
        given = node.args.args[0].arg  # the Run, or the parameters
        stages = (f"{given}.stages", f"range(1, {given}.stages + 1)")
        loops = [x for x in node.body if isinstance(x, ast.For) and ast.unparse(x.iter) in stages]
        after = node.body[node.body.index(loops[0]) + 1 :] if len(loops) == 1 else [node]
        if {*map(ast.unparse, after)} - {f"{given}.clean_up()", "pass"} or loops[0].orelse:
            instead = f"write one loop over `{stages[0]}`, with only the clean-up after it"
            raise UnsupportedError("the stages are not one loop", instead)
        if given in bound(ast.Module(node.body, [])):
            raise UnsupportedError(f"the code assigns to `{given}`", "use another name")
        sealed, loop = copy(node), copy(loops[0])
        loop.iter = ast.copy_location(ast.Name(STAGES, ast.Load()), loop.iter)
        sealed.body = [loop if x is loops[0] else x for x in node.body]
        self.main = self._compile(expect(main, FunctionType), sealed)

    def _compile(self, real: FunctionType, tree: ast.FunctionDef) -> FunctionType:
        refuse_introspection(tree)
        used = {*global_names(tree)} - {STAGES}
        for node in ast.walk(tree):
            if isinstance(node, ast.stmt | ast.expr) and not _is_allowed(node):
                raise UnsupportedError(f"the code has `{ast.unparse(node):.40}`", _INSTEAD)
            if isinstance(node, ast.Name) and node.id in used:
                self._link(node.id, ChainMap(real.__globals__, vars(builtins))[node.id])
        made: dict[str, FunctionType] = {}
        exec(compile(ast.Module([tree], []), real.__code__.co_filename, "exec"), self.names, made)
        interpreted.update(ast.walk(definition(real)))
        return made[tree.name]

    def _link(self, name: str, value: object) -> None:
        if name in self._real and self._real[name] is value:
            return
        if self._real.setdefault(name, value) is not value:
            raise UnsupportedError(f"`{name}` has two meanings", "rename one")
        if isinstance(value, FunctionType):
            value = self._compile(value, definition(value))
        elif type(value) is not int and value is not oracles.Planned and value not in _PURE:
            raise UnsupportedError(f"the code uses `{name}`", _INSTEAD)
        self.names[name] = value
