"""Lemma 4: the output is a cover."""

from collections.abc import Sequence

from ...cases import uncovered_elements
from ..engines.declaration import check
from ..engines.every_tape import COUNTING, EVERY_TAPE, GUARDED, SAMPLING, Tiny, scope
from ..engines.facts import Finding, observed, reached
from ..engines.traces import chosen_sets


@check("lemma-4", "All four algorithms return a cover")
def lemma_4(cases: Sequence[Tiny] = (*COUNTING, *SAMPLING, *GUARDED)) -> Finding:
    def valid(case: Tiny) -> bool:
        return not any(uncovered_elements(case.system, chosen_sets(run)) for _, run in case.runs)

    runs = [steps for case in cases for _, steps in case.runs]
    cleaned = sum(steps[-1].kind == "clean-up" and bool(steps[-1].taken) for steps in runs)
    return Finding(
        "Algorithm 1 returns a cover, and so do Algorithms 2 to 4.",
        f"{scope(cases)}; `prove` goes further.",
        [
            *(observed(case.name, valid(case), EVERY_TAPE) for case in cases),
            reached(f"the clean-up took a set on {cleaned} tapes", cleaned > 0),
        ],
    )
