"""The model beside the plain reference, on seeded cases in which every branch acts."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from setcover_lca import ExplicitTape, LocalCover, Params, SetSystem
from setcover_lca.oracles import plan

from ..branches import BRANCHES_OF, count_branches
from ..cases import Case
from ..claims import Claim, Json, Verdict
from .build import Outcome
from .printing import Apply, binary_params, define_rows

FILE = "Generated/Runs.v"
TINY, LONG = 2000, 112
_COMPARISONS = {
    "covers": "The reference returns the model's cover.",
    "answers": "`contains` and `covering_set` give the answers that the model's cover asks for.",
    "probes": "No query probes a node that the recurrence of the probe bound does not pay for.",
    "programs": "The model's programs answer as the queries do, and probe all that they probe.",
}


def _tiny(random: Random) -> list[list[int]]:
    elements, density = range(random.randint(1, 6)), random.uniform(0.2, 0.8)
    return [[e for e in elements if random.random() < density] for _ in range(random.randint(1, 7))]


def _long(random: Random) -> list[list[int]]:
    """A chain with a few more incidences, so that most nodes are far from any query."""
    return [[j, j + 1] + [j + 2] * (random.random() < 0.3) for j in range(16)]


def _comb() -> list[list[int]]:
    """A chain of sets with teeth, which only a count that goes on too long would reach."""
    return [[j, 6 + j, 12 + j, 13 + j] for j in range(6)] + [[j] for j in range(6)]


def _case(random: Random, sets: list[list[int]], slack: tuple[int, int], algorithm: int) -> Case:
    system = SetSystem(dict(enumerate(sets)))
    s, t = max(1, system.max_set_size) * slack[0], max(1, system.max_frequency) * slack[1]
    params = Params(s, t, random.randint(1, 3), random.randint(1, 6), random.choice((1, 1, 2, 9)))
    stages, bias = range(1, params.stages + 1), random.uniform(0.1, 0.9)
    candidates = product(stages, range(1, params.iterations), range(len(sets)))
    samples = [(i, S, e) for i in stages for S, members in enumerate(sets) for e in members]
    tape = ExplicitTape(
        [coin for coin in candidates if random.random() < bias],
        [coin for coin in samples if random.random() < 0.5],
    )
    return Case(dict(enumerate(sets)), params, tape, algorithm)


def cases() -> list[Case]:
    """The model's time grows steeply with the steps of the plan, so few cases have many."""
    random, found = Random(0), list[Case]()
    while (n := len(found)) < TINY + LONG:
        algorithm = (1, 2, 3, 3, 4, 4, 4)[n % 7]
        if n < TINY:
            sets, slack = _tiny(random), random.choice([(1, 1)] * 4 + [(2, 1), (1, 2), (1, 4)])
            case = _case(random, sets, slack, algorithm)
        elif n < TINY + LONG // 2:
            case = _case(random, _long(random), (1, 1), algorithm)
        else:
            case = _case(random, _comb(), (2, 8), 1)
        if n >= TINY or len(plan(case.params, case.algorithm)) <= (10 if n % 10 else 18):
            found.append(case)
    return found


class _Recorded:
    def __init__(self, system: SetSystem) -> None:
        self.system, self.probed = system, (set[int](), set[int]())

    def elements(self, set_id: int) -> Sequence[int]:
        self.probed[0].add(set_id)
        return self.system.elements(set_id)

    def sets(self, element: int) -> Sequence[int]:
        self.probed[1].add(element)
        return self.system.sets(element)


def _is_short(case: Case) -> bool:
    incidences = sum(map(len, case.sets.values()))
    return bool((2 + incidences) ** len(plan(case.params, case.algorithm)) <= 20_000)


def _queries(case: Case) -> Iterator[Apply]:
    for of_set, nodes in ((True, case.system.set_ids), (False, case.system.element_ids)):
        for node in nodes:
            local = LocalCover(
                seen := _Recorded(case.system), case.params, case.tape, case.algorithm
            )
            answer = int(local.contains(node)) if of_set else local.covering_set(node)
            yield Apply(
                "Query", of_set, node, answer, *(Apply("ids", sorted(x)) for x in seen.probed)
            )


def _row(case: Case) -> Apply:
    def by_stage(coins: frozenset[tuple[int, int, int]], second: Sequence[int]) -> object:
        return [
            [Apply("ids", sorted(c[2] for c in coins if c[:2] == (i, j))) for j in second]
            for i in range(1, case.params.stages + 1)
        ]

    assert isinstance(case.tape, ExplicitTape)
    given = (
        [Apply("ids", x) for x in case.sets.values()],
        binary_params(case.params),
        case.algorithm,
    )
    candidates = by_stage(case.tape.candidates, range(1, case.params.iterations))
    samples = by_stage(case.tape.samples, list(case.sets))
    found = Apply("ids", sorted(case.cover())), list(_queries(case)), _is_short(case)
    return Apply("Row", *given, candidates, samples, *found)


def source(cases: list[Case]) -> str:
    return define_rows("Runs", list(map(_row, cases))) + (
        "Set Printing Depth 1000000.\nEval vm_compute in map compare rows.\n"
    )


def _branches(cases: list[Case]) -> dict[str, int]:
    """In how many cases each branch of each algorithm acted."""
    acted = Counter[tuple[int, str]]()
    for x in cases:
        counts = count_branches(x.system, x.params, x.tape, x.algorithm, x.trace())
        acted.update((x.algorithm, branch) for branch in counts if counts[branch])
    return {f"{b} in Algorithm {a}": acted[a, b] for a in BRANCHES_OF for b in BRANCHES_OF[a]}


def claims(cases: list[Case], outcome: Outcome) -> Iterator[Claim]:
    rows = [list(map(int, x)) for x in re.findall(r"\s+".join([r"(\d+)\W"] * 5), outcome.output)]
    failure = outcome.failure or ("Coq's output is incomplete" if len(rows) != len(cases) else "")
    branches, short = _branches(cases), list(filter(_is_short, cases))
    far = sum(
        2 * row[-1] <= len(case.sets) + len(case.system.element_ids)
        for case, row in list(zip(cases, rows, strict=False))[TINY:]
    )
    reached = {
        "probes": {**branches, "long cases in which no query may see over half of the nodes": far},
        "programs": _branches(short),
    }
    for column, (name, statement) in enumerate(_COMPARISONS.items()):
        counts, tried = reached.get(name, branches), len(short if name == "programs" else cases)
        details = [f"{what}: {count}" for what, count in counts.items()]
        absent = [] if failure else [what for what in counts if not counts[what]]
        data: dict[str, Json] = {"cases": tried, "reached": counts, "not_reached": absent}
        verdict: Verdict = "unknown"
        if failure:
            evidence, details = f"Not established: {failure}.", []
        elif wrong := [case for case, row in zip(cases, rows, strict=True) if not row[column]]:
            case = min(wrong, key=lambda x: sum(map(len, x.sets.values())))
            verdict, evidence = "refuted", f"False in {len(wrong)} of {tried} cases."
            details, data["case"] = case.describe(), case.to_json()
        elif absent:
            evidence = f"Not reached: {', '.join(absent)}."
        else:
            verdict = "checked"
            evidence = f"{tried} small cases; each branch acts in at least {min(counts.values())}."
        yield Claim(f"same-{name}.coq", statement, verdict, evidence, False, (*details,), data)
