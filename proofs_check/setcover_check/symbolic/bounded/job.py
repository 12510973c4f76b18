"""One unit of work: every claim for one shape, algorithm and setting of the constants."""

from collections import Counter
from dataclasses import dataclass
from typing import cast

from setcover_lca import Params

from ...cases import Case
from ...claims import Claim
from ...trusted import entries
from ..claims.counterexamples import refutation, search, violates
from ..claims.plain import Plain, random_cases
from ..claims.statements import Property, properties_of
from ..core.boolean.any_constants import AnyConstants, Interval, not_covered
from ..core.boolean.model import Model, case_of
from ..core.source import explained
from ..jobs.findings import Conditions, Findings
from . import formulas_match_code
from .shapes import Shape, Span
from .stepwise import attempt

_CASES_WHEN_UNDECIDED, _CASES_WHEN_STUCK = 300, 40
_MOST_CUTS = 100


@dataclass(frozen=True)
class Job:
    shape: Shape
    algorithm: int
    params: Params
    spans: tuple[Span, ...]  # the values of each constant that it stands for
    cases: int  # to compare the formulas with the plain code on

    def __str__(self) -> str:
        constants = (self.params.sample, self.params.set_cap, self.params.element_cap)
        values = ", ".join("default" if value is None else str(value) for value in constants)
        return f"Algorithm {self.algorithm} at {self.shape} with constants {values}"

    def run(self, conditions: Conditions) -> Findings:
        findings, shape = Findings(cases=self.cases), self.shape
        left, proved = [[Interval(*span) for span in self.spans]], Counter[str]()
        for cuts in range(_MOST_CUTS):
            intervals = left.pop()
            params = Params(shape.s, shape.t, *(x.low for x in intervals)) if cuts else self.params
            constants = AnyConstants(shape.s, shape.t, intervals)
            proved.update(self._prove(params, constants, conditions, findings))
            left += not_covered(constants)
            if not left:
                undecided = {failure.id for failure in findings.failures}
                findings.proved = {name: n for name, n in proved.items() if name not in undecided}
            if findings.failures or not left:
                return findings
        reason = f"{self}: the code tells more than {_MOST_CUTS} values of the constants apart."
        findings.failures = [Claim(x.id, x.statement, "unknown", reason) for x in self._claims]
        return findings

    @property
    def _claims(self) -> list[Property]:
        return properties_of(self.algorithm, self.params)

    def _cases(self, params: Params, count: int) -> list[Case]:
        return [*random_cases(self.shape.sets, self.shape.elements, params, self.algorithm, count)]

    def _prove(
        self, params: Params, constants: AnyConstants, conditions: Conditions, findings: Findings
    ) -> dict[str, int]:
        """The obligations proved for each claim. `params` are one value of `constants`."""
        # Plain runs come first: they are quick, and reach the code that the model replaces.
        cases, proved = self._cases(params, self.cases), dict[str, int]()
        findings.failures = search(self._claims, cases)
        if findings.failures:
            return proved
        shape, undecided = self.shape, {}
        model = Model.of_size(shape.sets, shape.elements, cast("Params", constants), self.algorithm)
        for claim in self._claims:
            try:
                argument = claim.argument(model)
            except Exception as error:  # whatever stopped the symbolic run, nothing is proved
                renamed = (x for entry in entries() for x in entry.renamed().values())
                undecided[claim] = next(renamed, explained(error))
                findings.stuck = True
                continue
            result = attempt(model, argument, conditions.timeout)
            if result.status == "unsat":
                proved[claim.id] = len(result.obligations)
                if conditions.export:
                    findings.scripts += [(claim.id, at, s.text) for at, s in result.obligations]
            elif result.status == "unknown":
                undecided[claim] = result.reason
            elif violates(claim, Plain(case := case_of(result.assignment, params, self.algorithm))):
                findings.failures.append(refutation(claim, case))
            else:
                undecided[claim] = "z3's counterexample does not replay on the plain code"
        if undecided:
            more = self._cases(
                params, _CASES_WHEN_STUCK if findings.stuck else _CASES_WHEN_UNDECIDED
            )
            refuted = {found.id: found for found in search([*undecided], more)}
            findings.failures += [
                refuted.get(x.id) or Claim(x.id, x.statement, "unknown", f"{self}: {reason}.")
                for x, reason in undecided.items()
            ]
        if not findings.failures and (lines := formulas_match_code.mismatch(model, cases)):
            name, statement = formulas_match_code.ID, formulas_match_code.STATEMENT
            findings.failures = [Claim(name, statement, "refuted", lines[0], details=(*lines,))]
        return proved
