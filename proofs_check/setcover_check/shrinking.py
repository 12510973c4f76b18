"""Making a failing case small enough to read."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from setcover_lca import ExplicitTape, Params

from .cases import Case
from .tapes import as_explicit


def shrink(case: Case, fails: Callable[[Case], bool], *, keep_params: bool = False) -> Case:
    """A case on which `fails` still holds, and would not after any one simplification.

    To stop early, let `fails` return False from then on.
    """
    while True:
        simpler = next(filter(fails, _simplifications(case, keep_params)), None)
        if simpler is None:
            return case
        case = simpler


def _simplifications(case: Case, keep_params: bool) -> Iterator[Case]:
    """Each is strictly smaller in one respect and larger in none, so shrinking ends."""
    sets = {S: case.system.elements(S) for S in case.system.set_ids}
    for dropped in _chunks(list(sets)):
        yield replace(case, sets={S: sets[S] for S in sets if S not in dropped})
    for dropped in _chunks(list(case.system.element_ids)):
        yield replace(case, sets={S: [e for e in sets[S] if e not in dropped] for S in sets})
    for S, elements in sets.items():
        for gone in elements:
            yield replace(case, sets={**sets, S: [e for e in elements if e != gone]})
    if not keep_params:
        yield from (replace(case, params=params) for params in _simpler_params(case))
    if isinstance(case.tape, ExplicitTape):
        yield from (replace(case, tape=tape) for tape in _fewer_coins(case, case.tape))


def _chunks(ids: list[int]) -> Iterator[frozenset[int]]:
    """Halves, then quarters, down to single ids."""
    size = len(ids)
    while size:
        size = (size + 1) // 2
        yield from (frozenset(ids[start : start + size]) for start in range(0, len(ids), size))
        if size == 1:
            return


def _simpler_params(case: Case) -> Iterator[Params]:
    params, system = case.params, case.system
    for s in (system.max_set_size, params.s // 2):
        if max(1, system.max_set_size) <= s < params.s:
            yield replace(params, s=s)
    for t in (system.max_frequency, params.t // 2):
        if max(1, system.max_frequency) <= t < params.t:
            yield replace(params, t=t)
    if params.sample is not None:
        yield replace(params, sample=None)
    if params.set_cap is not None:
        yield replace(params, set_cap=None)
    if params.element_cap is not None:
        yield replace(params, element_cap=None)


def _fewer_coins(case: Case, tape: ExplicitTape) -> Iterator[ExplicitTape]:
    relevant = as_explicit(case.system, case.params, tape)
    if (relevant.candidates, relevant.samples) != (tape.candidates, tape.samples):
        yield relevant
    for coin in sorted(tape.candidates):
        yield ExplicitTape(tape.candidates - {coin}, tape.samples)
    for coin in sorted(tape.samples):
        yield ExplicitTape(tape.candidates, tape.samples - {coin})
