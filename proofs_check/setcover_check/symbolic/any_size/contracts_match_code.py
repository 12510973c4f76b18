"""CPython has the last word: the plain code must do what the contracts say, by brute force.

This tests the contracts, and the interpreter's reading of the source, in every run.
"""

import ast
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, product
from pathlib import Path
from traceback import walk_tb
from types import ModuleType

import setcover_lca

from ...cases import Case
from ...claims import Claim
from ...recurrence import ball_bound, recurrence_bound
from ...watching import WatchedProbes
from ..core.source import FILES, explained, interpreted, where
from . import contracts as c
from . import wrong_use
from .brute_force import BruteForce
from .vocabulary import names_of
from .witnesses import Marked, further_cases, standard_cases

ID = "contracts-match-code"
STATEMENT = "The plain code gives the contracts' steps and answers, within probe_bound."
_FEW_STEPS = 12  # up to here each oracle is compared too
_CALLERS_FRAMES = 250  # a query must leave that much of the stack to the program that asks


def _global_form(package: ModuleType, truth: BruteForce) -> Iterator[tuple[str, bool]]:
    case = truth.case
    given = package.SetSystem(case.sets), case.params, case.tape, case.algorithm
    traced = package.trace(*given)
    by_name = {(x.stage, x.iterations[0], x.kind == "iterate"): x for x in traced if x.iterations}
    for r, (i, k, _, _) in truth.steps.items():
        step = by_name[i, k or truth.steps[r + 1].iteration or 1, k > 0]
        taken = {S for S in truth.sets if truth(c.taken, S, r)}
        yield (
            f"the sets taken in {'an iteration' if k else 'a guard'}, step {r}",
            step.taken == taken,
        )
        free = {e for e in truth.elements if truth(c.free, e, r)}
        yield f"the elements free after step {r}", step.free == free
    cover = {S for S in truth.sets if truth(c.in_cover, S)}
    yield "the traced cover", cover == {S for step in traced for S in step.taken}
    yield "the cover", cover == package.cover(*given)


def _local_form(package: ModuleType, truth: BruteForce) -> Iterator[tuple[str, bool]]:
    """`made` has an entry for each probe that reaches the instance, through whichever View."""
    case, made = truth.case, list[int]()
    given = WatchedProbes(case.system, made.append), case.params, case.tape, case.algorithm
    options = list(product((False, True), repeat=2))
    for of_element, method in ((False, "contains"), (True, "covering_set")):
        nodes, kind = (truth.elements, int) if of_element else (truth.sets, bool)
        asked = case.params, case.algorithm, of_element
        made.clear()
        bound = min(recurrence_bound(*asked, 1), ball_bound(*asked, 1))
        # A long plan gets fewer queries.
        for shared, limited in options if len(truth.steps) < 60 else [options[3 * of_element]]:
            chosen = {"max_probes": bound * limited, "shared_cache": shared}
            local = package.LocalCover(*given, **{name: x for name, x in chosen.items() if x})
            for x in nodes[-max(1, 60 // len(truth.steps)) :]:
                made.clear()
                answer, query = getattr(local, method)(x), f"{method}({x}), shared_cache={shared}"
                wanted = truth(c.covering_set if of_element else c.in_cover, x)
                yield query, answer == wanted and type(answer) is kind
                yield f"the probes of {query}", local.probes == len(made) <= bound
            if (cost := len(made)) and limited and not shared:
                with suppress(package.ProbeBudgetError):
                    getattr(package.LocalCover(*given, max_probes=cost - 1), method)(x)
                    yield f"{query}, with too small a budget", False
            if nodes and not limited and len(truth.steps) <= _FEW_STEPS:
                getattr(local, method)(x)
                yield f"the probes of {query}, asked again", local.probes == (0 if shared else cost)


def _oracles(truth: BruteForce) -> Iterator[tuple[str, bool]]:
    oracles, stages = truth.case.local()._oracles(), range(1, truth.case.params.stages + 1)
    domains = {
        "S": truth.sets,
        "e": truth.elements,
        "i": stages,
        "n": (1, 2),
        "r": [0, *truth.steps],
    }
    for name, contract in c.ORACLES.items() if len(truth.steps) <= _FEW_STEPS else ():
        for xs in product(*(domains[x] for x in names_of(contract.requires))):
            if truth(contract.requires, *xs) and (name != "hit" or truth(c.free, xs[0], xs[1] - 1)):
                answer = oracles.answer(partial(getattr(oracles, name), *xs))
                yield f"{name}{xs}", answer == truth(contract.answers, *xs)


def mismatch(case: Case, package: ModuleType = setcover_lca, inner: bool = False) -> str | None:
    """The first thing on which the contracts and the code differ. `inner` adds each oracle."""
    try:
        truth = BruteForce(case)
        forms = [_global_form(package, truth), _local_form(package, truth), _oracles(truth)]
        given = [("the parameters or the plan", bool(truth.value(c.GIVEN)))]
        found = next((what for what, agree in chain(given, *forms[: 2 + inner]) if not agree), None)
        return found and f"They differ on {found}"
    except Exception as error:
        if not any(Path(x.f_code.co_filename) in FILES for x, _ in walk_tb(error.__traceback__)):
            raise  # the code has not failed; this check could not be put to it
        return f"The plain code raises at {explained(error, advise=False)}"


def _beneath(frames: int, case: Case, inner: bool) -> str | None:
    return _beneath(frames - 1, case, inner) if frames else mismatch(case, inner=inner)


def _witnessed(cases: list[Case]) -> tuple[list[str], str]:
    """Adds to `cases` until they reach every branch that calls something; gives the doubts left."""
    marked = Marked()
    calls = (x for x in marked.branches for y in ast.walk(x) if isinstance(y, ast.Call) and y.args)
    missing = set[ast.AST](calls)
    quick_first = sorted(cases, key=lambda x: (x.params.s * x.params.t > 64, -x.algorithm))
    for case in chain(quick_first, further_cases()):
        reached, _ = marked.reached, mismatch(case, marked.package)
        if marked.reached != reached and case not in cases:
            cases.append(case)
        if not (missing := missing - marked.reached):
            break
    doubts = [f"{where(x)} runs, but not in the proof" for x in marked.reached - interpreted]
    doubts += [f"{where(x)} never runs; remove it, or add a case to witnesses.py" for x in missing]
    return doubts, f"{len(marked.reached)} of {len(marked.branches)} branches"


def check(bits: int, followed: bool) -> tuple[Claim, Case | None]:
    """With the case that refutes it. Branches are counted only if the proof `followed` the code."""
    cases = list(standard_cases(bits))
    try:
        doubts, reached = _witnessed(cases) if followed else (["The proof stopped"], "")
        for case in cases:
            if found := _beneath(_CALLERS_FRAMES, case, followed):
                return Claim(
                    ID, STATEMENT, "refuted", f"{found}.", details=(*case.describe(),)
                ), case
        doubts += wrong_use.faults()
    except Exception as error:
        doubts = [explained(error)]
    if doubts:
        return Claim(ID, STATEMENT, "unknown", f"{min(doubts)}."), None
    return Claim(ID, STATEMENT, "checked", f"{len(cases)} cases, which reach {reached}."), None
