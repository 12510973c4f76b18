"""The potential V_k, which bounds E[X_e] even if the counts depend on earlier coins."""

from sympy import Expr

from ..engines.declaration import Between, check
from ..engines.facts import Finding, observed
from ..engines.notation import show
from ..engines.sharing import shared
from ..section_3_base.definition_8 import max_expected_y
from ..section_3_base.lemma_11 import SHARP_HIGH

BOUNDS = (2, 3, 8, 64, 256)


@check("theorem-1.potential", "The potential, for a few values of t", bound=Between(1, 4))
@shared
def theorem_1_potential(bound: Expr = SHARP_HIGH) -> Finding:
    values = {t: max_expected_y(t)[0] for t in BOUNDS}
    return Finding(
        "Let V_k(n) be the maximum over n′ ≤ n of n′·p_k + (1 − p_k)^n′·V_(k+1)(n′), with "
        f"p_k = 2^k/2^Lt and V_(Lt+1) = 0. Then V₁(t) ≤ {show(bound)} for t in {BOUNDS}.",
        "Exact fractions, for these t only. The size bound of `prove --coq` has 2.565 for every t.",
        [observed(f"V₁({t}) = {float(v):.5f}", bool(bound - v >= 0)) for t, v in values.items()],
        data={"bound": float(bound)},
    )
