"""One query, kept open so that what it learned can be read."""

from collections.abc import Callable
from math import inf
from typing import Any

from setcover_lca import LocalCover, Params, ProbeBudgetError, Probes, Step, Tape
from setcover_lca.oracles import schedule

from ..cases import step_name
from ..watching import WatchedProbes, WatchedTape


class Inquiry(LocalCover):
    """For one query only. As in the oracles, r counts the steps that can change something."""

    def __init__(
        self, system: Probes, params: Params, tape: Tape, algorithm: int, max_probes: int | None
    ) -> None:
        self.allowance: float = inf  # of ids read and coins tossed
        system, tape = WatchedProbes(system, self._spend), WatchedTape(tape, self._spend)
        super().__init__(system, params, tape, algorithm, max_probes=max_probes, shared_cache=True)
        self.oracles, self.algorithm = self._oracles(), algorithm
        self.members = self.oracles.view.set_side.probed
        self.containing = self.oracles.view.element_side.probed
        whole, none, planned = {}, frozenset[int](), self.oracles.steps
        for i, k, guard, caps in schedule(params, algorithm):
            ks = tuple(caps) or (k,)
            kind: Any = "iterate" if k else "sparsify" if guard else "prune"
            whole[i, k, ks[0]] = Step(kind, i, ks, none, none, none)
        # The steps as the trace names them. A guard's comes just before its first iteration.
        self.steps = {r: whole[i, k, k or planned[r + 1][1]] for r, (i, k, _, _) in planned.items()}
        self.clean_up = len(planned) + 1
        self.steps[self.clean_up] = Step("clean-up", params.stages, (), none, none, none)

    def _spend(self, work: int) -> None:
        self.allowance -= work
        if self.allowance < 0:
            raise ProbeBudgetError("the allowance is spent")

    def learn(self, question: Callable[[], object]) -> None:
        """Ask on, as far as the budgets go."""
        try:
            if self.allowance >= 0:
                self.oracles.answer(question)
        except ProbeBudgetError:
            self.allowance = -1

    def step_name(self, r: int) -> str:
        return step_name(self.steps[r]).replace("iterate ", "")

    def known(self, oracle: str, *arguments: int) -> bool | None:
        return self.oracles.memo.get((oracle, *arguments))

    def set_fate(self, S: int) -> tuple[int, bool]:
        """The step that takes S; or else the last one that is known not to."""
        asked = [r for r in self.steps if self.known("joins", S, r) is not None]
        taken = [r for r in asked if self.known("joins", S, r)]
        if not taken and self.known("in_cover", S):
            taken = [self.clean_up]
        return max(taken or asked, default=0), bool(taken)

    def element_fate(self, e: int) -> tuple[int, int]:
        """The last step after which e is known to be free, and the first after which it is not.

        They can lie apart: in the last stage a coin shows that e is gone, but not since when.
        """
        r = 0
        while self.known("free", e, r + 1):
            r += 1
        if self.known("free", e, r + 1) is False:
            return r, r + 1
        hits = self.oracles.last_iterations if e in self.containing else ()
        return r, next((q for q in hits if self.known("hit", e, q)), self.clean_up)
