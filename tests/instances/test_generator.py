from collections import Counter
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from setcover_check import InputError
from setcover_check.instances import RandomInstance, open_instance, read_instance
from setcover_lca import InvalidArgumentError, UnknownIdError


def test_the_output_is_frozen():
    assert RandomInstance(2**60, 4, 3, 1).elements(123456789) == (
        1036320350056351543,
        831850421717717219,
        722556018830791274,
        823470001069692170,
    )
    assert RandomInstance(2**60, 4, 3, 1).sets(5) == (
        475997660954965806,
        522405691133347681,
        525484855193435090,
    )
    assert RandomInstance(1000, 3, 4, 2**64 - 1).sets(999) == (1064, 93, 562, 347)
    assert RandomInstance(10, 4, 2, 0).elements(5) == (0, 4)


@given(st.integers(1, 150), st.integers(1, 9), st.integers(1, 5), st.integers(0, 2**64 - 1))
def test_any_count_gives_a_regular_instance_whose_probes_agree(elements, s, t, seed):
    instance = RandomInstance(elements, s, t, seed)
    system = instance.to_system()
    assert list(system.element_ids) == list(range(elements))
    assert all(tuple(sorted(instance.sets(e))) == system.sets(e) for e in range(elements))
    assert {len(system.sets(e)) for e in range(elements)} == {t}
    sizes = [len(system.elements(S)) for S in range(instance.set_count)]
    assert sizes == [s] * (elements // s * t) + [elements % s] * (t if elements % s else 0)
    assert (instance.max_set_size, instance.max_frequency) == (max(sizes), t)


@pytest.mark.parametrize("elements", [2**60, 10**18 + 3, 2**40 + 1, 2**64])
def test_a_huge_instance_is_consistent_and_locally_a_tree(elements):
    instance = RandomInstance(elements, 8, 8, 1)
    for root in (0, elements - 1):
        seen, frontier = {root}, [(root, None)]
        for _ in range(2):
            frontier = [
                (other, S)
                for element, parent in frontier
                for S in instance.sets(element)
                if S != parent
                for other in instance.elements(S)
                if other != element
            ]
            assert all(S in instance.sets(element) for element, S in frontier)
            seen.update(element for element, _ in frontier)
        assert len(seen) == 1 + 8 * 7 + 8 * 7 * 7 * 7


@pytest.mark.parametrize("elements", [256, 4096, 5000])
def test_short_cycles_are_as_common_as_with_true_random_permutations(elements):
    system = RandomInstance(elements, 8, 8, 0).to_system()
    pairs = Counter(pair for S in system.set_ids for pair in combinations(system.elements(S), 2))
    cycles = sum(count * (count - 1) // 2 for count in pairs.values())
    assert abs(cycles - 28 * 49 / 2) < 110  # C(t, 2)·(s − 1)² / 2, within four deviations


def test_foreign_ids_and_bad_arguments_are_refused():
    instance = RandomInstance(10, 4, 2, 0)
    with pytest.raises(UnknownIdError, match="no set 6"):
        instance.elements(6)
    with pytest.raises(UnknownIdError, match="no element 10"):
        instance.sets(10)
    for bad in (True, 1.0, -1):
        with pytest.raises(InvalidArgumentError):
            instance.sets(bad)
    with pytest.raises(InvalidArgumentError, match=r"below 2\^64"):
        RandomInstance(2**64, 2, 4, 0)


def test_a_huge_instance_opens_but_does_not_load():
    with open_instance("random:elements=2^60, s=8,t=2**3") as instance:
        assert instance.system.sets(5) == RandomInstance(2**60, 8, 8, 0).sets(5)
    with pytest.raises(InputError, match="local queries work at any size"):
        read_instance("random:elements=2^60,s=8,t=8")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("", "found no elements"),
        ("elements=8,s=2", "found no t"),
        ("elements=8,s=2,t=2,s=3", "s twice"),
        ("elements=8,s=2,t=2,sets=3", "sets=3"),
        ("elements=9^999999999,s=2,t=2", "999999999"),
        ("elements=0,s=2,t=2", "elements must be"),
        ("elements=8,s=2^40,t=2", "s must be"),
    ],
)
def test_a_bad_generator_names_its_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        read_instance(f"random:{settings}")
