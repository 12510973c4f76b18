"""`valid`, `neighbour-order` and `modes`: what must hold of one case's answers, on any coins."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...cases import Case, braces
from ..candidates.candidate import Candidate, Heard
from ..candidates.exchange import ASCENDING, DESCENDING, REPEATING
from ..protocol import Mode
from ..session import Passed, Session
from ..trials import Judge, Mismatch, Trial, agree
from .supply import BASIC, COMPILED, supplied

_MESSAGES = 26_666


def uncovered(case: Case, refused: Iterable[int]) -> list[int]:
    """The elements all of whose sets are refused."""
    refused = set(refused)
    others = (case.sets[S] for S in case.sets if S not in refused)
    return sorted({e for S in refused for e in case.sets[S]}.difference(*others))


def judge_valid(candidate: Candidate, trial: Trial) -> Heard:
    heard = trial.hear(candidate)
    if bare := uncovered(trial.case, set(trial.asked()) - heard.chosen):
        message = f"its answers leave the elements {braces(bare[:10])} uncovered"
        raise Mismatch(message, heard, about=trial.case.system.sets(bare[0]))
    return heard


def judge_order(candidate: Candidate, trial: Trial) -> None:
    asked = trial.asked()
    first = replace(trial, order=ASCENDING).hear(candidate, "with ascending lists", asked)
    for order in (DESCENDING, trial.order):
        how = "with repeated ids" if order & REPEATING else "in another order"
        again = replace(trial, order=order).hear(candidate, f"with lists {how}", asked)
        agree(first, again, f"its answers changed when the same lists came {how}")


def judge_modes(candidate: Candidate, trial: Trial) -> None:
    whole = replace(trial, mode="cover").hear(candidate, "its cover")
    local = trial.hear(candidate, "its local answers")
    agree(whole, local, "its local answers differ from its own cover")


def check_valid(session: Session) -> Passed:
    # `possible` and `modes` see more in the dearer cases, but not all of that is for any LCA.
    dear = (*COMPILED, "overlaps", "many sets") if session.generic else ()
    return in_each_mode(session, judge_valid, session.modes, 80, BASIC, dear)


def check_order(session: Session) -> Passed:
    return in_each_mode(session, judge_order, session.modes, 40, (), ("hubs", "repeats"))


def check_modes(session: Session) -> Passed:
    kinds = (*BASIC, *COMPILED, "overlaps", "bounds", "gadgets")
    return in_each_mode(session, judge_modes, session.modes[1:], 160, kinds)


def in_each_mode(
    session: Session,
    judge: Judge,
    modes: Sequence[Mode],
    rounds: int,
    kinds: Sequence[str] = (),
    in_one_mode: Sequence[str] = (),
) -> Passed:
    """With exact agreement these checks follow, so only the tape `own` needs many cases."""

    def cases(mode: Mode, rounds: int) -> Iterator[Case]:
        names = (*kinds, *(in_one_mode if mode == session.cheapest_mode else ()))
        yield from supplied(session, mode, *names) if session.own else ()
        for _ in session.rounds(rounds if session.own else rounds // 8, _MESSAGES):
            yield session.random_case(mode)
        yield from supplied(session, mode, "yours") if session.own else ()

    count = sum(
        session.attempt_all(judge, cases(mode, rounds * (3 if mode == "cover" else 1)), mode)
        for mode in modes
    )
    return Passed(count, f"{count:,} cases.")
