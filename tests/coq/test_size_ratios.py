from dataclasses import replace
from decimal import ROUND_FLOOR
from fractions import Fraction
from functools import cache

import pytest

from setcover_check.coq import size_ratios
from setcover_check.coq.build import build
from setcover_check.coq.printing import define_rows
from setcover_check.coq.proof import table_claim
from setcover_check.coq.size_ratios import least_caps_table, size_ratio_table
from setcover_check.coq.theorems import Theorem
from setcover_check.lemmas.theorem_1 import size_ratio, size_weights
from tests.lemmas.mutation import edit, patch

best_bound, risks = size_ratio.best_bound, size_ratio._risks
RATIO_FAULTS = {
    "V in the weights": patch(size_weights, "V", Fraction("2.564")),
    "V in the closed form": patch(size_ratio, "V", Fraction("2.564")),
    "3/4": edit(risks, "arb(3) / 4", "arb(2.999) / 4"),
    "2/3": edit(risks, "arb(2) / 3", "arb(1.999) / 3"),
    "G": edit(risks, "for shift in shifts", "for shift in shifts[1:]"),
    "no set term": edit(risks, "bool(shifts and set_cap <= s)", "0"),
    "a set_cap of s is out of reach": edit(risks, "set_cap <= s", "set_cap < s"),
    "an element_cap of t is out of reach": edit(risks, "shift <= t", "shift < t"),
    "no ε in the closed form": edit(best_bound, "(Ls + 1) + sum(risks)", "(Ls + 1)"),
    "no ε with weights": edit(best_bound, "total + sum(risks)", "total"),
    "no ε with a middling sample": edit(
        best_bound, "total + sum(risks)", "total + sum(risks) * (not 3 < sample < 12)"
    ),
    "4t under guards": edit(best_bound, "and not any(risks)", ""),
    "e for 3": edit(size_ratio._factor, "3 * above", "Fraction(11, 4) * above"),
    "a larger factorial": edit(size_ratio._factor, "fac_ui(sample)", "fac_ui(sample + 1)"),
    "rounding down": patch(size_weights, "ROUND_CEILING", ROUND_FLOOR),
    "the result rounded down": edit(
        size_ratio.size_ratio, ".ratio", ".ratio * 1000 // 1 / Fraction(1000)"
    ),
    "the wrong end of a range": edit(size_weights._stage, "1 - q(low)", "1 - q(high)"),
}
CAP_FAULTS = {
    "ε up to 1.5": edit(size_ratio.least_caps, "<= 1", "<= 1.5"),
    "ε up to 2 with a middling sample": edit(
        size_ratio.least_caps, "<= 1", "<= 1 + (3 < params.effective_sample < 12)"
    ),
    "ε below 0.7": edit(size_ratio.least_caps, "<= 1", "<= 0.7"),
    "a needless set_cap": edit(
        size_ratio.least_caps,
        "return replace(params, set_cap=set_cap",
        "return replace(params, set_cap=set_cap + 1",
    ),
    "3/4 too large": edit(risks, "arb(3) / 4", "arb(3.1) / 4"),
}


@cache
def printed(table):
    return {label: define_rows("", [row]) for label, row in table().rows.items()}


def test_the_rows_reach_every_rule_with_and_without_each_term(monkeypatch):
    seen = []

    def noted(params, algorithm):
        seen.append((params, bound := best_bound(params, algorithm)))
        return bound

    monkeypatch.setattr(size_ratios, "best_bound", noted)
    monkeypatch.setattr(size_ratios, "size_ratio", lambda *_: Fraction(0))
    size_ratio_table()
    kinds = {(bound.rule, *map(bool, bound.evidence[1:])) for _, bound in seen}
    both = [(rule, acts, acts) for rule in ("Factor", "Weights") for acts in (False, True)]
    assert kinds >= {("AnyTape",), ("SampleOne",), ("Weights", True, False), *both}
    samples = {p.effective_sample > size_ratio.FACTORIALS for p, b in seen if b.rule == "Factor"}
    assert samples == {False, True}
    first = [(p, b.evidence[0][0]) for p, b in seen if b.rule == "Weights"]
    assert len({(p.effective_sample < p.theta(1), x.price > 0) for p, x in first}) == 4


@pytest.fixture
def verdict(folder):
    def judge(table):
        text = {table.file: table.text}
        Theorem(table.file, table.theorem).ask(text)
        return table_claim(table, text, build(text, folder, 1, 600), folder).verdict

    return judge


@pytest.mark.coq
@pytest.mark.parametrize("name", RATIO_FAULTS | CAP_FAULTS)
def test_a_fault_is_refuted(verdict, monkeypatch, name):
    """Only the first rows that the fault changes are checked, which is quicker."""
    make = size_ratio_table if name in RATIO_FAULTS else least_caps_table
    before = printed(make)
    (RATIO_FAULTS | CAP_FAULTS)[name](monkeypatch)
    table = make()
    changed = [(k, row) for k, row in table.rows.items() if before.get(k) != define_rows("", [row])]
    assert verdict(replace(table, rows=dict(changed[:8]))) == "refuted"
