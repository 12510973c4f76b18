"""`distribution`, for the tape `own`: are its covers as likely as they should be?

The test rests on the Chernoff bound alone. If an event has chance p, and
shows with frequency f in n independent draws, then n·KL(f ‖ p) exceeds x with chance at most
2·e^−x. A first glance only decides which instances get a verdict. That rests on new draws, whose
events and number are fixed beforehand, and a union bound over all events sets x.
"""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from setcover_lca import Params, SeededTape

from ...cases import Case, braces
from ..cases.bounds import LOGS, first_stage, power
from ..cases.relatives import copies, random_seed, renumbered, span, targets_of
from ..cases.stars import every_depth, stars, with_chances
from ..cases.stored import Gadget, exact_chances, gadgets
from ..failures import Misfit
from ..misreadings.fitting import Cover, events
from ..protocol import NUMBER_LIMIT
from ..session import Caught, Passed, Session
from . import possible
from .consistency import judge_valid

FALSE_ALARM = 1e-6
_SETS_A_REQUEST = 48
_SUSPICIOUS = 3.5  # a surprise at the first glance


def surprise(hits: float, draws: float, chance: Fraction | int) -> float:
    """n·KL(f ‖ p), which is infinite if something impossible happened."""
    total = 0.0
    for count, p in ((hits, chance), (draws - hits, 1 - chance)):
        if count > 0:
            if p == 0:
                return math.inf
            total += count * (math.log(count / draws * p.denominator) - math.log(p.numerator))
    return total


def limit(event_count: int) -> float:
    return math.log(2 * event_count / FALSE_ALARM) + 0.01  # the margin outweighs any rounding


def draw(session: Session, case: Case, samples: int) -> tuple[Counter[Cover], dict[Cover, Case]]:
    """How often a tiny case had each cover, and a copy on which it had it.

    A request holds several disjoint copies, whose covers are independent as their coins are.
    """
    ids, watched = span(case.sets), targets_of(case) or case.sets
    count = min(samples, max(1, _SETS_A_REQUEST // len(case.sets)))
    union, seen, examples = copies(case, count), Counter[Cover](), dict[Cover, Case]()
    # A repeated seed would not be independent.
    for tape in map(SeededTape, session.rng.sample(range(NUMBER_LIMIT), -(-samples // count))):
        session.bound_history()
        trial = session.trial(judge_valid, replace(union, tape=tape), session.cheapest_mode)
        with session.watching(trial):
            chosen = trial.hear(session.candidate, asked=union.targets or union.sets).chosen
        for shift in range(0, count * ids, ids):
            seen[cover := frozenset(S for S in watched if S + shift in chosen)] += 1
            if cover not in examples:
                copy = {S + shift: union.sets[S + shift] for S in case.sets}
                examples[cover] = Case(copy, case.params, tape, case.algorithm)
    return seen, examples


def _far_ids(session: Session) -> Iterator[Gadget]:
    """Twin sets whose ids agree in their low bits, or in their high bits, as a bad hash has it."""
    twins = [(1, 2**32 + 1), (2**52, 2**52 + 1), (1, 2**48 + 1)]
    if "64-bit" in session.greeting.accepts:
        twins += [(1, 2**58 + 1), (2**63, 2**63 + 1)]
    for a, b in twins:
        for sets, params in [
            ({a: [a], b: [a]}, Params(1, 4)),
            ({a: [a, b], b: [a, b]}, Params(4, 2, sample=1)),
        ]:
            case = session.fitted(Case(sets, params, SeededTape(0), session.algorithms[-1]))
            if chances := exact_chances(case, 1000):
                yield Gadget(case, chances, 1000)


def chosen_gadgets(session: Session) -> list[Gadget]:
    """The stored ones that the candidate can run."""
    return [
        gadget
        for gadget in gadgets()
        if gadget.case.algorithm in session.algorithms
        and session.fitted(gadget.case) == gadget.case
    ]


def _fresh_gadgets(session: Session) -> Iterator[Gadget]:
    for _ in range(session.scaled(6)):
        for _ in range(200):
            case = renumbered(session.fitted(session.random_case("cover")))
            small = 0 < len(case.sets) * case.params.stages * case.params.iterations <= 24
            if small and (chances := exact_chances(case, 100)) and len(chances) > 1:
                yield Gadget(case, chances, 200)
                break


def _doubtful_bounds(session: Session) -> Iterator[int]:
    """Those t at a power of two whose covers differ from those of two other t with the same Lt.

    That proves nothing, as its coins may depend on t. It shows where many draws are worth while.
    """
    sets, tape = {S: [S // 4] for S in range(16)}, random_seed(session.rng)

    def covers(t: int) -> Cover:
        case = Case(sets, Params(1, t), tape, session.algorithms[0])
        with session.watching(trial := session.trial(judge_valid, case, session.cheapest_mode)):
            return trial.hear(session.candidate).chosen

    for log in LOGS[2:] if session.thorough else ():
        if (usual := covers(3 << log - 2)) == covers((3 << log - 2) + 1):
            yield from (t for t in ((1 << log - 1) + 1, power(log)) if covers(t) != usual)


def _at_every_bound(session: Session, doubtful: list[int]) -> Iterator[Gadget]:
    for algorithm in session.guarding if session.thorough else ():
        yield from (with_chances(star, 180) for star in every_depth(algorithm))
        for log in LOGS:
            case = first_stage(session.rng, (1 << log - 1) + 1, algorithm, 2)
            yield Gadget(case, exact_chances(case, 100) or {}, 60)
    # Lt shows only in where Algorithm 3's last phases begin.
    found = (star for t in doubtful if 3 in session.guarding for star in stars(t, 3, 256))
    yield from (with_chances(star, 1500) for star in islice(found, 4))


def check(session: Session) -> Passed:
    if not session.own or session.generic:
        return Passed(0)
    tested = [*chosen_gadgets(session), *_far_ids(session), *_fresh_gadgets(session)]
    tested += _at_every_bound(session, doubtful := list(_doubtful_bounds(session)))
    bound = limit(max(1, sum(len(events(gadget.chances)) for gadget in tested)))
    total = 0
    for done, gadget in enumerate(tested):
        session.settings.progress(session.check, done, len(tested))
        share = 1 if session.cheapest_mode == "cover" or targets_of(gadget.case) else 0.4
        glance, verdict = max(60, gadget.samples // 3), max(400, 2 * gadget.samples)
        for draws, most in ((glance, _SUSPICIOUS), (verdict, bound)):
            seen, examples = draw(session, gadget.case, session.scaled(draws * share))
            total += seen.total()
            for chosen in seen.keys() - gadget.chances.keys():
                # A failure that can be shrunk, if it fails alone too.
                session.attempt_all(possible.judge, filter(possible.is_small, [examples[chosen]]))
                raise _misfit(gadget, seen, f"no tape gives its cover {braces(chosen)}")
            if not (message := _surprising(gadget, seen, most)):
                break
        else:
            raise _misfit(gadget, seen, message)
        session.tally(gadget.case)
    evidence = (
        f"{total:,} covers of {len(tested)} tiny instances. With independent coins, a correct "
        "candidate fails this at most once in 10^6 runs."
    )
    if doubtful:
        evidence += (
            f" DOUBTFUL: at t = {doubtful[0]} its covers differ from those at other t with the "
            "same Lt. Is the logarithm computed in floating point?"
        )
    return Passed(total, evidence, {"instances": len(tested), "false_alarm_rate": FALSE_ALARM})


def _surprising(gadget: Gadget, seen: Counter[Cover], bound: float) -> str:
    draws, hits = seen.total(), events(seen)
    for name, p in events(gadget.chances).items():
        if surprise(hits[name], draws, p) > bound:
            return f"{name} in {hits[name]} of {draws} runs, where {draws * float(p):.1f} are due"
    return ""


def _misfit(gadget: Gadget, seen: Counter[Cover], message: str) -> Caught:
    among = f"of the sets {braces(gadget.watched)}, " * bool(targets_of(gadget.case))
    table = [
        f"{among}cover {braces(chosen)}: expected {float(gadget.chances.get(chosen, 0)):.3f}, "
        f"actual {seen[chosen] / seen.total():.3f}"
        for chosen in sorted({*seen, *gadget.chances}, key=sorted)
    ]
    return Caught(Misfit(among + message), case=gadget.case, details=table)
