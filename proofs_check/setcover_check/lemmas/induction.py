"""Definitions 8 and 10 and Lemmas 9 and 11: E[Y] ≤ f ≤ 5, and the sharp constant."""

from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import comb, prod

from sympy import Add, And, Eq, Expr, Integer, Not, Or, Rational, Symbol, exp, symbols

from .findings import Fact, Finding, exact
from .first_cover import expected_y, f, max_expected_y, term, weight
from .provers import at_most, identity, implies, nonnegative_on, together

PAPER_CONSTANT = Integer(5)
SHARP_LOW, SHARP_HIGH = Rational("2.56118"), Rational("2.56119")

x, x1, x2, y, earlier = symbols("x x1 x2 y earlier", nonnegative=True)
r = Symbol("r", positive=True)
k = Symbol("k", integer=True, positive=True)


def _unrolled(first: Expr, rest: Expr) -> Expr:
    return first + exp(-first) * rest


def _unrolling() -> Fact:
    return together(
        "f(x) = y₁ + e^(−y₁)·f(2x₂, 2x₃, …) with y_k = x_k·2^k/r, term by term for every k",
        identity("shifting doubles a weight", weight(x, k + 1, r), weight(2 * x, k, r)),
        identity("e^(−y₁) factors out", term(x, y + earlier), exp(-y) * term(x, earlier)),
        identity("the first term is y₁", f([x], r), weight(x, 1, r)),
    )


def definition_8(largest: int = 8) -> Finding:
    def by_definition(counts: tuple[int, ...], t: int) -> Fraction:
        chances = [Fraction(1 << k, t) for k in range(1, len(counts) + 1)]
        laws = [
            [(j, comb(n, j) * p**j * (1 - p) ** (n - j)) for j in range(n + 1)]
            for n, p in zip(counts, chances, strict=True)
        ]
        outcomes = product(*([(j, chance) for j, chance in law if chance] for law in laws))
        weighted = (
            next((j for j, _ in outcome if j), 0) * prod(chance for _, chance in outcome)
            for outcome in outcomes
        )
        return Fraction(sum(weighted))

    facts = []
    for Lt in range(1, largest.bit_length()):
        t = 1 << Lt
        values = {
            counts: by_definition(counts, t)
            for counts in combinations_with_replacement(range(t, -1, -1), Lt)
        }
        agree = all(expected_y(counts, t) == value for counts, value in values.items())
        same_maximum = max_expected_y(t)[0] == max(values.values())
        facts.append(exact(f"t = {t}: {len(values)} sequences", agree and same_maximum))
    return Finding(
        f"For each power of two t ≤ {largest} and every admissible sequence, expected_y and "
        "max_expected_y give E[Y] of Definition 8 and its maximum.",
        "Summed over every outcome of Y₁, Y₂, … in exact fractions.",
        facts,
    )


def lemma_9_maximum(bound: Fraction = Fraction("2.56118"), largest: int = 512) -> Finding:
    maxima = {1 << Lt: max_expected_y(1 << Lt) for Lt in range(1, largest.bit_length())}
    return Finding(
        f"For every t ≤ {largest} and every admissible sequence, E[Y] ≤ {float(bound)}.",
        f"Maximised in exact fractions; the largest is {float(max(maxima.values())[0]):.5f}. "
        "Any other t has the chances of the next power of two, and fewer sequences.",
        [
            exact(f"t = {t}: the maximum is {float(value):.5f}, at {counts}", value <= bound)
            for t, (value, counts) in maxima.items()
        ],
        data={"maxima": {str(t): float(value) for t, (value, _) in maxima.items()}},
    )


def lemma_9_f() -> Finding:
    p, missed, bound, later, later_bound = symbols("p missed bound later later_f", nonnegative=True)
    return Finding(
        "E[Y] ≤ f((n₁, …, n_Lt), 2^Lt) for every t and every admissible sequence.",
        "Both unroll alike, with (1 − p)^n in E[Y] where f has e^(−pn).",
        argument=[
            _unrolling(),
            implies(
                "(1 − p)^n ≤ e^(−pn) passes from n to n + 1, by 1 − p ≤ e^(−p)",
                [p <= 1, missed <= bound],
                missed * (1 - p) <= bound * exp(-p),
            ),
            implies(
                "the inequality passes from iteration k + 1 back to k",
                [missed <= exp(-y), later <= later_bound],
                y + missed * later <= _unrolled(y, later_bound),
            ),
        ],
        glue="the inductions on n and on the length.",
    )


def definition_10(longest: int = 6) -> Finding:
    xs = symbols(f"x1:{longest + 1}", nonnegative=True)

    def printed(length: int) -> Expr:
        return Add(
            *(
                xs[k - 1] * 2**k / r * prod(exp(-xs[j - 1] * 2**j / r) for j in range(1, k))
                for k in range(1, length + 1)
            )
        )

    return Finding(
        f"For lengths 1 to {longest}, the function f is the formula of Definition 10 and "
        "unrolls as in the proof of Lemma 11.",
        "Symbolic identities in x and r.",
        [
            together(
                f"length {n}",
                identity("the printed formula", f(xs[:n], r), printed(n)),
                identity(
                    "unrolled",
                    f(xs[:n], r),
                    _unrolled(2 * xs[0] / r, f([2 * x_k for x_k in xs[1:n]], r)),
                ),
            )
            for n in range(1, longest + 1)
        ],
    )


def _convex_below(rest: Expr, low: int, high: int, bound: Expr) -> Fact:
    value, start, end = _unrolled(y, rest), Integer(low), Integer(high)
    return together(
        f"y + {rest}·e^(−y) ≤ {bound} on [{low}, {high}], being convex and so at both ends",
        nonnegative_on("convexity", value.diff(y, 2), y, start, end),
        at_most(f"at {low}", value.subs({y: start}), bound),
        at_most(f"at {high}", value.subs({y: end}), bound),
    )


def lemma_11(bound: Expr = PAPER_CONSTANT) -> Finding:
    ordered, y1 = [r >= x1, x1 >= x2], weight(x1, 1, r)
    return Finding(
        f"f(x, r) ≤ {bound} for every length and all real r ≥ x₁ ≥ x₂ ≥ … ≥ 0 with r > 0.",
        "The base and every step of the paper's induction, with the cases split at x₁ = r/2.",
        [at_most(f"f((r, r, r), r) ≤ {bound}", f([1, 1, 1], 1), bound)],
        [
            implies("base: length 1", ordered, f([x1], r) <= bound),
            _unrolling(),
            together(
                "f(2x) ≤ 2·f(x), term by term",
                identity("weights double", weight(2 * x, k, r), 2 * weight(x, k, r)),
                identity("a term", term(2 * y, 2 * earlier), 2 * term(y, earlier) * exp(-earlier)),
                implies("it shrinks", [], x * exp(-earlier) <= x),
            ),
            implies(
                "the cases leave nothing out: y₁ ≤ 1 and 2x₂ ≤ r, or 1 ≤ y₁ ≤ 2",
                ordered,
                Or(And(y1 <= 1, 2 * x2 <= r), And(y1 >= 1, y1 <= 2)),
            ),
            _convex_below(bound, 0, 1, bound),
            _convex_below(2 * bound, 1, 2, bound),
        ],
        glue="the induction on the length, which adds up the terms.",
    )


def lemma_11_cases() -> Finding:
    admissible, printed = And(r >= x1, x1 >= x2), Or(x1 <= r / 2, 2 * x2 > r)
    return Finding(
        "The two cases in the proof of Lemma 11, x₁ ≤ r/2 and 2x₂ > r, leave nothing out.",
        "They miss x₁ > r/2 with 2x₂ ≤ r. The second case's argument needs only x₁ > r/2, so "
        "the lemma stands.",
        argument=[
            implies(
                "r = x₁ = 2, x₂ = 1 is admissible and in neither case",
                [Eq(r, 2), Eq(x1, 2), Eq(x2, 1)],
                And(admissible, Not(printed)),
            )
        ],
        erratum=True,
    )


def lemma_11_sharp(low: Expr = SHARP_LOW, high: Expr = SHARP_HIGH) -> Finding:
    """A weight is at most twice the one before, so each bound on a tail gives a better one."""
    zero, turn, plateau = Integer(0), Rational(3, 2), Rational(23, 10)
    two, four, eight = Integer(2), Integer(4), Integer(8)
    u1 = _unrolled(y, 2 * y + 2)
    u2 = _unrolled(y, u1.subs({y: 2 * y}))
    u3 = _unrolled(y, u2.subs({y: 2 * y}))
    worst = f([1] * 4, 1)
    return Finding(
        f"The supremum of f over the range of Lemma 11 lies in [{float(low)}, {float(high)}].",
        "x₁ = … = x₄ = r gives the lower end. The upper end comes from f ≤ y₁ + 2, unrolled "
        "three times and bounded by interval arithmetic.",
        [at_most(f"f((r, r, r, r), r) ≤ {float(high)}", worst, high)],
        [
            at_most(f"f((r, r, r, r), r) ≥ {float(low)}", low, worst),
            _unrolling(),
            together(
                "y₁ ≤ 2, and each weight is at most twice the one before",
                implies("y₁", [x <= r], weight(x, 1, r) <= 2),
                identity("the next", weight(x, k + 1, r), 2 * weight(x, k, r)),
            ),
            together(
                "a tail that starts with weight y is at most y + 2, by e^y ≥ 1 + y",
                identity("the slack", y + 2 - u1, 2 * exp(-y) * (exp(y) - 1 - y)),
                implies("its sign", [], exp(-y) * (exp(y) - 1 - y) >= 0),
            ),
            nonnegative_on(f"u₁(y) = {u1} rises on [0, 8]", u1.diff(y), y, zero, eight),
            together(
                "u₂(y) = y + e^(−y)·u₁(2y) is at most 2.3 on [0, 1.5] and rises on [1.5, 4]",
                nonnegative_on("the plateau", plateau - u2, y, zero, turn),
                nonnegative_on("the rise", u2.diff(y), y, turn, four),
            ),
            together(
                f"y + e^(−y)·max(2.3, u₂(2y)) ≤ {float(high)} on [0, 2]",
                nonnegative_on("with 2.3", high - _unrolled(y, plateau), y, zero, two),
                nonnegative_on("with u₂", high - u3, y, zero, two),
            ),
        ],
        glue="the induction on the length, and putting each bound into the next.",
        data={"low": float(low), "high": float(high)},
    )
