"""Definition 8: E[Y], and its maximum."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate, combinations_with_replacement, product
from math import comb, prod
from typing import cast

from sympy import Expr, Integer, Rational

from setcover_lca import Params

from ...errors import InputError
from ..engines.arguments import whole
from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact


def from_here(count: int, chance: Fraction, later: Fraction) -> Fraction:
    """E[Y] from an iteration with `count` large sets on, if it is `later` from the next on."""
    return count * chance + (1 - chance) ** count * later


def _backwards(counts: Sequence[int], t: int) -> list[tuple[int, Fraction]]:
    """Each count with its chance, from the last iteration to the first."""
    Lt = Params(1, t).iterations
    if len(counts) != Lt:
        raise InputError(f"t = {t} needs {Lt} counts, one for each iteration, not {len(counts)}")
    checked = [t]
    for k, count in enumerate(counts, 1):
        checked.append(whole(count, f"n{k}", 0, checked[-1]))
    return [(checked[k], Fraction(1 << k, 1 << Lt)) for k in range(Lt, 0, -1)]


def expected_y(counts: Sequence[int], t: int) -> Fraction:
    """E[Y] of Definition 8 for t ≥ n₁ ≥ … ≥ n_Lt ≥ 0, with chances 2^k / 2^Lt."""
    value = Fraction(0)
    for count, chance in _backwards(counts, t):
        value = from_here(count, chance, value)
    return value


def expected_y_numeric(counts: Sequence[int], t: int) -> float:
    """The same as a float, for counts whose exact fraction would not fit in memory."""
    step = cast("Callable[[int, Expr, Expr], Expr]", from_here)
    value: Expr = Integer(0)
    for count, chance in _backwards(counts, t):
        # With enough digits to tell 1 − chance from 1.
        value = step(count, Rational(*chance.as_integer_ratio()).evalf(len(counts) + 20), value)
    return float(value)


def max_expected_y(t: int) -> tuple[Fraction, tuple[int, ...]]:
    """The largest E[Y] over all admissible sequences, and a sequence that attains it."""
    Lt = Params(1, t).iterations
    # best[n] is for the iterations from k on, if iteration k has at most n large sets.
    best: list[tuple[Fraction, tuple[int, ...]]] = [(Fraction(0), ())] * (t + 1)
    for k in range(Lt, 0, -1):
        chance = Fraction(1 << k, 1 << Lt)
        exactly = [
            (from_here(n, chance, later), (n, *rest)) for n, (later, rest) in enumerate(best)
        ]
        best = list(accumulate(exactly, max))
    return best[t]


@check("definition-8", "expected_y is E[Y], for small t", largest=Between(2, 15))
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
