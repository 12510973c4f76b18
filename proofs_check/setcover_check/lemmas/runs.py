"""Reading traces, and estimating means over seeds."""

from collections.abc import Iterator, Sequence
from math import sqrt
from statistics import fmean, stdev
from typing import NamedTuple

from setcover_lca import SetSystem, Step

from ..claims import Verdict
from .findings import Fact

CONFIDENCE = 0.99


def with_start(system: SetSystem, steps: Sequence[Step]) -> Iterator[tuple[frozenset[int], Step]]:
    """Each step, after the elements that were free at its start."""
    return zip([frozenset(system.element_ids), *(step.free for step in steps)], steps, strict=False)


def free_before(system: SetSystem, steps: Sequence[Step]) -> dict[tuple[int, int], frozenset[int]]:
    """The free elements at the start of each (stage, iteration) of Algorithm 1 or 2."""
    return {(step.stage, step.iterations[0]): free for free, step in with_start(system, steps)}


def degree(system: SetSystem, set_id: int, free: frozenset[int]) -> int:
    return len(free.intersection(system.elements(set_id)))


class Estimate(NamedTuple):
    """A mean, and the half-width of its confidence interval by Student's t."""

    mean: float
    margin: float

    def __str__(self) -> str:
        return f"{self.mean:.3g} ± {self.margin:.2g}"

    def below(self, text: str, bound: float) -> Fact:
        """An interval that holds the bound decides nothing."""
        verdict: Verdict = "checked"
        if self.mean + self.margin > bound:
            verdict = "refuted" if self.mean - self.margin > bound else "unknown"
        return Fact(text, verdict, "samples")


def estimate(values: Sequence[float]) -> Estimate:
    from scipy.special import stdtrit

    quantile = float(stdtrit(len(values) - 1, (1 + CONFIDENCE) / 2))
    return Estimate(fmean(values), quantile * stdev(values) / sqrt(len(values)))
