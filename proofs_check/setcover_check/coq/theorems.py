"""The theorems that a run reports, and how Coq's word on each becomes a claim."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ..claims import Claim, Verdict
from .build import Outcome

THEORIES = Path(__file__).parent / "theories"
_NO_AXIOM = "Closed under the global context"

# A theorem's sentence is the comment directly above it.
THEOREMS = {
    "Thm/Theorem1.v": "theorem_1 theorem_1_applies",
    "Thm/Valid.v": "valid_cover",
    "Thm/Plan.v": "plan_same_cover",
    "Thm/Consistent.v": "contains_correct covering_set_correct",
    "Thm/ProbeBound.v": "contains_probes covering_set_probes",
    "Thm/Order3.v": "order_3 order_3_any_constants",
    "Thm/Order4.v": "order_4 order_4_any_constants",
    "Thm/Coins.v": "weights_add_up weights_nonnegative coins_independent cover_reads_coins",
    "Thm/Size.v": "size_bound",
    "Thm/SizeByWeights.v": "size_by_weights",
    "Thm/SizeApplies.v": "size_bound_applies",
    "Thm/Theorem5.v": "theorem_5",
    "Thm/Theorem12.v": "theorem_12",
    "Thm/Theorem23.v": "theorem_23",
    "Thm/Theorem27.v": "theorem_27",
}


def shipped() -> dict[str, str]:
    paths = sorted(THEORIES.rglob("*.v"))
    return {path.relative_to(THEORIES).as_posix(): path.read_text("utf-8") for path in paths}


@dataclass(frozen=True)
class Theorem:
    file: str
    name: str

    def _find(self, sources: Mapping[str, str]) -> re.Match[str] | None:
        comment = r"^\(\*((?:(?!\*\)).)*)\*\)\n"
        statement = rf"((?:Theorem|Corollary) {self.name}\b.*?)\s*^Proof"
        return re.search(comment + statement, sources.get(self.file, ""), re.DOTALL | re.MULTILINE)

    @property
    def _asked_in(self) -> str:
        return re.sub(r"^(Thm|Tie)/.*", r"\1/Statements.v", self.file)

    def ask(self, sources: dict[str, str]) -> None:
        """Have Coq print all that the theorem assumes. Thm/Statements.v says where, and why."""
        if found := self._find(sources):
            if (file := self._asked_in) != self.file:
                module, ring = self.file[:-2].replace("/", "."), "Local Open Scope ring_scope.\n"
                ring *= ring in sources[self.file][: found.start()]
                sources[file] += (
                    f"From SetCover Require {module}.\nSection Again.\n{ring}{found[2]}\n"
                    "Proof. repeat match goal with x : _ |- _ => revert x end.\n"
                    f"exact (@SetCover.{module}.{self.name}). Qed.\nEnd Again."
                )
            sources[file] += f'\nRedirect "{self.name}" Print Assumptions {self.name}.\n'

    def claim(
        self, sources: Mapping[str, str], outcomes: Mapping[str, Outcome], folder: Path
    ) -> Claim:
        id, said = self.name.replace("_", "-") + ".coq", folder / f"{self.name}.out"
        if not (found := self._find(sources)):
            absent = f"{self.file} has no theorem {self.name} with a sentence above it."
            return Claim(id, f"The theorem {self.name}.", "unknown", absent)
        assumed = " ".join(said.read_text("utf-8", "replace").split()) if said.exists() else ""
        verdict: Verdict = "unknown"
        if failure := outcomes[self._asked_in].failure:
            evidence = f"Not established: {failure}."
        elif assumed != _NO_AXIOM:
            evidence = f"Not established: {self.name} in {self.file} assumes “{assumed}”."
        else:
            verdict, evidence = "proved", f"{self.name} in {self.file}. Coq: “{assumed}”."
        data = {"file": self.file, "theorem": self.name, "assumptions": assumed or None}
        sentence, statement = " ".join(found[1].split()), tuple(found[2].splitlines())
        return Claim(id, sentence, verdict, evidence, details=statement, data=data)
