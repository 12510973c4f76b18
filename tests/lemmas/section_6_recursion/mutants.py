from sympy import Integer, Rational

from setcover_check.lemmas.section_6_recursion import constants as idle
from setcover_check.lemmas.section_6_recursion.equation_3 import (
    _induction,
    equation_3,
    equation_3_closed_form,
    equation_3_factor,
    equation_3_inference,
    equation_3_printed,
    equation_3_small,
    repaired,
)
from setcover_check.lemmas.section_6_recursion.invariant_26 import (
    invariant_26,
    invariant_26_caps,
    invariant_26_exponent,
)
from setcover_check.lemmas.section_6_recursion.query_recursion import (
    Q,
    base_cost,
    recursion,
    split_cost,
    tree,
)
from setcover_check.lemmas.section_6_recursion.theorem_27 import (
    theorem_27,
    theorem_27_cap,
    theorem_27_constant,
)
from setcover_lca import Params
from setcover_lca.global_form import Run
from tests.lemmas.mutation import edit, patch, refuted, stopped, unknown
from tests.lemmas.wrong_algorithms import (
    GENEROUS_CLEAN_UP,
    HARD_ONLY,
    LARGE_IGNORES_THETA,
    NO_ELEMENT_GUARD,
    PRINTED_CAP,
)

MUTANTS = [
    unknown(equation_3, "a base for R ≥ 3 only", edit(_induction, "R >= 2]", "R >= 3]")),
    refuted(invariant_26, "a tighter invariant", factor=1),
    refuted(invariant_26, "no element guard", NO_ELEMENT_GUARD),
    unknown(
        invariant_26,
        "a prune records no Ŝ_k",
        edit(Run.prune, "self.free, families", "self.free, {}"),
    ),
    refuted(invariant_26_caps, "the cap 2^T", PRINTED_CAP, longest=4),
    unknown(invariant_26_exponent, "T = 1", length=lambda Lt: 1),
    refuted(equation_3, "c = 2c₁", factor=Integer(2)),
    unknown(equation_3, "c = 4c₁, too small for log Lt", factor=Integer(4)),
    refuted(equation_3_small, "c = c₁/2", factor=Rational(1, 2)),
    refuted(equation_3_printed, "c = 2c₁", factor=Integer(2)),
    refuted(
        equation_3_closed_form, "a full tree", edit(tree, "- length * (2 * width - leaves)", "")
    ),
    unknown(equation_3_inference, "the stronger bound", bound=repaired),
    unknown(
        equation_3_factor,
        "free base cases",
        edit(base_cost, "(Ls * Lt) ** (c1 * length)", "Ls**c1"),
    ),
    refuted(theorem_27, "the cap 2^T", PRINTED_CAP, HARD_ONLY, seeds=10),
    refuted(theorem_27, "large ignores θ", LARGE_IGNORES_THETA, HARD_ONLY, seeds=10),
    refuted(theorem_27, "the clean-up takes all sets of an element", GENEROUS_CLEAN_UP),
    refuted(theorem_27_constant, "44·Ls·OPT", constant=Integer(44)),
    unknown(theorem_27_cap, "a cap of 2^Lt", length=lambda Lt: Lt),
    refuted(
        idle.constants,
        "a smaller set cap",
        patch(Params, "effective_set_cap", property(lambda p: (p.stages * p.iterations) ** 19)),
    ),
    refuted(equation_3, "a costlier split", edit(split_cost, "2**R", "2 ** (R * R)")),
    unknown(
        equation_3,
        "a factor for R > 100 in the loop",
        edit(recursion, "return split_cost(", "return (1 + (n > 100)) * split_cost("),
    ),
    unknown(
        equation_3,
        "a factor for R > 10,000 in Q",
        edit(Q, "printable(recursion", "printable((1 + (R > 10_000)) * recursion"),
    ),
    stopped(
        equation_3,
        "a factor for R > 100 in the formula",
        edit(split_cost, "* lower", "* (2 if R > 100 else 1) * lower"),
    ),
]
