"""How likely a sample is to misjudge a set, for Lemmas 13 and 14."""

from fractions import Fraction

from sympy import Expr

from ..section_2_chernoff.theorem_3 import at_least, fewer_than, lower_tail, upper_tail


def overestimate(sample: Expr) -> Expr:
    """Lemma 13: a set with under θ/2 free elements looks large."""
    return upper_tail(sample / 2, sample)


def underestimate(sample: Expr) -> Expr:
    """Lemma 14: a set with over 2θ free elements does not look large."""
    return lower_tail(2 * sample, sample)


def worst_overestimate(sample: int, theta: int) -> Fraction:
    return at_least(sample, (theta - 1) // 2, Fraction(sample, theta))


def worst_underestimate(sample: int, theta: int) -> Fraction:
    return fewer_than(sample, 2 * theta + 1, Fraction(sample, theta))
