"""`layout`: the answers depend neither on the order of keys, nor on spacing, nor on unknown keys.

Candidates that depend on them have always passed, so only one that accepts `layout` can fail.
"""

from dataclasses import replace
from itertools import product

from ..candidates.candidate import Candidate
from ..candidates.exchange import REPEATING
from ..candidates.layout import LAYOUTS
from ..failures import Undecided
from ..protocol import LAYOUT
from ..session import Caught, Passed, Session
from ..trials import Trial, agree


def judge(candidate: Candidate, trial: Trial) -> None:
    how = " and ".join(name for name in LAYOUTS if trial.order & LAYOUTS[name])
    varied = trial.hear(candidate, f"with {how}")  # first, so that a greeting is varied too
    usual = replace(trial, order=trial.order % REPEATING).hear(candidate, "in the usual layout")
    agree(usual, varied, f"its answers changed with {how}")


def check(session: Session) -> Passed:
    accepted, count = LAYOUT in session.greeting.accepts, 0
    tried = {**LAYOUTS, **({"all three at once": sum(LAYOUTS.values())} if accepted else {})}
    for name, flag in tried.items() if session.candidate.command else ():
        try:
            for mode, _ in product(session.modes, range(session.scaled(12))):
                trial = session.trial(judge, session.light_case(mode), mode)
                session.attempt(replace(trial, order=trial.order + flag))
                count += accepted
            session.layouts[name] = True
        except Caught as caught:
            if accepted:
                raise
            session.layouts[name] = False
            if isinstance(caught.failure, Undecided):
                break  # each further time-out would cost as long again
        finally:
            session.candidate.abort()
    return Passed(count, f"{count:,} cases.")
