"""Values that every release must reproduce: a seed keeps its cover."""

from hashlib import sha256

import pytest

from setcover_check.instances import RandomInstance
from setcover_lca import ExplicitTape, LocalCover, Params, SeededTape, SetSystem, cover, trace

EXAMPLE = SetSystem(
    {
        1: [1, 2, 3, 4],
        2: [3, 4, 5, 6],
        3: [1, 5, 7],
        4: [2, 6, 7, 8],
        5: [4, 8],
        6: [1, 4, 6, 8],
        7: [],
    }
)


def test_tape_words():
    assert SeededTape(0).word(0) == 16294208416658607535
    assert SeededTape(7).word(1, 1, 1, 3) == 16790998894907605541
    assert SeededTape(7).word(2, 1, 3, 5) == 2089958798658096813


@pytest.mark.parametrize("seed", [0, 7, 2**64 - 1])
def test_coins_are_the_documented_comparisons_of_words(seed):
    tape, params = SeededTape(seed), Params(32, 16, sample=3)
    for S in (*range(40), 2**64 - 1):
        for k in range(1, 5):
            assert tape.candidate(params, 2, k, S) == (tape.word(1, 2, k, S) * 16 < 2**k * 2**64)
        assert tape.sampled(params, 2, S, 9) == (tape.word(2, 2, S, 9) * 8 < 3 * 2**64)


def test_an_explicit_tape_cannot_deny_a_certain_coin():
    tape, params = ExplicitTape([(1, 1, 5)], [(1, 5, 6)]), Params(8, 4, sample=2)
    assert [tape.candidate(params, 1, k, S) for k, S in ((1, 5), (1, 4), (2, 4))] == [1, 0, 1]
    assert [tape.sampled(params, i, 5, e) for i, e in ((1, 6), (1, 7), (2, 7))] == [1, 0, 1]


@pytest.mark.parametrize(
    ("bound", "log"), [(1, 1), (2, 1), (3, 2), (4, 2), (5, 3), (2**60, 60), (2**60 + 1, 61)]
)
def test_logarithms_round_up(bound, log):
    params = Params(bound, bound)
    assert (params.stages, params.iterations, params.theta(log)) == (log, log, 1)
    assert params.effective_sample == log**20
    assert params.effective_set_cap == params.effective_element_cap == log**40


@pytest.mark.parametrize(
    ("constants", "covers"),
    [
        ((1, 4, 1), [{2, 4, 6}, {1, 2, 3, 4, 6}, {1, 3, 4, 6}, {1, 2, 3, 6}]),
        ((2, 4, 2), [{2, 4, 6}, {2, 4, 6}, {1, 2, 4, 6}, {1, 2, 4, 6}]),
    ],
)
def test_the_worked_example(constants, covers):
    params = Params(4, 4, *constants)
    for algorithm, expected in enumerate(covers, 1):
        assert cover(EXAMPLE, params, SeededTape(2), algorithm) == expected
        local = LocalCover(EXAMPLE, params, SeededTape(2), algorithm)
        assert set(filter(local.contains, EXAMPLE.set_ids)) == expected


@pytest.mark.parametrize(
    ("algorithm", "t", "steps"),
    [
        (3, 8, "s12 i1 i2 s3 i3 c"),
        (3, 32, "s123 i1 i2 i3 s45 i4 i5 c"),
        (4, 2, "s1 i1 c"),
        (4, 8, "s123 i1 p23 i2 p3 i3 c"),
        (4, 16, "s1234 i1 i2 p34 i3 i4 c"),
        (4, 32, "s12345 i1 i2 p345 i3 p45 i4 i5 c"),
    ],
)
def test_phases_and_splits(algorithm, t, steps):
    run = trace(SetSystem({}), Params(1, t), SeededTape(0), algorithm)
    assert " ".join(step.kind[0] + "".join(map(str, step.iterations)) for step in run) == steps


def test_seeds_keep_their_covers():
    system = RandomInstance(60, 7, 9, seed=3).to_system()
    covers = [
        sorted(cover(system, Params(s, t, *constants), SeededTape(seed), algorithm))
        for s, t in ((7, 9), (20, 200))
        for constants in ((None, None, None), (1, 4, 1), (2, 6, 2), (3, None, 3))
        for seed in (0, 1, 2**64 - 1)
        for algorithm in (1, 2, 3, 4)
    ]
    assert sha256(repr(covers).encode()).hexdigest()[:16] == "e2115ae1564b4e0a"
