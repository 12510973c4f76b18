"""Judging one case on the plain Python code. Nothing else can refute a claim."""

from collections.abc import Iterable, Sequence
from os import PathLike

from setcover_lca import cover, trace

from ...cases import Case, describe_trace
from ...claims import Claim
from ...shrinking import shrink
from ..core.boolean.circuit import TRUE
from ..core.source import UnsupportedError, explained
from .plain import Plain, with_large_ids
from .statements import Part, Property, properties_of


def _first_difference(parts: Iterable[Part], sides: tuple[str, str]) -> str | None:
    for part in parts:
        for pair in part.equalities:
            if pair.left is not pair.right:
                left, right = ("yes", "no") if pair.left is TRUE else ("no", "yes")
                return f"{part.name}: {pair.about}? {sides[0]}: {left}, {sides[1]}: {right}"
    return None


def _crash(case: Case) -> str | None:
    """What the reference's public entry points raise, if anything."""
    subject = Plain(case)
    try:
        subject.call(cover, case.algorithm)
        subject.call(trace, case.algorithm)
        _ = subject.local_cover
        subject.elements.where(subject.local_covering_set)
    except Exception as error:
        return f"the reference raises at {explained(error, advise=False)}"
    return None


def violates(claim: Property, subject: Plain) -> bool:
    """For searches: a claim that cannot be put is not refuted. It is not proved either."""
    try:
        return bool(violation(claim, subject))
    except UnsupportedError:
        return False


def violation(claim: Property, subject: Plain) -> list[str]:
    """What goes wrong in a plain run, as lines; none if the claim holds there.

    Raises UnsupportedError if the reference runs but the claim cannot be put to it.
    """
    try:
        argument = claim.argument(subject)
    except Exception as error:
        reason = explained(error, advise=False)
        if crash := _crash(subject.case):
            return [crash]
        raise UnsupportedError(reason) from error
    wrong = _first_difference(argument.conclusions, argument.sides)
    if wrong is None or any(term is TRUE for term in argument.unless):
        return []
    step = _first_difference(argument.lemmas, argument.sides)
    return [wrong] if step is None else [wrong, f"first step that differs: {step}"]


def refutation(claim: Property, case: Case) -> Claim:
    """The verdict for a case that violates the claim, made as small as it will go."""
    case = shrink(case, lambda other: violates(claim, Plain(other)), keep_params=True)
    return _refuted(claim, case, violation(claim, Plain(case)))


def search(claims: Sequence[Property], cases: Iterable[Case]) -> list[Claim]:
    """The refutations from the first case that violates a claim, under its own or large ids."""
    for small in cases:
        for case in (small, with_large_ids(small)):
            subject = Plain(case)
            suspects = [claim for claim in claims if violates(claim, subject)]
            if violated := [claim for claim in suspects if violates(claim, Plain(case))]:
                return [refutation(claim, case) for claim in violated]
    return []


def _refuted(claim: Property, case: Case, lines: list[str]) -> Claim:
    try:
        steps = describe_trace(case.trace())
    except Exception as error:
        steps = [f"none: {type(error).__name__}"]
    return Claim(
        claim.id,
        claim.statement,
        "refuted",
        f"A counterexample for Algorithm {case.algorithm} replays on the plain code: {lines[0]}",
        details=(*case.describe(), *lines, "global trace:", *(f"  {step}" for step in steps)),
        data={"counterexample": case.to_json()},
    )


def replay(case: Case | str | PathLike[str]) -> list[Claim]:
    """Check every claim of `prove` on one case, or on a saved counterexample."""
    if not isinstance(case, Case):
        case = Case.load(case)
    subject = Plain(case)

    def judge(claim: Property) -> Claim:
        try:
            if lines := violation(claim, subject):
                return _refuted(claim, case, lines)
        except UnsupportedError as error:
            return Claim(claim.id, claim.statement, "unknown", f"The check stopped with {error}.")
        return Claim(claim.id, claim.statement, "checked", "Holds in this one case.")

    return list(map(judge, properties_of(case.algorithm, case.params)))
