"""The claims that `prove` makes, each as the terms that would violate it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from setcover_lca import Params
from setcover_lca.instance import SetId

from ...phases import phase_length
from ..core.boolean.any_constants import as_count
from ..core.boolean.circuit import FALSE, Term
from ..core.boolean.families import Family
from ..core.boolean.subject import Observed, Subject


@dataclass(frozen=True)
class Equality:
    """Two terms that should be equal, about one set or element."""

    about: str
    left: Term
    right: Term


@dataclass(frozen=True)
class Part:
    """What a claim needs at one step of the run, `position` steps after the first.

    `opaque` is a hint: terms whose definitions the proof probably does not need.
    """

    position: int
    name: str
    equalities: list[Equality]
    opaque: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Argument:
    """The claim is that `conclusions` hold wherever no term in `unless` does.

    `lemmas` only guide the proof: each is proved before later parts rely on it.
    `steps` is the run to which the positions and the right-hand terms belong.
    """

    steps: list[Observed]
    conclusions: list[Part]
    lemmas: tuple[Part, ...] = ()
    unless: tuple[Term, ...] = ()
    sides: tuple[str, str] = ("found", "claimed")


@dataclass(frozen=True)
class Property:
    id: str
    statement: str
    algorithms: tuple[int, ...]
    argument: Callable[[Subject], Argument]


def _same(about: str, left: Family, right: Family) -> list[Equality]:
    ids = sorted(left.members | right.members)
    return [Equality(about.format(x), left.has(x), right.has(x)) for x in ids]


def _none(about: str, violations: Iterable[tuple[int, Term]]) -> list[Equality]:
    return [Equality(about.format(x), term, FALSE) for x, term in violations]


def _at_end(steps: list[Observed], equalities: list[Equality], *opaque: Term) -> list[Part]:
    return [Part(len(steps) - 1, "the result", equalities, opaque)]


def _uncovered(subject: Subject, chosen: Family) -> Family:
    return subject.elements.where(lambda e: not chosen & subject.containing(e))


def _oracles_match_steps(subject: Subject) -> Iterator[Part]:
    """The local plan leaves out guards that cannot fire; those steps have no counterpart."""
    r = 0
    for position, seen in enumerate(subject.run().steps):
        planned = subject.oracles.steps.get(r + 1)
        if planned is not None and (planned.iteration == 0) != (seen.step.kind == "iterate"):
            r += 1
            yield from _oracles_match_step(subject, r, position, seen)


def _oracles_match_step(subject: Subject, r: int, position: int, seen: Observed) -> Iterator[Part]:
    """In the order of dependence: each part makes the two sides of the next more alike."""
    oracles, ask, planned = subject.oracles, subject.ask, subject.oracles.steps[r]
    sets, elements = subject.sets.members, subject.elements.members

    def in_family(S: SetId, k: int) -> bool:
        return oracles.candidate(planned.stage, k, S) and oracles.large(S, planned.stage, r - 1)

    decided = [
        Equality(f"set {S} is taken", ask(oracles.joins, S, r), seen.taken.has(S)) for S in sets
    ]
    decided += [
        Equality(f"set {S} is in Ŝ_{k}", ask(in_family, S, k), subject.family(family).has(S))
        for k, family in seen.step.families.items()
        if k in planned.caps
        for S in sets
    ]
    yield Part(position, seen.name, decided)
    taken = tuple(seen.taken.members.values())
    pretending = [
        Equality(f"element {e} pretends", ask(oracles.pretends, e, r), seen.pretending.has(e))
        for e in elements
    ]
    yield Part(position, seen.name, pretending, taken)
    # To the oracles, an id that lies in no set stays free for ever.
    free = [
        Equality(
            f"element {e} is free",
            ask(oracles.free, e, r),
            subject.circuit.either(seen.free.has(e), ~exists),
        )
        for e, exists in elements.items()
    ]
    yield Part(position, seen.name, free, taken)


def _oracles_match_run(subject: Subject) -> Iterator[Part]:
    yield from _oracles_match_steps(subject)
    run, oracles, ask = subject.run(), subject.oracles, subject.ask
    taken = [seen.taken for seen in run.steps if seen.step.kind != "clean-up"]
    chosen = subject.family(()).union(*taken)
    uncovered = _uncovered(subject, chosen)
    for about, oracle, ids, family in (
        ("set {} is taken before the clean-up", oracles.chosen, subject.sets, chosen),
        ("element {} needs the clean-up", oracles.uncovered, subject.elements, uncovered),
        ("set {} is in the cover", oracles.in_cover, subject.sets, run.cover),
    ):
        pairs = [Equality(about.format(x), ask(oracle, x), family.has(x)) for x in ids.members]
        yield from _at_end(run.steps, pairs)


def _local_sets(subject: Subject) -> Argument:
    answers = _same("set {} is in the cover", subject.local_cover, subject.run().cover)
    return _local_answers(subject, answers)


def _local_elements(subject: Subject) -> Argument:
    answers = [
        equality
        for e in subject.elements.members
        for equality in _same(
            f"element {e} is covered by set {{}}",
            subject.local_covering_set(e),
            subject.least(subject.run().cover & subject.containing(e)),
        )
    ]
    return _local_answers(subject, answers)


def _local_answers(subject: Subject, answers: list[Equality]) -> Argument:
    run = subject.run()
    conclusions = _at_end(run.steps, answers, *run.cover.members.values())
    lemmas = tuple(_oracles_match_run(subject))
    return Argument(run.steps, conclusions, lemmas, sides=("local", "global"))


def _valid_cover(subject: Subject) -> Argument:
    run = subject.run()
    uncovered = _uncovered(subject, run.cover)
    violations = _none("element {} is uncovered", uncovered.members.items())
    violations += _none("set {} is chosen but absent", (run.cover - subject.sets).members.items())
    return Argument(run.steps, _at_end(run.steps, violations))


def _stage_invariant(subject: Subject) -> Argument:
    steps = subject.run().steps
    ends = {seen.step.stage: position for position, seen in enumerate(steps)}
    parts = []
    for stage in range(1, subject.params.stages + 1):
        seen, theta = steps[ends[stage]], subject.params.theta(stage)
        full = ((S, (seen.free & subject.members(S)).at_least(theta)) for S in subject.sets.members)
        parts.append(Part(ends[stage], seen.name, _none("set {} has θ(i) free elements", full)))
    return Argument(steps, parts)


def _stays_small(subject: Subject) -> Argument:
    steps, parts = subject.run().steps, []
    for position, seen in enumerate(steps):
        large = partial(subject.large, seen.step.stage)
        grown = large(seen.free) - large(seen.before)
        violations = _none("set {} becomes large", grown.members.items())
        parts.append(Part(position, seen.name, violations))
    return Argument(steps, parts)


def _crowded(subject: Subject, free: Family, k: int, family: Family, cap: int) -> list[Equality]:
    crowded = (
        (e, subject.circuit.both(is_free, (family & subject.containing(e)).at_least(cap)))
        for e, is_free in free.members.items()
    )
    return _none(f"free element {{}} lies in {cap} sets of Ŝ_{k}", crowded)


def _invariant_26(subject: Subject) -> Argument:
    run, cap, parts = subject.run(), subject.params.effective_element_cap, []
    sets = len(subject.sets.members)
    for call in run.splittings:
        violations = [
            violation
            for k, family in call.families.items()
            for violation in _crowded(
                subject, call.free, k, family, as_count(cap << k - call.first + 1, sets) + 1
            )
        ]
        name = f"Algorithm 5 from k′ = {call.first}, after step {call.position}"
        parts.append(Part(call.position - 1, name, violations))
    return Argument(run.steps, parts)


def _degree_bounds(subject: Subject) -> Argument:
    steps, params, parts = subject.run().steps, subject.params, []
    for position, seen in enumerate(steps):
        if seen.step.kind != "sparsify":
            continue
        stage, set_cap = seen.step.stage, params.effective_set_cap
        heavy = (
            (
                S,
                subject.circuit.both(
                    left, (seen.before & subject.sample(stage, S)).at_least(set_cap)
                ),
            )
            for S, left in (subject.sets - seen.taken).members.items()
        )
        violations = _none("set {} is left with set_cap free samples", heavy)
        for k, family in seen.step.families.items():
            exponent = phase_length(params.iterations) if subject.algorithm == 3 else k
            cap = params.effective_element_cap << exponent
            violations += _crowded(subject, seen.free, k, subject.family(family), cap)
        parts.append(Part(position, seen.name, violations))
    return Argument(steps, parts)


def _same_cover(subject: Subject, other: int, unless: Iterable[Term]) -> Argument:
    run, simpler = subject.run(), subject.run(other)
    iterations = [seen for seen in run.steps if seen.step.kind == "iterate"]
    lemmas = tuple(
        Part(position, seen.name, _same("set {} is taken", seen.taken, twin.taken))
        for position, (seen, twin) in enumerate(zip(iterations, simpler.steps, strict=False))
    )
    covers = _same("set {} is in the cover", run.cover, simpler.cover)
    sides = (f"Algorithm {subject.algorithm}", f"Algorithm {other}")
    return Argument(simpler.steps, _at_end(simpler.steps, covers), lemmas, tuple(unless), sides)


def _without_guards(subject: Subject) -> Argument:
    guards = [seen for seen in subject.run().steps if seen.step.kind in ("sparsify", "prune")]
    return _same_cover(subject, 2, (fired for seen in guards for fired in seen.decisions))


def _without_sampling(subject: Subject) -> Argument:
    return _same_cover(subject, 1, ())


_ALL = (1, 2, 3, 4)
PROPERTIES = (
    Property(
        "local-sets",
        "The local answer for every set is its membership in the global cover.",
        _ALL,
        _local_sets,
    ),
    Property(
        "local-elements",
        "The local covering set of every element is the least chosen set that contains it.",
        _ALL,
        _local_elements,
    ),
    Property("valid-cover", "The result is a cover (Lemma 4).", _ALL, _valid_cover),
    Property(
        "stage-invariant",
        "After stage i every set has fewer than θ(i) free elements (§3).",
        (1,),
        _stage_invariant,
    ),
    Property(
        "stays-small",
        "A set that stops being large stays so for the stage (§4.1).",
        _ALL,
        _stays_small,
    ),
    Property(
        "invariant-26", "Invariant 26 holds at every call of Algorithm 5.", (4,), _invariant_26
    ),
    Property(
        "degree-bounds",
        "After sparsifying, sets not taken and elements still free are below their caps (§5.2).",
        (3, 4),
        _degree_bounds,
    ),
    Property(
        "without-guards",
        "When no guard fires, the cover is Algorithm 2's (the core of Lemma 24).",
        (3, 4),
        _without_guards,
    ),
    Property(
        "without-sampling",
        "With sample ≥ θ(1), the cover is Algorithm 1's.",
        (2,),
        _without_sampling,
    ),
)


def properties_of(algorithm: int, params: Params) -> list[Property]:
    """Those that say something about this algorithm with these constants."""
    return [
        claim
        for claim in PROPERTIES
        if algorithm in claim.algorithms
        and (claim.argument is not _without_sampling or params.effective_sample >= params.theta(1))
    ]


def named(algorithms: Iterable[int]) -> str:
    numbers = [str(number) for number in algorithms]
    return f"Algorithm{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
