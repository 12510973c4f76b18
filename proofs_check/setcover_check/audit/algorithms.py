"""The audit of the four algorithms on one instance, as claims."""

from collections.abc import Callable, Iterable
from functools import partial
from statistics import fmean
from time import process_time

from setcover_lca import Params, SeededTape
from setcover_lca.errors import integer

from ..branches import BRANCHES_OF
from ..cases import uncovered_elements
from ..claims import Claim, Json, Verdict
from ..instances import Instance, LowerBound, greedy_cover, lower_bound, read_instance
from ..short_seed import KWiseTape
from .global_runs import Run, plan_runs, unreached
from .independence import check_independence
from .local_answers import Agreement, Mismatch, compare
from .verification import bound_data, describe_bound, named

EXAMPLE = "random:elements=100,s=6,t=4,seed=1"


def audit_example() -> list[Claim]:
    """Audit a small generated instance, on which every branch must act."""
    return audit_instance(read_instance(EXAMPLE), require_branches=True)


def audit_instance(
    instance: Instance,
    params: Params | None = None,
    *,
    seed: int = 0,
    tape: KWiseTape | None = None,
    algorithms: Iterable[int] = (1, 2, 3, 4),
    queries: int = 2000,
    timeout: float = 15.0,
    bound: LowerBound | None = None,
    require_branches: bool = False,
    progress: Callable[[str, int, int], None] = lambda what, done, total: None,
) -> list[Claim]:
    """Run each algorithm with the paper's constants, those of `params`, and small ones.

    Each run is compared with local answers for up to `queries` sets and as many elements.
    An algorithm's queries get `timeout` seconds of processor time in all. `bound` spares
    solving the LP again. With `tape`, the runs use it and others of its independence, and
    `seed` only picks the queries.
    """
    system = instance.system
    params = params or Params(max(1, system.max_set_size), max(1, system.max_frequency))
    system.check_bounds(params.s, params.t)
    seed, queries = SeededTape(seed).seed, integer(queries, "queries", 1)
    wanted = sorted({integer(algorithm, "algorithm", 1, 4) for algorithm in algorithms})
    bound, greedy = bound or lower_bound(system), len(greedy_cover(system))
    claims = []
    for done, algorithm in enumerate(wanted):
        tick = partial(progress, f"Algorithm {algorithm}", done, len(wanted))
        tick()
        runs = plan_runs(system, params, tape or SeededTape(seed), algorithm, tick)
        end, compared = process_time() + timeout, {}
        for left, run in enumerate(reversed(runs)):  # the paper's is dearest, and gets the rest
            seconds = (end - process_time()) / (len(runs) - left)
            compared[run.name] = compare(system, run, queries, seed, seconds, tick)
        agreements = [(run, compared[run.name]) for run in runs]
        claims += [
            _validity(instance, runs),
            _agreement(instance, agreements, timeout),
            _size(runs, greedy, bound),
        ]
        if BRANCHES_OF[algorithm]:
            claims.append(_branches(runs, require_branches))
    return [*claims, check_independence()] if tape else claims


def _validity(instance: Instance, runs: list[Run]) -> Claim:
    faults = [
        f"Run {run.name} leaves uncovered: {named(instance.element_labels, missing)}."
        for run in runs
        if (missing := uncovered_elements(instance.system, run.chosen))
    ]
    settings = "; ".join(f"{run.name}: {run.setting.describe()}" for run in runs)
    return Claim(
        f"algorithm-{runs[0].algorithm}.valid",
        f"Algorithm {runs[0].algorithm} covers all {len(instance.system.element_ids)} elements.",
        "refuted" if faults else "checked",
        " ".join([*faults, f"Runs: {settings}."]),
        data={"runs": {run.name: run.setting.to_json() for run in runs}},
    )


def _agreement(
    instance: Instance, agreements: list[tuple[Run, Agreement]], seconds: float
) -> Claim:
    totals = {"set": len(instance.system.set_ids), "element": len(instance.system.element_ids)}
    sentences, details = [], []
    data: dict[str, Json] = {}
    for run, found in agreements:
        asked = " and ".join(
            f"all {total} {kind}s"
            if found.count(kind) == total
            else f"{found.count(kind)} of {total} {kind}s"
            for kind, total in totals.items()
        )
        notes = [f"{len(found.mismatches)} WRONG"] if found.mismatches else []
        if found.unanswered:
            notes.append(f"{found.unanswered} more of the sample unanswered")
        sentences.append(f"{run.name}: {', '.join([asked, *notes])}; {_probes(found)}.")
        details += [
            _mismatch(instance, run, wrong) for wrong in list(found.mismatches.values())[:5]
        ]
        data[run.name] = {
            "sets_answered": found.count("set"),
            "elements_answered": found.count("element"),
            "unanswered": found.unanswered,
            "wrong": len(found.mismatches),
            "probes": found.probes,
            "probes_cut_short": found.probes_cut_short,
        }
    if any(found.unanswered or found.probes_cut_short for _, found in agreements):
        sentences.append(f"The budget of {seconds:g} s ran out; --timeout raises it.")
    verdict: Verdict = "checked"
    if details:
        verdict = "refuted"
    elif any(found.unanswered and not found.answered for _, found in agreements):
        verdict = "unknown"
    elif any(n and not any(f.count(kind) for _, f in agreements) for kind, n in totals.items()):
        verdict = "unknown"  # one of the two kinds of query was never checked
    algorithm = agreements[0][0].algorithm
    return Claim(
        f"algorithm-{algorithm}.local",
        f"Local answers match the cover of Algorithm {algorithm}, on the queries answered.",
        verdict,
        "\n".join(sentences),
        details=tuple(details),
        data={"runs": data, "timeout": seconds},
    )


def _probes(found: Agreement) -> str:
    if not found.probes:
        return "probes not measured"
    which = "that finished" if found.probes_cut_short else "queries"
    return (
        f"probes a query: mean {fmean(found.probes):.1f}, most {max(found.probes)} "
        f"({len(found.probes)} {which})"
    )


def _mismatch(instance: Instance, run: Run, wrong: Mismatch) -> str:
    def answer(value: object) -> str:
        if isinstance(value, bool):
            return "in the cover" if value else "not in the cover"
        if isinstance(value, int) and value in instance.system.set_ids:
            return f"covered by set {instance.set_labels.label(value)!r}"
        return "uncovered" if value is None else repr(value)

    kind, node = wrong.query
    label = (instance.set_labels if kind == "set" else instance.element_labels).label(node)
    return (
        f"{kind} {label!r}: globally {answer(wrong.expected)}, locally {answer(wrong.actual)}, "
        f"with --algorithm {run.algorithm} {run.setting.describe()}"
    )


def _size(runs: list[Run], greedy: int, bound: LowerBound) -> Claim:
    sizes = {run.name: len(run.chosen) for run in runs}
    listed = ", ".join(f"{name}: {size}" for name, size in sizes.items())
    return Claim(
        f"algorithm-{runs[0].algorithm}.size",
        "The covers are no smaller than the lower bound. Their sizes are shown, not judged.",
        "checked" if min(sizes.values()) >= bound.value else "refuted",
        f"Sets in {listed}. Greedy takes {greedy}; {describe_bound(bound)}.",
        data={"runs": sizes, "greedy": greedy, **bound_data(bound)},
    )


def _branches(runs: list[Run], required: bool) -> Claim:
    algorithm, missing = runs[0].algorithm, unreached(runs)
    branches = BRANCHES_OF[algorithm]
    claimed = [branch for branch in branches if required or branch not in missing]
    counts = {run.name: {branch: run.branches[branch] for branch in branches} for run in runs}
    sentences = [
        f"{name}: {', '.join(f'{branch} {count}' for branch, count in acted.items())}."
        for name, acted in counts.items()
    ]
    if missing:
        sentences.append(f"NOT REACHED, so not checked on this instance: {', '.join(missing)}.")
    return Claim(
        f"algorithm-{algorithm}.branches",
        f"These branches of Algorithm {algorithm} acted: {', '.join(claimed) or 'none'}.",
        "refuted" if missing and required else "checked",
        "\n".join(sentences),
        data={"runs": counts, "not_reached": missing},
    )
