"""Functions that are defined by the very step that a proof reads."""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import ParamSpec, TypeVar, cast

from sympy import Basic, Dummy, Expr, sympify

from .sharing import shared

Values = ParamSpec("Values")
Result = TypeVar("Result", bound=Expr | tuple[Expr, ...])


def formula(function: Callable[Values, Result]) -> Callable[Values, Result]:
    """Run `function` on symbols only, and put the values into its result.

    So it cannot treat numbers in one way and a proof's symbols in another: a comparison
    raises TypeError.
    """

    @shared
    def traced() -> tuple[list[Dummy], Result]:
        names = [Dummy(name) for name in signature(function).parameters]
        return names, cast("Callable[..., Result]", function)(*names)

    @wraps(function)
    def at(*values: object) -> Basic | tuple[Basic, ...]:
        names, result = traced()
        rule = {name: sympify(v, strict=True) for name, v in zip(names, values, strict=True)}
        if isinstance(result, tuple):
            return tuple(part.xreplace(rule) for part in result)
        return result.xreplace(rule)

    return cast("Callable[Values, Result]", at)
