"""The claims that frame the checks: what the candidate offers, and what the run reached."""

from dataclasses import asdict

from ...branches import BRANCHES, BRANCHES_OF
from ...claims import Claim, Json
from ..failures import shown
from ..protocol import EXTENSIONS, LAYOUT
from ..session import Session

FOLLOWS = "The candidate follows the protocol."
_WEAKER = (
    "The tape own is WEAKER than seed or ask: a fault that changes chances only slightly, only in "
    "early iterations or only for a few ids can pass."
)


def missing(session: Session, claims: list[Claim]) -> list[str]:
    settings, ran = session.settings, {claim.id for claim in claims}
    return [
        *(f"Algorithm {a}" for a in settings.algorithms if a not in session.algorithms),
        *(f"the mode {mode}" for mode in settings.modes if mode not in session.modes),
        *(f"the check {name}" for name in settings.only if name not in ran),
        *(["the probe ratio"] if settings.max_probe_ratio and "probe-ratio" not in ran else []),
        *(["your instances"] if settings.instances and not session.used_instances else []),
    ]


def offer(session: Session) -> str:
    greeting = session.greeting
    if session.generic:
        return f"It is checked as any set cover LCA, and offers {' and '.join(greeting.modes)}."
    return (
        f"It offers algorithms {list(greeting.algorithms)}, {' and '.join(greeting.modes)}, "
        f"tape {greeting.tape}, {'with' if greeting.constants else 'without'} constants."
    )


def followed(session: Session) -> Claim:
    """What the candidate offers, and what of the protocol the run left untried."""
    accepts, notes = session.greeting.accepts, [offer(session)]
    untried = [name for name in EXTENSIONS if name not in session.tried]
    if session.generic and "query" not in session.modes:
        notes.append("Without the mode query, nothing shows that it is local.")
    if tried := [name for name in EXTENSIONS if name in session.tried]:
        notes.append(f"Also tried: {', '.join(tried)}.")
    if refused := [name for name in untried if name not in accepts]:
        notes.append(f'UNTRIED, as "accepts" does not list them: {", ".join(refused)}.')
    if skipped := [name for name in untried if name in accepts]:
        notes.append(f"UNTRIED with these options: {', '.join(skipped)}.")
    if strange := [name for name in accepts if name not in (*EXTENSIONS, LAYOUT)]:
        notes.append(f'Unknown in "accepts", and ignored: {shown(strange)}.')
    if fragile := [name for name, copes in session.layouts.items() if not copes]:
        notes.append(f"FRAGILE: it breaks down with {', and with '.join(fragile)}.")
    elif session.layouts and LAYOUT not in accepts:
        notes.append(f"It copes with {', '.join(session.layouts)}.")
    if session.layouts and LAYOUT not in accepts:
        notes.append(f'That counts for the verdict only if "accepts" lists "{LAYOUT}".')
    if session.own and not session.generic:
        notes.append(_WEAKER)
    notes += [
        f"Your instance {number} was renumbered, as it has ids from 2^53 up and the candidate "
        "does not accept 64-bit."
        for number in sorted(session.renumbered)
    ]
    evidence = " ".join([*notes, *sorted(session.candidate.remarks)])
    data = {**asdict(session.greeting), "untried": untried, "layouts": session.layouts}
    data["renumbered"] = sorted(session.renumbered)
    return Claim("protocol", FOLLOWS, "checked", evidence, data=data)


def branches(session: Session) -> Claim:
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
    evidence = f"Cases that reached each{', at least' * session.own}: {listed or 'none'}."
    if unchecked:
        cause = "" if session.greeting.constants else ", as the candidate takes no constants"
        missed = "; ".join(f"{branch} in algorithms {unchecked[branch]}" for branch in unchecked)
        evidence += f" UNCHECKED{cause}: {missed}."
    statement = "The verdict holds for the rare branches that the cases reached."
    data: dict[str, Json] = {"reached": reached, "unchecked": unchecked}
    return Claim("branches", statement, "checked", evidence, data=data)
