"""The parts of the proof, each a unit of work that says which clauses of a function hold."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from setcover_lca import Params

from ...claims import Claim
from ...trusted import entries
from ..jobs.findings import Conditions, Findings
from . import at_least, global_steps, local_oracles, parameters, schedule
from .contracts import ORACLES
from .obligations import Obligation, Possible, discharge, is_dead
from .two_runs import LEMMAS

_Body = Callable[[], Iterable[Obligation | Possible]]

LOCAL: dict[str, _Body] = {
    **{f"Oracles.{name}": partial(local_oracles.oracle, name) for name in ORACLES},
    "at_least": at_least.obligations,
    "LocalCover.contains": partial(local_oracles.entry, "contains", "in_cover"),
    "LocalCover.covering_set": partial(local_oracles.entry, "covering_set", "covering_set"),
}
_BODIES: dict[str, _Body] = {
    "Run.sparsify": partial(global_steps.guard, "sparsify"),
    "Run.prune": partial(global_steps.guard, "prune"),
    "Run.iterate": global_steps.iterate,
    "Run.clean_up": global_steps.clean_up,
    "Run.candidates": global_steps.candidates,
    "Run.large": partial(global_steps.test_of_size, "large"),
    "Run.with_free": partial(global_steps.test_of_size, "with_free"),
    "Run.with_free_samples": global_steps.with_free_samples,
    "cover": global_steps.cover,
    "plan": global_steps.plan,
    **LOCAL,
    **{f"the lemma {name}": lemma.obligations for name, lemma in LEMMAS.items()},
}
_PARAMS, _AUDITED = "Params", "the audited code"


@dataclass(frozen=True)
class Part:
    """`bits` bounds Ls and Lt. Only a part with an `algorithm` is about one alone."""

    name: str
    bits: int
    algorithm: int | None = None

    def __str__(self) -> str:
        return f"any size: {self.name}"

    def run(self, conditions: Conditions) -> Findings:
        """A failure's id is the clause that fails."""
        findings = Findings()
        try:
            for clause, reason, bounds in self._faults(conditions, findings):
                data = {"s": bounds.s, "t": bounds.t} if bounds else {}
                evidence = f"{self.name}: not shown that it {clause}: {reason}."
                findings.failures.append(Claim(clause, "", "unknown", evidence, data=data))
        except Exception as error:  # whatever stopped the run, nothing is proved
            evidence = f"{self.name}: the run stopped with {type(error).__name__}: {error}."
            findings.failures.append(Claim("runs", "", "unknown", evidence))
        return findings

    def _faults(
        self, conditions: Conditions, findings: Findings
    ) -> Iterator[tuple[str, str, Params | None]]:
        if self.algorithm:
            yield from schedule.faults(self.algorithm, self.bits)
        elif self.name == _PARAMS:
            for reason in islice(parameters.faults(self.bits), 1):
                yield "gives the paper's values", reason, None
        elif self.name == _AUDITED:
            for claim in (x.as_claim() for x in entries() if x.name.startswith("prove-")):
                if claim.verdict != "checked":
                    yield "is unchanged", f"{claim.statement} {claim.evidence}", None
        else:
            yield from ((*fault, None) for fault in self._solve(conditions, findings))

    def _solve(self, conditions: Conditions, findings: Findings) -> Iterator[tuple[str, str]]:
        live = False
        for work in _BODIES[self.name]():
            if isinstance(work, Possible):
                dead = is_dead(work, conditions.timeout)
                findings.paths += 1
                findings.dead_paths += bool(dead)
                if dead is None:
                    yield "has only feasible or dead paths", "z3 gave up"
            elif all(failure.id != work.clause for failure in findings.failures):
                answer = discharge(work, conditions.timeout)
                if answer.failure:
                    yield work.clause, answer.failure
                    continue
                findings.proved[work.clause] = findings.proved.get(work.clause, 0) + 1
                findings.dead_obligations += answer.dead
                live |= not answer.dead
                if conditions.export:
                    findings.scripts.append(("any-size", work.clause, answer.script))
        if not live and not findings.failures:
            yield "says anything", "no obligation has satisfiable assumptions"


def parts(algorithms: Iterable[int], bits: int) -> list[Part]:
    """The longest first. Algorithms 1 and 2 are what the others are compared with."""
    numbers = sorted({1, 2, *algorithms}, reverse=True)
    schedules = [Part(f"algorithm_{n}", bits, n) for n in numbers]
    return [*schedules, *(Part(name, bits) for name in (_AUDITED, _PARAMS, *_BODIES))]
