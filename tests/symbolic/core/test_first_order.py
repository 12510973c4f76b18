"""The interpreter: it agrees with Python on what it knows, and refuses the rest."""

import ast
from collections import ChainMap
from itertools import product

import pytest

from setcover_check import Case
from setcover_check.symbolic.any_size import contracts as c
from setcover_check.symbolic.any_size.brute_force import BruteForce
from setcover_check.symbolic.any_size.inputs import members
from setcover_check.symbolic.core.first_order.interpreter import Interpreter, Scope
from setcover_check.symbolic.core.first_order.terms import ELEMENT, fresh, lift, substitute
from setcover_check.symbolic.core.source import UnsupportedError
from setcover_lca import ExplicitTape, Params

SETS = {0: (), 1: (0,), 2: (0, 2), 3: (1, 2, 3)}


def interpreted(code, **names):
    run = Interpreter()
    (function,) = ast.parse(f"def f():\n {code}").body
    nested = run._nested(function, Scope(ChainMap(names), {}))
    return run.value(nested.call), run.required


@pytest.mark.parametrize(
    "code",
    [
        "return len(frozenset(a) & frozenset(b)) + len(frozenset(a) - frozenset(b))",
        "return len(frozenset(a) | frozenset(b)) >= n",
        "return len(frozenset(a).intersection(b))",
        "return len(frozenset[int]().union(*map(lambda x: b if x > n else a, a)))",
        "return min(a) if a else n - 7",
        "return next((x + 1 for x in a if x not in b), 9)",
        "return all(x in b for x in a) or not any(x == n for x in b)",
        "return (n and len(a)) or min(n, 2, len(b))",
        "return len([x for x in a if any(y < x for y in b)])",
        "d = {x: x - n for x in a if x != 1}\n return d[2] if 2 in d else len(d)",
        "return len([1 for k, x in {x: n for x in a}.items() if k >= x])",
        "return len(frozenset(filter(lambda x: x, range(n, 3))))",
        "return 0 < n <= len(a) != len(b)",
        "m = n\n m += 1\n if m > len(a):\n  return m\n return 0",
    ],
)
def test_it_computes_what_python_does(code):
    A, B, n = fresh(ELEMENT), fresh(ELEMENT), fresh(ELEMENT)
    term, _ = interpreted(code, a=members(A), b=members(B), n=n)
    value = BruteForce(Case(SETS, Params(4, 4), ExplicitTape(), 1)).value
    for S, T, number in product(SETS, SETS, range(3)):
        names = {"a": SETS[S], "b": SETS[T], "n": number}
        exec(f"def f():\n {code}", names)
        closed = term
        for variable, x in ((A, S), (B, T), (n, number)):
            closed = substitute(closed, variable, lift(x))
        assert value(closed) == names["f"](), names


@pytest.mark.parametrize(
    "code",
    [
        "for x in a: pass",
        "try: return 1\n except Exception: return 2",
        "return n is n",
        "return a & a",
        "return a[0]",
        "return not filter(bool, a)",
        "it = filter(bool, a)",
        "return next((x for x in frozenset(a)), None)",
        "return frozenset(x + 1 for x in a)",
        "seen = [n]\n seen.append(n)",
        "return isinstance(a, tuple)",
        "return (n > 0) + 1",
        "m = n\n n = 0",
        "return True if n else 1",
    ],
)
def test_it_refuses_what_it_does_not_know(code):
    with pytest.raises((UnsupportedError, TypeError)):
        interpreted(code, a=members(c.s), n=c.t)


@pytest.mark.parametrize("code", ["return min(a)", "return {x: x for x in a}[n]", "assert n"])
def test_what_could_raise_becomes_an_obligation(code):
    _, required = interpreted(code, a=members(c.s), n=c.t)
    assert [clause for clause, _, goal in required if goal.op != "value"] == ["raises nothing"]
