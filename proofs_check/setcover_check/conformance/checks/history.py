"""`history`: the answers depend neither on the order of queries nor on earlier requests."""

import timeit
from dataclasses import replace
from functools import partial
from itertools import repeat
from random import Random

from setcover_lca import Params

from ..candidates.candidate import Candidate
from ..candidates.exchange import Request
from ..cases.chains import staircase
from ..cases.relatives import random_seed, relatives, without_constants
from ..session import Passed, Session
from ..trials import Trial, agree
from .consistency import in_each_mode, judge_valid

_SLOW = 0.0005  # seconds for a trivial request, beyond which 65,536 of them take too long


def judge(candidate: Candidate, trial: Trial) -> None:
    asked, greeting = trial.asked(), candidate.greet()
    first = trial.hear(candidate, "at first")
    how = "asked again" if trial.mode == "cover" else "asked in reverse order"
    agree(first, trial.hear(candidate, how, asked[::-1]), f"its answers changed when {how}")
    rng = Random(trial.order)
    for other in rng.sample(list(relatives(rng, trial.case, greeting.algorithms)), 2):
        case = other if greeting.constants else without_constants(other)
        replace(trial, case=case).hear(candidate, asked=asked[:3])
    how = "after requests about other cases"
    agree(first, trial.hear(candidate, how), f"its answers changed {how}")


def _judge_later(candidate: Candidate, trial: Trial, lag: int) -> None:
    """A memo that is cleared by counting requests takes old entries for new when that wraps.

    So the case comes `lag` requests after a similar one, and those between overwrite nothing.
    """
    case, sets = trial.case, dict(trial.case.sets)
    if not sets:
        return
    largest = max(sets, key=lambda S: len(sets[S]))
    sets[largest] = sets[largest][len(sets[largest]) // 2 :]
    # A memo's key may hold the seed, so that stays unless coins count.
    tape = case.tape if case.params.iterations == 1 else random_seed(Random(trial.order))
    other = replace(trial, case=replace(case, sets=sets, tape=tape))
    differing = other.hear(candidate).chosen ^ trial.hear(candidate).chosen
    asked = [max(differing or sets)]
    first = trial.hear(candidate, "at first", asked)
    other.hear(candidate, asked=asked)
    S = next(S for S in range(1000, 1001 + len(sets)) if S not in sets)
    trivial = Request(replace(case, sets={S: []}), 0, None if trial.mode == "cover" else S)
    candidate.hear(repeat(trivial, lag - 1))
    how = f"{lag:,} requests after a similar one"
    agree(
        first, trial.hear(candidate, how, asked), f"its answer changed {how}; does a counter wrap?"
    )


LATER = {lag: partial(_judge_later, lag=lag) for lag in (255, 256, 65_536)}


def check(session: Session) -> Passed:
    count, rng = in_each_mode(session, judge, session.modes, 24).count, session.rng
    # Halving the first set of a staircase turns the fate of its other links, on any coins.
    chains = [staircase(rng, algorithm, 4, skip=0) for algorithm in session.algorithms[::-1]]
    trials = [(256, case) for case in chains] + [(255, chains[0])]
    for case in chains * session.thorough:  # and here coins count
        sets = {S: rng.sample(range(8), 4) for S in range(4)}
        trials.append((256, replace(case, sets=sets, params=Params(4, 4, sample=1))))
    longest = 65_536 if session.thorough and not session.asks else 256
    for mode in session.modes:
        count += sum(session.attempt_all(LATER[lag], [case], mode) for lag, case in trials)
        # The quickest of many, which a busy machine hardly changes.
        trivial = session.trial(judge_valid, replace(chains[0], sets={0: []}), mode)
        if min(timeit.repeat(partial(session.attempt, trivial), number=1, repeat=100)) > _SLOW:
            longest = 256
        count += session.attempt_all(LATER[longest], chains[:1], mode)
    return Passed(count, f"{count:,} cases, some {longest:,} requests after a similar one.")
