"""A failure, reduced and explained, as a claim."""

import json
import shlex
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import groupby
from typing import TypeAlias

from ...cases import braces, describe_trace
from ...claims import Claim, Json
from ..candidates.candidate import Candidate, Heard
from ..candidates.exchange import ASCENDING, DESCENDING, REPEATING, Request
from ..candidates.layout import LAYOUTS
from ..candidates.programs import opening
from ..checks.consistency import uncovered
from ..checks.possible import has_tape, is_certain, is_small
from ..failures import Breach, Failure, Starved, Undecided
from ..session import Caught, Session
from ..trials import Mismatch, Unsteady, expected
from .debugging import input_lines, pipeline, script
from .diagnosis import diagnose
from .headings import described
from .reduction import Recipe, Reducer
from .replay import to_token
from .scope import FOLLOWS
from .steps import first_wrong_step

# Given a token, or else the name of a check: what to type to see the failure again.
ReplayText: TypeAlias = Callable[[str | None, str], str]
_MAX_LINE, _MAX_TRACE, _MAX_HISTORY, _MAX_PASTED = 1500, 40, 3, 8000
_LISTED = 10  # sets, beyond which two covers are hard to compare by eye
_CHANCE = (
    "The usual causes: iterating over a hash map or a hash set, whose order changes from run to "
    "run; threads that race; uninitialised memory; coins that do not come from the seed alone."
)


def failed_claim(
    name: str,
    statement: str,
    failure: Failure,
    log: list[str],
    details: Iterable[str],
    data: dict[str, Json],
) -> Claim:
    message = str(failure)
    if isinstance(failure, Unsteady):
        statement = "The same request always gets the same answer."
    elif isinstance(failure, Breach) and name != "layout":  # a crash says nothing of that check
        statement = FOLLOWS
    lines = [*details, *(["the end of its standard error:"] if log else [])]
    return Claim(
        name,
        statement,
        "unknown" if isinstance(failure, Undecided | Starved) else "refuted",
        message[0].upper() + message[1:] + ("" if message.endswith("?") else "."),
        details=(*lines, *(f"  | {line}" for line in log)),
        data={**data, "stderr": log},
    )


def last_words(candidate: Candidate) -> list[str]:
    candidate.abort()
    return candidate.log


def investigate(
    session: Session, statement: str, caught: Caught, replay_text: ReplayText, *, reduce: bool
) -> Claim:
    candidate, patience = session.candidate, session.settings.patience
    failure, log, latest = caught.failure, last_words(candidate), candidate.latest
    slow, by_chance = isinstance(failure, Undecided | Starved), False
    recipe = caught.trial and Recipe(caught.trial, () if slow else caught.history)
    if recipe and reduce and patience and not slow:
        reducer = Reducer(candidate, failure, patience)
        if recipe := reducer.reduce(recipe):
            failure, log, latest = reducer.failure, last_words(candidate), candidate.latest
        by_chance = not recipe
    data, lines, notes, stateful = dict(caught.data), [], [], False
    if by_chance and isinstance(failure, Mismatch) and candidate.restartable:
        message = "it is not deterministic: this failure does not always follow the same requests"
        failure = Unsteady(message, *failure.heard, about=failure.about, due=failure.due)
    elif by_chance:
        notes.append("This does not always follow the same requests: is it deterministic?")
    if by_chance or isinstance(failure, Unsteady):
        notes.append(_CHANCE)
    if caught.trial or caught.heard:
        sides = failure.heard if isinstance(failure, Mismatch) else [caught.heard or latest]
        about = failure.about if isinstance(failure, Mismatch) else ()
        seconds = 0 if slow or notes else patience / 4
        scripts = [script(candidate, heard, about, seconds) for heard in sides]
        stateful = any(one.start for one in scripts)
        lines = _shown(session, failure, sides, scripts, data)
    elif caught.case:
        data["case"] = caught.case.to_json()
        lines = list(map(_cut, described(session, Request(caught.case, 0))[:2]))
    case = recipe.trial.case if recipe else caught.case
    if case and patience and not (notes or stateful or session.generic):
        notes = diagnose(session, recipe.trial if recipe else None, case, failure, data)
    candidate.abort()
    data["replay"] = replay_text(to_token(recipe) if recipe else None, session.check)
    details = [*lines, *map(_cut, caught.details), *notes, f"replay: {data['replay']}"]
    return failed_claim(session.check, statement, failure, log, details, data)


def _cut(line: str) -> str:
    return line if len(line) <= _MAX_LINE else line[:_MAX_LINE] + " …"


def _shown(
    session: Session,
    failure: Failure,
    sides: Sequence[Heard],
    scripts: Sequence[Heard],
    data: dict[str, Json],
) -> list[str]:
    """All of it speaks of one request: the last of the side that is most to blame."""
    faults = [_fault(session, heard) if len(sides) > 1 else "" for heard in sides]
    ranks = sorted(range(len(sides)), key=lambda n: (bool(faults[n]), scripts[n].start))
    blamed, exchange = scripts[ranks[-1]], scripts[ranks[-1]].history[-1]
    request, case = exchange.request, exchange.request.case
    lines = [*described(session, request), _manner(sides[ranks[-1]]), *_earlier(session, blamed)]
    if isinstance(failure, Mismatch):
        asked = frozenset(case.sets).intersection(*(_asked(heard) for heard in sides))
        chosen = [sorted(h.chosen if len(sides) == 1 else h.chosen & asked) for h in sides]
        due = None if failure.due is None else sorted(failure.due)
        data |= {"expected": chosen[ranks[0]] if len(sides) > 1 else due}
        data |= {"actual": chosen[ranks[-1]]}
        if len(asked) > _LISTED and (other := chosen[0] if len(sides) > 1 else due) is not None:
            odd = sorted({*other} ^ {*chosen[-1]})
            lines.append(f"sets in dispute: {len(odd):,}, among them {braces(odd[:_LISTED])}")
        if len(sides) > 1:
            rows = list(zip((heard.what for heard in sides), chosen, faults, strict=True))
            data["answers"] = [{"what": a, "sets": b, "fault": c or None} for a, b, c in rows]
            lines.append("both of these answers are its own:")
            lines += [f"  {a}: {f'WRONG, as {c}: ' * bool(c)}{braces(b)}" for a, b, c in rows]
            lines += ["  neither is known to be wrong by itself"] * (not any(faults))
        else:
            lines += [f"expected: {braces(due or ())}"] * (due is not None)
            lines.append(f"actual:   {braces(chosen[0])}")
            if due is not None and request.set_id is None and session.candidate.command:
                lines += first_wrong_step(exchange, data)
    if not request.huge:
        data |= {"case": case.to_json(), "mode": "cover" if request.set_id is None else "query"}
    if not (request.huge or session.generic):
        trace = describe_trace(case.trace())
        data["trace"] = list(map(_cut, trace[:_MAX_TRACE]))
        own = session.own and not is_certain(case)
        coins = ", on the seeded tape and not on the candidate's coins" if own else ""
        lines.append(f"the reference's trace{coins}:{'' if trace else ' no step does anything'}")
        lines += [f"  {line}" for line in trace[:_MAX_TRACE]] + ["  …"] * (len(trace) > _MAX_TRACE)
    data["request"] = opening(exchange)
    text = exchange.sent[0] if exchange.sent else json.dumps(data["request"])
    lines = list(map(_cut, lines))
    lines.append(f"request: {text if len(text) <= _MAX_PASTED else 'too long; --report has it'}")
    if command := session.candidate.command:
        data["input"] = input_lines(blamed.history)
        paste = "; ".join(pipeline(scripts[n].history, command) for n in ranks)
        if len(paste) > _MAX_PASTED:
            lines_of = "jq -r '.claims[].data.input[]?' FILE"
            paste = f"with --report FILE, then: {lines_of} | {shlex.join(command)}"
        lines.append(f"debug: {paste}")
    return lines


def _asked(heard: Heard) -> list[int]:
    requests = [exchange.request for exchange in heard.exchanges]
    return [r.set_id for r in requests if r.set_id is not None] or list(requests[0].case.sets)


def _fault(session: Session, heard: Heard) -> str:
    """What shows that these answers are wrong, whatever the others are."""
    case, asked = heard.exchanges[0].request.case, frozenset(_asked(heard))
    if bare := uncovered(case, asked - heard.chosen):
        return f"it leaves the elements {braces(bare[:10])} uncovered"
    if session.generic:
        return ""
    if not session.own or is_certain(case):
        return "the reference's differs" * (expected(case)[0] & asked != heard.chosen)
    with suppress(Undecided):
        if len(asked) == len(case.sets) and is_small(case) and not has_tape(case, heard.chosen):
            return "no tape gives it"
    return ""


def _manner(heard: Heard) -> str:
    request = heard.exchanges[0].request
    names = {ASCENDING: "ascending", DESCENDING: "descending"}
    flags = {"ids repeated": REPEATING, **LAYOUTS}
    how = [f"lists {names.get(request.order % REPEATING, 'shuffled')}"]
    how += [name for name in flags if request.order & flags[name]]
    what = "a cover request" if request.set_id is None else f"queries for the sets {_asked(heard)}"
    return f"asked by {what}, with {' and '.join(how)}"


def _earlier(session: Session, heard: Heard) -> list[str]:
    if not heard.start:
        return []
    doubt = "" if session.candidate.restartable else " or is not deterministic"
    lines = [f"only after {heard.start:,} earlier request(s), so it keeps state{doubt}; the last:"]
    runs = [(r, len(list(run))) for r, run in groupby(e.request for e in heard.history[:-1])]
    for request, times in runs[-_MAX_HISTORY:]:
        what = "cover" if request.set_id is None else f"query for set {request.set_id}"
        what += f", {times:,} times" * (times > 1)
        lines.append(f"  {what}: {'; '.join(described(session, request))}")
    return lines
