"""`possible`, for the tape `own`: is each cover one that some tape gives?"""

from dataclasses import dataclass, replace
from itertools import chain, product

from setcover_lca import Params, cover

from ...cases import Case, braces
from ..candidates.candidate import Candidate
from ..candidates.exchange import arranged
from ..failures import Undecided
from ..session import Passed, Session
from ..trials import Mismatch, Trial
from . import exact
from .consistency import judge_valid
from .supply import COMPILED, supplied

_MAX_EXPLAINED = 120  # sets times iterations
_MAX_ELEMENTS, _GUESSES = 400, 8


@dataclass(frozen=True)
class _Leaning:
    """A tape that gives heads to chosen sets with one chance, and to the others with another."""

    chosen: frozenset[int]
    seed: int
    chances: tuple[float | None, float | None]  # None is the coin's own

    def _heads(self, S: int, fair: float, *coin: int) -> bool:
        chance = self.chances[S not in self.chosen]
        word = hash((S, self.seed, *coin, S)) * 0x9E3779B97F4A7C15 % 2**64
        return fair >= 1 or word < 2**64 * (fair if chance is None else chance)

    def candidate(self, params: Params, i: int, k: int, S: int) -> bool:
        return self._heads(S, 0.5 ** (params.iterations - k), i, k)

    def sampled(self, params: Params, i: int, S: int, e: int) -> bool:
        return self._heads(S, params.effective_sample / params.theta(i), 0, i, e)


def _simplest(case: Case) -> Case:
    """One with the same possible covers. Constants beyond the instance leave Algorithm 1.

    In that, no stage with θ above every set acts, and at most one iteration for each set.
    """
    params, size, frequency = case.params, case.system.max_set_size, case.system.max_frequency
    idle = min(params.effective_sample, params.effective_set_cap) > size
    if not idle or params.effective_element_cap <= frequency:
        return case
    bounds = Params(min(params.s, 2 * size + 1), min(params.t, 2 << min(64, len(case.sets))))
    return replace(case, params=bounds, algorithm=1)


def is_certain(case: Case) -> bool:
    """Does every coin have chance 1?"""
    params = case.params
    whole = case.algorithm == 1 or params.effective_sample >= params.theta(1)
    return whole and params.iterations == 1


def is_small(case: Case) -> bool:
    if len(case.sets) > _MAX_EXPLAINED or len(case.system.element_ids) > _MAX_ELEMENTS:
        return False
    params = _simplest(case).params
    return len(case.sets) * params.stages * params.iterations <= _MAX_EXPLAINED


def has_tape(case: Case, chosen: frozenset[int]) -> bool:
    """A tape found by luck proves as much as one found by z3."""
    case = _simplest(case)
    for seed, *chances in product(range(_GUESSES), (None, 1, 0.6, 0.3), (0, None, 0.5)):
        tape = _Leaning(chosen, seed, (chances[0], chances[1]))
        if cover(case.system, case.params, tape, case.algorithm) == chosen:
            return True
    from ...symbolic import explain

    claim = explain(case.system, case.params, chosen, case.algorithm)
    if claim.verdict not in ("proved", "refuted"):
        raise Undecided(f"its cover {braces(chosen)} could not be judged: {claim.evidence}")
    return claim.verdict == "proved"


def judge(candidate: Candidate, trial: Trial) -> None:
    case = trial.case
    if is_certain(case):
        exact.judge(candidate, trial)
        return
    heard = trial.hear(candidate, asked=arranged(case.sets, trial.order))
    if not has_tape(case, heard.chosen):
        message = f"no tape makes Algorithm {case.algorithm} return its cover"
        raise Mismatch(message, heard, about=case.sets)


def check(session: Session) -> Passed:
    if not session.own or session.generic:
        return Passed(0)
    mode = session.cheapest_mode
    count = session.attempt_all(judge, supplied(session, mode, "bounds"))
    cases = chain(
        supplied(session, mode, "edge", "stored"),
        (session.random_case(mode) for _ in session.rounds(200, 40_000)),
        supplied(session, mode, "yours", *COMPILED, "overlaps", "many sets"),
    )
    for case in map(session.fitted, cases):  # if it is too large to decide, it must be a cover
        decided = is_certain(case) or is_small(case)
        count += decided * session.attempt_all(judge if decided else judge_valid, [case])
    return Passed(count, f"{count:,} covers, each with a tape that gives it.")
