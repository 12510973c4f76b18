"""Lemmas 24 and 25, and equation (2): the algorithms part ways only near a bad node."""

from collections import Counter
from itertools import product

from sympy import symbols

from setcover_lca import Params, SeededTape, SetSystem, Tape, cover, trace

from ...branches import BRANCHES, count_branches
from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact, observed, reached
from ..engines.inequalities import implies
from ..engines.notation import show
from ..section_4_generic.badness import bad_nodes
from ..section_4_generic.failure_bounds import (
    RANGE,
    L,
    holds_from_two,
    in_logarithms,
    printed_rate,
    s,
    t,
)
from .coupling import AT_CAP, Judge, Node, copies, first_iteration, knot, near, nodes_of, rounds


def _chain(seed: int, knots: int = 3, spacing: int = 30) -> SetSystem:
    """A path of pairs, so long that most of it is far from the knots on it."""
    pairs = [(e, e + 1) for e in range(knots * spacing)]
    tied = [[j * spacing + e for e in part] for j in range(knots) for part in knot(seed + 99 * j)]
    return SetSystem(dict(enumerate([*pairs, *tied])))


@check("lemma-24", "Algorithms 3 and 4 leave 2 only near a bad node", hops=Between(0, 100))
def lemma_24(judge: Judge = AT_CAP, hops: int = 10) -> Finding:
    settings = [
        Params(8, 16, sample=2, set_cap=4, element_cap=64),
        Params(8, 16, element_cap=1),
        Params(8, 16, element_cap=3),
    ]
    acted, unexplained, diverged, far = Counter[str](), 0, 0, 0
    for params, seed in product(settings, range(10)):
        system, tape = _chain(seed), SeededTape(seed)
        explained = near(system, nodes_of(*judge(system, params, tape)), hops)
        far += len(system.set_ids) + len(system.element_ids) - len(explained)
        generic = list(rounds(trace(system, params, tape, 2)))
        for algorithm in (3, 4):
            steps = trace(system, params, tape, algorithm)
            acted.update(count_branches(system, params, tape, algorithm, steps))
            before = set[Node]()
            for ours, theirs in zip(rounds(steps), generic, strict=True):
                new = (ours ^ theirs) - near(system, before, hops)
                diverged += len(new)
                unexplained += len(new - explained)
                before = ours ^ theirs
    return Finding(
        f"If Algorithm 3 or 4 agrees with Algorithm 2 within {hops} hops of a node and the node "
        f"differs a round later, a set or element within {hops} hops is bad (at the cap or above).",
        f"At {diverged} such nodes under small constants; `prove` has the core of it.",
        [
            observed(f"{unexplained} of {diverged} had no bad node near", unexplained == 0),
            reached(f"nodes diverged, and {far} were far from any bad one", diverged * far > 0),
            *(reached(f"{name} acted {acted[name]} times", acted[name] > 0) for name in BRANCHES),
        ],
    )


lemma_24_rate = printed_rate(24, 3)


def _differs(system: SetSystem, params: Params, tape: Tape, algorithm: int) -> bool:
    """Does a set differ from Algorithm 2 in the end? These instances are under 10 hops wide."""
    return cover(system, params, tape, algorithm) != cover(system, params, tape, 2)


@check("lemma-24.neighbourhood", "Erratum: both kinds of bad node must count")
def lemma_24_neighbourhood(set_cap: int = 2) -> Finding:
    run = copies(2, 3), Params(4, 4, set_cap=set_cap), first_iteration(1)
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


@check("lemma-24.guards", "Erratum: guards fire at nodes that are not bad")
def lemma_24_guards(judge: Judge = bad_nodes) -> Finding:
    set_run = copies(2, 3), Params(4, 4, set_cap=3), first_iteration(1)
    prune_run = copies(2), Params(1, 4, element_cap=2), first_iteration()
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


@check("lemma-25", "Runs without a bad node agree")
def lemma_25(judge: Judge = AT_CAP) -> Finding:
    settings = [Params(8, 16, sample=2, set_cap=5, element_cap=4), Params(8, 16, element_cap=3)]
    runs = Counter[tuple[bool, bool]]()
    for params, seed in product(settings, range(100)):
        system, tape = SetSystem(dict(enumerate(knot(seed)))), SeededTape(seed)
        is_bad = any(judge(system, params, tape))
        generic, *guarded = (trace(system, params, tape, algorithm) for algorithm in (2, 3, 4))
        for steps in guarded:
            runs[is_bad, list(rounds(steps)) != list(rounds(generic)) or bool(steps[-1].taken)] += 1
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


@check("equation-2", "Arithmetic: the union bound over the rounds", c=Between(1, 1000))
def equation_2(c: int = 1) -> Finding:
    r, p, step, after = symbols("r p step after", nonnegative=True)
    rate, needed = (s * t) ** (-c * L), 1 / (s * t)
    return holds_from_two(
        25,
        rate,
        f" So p_r ≤ {show(r * rate)}, and p_L ≤ {show(needed)} ≤ 1/2, as Lemma 24 and Theorem 23 "
        "need.",
        implies("from r to r + 1", [p <= r * step, after <= p + step], after <= (r + 1) * step),
        implies(show(L * rate <= needed), RANGE, in_logarithms(L * rate) <= in_logarithms(needed)),
        glue="the induction on r, and ",
    )
