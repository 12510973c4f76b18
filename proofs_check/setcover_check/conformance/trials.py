"""A trial puts one case to the candidate and judges the answers. It can be shrunk and replayed."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from random import Random
from typing import NamedTuple

from setcover_lca import SeededTape, cover

from ..branches import count_branches
from ..cases import Case, braces
from .candidates import Candidate, Mode
from .exchange import ASCENDING, DESCENDING, Exchange, Request, arranged
from .failures import Mismatch, Undecided
from .generation import relatives, without_constants

_ALL_ASKED, _SOME_ASKED = 20, 6
_GUESSES = 40


@dataclass(frozen=True)
class Trial:
    judge: str
    case: Case
    mode: Mode
    order: int

    def run(self, candidate: Candidate) -> None:
        """Raise a Failure unless the candidate passes."""
        JUDGES[self.judge](candidate, self)

    def asked(self) -> list[int]:
        """The sets that the answers speak of: all, unless that would take too many queries."""
        system = self.case.system
        sets = arranged(system.set_ids, self.order)
        if self.mode == "cover" or len(sets) <= _ALL_ASKED:
            return sets
        # An element's sets show whether it is covered; the clean-up favours small ids.
        rarest = min(map(system.sets, system.element_ids), key=len, default=())
        wanted = {*sorted(sets)[:2], *sets[: _SOME_ASKED - 2]}
        return arranged(wanted.union(rarest if len(rarest) <= _SOME_ASKED else ()), self.order)

    def answers(self, candidate: Candidate, asked: Iterable[int] | None = None) -> frozenset[int]:
        """Those of the asked sets that the candidate puts in the cover."""
        if self.mode == "cover":
            return candidate.cover(self.case, self.order)
        return frozenset(
            S
            for S in (self.asked() if asked is None else asked)
            if candidate.query(Exchange(Request(self.case, self.order, S)))
        )


class Expected(NamedTuple):
    cover: frozenset[int]
    branches: list[str]


def expected(case: Case) -> Expected:
    """The reference's cover, and the rare branches on the way to it."""
    return _expected(_Identity(case))


class _Identity:
    """A case holds a dict and has no hash, but is asked about several times in a row."""

    def __init__(self, case: Case) -> None:
        self.case = case

    def __hash__(self) -> int:
        return id(self.case)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and other.case is self.case


@lru_cache(maxsize=1)
def _expected(key: _Identity) -> Expected:
    case, steps = key.case, key.case.trace()
    counts = count_branches(case.system, case.params, case.tape, case.algorithm, steps)
    chosen = frozenset(S for step in steps for S in step.taken)
    return Expected(chosen, [branch for branch in counts if counts[branch]])


def same(due: frozenset[int], actual: frozenset[int], message: str) -> None:
    if actual != due:
        raise Mismatch(message, actual, due)


def _exact(candidate: Candidate, trial: Trial) -> None:
    due = expected(trial.case).cover.intersection(trial.asked())
    what = "its cover differs" if trial.mode == "cover" else "its local answers differ"
    same(due, trial.answers(candidate), f"{what} from the reference's")


def _valid(candidate: Candidate, trial: Trial) -> None:
    chosen, system = trial.answers(candidate), trial.case.system
    refused = set(trial.asked()) - chosen
    if bare := [e for e in system.element_ids if refused.issuperset(system.sets(e))]:
        raise Mismatch(f"its answers leave the elements {braces(bare[:10])} uncovered", chosen)


def _neighbour_order(candidate: Candidate, trial: Trial) -> None:
    asked = trial.asked()
    first = replace(trial, order=ASCENDING).answers(candidate, asked)
    for order in (DESCENDING, trial.order):
        again = replace(trial, order=order).answers(candidate, asked)
        same(first, again, "its answers changed when the same lists came in another order")


def _history(candidate: Candidate, trial: Trial) -> None:
    asked, greeting = trial.asked(), candidate.greet()
    first = trial.answers(candidate, asked)
    again = trial.answers(candidate, reversed(asked))
    how = "asked again" if trial.mode == "cover" else "the same queries came in reverse order"
    same(first, again, f"its answers changed when {how}")
    rng = Random(trial.order)
    for other in rng.sample(list(relatives(rng, trial.case, greeting.algorithms)), 2):
        case = other if greeting.constants else without_constants(other)
        replace(trial, case=case).answers(candidate, asked[:3])
    again = trial.answers(candidate, asked)
    same(first, again, "its answers changed after requests about other cases")


def _restart(candidate: Candidate, trial: Trial) -> None:
    asked = trial.asked()
    before = trial.answers(candidate, asked)
    candidate.stop()
    same(trial.answers(candidate, reversed(asked)), before, "its answers changed after a restart")


def _modes(candidate: Candidate, trial: Trial) -> None:
    whole = candidate.cover(trial.case, trial.order).intersection(trial.asked())
    same(whole, trial.answers(candidate), "its local answers differ from its own cover")


def _possible(candidate: Candidate, trial: Trial) -> None:
    case = trial.case
    chosen = trial.answers(candidate, arranged(case.sets, trial.order))
    for seed in range(_GUESSES):  # a tape found by luck proves as much as one found by z3
        if cover(case.system, case.params, SeededTape(seed), case.algorithm) == chosen:
            return
    from ..symbolic import explain

    claim = explain(case.system, case.params, chosen, case.algorithm)
    if claim.verdict == "refuted":
        raise Mismatch(f"no tape makes Algorithm {case.algorithm} return its cover", chosen)
    if claim.verdict != "proved":
        raise Undecided(f"its cover {braces(chosen)} could not be judged: {claim.evidence}")


JUDGES: Mapping[str, Callable[[Candidate, Trial], None]] = {
    "exact": _exact,
    "valid": _valid,
    "neighbour-order": _neighbour_order,
    "history": _history,
    "restart": _restart,
    "modes": _modes,
    "possible": _possible,
}
