"""How a check declares its id, its title and the constants that a user may set."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from inspect import signature
from types import ModuleType
from typing import NamedTuple, TypeAlias

from sympy import Rational

from ...errors import InputError
from .arguments import rational
from .facts import Fact, Finding
from .notation import decimal

Setting: TypeAlias = str | float | Fraction | Rational
STOPPED = "the check cannot follow the code"


class Between(NamedTuple):
    """The values that a constant may be set to, both ends included."""

    least: int | Fraction
    most: int | Fraction


@dataclass(frozen=True)
class Check:
    """Each constant is a parameter of `function`, and keeps the type of its default."""

    id: str
    title: str
    function: Callable[..., Finding]
    ranges: Mapping[str, Between]

    def __call__(self, *arguments: object, **constants: object) -> Finding:
        try:
            return self.function(*arguments, **constants)
        except TypeError as error:  # as when a formula branches on a symbol
            stopped = Fact(f"{STOPPED}: {error}", "unknown", "sympy")
            return Finding(f"{self.title}.", "", [stopped])

    @property
    def knows_if_named(self) -> bool:
        """A parameter `named` is true if the user asked for the claim, and so will wait longer."""
        return "named" in signature(self.function).parameters

    @property
    def defaults(self) -> dict[str, int | Fraction | Rational]:
        parameters = signature(self.function).parameters
        return {name: parameters[name].default for name in self.ranges}

    def converted(self, name: str, setting: Setting) -> int | Fraction | Rational:
        default, (least, most) = self.defaults[name], self.ranges[name]
        value, integral = rational(setting, name), isinstance(default, int)
        if not least <= value <= most or (integral and value.denominator > 1):
            kind = "an integer" if integral else "a number"
            limits = f"from {decimal(least)} to {decimal(most)}"
            raise InputError(f"{name} of {self.id} must be {kind} {limits}, not {setting}")
        if isinstance(default, Rational):
            return Rational(value.numerator, value.denominator)
        return int(value) if integral else value


def check(id: str, title: str, /, **ranges: Between) -> Callable[[Callable[..., Finding]], Check]:
    return lambda function: Check(id, title, function, ranges)


def checks_in(*modules: ModuleType) -> list[Check]:
    """The checks that these modules define or import, in the order written."""
    return [x for module in modules for x in vars(module).values() if isinstance(x, Check)]
