"""How the steps of a check add up to a verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ...claims import Claim, Json, Verdict
from ...trusted import entries

_WORST_FIRST: tuple[Verdict, ...] = ("refuted", "unknown", "checked", "proved")
_IDLE = "cannot fail"


@dataclass(frozen=True)
class Fact:
    """One machine-checked step, and the method that checked it."""

    text: str
    verdict: Verdict
    method: str

    @property
    def holds(self) -> bool:
        return self.verdict in ("proved", "checked")


def exact(text: str, holds: bool) -> Fact:
    """A finite statement, computed in full without rounding."""
    return Fact(text, "proved" if holds else "refuted", "exact")


def observed(text: str, holds: bool, method: str = "samples") -> Fact:
    """A general statement, tried on some values or runs."""
    return Fact(text, "checked" if holds else "refuted", method)


def reached(text: str, happened: bool) -> Fact:
    """Something that must have happened, or else the check says nothing."""
    return Fact(text, "proved" if happened else "unknown", "coverage")


def trusted(name: str) -> Fact:
    """The contract of an entry of `trusted.toml`. A comparison alone would end at some size."""
    claim = entries([name])[0].as_claim()
    if claim.verdict == "checked":
        return Fact(claim.statement.rstrip("."), "proved", "read")
    return Fact(f"{claim.statement} {claim.evidence}".rstrip("."), "unknown", "read")


def limited(fact: Fact, bound: float | Fraction, ceiling: float | Fraction) -> Fact:
    """Mark a comparison with `bound` that holds whatever the algorithm does.

    `ceiling` is the value that the worst conceivable output would give.
    """
    return fact if ceiling > bound else Fact(fact.text, "checked", _IDLE) if fact.holds else fact


def breakable(facts: Sequence[Fact]) -> list[Fact]:
    """These comparisons, which check nothing unless some output could break one."""
    count = sum(fact.method != _IDLE for fact in facts)
    text = f"a wrong output could break the bound in {count} of {len(facts)} cases"
    return [*facts, reached(text, count > 0)]


@dataclass(frozen=True)
class Finding:
    """A claim that has no id yet.

    The `facts` are instances or parts of the statement, so a false one refutes it. The
    `argument` is a way to it, so a false step leaves it unknown. `glue` is the written
    reasoning that joins the steps. In an erratum the argument shows the statement false.
    `arithmetic` says that the paper's statement of that name has more to it than this.
    """

    statement: str
    evidence: str
    facts: Sequence[Fact] = ()
    argument: Sequence[Fact] = ()
    glue: str = ""
    table: Sequence[str] = ()
    data: Mapping[str, Json] = field(default_factory=dict)
    erratum: bool = False
    arithmetic: bool = False

    @property
    def steps(self) -> list[Fact]:
        undecided = (s if s.holds else replace(s, verdict="unknown") for s in self.argument)
        return [*self.facts, *undecided]

    @property
    def verdict(self) -> Verdict:
        found = {step.verdict for step in self.steps}
        if all(step.method == "coverage" for step in self.steps):
            found.add("unknown")
        weakest = next(verdict for verdict in _WORST_FIRST if verdict in found)
        if self.erratum:
            return "refuted" if weakest == "proved" else "unknown"
        return weakest

    def as_claim(self, claim_id: str) -> Claim:
        evidence = self.evidence + (f" Written, not checked: {self.glue}" if self.glue else "")
        erratum = self.erratum and self.verdict == "refuted"
        if not erratum and self.verdict in ("refuted", "unknown"):
            worst = [step.text for step in self.steps if step.verdict == self.verdict]
            lead = "False" if self.verdict == "refuted" else "Not established"
            evidence = f"{lead}: {worst[0] if worst else 'no step decides the statement'}."
        working = [
            f"[{'ok' if step.holds else step.verdict}: {step.method}] {step.text}"
            for step in self.steps
        ]
        details = (*working, *self.table)
        kind = "Printed: " if self.erratum else "Arithmetic only: " if self.arithmetic else ""
        return Claim(
            claim_id, kind + self.statement, self.verdict, evidence, erratum, details, self.data
        )


def together(text: str, *parts: Fact) -> Fact:
    """One line for several proofs; the first that fails speaks for all."""
    for part in parts:
        if part.verdict != "proved":
            return Fact(f"{text}: {part.text}", part.verdict, part.method)
    methods = ", ".join(dict.fromkeys(name for part in parts for name in part.method.split(", ")))
    return Fact(text, "proved" if parts else "unknown", methods)
