"""Cover size against probes: each value of `sample`, and the rivals. About 90 processor minutes.

A cell is "size ÷ greedy's; mean probes", for Algorithm 4 with the paper's caps. A row names a
family and s = t, or a public file and its (s, t). "2t" is a doubled t. The marks:
  =    the same as the paper's
  >    a lower bound: some queries were abandoned, at 100,000 probes (50,000 on a file)
  (n)  only n queries were asked; rare queries dominate the mean, so it is rough
  –    not tried: a smaller `sample` or instance took over 5,000 probes, or it is a rival on a
       dense file, with s·t ≥ 5,000
A cell has 300 queries on 2^60 elements, 100 on a file, or 20 on a dense one. It ends early after
500,000 probes in all (100,000 on a file), unless another part has the same setting. Sizes are
means of 5 seeds, on 8,192 elements or the file, and move by a few percent with the seeds. On the
regular family greedy's cover is 1.30, 1.50, 1.74, 2.04 and 2.38 times the optimum. The files are
small, so a dear query has read much of one, and the methods' probes draw together.
tests/benchmarks/rivals/__init__.py says what each rival is.
"""

from math import inf
from statistics import mean
from typing import NamedTuple

from tests.benchmarks import sample
from tests.benchmarks.methods import LOCAL_RIVALS, PAPER, PARALLEL, reference
from tests.benchmarks.tables import header, public_instances, row
from tests.benchmarks.workloads import (
    FAMILIES,
    Counts,
    Effort,
    count_probes,
    generated,
    greedy_size,
    parallel_rounds,
    public,
    sizes,
)

BOUNDS = (4, 8, 16, 32, 64)
SAMPLES = (1, 2, 3, 4, None)
SLACK = reference(2, slack=2)
SEEDS = 5
# The same for every method: ending early tends to raise a mean.
ON_GENERATED = Effort(queries=300, budget=100_000, allowance=500_000)
ON_FILES = Effort(queries=100, budget=50_000, allowance=100_000)
ON_DENSE_FILES = ON_FILES._replace(queries=20)
AS_ELSEWHERE = {  # so that the page gives one figure for these, as in the parts sample and probes
    **{(f"regular,s={s},t={s}", str(setting)): sample.EFFORT for s, setting in sample.SETTINGS},
    ("regular,s=16,t=16", str(PAPER)): Effort(queries=300, budget=inf, allowance=inf),
}
HOPELESS = 5_000  # after a mean above this, neither larger bounds nor larger samples are tried
DENSE = 5_000  # from this s·t on, a query takes seconds, and a rival's is not tried


class Point(NamedTuple):
    size: float  # ÷ greedy's
    counts: Counts | None  # None if not tried
    effort: Effort | None = None

    @property
    def hopeless(self):
        return self.counts is None or self.counts.mean > HOPELESS

    def __str__(self):
        if self.counts is None:
            return f"{self.size:.2f}; –"
        value, asked = self.counts.mean, len(self.counts.probes)
        shown = f"{value:.1f}" if value < 10 else f"{float(f'{value:.2g}'):,.0f}"
        cut = f" ({asked})" if asked < self.effort.queries else ""
        return f"{self.size:.2f}; {'> ' * bool(self.counts.abandoned)}{shown}{cut}"


def dense(workload):
    return workload.params.s * workload.params.t >= DENSE


def point(workload, method, effort):
    size = mean(sizes(workload, method, SEEDS)) / greedy_size(workload)
    effort = AS_ELSEWHERE.get((str(workload), str(method)), effort)
    return Point(size, effort and count_probes(workload, method, effort), effort)


def points(workload, effort, smaller=None):
    """By method. `smaller` has the points of the same family at the last bounds."""
    found, given_up = {}, False

    def measure(method, skip):
        skip = skip or (smaller and str(method) in smaller and smaller[str(method)].hopeless)
        found[str(method)] = point(workload, method, None if skip else effort)
        return found[str(method)]

    for value in SAMPLES:
        if value is None or value < workload.params.theta(1):  # or else it samples everything
            given_up = measure(reference(value), given_up).hopeless
    measure(SLACK, skip=found.get(str(reference(2)), found[str(PAPER)]).hopeless)
    for method in (*LOCAL_RIVALS, PARALLEL):
        measure(method, skip=method.contains is None or dense(workload))
    return found


def generated_points(family):
    smaller = None
    for s in BOUNDS:
        workload = generated(family, s, s)
        yield f"{family}, {s}", workload, (smaller := points(workload, ON_GENERATED, smaller))


def public_points():
    for workload in map(public, public_instances()):
        s, t = workload.params.s, workload.params.t
        effort = ON_DENSE_FILES if dense(workload) else ON_FILES
        yield f"{workload} ({s}, {t:,})", workload, points(workload, effort)


def run():
    groups = {family: generated_points(family) for family in FAMILIES} | {"public": public_points()}
    settings = [str(reference(value)) for value in SAMPLES] + [str(SLACK)]
    measured, rounds = {group: {} for group in groups}, {}
    header("Instance", *settings)
    for group, workloads in groups.items():
        for label, workload, found in workloads:
            measured[group][label], rounds[label] = found, parallel_rounds(workload)
            row(label, *(found.get(setting, "=") for setting in settings))
    header("Instance", *LOCAL_RIVALS, f"{PARALLEL}; rounds")
    for label, found in (item for group in measured.values() for item in group.items()):
        parallel = f"{found[str(PARALLEL)].size:.2f}; {rounds[label]:,}"
        row(label, *(found[str(rival)] for rival in LOCAL_RIVALS), parallel)
