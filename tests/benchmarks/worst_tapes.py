"""The worst tape found against each algorithm on the layered tree.

The tree is built against Algorithm 1 (`Layers` says how). A cell has the probes of `contains` at
the root: on the tree's own tape / on the worst tape that hill climbing found. Here s = 4 and
`element_cap` is 2, and Algorithm 2 has `sample` 1. A search ends after 600 tapes or 1.5 million
probes, and a query at 300,000. So at these sizes the guards do not improve the worst case.
"""

from random import Random

from setcover_check.lemmas.theorem_1.layers import Layers, LayerTape
from setcover_lca import LocalCover, Params, ProbeBudgetError
from tests.benchmarks.remembering import remembered
from tests.benchmarks.tables import header, row

S = 4
FREQUENCIES = (4, 8, 12, 16, 24, 32, 64)
ALGORITHMS = (1, 2, 3, 4)
BUDGET = 300_000  # probes a query
TRIES, EFFORT = 600, 1_500_000  # a search ends after so many tapes, or so many probes in all


def params_for(algorithm, t):
    # With s = 4, only a sample of 1 sets Algorithm 2 apart from Algorithm 1.
    return Params(S, t, sample=1 if algorithm == 2 else None, element_cap=2)


class Consulted(dict):
    """Notes the rules that a query reads: changing any other changes nothing."""

    def __init__(self, rules):
        super().__init__(rules)
        self.read = set()

    def get(self, rule, default):
        self.read.add(rule)
        return super().get(rule, default)


def probes(algorithm, tree, rules):
    tape = LayerTape(tree, Consulted(rules))
    local = LocalCover(tree, params_for(algorithm, tree.t), tape, algorithm, max_probes=BUDGET)
    try:
        local.contains(0)
    except ProbeBudgetError:
        return BUDGET + 1, []
    return local.probes, sorted(tape.rules.read)


@remembered
def search(algorithm, t):
    """The probes of the tree's own tape, and of the worst that hill climbing finds."""
    tree, random = Layers(S, t), Random(0)
    worst = tree.rules()
    own, read = probes(algorithm, tree, worst)
    most = spent = own
    # A guard lets 2^j − 1 sets through, so these are the numbers worth drawing.
    under_caps = [min(t, (1 << j) - 1) for j in range(t.bit_length() + 1)]
    starts = [
        {
            rule: min(heads, limit) if rule[0] == "candidate" else heads
            for rule, heads in worst.items()
        }
        for limit in under_caps[1:-1]
    ]
    for _ in range(TRIES):
        if most > BUDGET or spent > EFFORT:
            break
        if starts:
            rules = starts.pop()
        else:
            rules = dict(worst)
            for rule in random.choices(read, k=random.choice((1, 1, 2))):
                rules[rule] = random.choice(under_caps if rule[0] == "candidate" else range(S + 1))
        count, consulted = probes(algorithm, tree, rules)
        spent += count
        if count >= most:
            most, worst, read = count, rules, consulted
    return own, most


def cell(counts):
    own, worst = (f"> {BUDGET:,}" if count > BUDGET else f"{count:,}" for count in counts)
    return own if counts[0] > BUDGET else f"{own} / {worst}"


def run():
    header("t", *(f"Algorithm {algorithm}" for algorithm in ALGORITHMS))
    for t in FREQUENCIES:
        row(t, *(cell(search(algorithm, t)) for algorithm in ALGORITHMS))
