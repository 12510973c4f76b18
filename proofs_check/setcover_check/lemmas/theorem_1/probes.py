"""Attempts to break the probe bound: real queries under adversarial tapes."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import product
from random import Random

from setcover_lca import LocalCover, Params, Probes, Tape

from ...claims import Json
from ...instances import RandomInstance
from ...recurrence import probe_radius
from ..engines.declaration import Between, check
from ..engines.facts import Fact, Finding, observed, reached
from ..engines.sharing import shared
from .layers import Layers, LayerTape
from .recurrence import probe_bound


class _Watched:
    """Counts the probes that arrive, and notes how many hops from the query each is."""

    def __init__(self, system: Probes, start: tuple[str, int]) -> None:
        self.system, self.hops, self.furthest, self.probes = system, {start: 0}, 0, 0

    def _note(self, node: tuple[str, int], kind: str, found: Sequence[int]) -> Sequence[int]:
        self.furthest, self.probes = max(self.furthest, self.hops[node]), self.probes + 1
        for neighbour in found:
            self.hops.setdefault((kind, neighbour), self.hops[node] + 1)
        return found

    def elements(self, set_id: int) -> Sequence[int]:
        return self._note(("set", set_id), "element", self.system.elements(set_id))

    def sets(self, element: int) -> Sequence[int]:
        return self._note(("element", element), "set", self.system.sets(element))


class _Adversary:
    """A tape that keeps the coins it is given, and tosses the rest with a bias of its own."""

    def __init__(self, coins: dict[Hashable, bool], bias: float, random: Random) -> None:
        self.given, self.bias, self.random = coins, bias, random
        self.asked: dict[Hashable, bool] = {}

    def _toss(self, coin: Hashable, bias: float) -> bool:
        if coin not in self.asked:
            self.asked[coin] = self.given.get(coin, self.random.random() < bias)
        return self.asked[coin]

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        return self._toss(("candidate", stage, iteration, set_id), self.bias)

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        return self._toss(("sampled", stage, set_id, element), 0.5)


def _attack(
    params: Params, algorithm: int, covering_set: bool, tries: int
) -> list[tuple[int, int]]:
    """Probes and hops: on the tree, on biased tapes, then on the worst so far with two flips."""

    def ask(system: Probes, tape: Tape) -> tuple[int, int]:
        watched = _Watched(system, ("element" if covering_set else "set", 0))
        local = LocalCover(watched, params, tape, algorithm)
        (local.covering_set if covering_set else local.contains)(0)
        return watched.probes, watched.furthest

    tree, system = Layers(params.s, params.t), RandomInstance(2**50, params.s, params.t)
    queries = [ask(tree, LayerTape(tree, tree.rules()))]
    random, biases = Random(0), [0.0, 0.3, 1.0, 0.1, 0.5, 0.7]
    most, worst = 0, dict[Hashable, bool]()
    for attempt in range(tries):
        coins = {} if attempt < len(biases) else dict(worst)
        for coin in random.sample(list(coins), min(len(coins), 2)):
            coins[coin] = not coins[coin]
        tape = _Adversary(coins, biases[attempt % len(biases)], random)
        queries.append(ask(system, tape))
        if (probes := queries[-1][0]) >= most:
            most, worst = probes, tape.asked
    return queries


ATTACKS = [
    (1, Params(2, 2)),
    (1, Params(2, 4)),
    (1, Params(2, 65)),
    (1, Params(4, 4)),
    (1, Params(8, 3)),
    (2, Params(4, 3, sample=1)),
    (2, Params(8, 2, sample=2)),
    (3, Params(2, 4, element_cap=1)),
    (3, Params(3, 4, sample=1, set_cap=3, element_cap=1)),
    (3, Params(3, 5, element_cap=1)),
    (4, Params(4, 2, sample=1, set_cap=3, element_cap=1)),
    (4, Params(2, 3, element_cap=2)),
    (4, Params(3, 3, sample=1, set_cap=3, element_cap=2)),
    (4, Params(3, 5, element_cap=2)),
    (4, Params(5, 3, sample=2, set_cap=3, element_cap=2)),
]


@check("theorem-1.probes", "Real queries keep within probe_bound", tries=Between(1, 1000))
@shared
def theorem_1_probes(tries: int = 10) -> Finding:
    facts, rows, calls = list[Fact](), list[Json](), Counter[str]()
    met = deepest = 0
    for (algorithm, params), covering_set in product(ATTACKS, (False, True)):
        queries = _attack(params, algorithm, covering_set, tries)
        most, hops = map(max, zip(*queries, strict=True))
        query = "covering_set" if covering_set else "contains"
        case = f"Algorithm {algorithm}, s = {params.s}, t = {params.t}, {query}"
        limit = probe_bound(params, algorithm, covering_set=covering_set)
        reach = probe_radius(params, algorithm) + covering_set
        text = f"{case}: {most} ≤ {limit} probes, {hops} ≤ {reach} hops"
        facts.append(observed(text, most <= limit < 2**50 and hops <= reach))
        rows.append({"case": case, "probes": most, "bound": limit, "hops": hops, "radius": reach})
        calls[query] += len(queries)
        met, deepest = met + (most == limit), max(deepest, hops)
        if not facts[-1].holds:
            break  # oracles that break the bound may take very long on the larger cases
    return Finding(
        "No query that was tried makes more probes than probe_bound, or leaves its radius.",
        f"{calls.total()} queries with biased and hill-climbed tapes on 2^50 elements, and on the "
        "layered tree. Most bounds are far above them; `prove --coq` checks node by node.",
        [
            *facts,
            reached(f"in {met} cases a query met the bound exactly", met > 0),
            reached(f"a query went {deepest} hops, through several steps", deepest >= 4),
        ],
        data={"attacks": rows, "calls": dict(calls)},
    )
