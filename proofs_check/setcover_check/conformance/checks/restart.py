"""`restart`: the answers are the same after a restart."""

from ..candidates.candidate import Candidate, Heard
from ..cases.relatives import relatives
from ..session import Passed, Session
from ..trials import Trial, Unsteady, agree
from .supply import supplied

_STARTS = 4


def judge(candidate: Candidate, trial: Trial) -> None:
    _compare(candidate, trial, trial.hear(candidate, "before the restart"))


def _compare(candidate: Candidate, trial: Trial, before: Heard) -> None:
    candidate.stop()
    after = trial.hear(candidate, "after the restart", trial.asked()[::-1])
    agree(after, before, "its answers changed after a restart")


def judge_steady(candidate: Candidate, trial: Trial) -> None:
    """Each start gets the very same lines, so no state can be to blame."""
    heard: list[Heard] = []
    for n in range(_STARTS):
        candidate.abort()
        heard.append(trial.hear(candidate, "another start" if n else "one start"))
        message = "it is not deterministic: two fresh starts answered the same requests differently"
        agree(heard[0], heard[-1], message, Unsteady)


def check(session: Session) -> Passed:
    """Families of similar cases, forwards and then, after a restart, backwards.

    A cache with too short a key gives each case the answer of whichever relative came first.
    """
    candidate = session.candidate
    if not candidate.restartable:
        return Passed(0)
    trials = []
    for mode in session.modes:
        for _ in range(session.scaled((36 if mode == "cover" else 8) // (1 if session.own else 4))):
            case = session.random_case("query")
            family = (case, *relatives(session.rng, case, session.algorithms))
            trials += [session.trial(judge, relative, mode) for relative in family]

    def answers(trial: Trial, step: int) -> Heard:
        with session.watching(trial):
            return trial.hear(candidate, "before the restart", trial.asked()[::step])

    forwards = [answers(trial, 1) for trial in trials]
    candidate.stop()
    for trial in reversed(trials):
        passes = forwards.pop(), answers(trial, -1)
        # The pass that was misled is the one that a fresh start contradicts.
        for heard in passes if passes[0].chosen != passes[1].chosen else ():
            with session.watching(trial, heard):
                _compare(candidate, trial, heard)
        with session.watching(trial):
            agree(*passes, "its answers changed after a restart")
    evidence = f"{len(trials):,} cases, forwards and after a restart backwards."
    overlaps = supplied(session, "cover", "overlaps") if "cover" in session.modes else ()
    large = session.attempt_all(judge_steady, overlaps)
    evidence += f" {large} large ones, in each of {_STARTS} starts." * (large > 0)
    return Passed(len(trials) + large, evidence)
