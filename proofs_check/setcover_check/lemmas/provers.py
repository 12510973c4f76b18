"""The ways to prove one step: algebra, z3 and interval arithmetic."""

from collections.abc import Sequence

import sympy
from flint import arb
from sympy import Basic, Expr, Rational, Symbol

from ..claims import Verdict
from ..smt import solve
from .findings import Fact
from .translation import Script, enclose

SOLVER_SECONDS = 60  # each step needs well under one; the rest is for a loaded machine
MAX_PIECES = 5000


def ln(value: Expr) -> Expr:
    """The logarithm of a product of positive factors, as a sum."""
    return sympy.expand_log(sympy.log(value))


def tangent(u: Expr) -> Basic:
    """ln u ≤ u − 1, a premise that is true of every positive u."""
    if not u.is_positive:
        raise TypeError(f"{u} is not known to be positive")
    return ln(u) <= u - 1


def identity(text: str, left: Expr, right: Expr) -> Fact:
    difference = sympy.expand(left - right)
    if difference.is_zero or sympy.simplify(difference).is_zero:
        return Fact(text, "proved", "sympy")
    return Fact(text, "unknown", "sympy")  # failing to simplify shows nothing


def unbounded(text: str, value: Expr, symbol: Symbol) -> Fact:
    diverges = sympy.limit(value, symbol, sympy.oo) == sympy.oo
    return Fact(text, "proved" if diverges else "unknown", "sympy")


def implies(text: str, premises: Sequence[Basic], conclusion: Basic) -> Fact:
    """Premises that contradict each other prove nothing."""
    script = Script()
    given = [f"(assert {script.term(premise)})" for premise in premises]
    denial = f"(assert (not {script.term(conclusion)}))"
    setting = "\n".join([*script.lines, *given])
    outcome = solve(f"{setting}\n{denial}", timeout=SOLVER_SECONDS)
    if outcome.status == "sat" and not script.abstracted:
        values = (f"{key} = {outcome.model.get(name, 0)}" for key, name in script.names.items())
        return Fact(f"{text} (fails at {', '.join(values)})", "refuted", "z3")
    if outcome.status != "unsat":
        return Fact(f"{text} (z3: {outcome.reason or 'no proof'})", "unknown", "z3")
    if solve(setting, timeout=SOLVER_SECONDS).status != "sat":
        return Fact(f"{text} (the premises may never hold)", "unknown", "z3")
    return Fact(text, "proved", "z3")


def _sign(value: arb) -> Verdict:
    # For a ball around 0 both comparisons are False.
    return "proved" if value >= 0 else "refuted" if value < 0 else "unknown"


def at_most(text: str, smaller: Expr, larger: Expr) -> Fact:
    """Compare two constants."""
    return Fact(text, _sign(enclose(larger - smaller)), "arb")


def nonnegative_on(text: str, value: Expr, symbol: Symbol, low: Expr, high: Expr) -> Fact:
    """Cover [low, high] with balls, halving each until the sign on it is clear."""
    pieces = [(low, high)]
    for _ in range(MAX_PIECES):
        start, end = pieces.pop()
        if _sign(enclose(value, {symbol: enclose(start).union(enclose(end))})) != "proved":
            middle = (start + end) * Rational(1, 2)
            if _sign(enclose(value, {symbol: enclose(middle)})) == "refuted":
                return Fact(f"{text} (fails at {symbol} = {middle})", "refuted", "arb")
            pieces += [(start, middle), (middle, end)]
        if not pieces:
            return Fact(text, "proved", "arb")
    return Fact(text, "unknown", "arb")


def together(text: str, *parts: Fact) -> Fact:
    """One line for several proofs; the first that fails speaks for all."""
    for part in parts:
        if part.verdict != "proved":
            return Fact(f"{text}: {part.text}", part.verdict, part.method)
    methods = ", ".join(dict.fromkeys(part.method for part in parts))
    return Fact(text, "proved" if parts else "unknown", methods)
