"""sympy expressions as arb balls and as SMT-LIB, so that the formula proved is the one offered."""

from collections.abc import Mapping
from fractions import Fraction
from math import prod

import sympy
from flint import arb, fmpq
from sympy import Basic, Expr, Rational, Symbol

_OPERATORS: dict[type[Basic], str] = {
    sympy.Add: "+",
    sympy.Mul: "*",
    sympy.And: "and",
    sympy.Or: "or",
    sympy.Not: "not",
    sympy.Eq: "=",
    sympy.LessThan: "<=",
    sympy.StrictLessThan: "<",
    sympy.GreaterThan: ">=",
    sympy.StrictGreaterThan: ">",
}


def ball(value: Fraction) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def enclose(value: Expr, at: Mapping[Symbol, arb] | None = None) -> arb:
    """A ball that holds every value which the expression takes on the balls `at`."""
    if isinstance(value, Rational):
        return arb(fmpq(value.p, value.q))
    if isinstance(value, Symbol) and at:
        return at[value]
    if value == sympy.E:
        return arb(1).exp()
    parts = [enclose(part, at) for part in value.args]
    match value:
        case sympy.Add():
            return sum(parts, arb(0))
        case sympy.Mul():
            return prod(parts, start=arb(1))
        case sympy.Pow():
            return parts[0] ** parts[1]
        case sympy.exp():
            return parts[0].exp()
        case sympy.log():
            return parts[0].log()
    raise TypeError(f"no enclosure for {value}")


class Script:
    """Declarations for the terms translated so far.

    z3 knows neither exp nor log. Each becomes an unknown of which it is told only true
    things, so `unsat` is sound; a model is a counterexample only if `abstracted` is false.
    """

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.names: dict[Basic, str] = {}
        self.abstracted = False

    def term(self, value: Basic) -> str:
        if value in (sympy.true, sympy.false):
            return str(value).lower()
        if isinstance(value, Rational):
            size = f"(/ {abs(value.p)}.0 {value.q}.0)"
            return f"(- {size})" if value.p < 0 else size
        if isinstance(value, Symbol | sympy.exp | sympy.log):
            if value not in self.names:
                self._declare(value)
            name = self.names[value]
            return f"(to_real {name})" if value.is_integer else name
        parts = [self.term(part) for part in value.args]
        if type(value) in _OPERATORS:
            return f"({_OPERATORS[type(value)]} {' '.join(parts)})"
        if isinstance(value, sympy.Min) and len(parts) == 2:
            return "(ite (<= {0} {1}) {0} {1})".format(*parts)
        if isinstance(value, sympy.Pow) and isinstance(power := value.args[1], sympy.Integer):
            factor = parts[0] if power.p > 0 else self._inverse(value.args[0])
            return f"(* 1.0 {' '.join([factor] * abs(power.p))})"
        raise TypeError(f"no SMT-LIB term for {value}")

    def _inverse(self, value: Expr) -> str:
        """An unknown of its own, since SMT-LIB's division gives a value to 1/0."""
        if 1 / value not in self.names:
            u = self.term(value)
            name = self.names[1 / value] = f"v{len(self.names)}"
            self.lines += [
                f"(declare-const {name} Real)",
                f"(assert (or (= {u} 0.0) (<= 1.0 (* {name} {u}) 1.0)))",
            ]
            self.abstracted |= not value.is_positive
        return self.names[1 / value]

    def _declare(self, value: Expr) -> None:
        name = self.names[value] = f"v{len(self.names)}"
        self.lines.append(f"(declare-const {name} {'Int' if value.is_integer else 'Real'})")
        self.abstracted |= not isinstance(value, Symbol)
        known = self._known(value, name)
        self.lines += [f"(assert {fact})" for fact in known]

    def _known(self, value: Expr, name: str) -> list[str]:
        if isinstance(value, Symbol):
            sign = ">" if value.is_positive else ">=" if value.is_nonnegative else None
            return [f"({sign} {name} 0)"] if sign else []
        if value.is_number:
            scaled = enclose(value) * 10**6
            low, high = (
                self.term(Rational(int(end.fmpz()), 10**6))
                for end in (scaled.lower().floor(), scaled.upper().ceil())
            )
            return [f"(<= {low} {name} {high})"]
        u = self.term(value.args[0])
        if isinstance(value, sympy.exp):
            return [
                f"(> {name} 0.0)",
                f"(>= {name} (+ 1.0 {u}))",
                f"(=> (<= {u} 0.0) (<= {name} 1.0))",
            ]
        return [f"(=> (> {u} 0.0) (<= {name} (- {u} 1.0)))", f"(=> (>= {u} 1.0) (>= {name} 0.0))"]
