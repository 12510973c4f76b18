"""A trial puts one case to the candidate and judges the answers. It can be shrunk and replayed."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from ..branches import count_branches
from ..cases import Case
from .candidates.candidate import Candidate, Heard
from .candidates.exchange import REPEATING, Request, arranged
from .cases.relatives import targets_of
from .failures import Failure
from .protocol import Mode

_ALL_ASKED, _SOME_ASKED = 20, 6
Judge: TypeAlias = Callable[[Candidate, "Trial"], object]  # raises a Failure


class Mismatch(Failure):
    """Well-formed answers that are wrong, or two that disagree. Those `about` some sets show it."""

    def __init__(
        self, message: str, *heard: Heard, about: Collection[int], due: frozenset[int] | None = None
    ) -> None:
        super().__init__(message)
        self.heard, self.about, self.due = heard, about, due


class Unsteady(Mismatch):
    """Two fresh candidates disagree on the very same requests."""


@dataclass(frozen=True)
class Trial:
    judge: Judge
    case: Case
    mode: Mode
    order: int

    def asked(self) -> list[int]:
        """The sets that the answers speak of: all, unless that would take too many queries."""
        order = self.order % (2 * REPEATING)
        sets = arranged(self.case.sets, order)
        if self.mode == "cover" or len(sets) <= _ALL_ASKED:
            return sets
        if targets := targets_of(self.case):
            return targets
        # An element's sets show whether it is covered; the clean-up favours small ids.
        system = self.case.system
        rarest = min(map(system.sets, system.element_ids), key=len, default=())
        wanted = {*sorted(sets)[:2], *sets[: _SOME_ASKED - 2]}
        return arranged(wanted.union(rarest if len(rarest) <= _SOME_ASKED else ()), order)

    def hear(
        self, candidate: Candidate, what: str = "", asked: Iterable[int] | None = None
    ) -> Heard:
        """The candidate's cover, or its answers about the asked sets."""
        sets = [None] if self.mode == "cover" else self.asked() if asked is None else asked
        return candidate.hear((Request(self.case, self.order, S) for S in sets), what)


def agree(first: Heard, second: Heard, message: str, kind: type[Mismatch] = Mismatch) -> None:
    """If the second answers are local, they need speak only of some sets."""
    asked = {exchange.request.set_id for exchange in second.exchanges}
    if differing := [S for S in first.chosen ^ second.chosen if S in asked or None in asked]:
        raise kind(message, first, second, about=[min(differing)])


_latest: list[tuple[Case, frozenset[int], list[str]]] = []  # a case has no hash


def expected(case: Case) -> tuple[frozenset[int], list[str]]:
    """The reference's cover, and the rare branches on the way to it."""
    for known, chosen, branches in _latest:
        if known is case:
            return chosen, branches
    steps = case.trace()
    counts = count_branches(case.system, case.params, case.tape, case.algorithm, steps)
    chosen = frozenset(S for step in steps for S in step.taken)
    branches = [branch for branch in counts if counts[branch]]
    _latest[:] = [(case, chosen, branches)]
    return chosen, branches
