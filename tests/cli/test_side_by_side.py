"""Sharing the work loses no claim, no failure and no order."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from setcover_check import Claim, lemmas, symbolic
from setcover_check.cli import side_by_side
from setcover_check.lemmas.catalogue import CHECKS
from setcover_check.lemmas.engines.facts import Finding, exact
from setcover_check.lemmas.theorem_1 import outline


@pytest.mark.parametrize("failing", [None, "lemma-7", "bounded", "any-size"])
def test_the_claims_are_those_of_one_process(monkeypatch, failing):
    def part(name):
        return [Claim(name, "", "refuted" if name == failing else "proved", "")]

    def check(self, **_):
        return Finding(self.title, "", [exact("", self.id != failing)])

    monkeypatch.setattr(type(CHECKS["lemma-7"]), "__call__", check)
    monkeypatch.setattr(side_by_side, "_bounded", lambda: part("bounded"))
    monkeypatch.setattr(outline, "on_the_code", lambda bits: part("any-size"))
    monkeypatch.setattr(symbolic, "prove_quick", lambda: part("bounded") + part("any-size"))
    monkeypatch.setattr(side_by_side, "worker_pool", ThreadPoolExecutor)
    monkeypatch.setattr(side_by_side, "_cores", lambda: 2)
    expected = lemmas.check_lemmas(), symbolic.prove_quick()
    assert side_by_side.lemmas_and_proof(lambda *_: None, proof=True) == expected
    assert side_by_side.lemmas_and_proof(lambda *_: None, proof=False) == (expected[0], [])
