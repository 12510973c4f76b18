"""A whole run of `prove`: plan the jobs of both proofs, run them, and add up their findings."""

from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from os import PathLike
from pathlib import Path

from setcover_lca import Params
from setcover_lca.errors import integer

from ..claims import Claim
from ..errors import InputError
from .any_size.parts import parts
from .any_size.theorems import verdicts
from .bounded.job import Job
from .bounded.reached import witness_claims
from .bounded.saved import Store
from .bounded.shapes import DEEP_SHAPES, DEFAULT_SHAPES, QUICK_SHAPE, Shape
from .bounded.totals import plan_jobs, totals
from .core.source import source_digest
from .jobs.export import Export
from .jobs.findings import Conditions, Findings, Work
from .jobs.workers import LostError, run_jobs

_MOST_BITS, _QUICK_BITS = 64, 16


def prove(
    shapes: Sequence[Shape] = DEFAULT_SHAPES,
    *,
    algorithms: Sequence[int] = (1, 2, 3, 4),
    sample: int | None = None,
    set_cap: int | None = None,
    element_cap: int | None = None,
    any_size: bool | None = None,
    bits: int = _MOST_BITS,
    require_branches: bool = True,
    timeout: float = 600.0,
    jobs: int = 1,
    scheduler: str | None = None,
    results: str | PathLike[str] | None = None,
    export: str | PathLike[str] | None = None,
    force: bool = False,
    progress: Callable[[str, int, int], None] = lambda what, done, total: None,
) -> list[Claim]:
    """Prove each claim for every instance of `shapes` and every tape.

    A constant left at None ranges over all its values. With `require_branches`, a branch
    that no shape reaches fails the run. `any_size` adds the proof for every instance with
    s, t ≤ 2^`bits`; left at None, it does so for the default and the deep shapes. `timeout`
    is in seconds for one obligation. The run stops at the first counterexample, at code that it
    cannot follow, or when its workers are lost; what is unfinished then is unknown.
    """
    if any_size is None:
        any_size = tuple(shapes) in (DEFAULT_SHAPES, DEEP_SHAPES)
    if not (shapes or any_size) or not algorithms:
        raise InputError("a proof needs at least one shape and one algorithm")
    if not timeout > 0:
        raise InputError(f"the time-out must be positive, not {timeout}")
    numbers = sorted({integer(number, "algorithm", 1, 4) for number in algorithms})
    fixed = Params(1, 1, sample, set_cap, element_cap)
    bounded = list(plan_jobs(shapes, numbers, fixed))
    unbounded = parts(numbers, integer(bits, "bits", 1, _MOST_BITS)) if any_size else []
    conditions = Conditions(source_digest(), timeout, export is not None)
    store = None if results is None else Store(Path(results), conditions.source)
    exported = None if export is None else Export(Path(export), conditions.source, force=force)

    # Saved results hold no obligations to export.
    reusable = bounded if store and not exported else []
    done: dict[Work, Findings] = {j: kept for j in reusable if store and (kept := store.load(j))}
    resumed, total, lost = len(done), len(bounded) + len(unbounded), ""
    if unbounded:  # here and first: the plain runs are held against what it interprets
        done[unbounded[0]] = unbounded[0].run(conditions)
    planned: list[Work] = [*unbounded, *bounded]
    left = [] if any(x.stuck for x in done.values()) else [j for j in planned if j not in done]
    progress("proving", resumed, total)
    try:
        with closing(run_jobs(left, conditions, integer(jobs, "jobs", 1), scheduler)) as finished:
            for job, findings in finished:
                done[job] = findings
                progress(str(job).partition(" with ")[0], len(done), total)
                if store and isinstance(job, Job):
                    store.save(job, findings)
                if exported:
                    exported.add(job, findings)
                if findings.stuck or any(claim.failed for claim in findings.failures):
                    break
    except LostError as error:
        lost = f" It was cut short: {error}."
    if exported:
        exported.finish()
    stuck = any(findings.stuck for findings in done.values())

    claims = {x.id: x for x in totals(bounded, done, fixed, resumed)} if bounded else {}
    if bounded and not (lost or stuck) and not any(claim.failed for claim in claims.values()):
        ranges = {n: [(j.shape, j.params) for j in bounded if j.algorithm == n] for n in numbers}
        claims |= {x.id: x for x in witness_claims(ranges, timeout, required=require_branches)}
    found = list(claims.values())

    def counterexamples() -> list[Claim]:
        if bounded or lost:
            return found
        return prove([QUICK_SHAPE], algorithms=numbers, timeout=min(timeout, 10), jobs=jobs)

    if unbounded:
        found = found + verdicts(numbers, unbounded, done, counterexamples, known=found)
    return [replace(x, evidence=x.evidence + lost) if x.verdict == "unknown" else x for x in found]


def prove_any_size(
    algorithms: Sequence[int] = (1, 2, 3, 4),
    *,
    bits: int = _MOST_BITS,
    timeout: float = 600.0,
    jobs: int = 1,
    progress: Callable[[str, int, int], None] = lambda what, done, total: None,
) -> list[Claim]:
    """Prove each claim for every finite instance and tape, all constants and s, t ≤ 2^`bits`."""
    return prove(
        (),
        algorithms=algorithms,
        any_size=True,
        bits=bits,
        timeout=timeout,
        jobs=jobs,
        progress=progress,
    )


def prove_quick() -> list[Claim]:
    """One small shape that still reaches every branch, and any size for s, t ≤ 2^16."""
    return prove([QUICK_SHAPE], any_size=True, bits=_QUICK_BITS)
