"""Every claim by its id, in the paper's order."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import partial

from ..claims import Claim
from ..errors import InputError
from . import (
    approximation,
    badness,
    chernoff,
    comparison,
    coupling,
    every_tape,
    induction,
    phases,
    probes,
    query_complexity,
    rates,
    thresholds,
)
from .findings import Finding

CHECKS: dict[str, Callable[[], Finding]] = {
    "theorem-1": query_complexity.theorem_1,
    "theorem-1.exponent": query_complexity.theorem_1_exponent,
    "theorem-1.comparison": comparison.theorem_1_comparison,
    "theorem-1.probes": probes.theorem_1_probes,
    "definition-2": every_tape.definition_2,
    "theorem-3": chernoff.theorem_3,
    "theorem-3.exponents": chernoff.theorem_3_exponents,
    "lemma-4": every_tape.lemma_4,
    "theorem-5": partial(approximation.mean_sizes, 1),
    "theorem-5.constant": approximation.theorem_5_constant,
    "theorem-5.exact": every_tape.theorem_5_exact,
    "lemma-6": every_tape.lemma_6,
    "equation-1": approximation.equation_1,
    "lemma-7": every_tape.lemma_7,
    "definition-8": induction.definition_8,
    "lemma-9": every_tape.lemma_9,
    "lemma-9.maximum": induction.lemma_9_maximum,
    "lemma-9.f": induction.lemma_9_f,
    "definition-10": induction.definition_10,
    "lemma-11": induction.lemma_11,
    "lemma-11.cases": induction.lemma_11_cases,
    "lemma-11.sharp": induction.lemma_11_sharp,
    "theorem-12": partial(approximation.mean_sizes, 2),
    "theorem-12.constant": approximation.theorem_12_constant,
    "lemma-13": chernoff.lemma_13,
    "lemma-13.rate": partial(rates.rate_of, 13),
    "lemma-13.names": chernoff.lemma_13_names,
    "lemma-14": chernoff.lemma_14,
    "lemma-14.rate": partial(rates.rate_of, 14),
    "lemma-15": partial(rates.rate_of, 15),
    "lemma-16": every_tape.lemma_16,
    "lemma-17": rates.lemma_17,
    "lemma-18": every_tape.lemma_18,
    "lemma-19": approximation.lemma_19,
    "lemma-20": badness.lemma_20,
    "lemma-20.rate": partial(rates.rate_of, 20),
    "lemma-21": badness.lemma_21,
    "lemma-21.rate": partial(rates.rate_of, 21),
    "lemma-22": rates.lemma_22,
    "section-5-2": phases.section_5_2,
    "section-5-2.closed-form": phases.section_5_2_closed_form,
    "theorem-23": partial(approximation.mean_sizes, 3),
    "theorem-23.constant": partial(approximation.coupled_constant, 3),
    "lemma-24": coupling.lemma_24,
    "lemma-24.rate": partial(rates.rate_of, 24),
    "lemma-24.neighbourhood": coupling.lemma_24_neighbourhood,
    "lemma-24.guards": coupling.lemma_24_guards,
    "lemma-25": coupling.lemma_25,
    "equation-2": rates.equation_2,
    "invariant-26": coupling.invariant_26,
    "invariant-26.caps": coupling.invariant_26_caps,
    "invariant-26.exponent": coupling.invariant_26_exponent,
    "equation-3": query_complexity.equation_3,
    "equation-3.small": query_complexity.equation_3_small,
    "equation-3.closed-form": query_complexity.equation_3_closed_form,
    "equation-3.printed": query_complexity.equation_3_printed,
    "equation-3.inference": query_complexity.equation_3_inference,
    "equation-3.factor": query_complexity.equation_3_factor,
    "theorem-27": partial(approximation.mean_sizes, 4),
    "theorem-27.constant": partial(approximation.coupled_constant, 4),
    "constants": thresholds.constants,
}


def lemma_ids(ids: Sequence[str] = ()) -> list[str]:
    """The ids of the claims that `check_lemmas(ids)` returns, without checking any."""
    if isinstance(ids, str):
        raise InputError(f"ids must be a list of claim ids, such as [{ids!r}]")
    for wanted in ids:
        if wanted not in CHECKS:
            raise InputError(f"there is no claim {wanted!r}{_suggestion(str(wanted))}")
    return [name for name in CHECKS if not ids or name in ids or name.partition(".")[0] in ids]


def _suggestion(wanted: str) -> str:
    # The paper numbers all its statements in one sequence, so the number is the best clue.
    number = "".join(filter(str.isdigit, wanted))
    close = [name for name in CHECKS if "." not in wanted and name.endswith(f"-{number}")]
    close = close or get_close_matches(wanted.lower(), CHECKS, n=1)
    return f"; did you mean {' or '.join(close)}?" if close else "; ids look like lemma-11"


def check_lemmas(
    ids: Sequence[str] = (), *, progress: Callable[[str, int, int], None] | None = None
) -> list[Claim]:
    """Check the claims with these ids, each with its parts, or all of them.

    `progress(id, done, total)` is called before each.
    """
    selected = lemma_ids(ids)
    claims: list[Claim] = []
    for name in selected:
        if progress:
            progress(name, len(claims), len(selected))
        claims.append(CHECKS[name]().as_claim(name))
    return claims
