"""Theorem 12: the size of Algorithm 2's cover."""

from sympy import Expr

from ..engines.declaration import check
from ..engines.facts import Finding
from ..engines.inequalities import arithmetic
from ..section_3_base.mean_sizes import RATIOS, mean_size
from .lemmas_15_to_19 import GENERIC_RATIO, GIVEN, NORMAL_RATIO, OPT, Ls, big, normal, small, total

theorem_12 = mean_size("theorem-12", 2)


@check("theorem-12.constant", "Arithmetic: 44·Ls·OPT", constant=RATIOS)
def theorem_12_constant(constant: Expr = GENERIC_RATIO) -> Finding:
    return arithmetic(
        "For Algorithm 2",
        [
            total <= small + Ls * (big + normal),
            small <= OPT,
            normal <= NORMAL_RATIO * OPT,
            *GIVEN,
            Ls >= 1,
        ],
        total <= constant * Ls * OPT,
        "Lemmas 15, 19 and 17",
    )
