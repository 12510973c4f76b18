"""The contracts in one concrete case, with their quantifiers and sizes written out."""

from collections.abc import Callable
from functools import cache, partial
from itertools import chain, product
from types import CodeType
from typing import cast

from setcover_lca import SeededTape
from setcover_lca.oracles import plan

from ...cases import Case
from ..core.first_order.terms import (
    BINDERS,
    ELEMENT,
    ITERATION,
    SET,
    STEP,
    Symbol,
    Term,
    fresh,
)
from . import contracts as c

_FORMS = {
    "not": "(not {0})",
    "ite": "({1} if {0} else {2})",
    "=": "({0} == {1})",
    "exists": "any({1} for {0} in {sort}s)",
    "size": "sum(1 for {0} in {sort}s if {1})",
    "least": "next(({0} for {0} in {sort}s if {1}), 0)",
    "some": "next(({0} for {0} in {sort}s if {1}), 0)",
}


def _python(term: Term) -> str:
    parts = list(map(_python, term.args))
    if isinstance(term.op, Symbol):
        return f"{term.op.name}({', '.join(parts)})"
    if not parts:
        return f"x{term.number}".replace("-", "_") if term.op == "variable" else str(term.number)
    if term.op in _FORMS:
        return _FORMS[term.op].format(*parts, sort=term.args[0].sort * (term.op in BINDERS))
    return f"({f' {term.op} '.join(parts)})"


@cache
def _compiled(formula: Callable[..., Term], count: int) -> CodeType:
    xs = [fresh(STEP) for _ in range(count)]
    source = f"lambda {', '.join(map(_python, xs))}: {_python(formula(*xs))}"
    return compile(source, "the contracts", "eval")


class BruteForce:
    """Call it with a formula of the contracts, and integers for its arguments."""

    def __init__(self, case: Case) -> None:
        params, tape, Ls, Lt = case.params, case.tape, case.params.stages, case.params.iterations
        self.case, self.steps = case, dict(enumerate(plan(params, case.algorithm), 1))
        self.sets, self.elements = sorted(case.sets), sorted({*chain(*case.sets.values())})
        steps, members = self.steps, {S: set(case.sets[S]) for S in case.sets}
        sample, set_cap = params.effective_sample, params.effective_set_cap
        numbers = {"s": params.s, "t": params.t, "Ls": Ls, "Lt": Lt, "N": len(steps)}
        numbers |= {"algorithm": case.algorithm, "sample": sample, "set_cap": set_cap}
        given: dict[str, Callable[..., int]] = {
            "is_set": members.__contains__,
            "contains": lambda S, e: e in members.get(S, ()),
            "theta": lambda i: 1 << max(0, Ls - i),
            "stage": lambda r: r in steps and steps[r].stage,
            "iteration": lambda r: r in steps and steps[r].iteration,
            "set_guard": lambda r: r in steps and steps[r].set_guard,
            "capped": lambda r, k: r in steps and k in steps[r].caps,
            "cap": lambda r, k: r in steps and steps[r].caps.get(k, 0),
        }
        if isinstance(tape, SeededTape):  # as docs/algorithms.md defines its coins
            given["candidate_coin"] = lambda i, k, S: tape.word(1, i, k, S) << Lt < 1 << k + 64
            given["sample_coin"] = lambda i, S, e: tape.word(2, i, S, e) << Ls < sample << i + 64
        else:
            given["candidate_coin"] = lambda *coin: coin in tape.candidates
            given["sample_coin"] = lambda *coin: coin in tape.samples
        domains = {SET: self.sets, ELEMENT: self.elements}
        domains |= {STEP: [*range(len(steps) + 2)], ITERATION: [*range(Lt + 2)]}
        self._names: dict[str, object] = {f"{sort}s": ids for sort, ids in domains.items()}
        self._names |= given | {name: partial(int, x) for name, x in numbers.items()}
        for x in vars(c).values():
            if isinstance(x, Symbol) and x.definition:
                self._names[x.name] = cache(
                    eval(_compiled(x.definition, len(x.domain)), self._names)
                )
        for r, e in product(steps, self.elements):  # in order, so that no recursion gets deep
            self(c.free, e, r)

    def __call__(self, formula: Callable[..., Term], *xs: int) -> int:
        return cast("int", eval(_compiled(formula, len(xs)), self._names)(*xs))

    def value(self, term: Term) -> int:
        return cast("int", eval(_python(term), self._names))
