"""The stored cases."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import pytest

from setcover_check.conformance.cases.stored import exact_chances, gadgets, witnesses
from setcover_check.conformance.misreadings.known import MISTAKES
from setcover_check.tapes import on_every_tape


def test_every_mistake_has_a_witness_in_each_of_its_algorithms():
    for mistake in MISTAKES.values():
        for algorithm in mistake.algorithms:
            tagged = [
                w.case
                for w in witnesses()
                if mistake.id in w.exposes and w.case.algorithm == algorithm
            ]
            assert tagged, (mistake.id, algorithm)
            assert all(mistake.reading.cover(case) != case.cover() for case in tagged[:3])


@pytest.mark.slow
def test_stored_distributions_are_exact():
    for gadget in gadgets():
        assert exact_chances(gadget.case, 10_000) == gadget.chances


def test_the_local_form_gives_the_distribution_of_the_global_one():
    small = [g for g in gadgets() if len(g.case.sets) * g.case.params.iterations <= 6]
    assert len(small) >= 10
    for gadget in small[:20]:
        chances = defaultdict(Fraction)
        for p, chosen in on_every_tape(lambda tape, g=gadget: replace(g.case, tape=tape).cover()):
            chances[chosen] += p
        assert chances == gadget.chances
