"""`prove`: z3 over every instance, of any size or of a shape; or Theorem 1 in Coq."""

import json
import os
import sys
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from ...cases import Case
from ...claims import Claim
from ...errors import InputError
from .. import options
from ..output import notice, progress_bar, report

_DEEP_RESULTS = Path(".setcover-proofs")
_FOR_COQ = ("coq", "jobs", "timeout", "details", "as_json")


def command(
    context: typer.Context,
    sets: Annotated[int | None, typer.Option(help="At most this many sets.")] = None,
    elements: Annotated[int | None, typer.Option(help="At most this many elements.")] = None,
    s: Annotated[int | None, options.number("--s", "Bound on a set's size. [default: 4]")] = None,
    t: Annotated[
        int | None, options.number("--t", "Bound on an element's sets. [default: 4]")
    ] = None,
    any_size: Annotated[
        bool, typer.Option("--any-size", help="Only the proof for instances of any size.")
    ] = False,
    deep: Annotated[bool, typer.Option("--deep", help="Add the large shapes.")] = False,
    coq: Annotated[bool, typer.Option("--coq", help="Prove Theorem 1 in Coq instead.")] = False,
    algorithms: options.Algorithms = None,
    sample: Annotated[int | None, options.number("--sample", "Only this sample size.")] = None,
    set_cap: Annotated[int | None, options.number("--set-cap", "Only this set cap.")] = None,
    element_cap: Annotated[
        int | None, options.number("--element-cap", "Only this element cap.")
    ] = None,
    timeout: Annotated[float, typer.Option(help="Seconds for one obligation or Coq file.")] = 600.0,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Local processes. [default: one a core, up to 16]")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster instead.")
    ] = None,
    results: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=f"Save and resume here. [with --deep: {_DEEP_RESULTS}]"),
    ] = None,
    export: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the obligations as SMT-LIB 2.")
    ] = None,
    counterexamples: Annotated[
        Path, typer.Option(metavar="DIR", help="Where a counterexample is saved.")
    ] = Path(),
    details: options.Details = False,
    force: options.Force = False,
    as_json: options.AsJson = False,
) -> None:
    """Prove with z3 that local answers match the global cover.

    One proof covers instances of any size, for s, t ≤ 2^64. Another covers each instance of some
    small shapes, and finds counterexamples; --sets and --elements run it alone, on that shape.
    Both are for every tape and every value of the constants.

    With --coq, Coq proves the bounds on probes and size for a model of the code, and checks that
    model against the code. That takes a few minutes, and needs Coq with MathComp.
    """
    jobs = jobs or min(16, os.cpu_count() or 1)
    if coq:
        for option in context.command.params:
            source = context.get_parameter_source(option.name or "")
            if source and source.name != "DEFAULT" and option.name not in _FOR_COQ:
                raise InputError(f"{option.opts[0]} is for the proofs by z3: drop it, or --coq")
        _with_coq(jobs, timeout, details, as_json)
    from ...symbolic import DEEP_SHAPES, DEFAULT_SHAPES, Shape, prove
    from ...symbolic.overview import overview

    shapes: Sequence[Shape] = DEEP_SHAPES if deep else DEFAULT_SHAPES
    own_shape = any(value is not None for value in (sets, elements, s, t))
    if any_size:
        if own_shape or deep or sample or set_cap or element_cap:
            raise InputError(
                "--any-size covers all shapes and constants: drop the options for them"
            )
        shapes = []
    elif own_shape:
        if deep:
            raise InputError(
                "--deep has its own shapes: drop it, or --sets, --elements, --s and --t"
            )
        if sets is None or elements is None:
            raise InputError("a shape needs both --sets and --elements")
        shapes = [Shape(sets, elements, 4 if s is None else s, 4 if t is None else t)]
    if deep and results is None:
        results = _DEEP_RESULTS
        notice(f"saving results in {results}; an interrupted run resumes from there")
    with progress_bar() as progress:
        claims = prove(
            shapes,
            algorithms=algorithms or (1, 2, 3, 4),
            sample=sample,
            set_cap=set_cap,
            element_cap=element_cap,
            any_size=not own_shape,
            require_branches=not (own_shape or sample or set_cap or element_cap),
            timeout=timeout,
            jobs=jobs,
            scheduler=scheduler,
            results=results,
            export=export,
            force=force,
            progress=progress,
        )
    refuted = [claim for claim in claims if "counterexample" in claim.data]
    saved = [_save(claim, counterexamples) for claim in refuted]
    extra = {"counterexamples": [str(path) for path in saved if path]}
    groups = () if own_shape else overview(claims)
    report(claims, as_json=as_json, details=details, extra=extra, groups=groups)


def _with_coq(jobs: int, timeout: float, details: bool, as_json: bool) -> NoReturn:
    from ...coq import prove_coq

    def log(what: str, done: int, total: int) -> None:
        notice(f"[{done}/{total}] {what}")

    with progress_bar() as bar:  # minutes of silence in a log would look like a hang
        claims = prove_coq(jobs=jobs, timeout=timeout, progress=bar if sys.stderr.isatty() else log)
    report(claims, as_json=as_json, details=details)


def _save(claim: Claim, folder: Path) -> Path | None:
    """Named by its content, so that no other counterexample is ever replaced."""
    stored = claim.data["counterexample"]
    digest = sha256(json.dumps(stored).encode()).hexdigest()[:8]
    path = folder / f"counterexample-{claim.id}-{digest}.json"
    try:
        if not path.exists():
            Case.from_json(stored).save(path, notes={"claim": claim.id, "evidence": claim.evidence})
    except InputError as error:  # the verdict matters more than the file
        notice(f"the counterexample was not saved: {error}")
        return None
    notice(f"saved {path}; replay it with setcover_check.symbolic.replay")
    return path
