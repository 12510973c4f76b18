"""The cases of each kind, as far as this candidate can take them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, islice, product

from setcover_lca import Params

from ...cases import Case
from ..candidates.exchange import ASCENDING, DESCENDING, REPEATING
from ..cases import ids, swept
from ..cases.bounds import edge_cases, overflows, powers_of_two
from ..cases.chains import chain_of, deepest, staircase
from ..cases.hubs import cleaned_up_late, covered_by_a_coin, covered_early, guarded
from ..cases.large import DEGREE, far_reaching, partitions, with_many_steps
from ..cases.relatives import aimed, copies, random_seed, relatives, targets_of
from ..cases.stars import at_each_guard, every_depth
from ..cases.stored import gadgets, witnesses
from ..protocol import EXTENSIONS, ID_LIMIT, MAX_SETS, Extension, Mode
from ..session import Session

_MESSAGES = 16_000


def _spared(session: Session, mode: Mode) -> bool:
    """With `ask`, the dearest cases go to one mode only."""
    return session.asks and mode != session.modes[-1]


def _rounds(session: Session, count: int) -> Iterator[int]:
    return session.rounds(count, _MESSAGES // (2 if session.asks else 1), least=4)


def _swept(session: Session, mode: Mode) -> Iterator[Case]:
    if not session.thorough:
        return
    rng, last = session.rng, session.algorithms[-1]
    powers = (7,) if mode == "query" and session.asks else (6, 7, 8)
    for algorithm in session.guarding:
        for power in powers:
            yield from swept.crowds(rng, algorithm, power)
        yield from swept.crowds(rng, algorithm, 6, short=1)
    yield from swept.large_instances(rng, last)
    yield from islice(swept.default_constants(rng, last), 0, None, 1 if mode == "cover" else 5)


def _steered(session: Session, mode: Mode) -> Iterator[Case]:
    for algorithm, log in product(session.algorithms, (7, 8, 9) if mode == "query" else ()):
        yield chain_of(session.rng, Params(4, 2**log), algorithm)
    if mode == session.cheapest_mode:
        yield from swept.default_caps(session.rng, session.algorithms[-1])


def _generated(session: Session, mode: Mode) -> Iterator[Case]:
    boost = 2 if len(session.greeting.modes) == 1 else 1  # time that the other mode would take
    for done in session.rounds(boost * (2400 if mode == "cover" else 360), boost * 80_000):
        yield (case := session.random_case(mode))
        if done % 50 == 0:
            yield from relatives(session.rng, case, session.algorithms)


def _yours(session: Session, mode: Mode) -> Iterator[Case]:
    """With the paper's constants, and with small ones."""
    for system, algorithm in product(session.settings.instances, session.algorithms):
        case, small = session.posed(system, algorithm), [(2, None, 1), (3, 5, 2)]
        for values in [(), *(small if session.greeting.constants and algorithm > 1 else ())]:
            params = Params(case.params.s, case.params.t, *values)
            yield replace(case, params=params, tape=random_seed(session.rng))


def _bounds(session: Session, mode: Mode) -> Iterator[Case]:
    rng, makers = session.rng, (overflows, powers_of_two)
    cases = [case for a in session.algorithms for make in makers for case in make(rng, a)]
    cases = [case for case in cases if session.fitted(case) == case]
    share = session.scaled(len(cases) / (20 if session.asks else 1))
    yield from rng.sample(cases, min(len(cases), share))


def _guards(session: Session, mode: Mode) -> Iterator[Case]:
    """At Lt = 48, Algorithm 5 prunes in every branch of its deepest recursion."""
    logs = range(3, 54, 3) if session.thorough and not session.asks else (12, 48)
    for algorithm, log in product(session.guarding, logs):
        yield from at_each_guard(session.rng, algorithm, log)


def _gadgets(session: Session, mode: Mode) -> Iterator[Case]:
    """On these, a mistake in one mode alone has a good chance of showing with any seed."""
    stars = (copies(c, 6) for a in session.guarding for c in every_depth(a) if len(c.sets) <= 32)
    cases = [*stars, *(gadget.case for gadget in gadgets() for _ in range(8))]
    for case in session.rng.choices(cases, k=session.scaled(len(cases))):
        if case.algorithm in session.algorithms:
            yield replace(case, tape=random_seed(session.rng))


def _hubs(session: Session, mode: Mode) -> Iterator[Case]:
    rng, last = session.rng, session.algorithms[-1]
    yield covered_early(rng, 300, last, ASCENDING)
    if not session.thorough:
        return
    orders = [ASCENDING] if _spared(session, mode) else [ASCENDING, DESCENDING]
    for algorithm in [last] if session.asks else session.algorithms:
        for order in orders:
            yield covered_early(rng, MAX_SETS, algorithm, order)
            yield covered_by_a_coin(rng, MAX_SETS, algorithm, order)
    if not _spared(session, mode):
        yield covered_early(rng, MAX_SETS, last, ASCENDING, k=Params(1, MAX_SETS).iterations)
    for algorithm in session.guarding[-1:] if session.asks else session.guarding:
        if not _spared(session, mode):
            yield covered_early(rng, MAX_SETS, algorithm, ASCENDING, k=2, set_cap=4)
        yield from guarded(rng, algorithm, 10)
        yield cleaned_up_late(rng, MAX_SETS, algorithm)


def _twins(session: Session, mode: Mode, bits: Sequence[int] = range(53)) -> Iterator[Case]:
    """`bits` reach up to the highest that an id may have."""
    rng, width = session.rng, bits[-1] + 1
    usual = [bit for bit in bits if bit in ids.USUAL_BITS or bit >= 53]
    for bit in bits if session.thorough else rng.sample(usual[:-1], 2) + usual[-1:]:
        yield from ids.twin_gadgets(rng, session.algorithms[-1], bit, width)
    for _ in session.rounds(5 * len(bits), _MESSAGES, least=4):
        # The highest bit is the one that most keys lose.
        bit = rng.choice(rng.choice([bits, usual, usual[-2:], usual[-1:]]))
        for _ in range(6):
            case = session.light_case(mode, partial(ids.as_twins, rng, bit=bit, width=width))
            if ids.tells_twins_apart(case, bit):
                break
        yield case


def _chains(session: Session, mode: Mode) -> Iterator[Case]:
    rng, last = session.rng, session.algorithms[-1]
    if session.own:  # its coins cannot be steered
        yield from (staircase(rng, last, 10 if session.thorough else 5, skip=n) for n in (0, 1))
        return
    yield chain_of(rng, Params(4, 2**20), last)
    if session.thorough and not _spared(session, mode):
        for algorithm in session.algorithms if mode == "query" and not session.asks else [last]:
            yield deepest(rng, algorithm, constants=session.greeting.constants)


def _wide_ids(session: Session, mode: Mode) -> Iterator[Case]:
    rng = session.rng
    yield from edge_cases(session.algorithms[-1], ID_LIMIT - 1)
    for case in _twins(session, mode, [0, 1, 8, *range(53, 64)]):
        yield ids.with_wide_seed(rng, case) if rng.random() < 0.5 else case
    for _ in _rounds(session, 300 if mode == "cover" else 100):
        yield session.light_case(mode, partial(ids.with_wide_ids, rng))


def _repeats(session: Session, mode: Mode) -> Iterator[Case]:
    rng = session.rng
    stored = list(supplied(session, mode, "stored"))
    some = rng.sample(stored, min(len(stored), 30 + session.scaled(50 if session.asks else 170)))
    rounds = _rounds(session, 300 if mode == "cover" else 100)
    for case in chain(some, (session.light_case(mode) for _ in rounds)):
        order = rng.choice([ASCENDING, DESCENDING, *[rng.randrange(2, REPEATING)] * 4])
        yield aimed(case, order=REPEATING + order)
    if session.thorough and not _spared(session, mode):  # a list much longer than t
        hub = covered_early(rng, MAX_SETS, session.algorithms[-1], ASCENDING)
        yield replace(hub, order=REPEATING + ASCENDING)


def _large(session: Session, mode: Mode) -> Iterator[Case]:
    rng, last, asks = session.rng, session.algorithms[-1], session.asks
    if mode == "query" and not session.generic:
        for _ in session.rounds(12, _MESSAGES, least=2):
            while len((case := session.light_case(mode)).sets) > 6:
                pass
            yield with_many_steps(rng, case)
    yield swept.nested(rng, last, DEGREE)
    if not _spared(session, mode):
        yield covered_early(rng, DEGREE, last, ASCENDING)
    if not asks:
        yield covered_early(rng, DEGREE, last, DESCENDING)
        yield covered_by_a_coin(rng, DEGREE, last, ASCENDING)
        for algorithm in session.guarding[-1:]:
            yield from guarded(rng, algorithm, 12)
    if mode == "cover":
        return
    if not session.own:
        sampling = session.greeting.constants and last > 1
        case = chain_of(rng, Params(2**18, 2**16, 1) if sampling else Params(2**7, 2**42), last)
        yield aimed(case, targets_of(case)[-1]) if asks else case
    if not asks and not session.generic:
        yield far_reaching(rng, last)


def _overlaps(session: Session, mode: Mode) -> Iterator[Case]:
    """For code that only runs at scale: in an iteration, in the guards, and then with coins."""
    rng, last = session.rng, session.algorithms[-1]
    for algorithm in session.algorithms if mode == session.cheapest_mode else ():
        yield partitions(rng, 6000, Params(4, 2), algorithm)
    for algorithm in session.guarding if mode == session.cheapest_mode else ():
        yield partitions(rng, 6000, Params(4, 2, set_cap=3, element_cap=1), algorithm)
    if not session.asks:
        yield partitions(rng, 20_000, Params(4, 8, sample=1, element_cap=2), last)


def _many_sets(session: Session, mode: Mode) -> Iterator[Case]:
    """Long ids make the answer exceed 1 MiB as well."""
    t = 2 if session.own or session.asks else 4
    if mode == "cover":
        params = Params(4, t, element_cap=None if session.own else 1)
        yield partitions(session.rng, 78_000, params, session.algorithms[-1], 2**52)


_KINDS: Mapping[str, Callable[[Session, Mode], Iterable[Case]]] = {
    "edge": lambda session, mode: chain.from_iterable(map(edge_cases, session.algorithms)),
    "stored": lambda session, mode: (witness.case for witness in witnesses()),
    "long": lambda session, mode: swept.large_instances(session.rng, session.algorithms[-1]),
    "swept": _swept,
    "generated": _generated,
    "steered": _steered,
    "yours": _yours,
    "bounds": _bounds,
    "guards": _guards,
    "gadgets": _gadgets,
    "hubs": _hubs,
    "twins": _twins,
    "chains": _chains,
    "64-bit": _wide_ids,
    "repeats": _repeats,
    "large": _large,
    "overlaps": _overlaps,
    "many sets": _many_sets,
}
_NEEDS: dict[str, Extension] = {name: name for name in EXTENSIONS}
_NEEDS |= {"overlaps": "large", "many sets": "large"}
BASIC = ("edge", "stored", "long")
COMPILED = ("hubs", "twins", "chains", *EXTENSIONS)  # they aim at the bugs of compiled code


def supplied(session: Session, mode: Mode, *kinds: str) -> Iterator[Case]:
    for kind in kinds:
        if needs := _NEEDS.get(kind):
            if needs not in session.greeting.accepts or (needs == "large" and not session.thorough):
                continue
            session.tried.add(needs)
        unlimited = needs == "large" or kind == "yours"
        yield from (c for c in _KINDS[kind](session, mode) if unlimited or session.suits(c, mode))
