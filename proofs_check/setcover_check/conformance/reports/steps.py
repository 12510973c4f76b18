"""The first step at which the `steps` of a cover differ from the reference's trace."""

from collections import defaultdict
from typing import Any, TypeAlias

from ...cases import braces
from ...claims import Json
from ..candidates.exchange import Exchange, number
from ..failures import Breach, shown

_KINDS = ("sparsify", "prune", "iterate")  # in the order that they have within an iteration
_CLEAN_UP = (2**64, 0, 0)
_Steps: TypeAlias = dict[tuple[int, int, int], dict[str, set[int]]]  # by stage, iteration, kind


def _by_step(entries: Any, chosen: frozenset[int]) -> _Steps:
    """A chosen set that no step lists is the clean-up's."""
    steps: _Steps = defaultdict(lambda: {"taken": set(), "pretending": set()})
    for entry in (entry for entry in entries if entry["kind"] != "clean-up"):
        i, k = (number(entry[key], key) for key in ("stage", "iteration"))
        for key, ids in steps[i, k, _KINDS.index(entry["kind"])].items():
            ids.update(number(x, key) for x in entry.get(key, ()))
    steps[_CLEAN_UP]["taken"] = set(chosen).difference(*(step["taken"] for step in steps.values()))
    return steps


def first_wrong_step(exchange: Exchange, data: dict[str, Json]) -> list[str]:
    """No verdict rests on `steps`: a candidate has always been free to send any unknown key."""
    if exchange.steps is None:
        return ['with "steps" in its reply, this report would name the first step that is wrong']
    case = exchange.request.case
    try:
        theirs = _by_step(exchange.steps, exchange.chosen or frozenset())
    except (Breach, KeyError, TypeError, ValueError):
        return [f'its "steps" are not as docs/protocol.md has them: {shown(exchange.steps)}']
    entries = (
        {**vars(step), "iteration": min(step.iterations, default=0)} for step in case.trace()
    )
    ours = _by_step(entries, case.cover())
    key = min((key for key in {*ours, *theirs} if ours[key] != theirs[key]), default=None)
    if key is None:
        return ["its steps are the reference's, but its cover is not what they take"]
    step: dict[str, Json] = {"kind": "clean-up"}
    if key != _CLEAN_UP:
        step = {"stage": key[0], "iteration": key[1], "kind": _KINDS[key[2]]}
    name = "stage {stage}, iteration {iteration}, {kind}" if len(step) > 1 else "the {kind}"
    lines = [f"the first wrong step: {name.format_map(step)}"]
    for who, label, did in (
        ("the reference", "expected", ours),
        ("the candidate", "actual", theirs),
    ):
        taken, pretending = map(braces, did[key].values())
        lines.append(f"  {who} takes {taken}, pretending {pretending}")
        step[label] = {what: sorted(ids) for what, ids in did[key].items()}
    data["first_wrong_step"] = step
    return lines
