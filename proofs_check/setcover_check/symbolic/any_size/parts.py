"""The parts of the proof, each a unit of work that says which clauses of a function hold."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from inspect import unwrap
from itertools import islice

from setcover_lca import LocalCover, global_form, oracles

from ...claims import Claim
from ..core.source import definition, explained, where
from ..jobs.findings import Conditions, Findings
from . import at_least, global_steps, inventory, local_oracles, parameters, schedule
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
    "cover": partial(global_steps.entry, "cover"),
    "trace": partial(global_steps.entry, "trace"),
    "plan": global_steps.plan,
    **LOCAL,
    **{f"the lemma {name}": lemma.obligations for name, lemma in LEMMAS.items()},
}
SOURCE, _PARAMS = "the source", "Params"


@cache
def _work(name: str) -> list[Obligation | Possible]:
    """A process interprets each body once."""
    return list(_BODIES[name]())


def _place(name: str) -> str:
    """Where the function of a part starts, if it is still there."""
    owner, _, function = name.rpartition(".")
    known = {**vars(global_form), **vars(oracles), "LocalCover": LocalCover}
    found = getattr(known[owner], function, None) if owner else known.get(function)
    return where(definition(unwrap(found))) if callable(found) else ""


def _not_followed() -> Iterator[str]:
    """All that can be told without the solver, so within a second or two."""
    faults = list(inventory.unread())
    runs: dict[str, Callable[[], object]] = {name: partial(_work, name) for name in _BODIES}
    runs |= {f"algorithm_{n}": partial(list, schedule.faults(n, 4)) for n in (1, 2, 3, 4)}
    for name, run in runs.items():
        try:
            run()
        except Exception as error:
            faults.append(explained(error, _place(name)))
    return iter(dict.fromkeys(faults or inventory.uninterpreted()))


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
            if self.name == SOURCE:
                findings.failures = [Claim(SOURCE, "", "unknown", f"{x}.") for x in _not_followed()]
                findings.stuck = bool(findings.failures)
                return findings
            for clause, reason in self._faults(conditions, findings):
                evidence = f"{self.name}: not shown that it {clause}: {reason}."
                findings.failures.append(Claim(clause, "", "unknown", evidence))
        except Exception as error:  # whatever stopped the run, nothing is proved
            findings.failures.append(
                Claim("runs", "", "unknown", f"{self.name}: {explained(error)}.")
            )
            findings.stuck = True
        return findings

    def _faults(self, conditions: Conditions, findings: Findings) -> Iterator[tuple[str, str]]:
        if self.algorithm:
            return schedule.faults(self.algorithm, self.bits)
        if self.name == _PARAMS:
            return (
                ("gives the paper's values", x) for x in islice(parameters.faults(self.bits), 1)
            )
        return self._solve(conditions, findings)

    def _solve(self, conditions: Conditions, findings: Findings) -> Iterator[tuple[str, str]]:
        live = False
        for work in _work(self.name):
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
    """The source, and then the longest first. The others are compared with Algorithms 1 and 2."""
    numbers = sorted({1, 2, *algorithms}, reverse=True)
    schedules = [Part(f"algorithm_{n}", bits, n) for n in numbers]
    return [Part(SOURCE, bits), *schedules, *(Part(name, bits) for name in (_PARAMS, *_BODIES))]
