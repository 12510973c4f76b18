"""Equation (3) and Theorem 1: the recursion solved and bounded."""

from collections.abc import Callable
from itertools import product

from sympy import And, Eq, Expr, Integer, Min, Rational, Symbol, expand, log, symbols

from .findings import Fact, Finding, exact
from .provers import identity, implies, ln, tangent, together, unbounded
from .recursions import (
    Q,
    Q_closed_form,
    SplitCost,
    base_cost,
    base_length,
    recursion,
    split_cost,
    tree,
)

Ls, Lt, c, c1, c2, R, a, b, length = symbols("Ls Lt c c1 c2 R a b length", positive=True)
Tree = Callable[[Expr, Expr, Expr, Expr], tuple[Expr, Expr]]
HALVES = (Eq(R, a + b), a <= b, b <= a + 1, a >= 2)


def _tree(R: Expr, length: Expr, depth: Expr, width: Expr) -> tuple[Expr, Expr]:
    return tree(R, length, depth, width, Min)


def equation_3_closed_form(shape: Tree = _tree) -> Finding:
    size, length, width = symbols("R length width", integer=True, positive=True)
    half, other = (length * width + x for x in symbols("x y", integer=True, nonnegative=True))
    depth, zero, one = Symbol("depth", nonnegative=True), Integer(0), Integer(1)
    (leaves_a, sum_a), (leaves_b, sum_b) = (shape(h, length, depth, width) for h in (half, other))
    leaves, total = shape(half + other, length, depth + 1, 2 * width)
    unsplit, split = shape(length, length, zero, one), shape(size, length, zero, one)
    values = [
        (R, s, 1 << Lt, *constants)
        for Lt in [*range(1, 20), 31, 32, 33, 100]
        for R, (s, *constants) in product(range(1, Lt + 1), [(8, 1, 1), (32, 2, 3)])
    ]
    return Finding(
        "For every R ≥ λ, odd or even, Q(R) = (Ls·Lt)^(c₁λN) · Ls^(c₂(N − 1)) · 2^(c₂W), where "
        "N = P + min(P, R − λP), W = R(d + 1) − λ(2P − N), P = 2^d and λP ≤ R ≤ 2λP.",
        "N counts the base cases and W adds up R over the splits: base and step by z3, and "
        f"Q_closed_form equals Q at {len(values)} points.",
        [exact("Q_closed_form equals Q", all(Q_closed_form(*v) == Q(*v) for v in values))],
        [
            implies("R = λ is one base case", [], And(Eq(unsplit[0], 1), Eq(unsplit[1], 0))),
            implies(
                "λ < R ≤ 2λ splits once",
                [size > length, size <= 2 * length],
                And(Eq(split[0], 2), Eq(split[1], size)),
            ),
            implies(
                "N and W add up over the two halves",
                [other - half >= 0, other - half <= 1],
                And(
                    Eq(expand(leaves - leaves_a - leaves_b), 0),
                    Eq(expand(total - sum_a - sum_b - half - other), 0),
                ),
            ),
        ],
        glue="the induction on d.",
    )


def _repaired(R: Expr) -> Expr:
    return (Ls * Lt * R) ** (c * (R - 1))


def _printed(R: Expr) -> Expr:
    return (Ls * 2**R) ** (c * (R - 1))


def _induction(bound: Callable[[Expr], Expr], factor: int, cost: SplitCost) -> list[Fact]:
    """Both sides scale with the constants, so each step is taken at c = 1 = factor·c₁ = c₂."""
    unit: dict[Symbol, Expr | int] = {c: 1, c1: Rational(1, factor), c2: 1}
    scaled = [(ln(bound(R)), c), (ln(base_cost(Ls, Lt, length, c1)), c1), (ln(cost(Ls, R, c2)), c2)]
    sizes = [Ls >= 1, log(Lt) >= 3 * log(2)]
    whole_length, whole_half, size = symbols("length a R", integer=True, positive=True)
    least = [length >= 3, 2 * R >= length, R >= 2]
    return [
        together(
            "the logarithms are proportional to c, c₁ and c₂",
            *(identity(f"in {k}", value, k * value.subs({k: 1})) for value, k in scaled),
        ),
        implies(
            "for λ ≥ 3, a call that splits has halves of at least λ/2 and at least 2",
            [whole_length >= 3, size > whole_length, 2 * whole_half + 1 >= size],
            And(2 * whole_half >= whole_length, whole_half >= 2),
        ),
        implies(
            "base: λ/2 ≤ R ≤ λ, with ⌊log Lt⌋ or log Lt in the exponent",
            [*sizes, *least, log(Lt) <= (length + 1) * log(2)],
            ln(base_cost(Ls, Lt, length + 1, c1)).subs(unit) <= ln(bound(R)).subs(unit),
        ),
        implies(
            "step: R = a + b with a = ⌊R/2⌋ and b = ⌈R/2⌉",
            [*sizes, *HALVES, tangent(2 * a / R), tangent(2 * b / R)],
            (ln(cost(Ls, R, c2)) + ln(bound(a)) + ln(bound(b))).subs(unit)
            <= ln(bound(R)).subs(unit),
        ),
    ]


def _examples(bound: Callable[[Expr], Expr], factor: int, cost: SplitCost) -> list[Fact]:
    def holds(size: int, stages: int, iterations: int) -> bool:
        value = recursion(size, Integer(stages), iterations, Integer(1), Integer(factor), cost)
        return int(value) <= int(bound(R).subs({R: size, Ls: stages, Lt: iterations, c: factor}))

    return [
        exact(
            f"Lt = {n}, Ls = {stages}, c₁ = 1, c₂ = {factor}, every R in the range",
            all(holds(size, stages, n) for size in range((base_length(n) + 1) // 2, n + 1)),
        )
        for n, stages in product([8, 31], [1, 1000])
    ]


_RANGE = "for Lt ≥ 8 and ⌊(⌊log Lt⌋ + 1)/2⌋ ≤ R ≤ Lt"
_GLUE = "the induction on R, and scaling c to 1."


def equation_3(factor: int = 5, cost: SplitCost = split_cost) -> Finding:
    return Finding(
        f"Equation (3) gives Q(R) ≤ (Ls·Lt·R)^(c(R − 1)) with c = max({factor}c₁, c₂), {_RANGE}.",
        "Base and step in logarithms, by z3, for even and odd R.",
        _examples(_repaired, factor, cost),
        _induction(_repaired, factor, cost),
        glue=_GLUE,
    )


def equation_3_printed(factor: int = 13, cost: SplitCost = split_cost) -> Finding:
    return Finding(
        f"Equation (3) gives the paper's Q(R) ≤ (Ls·2^R)^(c(R − 1)) with c = max({factor}c₁, c₂), "
        f"{_RANGE}.",
        "Base and step in logarithms, by z3. It is true, but too weak for Theorem 1.",
        _examples(_printed, factor, cost),
        _induction(_printed, factor, cost),
        glue=_GLUE,
    )


def _whole_stage(Lt: Expr | int) -> Expr:
    return (Ls * Lt**2) ** (c * Lt)


def equation_3_small(factor: int = 5) -> Finding:
    constants = [Ls >= 1, c >= factor * c1, c >= c2]
    return Finding(
        f"For Lt ≤ 7, Q(Lt) ≤ (Ls·Lt²)^(c·Lt) with c = max({factor}c₁, c₂).",
        "Here the recursion reaches R = 1, where c(R − 1) is 0. Each Lt is unrolled, for all Ls, "
        "c₁ and c₂.",
        argument=[
            implies(
                f"Lt = {n}, λ = {base_length(n)}",
                constants,
                ln(recursion(n, Ls, n, c1, c2)) <= ln(_whole_stage(n)),
            )
            for n in range(1, 8)
        ],
    )


def _exponent_of_t(value: Expr) -> Expr:
    return ln(value) / (Lt * log(2))


def _goal() -> Expr:
    """log log t + log log s, in natural logarithms."""
    return log(Lt) + log(Ls)


def equation_3_inference(bound: Callable[[Expr], Expr] = _printed) -> Finding:
    ratio = (_exponent_of_t(bound(Lt)) / _goal()).subs({Ls: 2})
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
                half / ln(split_cost(Integer(2), 2**x, Integer(1))),
                x,
            )
        ],
        erratum=True,
    )


def theorem_1(power: int = 2) -> Finding:
    s, t = 2**Ls, 2**Lt
    of_t = a + c * (log(Ls) + power * log(Lt)) / log(2)
    bound = s ** (a * Ls) * t ** (Ls * of_t)
    return Finding(
        "If Q obeys equation (3), then §6.3's cost of a query, ((st)^a·Q(Lt))^Ls, is at most "
        f"s^(a·Ls) · t^(Ls·(a + c·log Ls + {power}c·log Lt)), with c = max(5c₁, c₂), s = 2^Ls and "
        "t = 2^Lt.",
        "Theorem 1's exponent, from equation-3 and equation-3.small. That the oracles obey the "
        "recursion is the paper's argument.",
        argument=[
            together("equation-3", *equation_3().steps),
            together("equation-3.small", *equation_3_small().steps),
            implies(
                "Q(Lt) ≤ (Ls·Lt²)^(c·Lt) for Lt ≥ 8 too",
                [Ls >= 1, Lt >= 1],
                ln(_repaired(Lt)) <= ln(_whole_stage(Lt)),
            ),
            identity("Ls stages", Ls * ln((s * t) ** a * _whole_stage(Lt)), ln(bound)),
        ],
        glue=_GLUE,
    )


_PLUGGED_IN = Lt * Lt + log(Ls)


def theorem_1_exponent(printed: Expr = _PLUGGED_IN) -> Finding:
    return Finding(
        "§6.3: plugging in t^O(log t log t + log log s) for Q(log t) gives Theorem 1's bound.",
        "It would give t^O(log s · log² t). With the log log t of §6.2.1 the line is right.",
        argument=[
            unbounded(
                "the printed exponent outgrows log log t + log log s, at s = 4",
                (printed / _goal()).subs({Ls: 2}),
                Lt,
            )
        ],
        erratum=True,
    )
