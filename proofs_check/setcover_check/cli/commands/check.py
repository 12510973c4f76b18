"""The check command."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated

import typer

from ...claims import Claim
from ...short_seed import KWiseTape
from ...summary import Group
from .. import options
from ..loading import Source
from ..output import notice, progress_bar, report


def command(
    source: Source | None,
    given: options.ParamOptions,
    coins: options.TapeOptions,
    algorithms: options.Algorithms = None,
    queries: Annotated[
        int, typer.Option("--queries", min=1, help="Sets, and elements, to ask about in a run.")
    ] = 2000,
    timeout: Annotated[
        float,
        typer.Option(
            "--timeout",
            callback=options.seconds,
            help="Processor seconds for an algorithm's queries.",
        ),
    ] = 15.0,
    lp_timeout: options.LpTimeout = 60.0,
    require_branches: Annotated[
        bool, typer.Option("--require-branches", help="Fail if a guard or the like never acts.")
    ] = False,
    details: options.Details = False,
    as_json: options.AsJson = False,
) -> None:
    """Audit all four algorithms on an instance.

    Without one: a generated example, then the lemmas and a quick proof.
    """
    from ...audit.algorithms import EXAMPLE, audit_instance
    from ...audit.overview import overview
    from ...instances import lower_bound

    tape = coins.tape()
    if source is None:
        notice(f"auditing {EXAMPLE}, then the lemmas and a quick proof")
    instance = (source or Source(EXAMPLE)).load()
    params = given.params(instance)
    with progress_bar() as progress:
        progress("the LP bound", 0, 1)
        claims = audit_instance(
            instance,
            params,
            seed=coins.seed,
            tape=tape if isinstance(tape, KWiseTape) else None,
            algorithms=algorithms or (1, 2, 3, 4),
            queries=queries,
            timeout=timeout,
            bound=lower_bound(instance.system, lp_timeout),
            require_branches=require_branches or source is None,
            progress=progress,
        )
        missed = {claim.id: claim.data.get("not_reached") for claim in claims}
        groups = overview(claims, "Instance" if source else "Example")
        if source is None:
            _add_lemmas_and_proof(claims, groups, progress)
    for name, branches in missed.items():
        if isinstance(branches, list) and branches:
            notice(f"{name}: not reached on this instance: {', '.join(branches)}")
    report(
        claims,
        as_json=as_json,
        details=details,
        groups=groups,
        instance=instance if source else None,
    )


def _add_lemmas_and_proof(
    claims: list[Claim], groups: list[Group], progress: Callable[[str, int, int], None]
) -> None:
    from ...lemmas.overview import overview as lemma_groups
    from ...symbolic.overview import overview as proof_groups
    from ..side_by_side import lemmas_and_proof

    lemmas, proof = lemmas_and_proof(progress, proof=True)
    taken = {claim.id for claim in lemmas}  # both treat Invariant 26, for one

    def renamed(claim: Claim) -> Claim:
        return replace(claim, id=f"{claim.id}.z3") if claim.id in taken else claim

    claims += [*lemmas, *map(renamed, proof)]
    groups += [replace(g, claims=[*map(renamed, g.claims)]) for g in proof_groups(proof)]
    groups += lemma_groups(lemmas)
