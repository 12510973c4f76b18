"""The swept and the steered cases."""

from functools import partial
from random import Random

import pytest

from setcover_check.conformance.cases import swept
from setcover_check.conformance.cases.chains import chain_of
from setcover_check.conformance.cases.hubs import covered_early
from setcover_check.conformance.checks import exact
from setcover_check.conformance.trials import Mismatch, Trial
from setcover_lca import Params
from tests.conformance.faults import FAULTS
from tests.conformance.variants import Loaded, variant


@pytest.mark.parametrize(("algorithm", "guards"), [(3, ["sparsify"]), (4, ["sparsify", "prune"])])
def test_crowds_sit_on_their_caps(algorithm, guards):
    on, below = (swept.crowds(Random(0), algorithm, 6, short=short) for short in (0, 1))
    for guard, full, short in zip(guards, on, below, strict=True):
        assert [step.kind for step in full.trace() if step.pretending] == [guard]
        assert full.cover() == {min(full.sets)}
        assert max(short.sets) in short.cover()


@pytest.mark.parametrize(
    ("fault", "mode", "cases"),
    [
        ("default-cap-is-xor", "cover", swept.default_caps),
        ("size-is-a-byte", "cover", swept.large_instances),
        ("default-sample-power-5", "cover", swept.default_constants),
        (
            "sees-five-sets-away",
            "query",
            lambda rng, a: [chain_of(rng, Params(4, 2**n), a) for n in (7, 8, 9)],
        ),
        ("gives-up-after-200-probes", "query", lambda rng, a: [covered_early(rng, 300, a, 0)]),
        ("local-guard-in-a-64-bit-mask", "query", partial(swept.crowds, power=7)),
        ("local-guard-of-first-8-k", "query", partial(swept.crowds, power=8)),
    ],
)
def test_a_sweep_catches_what_random_cases_seldom_do(fault, mode, cases):
    with pytest.raises(Mismatch):
        for case in cases(Random(0), 4):
            exact.judge(Loaded(FAULTS[fault], "seed"), Trial(exact.judge, case, mode, 0))


@pytest.mark.parametrize("listed", ['in request["sets"]', 'entry["elements"]'])
def test_a_fixed_array_is_caught(listed):
    candidate = Loaded(variant("fixed", "", listed, listed + "[:1024]"), "seed")
    with pytest.raises(Mismatch):
        for case in swept.large_instances(Random(0), 4):
            exact.judge(candidate, Trial(exact.judge, case, "cover", 0))
