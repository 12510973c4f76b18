"""Cover sizes on the public instances: the mean of 5 seeds, with the paper's constants.

All four algorithms agree there. Costs are ignored. The best known sizes are not measured, but
taken from the folder's index.tsv, which needs the columns `file`, `format` and `best_known`. The
tests also read `sets`, `elements`, `incidences`, `s`, `t`, `unit_costs`, `lp_optimum` and `greedy`.
"""

from statistics import mean

from setcover_check.instances import greedy_cover, lower_bound, read_instance
from setcover_lca import SeededTape, cover
from tests.benchmarks.speed import params_of
from tests.benchmarks.tables import header, public_instances, row

SEEDS = range(5)


def run():
    header("Instance", "Sets", "LP bound", "Best known", "Greedy", "Algorithm 4", "÷ greedy")
    for line in public_instances():
        system = read_instance(line["path"], line["format"]).system
        params = params_of(system)
        size = mean(len(cover(system, params, SeededTape(seed))) for seed in SEEDS)
        greedy, bound = len(greedy_cover(system)), lower_bound(system, None)
        row(
            line["path"].name.removesuffix(".gz"),
            f"{len(system.set_ids):,}",
            f"{float(bound.value):,.1f}",
            line["best_known"].replace("NA", "–"),
            f"{greedy:,}",
            f"{size:,.1f}",
            f"{size / greedy:.2f}",
        )
