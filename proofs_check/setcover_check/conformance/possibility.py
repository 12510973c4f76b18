"""For the tape `own`: is each cover one that some tape gives?"""

from collections.abc import Iterator

from ..cases import Case
from .candidates import Mode
from .session import Passed, Session

_MAX_EXPLAINED = 120  # sets times iterations


def possible(session: Session) -> Passed:
    count, mode = 0, session.cheapest_mode
    for case in _small_cases(session, mode) if session.own else ():
        if len(case.sets) * case.params.stages * case.params.iterations <= _MAX_EXPLAINED:
            session.attempt(session.trial("possible", case, mode))
            count += 1
    return Passed(count, f"{count:,} covers, each with a tape that gives it.")


def _small_cases(session: Session, mode: Mode) -> Iterator[Case]:
    yield from session.edge_cases(mode)
    yield from session.stored_cases(mode)
    for _ in session.rounds(200, 40_000):
        yield session.random_case(mode)
    yield from session.users_cases()
