from fractions import Fraction

from sympy import Integer, Rational

from setcover_check.lemmas.section_4_generic.failure_bounds import log2_failure_bound, nodes_within
from setcover_check.lemmas.section_4_generic.lemmas_13_14 import (
    lemma_13,
    lemma_13_names,
    lemma_13_rate,
    lemma_14,
    lemma_14_rate,
)
from setcover_check.lemmas.section_4_generic.lemmas_15_to_19 import (
    lemma_15,
    lemma_16,
    lemma_17,
    lemma_18,
    lemma_19,
)
from setcover_check.lemmas.section_4_generic.lemmas_20_to_22 import (
    element_chernoff,
    element_tails,
    lemma_20,
    lemma_20_rate,
    lemma_21,
    lemma_21_index,
    lemma_21_rate,
    lemma_22,
    set_tails,
)
from setcover_check.lemmas.section_4_generic.theorem_12 import theorem_12, theorem_12_constant
from setcover_lca import Params
from tests.lemmas.mutation import edit, patch, refuted, unknown
from tests.lemmas.wrong_algorithms import (
    HARD_ONLY,
    LARGE_IGNORES_THETA,
    NEVER_LARGE_EARLY,
    NO_COINS,
    NO_SAMPLING,
)

MUTANTS = [
    refuted(theorem_12, "large ignores θ", LARGE_IGNORES_THETA, HARD_ONLY, seeds=10),
    unknown(theorem_12, "sampling never acts", NO_SAMPLING, HARD_ONLY, seeds=10),
    refuted(theorem_12_constant, "43·Ls·OPT", constant=Integer(43)),
    refuted(lemma_13, "a steeper tail", factor=Integer(3)),
    refuted(lemma_13, "large ignores θ", LARGE_IGNORES_THETA),
    refuted(lemma_13_rate, "L⁹", power=9),
    unknown(
        lemma_13_rate, "another sample", patch(Params, "effective_sample", property(lambda p: 5))
    ),
    unknown(
        lemma_13_names, "the cases swapped back", edit(lemma_13_names, "few, many =", "many, few =")
    ),
    refuted(lemma_14, "a steeper tail", factor=Integer(4)),
    refuted(lemma_14, "nothing is large before the last stage", NEVER_LARGE_EARLY),
    refuted(lemma_14_rate, "L⁹", power=9),
    unknown(
        lemma_14_rate,
        "the public function drifts",
        edit(log2_failure_bound, "return log2_sum", "return (1 + (s > 2**100)) * log2_sum"),
    ),
    refuted(lemma_15, "10⁻⁹⁰·OPT", constant=Rational(1, 10**90)),
    refuted(lemma_16, "no coins", NO_COINS),
    refuted(lemma_17, "n/(t·s³⁰⁰)", power=300),
    refuted(lemma_18, "no coins", NO_COINS),
    refuted(lemma_18, "2·n/θ", constant=Fraction(2), seeds=10),
    refuted(lemma_19, "42·OPT", constant=Integer(42)),
    refuted(
        lemma_20,
        "rarer bad elements",
        edit(element_tails, "params.stages *", "Fraction(1, 10) *"),
        seeds=10,
    ),
    refuted(
        lemma_20,
        "a smaller Chernoff form",
        edit(element_chernoff, "cap / 4, cap", "cap, 8 * cap"),
        seeds=10,
    ),
    refuted(lemma_20_rate, "L¹⁰", power=10),
    refuted(
        lemma_21,
        "rarer bad sets",
        edit(set_tails, "return sum(worst, Fraction(0))", "return sum(worst) / 1000"),
        seeds=10,
    ),
    refuted(lemma_21_rate, "L⁹", power=9),
    unknown(
        lemma_21_index,
        "the index repaired",
        edit(lemma_21_index, "free < 2 * printed", "free <= 2 * meant"),
    ),
    refuted(lemma_22, "L⁷", power=7),
    unknown(lemma_22, "too few neighbours", edit(nodes_within, "2 * (s * t)", "(s * t)")),
]
