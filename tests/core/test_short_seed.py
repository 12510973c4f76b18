"""The k-wise tape at its real size, from Python and from the commands."""

import pickle
from fractions import Fraction
from hashlib import shake_256
from itertools import product
from math import ceil
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import isprime

from setcover_check import KWiseTape
from setcover_check.audit.global_runs import _attempts
from setcover_check.instances import read_instance
from setcover_lca import InvalidArgumentError, Params, cover
from tests.commands import run

P, TOP = KWiseTape.PRIME, 2**64 - 1
INSTANCE = "random:elements=40,s=6,t=4,seed=1"
TAPE_KEYS = ("seed", "independence", "coefficients")
ids = st.integers(0, TOP)


def test_the_field_holds_every_coin_once():
    assert isprime(P) and KWiseTape.random(3).seed_bits == 3 * 136
    names = list(product((0, 1), (1, 2, 127), (0, 1, TOP), (0, 1, TOP)))
    points = {KWiseTape([0])._point(*name) for name in names}
    assert len(points) == len(names) and min(points) == 0 and max(points) < P


@given(st.lists(st.integers(0, P - 1), min_size=1, max_size=5), st.integers(1, 3), ids, ids)
def test_coins_follow_the_documented_formula(coefficients, i, S, e):
    def value(question, x, y):
        point = (2 * (i - 1) + question) * 2**128 + x * 2**64 + y
        return sum(c * point**j for j, c in enumerate(coefficients)) % P

    tape, params = KWiseTape(coefficients), Params(16, 8, sample=3)
    for k in (1, 2, 3):
        assert tape.candidate(params, i, k, S) == (value(0, k - 1, S) * 8 < 2**k * P)
    assert tape.sampled(params, i, S, e) == (value(1, S, e) * (16 >> i) < 3 * P)


def test_the_threshold_is_exact():
    assert KWiseTape([P // 2]).candidate(Params(4, 4), 1, 1, 0)
    assert not KWiseTape([P // 2 + 1]).candidate(Params(4, 4), 1, 1, 0)


def test_every_coin_turns_exactly_at_its_threshold_for_any_bounds_and_k():
    random = Random(0)
    for _ in range(300):
        Ls, Lt = random.randint(4, 64), random.randint(2, 64)
        s, t = (random.randint(2 ** (L - 1) + 1, 2**L) for L in (Ls, Lt))
        i, j = random.randint(1, Ls - 1), random.randint(1, Lt - 1)
        params = Params(s, t, sample=random.randrange(1, 2 ** (Ls - i)))
        S, e = random.getrandbits(64), random.getrandbits(64)
        higher = [random.randrange(P) for _ in range(random.choice((0, 1, 3, 9, 70)))]
        for toss, name, point, q in (
            (KWiseTape.candidate, (j, S), (2 * i - 2, j - 1, S), Fraction(2**j, 2**Lt)),
            (KWiseTape.sampled, (S, e), (2 * i - 1, S, e), Fraction(params.sample * 2**i, 2**Ls)),
        ):
            x = point[0] * 2**128 + point[1] * 2**64 + point[2]
            rest = sum(c * pow(x, power, P) for power, c in enumerate(higher, 1))
            for value in (0, ceil(q * P) - 1, ceil(q * P), P - 1):
                tape = KWiseTape([(value - rest) % P, *higher])
                assert toss(tape, params, i, *name) == (value < q * P)


def test_each_random_coefficient_is_a_draw_of_its_own_from_the_whole_field(monkeypatch):
    monkeypatch.setattr("setcover_check.short_seed.SystemRandom", lambda: Random(0))
    same = Random(0)
    assert KWiseTape.random(40).coefficients == tuple(same.randrange(P) for _ in range(40))


@pytest.mark.parametrize("seed", [0, 2**32, TOP])
def test_a_seed_gives_the_documented_coefficients(seed):
    texts = (b"setcover-lca k-wise %d %d" % (seed, c) for c in range(300))
    expected = tuple(int(shake_256(text).hexdigest(32), 16) % P for text in texts)
    assert KWiseTape.from_seed(seed, 300).coefficients == expected


def test_a_seed_keeps_its_coefficients():
    tape = KWiseTape.from_seed(7, 2)
    assert tape.coefficients == (
        1401388007344961440873061963375623243837,
        34319693361932184152461931529571495459023,
    )
    assert tape == KWiseTape(tape.coefficients) == pickle.loads(pickle.dumps(tape))
    assert KWiseTape.random(2) != KWiseTape.random(2)


@pytest.mark.parametrize(
    "wrong",
    [
        lambda: KWiseTape([]),
        lambda: KWiseTape([P]),
        lambda: KWiseTape([1.0]),
        lambda: KWiseTape(4),
        lambda: KWiseTape.random(0),
        lambda: KWiseTape.from_seed(-1, 2),
        lambda: KWiseTape([1]).candidate(Params(2**200, 4), 128, 1, 0),
        lambda: KWiseTape([1]).candidate(Params(4, 4), 1, 1, 2**64),
    ],
)
def test_wrong_use_is_refused(wrong):
    with pytest.raises(InvalidArgumentError):
        wrong()


def test_cover_and_query_use_the_tape():
    tape, small = KWiseTape.from_seed(7, 3), ["--sample=2", "--element-cap=1", "--json"]
    expected = sorted(cover(read_instance(INSTANCE).system, Params(6, 4, 2, None, 1), tape))
    assert run("cover", INSTANCE, "--seed=7", *small).json["cover"] != expected
    listed = ",".join(map(str, tape.coefficients))
    for flags in (["--seed=7", "--independence=3"], ["--coefficients", listed]):
        whole = run("cover", INSTANCE, "--trace", *flags, *small).json
        assert sorted({S for step in whole["trace"] for S in step["taken"]}) == expected
        assert (whole["cover"], whole["independence"]) == (expected, 3)
        local = run("query", INSTANCE, *range(28), "--max-probes=100", *flags, *small).json
        assert [answer["set"] for answer in local["answers"] if answer["in_cover"]] == expected
        assert all(local.get(key) == whole.get(key) for key in TAPE_KEYS)
    assert whole["seed"] is None and ",".join(whole["coefficients"]) == listed


@pytest.mark.parametrize("flag", ["--independence=3", f"--coefficients={P // 3},{P // 7},5"])
def test_check_audits_with_the_tape_and_names_runs_that_cover_repeats(monkeypatch, flag):
    monkeypatch.setattr("setcover_check.audit.independence._KS", (2,))
    done = run("check", INSTANCE, flag, "--algorithm=4", "--require-branches", "--json")
    claims = {claim["id"]: claim for claim in done.json["claims"]}
    assert done.status == 0 and claims["tape.independence"]["verdict"] == "checked"
    given = run("cover", INSTANCE, flag, "--json").json
    assert claims["algorithm-4.valid"]["data"]["runs"]["paper"]["tape"] == {
        key: given[key] for key in TAPE_KEYS if given.get(key) is not None
    }
    for setting in claims["algorithm-4.valid"]["evidence"][len("Runs: ") : -1].split("; "):
        name, flags = setting.split(": ")
        if "every candidate coin" not in flags:
            again = run("cover", INSTANCE, *flags.split(), "--json").json
            assert again["independence"] == 3
            assert again["size"] == claims["algorithm-4.size"]["data"]["runs"][name]


def test_the_search_for_rare_branches_keeps_the_independence():
    first = KWiseTape([1, 2, 3])
    attempts = _attempts(read_instance(INSTANCE).system, Params(6, 4), first)
    tapes = [setting.tape for _, setting in attempts if not hasattr(setting.tape, "heads")]
    assert tapes[0] == first and len(set(tapes)) > 1 and {tape.k for tape in tapes} == {3}


@pytest.mark.parametrize("flag", ["--seed=1", "--independence=2"])
def test_a_flag_that_the_coefficients_would_override_is_refused(flag):
    done = run("cover", INSTANCE, "--coefficients=1,2", flag)
    assert done.status == 2 and "fixes the tape" in done.stderr
