"""Checks that compare answers: with the reference's, or with the candidate's own."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ..cases import Case
from . import sweeps
from .candidates import Mode
from .failures import Failure, Mismatch
from .generation import random_seed, relatives
from .session import Caught, Passed, Session
from .stored import gadgets
from .trials import Trial

_EXACT_ROUNDS = {"cover": 2400, "query": 360}
_MESSAGES = 80_000
_DEAR = 0.5  # a run of less effort leaves out the large cases


def exact(session: Session, mode: Mode) -> Passed:
    if session.own or mode not in session.modes:
        return Passed(0)
    counts = Counter[str]()
    for kind, cases in [
        ("edge", session.edge_cases(mode)),
        ("stored", session.stored_cases(mode)),
        ("swept", _swept(session, mode)),
        ("generated", _generated(session, mode)),
        ("steered", _steered(session, mode)),
        ("from your instances", session.users_cases()),
    ]:
        for case in cases:
            session.attempt(session.trial("exact", case, mode))
            counts[kind] += 1
    kinds = ", ".join(f"{count:,} {kind}" for kind, count in counts.items())
    return Passed(counts.total(), f"{counts.total():,} cases: {kinds}.")


def _swept(session: Session, mode: Mode) -> Iterator[Case]:
    if session.settings.effort < _DEAR:
        return
    rng, last = session.rng, session.algorithms[-1]
    powers = (7,) if mode == "query" and session.greeting.tape == "ask" else (6, 7, 8)
    for algorithm in session.algorithms if session.greeting.constants else ():
        for power in powers:
            yield from sweeps.crowds(rng, algorithm, power)
        yield from sweeps.crowds(rng, algorithm, 6, short=1)
    yield from sweeps.large_instances(rng, last)
    yield from islice(sweeps.default_constants(rng, last), 0, None, 1 if mode == "cover" else 5)


def _steered(session: Session, mode: Mode) -> Iterator[Case]:
    for algorithm in session.algorithms if mode == "query" else ():
        yield from sweeps.long_chains(session.rng, algorithm)
    if mode == session.cheapest_mode:
        yield from sweeps.default_caps(session.rng, session.algorithms[-1])
    if mode == "query" and session.settings.effort >= _DEAR:
        yield from sweeps.many_probes(session.rng, session.algorithms[-1])


def _generated(session: Session, mode: Mode) -> Iterator[Case]:
    boost = 2 if len(session.greeting.modes) == 1 else 1  # time that the other mode would take
    for done in session.rounds(boost * _EXACT_ROUNDS[mode], boost * _MESSAGES):
        case = session.random_case(mode)
        yield case
        if done % 50 == 0:
            yield from relatives(session.rng, case, session.algorithms)


def _each_mode(session: Session, judge: str, modes: list[Mode], rounds: int) -> Passed:
    """With exact agreement these follow, so only the tape `own` needs many cases."""
    count = 0
    for mode in modes:
        for case in _cases(session, judge, mode, rounds * (3 if mode == "cover" else 1)):
            session.attempt(session.trial(judge, case, mode))
            count += 1
    return Passed(count, f"{count:,} cases.")


def _cases(session: Session, judge: str, mode: Mode, rounds: int) -> Iterator[Case]:
    if session.own and judge in ("valid", "modes"):
        yield from session.edge_cases(mode)
        yield from session.stored_cases(mode)
        yield from sweeps.large_instances(session.rng, session.algorithms[-1])
    if session.own and judge == "modes":
        # On these, a mistake in one mode alone has a good chance of showing with any seed.
        for gadget in gadgets():
            for _ in range(session.scaled(8) if gadget.case.algorithm in session.algorithms else 0):
                yield replace(gadget.case, tape=random_seed(session.rng))
    for _ in session.rounds(rounds if session.own else rounds // 8, _MESSAGES // 3):
        yield session.random_case(mode)
    if session.own:
        yield from session.users_cases()


def valid(session: Session) -> Passed:
    return _each_mode(session, "valid", session.modes, 80)


def neighbour_order(session: Session) -> Passed:
    return _each_mode(session, "neighbour-order", session.modes, 40)


def history(session: Session) -> Passed:
    return _each_mode(session, "history", session.modes, 24)


def modes(session: Session) -> Passed:
    return _each_mode(session, "modes", ["query"] if len(session.modes) == 2 else [], 160)


def restart(session: Session) -> Passed:
    """Families of similar cases, forwards and then, after a restart, backwards.

    A cache with too short a key gives each case the answer of whichever relative came first.
    """
    candidate = session.candidate
    if not candidate.restartable:
        return Passed(0)
    trials: list[Trial] = []
    first: list[frozenset[int]] = []
    sent = []
    for mode in session.modes:
        rounds = (36 if mode == "cover" else 8) // (1 if session.own else 4)
        for _ in session.rounds(rounds, _MESSAGES // 6):
            case = session.random_case("query")
            for relative in (case, *relatives(session.rng, case, session.algorithms)):
                trials.append(session.trial("restart", relative, mode))
                sent.append(len(candidate.history))
                first.append(_answers(session, trials[-1], trials[-1].asked()))
    forwards = candidate.history
    candidate.stop()
    for trial, before, count in reversed(list(zip(trials, first, sent, strict=True))):
        backwards, so_far = candidate.history, len(candidate.history)
        after = _answers(session, trial, trial.asked()[::-1])
        if after != before:
            # The pass that was misled is the one that a fresh start contradicts.
            candidate.stop()
            fresh = _answers(session, trial, trial.asked()[::-1])
            misled, earlier = (
                (after, backwards[:so_far]) if fresh == before else (before, forwards[:count])
            )
            failure = Mismatch("its answers changed after a restart", misled, fresh)
            raise Caught(failure, trial, earlier)
    return Passed(len(trials), f"{len(trials):,} cases, forwards and after a restart backwards.")


def _answers(session: Session, trial: Trial, asked: list[int]) -> frozenset[int]:
    earlier, count = session.candidate.history, len(session.candidate.history)
    try:
        return trial.answers(session.candidate, asked)
    except Failure as failure:
        raise Caught(failure, trial, earlier[:count]) from None
