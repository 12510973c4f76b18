"""docs/examples/candidate.c passes the kit, and agrees with the reference beyond it."""

import pytest

from setcover_check.instances import RandomInstance
from setcover_lca import LocalCover, Params, SeededTape
from tests.commands import run
from tests.conformance.compiled.driving import Request, is_right, talking_to
from tests.conformance.compiled.witnesses import chain, drawn

ALGORITHMS = (1, 2, 3, 4)


@pytest.mark.parametrize(
    ("tape", "only"),
    [("seed", []), pytest.param("ask", ["--algorithm", 4], marks=pytest.mark.slow)],
)
def test_it_passes_the_kit(candidate, tape, only):
    done = run("conform", "--effort", 0.02, *only, "--", candidate, tape)
    assert done.status == 0, done.stdout


def test_its_own_tape_is_fixed_by_the_seed_and_is_not_the_seeded_one(candidate):
    requests = [request for number in range(20) for request in drawn(number)]
    with talking_to(candidate, "own") as own:
        assert own.greeting["accepts"] == ["64-bit", "repeats", "large", "layout"]
        covers = [own.answer(request) for request in requests]
        assert covers == [own.answer(request) for request in requests]
    assert covers != [request.expected for request in requests]


@pytest.mark.parametrize("query", [False, True])
@pytest.mark.parametrize("tape", ["seed", "ask"])
def test_the_largest_ids_and_seeds_with_repeats(candidate, query, tape):
    def top(n):
        return 2**64 - 1 - n

    given = {"query": query, "sets": top, "elements": top, "repeats": 3}
    for algorithm in ALGORITHMS:
        cases = (drawn(n, seed=top(n), algorithm=algorithm, **given) for n in range(5))
        assert is_right(candidate, [request for case in cases for request in case], tape)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_thousands_of_steps(candidate, algorithm):
    given = {"s": 2**64 - 1, "t": 2**64 - 1, "algorithm": algorithm}
    (whole,) = drawn(1, **given)
    with talking_to(candidate) as process:
        assert process.answer(whole) == whole.expected
        taken = [query.query for query in drawn(1, query=True, **given) if process.answer(query)]
    assert sorted(taken) == whole.expected


def test_the_far_end_of_a_chain_decides_a_query(candidate):
    requests = chain(199) + chain(200)
    assert [request.expected for request in requests] == [False, True]
    assert is_right(candidate, requests)


class Probing:
    def __init__(self, probe):
        self.probe = probe

    def __getitem__(self, key):
        return list(self.probe(key))


def test_it_needs_about_as_few_probes_as_the_reference(candidate):
    system, params = RandomInstance(2**50, 8, 8, seed=1), Params(8, 8)
    ours = reference = 0
    with talking_to(candidate) as process:
        for seed in range(40):
            local = LocalCover(system, params, SeededTape(seed))
            request = Request(Probing(system.elements), params, seed, query=seed)
            request.containing = Probing(system.sets)
            assert process.answer(request) == local.contains(seed)
            ours, reference = ours + process.probes, reference + local.probes
    assert ours < 1.25 * reference
