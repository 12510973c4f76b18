"""Definition 10: the function f, built from one step that the proofs read."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from sympy import Add, Expr, Integer, Rational, Symbol, exp, symbols

from ...errors import InputError
from ..engines.algebra import identity
from ..engines.arguments import Number, nonnegative
from ..engines.declaration import check
from ..engines.facts import Fact, Finding, exact, together, trusted
from ..engines.recurrences import formula
from ..engines.sharing import shared

x, y, earlier = symbols("x y earlier", nonnegative=True)
r, scale = symbols("r scale", positive=True)
LONG = 300


@formula
def start(r: Expr) -> tuple[Expr, Expr]:
    """The sum of the weights so far, and the scale that turns x₁ into its weight."""
    return Integer(0), 2 / r


@formula
def step(earlier: Expr, scale: Expr, x: Expr) -> tuple[Expr, Expr, Expr]:
    """The term of x, and the next state. Its weight is the mean number of sets taken."""
    weight = x * scale
    return weight * exp(-earlier), earlier + weight, 2 * scale


def f(x: Sequence[Number], r: Number) -> Expr:
    """f((x₁, …, x_l), r) of Definition 10, exact, for numbers or sympy symbols."""
    divisor = nonnegative(r, "r")
    if divisor.is_positive is False:
        raise InputError("r must be above 0")
    values = [nonnegative(x_k, f"x{k}") for k, x_k in enumerate(x, 1)]
    terms, (earlier, scale) = [], start(divisor)
    for x_k in values:
        term, earlier, scale = step(earlier, scale, x_k)
        terms.append(term)
    return Add(*terms)


def f_numeric(x: Sequence[Fraction | float], r: Fraction | float) -> float:
    """f as a float."""
    rounded = [nonnegative(x_k, f"x{k}").evalf(20) for k, x_k in enumerate(x, 1)]
    value = f(rounded, nonnegative(r, "r").evalf(20))  # exact terms are slow on long sequences
    if not value.is_number:
        raise InputError("f_numeric takes numbers only; f takes symbols too")
    return float(value)


def unrolled(first: Expr, rest: Expr) -> Expr:
    """f, from its first weight and from f of the rest."""
    term, passed, _ = step(Integer(0), Integer(1), first)
    return term + exp(-passed) * rest


def same(text: str, left: Sequence[Expr], right: Sequence[Expr]) -> Fact:
    pairs = enumerate(zip(left, right, strict=True), 1)
    return together(text, *(identity(f"part {j}", *pair) for j, pair in pairs))


def _adds_up_the_steps() -> Fact:
    """The public function is a loop around the step. In the long sequence all terms count."""
    cases: list[tuple[Sequence[Expr], Expr]] = [
        *((symbols(f"x1:{n + 1}", nonnegative=True), r) for n in (0, 1, 2, 3, 8)),
        ([Rational(1, LONG << k) for k in range(LONG)], Integer(1)),
        ([Integer(10**30)] * 7, Integer(10**30)),
    ]
    return exact(
        f"f's loop gives the printed sum: on symbols to length 8, on numbers at length {LONG}",
        all(f(xs, at) == _printed(xs, at) for xs, at in cases),
    )


@shared
def unrolling() -> list[Fact]:
    term, passed, following = step(earlier, scale, x)
    nothing, first = start(r)
    return [
        _adds_up_the_steps(),
        trusted("definition-10"),
        together(
            "f(x) = y₁ + e^(−y₁)·f(2x₂, 2x₃, …) with y₁ = 2x₁/r, by f's own step",
            same("the start", step(nothing, first, x), (2 * x / r, 2 * x / r, 2 * first)),
            identity("the form", unrolled(y, x), y + exp(-y) * x),
            same(
                "e^(−y₁) factors out",
                step(earlier + y, scale, x),
                (exp(-y) * term, passed + y, following),
            ),
            same(
                "a doubled scale is a doubled x",
                step(earlier, 2 * scale, x),
                (*step(earlier, scale, 2 * x)[:2], 2 * following),
            ),
            same("the first state", (nothing, first), (Integer(0), 2 / r)),
        ),
    ]


@check("definition-10", "The function f is the printed formula")
def definition_10() -> Finding:
    k = Symbol("k", integer=True, positive=True)
    weight = x * 2**k / r
    return Finding(
        "For every length, the function f is the sum of x_k·2^k/r · exp(−Σ_(j<k) x_j·2^j/r), and "
        "unrolls as in the proof of Lemma 11.",
        "Symbolic identities for the step from which f is built.",
        argument=[
            same("before x₁ the scale is 2/r", start(r), (Integer(0), 2 / r)),
            same(
                "at scale 2^k/r the step gives the k-th term, and the next scale",
                step(earlier, 2**k / r, x),
                (weight * exp(-earlier), earlier + weight, 2 ** (k + 1) / r),
            ),
            *unrolling(),
        ],
        glue="the induction on k.",
    )


def _printed(xs: Sequence[Expr], r: Expr) -> Expr:
    weights = [x_k * 2**k / r for k, x_k in enumerate(xs, 1)]
    sums = accumulate(weights, initial=Integer(0))
    return Add(*(y_k * exp(-before) for y_k, before in zip(weights, sums, strict=False)))
