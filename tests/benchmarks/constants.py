"""What small constants do to probes and to the size of the cover.

For Algorithms 2, 3 and 4 at s = t = 8. Probes are means over the same 300 queries. Size is the
mean of 5 seeds on 8,192 elements, divided by the optimum. Constants not named are the paper's.
`set_cap` 8 answers with one probe only because it takes every set.
"""

from statistics import mean

from setcover_check.instances import RandomInstance
from setcover_lca import Params, SeededTape, cover
from tests.benchmarks.probes import ask, mean_and_error
from tests.benchmarks.tables import header, row

ALGORITHMS = (2, 3, 4)
CONSTANTS = [
    {},
    {"sample": 2},
    {"sample": 1},
    {"set_cap": 8},
    {"sample": 2, "set_cap": 7},
    {"sample": 1, "set_cap": 4},
    {"element_cap": 4},
    {"element_cap": 2},
    {"element_cap": 1},
    {"sample": 2, "element_cap": 1},
]
S = T = 8
QUERIES, ELEMENTS, SEEDS = 300, 2**13, range(5)


def run():
    system, optimum = RandomInstance(ELEMENTS, S, T, seed=1).to_system(), ELEMENTS // S
    header("Constant", *(f"{what}, {n}" for what in ("Probes", "Size") for n in ALGORITHMS))
    for constants in CONSTANTS:
        params = Params(S, T, **constants)
        probes = ([count for _, count in ask(params, QUERIES, n)] for n in ALGORITHMS)
        sizes = (
            mean(len(cover(system, params, SeededTape(seed), n)) for seed in SEEDS)
            for n in ALGORITHMS
        )
        name = ", ".join(f"`{key}` {value}" for key, value in constants.items()) or "the paper's"
        row(name, *map(mean_and_error, probes), *(f"{size / optimum:.2f}" for size in sizes))
