import math
from fractions import Fraction
from itertools import product

import pytest

from setcover_check.branches import count_branches
from setcover_check.lemmas import (
    Q,
    evaluate_bounds,
    expected_y,
    log2_failure_bound,
    log2_Q,
    probe_bound,
    size_ratio,
)
from setcover_check.lemmas.section_3_base.definition_8 import expected_y_numeric
from setcover_lca import ExplicitTape, Params, SetSystem, trace
from tests.commands import run


def bounds(arguments):
    return run("bounds", *arguments.split())


def failures(found):
    return {row["lemma"]: row["log2"] for row in found["failures"]}


def test_the_papers_constants():
    found = bounds("--s 4 --t 8 --json").json
    assert found == evaluate_bounds(Params(4, 8))
    assert (found["Ls"], found["Lt"], found["sample"]["value"]) == (2, 3, 6**10)
    assert not any(found["can_act"].values())
    assert [row["value"] for row in found["Q"]] == [6, 288, 27648]
    for lemma, bits in failures(found).items():
        assert bits == pytest.approx(log2_failure_bound(lemma, 4, 8))
    for a, row in enumerate(found["algorithms"], 1):
        assert row["size_ratio"] == pytest.approx(6.4125)
        assert row["contains"]["value"] == probe_bound(Params(4, 8), a)
        assert row["covering_set"]["value"] == probe_bound(Params(4, 8), a, covering_set=True)


def test_the_failure_bounds_follow_the_constants_in_force():
    found = evaluate_bounds(Params(64, 4, sample=12, set_cap=96, element_cap=120))
    assert {lemma: 2 ** failures(found)[lemma] for lemma in (13, 20, 21)} == pytest.approx(
        {
            13: math.exp(-2),
            20: 18 * (math.exp(-30) + math.exp(-20)),
            21: 21 * (math.exp(-3) + math.exp(-16)),
        }
    )
    low = failures(evaluate_bounds(Params(64, 4, sample=12, set_cap=95)))
    assert [lemma for lemma, bits in low.items() if bits is None] == [21, 22, 24, 25]


@pytest.mark.parametrize(("t", "cap"), [(4, 1), (4, 2), (4, 3), (4, 5), (16, 5), (16, 9), (2, 1)])
def test_the_guards_that_can_act_are_those_that_do_on_a_star(t, cap):
    params = Params(1, t, set_cap=2, element_cap=cap)
    can_act, acted = evaluate_bounds(params)["can_act"], set()
    for algorithm, size, k in product((3, 4), range(1, t + 1), range(1, params.iterations + 1)):
        star = SetSystem({S: [0] for S in range(size)})
        given = star, params, ExplicitTape((1, k, S) for S in range(size)), algorithm
        acted |= {(b, algorithm) for b, n in count_branches(*given, trace(*given)).items() if n}
    assert acted == {(branch, a) for branch, where in can_act.items() for a in where}


def test_huge_values_come_as_logarithms():
    given = 20, 2**20, 2**20, 40, 40
    assert log2_Q(*given) == pytest.approx(math.log2(int(Q(*given))))
    assert str(Q(*given)) == "≈2^14674.28"
    done = bounds("--s 2^20 --t 2^20 --c1 40 --c2 40")
    assert "Q(20) 2^14,674.28" in " ".join(done.stdout.split())
    assert max(map(len, done.stdout.splitlines())) <= 80
    assert bounds("--s 2 --t 2^150 --json").json["can_act"]["prune-guard"] == [4]


@pytest.mark.parametrize("sample", [1, 2, 3, 5, 8])
def test_no_size_is_rounded_down(sample):
    rows = evaluate_bounds(Params(16, 9, sample))["algorithms"]
    printed = bounds(f"--s 16 --t 9 --sample {sample}").stdout
    shown = [word.removesuffix("·OPT") for word in printed.split() if word.endswith("·OPT")]
    for algorithm, row, text in zip((1, 2, 3, 4), rows, shown, strict=True):
        ratio, value = size_ratio(Params(16, 9, sample), algorithm), row["size_ratio"]
        for number in (value, repr(value), text, 2 ** row["log2_size_ratio"]):
            assert ratio <= Fraction(number) <= ratio * Fraction("1.001")


def test_a_size_beyond_floats_comes_as_a_logarithm():
    given = "--s 2^1000 --t 2 --sample 1 --set-cap 1"
    row = bounds(given + " --json").json["algorithms"][3]
    assert row["size_ratio"] is None
    assert row["log2_size_ratio"] == pytest.approx(1001)
    assert "Algorithm 4    2^1,001.01·OPT" in bounds(given).stdout


def test_the_least_caps():
    given = "--s 2^20 --t 2^20 --sample 20"
    assert "Algorithm 4    set_cap 188, element_cap 673" in bounds(given).stdout
    first, second, _, last = (r["least_caps"] for r in bounds(given + " --json").json["algorithms"])
    assert first is second is None
    assert {name: cap["value"] for name, cap in last.items()} == {
        "set_cap": 188,
        "element_cap": 673,
    }


def test_a_sequence():
    found = bounds("--s 2 --t 8 --sequence 8,4,1 --json").json["sequence"]
    assert found["f"] == pytest.approx(2 + 2 * math.exp(-2) + math.exp(-4))
    assert found["expected_y"] == pytest.approx(float(expected_y([8, 4, 1], 8)))
    real = bounds("--s 2 --t 8 --sequence 0.5 --r 1").stdout
    assert "1, with r = 1" in real
    assert "none: it needs whole numbers" in real
    assert expected_y_numeric([2**100] * 100, 2**100) == pytest.approx(2.561184)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--s 4", "--t"),
        ("--s 0 --t 4", "at least 1"),
        ("--s 4 --t 10^999", "t must be at most 2^1000"),
        ("--s 4 --t 4 --c1 -1", "c1 must be from 0"),
        ("--s 4 --t 4 --c2 nan", "c2 must be a number"),
        ("--s 4 --t 4 --sequence 4,x", "x2 must be a number"),
        ("--s 4 --t 4 --sequence ,", "one number or more"),
        ("--s 4 --t 4 --sequence 4 --r 0", "r must be above 0"),
        ("--s 4 --t 4 --sequence 4 --r 1e-999", "too large"),
        ("--s 4 --t 4 --r 1", "needs a sequence"),
    ],
)
def test_bad_usage(arguments, message):
    done = bounds(arguments)
    assert (done.status, done.stdout) == (2, "")
    assert message in done.stderr
