"""A whole run: the checks in order, and a claim for each."""

import gc
from collections.abc import Iterator
from functools import partial
from time import monotonic

from ..claims import Claim
from ..errors import InputError
from .candidates.candidate import Candidate
from .checks import CHECKS, Check
from .failures import Failure
from .reports.failed import ReplayText, failed_claim, investigate, last_words
from .reports.reduction import TRIES, Recipe
from .reports.replay import from_token, refuse_unfit
from .reports.scope import FOLLOWS, branches, followed, missing, offer
from .session import Caught, Passed, Session, Settings, narrowed


def run(candidate: Candidate, settings: Settings, replay_text: ReplayText) -> list[Claim]:
    for name in settings.only:
        if name not in CHECKS:
            raise InputError(f"there is no check {name!r}; there are {', '.join(CHECKS)}")
    if "probe-ratio" in settings.only and settings.max_probe_ratio is None:
        raise InputError("the check probe-ratio needs a limit: give --max-probe-ratio")
    recipe = None if settings.replay is None else from_token(settings.replay)
    claims: list[Claim] = []
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000)  # with the usual one, collecting takes a sixth of the time
    try:
        start = monotonic()
        session = Session(candidate, settings)
        settings.timed("protocol", monotonic() - start)
        claims.extend(_claims(session, recipe, replay_text))
    except Failure as failure:
        again = replay_text(None, "")
        log = last_words(candidate)
        broken = failed_claim(
            "protocol", FOLLOWS, failure, log, [f"replay: {again}"], {"replay": again}
        )
        return [broken, *claims]
    finally:
        gc.set_threshold(*thresholds)
        candidate.abort()
    if any(claim.verdict != "checked" for claim in claims):
        return claims
    lacking = [] if recipe else missing(session, claims)
    if lacking or not claims:
        evidence = f"Nothing was checked{' for ' if lacking else ''}{', '.join(lacking)}."
        statement = "The run checks something, and all that was asked for."
        return [*claims, Claim("scope", statement, "refuted", f"{evidence} {offer(session)}")]
    return [followed(session), *claims, *([] if session.generic else [branches(session)])]


def _claims(session: Session, recipe: Recipe | None, replay_text: ReplayText) -> Iterator[Claim]:
    settings = session.settings
    checks = {name: CHECKS[name] for name in narrowed(CHECKS, settings.only)}
    if recipe:
        refuse_unfit(recipe, session.greeting)
        checks = {"replay": ("The replayed case passes.", partial(_replay, recipe=recipe))}
    elif not session.algorithms or not session.modes:
        return
    for name, (statement, check) in checks.items():
        start = monotonic()
        claim = _claim(session, name, statement, check, replay_text)
        settings.timed(name, monotonic() - start)
        if claim:
            yield claim
            if claim.verdict == "checked":
                session.candidate.stop()
            elif not settings.keep_going:
                return


def _claim(
    session: Session, name: str, statement: str, check: Check, replay_text: ReplayText
) -> Claim | None:
    session.begin(name)
    try:
        passed = check(session)
    except Caught as caught:
        return investigate(session, statement, caught, replay_text, reduce=name != "replay")
    data = {"count": passed.count, **passed.data}
    return Claim(name, statement, "checked", passed.evidence, data=data) if passed.count else None


def _replay(session: Session, recipe: Recipe) -> Passed:
    if failure := recipe.outcome(session.candidate, tries=8 * TRIES):
        raise Caught(failure, recipe.trial, recipe.history)
    session.tally(recipe.trial.case)
    return Passed(1, "This one case passes; run without a replay for a verdict.")
