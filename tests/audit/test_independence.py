"""The exact check passes on the k-wise tape, and fails on planted faults."""

import pytest

from setcover_check import KWiseTape
from setcover_check.audit import independence


def test_any_k_coins_are_independent():
    assert independence.check_independence().verdict == "checked"
    assert len(list(independence.coins())) == 20


@pytest.mark.parametrize("k", [1, 2])
def test_one_coin_more_is_not(k):
    assert any(independence.dependences(k, k + 1))


POINT, COIN = KWiseTape._point, KWiseTape._coin


@pytest.mark.parametrize(
    ("method", "fault"),
    [
        ("_point", lambda tape, question, stage, x, y: POINT(tape, 0, stage, x, y)),
        ("_point", lambda tape, question, stage, x, y: POINT(tape, question, 1, x, y)),
        ("_point", lambda tape, question, stage, x, y: POINT(tape, question, stage, 0, x ^ y)),
        ("_coin", lambda tape, chance, *name: COIN(tape, (chance[0], 2 * chance[1]), *name)),
        ("_coin", lambda tape, *coin: COIN(type(tape)(tape.coefficients[:1]), *coin)),
    ],
)
def test_a_shared_point_a_wrong_chance_or_a_lost_coefficient_is_found(monkeypatch, method, fault):
    monkeypatch.setattr(independence, "_KS", (2,))
    monkeypatch.setattr(KWiseTape, method, fault)
    claim = independence.check_independence()
    assert claim.verdict == "refuted" and "true with probability" in claim.details[0]


def test_a_fault_that_only_three_coins_show_is_found(monkeypatch):
    class Linear(independence.SmallTape):
        PRIME = 17

        def _coin(self, *coin):
            return COIN(Linear(self.coefficients[:2]), *coin)

    few = [
        coin
        for coin in independence.coins()
        if (coin.question, coin.arguments[0]) == ("candidate", 1)
    ]
    monkeypatch.setattr(independence, "SmallTape", Linear)
    monkeypatch.setattr(independence, "coins", lambda: few)
    claim = independence.check_independence()
    assert claim.verdict == "refuted" and claim.details[0].startswith("k = 3")


def test_a_real_modulus_that_is_not_prime_is_found(monkeypatch):
    monkeypatch.setattr(independence, "_KS", (1,))
    monkeypatch.setattr(KWiseTape, "PRIME", (2**61 - 1) ** 2)
    claim = independence.check_independence()
    assert claim.verdict == "refuted" and "not prime" in claim.details[0]
