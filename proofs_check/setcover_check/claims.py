"""The one kind of result that every check returns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

Json: TypeAlias = "bool | int | float | str | Sequence[Json] | Mapping[str, Json] | None"

# proved: for the whole stated range. checked: on listed values or samples only.
Verdict: TypeAlias = Literal["proved", "checked", "refuted", "unknown"]


@dataclass(frozen=True)
class Claim:
    """A statement, a verdict on it, and one or two sentences of evidence.

    `details` holds longer working or a counterexample, a line each, and `data` the same
    facts for programs. An `erratum` is a misprinted step of the paper: it is refuted, but
    fails no run.
    """

    id: str
    statement: str
    verdict: Verdict
    evidence: str
    erratum: bool = False
    details: tuple[str, ...] = ()
    data: Mapping[str, Json] = field(default_factory=dict)

    @property
    def failed(self) -> bool:
        return self.verdict == "refuted" and not self.erratum

    def to_json(self) -> dict[str, Json]:
        return {**vars(self), "details": list(self.details), "data": dict(self.data)}


def exit_status(claims: Iterable[Claim]) -> int:
    """1 if a claim failed or there is none, else 3 if one is undecided, else 0."""
    listed = list(claims)
    if not listed or any(claim.failed for claim in listed):
        return 1
    return 3 if any(claim.verdict == "unknown" for claim in listed) else 0
