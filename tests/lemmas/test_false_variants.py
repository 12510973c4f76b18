"""Every checker can fail: on a false statement, or on a fault planted in what it runs."""

from dataclasses import replace
from fractions import Fraction

import pytest
from sympy import Integer, Min, Rational, exp, log

from setcover_check import exit_status
from setcover_check.lemmas import (
    approximation,
    badness,
    chernoff,
    comparison,
    coupling,
    every_tape,
    first_cover,
    induction,
    phases,
    probes,
    query_complexity,
    rates,
    recursions,
    thresholds,
)
from setcover_check.lemmas.query_complexity import Ls, Lt
from setcover_lca import global_form


def costlier_split(Ls, R, c2):
    return (Ls * 2 ** (R * R)) ** c2


def without_bad_sets(system, params, tape):
    return coupling.AT_CAP(system, params, tape)._replace(sets=frozenset())


def full_tree(R, length, depth, width):
    return width + Min(width, R - length * width), R * (depth + 1)


class ForgetfulPhase(recursions.Phase):
    def step(self, q_set, q_el):
        return super().step(q_set, q_el)[0], q_el + self.element_calls * q_set + self.element_own


def power(lemma, exponent):
    return replace(rates.RATES[lemma], printed=rates.ST ** -(rates.L**exponent))


REFUTED = {
    "f ≤ 2.5": lambda: induction.lemma_11(Rational(5, 2)),
    "sup f ≤ 2.5611": lambda: induction.lemma_11_sharp(Rational("2.5"), Rational("2.5611")),
    "E[Y] ≤ 2.5": lambda: induction.lemma_9_maximum(Fraction(5, 2), 32),
    "E[X] ≤ 2.4": lambda: every_tape.lemma_7(Fraction("2.4")),
    "E[X] ≤ 2.4 later": lambda: every_tape.lemma_16(Fraction("2.4")),
    "E[X] ≤ 2": lambda: every_tape.lemma_9(lambda t: Fraction(2)),
    "first stage ≤ 2n/s": lambda: every_tape.lemma_6(2),
    "normal ≤ 2n/θ": lambda: every_tape.lemma_18(2),
    "exact size ≤ 2·Ls·OPT": lambda: every_tape.theorem_5_exact(Fraction(2)),
    "mean size ≤ Ls·OPT": lambda: approximation.mean_sizes(1, 1.0),
    "s_i = θ(i)": lambda: approximation.equation_1(lambda params, i: params.theta(i)),
    "9·Ls·OPT": lambda: approximation.theorem_5_constant(paper=9),
    "5.12·Ls·OPT": lambda: approximation.theorem_5_constant(sharp=Rational("5.12")),
    "normal ≤ 42·OPT": lambda: approximation.lemma_19(Integer(42)),
    "43·Ls·OPT": lambda: approximation.theorem_12_constant(43),
    "44·Ls·OPT": lambda: approximation.coupled_constant(3, 44),
    "upper tail": lambda: chernoff.theorem_3(upper=lambda mean, at: exp(mean - at)),
    "lower tail": lambda: chernoff.theorem_3(lower=lambda m, at: exp(-((m - at) ** 2) / m * 2)),
    "Lemma 13's tail": lambda: chernoff.lemma_13(lambda sample: exp(-sample / 2)),
    "Lemma 14's tail": lambda: chernoff.lemma_14(lambda sample: exp(-sample)),
    "Lemma 13 at L⁹": lambda: rates.holds_from_two(power(13, 9)),
    "Lemma 22 at L⁷": lambda: rates.holds_from_two(power(22, 7)),
    "rarer bad elements": lambda: badness.lemma_20(lambda p: badness.element_tails(p) / 10),
    "rarer bad sets": lambda: badness.lemma_21(lambda p: badness.set_tails(p) / 10),
    "a smaller Chernoff form": lambda: badness.lemma_20(chernoff=lambda p: exp(Integer(-30))),
    "bad means above the cap": lambda: coupling.lemma_24(badness.bad_nodes),
    "only elements are bad": lambda: coupling.lemma_24(without_bad_sets),
    "runs agree unless above the cap": lambda: coupling.lemma_25(badness.bad_nodes),
    "a tighter invariant": lambda: coupling.invariant_26(1),
    "tighter caps": lambda: coupling.invariant_26_caps(1, 4),
    "a weakened recursion": lambda: query_complexity.equation_3(cost=costlier_split),
    "c = 2c₁": lambda: query_complexity.equation_3(factor=2),
    "printed, c = 2c₁": lambda: query_complexity.equation_3_printed(factor=2),
    "no gain": lambda: comparison.theorem_1_comparison(lambda *_: comparison.Bounds(1, 2, 3)),
    "one hop a step": lambda: probes.theorem_1_probes(
        radius=lambda *case: probes.probe_radius(*case) // 2, tries=6
    ),
    "st probes": lambda: probes.theorem_1_probes(lambda p, *_, **__: p.s * p.t, tries=6),
}

UNPROVED = {
    "f ≤ 3, true but not by this induction": lambda: induction.lemma_11(Integer(3)),
    "sup f ≥ 2.5612": lambda: induction.lemma_11_sharp(Rational("2.5612"), Rational("2.6")),
    "δ² in (A)": lambda: chernoff.theorem_3_exponents(lower=1),
    "δ/2 in (B)": lambda: chernoff.theorem_3_exponents(upper=2),
    "c = 4c₁, too small for log Lt": lambda: query_complexity.equation_3(factor=4),
    "c = c₁/2": lambda: query_complexity.equation_3_small(Rational(1, 2)),
    "a smaller exponent": lambda: query_complexity.theorem_1(power=1),
    "a wrong closed form": lambda: query_complexity.equation_3_closed_form(full_tree),
    "a phase in (st)^50": lambda: phases.section_5_2(50),
    "another recursion": lambda: phases.section_5_2_closed_form(ForgetfulPhase),
}

# The same evidence, against a version that has no slip.
NO_ERRATUM = {
    "inference": lambda: query_complexity.equation_3_inference(query_complexity._repaired),
    "exponent": lambda: query_complexity.theorem_1_exponent(log(Lt) + log(Ls)),
    "T = 1": lambda: coupling.invariant_26_exponent(lambda Lt: 1),
    "neighbourhood": lambda: coupling.lemma_24_neighbourhood(set_cap=4),
    "guards": lambda: coupling.lemma_24_guards(coupling.AT_CAP),
}


@pytest.mark.parametrize("name", REFUTED)
def test_a_false_statement_fails_the_run(name):
    claim = REFUTED[name]().as_claim(name)
    assert exit_status([claim]) == 1
    assert claim.evidence.startswith("False: ")


@pytest.mark.parametrize("name", UNPROVED)
def test_a_broken_argument_is_no_pass(name):
    assert exit_status([UNPROVED[name]().as_claim(name)]) == 3


@pytest.mark.parametrize("name", NO_ERRATUM)
def test_an_erratum_without_evidence_is_no_pass(name):
    claim = NO_ERRATUM[name]().as_claim(name)
    assert (claim.verdict, claim.erratum, exit_status([claim])) == ("unknown", False, 3)


def test_a_wrong_f_is_noticed(monkeypatch):
    monkeypatch.setattr(first_cover, "term", lambda y, earlier: y * exp(-2 * earlier))
    assert induction.definition_10(2).verdict == "unknown"


def test_a_wrong_term_breaks_the_inductions(monkeypatch):
    monkeypatch.setattr(induction, "term", lambda y, earlier: y * exp(-earlier / 2))
    checks = (induction.lemma_9_f, induction.lemma_11, induction.lemma_11_sharp)
    assert {check().verdict for check in checks} == {"unknown"}


def test_a_wrong_expectation_is_noticed(monkeypatch):
    monkeypatch.setattr(first_cover, "_from_here", lambda n, p, later: n * p + (1 - p) * later)
    assert induction.definition_8(4).verdict == "refuted"


def test_a_missing_clean_up_is_noticed(monkeypatch):
    monkeypatch.setattr(global_form.Run, "clean_up", lambda run: None)
    cases = [replace(case) for case in every_tape.GUARDED[:2]]
    assert every_tape.lemma_4(cases).verdict == "refuted"
    assert every_tape.definition_2(cases).verdict == "refuted"


def test_taking_every_set_is_noticed(monkeypatch):
    monkeypatch.setattr(approximation, "cover", lambda system, *_: system.set_ids)
    assert approximation.mean_sizes(1).verdict == "refuted"


def test_a_branch_that_never_acts_is_no_pass(monkeypatch):
    monkeypatch.setattr(approximation, "count_branches", lambda *_: {})
    assert approximation.mean_sizes(2).verdict == "unknown"


def test_a_wrong_threshold_is_noticed(monkeypatch):
    monkeypatch.setitem(thresholds.EXPECTED, "sampling", ("2^60", 2**60))
    assert thresholds.constants().verdict == "refuted"
