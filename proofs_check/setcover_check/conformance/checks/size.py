"""`size`, with --generic: whole covers, beside the LP bound, greedy and the reference.

Any size passes, since the candidate promises none. What can fail is that they are covers.
"""

from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean

from setcover_lca import SetSystem

from ...cases import Case
from ...claims import Json
from ...instances import RandomInstance, greedy_cover, lower_bound
from ..cases.relatives import aimed, random_seed
from ..session import Passed, Session
from .consistency import judge_valid

_SEEDS = 3
_MAX_QUERIED = 5000  # sets of a user's instance, if each takes a query
_LP_SECONDS = 20.0


def check(session: Session) -> Passed:
    if not session.generic:
        return Passed(0)
    rows: list[Json] = []
    lines, count = [], 0
    for name, system in _instances(session):
        if session.cheapest_mode == "query" and len(system.set_ids) > _MAX_QUERIED:
            lines.append(f"{name}: not measured, as {len(system.set_ids):,} queries are too many")
            continue
        case = session.posed(system, session.algorithms[-1])
        cases = [
            replace(case, tape=random_seed(session.rng)) for _ in range(session.scaled(_SEEDS))
        ]
        size = fmean(len(_whole_cover(session, case)) for case in cases)
        reference = fmean(len(case.cover()) for case in cases)
        greedy, bound = len(greedy_cover(system)), float(lower_bound(system, _LP_SECONDS).value)
        count += len(cases)
        others = {"reference": reference, "greedy": greedy, "lp_bound": bound}
        rows.append({"instance": name, "size": size, **others})
        lines.append(
            f"{name}: {size:,.1f} sets (LP bound {bound:,.1f}, greedy {greedy:,}, "
            f"the reference {reference:,.1f})"
        )
    evidence = f"Mean sizes, which have no limit. On {'; on '.join(lines)}."
    return Passed(count, evidence, {"sizes": rows})


def _instances(session: Session) -> Iterator[tuple[str, SetSystem]]:
    for elements, degree in ((120, 4), (96, 8)):
        generated = RandomInstance(elements, degree, degree, session.rng.randrange(1000))
        yield str(generated), generated.to_system()
    # Taking any set of each element, or every set, is far from the best here.
    sizes = session.rng.sample([16] * 8 + [4] * 24 + [1] * 96, 128)
    mixed = {S: session.rng.sample(range(64), size) for S, size in enumerate(sizes)}
    yield "sets of mixed sizes", SetSystem(mixed)
    for number, system in enumerate(session.settings.instances, 1):
        yield f"your instance {number}", system


def _whole_cover(session: Session, case: Case) -> frozenset[int]:
    trial = session.trial(judge_valid, aimed(case, *case.sets), session.cheapest_mode)
    with session.watching(trial):
        return judge_valid(session.candidate, trial).chosen
