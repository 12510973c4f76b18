"""The explorer, the families and the circuit, against brute force."""

from collections import Counter
from itertools import combinations, product
from operator import eq, ge, gt, le, lt, ne

import pytest

from setcover_check import Case
from setcover_check.symbolic.bounded import formulas_match_code
from setcover_check.symbolic.bounded.shapes import Shape, settings
from setcover_check.symbolic.bounded.stepwise import solve
from setcover_check.symbolic.core.boolean import explorer as explorer_module
from setcover_check.symbolic.core.boolean.any_constants import (
    AnyConstants,
    Constant,
    Interval,
    not_covered,
)
from setcover_check.symbolic.core.boolean.circuit import FALSE, Circuit, evaluate, to_script
from setcover_check.symbolic.core.boolean.explorer import Explorer
from setcover_check.symbolic.core.boolean.families import Family
from setcover_check.symbolic.core.boolean.model import Model, true_variables
from setcover_check.symbolic.core.boolean.stand_ins import Ascending, symbolic_builtins
from setcover_check.symbolic.core.source import UnsupportedError
from setcover_lca import ExplicitTape, Params, SetSystem


def subsets(items):
    items = list(items)
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def every_instance(sets, elements):
    for present in subsets(range(sets)):
        for members in product(subsets(range(elements)), repeat=len(present)):
            yield dict(zip(present, members, strict=True))


def every_case(sets, elements, params, algorithm):
    stages = range(1, params.stages + 1)
    for instance in every_instance(sets, elements):
        candidates = product(stages, range(1, params.iterations), instance)
        sampling = [i for i in stages if params.effective_sample < params.theta(i)]
        samples = [(i, S, e) for i in sampling for S in instance for e in instance[S]]
        for coins in product(subsets(candidates), subsets(samples)):
            yield Case(instance, params, ExplicitTape(*coins), algorithm)


@pytest.mark.parametrize(
    ("sets", "elements", "params", "algorithm"),
    [
        (2, 2, Params(4, 4), 1),
        (2, 2, Params(4, 2, 1), 2),
        (2, 2, Params(4, 2, 1, 2, 1), 3),
        (2, 2, Params(4, 2, 1, 2, 1), 4),
        (3, 2, Params(2, 4, 1, 2, 1), 4),
    ],
)
def test_formulas_equal_the_plain_code_on_every_instance_and_tape(
    sets, elements, params, algorithm
):
    cases = list(every_case(sets, elements, params, algorithm))
    assert len(cases) > 50
    assert (
        formulas_match_code.mismatch(Model.of_size(sets, elements, params, algorithm), cases) == []
    )


def test_that_comparison_notices_a_wrong_family_operation(monkeypatch):
    params = Params(2, 4, 1, 2, 1)
    cases = list(every_case(2, 2, params, 4))
    monkeypatch.setattr(Family, "__sub__", lambda self, other: self)
    assert "disagree" in formulas_match_code.mismatch(Model.of_size(2, 2, params, 4), cases)[0]


def test_the_hypothesis_admits_exactly_the_instances_within_the_bounds():
    params = Params(2, 1)
    in_bounds = Model.of_size(2, 3, params, 1).in_bounds
    for instance in every_instance(2, 3):
        true = true_variables(Case(instance, params, ExplicitTape(), 1), ExplicitTape())
        system = SetSystem(instance)
        admitted = evaluate([in_bounds], Counter(true).__getitem__)[in_bounds] & 1
        assert admitted == (system.max_set_size <= 2 and system.max_frequency <= 1)


def test_the_counter_counts_and_z3_reads_it_so():
    circuit = Circuit()
    bits = [circuit.variable(("x", j)) for j in range(4)]
    for needed, values in product(range(-1, 6), product((False, True), repeat=4)):
        fixed = [bit if value else ~bit for bit, value in zip(bits, values, strict=True)]
        outcome = solve(to_script([*fixed, circuit.at_least(needed, [*bits, FALSE])]), 10)
        assert outcome.status == ("sat" if sum(values) >= needed else "unsat")


def test_too_many_paths_stop_the_explorer(monkeypatch):
    monkeypatch.setattr(explorer_module, "MAX_PATHS", 10)
    explorer = Explorer()
    bits = [explorer.circuit.variable(("x", j)) for j in range(4)]
    with pytest.raises(UnsupportedError, match="more than 10 paths"):
        explorer.truth(lambda: sum(map(explorer.decide, bits)) % 2)


@pytest.mark.parametrize("algorithm", [1, 4])
def test_the_settings_hold_every_value_of_the_constants(algorithm):
    listed = settings(Shape(3, 2, 5, 9), algorithm, Params(1, 1))
    for constants in product([*range(1, 12), 2**70], repeat=3):
        assert any(
            all(low <= x <= high for x, (low, high) in zip(constants, spans, strict=True))
            for _, spans in listed
        )


@pytest.mark.parametrize("compare", [lt, le, eq, ne, ge, gt])
def test_a_comparison_keeps_only_the_values_that_compare_alike(compare):
    for low, shift, bound in product(range(1, 6), range(3), range(-1, 14)):
        params = AnyConstants(4, 4, [Interval(low, 20), Interval(1, 1), Interval(1, 1)])
        outcome = compare(params.effective_sample << shift, bound)
        rest = [intervals[0] for intervals in not_covered(params)]
        end = rest[0].low if rest else 21
        assert {compare(x << shift, bound) for x in range(low, end)} == {outcome}
        assert all(interval.high == 20 for interval in rest)


@pytest.mark.parametrize(
    "code",
    [
        "constant + 1",
        "constant * 2",
        "range(constant)",
        "{constant}",
        "constant <= constant",
        "listed & listed",
        "listed.union(listed)",
        "frozenset(listed) | listed",
        "[*frozenset(listed)]",
        "not filter(bool, listed)",
        "len(filter(bool, listed))",
        "[frozenset(x) for x in [filter(bool, listed)] * 2]",
        "[frozenset(x) for x in map(lambda S: listed, listed)]",
    ],
)
def test_a_stand_in_refuses_what_it_does_not_stand_for(code):
    explorer = Explorer()
    names = symbolic_builtins(explorer)
    names["listed"] = Ascending(Family(explorer, {1: explorer.circuit.variable(("x",))}))
    names["constant"] = Constant(Interval(1, 9))
    with pytest.raises((UnsupportedError, TypeError, AttributeError)):
        explorer.truth(lambda: eval(code, names))
