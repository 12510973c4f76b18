"""The claims for any size, and the parts and clauses that each rests on."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from setcover_lca import ExplicitTape

from ...cases import Case
from ...claims import Claim, Json, Verdict
from ...tapes import as_explicit
from ..claims.counterexamples import search
from ..claims.statements import PROPERTIES, named, properties_of
from ..jobs.findings import Findings, Work, solvers
from . import contracts_match_code
from .global_steps import DEGREES
from .local_oracles import SURVIVORS_ONLY
from .parts import LOCAL, Part
from .schedule import CAPS, INVARIANT_26
from .witnesses import tiny_cases

SUFFIX = ".any-size"
_SHRINKS_QUICKLY = 16  # iterations in all; a longer case is shown as it is, by the check it failed


_STATEMENTS = {claim.id: claim.statement for claim in PROPERTIES} | {
    "termination": "Every query ends, and no oracle's body raises.",
    "survivors-only": (
        "An oracle counts the neighbours of a set or element for step r only if that survived "
        "step r − 1, or in the last stage, where coins go first. It looks at a coin before a "
        "neighbour, and asks nothing else."
    ),
    "takes-large-candidates": (
        "An iteration takes exactly the large candidates. In Algorithm 1, large is θ(i) free "
        "elements or more, and the cover is the sets so taken."
    ),
    "coin-blind": (
        "Which sets are large does not depend on the candidate coins from this iteration on."
    ),
}
_ONLY_FOR = {claim.id: claim.algorithms for claim in PROPERTIES} | {"coin-blind": (1, 2)}

# Every claim rests on all that is proved of the global form, except for these clauses.
_NEEDED_ONLY_BY = {
    DEGREES: {"degree-bounds", "invariant-26"},
    CAPS: {"degree-bounds"},
    INVARIANT_26: {"invariant-26"},
    SURVIVORS_ONLY: {"survivors-only"},
}
_ABOUT_ORACLES = {"local-sets", "local-elements", "termination", "survivors-only"}


def _rests_on(name: str, part: Part, clause: str) -> bool:
    needed = name in _NEEDED_ONLY_BY.get(clause, {name})
    return needed and (name in _ABOUT_ORACLES or part.name not in LOCAL)


def _claim(
    name: str, algorithms: list[int], planned: Sequence[Part], done: Mapping[Work, Findings]
) -> Claim:
    def verdict(kind: Verdict, evidence: str, details: Sequence[str] = (), **data: Json) -> Claim:
        return Claim(name + SUFFIX, _STATEMENTS[name], kind, evidence, False, (*details,), data)

    needed = [part for part in planned if _rests_on(name, part, "")]
    finished = {part: done[part] for part in needed if part in done}
    failures = [
        failure.evidence
        for part, findings in finished.items()
        for failure in findings.failures
        if _rests_on(name, part, failure.id)
    ]
    if failures:
        return verdict("unknown", failures[0], failures[1:])
    if len(finished) < len(needed):
        return verdict(
            "unknown", f"The run stopped with {len(finished)} of {len(needed)} parts done."
        )
    obligations = sum(
        count
        for part, findings in finished.items()
        for clause, count in findings.proved.items()
        if _rests_on(name, part, clause)
    )
    tallies = ("paths", "dead_paths", "dead_obligations")
    counts = {tally: sum(getattr(x, tally) for x in finished.values()) for tally in tallies}
    bits, solver = planned[0].bits, solvers(finished.values())
    return verdict(
        "proved",
        f"{named(algorithms)}; every finite instance and tape, all constants and all "
        f"s, t ≤ 2^{bits}; {obligations} obligations by {solver}.",
        (),
        algorithms=algorithms,
        bits=bits,
        obligations=obligations,
        solver=solver,
        **counts,
    )


def _on_the_plain_code(algorithms: Sequence[int], suspect: Case | None) -> list[Claim]:
    """Counterexamples from the case on which the contracts failed, or from tiny ones."""
    cases = [case for n in algorithms for case in tiny_cases(n, 1)]
    short = suspect and suspect.params.stages * suspect.params.iterations <= _SHRINKS_QUICKLY
    if suspect and short and suspect.algorithm in algorithms:
        tape = as_explicit(suspect.system, suspect.params, suspect.tape)
        cases.insert(0, replace(suspect, tape=tape))
    found = (search(properties_of(case.algorithm, case.params)[:3], [case]) for case in cases)
    return next(filter(None, found), [])


def verdicts(
    algorithms: Sequence[int],
    planned: Sequence[Part],
    done: Mapping[Work, Findings],
    bounded: Callable[[], Sequence[Claim]],
    known: Sequence[Claim],
) -> list[Claim]:
    """`bounded` runs the bounded proof for a counterexample. One that is `known` always counts."""
    claims = {
        name: _claim(name, about, planned, done)
        for name in _STATEMENTS
        if (about := [n for n in algorithms if n in _ONLY_FOR.get(name, algorithms)])
    }
    findings = [done[part] for part in planned if part in done]
    failed, stuck = any(x.failures for x in findings), any(x.stuck for x in findings)
    check, suspect = contracts_match_code.check(planned[0].bits, followed=not stuck)
    refuted = [claim for claim in known if claim.failed]
    if not refuted and (failed or suspect):
        refuted = _on_the_plain_code(algorithms, suspect)
    if not refuted and failed and not stuck:
        refuted = [claim for claim in bounded() if claim.failed]
    # A seeded tape may have other coins than it should, which that claim does not mind.
    if suspect and isinstance(suspect.tape, ExplicitTape) and "an iteration" in check.evidence:
        refuted.append(replace(check, id="takes-large-candidates"))
    for name, claim in claims.items():
        if found := next((x for x in refuted if x.id == name), None):
            details = (claim.evidence, *claim.details, *found.details)
            claims[name] = replace(found, id=claim.id, statement=claim.statement, details=details)
        elif claim.verdict == "proved" and check.verdict != "checked":
            evidence = f"The plain runs do not bear the proof out. {check.evidence}"
            claims[name] = Claim(claim.id, claim.statement, "unknown", evidence)
    return [*claims.values(), check]
