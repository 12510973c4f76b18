from itertools import combinations

import pytest

from setcover_check import Claim, exit_status, smt


@pytest.mark.parametrize(
    ("verdicts", "status"),
    [
        ("", 1),
        ("proved checked", 0),
        ("proved unknown", 3),
        ("unknown refuted proved", 1),
        ("proved erratum", 0),
    ],
)
def test_exit_status(verdicts, status):
    claims = [
        Claim("id", "", verdict.replace("erratum", "refuted"), "", erratum=verdict == "erratum")
        for verdict in verdicts.split()
    ]
    assert exit_status(claims) == status


def test_a_real_time_out_is_unknown_and_has_no_truth_value():
    pigeons, holes = range(15), range(14)
    lines = [f"(declare-const p{p}_{h} Bool)" for p in pigeons for h in holes]
    lines += [f"(assert (or {' '.join(f'p{p}_{h}' for h in holes)}))" for p in pigeons]
    lines += [
        f"(assert (not (and p{p}_{h} p{q}_{h})))"
        for h in holes
        for p, q in combinations(pigeons, 2)
    ]
    outcome = smt.solve("\n".join(lines), timeout=0.02, boolean=True)
    assert outcome.status == "unknown"
    with pytest.raises(TypeError):
        bool(outcome)


def test_a_model_names_each_constant():
    outcome = smt.solve("(declare-const x Int) (assert (= (* 3 x) 21))", timeout=1e12)
    assert (outcome.status, outcome.model) == ("sat", {"x": "7"})
