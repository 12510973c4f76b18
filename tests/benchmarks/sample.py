"""The recommended settings beside the paper's constants, over all 300 queries.

On the regular family. Sizes are means of 20 seeds on 16,384 elements. "2t" is a doubled t, and ±
the standard error. A query is abandoned at 100,000 probes.
"""

from math import inf, sqrt
from statistics import mean, median, stdev

from tests.benchmarks.methods import PAPER, reference
from tests.benchmarks.tables import header, row
from tests.benchmarks.workloads import Effort, count_probes, generated, sizes

SETTINGS = ((16, reference(2, slack=2)), (16, reference(3)), (32, reference(2)))  # s = t, method
EFFORT = Effort(queries=300, budget=100_000, allowance=inf)
ELEMENTS, SEEDS = 2**14, 20


def run():
    header(
        "s = t",
        "Setting",
        "Mean probes",
        "Median",
        "Maximum",
        "Abandoned",
        "Size ÷ optimum",
        "The paper's",
        "Change",
    )
    for s, setting in SETTINGS:
        counts = count_probes(generated("regular", s, s), setting, EFFORT)
        workload = generated("regular", s, s, ELEMENTS)
        ours, papers = (sizes(workload, method, SEEDS) for method in (setting, PAPER))
        changes = [(a - b) / mean(papers) for a, b in zip(ours, papers, strict=True)]
        row(
            s,
            setting,
            f"> {counts.mean:,.0f}"
            if counts.abandoned
            else f"{counts.mean:,.0f} ± {counts.error:,.0f}",
            f"{median(counts.probes):,.0f}",
            "> " * bool(counts.abandoned) + f"{max(counts.probes):,}",
            counts.abandoned,
            *(f"{mean(found) * s / ELEMENTS:.2f}" for found in (ours, papers)),
            f"{mean(changes):+.1%} ± {stdev(changes) / sqrt(SEEDS):.1%}",
        )
