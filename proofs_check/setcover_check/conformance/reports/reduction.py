"""From a failure in the middle of a run to a small one that a fresh candidate repeats."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from time import monotonic
from typing import Any

from setcover_lca import SeededTape

from ...cases import Case
from ...shrinking import shrink
from ..candidates.candidate import Candidate
from ..candidates.exchange import ASCENDING, DESCENDING, Request
from ..cases.relatives import renumbered
from ..checks.restart import judge_steady
from ..failures import Failure, Undecided
from ..trials import Mismatch, Trial, Unsteady

_SEEDS_TRIED = 200
TRIES = 8  # of a trial that fails by chance


@dataclass(frozen=True)
class Recipe:
    """Start the candidate, send it `history`, and run the trial."""

    trial: Trial
    history: Sequence[Request] = ()

    def outcome(
        self, candidate: Candidate, *, fresh: bool = True, tries: int = 1
    ) -> Failure | None:
        try:
            if fresh:
                candidate.abort()
            candidate.hear(self.history)
            for _ in range(tries if self.trial.judge is judge_steady else 1):
                self.trial.judge(candidate, self.trial)
        except Failure as failure:
            return failure
        return None

    def on(self, **changes: Any) -> "Recipe":
        return replace(self, trial=replace(self.trial, **changes))


def shorter(
    history: Sequence[Request], fails: Callable[[Sequence[Request]], bool], deadline: float
) -> Sequence[Request]:
    size = 1
    while size < len(history) and monotonic() < deadline:
        if fails(history[-size:]):  # what came just before is the likeliest cause
            history = history[-size:]
        size *= 4
    size = len(history)
    while size > 1:
        size, start = (size + 1) // 2, 0
        while start < len(history) and monotonic() < deadline:
            if fails(rest := [*history[:start], *history[start + size :]]):
                history = rest
            else:
                start += size
    return history


class Reducer:
    """Keeps only changes that fail in the same way, and gives up after `seconds`."""

    def __init__(self, candidate: Candidate, failure: Failure, seconds: float) -> None:
        self._candidate, self.failure = candidate, failure
        # A crash or a flood is slow to repeat, and its verdict should be quick.
        self._seconds = seconds if isinstance(failure, Mismatch) else seconds / 4
        self._deadline = 0.0

    def _repeats(self, recipe: Recipe, *, fresh: bool = True, tries: int = 1) -> bool:
        failure = recipe.outcome(self._candidate, fresh=fresh, tries=tries)
        if isinstance(failure, Undecided):
            self._deadline = 0.0
        if failure and type(failure) is type(self.failure):
            self.failure = failure
        return self.failure is failure

    def reduce(self, recipe: Recipe) -> Recipe | None:
        """None unless the failure comes back each time. `failure` is then the smaller one."""
        recipe = self._unsteady(recipe) or recipe
        self._deadline = monotonic() + self._seconds
        if self._repeats(alone := Recipe(recipe.trial), tries=TRIES):
            # Restarts are slow, so first hope that the candidate keeps no state.
            if self._reliable(hopeful := self._shrunk(alone, fresh=False)):
                return hopeful
            recipe = alone
        elif recipe.history and self._repeats(recipe):
            self._deadline, trial = monotonic() + self._seconds, recipe.trial
            history = shorter(
                recipe.history, lambda rest: self._repeats(Recipe(trial, rest)), self._deadline
            )
            recipe = Recipe(trial, history)
        else:
            return None
        return next(filter(self._reliable, (self._shrunk(recipe, fresh=True), recipe)), None)

    def _unsteady(self, recipe: Recipe) -> Recipe | None:
        """Chance looks like state, or like any other mistake, so it is ruled out first."""
        if not isinstance(self.failure, Mismatch) or not self._candidate.restartable:
            return None
        deadline = monotonic() + self._seconds / 2
        for heard in [*self.failure.heard] * TRIES:
            request = heard.exchanges[-1].request
            mode = "cover" if request.set_id is None else "query"
            steady = Recipe(recipe.trial).on(judge=judge_steady, mode=mode, order=request.order)
            if monotonic() < deadline and isinstance(
                failure := steady.outcome(self._candidate), Unsteady
            ):
                self.failure = failure
                return steady
        return None

    def _reliable(self, recipe: Recipe) -> bool:
        deadline = monotonic() + self._seconds / 4
        runs = (n for n in range(3) if not n or monotonic() < deadline)
        return all(self._repeats(recipe, tries=TRIES) for _ in runs)

    def _shrunk(self, recipe: Recipe, *, fresh: bool) -> Recipe:
        def fails(case: Case, order: int = recipe.trial.order) -> bool:
            if monotonic() > self._deadline:
                raise TimeoutError  # leaves `shrink` at once, however large the case
            nonlocal recipe
            if found := self._repeats(other := recipe.on(case=case, order=order), fresh=fresh):
                recipe = other
            return found

        with suppress(TimeoutError):
            shrink(recipe.trial.case, fails)
            # Small ids have other coins, so they may need another seed.
            tidy = renumbered(recipe.trial.case)
            if not fails(tidy) and isinstance(tidy.tape, SeededTape) and not fresh:
                any(fails(replace(tidy, tape=SeededTape(seed))) for seed in range(_SEEDS_TRIED))
            shrink(recipe.trial.case, fails)
            any(fails(recipe.trial.case, order) for order in (ASCENDING, DESCENDING))
        return recipe
