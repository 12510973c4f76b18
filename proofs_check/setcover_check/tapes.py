"""Tapes for the checks: one that is fixed, a run's coins written down, and every outcome."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import Literal, TypeAlias, TypeVar

from setcover_lca import ExplicitTape, Params, SetSystem, Tape

Result = TypeVar("Result")
Coin: TypeAlias = tuple[Literal["candidate", "sampled"], int, int, int]


@dataclass(frozen=True)
class FixedTape:
    """Samples everything, and makes every set a candidate always, or only when it must."""

    heads: bool

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int, /) -> bool:
        return self.heads or iteration == params.iterations

    def sampled(self, params: Params, stage: int, set_id: int, element: int, /) -> bool:
        return True


def as_explicit(system: SetSystem, params: Params, tape: Tape) -> ExplicitTape:
    """The explicit tape that answers like `tape` on every coin of this instance."""
    stages = range(1, params.stages + 1)
    return ExplicitTape(
        [
            (i, k, S)
            for i in stages
            for k in range(1, params.iterations)
            for S in system.set_ids
            if tape.candidate(params, i, k, S)
        ],
        [
            (i, S, e)
            for i in stages
            if params.effective_sample < params.theta(i)
            for S in system.set_ids
            for e in system.elements(S)
            if tape.sampled(params, i, S, e)
        ],
    )


class _BranchingTape:
    """Follows `outcomes`, and answers tails to any other coin, noting the branch not taken."""

    def __init__(self, outcomes: dict[Coin, bool], untried: list[dict[Coin, bool]]) -> None:
        self._outcomes, self._untried = outcomes, untried
        self.chances: dict[Coin, Fraction] = {}

    def _flip(self, coin: Coin, heads: Fraction) -> bool:
        if heads >= 1:
            return True
        if coin not in self._outcomes:
            self._untried.append({**self._outcomes, coin: True})
            self._outcomes[coin] = False
        self.chances[coin] = heads if self._outcomes[coin] else 1 - heads
        return self._outcomes[coin]

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        heads = Fraction(1 << iteration, 1 << params.iterations)
        return self._flip(("candidate", stage, iteration, set_id), heads)

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        heads = Fraction(params.effective_sample, params.theta(stage))
        return self._flip(("sampled", stage, set_id, element), heads)


def on_every_tape(run: Callable[[Tape], Result]) -> Iterator[tuple[Fraction, Result]]:
    """Call `run` once for each outcome of the coins that it asks for, with its probability.

    `run` must be deterministic given the tape. The probabilities sum to exactly 1.
    """
    untried: list[dict[Coin, bool]] = [{}]
    while untried:
        tape = _BranchingTape(untried.pop(), untried)
        result = run(tape)
        yield prod(tape.chances.values(), start=Fraction(1)), result
