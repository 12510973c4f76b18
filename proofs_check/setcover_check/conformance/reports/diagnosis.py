"""Naming the cause of a failure, and saying how to go on."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, replace
from itertools import chain
from time import monotonic

from setcover_lca import Params, SeededTape

from ...cases import Case
from ...claims import Json
from ...tapes import as_explicit
from ..candidates.exchange import ASCENDING, REPEATING
from ..cases.generated import random_case
from ..cases.relatives import aimed, renumbered
from ..checks import exact
from ..checks.distribution import chosen_gadgets, draw
from ..checks.supply import supplied
from ..failures import Failure, Misfit
from ..misreadings.fitting import Answers, Fit, Fitter, Frequencies
from ..misreadings.known import MISTAKES, Kind, Mistake
from ..session import Caught, Session
from ..trials import Mismatch, Trial
from .reduction import Recipe

_DRAWS, _DRAWS_OF_FAILING = 240, 1200
_SMALL = 200  # sets and incidences of a case on which every reading can be tried
_DECISIONS = 'docs/algorithms.md, "Decisions where the paper is silent or slips"'
_COINS = (
    "Are its coins independent? A weak generator that is seeded anew for each coin, as in "
    "srand(seed + id), gives correlated coins. Hash the seed and the coin's numbers instead."
)
_KINDS: Mapping[Kind, str] = {
    "bug": "a known bug",
    "misprint": "a misprint of the paper, followed",
    "choice": "another choice where the paper is silent",
}


def diagnose(
    session: Session, trial: Trial | None, case: Case, failure: Failure, data: dict[str, Json]
) -> list[str]:
    """Lines for the report. The verdict never rests on them."""
    fit, lead, deadline = Fit(), "", monotonic() + 6 * session.settings.patience
    data["mistakes"] = []
    if trial and trial.judge is exact.judge and isinstance(failure, Mismatch):
        if remark := _about_lists(session, trial):
            return [remark]
        with suppress(Failure, TimeoutError):
            fit, tried = _by_answers(session, trial, deadline)
            lead = f"On {tried} of {tried} cases its answers are those of"
    elif session.own and session.check in ("distribution", "possible", "valid"):
        if not isinstance(failure, Mismatch | Misfit):
            return []
        with suppress(Caught, TimeoutError):
            fit = _by_frequencies(session, case, deadline)
            lead = "Its covers are distributed like those of"
    else:
        return []
    data["mistakes"] = [mistake.id for mistake in fit.mistakes]
    data["causes"] = [mistake.to_json() for mistake in fit.mistakes]
    questions = _questions(case, failure)
    if not fit.mistakes:
        hint = f"If it follows the paper where the reference decides otherwise, see {_DECISIONS}."
        return questions + [hint] * (session.check != "valid")  # no reading leaves an element bare
    others = "and of" if fit.together else "or of"
    lines = [f"{others if n else lead} {_named(mistake)}" for n, mistake in enumerate(fit.mistakes)]
    if fit.mistakes[0].kind != "bug":
        lines.append(
            "That is no bug, but it gives other covers than the reference. To go on, do as the "
            "reference does there, or keep yours and check it with --generic (in Python, "
            "generic=True), which asks for no particular algorithm."
        )
    return lines + questions * isinstance(failure, Misfit)


def _questions(case: Case, failure: Failure) -> list[str]:
    """What a case with such numbers is apt to show. The likeliest cause comes first."""
    params = case.params
    deep = case.algorithm == 4 and params.iterations >= 8
    apt = {
        "Is a prune left out or misplaced, deep in Algorithm 5's recursion?": deep
        and params.effective_element_cap <= len(case.sets),
        "Does a cap, θ or a chance overflow once it is shifted or multiplied?": (
            math.prod(filter(None, astuple(params))) >= 2**31
        ),
        "Is a logarithm computed in floating point?": max(params.s, params.t) >= 2**21,
        _COINS: isinstance(failure, Misfit),
    }
    return [question for question in apt if apt[question]]


def _named(mistake: Mistake) -> str:
    where = {
        "bug": "",
        "misprint": f"; see the erratum {mistake.erratum} in docs/errata.md",
        "choice": f'; see the row "{mistake.decision}" in {_DECISIONS}',
    }
    return f"{_KINDS[mistake.kind]}: {mistake.description} ({mistake.id}){where[mistake.kind]}"


def _about_lists(session: Session, trial: Trial) -> str | None:
    for order, remark in [
        (trial.order % REPEATING, "Without repeated ids it is right, so it counts an id twice."),
        (ASCENDING, "With ascending lists it is right, so it depends on the order of neighbours."),
    ]:
        plain = Recipe(trial).on(order=order)
        if order != trial.order and not plain.outcome(session.candidate):
            return remark
    return None


def _is_small(case: Case) -> bool:
    return len(case.sets) + sum(map(len, case.sets.values())) <= _SMALL


def _turns_on_rounding(case: Case) -> bool:
    floats = MISTAKES["candidate-float"].reading.plus(MISTAKES["sample-float"].reading)
    return floats.cover(case) != case.cover()


def _by_answers(session: Session, failing: Trial, deadline: float) -> tuple[Fit, int]:
    """What gives the candidate's answers on every case tried, and the number of those."""

    def observed(trial: Trial) -> Answers:
        if monotonic() > deadline:
            raise TimeoutError
        case = trial.case
        if session.asks:  # then the checker flips the coins, and gets them right
            case = replace(case, tape=as_explicit(case.system, case.params, case.tape))
        return Answers(case, trial.asked(), trial.hear(session.candidate).chosen)

    algorithm = failing.case.algorithm
    stored = (
        case for case in supplied(session, failing.mode, "stored") if case.algorithm == algorithm
    )
    generated = (random_case(session.rng, algorithm, "query") for _ in range(60))
    others = [session.trial(exact.judge, case, failing.mode) for case in chain(stored, generated)]
    observations = [observed(trial) for trial in others if _is_small(trial.case)]
    if not _is_small(failing.case) or not _turns_on_rounding(failing.case):
        # Unrounded chances come with floats, whose last bit should not hide the larger cause.
        observations = [seen for seen in observations if not _turns_on_rounding(seen.case)]
    # A large failing case is tried only if the small ones have left few suspects.
    if _is_small(failing.case) or Fitter(observations, algorithm, deadline).best().mistakes:
        observations.append(observed(failing))
    return Fitter(observations, algorithm, deadline).best(), len(observations)


def _by_frequencies(session: Session, failing: Case, deadline: float) -> Fit:
    algorithm = failing.algorithm
    cases = [
        gadget.case for gadget in chosen_gadgets(session) if gadget.case.algorithm == algorithm
    ]
    # Just above a power of two, rounding a bound changes θ and the coins most.
    for sets, params in [
        ({1: [1, 2, 3], 2: [1, 2, 3, 4]}, Params(5, 2)),
        ({S: [0] for S in range(8)}, Params(1, 9)),
        ({S: list(range(5)) for S in range(2)}, Params(9, 2, sample=2)),
    ]:
        cases.append(session.fitted(Case(sets, params, SeededTape(0), algorithm)))
    draws = [(case, _DRAWS) for case in cases]
    if len(failing.sets) <= 8 and _is_small(failing):
        draws.append((renumbered(aimed(failing)), _DRAWS_OF_FAILING))
    observations = []
    for case, times in draws:
        if monotonic() > deadline:
            raise TimeoutError
        if case.sets:
            observations.append(Frequencies(case, draw(session, case, times)[0]))
    return Fitter(observations, algorithm, deadline).best()
