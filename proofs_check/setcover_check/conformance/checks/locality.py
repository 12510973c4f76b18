"""`locality` and `probe-ratio`: the probes of queries on 2^50 elements.

`locality` holds sparse instances to a budget. It also reports the ratio to the reference's probes
on denser ones, where the order of evaluation matters. That is a check only if given a limit.
"""

from dataclasses import dataclass, replace
from random import Random
from statistics import fmean

from setcover_lca import LocalCover, Params

from ...cases import Case
from ...claims import Json
from ...instances import RandomInstance
from ..candidates.exchange import Exchange, Request
from ..cases.huge import ELEMENTS, slowly_growing
from ..cases.relatives import aimed, random_seed
from ..failures import Failure, OverBudget, Undecided
from ..protocol import MAX_SETS
from ..session import Caught, Passed, Session
from ..trials import Mismatch, Trial
from . import exact

_DEGREES = (4, 6, 8)
_QUERIES, _MESSAGES = 200, 40_000  # at most, for each degree
_PATIENCE = 20_000  # probes of one query, when no verdict depends on it


@dataclass(frozen=True)
class _Ratio:
    """Mean probes of the same queries. If one was cut short, the candidate's are too few."""

    s: int
    queries: int
    probes: float
    reference_probes: float
    cut_short: bool

    @property
    def value(self) -> float:
        return self.probes / self.reference_probes

    def __str__(self) -> str:
        return (
            f"{'at least ' * self.cut_short}{self.value:,.1f} times at s = t = {self.s} "
            f"({self.probes:,.1f} against {self.reference_probes:,.1f}, in {self.queries} queries)"
        )


def check(session: Session) -> Passed:
    if "query" not in session.modes:
        return Passed(0)
    rng, theirs, ours = session.rng, [], []
    for done in session.rounds(60, 40_000):
        huge = slowly_growing(rng, done)
        constants = rng.choice([None, 1, 2]), rng.choice([None, None, 3]), rng.choice([None, 1, 1])
        algorithm = session.algorithms[-1 - done % len(session.algorithms)]
        params = Params(huge.s, huge.t, *(constants if session.greeting.constants else ()))
        case = Case({}, params, random_seed(rng), algorithm)
        while not (elements := huge.elements(rng.randrange(huge.set_count))):
            pass
        element, start = rng.choice(elements), len(session.candidate.history)
        for set_id in huge.sets(element):
            request = Request(case, rng.randrange(2**32), set_id, huge, session.settings.max_probes)
            ours.append(_query(session, request))
            theirs.append(session.candidate.history[-1].probes)
        if not (heard := replace(session.candidate.latest, start=start)).chosen:
            message = f"it refused every set that contains element {element}"
            raise Caught(Mismatch(message, heard, about=huge.sets(element)), heard=heard)
    _, described, data = _measure(session)
    summary = f"{len(theirs):,} queries on sparse instances, of at most {max(theirs):,} probes."
    for key, counts in (("probes", theirs), ("reference_probes", ours)):
        data[key] = {"mean": fmean(counts), "max": max(counts)}
    data["budget"] = session.settings.max_probes
    return Passed(len(theirs), f"{summary} {described}", data)


def limit(session: Session) -> Passed:
    most = session.settings.max_probe_ratio
    if most is None or "query" not in session.modes:
        return Passed(0)
    ratios, described, data = _measure(session)
    data["limit"], worst = most, max(ratios, key=lambda ratio: ratio.value)
    failure: Failure
    if worst.value > most:
        failure = OverBudget(f"its probes exceed {most:g} times the reference's: {worst}")
    elif cut := [ratio.s for ratio in ratios if ratio.cut_short]:
        remedy = "raise --max-probes or --timeout"
        failure = Undecided(f"a query at s = t = {cut[0]} was cut short; {remedy}")
    else:
        return Passed(sum(ratio.queries for ratio in ratios), described, data)
    advice = 'see "Saving probes" in docs/implementing.md'
    raise Caught(failure, details=[described, advice], data=data)


def _measure(session: Session) -> tuple[list[_Ratio], str, dict[str, Json]]:
    """A query that runs out of probes or time counts as far as it got, and fails nothing."""
    budget = session.settings.max_probes
    if session.settings.max_probe_ratio is None:
        budget = min(budget, max(_PATIENCE // 20, session.scaled(_PATIENCE)))
    rng, ratios = Random(f"{session.settings.seed} probe-ratio"), []
    for degree in _DEGREES:
        huge = RandomInstance(ELEMENTS, degree, degree, rng.randrange(1000))
        queries = Random(rng.random())  # so that all candidates meet the same queries first
        theirs, ours, cut = [], [], set[type[Failure]]()
        for _ in session.rounds(_QUERIES, _MESSAGES, least=2):
            case = Case({}, Params(degree, degree), random_seed(queries), session.algorithms[-1])
            order, set_id = queries.randrange(2**32), queries.randrange(huge.set_count)
            # A function has no time limit, and might repeat its probes for ever.
            request = Request(case, order, set_id, huge, budget, 20 * budget)
            try:
                ours.append(_query(session, request))
            except Caught as caught:
                if not isinstance(caught.failure, OverBudget | Undecided) or not caught.heard:
                    raise
                ours.append(_reference(request).probes)
                cut.add(type(caught.failure))
            theirs.append(session.candidate.latest.exchanges[0].probes)
            if Undecided in cut:
                break  # each further time-out would cost as long again
        ratios.append(_Ratio(degree, len(ours), fmean(theirs), fmean(ours), bool(cut)))
        if Undecided in cut:
            break
    described = f"Mean probes, beside the reference's: {'; '.join(map(str, ratios))}."
    listed = [{**vars(ratio), "t": ratio.s, "ratio": ratio.value} for ratio in ratios]
    return ratios, described, {"probe_ratios": listed}


def _reference(request: Request) -> Exchange:
    case, exchange = request.case, Exchange(replace(request, max_probes=None, max_messages=None))
    assert request.set_id is not None
    local = LocalCover(exchange, case.params, case.tape, case.algorithm)
    exchange.chosen = frozenset([request.set_id] * local.contains(request.set_id))
    return exchange


def _query(session: Session, request: Request) -> int:
    """Put it to the candidate, and return the reference's probes."""
    ours, set_id = _reference(request), request.set_id
    assert set_id is not None
    details = [f"the reference makes {ours.probes:,} probes"]
    try:
        heard = session.candidate.hear([request])
    except Failure as failure:
        raise Caught(failure, details=details, heard=session.candidate.latest) from None
    if heard.chosen != ours.chosen and not session.own:
        # What the two have seen is an ordinary instance, which can be shrunk if it fails too.
        seen = replace(request.case, sets=ours.probed["set"] | heard.exchanges[0].probed["set"])
        if len(seen.sets) <= MAX_SETS:
            session.attempt(Trial(exact.judge, aimed(seen, set_id), "query", request.order))
        message = f"its answer for set {set_id} differs from the reference's"
        wrong = Mismatch(message, heard, about=[set_id], due=ours.chosen)
        raise Caught(wrong, details=details, heard=heard)
    return ours.probes
