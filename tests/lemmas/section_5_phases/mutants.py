from sympy import Integer

from setcover_check.lemmas.section_4_generic.badness import bad_nodes
from setcover_check.lemmas.section_5_phases.coupling import AT_CAP
from setcover_check.lemmas.section_5_phases.lemmas_24_25 import (
    equation_2,
    lemma_24,
    lemma_24_guards,
    lemma_24_neighbourhood,
    lemma_24_rate,
    lemma_25,
)
from setcover_check.lemmas.section_5_phases.phase_recursion import Q_set, _both, one_level
from setcover_check.lemmas.section_5_phases.section_5_2 import (
    section_5_2,
    section_5_2_closed_form,
    section_5_2_level,
)
from setcover_check.lemmas.section_5_phases.theorem_23 import theorem_23, theorem_23_constant
from tests.lemmas.mutation import edit, refuted, unknown
from tests.lemmas.wrong_algorithms import HARD_ONLY, LARGE_IGNORES_THETA


def without_bad_sets(system, params, tape):
    return AT_CAP(system, params, tape)._replace(sets=frozenset())


MUTANTS = [
    refuted(section_5_2, "a phase in (st)^30", power=30),
    unknown(section_5_2, "a phase in (st)^70", power=70),
    unknown(section_5_2, "a costlier level", edit(one_level, "cap * q_el", "9 * cap * q_el")),
    refuted(section_5_2, "Q_set is something else", edit(Q_set, "start)[0]", "start)[0] ** 9")),
    unknown(
        section_5_2,
        "Q_el gains at level 20",
        edit(_both, "map(expand,", "map(lambda q: q + (level > 20),"),
    ),
    unknown(
        section_5_2_closed_form,
        "the set oracle at ℓ − 1",
        edit(
            one_level,
            "q_set = q_set + cap * q_el + s return q_set,",
            "return q_set + cap * q_el + s,",
        ),
    ),
    unknown(section_5_2_level, "counted at ℓ", counted=1),
    refuted(theorem_23, "large ignores θ", LARGE_IGNORES_THETA, HARD_ONLY, seeds=10),
    refuted(theorem_23_constant, "44·Ls·OPT", constant=Integer(44)),
    refuted(lemma_24, "bad means above the cap", judge=bad_nodes),
    refuted(lemma_24, "only elements are bad", judge=without_bad_sets),
    refuted(lemma_24_rate, "L⁷", power=7),
    unknown(lemma_24_neighbourhood, "a cap that is not reached", set_cap=4),
    unknown(lemma_24_guards, "bad means at the cap", judge=AT_CAP),
    refuted(lemma_25, "bad means above the cap", judge=bad_nodes),
    refuted(equation_2, "c = 100", c=100),
]
