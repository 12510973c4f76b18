"""Equation (3): the recursion solved and bounded."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import product
from math import ceil, isclose, log2

from sympy import And, Eq, Expr, Integer, Min, Or, Symbol, expand, log, symbols

from ..engines.algebra import identity, ln, tangent, unbounded
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, exact, together, trusted
from ..engines.inequalities import implies
from ..engines.notation import show
from ..engines.sharing import shared
from .query_recursion import (
    Q,
    Q_closed_form,
    base_cost,
    base_length,
    log2_Q,
    recursion,
    split_cost,
    tree,
    tree_cost,
)

Ls, Lt, c, c1, c2, R, a, b, length = symbols("Ls Lt c c1 c2 R a b length", positive=True)
_SHORTEST = 3  # the least λ that the induction covers; below it, each Lt is unrolled
_FACTORS = Between(Fraction(1, 10), 100)
FACTOR, PRINTED_FACTOR, _ONE = Integer(5), Integer(13), Integer(1)
HALVES = (Eq(R, a + b), a <= b, b <= a + 1, a >= 2)


def _tree(R: Expr, length: Expr, depth: Expr, width: Expr) -> tuple[Expr, Expr]:
    return tree(R, length, depth, width, Min)


@shared
def _public_functions() -> list[Fact]:
    """The proofs read the two cases. Q is a loop around them, which must add nothing."""
    points = [
        (R, s, 1 << Lt, *constants)
        for Lt in [*range(1, 10), 17, 32]
        for R, (s, *constants) in product(range(1, Lt + 1), [(8, 1, 1), (32, 2, 3)])
    ]
    points += [(Lt, 2**70, 1 << Lt, c, c) for Lt, c in [(20, 40), (130, 3), (1023, 2), (20_001, 1)]]
    lengths = [*range(2, 2000), *((1 << j) - d for j in range(2, 100) for d in (0, 1))]
    return [
        exact(
            f"Q, Q_closed_form and log2_Q agree at {len(points)} points, "
            f"up to R = {max(points)[0]}",
            all(
                Q_closed_form(*point) == (value := Q(*point))
                and isclose(log2_Q(*point), log2(int(value)))
                for point in points
            ),
        ),
        exact(
            f"λ is ⌊log Lt⌋ at {len(lengths)} values of Lt",
            all(n >> base_length(n) == 1 for n in lengths),
        ),
        trusted("equation-3"),
    ]


def _recursion_shown() -> str:
    lower, upper, span = (Symbol(name, positive=True) for name in ("Q(⌊R/2⌋)", "Q(⌈R/2⌉)", "λ"))
    base, split = base_cost(Ls, Lt, span, c1), split_cost(Ls, c2, R, lower, upper)
    return f"Q(R) is {show(base)} up to R = λ, then {show(split)}"


def repaired(R: Expr) -> Expr:
    return (Ls * Lt * R) ** (c * (R - 1))


def _printed(R: Expr) -> Expr:
    return (Ls * 2**R) ** (c * (R - 1))


def _induction(bound: Callable[[Expr], Expr], factor: Expr) -> list[Fact]:
    """Both sides scale with the constants, so each step is taken at c = 1 = factor·c₁ = c₂."""
    unit: dict[Symbol, Expr | int] = {c: 1, c1: 1 / factor, c2: 1}
    lower, upper = symbols("lower upper", positive=True)
    own = split_cost(Ls, c2, R, _ONE, _ONE)
    scaled = [(ln(bound(R)), c), (ln(base_cost(Ls, Lt, length, c1)), c1), (ln(own), c2)]
    sizes = [Ls >= 1, log(Lt) >= _SHORTEST * log(2)]
    whole_length, whole_half, size = symbols("length a R", integer=True, positive=True)
    least = [length >= _SHORTEST, 2 * R >= length, R >= 2]
    return [
        *_public_functions(),
        together(
            "a split multiplies its halves; the logarithms are proportional to c, c₁ and c₂",
            identity("the product", split_cost(Ls, c2, R, lower, upper), own * lower * upper),
            *(identity(f"in {k}", value, k * value.subs({k: 1})) for value, k in scaled),
        ),
        implies(
            f"for λ ≥ {_SHORTEST}, a call that splits has halves of at least λ/2 and at least 2",
            [whole_length >= _SHORTEST, size > whole_length, 2 * whole_half + 1 >= size],
            And(2 * whole_half >= whole_length, whole_half >= 2),
        ),
        implies(
            "the base's range holds for every R from λ/2 on",
            [whole_length >= _SHORTEST, 2 * size >= whole_length],
            And(*least).xreplace({R: size, length: whole_length}),
        ),
        implies(
            "the step's range holds for the halves of every such call",
            [Or(Eq(size, 2 * whole_half), Eq(size, 2 * whole_half + 1)), whole_half >= 2],
            And(*HALVES).xreplace({R: size, a: whole_half, b: size - whole_half}),
        ),
        implies(
            "base: λ/2 ≤ R ≤ λ, with ⌊log Lt⌋ or log Lt in the exponent",
            [*sizes, *least, log(Lt) <= (length + 1) * log(2)],
            And(
                *(
                    ln(base_cost(Ls, Lt, exponent, c1)).subs(unit) <= ln(bound(R)).subs(unit)
                    for exponent in (length, length + 1)
                )
            ),
        ),
        implies(
            "step: R = a + b with a = ⌊R/2⌋ and b = ⌈R/2⌉",
            [*sizes, *HALVES, tangent(2 * a / R), tangent(2 * b / R)],
            (ln(own) + ln(bound(a)) + ln(bound(b))).subs(unit) <= ln(bound(R)).subs(unit),
        ),
    ]


def _holds_at(bound: Expr, factor: Expr, size: int, stages: int, iterations: int) -> bool:
    """For c₁ = q and c₂ = c = p with p/q ≥ factor, so that all is in small integers."""
    p, q = Fraction(ceil(10 * Fraction(str(factor))), 10).as_integer_ratio()
    at = {R: size, Ls: stages, Lt: iterations, c: p}
    return int(Q(size, 1 << stages, 1 << iterations, q, p)) <= int(bound.subs(at))


def _bounded(bound: Callable[[Expr], Expr], factor: Expr, evidence: str) -> Finding:
    examples = [
        exact(
            f"Lt = {n}, Ls = {stages}, R from {sizes[0]} to {n}",
            all(_holds_at(bound(R), factor, size, stages, n) for size in sizes),
        )
        for stages in (1, 1000)
        for n, sizes in [(8, range(2, 9)), (31, range(2, 32)), (300, (4, 9, 101, 300))]
    ]
    return Finding(
        f"Q(R) ≤ {show(bound(R))} with c = max({show(factor)}·c1, c2), {_RANGE}, where "
        f"{_recursion_shown()}.",
        evidence,
        examples,
        _induction(bound, factor),
        glue=GLUE,
        arithmetic=True,
    )


_RANGE = f"for Lt ≥ {2**_SHORTEST} and ⌊(⌊log Lt⌋ + 1)/2⌋ ≤ R ≤ Lt"
GLUE = "the induction on R, and scaling c to 1."


@check("equation-3", "Arithmetic: a bound on Q(R) that gives Theorem 1", factor=_FACTORS)
def equation_3(factor: Expr = FACTOR) -> Finding:
    return _bounded(repaired, factor, "Base and step in logarithms, by z3, for even and odd R.")


def whole_stage(Lt: Expr | int) -> Expr:
    return (Ls * Lt**2) ** (c * Lt)


@check("equation-3.small", "Arithmetic: the same for Lt ≤ 7", factor=_FACTORS)
def equation_3_small(factor: Expr = FACTOR) -> Finding:
    constants, lengths = [Ls >= 1, c >= factor * c1, c >= c2], range(1, 2**_SHORTEST)
    return Finding(
        f"For Lt ≤ {lengths[-1]}, Q(Lt) ≤ {show(whole_stage(Lt))} with "
        f"c = max({show(factor)}·c1, c2).",
        "Here the recursion reaches R = 1, where c(R − 1) is 0. Each Lt is unrolled, for all Ls, "
        "c₁ and c₂.",
        [
            exact(
                "at Ls = 1 and Ls = 1000",
                all(
                    _holds_at(whole_stage(Lt), factor, n, m, n) for n in lengths for m in (1, 1000)
                ),
            )
        ],
        [
            *_public_functions(),
            *(
                implies(
                    f"Lt = {n}, λ = {base_length(n)}",
                    constants,
                    ln(recursion(n, Ls, n, c1, c2)) <= ln(whole_stage(n)),
                )
                for n in lengths
            ),
        ],
        arithmetic=True,
    )


@check("equation-3.closed-form", "Arithmetic: Q(R) in closed form")
def equation_3_closed_form() -> Finding:
    size, length, width = symbols("R λ P", integer=True, positive=True)
    half, other = (length * width + x for x in symbols("x y", integer=True, nonnegative=True))
    depth, zero = Symbol("d", nonnegative=True), Integer(0)
    (leaves_a, sum_a), (leaves_b, sum_b) = (_tree(h, length, depth, width) for h in (half, other))
    leaves, total = _tree(half + other, length, depth + 1, 2 * width)
    unsplit, split = _tree(length, length, zero, _ONE), _tree(size, length, zero, _ONE)
    N, W, N2, W2 = symbols("N W N2 W2", positive=True)
    cost, shape = partial(tree_cost, Ls, Lt, length, c1, c2), _tree(size, length, depth, width)
    return Finding(
        f"For every R ≥ λ, odd or even, Q(R) = {show(cost(N, W))}, where N = {show(shape[0])}, "
        f"W = {show(shape[1].xreplace({shape[0] - width: N - width}))}, P = 2^d and λP ≤ R ≤ 2λP.",
        "N counts the base cases and W adds up R over the splits: base and step by z3.",
        _public_functions()[:1],
        [
            *_public_functions()[1:],
            identity("one base case", ln(cost(1, 0)), ln(base_cost(Ls, Lt, length, c1))),
            identity(
                "a split adds up N and W, and adds R to W",
                ln(cost(N + N2, W + W2 + R)),
                ln(split_cost(Ls, c2, R, cost(N, W), cost(N2, W2))),
            ),
            implies("R = λ is one base case", [], And(Eq(unsplit[0], 1), Eq(unsplit[1], 0))),
            implies(
                "λ < R ≤ 2λ splits once",
                [size > length, size <= 2 * length],
                And(Eq(split[0], 2), Eq(split[1], size)),
            ),
            implies(
                "the formulas for N and W add up over the two halves",
                [other - half >= 0, other - half <= 1],
                And(
                    Eq(expand(leaves - leaves_a - leaves_b), 0),
                    Eq(expand(total - sum_a - sum_b - half - other), 0),
                ),
            ),
        ],
        glue="the induction on d.",
        arithmetic=True,
    )


@check("equation-3.printed", "Arithmetic: the paper's weaker bound on Q(R)", factor=_FACTORS)
def equation_3_printed(factor: Expr = PRINTED_FACTOR) -> Finding:
    how = (
        "Base and step in logarithms, by z3. The paper's bound is true, but too weak for Theorem 1."
    )
    return _bounded(_printed, factor, how)


def goal() -> Expr:
    """log log t + log log s, in natural logarithms."""
    return log(Lt) + log(Ls)


@check("equation-3.inference", "Erratum: it does not give the conclusion")
def equation_3_inference(bound: Callable[[Expr], Expr] = _printed) -> Finding:
    ratio = (ln(bound(Lt)) / (Lt * log(2)) / goal()).subs({Ls: 2})
    return Finding(
        "§6.2.1: Q(R) ≤ (log s · 2^R)^(c(R − 1)) implies Q(log t) ≤ t^O(log log t + log log s).",
        "At R = log t that bound holds the factor t^(c(log t − 1)). The conclusion is still true, "
        "by the stronger bound of equation-3.",
        argument=[
            identity(
                "the bound at R = Lt is Ls^(c(Lt − 1)) · t^(c(Lt − 1))",
                ln(bound(Lt)),
                c * (Lt - 1) * (log(Ls) + Lt * log(2)),
            ),
            unbounded("its exponent of t outgrows log log t + log log s, at s = 4", ratio, Lt),
        ],
        erratum=True,
    )


@check("equation-3.factor", "Erratum: a factor Q(R/2) is dropped")
def equation_3_factor() -> Finding:
    x = Symbol("x", positive=True)  # λ, with R = Lt = 2^λ
    half = ln(base_cost(Integer(2), 2**x, x, c1)) * 2**x / (2 * x)
    return Finding(
        "§6.2: each of the four queries of the second recursive call costs poly(log s)·2^O(R).",
        "The costs derived just before have a factor Q(R/2), which no such bound absorbs. The "
        "next sentence and equation (3) have it, so nothing else changes.",
        argument=[
            unbounded(
                "at s = 4 and R = Lt, the R/(2λ) base cases in Q(R/2) outgrow every power of "
                "Ls·2^R",
                half / ln(split_cost(Integer(2), _ONE, 2**x, _ONE, _ONE)),
                x,
            )
        ],
        erratum=True,
    )
