"""Theorem 23: the size of Algorithm 3's cover."""

from sympy import Expr

from ..engines.declaration import Check, check
from ..engines.facts import Finding
from ..engines.inequalities import arithmetic
from ..section_3_base.mean_sizes import RATIOS, mean_size
from ..section_4_generic.lemmas_15_to_19 import GENERIC_RATIO, OPT, Ls, m, n, s, t, total

COUPLED_RATIO = GENERIC_RATIO + 1


def coupled_constant(id: str, algorithm: int) -> Check:
    @check(id, "Arithmetic: 45·Ls·OPT", constant=RATIOS)
    def theorem(constant: Expr = COUPLED_RATIO) -> Finding:
        return arithmetic(
            f"For Algorithm {algorithm}",
            [total <= GENERIC_RATIO * Ls * OPT + m / (s * t), m <= n * t, n <= s * OPT, Ls >= 1],
            total <= constant * Ls * OPT,
            "Theorem 12, and equation (2) for each of the m sets",
        )

    return theorem


theorem_23 = mean_size("theorem-23", 3)
theorem_23_constant = coupled_constant("theorem-23.constant", 3)
