"""What every unit of work is given, and what it gives back."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol

from ...claims import Claim
from ...errors import InputError
from ..core.solving import solver_name
from ..core.source import source_digest


@dataclass(frozen=True)
class Conditions:
    """What holds for all jobs of a run."""

    source: str
    timeout: float
    export: bool

    def require_same_source(self) -> None:
        if source_digest() != self.source:
            raise InputError(
                f"a worker has different source ({source_digest()[:12]}, not {self.source[:12]}); "
                "install the same setcover-lca everywhere"
            )


@dataclass
class Findings:
    """`proved` counts obligations by claim or clause; `failures` are refuted or unknown ones."""

    proved: dict[str, int] = field(default_factory=dict)
    failures: list[Claim] = field(default_factory=list)
    stuck: bool = False  # it could not follow the code, and nor would any other job
    cases: int = 0
    paths: int = 0
    dead_paths: int = 0
    dead_obligations: int = 0
    scripts: list[tuple[str, str, str]] = field(default_factory=list)  # claim, step, text
    solver: str | None = field(default_factory=solver_name)


def solvers(findings: Iterable[Findings]) -> str:
    return " and ".join(sorted({found.solver or "z3" for found in findings}))


class Work(Protocol):
    """It is hashable, and can be sent to another process."""

    def run(self, conditions: Conditions) -> Findings: ...
