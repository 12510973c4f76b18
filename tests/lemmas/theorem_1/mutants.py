from sympy import Rational, log

from setcover_check import Claim, recurrence
from setcover_check.lemmas import probe_bound
from setcover_check.lemmas.section_3_base.definition_8 import from_here
from setcover_check.lemmas.section_6_recursion.equation_3 import Ls, Lt
from setcover_check.lemmas.theorem_1 import carry_over, outline
from setcover_check.lemmas.theorem_1.carry_over import theorem_1_carry_over
from setcover_check.lemmas.theorem_1.coins import theorem_1_coins
from setcover_check.lemmas.theorem_1.comparison import theorem_1_comparison
from setcover_check.lemmas.theorem_1.exponent import theorem_1_exponent, theorem_1_recursion
from setcover_check.lemmas.theorem_1.layers import theorem_1_sparsification
from setcover_check.lemmas.theorem_1.order import theorem_1_order, theorem_1_phases
from setcover_check.lemmas.theorem_1.potential import theorem_1_potential
from setcover_check.lemmas.theorem_1.probes import theorem_1_probes
from setcover_check.lemmas.theorem_1.stages import theorem_1_stages
from setcover_lca import Params, SeededTape
from setcover_lca.oracles import Oracles, schedule
from setcover_lca.probing import View
from tests.lemmas.mutation import edit, patch, refuted, unknown

NEEDLESS_CLEAN_UP = edit(
    Oracles.in_cover,
    "return self.chosen(S) or",
    """if self.params.iterations > 6:
        [self.chosen(T) for e in self.view.elements(S) for T in self.view.sets(e)]
    return self.chosen(S) or""",
)
NO_ELEMENT_GUARD = edit(Oracles.pretends, "any(over_cap(k) for k in caps)", "False")

QUICK = {"tries": 2}
PROBES = [
    refuted(theorem_1_probes, name, *faults, **QUICK)
    for name, *faults in [
        ("a clean-up without guards", NEEDLESS_CLEAN_UP),
        (
            "uncounted probes",
            edit(View.neighbours, "side.probe(node),", "side.probe(node) and side.probe(node),"),
        ),
        ("no clean-up", edit(recurrence.recurrence_bound, "last.pretends is not None", "False")),
        ("one hop a step", edit(recurrence.probe_radius, "reach + 2", "reach + 1")),
    ]
]

IGNORES_CAPS = edit(recurrence.recurrence, "if step.set_guard else min", "if True else min")
IGNORES_SET_GUARD = edit(recurrence.Bounds.count, "free * kept", "free * size")
LOOSE_PRUNE = edit(schedule, "cap << (j - k)", "cap << j")
ONE_PHASE = edit(schedule, "T = isqrt(Lt - 1) + 1", "T = Lt")


def granted(bits):
    """Spares a mutant the proof for any size. test_outline.py has one that faces it."""
    return [Claim(name, "", "proved", "") for name in outline.PREMISES]


MUTANTS = [
    refuted(
        outline.theorem_1,
        "a clean-up without guards",
        NEEDLESS_CLEAN_UP,
        patch(outline, "on_the_code", granted),
        patch(outline, "ANALYSIS", [theorem_1_probes]),
    ),
    *PROBES,
    refuted(theorem_1_order, "the recurrence ignores the caps", IGNORES_CAPS),
    refuted(theorem_1_order, "it ignores the set guard", IGNORES_SET_GUARD),
    refuted(theorem_1_order, "a prune keeps the stage's caps", LOOSE_PRUNE),
    refuted(theorem_1_order, "a far smaller exponent", c=5),
    refuted(theorem_1_phases, "the greater bound", edit(probe_bound, "min(", "max(")),
    refuted(theorem_1_phases, "one phase a stage", ONE_PHASE),
    refuted(theorem_1_phases, "a far smaller exponent", c=2),
    refuted(theorem_1_sparsification, "no element guard", NO_ELEMENT_GUARD),
    refuted(theorem_1_potential, "2.55", bound=Rational("2.55")),
    refuted(theorem_1_potential, "another step", edit(from_here, "* later", "* later * 2")),
    *(
        unknown(theorem_1_coins, name, edit(SeededTape.candidate, "+ 64)", new))
        for name, new in [
            ("always heads in stage 4", "+ 64) or stage == 4"),
            ("twice the chance for one set", "+ 64 + (set_id in {999}))"),
            ("twice the chance for large s", "+ 64 + (params.stages > 5))"),
        ]
    ),
    refuted(theorem_1_coins, "twice the chance", edit(SeededTape.candidate, "+ 64", "+ 65")),
    unknown(
        theorem_1_coins,
        "one coin for all iterations",
        edit(SeededTape.candidate, "1, stage, iteration)", "1, stage, 0)"),
    ),
    refuted(theorem_1_coins, "half the sample", edit(SeededTape.sampled, "<< 64", "<< 63")),
    unknown(theorem_1_coins, "one word for both coins", edit(SeededTape.sampled, " 2,", " 1,")),
    unknown(theorem_1_coins, "a word too many", edit(SeededTape.sampled, ") < p", ") <= p")),
    refuted(theorem_1_stages, "5.12", ratio=Rational("5.12")),
    refuted(theorem_1_stages, "θ is always 1", patch(Params, "theta", lambda self, stage: 1)),
    refuted(theorem_1_carry_over, "up to 2^61", sampled=61),
    refuted(
        theorem_1_carry_over,
        "smaller default caps",
        edit(Params.effective_element_cap.func, "** 20", "** 10"),
    ),
    refuted(
        theorem_1_carry_over, "sampling is ignored", edit(carry_over.can_act, "[2, 3, 4]", "[]")
    ),
    refuted(
        theorem_1_carry_over,
        "the ratio is above 5.13·Ls",
        edit(carry_over.size_ratio, "return best_bound", "return 2 * best_bound"),
    ),
    refuted(theorem_1_comparison, "no gain", bounds=lambda *_: (1, 2, 3)),
    unknown(theorem_1_recursion, "a smaller exponent", power=1),
    unknown(theorem_1_exponent, "exponent", printed=log(Lt) + log(Ls)),
]
