"""A whole run: the checks in order, and a claim for each."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict
from functools import partial

from ..branches import BRANCHES, BRANCHES_OF
from ..claims import Claim, Json
from ..errors import InputError
from . import agreement, chance, locality, possibility
from .candidates import Candidate
from .failures import Failure
from .findings import ReplayText, failed_claim, investigate, last_words
from .reduction import Recipe
from .replaying import from_token, refuse_unfit
from .session import Caught, Passed, Session, Settings, narrowed

Check = Callable[[Session], Passed]
CHECKS: Mapping[str, tuple[str, Check]] = {
    "exact-cover": ("Covers equal the reference's.", partial(agreement.exact, mode="cover")),
    "exact-query": ("Local answers equal the reference's.", partial(agreement.exact, mode="query")),
    "history": ("Answers do not depend on query order or earlier requests.", agreement.history),
    "restart": ("Answers are the same after a restart.", agreement.restart),
    "valid": ("The answers form a cover.", agreement.valid),
    "neighbour-order": ("Answers do not depend on the order of lists.", agreement.neighbour_order),
    "modes": ("Local answers agree with the candidate's own cover.", agreement.modes),
    "locality": ("Queries on 2^50 elements stay within the probe budget.", locality.locality),
    "distribution": ("Covers are as likely as the algorithm makes them.", chance.distribution),
    "possible": ("Each cover is one that the algorithm can return.", possibility.possible),
}
_PROTOCOL = "The candidate follows the protocol."


def run(candidate: Candidate, settings: Settings, replay_text: ReplayText) -> list[Claim]:
    for name in settings.only:
        if name not in CHECKS:
            raise InputError(f"there is no check {name!r}; there are {', '.join(CHECKS)}")
    recipe = None if settings.replay is None else from_token(settings.replay)
    claims: list[Claim] = []
    try:
        session = Session(candidate, settings)
        claims.extend(_claims(session, recipe, replay_text))
    except Failure as failure:
        again = replay_text(None, "")
        log = last_words(candidate)
        broken = failed_claim(
            "protocol", _PROTOCOL, failure, log, [f"replay: {again}"], {"replay": again}
        )
        return [broken, *claims]
    finally:
        candidate.abort()
    if any(claim.verdict != "checked" for claim in claims):
        return claims
    missing = [] if recipe else _missing(session, claims)
    if missing or not claims:
        evidence = f"Nothing was checked{' for ' if missing else ''}{', '.join(missing)}."
        statement = "The run checks something, and all that was asked for."
        return [*claims, Claim("scope", statement, "refuted", f"{evidence} {_offer(session)}")]
    evidence = " ".join([_offer(session), *sorted(candidate.remarks)])
    protocol = Claim("protocol", _PROTOCOL, "checked", evidence, data=asdict(session.greeting))
    return [protocol, *claims, _branches(session)]


def _missing(session: Session, claims: list[Claim]) -> list[str]:
    settings, ran = session.settings, {claim.id for claim in claims}
    return [
        *(f"Algorithm {a}" for a in settings.algorithms if a not in session.algorithms),
        *(f"the mode {mode}" for mode in settings.modes if mode not in session.modes),
        *(f"the check {name}" for name in settings.only if name not in ran),
        *(["your instances"] if settings.instances and not session.used_instances else []),
    ]


def _offer(session: Session) -> str:
    greeting = session.greeting
    return (
        f"It offers algorithms {list(greeting.algorithms)}, {' and '.join(greeting.modes)}, "
        f"tape {greeting.tape}, {'with' if greeting.constants else 'without'} constants."
    )


def _claims(session: Session, recipe: Recipe | None, replay_text: ReplayText) -> Iterator[Claim]:
    settings = session.settings
    checks = {name: CHECKS[name] for name in narrowed(CHECKS, settings.only)}
    if recipe:
        refuse_unfit(recipe, session.greeting)
        checks = {"replay": ("The replayed case passes.", partial(_replay, recipe=recipe))}
    elif not session.algorithms or not session.modes:
        return
    for name, (statement, check) in checks.items():
        session.begin(name)
        try:
            passed = check(session)
        except Caught as caught:
            claim = investigate(session, statement, caught, replay_text, reduce=recipe is None)
            yield claim
            if not settings.keep_going:
                return
            continue
        if passed.count:
            data = {"count": passed.count, **passed.data}
            yield Claim(name, statement, "checked", passed.evidence, data=data)
            session.candidate.stop()


def _replay(session: Session, recipe: Recipe) -> Passed:
    if failure := recipe.outcome(session.candidate, fresh=False):
        raise Caught(failure, recipe.trial, recipe.history)
    session.tally(recipe.trial.case)
    return Passed(1, "This one case passes; run without a replay for a verdict.")


def _branches(session: Session) -> Claim:
    """What the passing cases exercised, by the reference's trace of each."""
    reached: dict[str, Json] = {}
    unchecked: dict[str, list[int]] = {}
    for algorithm in session.algorithms:
        counts = {branch: session.reached[algorithm, branch] for branch in BRANCHES_OF[algorithm]}
        reached[str(algorithm)] = counts
        for branch in counts:
            if not counts[branch]:
                unchecked.setdefault(branch, []).append(algorithm)
    totals = {b: sum(session.reached[a, b] for a in session.algorithms) for b in BRANCHES}
    listed = ", ".join(f"{branch} {count:,}" for branch, count in totals.items() if count)
    evidence = f"Cases that reached each: {listed or 'none'}."
    if unchecked:
        cause = "" if session.greeting.constants else ", as the candidate takes no constants"
        missed = "; ".join(f"{branch} in algorithms {unchecked[branch]}" for branch in unchecked)
        evidence += f" UNCHECKED{cause}: {missed}."
    statement = "The verdict holds for the rare branches that the cases reached."
    data: dict[str, Json] = {"reached": reached, "unchecked": unchecked}
    return Claim("branches", statement, "checked", evidence, data=data)
