"""The proof is about valid input, and no digest has a message. So CPython tries wrong use."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from types import SimpleNamespace
from typing import cast

import setcover_lca as lca

from ..core.source import explained


def _uses() -> Iterator[tuple[str, type[Exception], Callable[[], object]]]:
    """Arguments go by keyword here, since all other runs give them by position."""
    system, tape = lca.SetSystem({0: [0, 1], 1: [0]}), lca.SeededTape(0)
    hollow = cast("lca.Probes", SimpleNamespace(elements=system.elements, sets=lambda e: ()))
    for n in (1, 2, 3, 4):
        for run, params in product((lca.cover, lca.trace), (lca.Params(1, 2), lca.Params(2, 1))):
            whole = partial(run, system=system, params=params, tape=tape, algorithm=n)
            yield "too small a bound", lca.BoundExceededError, whole
        local = partial(lca.LocalCover, params=lca.Params(2, 4), tape=tape, algorithm=n)
        stored, empty = local(system=system), local(system=hollow)
        yield "an unknown set", lca.UnknownIdError, partial(stored.contains, set_id=2)
        yield "an unknown element", lca.UnknownIdError, partial(stored.covering_set, element=2)
        yield "an element in no set", lca.UnknownIdError, partial(empty.covering_set, 2)
        yield "probes that disagree", lca.InconsistentProbesError, partial(empty.contains, 0)
    yield "True as an id", lca.InvalidArgumentError, partial(stored.contains, True)


def faults() -> Iterator[str]:
    for what, expected, use in _uses():
        try:
            use()
            yield f"With {what}, the plain code raises no {expected.__name__}"
        except expected:
            pass
        except Exception as error:
            yield f"With {what}, the plain code raises at {explained(error, advise=False)}"
