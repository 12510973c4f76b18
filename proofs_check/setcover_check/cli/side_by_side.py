"""The long work of `check` and `lemmas`, shared among the cores."""

import os
from collections.abc import Callable
from concurrent.futures import as_completed
from itertools import groupby

from ..claims import Claim, exit_status
from ..processes import worker_pool

_MOST_WORKERS = 3  # two tasks take most of the time


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _bounded() -> list[Claim]:
    from ..symbolic import prove
    from ..symbolic.bounded.shapes import QUICK_SHAPE

    return prove([QUICK_SHAPE], any_size=False)


def _statement(ids: list[str]) -> list[Claim]:
    """Theorem 1 rests on the proof for any size, so the claims of that come with it."""
    from ..lemmas.catalogue import CHECKS
    from ..lemmas.theorem_1.outline import QUICK_LOG, on_the_code

    claims = [CHECKS[name]().as_claim(name) for name in ids]
    return claims + on_the_code(QUICK_LOG) if "theorem-1" in ids else claims


def lemmas_and_proof(
    progress: Callable[[str, int, int], None], *, proof: bool
) -> tuple[list[Claim], list[Claim]]:
    """What `check_lemmas()` returns, and with `proof` what `prove_quick()` does."""
    from ..lemmas import check_lemmas, lemma_ids
    from ..symbolic import prove_quick

    if _cores() == 1:
        return check_lemmas(progress=progress), prove_quick() if proof else []
    ids = lemma_ids()
    with worker_pool(min(_cores(), _MOST_WORKERS)) as pool:
        statements = groupby(ids, lambda name: name.partition(".")[0])
        bounded = [pool.submit(_bounded)] if proof else []
        tasks = bounded + [pool.submit(_statement, list(parts)) for _, parts in statements]
        for done, _ in enumerate(as_completed(tasks), 1):
            progress("checking", done, len(tasks))
    found = [claim for task in tasks[len(bounded) :] for claim in task.result()]
    lemmas = [claim for claim in found if claim.id in ids]
    if not proof:
        return lemmas, []
    proved = bounded[0].result() + [claim for claim in found if claim.id not in ids]
    # Apart, neither proof can use a counterexample from the other.
    return lemmas, prove_quick() if exit_status(proved) else proved
