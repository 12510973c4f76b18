"""`exact-cover` and `exact-query`: the answers equal the reference's."""

from collections import Counter

from ..candidates.candidate import Candidate
from ..protocol import Mode
from ..session import Passed, Session
from ..trials import Mismatch, Trial, expected
from .supply import COMPILED, supplied

_KINDS = ("edge", "stored", "swept", "generated", "steered", "yours", *COMPILED)
_KINDS += ("bounds", "overlaps", "many sets", "guards")
_WORDS = {"yours": "from your instances", "64-bit": "with 64-bit ids", "repeats": "with repeats"}
_WORDS |= {"bounds": "at extreme bounds", "many sets": "of 78,000 sets", "guards": "at each guard"}


def judge(candidate: Candidate, trial: Trial) -> None:
    due, heard = expected(trial.case)[0].intersection(trial.asked()), trial.hear(candidate)
    if wrong := due ^ heard.chosen:
        what = "its cover differs" if trial.mode == "cover" else "its local answers differ"
        raise Mismatch(f"{what} from the reference's", heard, about=[min(wrong)], due=due)


def check(session: Session, mode: Mode) -> Passed:
    counts = Counter[str]()
    for kind in _KINDS if mode in session.modes and not session.own else ():
        counts += {kind: session.attempt_all(judge, supplied(session, mode, kind), mode)}
    listed = ", ".join(f"{count:,} {_WORDS.get(kind, kind)}" for kind, count in counts.items())
    return Passed(counts.total(), f"{counts.total():,} cases: {listed}.", {"kinds": counts})
