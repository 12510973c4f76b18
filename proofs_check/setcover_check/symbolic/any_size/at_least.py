"""`at_least` counts, in whichever order it tests: its loop keeps an invariant.

The invariant is guessed from one round, and then proved: each counter is its first value, plus
or minus the number of items that passed, and likewise of those that failed.
"""

import ast
from collections.abc import Iterator

from setcover_lca import oracles

from ...syntax import bound
from ..core.first_order.interpreter import UNBOUND, Interpreter, Return, Scope
from ..core.first_order.paths import PathEnds
from ..core.first_order.terms import BOOL, INT, Symbol, Term, between, choice, equal, fresh
from ..core.first_order.values import Function, boolean, family, items, kept, number
from ..core.source import UnsupportedError, member
from .obligations import Obligation, Possible, of_body

_listed, _passes = Symbol("listed", (INT,)), Symbol("passes", (INT,))
_INSTEAD = "write one loop over the items, whose counters move by 1 when an item passes or fails"


class _Break(Exception):
    pass


class _OneRound(Interpreter):
    """Runs the loop's body once, after any number of items have passed and failed."""

    def __init__(self) -> None:
        super().__init__()
        self._looped: object = None
        self.items = family("tuple", INT, _listed)
        self.needed, self.passed, self.failed, self.item = (fresh(INT) for _ in range(4))
        self.passing = fresh(INT)  # how many of all the items pass
        self.failing = self.items.over("size") - self.passing

    def statement(self, node: ast.stmt, scope: Scope) -> None:
        if isinstance(node, ast.Break):
            raise _Break
        if not isinstance(node, ast.For) or node.orelse:
            return super().statement(node, scope)
        if self._looped is self.current or self.in_predicate:
            raise UnsupportedError("it has more than one loop", _INSTEAD)
        self._looped = self.current
        source = items(kept(self.evaluate(node.iter, scope)))
        if source.value is not source.index or source.has(self.item) is not _listed(self.item):
            raise UnsupportedError("the loop is not over all the items", _INSTEAD)
        changed = [name for name in bound(node) if name not in bound(node.target)]
        first = {x: number(scope.names[x]) for x in changed if scope.names[x] is not UNBOUND}
        passes = _passes(self.item)
        moves = [self._moves(node, scope, first, outcome) for outcome in (passes, ~passes)]

        def after(*counts: Term) -> dict[str, Term]:
            values = dict(first)
            for move, count in zip(moves, counts, strict=True):
                values |= {x: values[x] + count if up else values[x] - count for x, up in move}
            return values

        scope.names.update(dict.fromkeys(bound(node), UNBOUND) | after(self.passed, self.failed))
        if self.decide(equal(self.passed, self.passing) & equal(self.failed, self.failing)):
            return None
        self.assume(choice(passes, self.passed < self.passing, self.failed < self.failing))
        self.assume(_listed(self.item))
        self.assign(node.target, self.item, scope)
        try:
            self.execute(node.body, scope)
        except _Break:
            return None
        counts = self.passed + choice(passes, 1, 0), self.failed + choice(passes, 0, 1)
        for name, value in after(*counts).items():
            self.require("keeps its invariant", equal(number(scope.names[name]), value))
        raise PathEnds

    def _moves(
        self, node: ast.For, scope: Scope, counters: dict[str, Term], outcome: Term
    ) -> list[tuple[str, bool]]:
        """The counters that a round with this outcome moves by 1, and whether up. Only a guess."""
        before = {name: fresh(INT) for name in counters}

        def one_round() -> list[tuple[str, bool]]:
            scope.names.update(before)
            self.assume(outcome)
            self.assign(node.target, self.item, scope)
            try:
                self.execute(node.body, scope)
            except (_Break, Return):
                raise PathEnds from None
            return [(x, n > 0) for x in before for n in (1, -1) if scope.names[x] is before[x] + n]

        noted = dict(self.required), list(self.conditions)
        rounds = self.explore(one_round)
        self.required, self.conditions = noted
        return rounds[0][1] if rounds else []


def obligations() -> Iterator[Obligation | Possible]:
    run, ranked = _OneRound(), fresh(BOOL)

    def on_an_item(answer: Symbol) -> Function:
        def ask(item: object) -> object:
            if item is not run.item and answer is _passes:
                raise UnsupportedError("it tests something else than the loop's item", _INSTEAD)
            run.require("asks only about its items", _listed(number(item)))
            return answer(number(item))

        return Function(ask)

    def body() -> None:
        cost = on_an_item(Symbol("cost", (INT,), INT)) if run.decide(ranked) else None
        arguments = run.needed, run.items, on_an_item(_passes), cost
        answer = run.enter(member(oracles, "at_least"), *arguments)
        run.require("answers", equal(boolean(answer), run.passing >= run.needed))

    so_far = between(0, run.passed, run.passing) & between(0, run.failed, run.failing)
    return of_body(run, body, [so_far])
