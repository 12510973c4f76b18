"""The generated cases."""

from random import Random

import pytest

from setcover_check.conformance.cases.generated import random_case
from setcover_check.conformance.cases.relatives import relatives
from setcover_check.conformance.misreadings.readings import Reading
from setcover_check.conformance.protocol import MAX_ITERATIONS, NUMBER_LIMIT
from setcover_check.conformance.trials import expected


@pytest.mark.parametrize("mode", ["cover", "query"])
def test_generated_cases_obey_the_protocol_and_the_right_reading_is_the_reference(mode):
    rng = Random(mode)
    for number in range(300):
        case = random_case(rng, number % 4 + 1, mode, adversarial=number % 8 > 3)
        assert Reading().cover(case) == case.cover() == expected(case)[0]
        for one in [case, *relatives(rng, case, [1])] if number % 10 == 0 else [case]:
            params = one.params
            one.system.check_bounds(params.s, params.t)
            assert max(params.s, params.t, *one.sets, *one.system.element_ids) < NUMBER_LIMIT
            assert params.stages * params.iterations <= MAX_ITERATIONS[mode]
