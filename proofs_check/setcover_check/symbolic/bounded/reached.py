"""Showing that a proof is not empty: a case that reaches each rare branch."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

from setcover_lca import Params

from ...branches import BRANCHES_OF, count_branches
from ...cases import Case
from ...claims import Claim
from ...shrinking import shrink
from ..claims.counterexamples import search
from ..claims.statements import named, properties_of
from ..core.boolean.circuit import FALSE, Term, to_script
from ..core.boolean.model import Model, case_of
from ..core.source import explained
from .shapes import Shape
from .stepwise import solve

_EVENTS = {
    "sampling": "Sampling changes a decision",
    "set-guard": "The set guard takes a set",
    "element-guard": "An element pretends when sparsifying",
    "prune-guard": "An element pretends when pruning",
    "clean-up": "The clean-up adds a set",
}


def _reaching(model: Model, branch: str) -> Iterator[Term]:
    for seen in model.run().steps:
        kind, stage = seen.step.kind, seen.step.stage
        if (kind, branch) in (("sparsify", "set-guard"), ("clean-up", "clean-up")):
            yield from seen.taken.members.values()
        elif (kind, branch) in (("sparsify", "element-guard"), ("prune", "prune-guard")):
            yield from seen.pretending.members.values()
        elif (kind, branch) == ("iterate", "sampling"):
            coin = partial(model.tape.candidate, model.params, stage, seen.step.iterations[0])
            for S, candidate in model.sets.where(coin).members.items():
                large = (seen.before & model.members(S)).at_least(model.params.theta(stage))
                yield model.circuit.differ(seen.taken.has(S), model.circuit.both(candidate, large))


def _reaches(branch: str, case: Case) -> bool:
    counts = count_branches(case.system, case.params, case.tape, case.algorithm, case.trace())
    return counts[branch] > 0


def _search(
    branch: str, algorithm: int, ranges: Iterable[tuple[Shape, Params]], timeout: float
) -> tuple[Case | None, str]:
    """A witness; or none, and why that is no proof that there is none."""
    doubt = ""
    for shape, params in ranges:
        model = Model.of_size(shape.sets, shape.elements, params, algorithm)
        try:
            goal = model.circuit.any(_reaching(model, branch))
        except Exception as error:
            return None, explained(error)
        if goal is FALSE:
            continue
        script = to_script([model.in_bounds, goal])
        outcome = solve(script, timeout)
        if outcome.status == "sat":
            case = case_of(script.true_variables(outcome.model), params, algorithm)
            if _reaches(branch, case):
                return shrink(case, partial(_reaches, branch), keep_params=True), ""
        if outcome.status != "unsat":
            doubt = outcome.reason or "z3's witness does not replay on the plain code"
    return None, doubt


def witness_claims(
    ranges: Mapping[int, Sequence[tuple[Shape, Params]]], timeout: float, *, required: bool
) -> Iterator[Claim]:
    """`ranges` has, for each algorithm, the shapes and settings that the run covers.

    A witness that violates another claim gives that claim too, refuted.
    """
    for branch, event in _EVENTS.items():
        searches = {
            algorithm: _search(branch, algorithm, ranges[algorithm], timeout)
            for algorithm in ranges
            if branch in BRANCHES_OF[algorithm]
        }
        found = {n: case for n, (case, _) in searches.items() if case}
        for n, case in found.items():  # here the rare branch acts, so the local form is tried too
            yield from search(properties_of(n, case.params), [case])
        missing = [n for n in searches if n not in found]
        doubt = next((why for _, why in searches.values() if why), "")
        name, statement = f"reached.{branch}", f"{event} in some case of this range."
        if doubt:
            yield Claim(name, statement, "unknown", f"No witness for {named(missing)}: {doubt}.")
        elif missing and required:
            yield Claim(name, statement, "refuted", f"It never happens in {named(missing)}.")
        elif found:
            yield Claim(
                name,
                statement,
                "proved",
                f"A witness replays on the plain code for {named(found)}.",
                details=tuple(line for case in found.values() for line in case.describe()),
                data={"witnesses": [case.to_json() for case in found.values()]},
            )
        if missing and not doubt and not required:
            yield Claim(
                f"unreached.{branch}",
                f"{event} in no case of this range, for {named(missing)}.",
                "proved",
                "This run says nothing about that branch: try a larger shape or smaller constants.",
                data={"not_reached": [branch]},
            )
