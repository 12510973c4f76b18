from fractions import Fraction

from sympy import Integer, Rational

from setcover_check.lemmas.engines.every_tape import GUARDED, Tiny
from setcover_check.lemmas.section_3_base.definition_8 import (
    definition_8,
    expected_y,
    from_here,
    max_expected_y,
)
from setcover_check.lemmas.section_3_base.definition_10 import definition_10, f, start, step
from setcover_check.lemmas.section_3_base.equation_1 import equation_1
from setcover_check.lemmas.section_3_base.lemma_4 import lemma_4
from setcover_check.lemmas.section_3_base.lemma_9 import (
    lemma_9,
    lemma_9_conditioning,
    lemma_9_f,
    lemma_9_maximum,
)
from setcover_check.lemmas.section_3_base.lemma_11 import (
    _papers_induction,
    _sharp_induction,
    lemma_11,
    lemma_11_cases,
    lemma_11_sharp,
)
from setcover_check.lemmas.section_3_base.lemmas_6_7 import lemma_6, lemma_7
from setcover_check.lemmas.section_3_base.theorem_5 import (
    theorem_5,
    theorem_5_constant,
    theorem_5_exact,
)
from setcover_lca import Params, SetSystem
from tests.lemmas.mutation import edit, refuted, stopped, unknown
from tests.lemmas.wrong_algorithms import (
    EVERY_SET,
    HARD_ONLY,
    NO_CANDIDATES,
    NO_CLEAN_UP,
    NO_COINS,
    THRESHOLD_1,
)

LAST_FIVE = edit(
    f,
    "term, earlier, scale = step(earlier, scale, x_k)",
    """seen = [*(seen if "seen" in locals() else []), earlier]
        term = step(seen[-1] - seen[max(0, len(seen) - 6)], scale, x_k)[0]
        earlier, scale = step(earlier, scale, x_k)[1:]""",
)
FIRST_HUNDRED = edit(f, "in values:", "in values[:100]:")
WEAKER_DISCOUNT = edit(step, "exp(-earlier)", "exp(-earlier / 2)")

MUTANTS = [
    refuted(lemma_4, "no clean-up", NO_CLEAN_UP, cases=GUARDED[:2]),
    refuted(theorem_5, "the threshold is always 1", THRESHOLD_1, HARD_ONLY, seeds=10),
    refuted(theorem_5, "no coins", NO_COINS, HARD_ONLY, seeds=10),
    unknown(theorem_5, "a bound above the number of sets", ratio=Integer(100), seeds=10),
    refuted(theorem_5_constant, "9·Ls·OPT", paper=Integer(9)),
    refuted(theorem_5_constant, "5.12·Ls·OPT", ratio=Rational("5.12")),
    refuted(theorem_5_exact, "the threshold is always 1", THRESHOLD_1),
    refuted(theorem_5, "nothing is taken", NO_CANDIDATES, HARD_ONLY, seeds=10),
    refuted(theorem_5_exact, "nothing is taken", NO_CANDIDATES),
    refuted(theorem_5_exact, "no coins", NO_COINS),
    refuted(lemma_6, "every set", EVERY_SET),
    refuted(lemma_6, "no coins", NO_COINS),
    refuted(equation_1, "s_i = θ(i)", factor=Fraction(1)),
    refuted(lemma_7, "no coins", NO_COINS),
    refuted(lemma_7, "E[X] ≤ 2.4", bound=Fraction("2.4")),
    unknown(lemma_7, "E[X] ≤ t", bound=Fraction(8)),
    refuted(definition_8, "one coin for all sets", edit(from_here, "** count", ""), largest=4),
    refuted(lemma_9, "no coins", NO_COINS),
    unknown(
        lemma_9_conditioning,
        "one iteration",
        star=Tiny("", SetSystem({0: [0], 1: [0]}), Params(1, 2), 1),
    ),
    refuted(lemma_9_maximum, "E[Y] ≤ 2.5", bound=Fraction(5, 2), largest=32),
    unknown(
        lemma_9_maximum,
        "a minimum",
        edit(max_expected_y, "exactly, max", "exactly, min"),
        largest=8,
    ),
    unknown(lemma_9_f, "a weaker discount in f", WEAKER_DISCOUNT),
    refuted(lemma_9_f, "one coin for all sets", edit(from_here, "** count", "")),
    unknown(
        lemma_9_f,
        "E[Y] stops at 20 iterations",
        edit(expected_y, "(counts, t):", "(counts, t)[-20:]:"),
    ),
    unknown(definition_10, "another start", edit(start, "2 / r", "1 / r")),
    unknown(definition_10, "f stops at 100 terms", FIRST_HUNDRED),
    refuted(lemma_11, "f ≤ 2.5", bound=Rational(5, 2)),
    unknown(lemma_11, "f sums only its last five weights", LAST_FIVE),
    unknown(lemma_11, "a weaker discount", WEAKER_DISCOUNT),
    unknown(lemma_11, "the scale triples", edit(step, "2 * scale", "3 * scale")),
    unknown(
        lemma_11, "a case cut short", edit(_papers_induction, "2 * bound, 1, 2", "2 * bound, 1, 1")
    ),
    stopped(
        lemma_11, "a step that looks at x", edit(step, "x * scale", "x * scale if x < 100 else x")
    ),
    unknown(lemma_11_cases, "the repaired case", edit(lemma_11_cases, "2 * x2 > r", "x1 > r / 2")),
    refuted(lemma_11_sharp, "sup f ≤ 2.5611", low=Rational("2.5"), high=Rational("2.5611")),
    refuted(lemma_11_sharp, "sup f ≥ 2.5612", low=Rational("2.5612"), high=Rational("2.6")),
    unknown(lemma_11_sharp, "u₁ only on [0, 7]", edit(_sharp_induction, "0, 8", "0, 7")),
    unknown(
        lemma_11_sharp, "u₁ only up to 2y₁", edit(_sharp_induction, "y <= 4 * y1", "y <= 2 * y1")
    ),
    unknown(lemma_11_sharp, "a gap in u₂", edit(_sharp_induction, "turn, 4", "2, 4")),
    unknown(lemma_11_sharp, "u₃ only on [0, 1]", edit(_sharp_induction, "u3, 0, 2", "u3, 0, 1")),
]
