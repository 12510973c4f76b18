"""Algorithms 3 and 4 beside Algorithm 2 on one tape: Lemmas 24 and 25, and Invariant 26."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import Literal, TypeAlias

from setcover_lca import ExplicitTape, Params, SeededTape, SetSystem, Step, Tape, cover, trace

from ..branches import BRANCHES, count_branches
from ..instances import RandomInstance
from .badness import BadNodes, bad_nodes
from .findings import Fact, Finding, exact, observed, reached
from .recursions import phase_length
from .thresholds import schedule

Node: TypeAlias = tuple[Literal["set", "element"], int]
Judge: TypeAlias = Callable[[SetSystem, Params, Tape], BadNodes]
AT_CAP: Judge = partial(bad_nodes, at_cap=True)


def _nodes(sets: frozenset[int], elements: frozenset[int]) -> set[Node]:
    nodes: set[Node] = {("set", S) for S in sets}
    nodes.update(("element", e) for e in elements)
    return nodes


def _near(system: SetSystem, nodes: set[Node], hops: int) -> set[Node]:
    found, edge = set(nodes), nodes
    for _ in range(hops):
        sets = frozenset(S for kind, e in edge if kind == "element" for S in system.sets(e))
        elements = frozenset(e for kind, S in edge if kind == "set" for e in system.elements(S))
        edge = _nodes(sets, elements) - found
        found |= edge
    return found


def _rounds(steps: Sequence[Step]) -> Iterator[set[Node]]:
    """The chosen sets and free elements after each round: an iteration, with its guards."""
    chosen = frozenset[int]()
    for step in steps:
        chosen |= step.taken
        if step.kind == "iterate":
            yield _nodes(chosen, step.free)


def _knot(seed: int) -> list[tuple[int, ...]]:
    """Ten sets of one to six elements, which share some of eight elements."""
    word = partial(SeededTape(seed).word, 0)
    return [tuple(word(S, j) % 8 for j in range(1 + word(S) % 6)) for S in range(10)]


def _chain(seed: int, knots: int = 3, spacing: int = 30) -> SetSystem:
    """A path of pairs, so long that most of it is far from the knots on it."""
    pairs = [(e, e + 1) for e in range(knots * spacing)]
    tied = [[j * spacing + e for e in part] for j in range(knots) for part in _knot(seed + 99 * j)]
    return SetSystem(dict(enumerate([*pairs, *tied])))


def _all_reached(acted: Counter[str]) -> list[Fact]:
    return [reached(f"{name} acted {acted[name]} times", acted[name] > 0) for name in BRANCHES]


def lemma_24(judge: Judge = AT_CAP, hops: int = 10) -> Finding:
    settings = [
        Params(8, 16, sample=2, set_cap=4, element_cap=64),
        Params(8, 16, element_cap=1),
        Params(8, 16, element_cap=3),
    ]
    acted, unexplained, diverged, far = Counter[str](), 0, 0, 0
    for params, seed in product(settings, range(10)):
        system, tape = _chain(seed), SeededTape(seed)
        explained = _near(system, _nodes(*judge(system, params, tape)), hops)
        far += len(system.set_ids) + len(system.element_ids) - len(explained)
        generic = list(_rounds(trace(system, params, tape, 2)))
        for algorithm in (3, 4):
            steps = trace(system, params, tape, algorithm)
            acted.update(count_branches(system, params, tape, algorithm, steps))
            before = set[Node]()
            for ours, theirs in zip(_rounds(steps), generic, strict=True):
                new = (ours ^ theirs) - _near(system, before, hops)
                diverged += len(new)
                unexplained += len(new - explained)
                before = ours ^ theirs
    return Finding(
        f"If Algorithm 3 or 4 agrees with Algorithm 2 within {hops} hops of a node and the node "
        f"differs a round later, a set or element within {hops} hops is bad (at the cap or above).",
        f"At {diverged} such nodes under small constants; `prove` has the core of it for every "
        "instance of a shape.",
        [
            observed(f"{unexplained} of {diverged} had no bad node near", unexplained == 0),
            reached(f"nodes diverged, and {far} were far from any bad one", diverged * far > 0),
            *_all_reached(acted),
        ],
    )


def lemma_25(judge: Judge = AT_CAP) -> Finding:
    settings = [Params(8, 16, sample=2, set_cap=5, element_cap=4), Params(8, 16, element_cap=3)]
    runs = Counter[tuple[bool, bool]]()
    for params, seed in product(settings, range(100)):
        system, tape = SetSystem(dict(enumerate(_knot(seed)))), SeededTape(seed)
        is_bad = any(judge(system, params, tape))
        generic, *guarded = (trace(system, params, tape, algorithm) for algorithm in (2, 3, 4))
        for steps in guarded:
            runs[
                is_bad, list(_rounds(steps)) != list(_rounds(generic)) or bool(steps[-1].taken)
            ] += 1
    return Finding(
        "Algorithms 3 and 4 agree with Algorithm 2 in every round, and clean up nothing, unless "
        "some node is bad (at the cap or above). So p_r is at most the chance of a bad node.",
        f"Of {runs.total()} runs under small constants, {runs[False, False]} had no bad node and "
        f"agreed, and {runs[True, True]} differed; equation-2 has the arithmetic.",
        [
            observed(f"{runs[False, True]} runs differed with no bad node", not runs[False, True]),
            reached("both kinds of run occurred", runs[False, False] * runs[True, True] > 0),
        ],
    )


def invariant_26(factor: int = 2) -> Finding:
    counts = Counter[str]()
    for (s, t), cap, seed in product([(4, 8), (4, 32), (2, 64)], [1, 2], range(5)):
        system, params = RandomInstance(16, s, t, seed).to_system(), Params(s, t, element_cap=cap)
        for step in trace(system, params, SeededTape(seed), 4):
            counts[step.kind] += len(step.pretending)
            for (k, family), e in product(step.families.items(), step.free):
                limit = factor * cap << (k - step.iterations[0])
                counts["over" if len(family.intersection(system.sets(e))) > limit else "ok"] += 1
    return Finding(
        f"When Algorithm 5 starts at k′, each free element lies in at most "
        f"{factor}·element_cap·2^l sets of Ŝ_(k′+l).",
        f"{counts['ok']} counts on traces under small constants; `prove` covers every instance "
        "of a shape.",
        [
            observed(f"{counts['over']} counts were over the limit", not counts["over"]),
            reached(
                "both guards acted, and left some elements free",
                counts["sparsify"] * counts["prune"] * counts["ok"] > 0,
            ),
        ],
    )


def invariant_26_caps(factor: int = 2, longest: int = 128) -> Finding:
    fits = all(
        cap <= factor << (k - step.iterations[0])
        for Lt in range(1, longest + 1)
        for step in schedule(Params(2, 1 << Lt, element_cap=1), 4)
        for k, cap in step.caps.items()
    )
    return Finding(
        f"For Lt ≤ {longest}, the guard before Algorithm 5 starts at k′ caps Ŝ_(k′+l) at no more "
        f"than {factor}·2^l when element_cap is 1.",
        "Every cap of the reference's Algorithm 4, exactly. The caps scale with element_cap.",
        [exact("every cap", fits)],
    )


def _copies(count: int, size: int = 1) -> SetSystem:
    return SetSystem({S: range(size) for S in range(1, count + 1)})


def _first_iteration(*sets: int) -> ExplicitTape:
    return ExplicitTape((1, 1, S) for S in sets)


def invariant_26_exponent(length: Callable[[int], int] = phase_length) -> Finding:
    params = Params(1, 16, element_cap=2)
    T = length(params.iterations)
    cap, printed = params.effective_element_cap, params.effective_element_cap << T

    def counts(system: SetSystem, tape: Tape) -> list[int]:
        return [len(family) for family in trace(system, params, tape)[0].families.values()]

    crowded = counts(_copies(7), _first_iteration(*range(1, 8)))
    harmless = _copies(9), _first_iteration(1)
    return Finding(
        "Algorithm 4's element cap element_cap·2^T, with Algorithm 3's T, gives Invariant 26 and "
        "stops only bad elements.",
        "Algorithm 4 does not define T, and T = ⌈√Lt⌉ does neither. With 2^k for 2^T, as in the "
        "reference, both hold.",
        argument=[
            exact(
                f"7 sets in Ŝ₁ pass the cap of {printed}, but the invariant allows {2 * cap}",
                max(crowded) < printed and crowded[0] > 2 * cap,
            ),
            exact(
                "9 sets in Ŝ_Lt pass that cap by one, and the element is not bad",
                counts(*harmless)[-1] > printed
                and not any(AT_CAP(harmless[0], params, harmless[1])),
            ),
        ],
        erratum=True,
    )


def _differs(system: SetSystem, params: Params, tape: Tape, algorithm: int) -> bool:
    """Does a set differ from Algorithm 2 in the end? These instances are under 10 hops wide."""
    return cover(system, params, tape, algorithm) != cover(system, params, tape, 2)


def lemma_24_neighbourhood(set_cap: int = 2) -> Finding:
    run = _copies(2, 3), Params(4, 4, set_cap=set_cap), _first_iteration(1)
    bad = bad_nodes(*run)
    return Finding(
        "A set can diverge from Algorithm 2 only if a bad element is near it, which is how §4.2.1 "
        "defines a set's bad neighbourhood.",
        "A bad set is enough. Counting both kinds of node, as Lemma 22's proof does, repairs it.",
        argument=[
            exact(
                "two copies of a set of 3, set_cap 2, and only the first drawn in iteration 1: "
                "Algorithms 3 and 4 take both, and Algorithm 2 one",
                _differs(*run, 3) and _differs(*run, 4),
            ),
            exact("no element is bad, but the sets are", bool(bad.sets) and not bad.elements),
        ],
        erratum=True,
    )


def lemma_24_guards(judge: Judge = bad_nodes) -> Finding:
    set_run = _copies(2, 3), Params(4, 4, set_cap=3), _first_iteration(1)
    prune_run = _copies(2), Params(1, 4, element_cap=2), _first_iteration()
    return Finding(
        "A guard fires only at a node that §4.2.1 calls bad.",
        "The set guard and Algorithm 5's guard fire at the cap, and bad means above it. With ≥ "
        "in §4.2.1 the bounds of Lemmas 20 and 21 are unchanged.",
        argument=[
            exact(
                f"{text}: the cover differs from Algorithm 2's, and no node is bad until ≥ is read",
                _differs(*run, algorithm) and not any(judge(*run)) and any(AT_CAP(*run)),
            )
            for text, run, algorithm in [
                ("two copies of a set of 3, set_cap 3", set_run, 3),
                ("one element in two sets, element_cap 2", prune_run, 4),
            ]
        ],
        erratum=True,
    )
