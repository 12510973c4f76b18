"""Probes a query, on random regular instances. The counts are the same on every machine.

Algorithm 4 with the paper's constants. The first table has 300 queries a row on 2^60 elements,
and the second 2,000 a cell. The heavy tail makes the standard error (±) optimistic. "Recursion"
is the mean of plain memoised recursion on the same queries. It abandons one at 100,000 probes and
stops after the third, so > marks a lower bound. "Parnas–Ron" reads the whole neighbourhood of
radius 2(Ls·Lt − 1), which is computed for a tree.
"""

# Other orders of evaluation gain little in simulations at s = t = 16. Ordering elements by their
# coins, or an element's sets by what is known of them, gains nothing, and trying the longest
# survivors first saves under a tenth. Assuming that the element at hand is free, and postponing the
# first stage's later iterations, saves a quarter, but makes the oracles much harder to prove. At
# s = t = 32 with `sample` 2 it saves a sixth, and neither a loose s nor a small cap gave a cheaper
# setting with a cover within 10% of the paper's.

from math import ceil, sqrt
from random import Random
from statistics import mean, median, stdev

from setcover_check.instances import RandomInstance
from setcover_lca import LocalCover, Params, ProbeBudgetError, SeededTape
from tests.benchmarks.baselines import memoised_recursion, parnas_ron_computed, parnas_ron_walked
from tests.benchmarks.tables import header, row

BOUNDS = [(4, 4), (8, 4), (4, 8), (16, 4), (4, 16), (8, 8), (16, 8), (8, 16), (16, 16)]
QUERIES = 300
BASELINE_BUDGET, BASELINE_GIVES_UP = 100_000, 3
WALKED = 100_000


def queries(s, t, count, elements=2**60):
    """Each has a uniformly drawn set and a tape of its own."""
    system, random = RandomInstance(elements, s, t, seed=1), Random(0)
    for seed in range(count):
        yield system, SeededTape(seed), random.randrange(system.set_count)


def ask(params, count, algorithm=4, elements=2**60):
    """The answer and the probes of each query. None is abandoned."""
    for system, tape, set_id in queries(params.s, params.t, count, elements):
        local = LocalCover(system, params, tape, algorithm)
        yield local.contains(set_id), local.probes


def mean_and_error(counts):
    digits = 1 if mean(counts) < 100 else 0
    return f"{mean(counts):,.{digits}f} ± {stdev(counts) / sqrt(len(counts)):,.{digits}f}"


def recursion_baseline(params, answers):
    """Its mean, which is a lower bound if it abandoned queries."""
    counts, abandoned = [], 0
    asked = queries(params.s, params.t, len(answers))
    for (system, tape, set_id), expected in zip(asked, answers, strict=True):
        try:
            answer, probes = memoised_recursion(system, params, tape, set_id, BASELINE_BUDGET)
            assert answer == expected
        except ProbeBudgetError:
            probes, abandoned = BASELINE_BUDGET, abandoned + 1
        counts.append(probes)
        if abandoned == BASELINE_GIVES_UP:
            break
    if abandoned:
        return f"> {mean(counts):,.0f} ({abandoned} of {len(counts)} abandoned)"
    return f"{mean(counts):,.{1 if mean(counts) < 100 else 0}f}"


def neighbourhood_baseline(params):
    size = parnas_ron_computed(params)
    if size > WALKED:
        return f"{size:.1e}"
    ((system, _, set_id),) = queries(params.s, params.t, 1)
    size = parnas_ron_walked(system, params, set_id)
    return f"{size:,} (walked)"


def against_baselines():
    header("s, t", "Mean", "Median", "99th percentile", "Maximum", "Recursion", "Parnas–Ron")
    for s, t in BOUNDS:
        params = Params(s, t)
        answers, counts = zip(*ask(params, QUERIES), strict=True)
        ranked = sorted(counts)
        spread = (median(ranked), ranked[ceil(0.99 * QUERIES) - 1], ranked[-1])
        baselines = recursion_baseline(params, answers), neighbourhood_baseline(params)
        cells = (f"{value:,.0f}" for value in spread)
        row(f"{s}, {t}", mean_and_error(counts), *cells, *baselines)


def against_size():
    exponents = (30, 40, 50, 60)
    header("s, t", *(f"2^{n} elements" for n in exponents))
    for bound in (4, 8):
        runs = (ask(Params(bound, bound), 2000, elements=2**n) for n in exponents)
        row(f"{bound}, {bound}", *(mean_and_error([probes for _, probes in run]) for run in runs))


def run():
    against_baselines()
    against_size()
