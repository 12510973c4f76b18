"""Cover size and probes against the independence k of the tape. The same on every machine.

For Algorithm 4. A cell is the mean ± its standard error, with the maximum in brackets. Sizes are
over 100 tapes, on 512 elements; "ring" has intervals on a circle, so that neighbours have
consecutive ids. Probes are over 1,000 queries, each on its own tape, on 2^60 generated elements.
"""

from math import sqrt
from random import Random
from statistics import mean, stdev

from setcover_check import KWiseTape
from setcover_check.instances import RandomInstance
from setcover_lca import LocalCover, Params, SeededTape, SetSystem, cover
from tests.benchmarks.tables import header, row

KS = [1, 2, 3, 4, 8, 32, None]  # None is the default tape
TAPES, QUERIES = 100, 1000
PAPER, SAMPLED = Params(8, 8), Params(16, 8, sample=2)


def tape(k, seed):
    return SeededTape(seed) if k is None else KWiseTape.from_seed(seed, k)


def ring(params, elements):
    """Intervals on a circle. Neighbours have consecutive ids, as they often do in real files."""
    starts = range(0, elements, params.s // params.t)
    return SetSystem(
        {S: [(e + d) % elements for d in range(params.s)] for S, e in enumerate(starts)}
    )


def sizes(system, params, k):
    optimum = len(system.element_ids) / params.s  # both families have a perfect cover
    ratios = [len(cover(system, params, tape(k, seed))) / optimum for seed in range(TAPES)]
    return f"{mean(ratios):.2f} ± {stdev(ratios) / sqrt(TAPES):.2f} ({max(ratios):.2f})"


def probes(params, k):
    system, random, counts = RandomInstance(2**60, params.s, params.t, seed=1), Random(0), []
    for seed in range(QUERIES):
        local = LocalCover(system, params, tape(k, seed))
        local.contains(random.randrange(system.set_count))
        counts.append(local.probes)
    return f"{mean(counts):,.0f} ± {stdev(counts) / sqrt(QUERIES):,.0f} ({max(counts):,})"


def run():
    for params in (PAPER, SAMPLED):
        print(f"\ns = {params.s}, t = {params.t}, sample {params.sample or 'as in the paper'}:")
        systems = RandomInstance(512, params.s, params.t, seed=1).to_system(), ring(params, 512)
        header("k", "Seed bits", "Size ÷ optimum, random", "Size ÷ optimum, ring", "Probes")
        for k in KS:
            bits = f"{tape(k, 0).seed_bits:,}" if k else 64
            measured = [sizes(system, params, k) for system in systems]
            row(k or "default tape", bits, *measured, probes(params, k))
