"""Cases made from another case: aimed at some of its sets, renamed, copied or changed."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from random import Random

from setcover_lca import ExplicitTape, Params, SeededTape

from ...cases import Case
from ..protocol import MAX_ITERATIONS, NUMBER_LIMIT
from .random_sets import tight_params


@dataclass(frozen=True)
class Aimed(Case):
    """Queries go to `targets`, if there are too many sets to ask about all."""

    targets: tuple[int, ...] = ()
    order: int | None = None


def aimed(case: Case, *targets: int, order: int | None = None) -> Aimed:
    return Aimed(case.sets, case.params, case.tape, case.algorithm, targets, order)


def targets_of(case: Case) -> list[int]:
    """Those that shrinking has left."""
    return [S for S in case.targets if S in case.sets] if isinstance(case, Aimed) else []


def random_seed(rng: Random) -> SeededTape:
    special = [0, 1, 2**31, 2**32, NUMBER_LIMIT - 1]
    return SeededTape(rng.choice(special) if rng.random() < 0.05 else rng.randrange(NUMBER_LIMIT))


def relatives(rng: Random, case: Case, algorithms: Sequence[int]) -> Iterator[Case]:
    """Cases that differ from this one in one respect, which a cache's key may have left out."""
    params = case.params
    yield replace(case, tape=random_seed(rng))
    yield replace(case, algorithm=rng.choice(algorithms))
    for name in ("sample", "set_cap", "element_cap"):
        value = rng.choice([x for x in (None, 1, 2, 3) if x != getattr(params, name)])
        yield replace(case, params=Params(**{**asdict(params), name: value}))
    if (params.stages + 1) * (params.iterations + 1) <= MAX_ITERATIONS["query"]:
        yield replace(case, params=replace(params, s=min(2 * params.s, NUMBER_LIMIT - 1)))
        yield replace(case, params=replace(params, t=min(2 * params.t, NUMBER_LIMIT - 1)))
    contents = rng.sample(list(case.sets.values()), len(case.sets))
    yield replace(case, sets=dict(zip(case.sets, contents, strict=True)))
    yield replace(
        case, sets={S: [e for e in old if rng.random() < 0.7] for S, old in case.sets.items()}
    )


def renumbered(case: Case) -> Case:
    """The same case with sets and elements numbered from 1, in their order."""
    sets = {S: n for n, S in enumerate(case.system.set_ids, 1)}
    return renamed(case, sets, {e: n for n, e in enumerate(case.system.element_ids, 1)})


def renamed(case: Case, sets: Mapping[int, int], elements: Mapping[int, int]) -> Case:
    """Explicit coins go with their ids. Seeded ones cannot."""
    tape = case.tape
    if isinstance(tape, ExplicitTape):
        tape = ExplicitTape(
            [(i, k, sets[S]) for i, k, S in tape.candidates if S in sets],
            [(i, sets[S], elements[e]) for i, S, e in tape.samples if S in sets and e in elements],
        )
    members = {sets[S]: [elements[e] for e in case.system.elements(S)] for S in sets}
    if isinstance(case, Aimed):
        case = replace(case, targets=tuple(sets[S] for S in targets_of(case)))
    return replace(case, sets=members, tape=tape)


def copies(case: Case, count: int) -> Aimed:
    """Disjoint ones, which share no coin. Set S of copy n is S + n·span."""
    ids, elements = span(case.system.set_ids), span(case.system.element_ids)
    sets = {
        S + n * ids: [e + n * elements for e in case.sets[S]]
        for n in range(count)
        for S in case.sets
    }
    targets = tuple(S + n * ids for n in range(count) for S in targets_of(case))
    return Aimed(sets, case.params, case.tape, case.algorithm, targets)


def span(ids: Collection[int]) -> int:
    return max(ids, default=0) - min(ids, default=0) + 1


def is_wide(case: Case) -> bool:
    """Does it need the extension `64-bit`?"""
    seed = case.tape.seed if isinstance(case.tape, SeededTape) else 0
    return max([seed, *case.sets, *case.system.element_ids]) >= NUMBER_LIMIT


def without_constants(case: Case) -> Case:
    return replace(case, params=Params(case.params.s, case.params.t))


def nearly_tight(case: Case) -> Case:
    """Bounds of at most twice the truth: another algorithm may take time linear in them."""
    tight, params = tight_params(case.sets), case.params
    s, t = min(params.s, 2 * tight.s), min(params.t, 2 * tight.t)
    return replace(case, params=replace(params, s=s, t=t))
