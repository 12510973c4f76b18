"""Control functions, compiled so that they reach only their arguments and pure builtins."""

import ast
import builtins
import copy
import math
from collections import ChainMap
from types import FunctionType

from setcover_lca import oracles

from ...syntax import global_names
from .first_order.values import expect
from .source import UnsupportedError, definition, refuse_introspection

STAGES = "the stages"  # a name that no code can spell
_PURE = [range, dict, min, max, len, sum, any, all, next, tuple, list, sorted, reversed, math.isqrt]
_ATTRIBUTES = {"params", "sets", "iterations", "theta", "effective_element_cap"}
_ATTRIBUTES |= {"with_free", "large", "candidates", "iterate", "sparsify", "prune", "clean_up"}
_ATTRIBUTES |= {"bit_length", "fromkeys", "items"}
_SYNTAX = (
    *(ast.FunctionDef, ast.Return, ast.Assign, ast.AnnAssign, ast.Expr, ast.Pass),
    *(ast.For, ast.While, ast.If, ast.Break, ast.Continue, ast.Yield, ast.YieldFrom),
    *(ast.Name, ast.Constant, ast.Call, ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp),
    *(ast.Tuple, ast.List, ast.Dict, ast.Slice, ast.ListComp, ast.DictComp, ast.GeneratorExp),
)


def _is_allowed(node: ast.AST) -> bool:
    """Nothing that changes an object, catches an error or looks at a type."""
    if isinstance(node, ast.Attribute):
        return node.attr in _ATTRIBUTES and isinstance(node.ctx, ast.Load)
    if isinstance(node, ast.Subscript):
        return isinstance(node.ctx, ast.Load)
    return isinstance(node, _SYNTAX)


class Sealed:
    """`main` and what it calls. Its one loop over the stages reads `names[STAGES]` instead."""

    def __init__(self, main: object) -> None:
        self.names: dict[str, object] = {"__builtins__": {}}
        self._real: dict[str, object] = {}
        node = copy.deepcopy(definition(expect(main, FunctionType)))
        given = node.args.args[0].arg  # the Run, or the parameters
        stages = (f"{given}.stages", f"range(1, {given}.stages + 1)")
        loops = [x for x in node.body if isinstance(x, ast.For) and ast.unparse(x.iter) in stages]
        after = node.body[node.body.index(loops[0]) + 1 :] if len(loops) == 1 else [node]
        if (
            any(ast.unparse(x) not in (f"{given}.clean_up()", "pass") for x in after)
            or loops[0].orelse
        ):
            raise UnsupportedError("it is not one loop over the stages, and then the clean-up")
        loops[0].iter = ast.copy_location(ast.Name(STAGES, ast.Load()), loops[0].iter)
        self.main = self._compile(expect(main, FunctionType), node)

    def _compile(self, real: FunctionType, node: ast.FunctionDef) -> FunctionType:
        refuse_introspection(node)
        if real.__closure__ or real.__defaults__ or real.__kwdefaults__:
            raise UnsupportedError(f"{node.name} could keep state")
        for part in ast.walk(node):
            if isinstance(part, ast.stmt | ast.expr) and not _is_allowed(part):
                raise UnsupportedError(f"line {part.lineno} has `{ast.unparse(part):.60}`")
        for name in global_names(node):
            if name != STAGES:
                self._link(name, ChainMap(real.__globals__, vars(builtins))[name])
        made: dict[str, FunctionType] = {}
        exec(compile(ast.Module([node], []), real.__code__.co_filename, "exec"), self.names, made)
        return made[node.name]

    def _link(self, name: str, value: object) -> None:
        if name in self._real and self._real[name] is value:
            return
        if self._real.setdefault(name, value) is not value:
            raise UnsupportedError(f"`{name}` has two meanings")
        if isinstance(value, FunctionType):
            value = self._compile(value, definition(value))
        elif type(value) is not int and value is not oracles.Planned and value not in _PURE:
            raise UnsupportedError(f"the code uses `{name}`")
        self.names[name] = value
