"""Each oracle keeps its contract, given that those it calls keep theirs. So does LocalCover."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from types import FunctionType

from setcover_lca import LocalCover, oracles
from setcover_lca.oracles import Oracles, Planned
from setcover_lca.probing import View

from ..core.first_order.library import SAFE, call
from ..core.first_order.terms import (
    BOOL,
    ELEMENT,
    FALSE,
    INT,
    ITERATION,
    SET,
    STEP,
    Symbol,
    Term,
    between,
    equal,
    every,
    fresh,
    implies,
    lift,
)
from ..core.first_order.values import (
    Function,
    Items,
    Record,
    boolean,
    expect,
    items,
    mapping,
    number,
)
from ..core.source import UnsupportedError, member, takes
from . import contracts as c
from . import invariants as lemma
from .inputs import AnyInput, RawId, containing, members, same
from .obligations import Obligation, Possible, of_body
from .survivors_only import MAY_ASK, Allowed
from .vocabulary import variables_of

TERMINATES, SURVIVORS_ONLY = "calls only what has a smaller measure", "asks only what it may"
_REMEMBERED = expect(oracles.oracle(lambda self: True), FunctionType).__code__
_NOT_REMEMBERED = ("large", "covering_set")  # they may not call each other
_CACHED = "the cached function"  # a name that no code can spell
_EFFORT = Record(None)  # it changes as the memo fills, so it may serve only as a cost

# The definitions and lemmas from which each body's contract follows.
_HINTS: dict[str, tuple[Sequence[Symbol], Callable[..., Sequence[Term]]]] = {
    "joins": ([c.taken], lambda S, r: []),
    "hit": (
        [c.hit, c.taken],
        lambda e, r: [every(SET, lambda S: lemma.one_free_element_is_enough(S, e, r))],
    ),
    "pretends": ([c.pretends, c.crowd], lambda e, r: []),
    "free": ([c.free], lambda e, r: []),
    "holds": (
        [c.count],
        lambda S, i, n, r: [lemma.counts_shrink(S, i, q, r) for q in (lift(0), r - 1)],
    ),
    "large": (
        [c.count],
        lambda S, i, r: [
            every(ELEMENT, lambda e: every(STEP, lambda q: lemma.survivors_were_never_hit(e, q, r)))
        ],
    ),
    "chosen": ([c.chosen], lambda S: []),
    "uncovered": ([c.uncovered, c.pretends], lambda e: [lemma.only_pretenders_are_uncovered(e)]),
    "in_cover": (
        [c.in_cover],
        lambda S: [every(ELEMENT, lemma.the_clean_up_needs_a_cap)],
    ),
    "covering_set": ([], lambda e: [lemma.every_element_is_covered(e)]),
}


def _any_plan() -> Items:
    r = fresh(STEP)
    caps = mapping(ITERATION, partial(c.capped, r), partial(c.cap, r))
    fields = (c.stage(r), c.iteration(r), c.set_guard(r), caps)
    step = Record(Planned, dict(zip(Planned._fields, fields, strict=True)))
    return Items("list", r, c.is_step(r), step, ordered=True, first=lift(1))


def _body(name: str) -> object:
    """The function under `@oracle`, whose memo is on the trusted list."""
    method = member(Oracles, name)
    if method.__code__ is _REMEMBERED and method.__name__ == name:
        return vars(method)["__wrapped__"]
    if name not in _NOT_REMEMBERED:
        raise UnsupportedError(f"{name} is no `@oracle`, so the stack may overflow", "make it one")
    return method


class _Local(AnyInput):
    """The Oracles that a LocalCover makes, with every call replaced by its contract."""

    def __init__(self, caller: str = "", arguments: Sequence[Term] = ()) -> None:
        super().__init__()
        self._caller, self._arguments = caller, arguments
        self._system, self._oracles, self.asked = Record(None), Record(None), Record(None)
        self._plain = fresh(BOOL) & equal(c.algorithm, 4)
        self._limited, self._shared = fresh(BOOL), fresh(BOOL)
        self.budget = fresh(INT)
        self.entry_may_ask: Allowed = {}
        probes = {"elements": self._elements, "sets": self._sets}
        self._view = Record(None, {name: Function(probe) for name, probe in probes.items()})
        self.contracts |= {View: self._make_view, member(oracles, "plan"): self._plan}
        self.contracts[member(oracles, "at_least")] = self._at_least
        self.contracts[member(LocalCover, "_ask")] = self._ask
        self.contracts[member(Oracles, "effort")] = self._effort
        self.contracts[cache] = lambda make: Record(None, {_CACHED: make})
        for name in c.ORACLES:
            self.contracts[member(Oracles, name)] = partial(self._question, name)

    def local_cover(self) -> Record:
        """Made with any options, or with none, which must mean Algorithm 4."""
        arguments = self._system, self.params, self.tape
        takes(LocalCover, 6)
        if self.decide(self._plain):
            local = self.construct(LocalCover, *arguments)
        else:
            budget = self.budget if self.decide(self._limited) else None
            options = {"max_probes": budget, "shared_cache": self._shared}
            local = self.construct(LocalCover, *arguments, c.algorithm, **options)
        del local.fields["probes"]  # the trusted code changes it
        return local

    def oracles(self) -> Record:
        def make() -> Record:
            maker = self.local_cover().fields["_oracles"]
            cached = maker.fields[_CACHED] if isinstance(maker, Record) else None
            asked = self._shared & ~self._plain
            self.require("shares a cache just when asked to", asked if cached else ~asked)
            self.allow("makes a View")
            self.newest_dict = None
            made = expect(call(cached or maker), Record)
            # The trusted code changes these two, so no body may read them.
            if (
                made.cls is not Oracles
                or expect(made.fields.pop("memo"), Record) != self.newest_dict
            ):
                raise UnsupportedError(
                    "a query does not start from new Oracles", "make their memo there"
                )
            same(made.fields.get("view"), self._view, "probes")
            del made.fields["depth"]
            return made

        self._oracles = expect(self.value(make), Record)
        return self._oracles

    def _make_view(self, system: object, params: object, budget: object) -> Record:
        self.once("makes a View")
        same(system, self._system, "sets")
        same(params, self.params, "parameters")
        limited = self._limited & ~self._plain
        kept = ~limited if budget is None else limited & equal(number(budget), self.budget)
        self.require("passes the budget on", kept)
        return self._view

    def _plan(self, params: object, algorithm: object) -> Items:
        same(params, self.params, "parameters")
        self.require(
            "plans the algorithm that was asked for", equal(number(algorithm), c.algorithm)
        )
        return _any_plan()

    def _ask(self, local: object, question: object) -> object:
        same(local, self.asked, "queries")
        self.once("starts a query")
        answer = call(question, self._oracles)
        return None if answer is None else expect(answer, Term)  # so no oracle gets out

    def _effort(self, owner: object, e: object, r: object) -> Record:
        same(owner, self._oracles, "oracles")
        self.require(SAFE, c.is_element(number(e)) & (number(r) >= 0))
        return _EFFORT

    def _may_ask(self, name: str, *arguments: Term) -> None:
        allowed = MAY_ASK[self._caller](*self._arguments) if self._caller else self.entry_may_ask
        self.require(SURVIVORS_ONLY, allowed[name](*arguments) if name in allowed else FALSE)

    def _elements(self, S: object) -> Items:
        self.require(SAFE, c.is_set(number(S)))
        self._may_ask("elements", number(S))
        return members(number(S))

    def _sets(self, e: object) -> Items:
        self.require(SAFE, c.is_element(number(e)))
        self._may_ask("sets", number(e))
        return containing(number(e))

    def _at_least(self, needed: object, listed: object, test: object, cost: object) -> Term:
        source = items(listed, "tuple")
        if source.value is not source.index:
            raise UnsupportedError("`at_least` is proved for distinct ids", "compute in its test")
        if cost is not None:
            self.comprehension("list", source, value=lambda x: _as_cost(call(cost, x)))
        passing = self.comprehension("list", source, lambda x: boolean(call(test, x)))
        if needed is lift(1):
            return passing.over("exists")
        return passing.over("size") >= number(needed)

    def _question(self, name: str, owner: object, *given: object) -> Term:
        same(owner, self._oracles, "oracles")
        contract, arguments = c.ORACLES[name], [number(x) for x in given]
        self.require(f"meets the precondition of {name}", contract.requires(*arguments))
        self._may_ask(name, *arguments)
        if self._caller:
            step, rank = contract.measure(*arguments)
            own_step, own_rank = c.ORACLES[self._caller].measure(*self._arguments)
            falls = step <= own_step if rank < own_rank else step < own_step
            remembered = lift(not {name, self._caller} <= {*_NOT_REMEMBERED})
            self.require(TERMINATES, falls & (step >= 0) & remembered)
        return contract.answers(*arguments)


def _as_cost(value: object) -> object:
    return value if value is _EFFORT else number(value)


def _gives(answer: object, wanted: Term) -> Term:
    if answer is None:
        return FALSE
    return equal(boolean(answer) if wanted.sort == BOOL else number(answer), wanted)


def oracle(name: str) -> Iterator[Obligation | Possible]:
    contract, (unfold, using) = c.ORACLES[name], _HINTS[name]
    arguments = variables_of(contract.requires)
    run = _Local(name, arguments)
    ((_, made),) = run.explore(run.oracles)
    run.required, run.conditions = {}, []  # those of making the oracles belong to `entry`

    def body() -> None:
        answer = run.enter(_body(name), made, *arguments)
        gives = _gives(answer, contract.answers(*arguments))
        if name == "hit":  # `unspecified` stands for whatever this body says then
            gives = implies(c.free(arguments[0], arguments[1] - 1), gives)
        run.require("answers as its contract says", gives)

    given = [contract.requires(*arguments)]
    return of_body(run, body, given, using(*arguments), unfold)


def entry(method: str, name: str) -> Iterator[Obligation | Possible]:
    """A query of LocalCover gives the answer of the oracle `name`."""
    contract, run = c.ORACLES[name], _Local()
    (node,) = variables_of(contract.requires)
    run.entry_may_ask = {name: partial(equal, node)}

    def body() -> None:
        run.oracles()
        local = run.asked = run.local_cover()
        del local.fields["_oracles"]  # it is for `_ask` alone
        takes(member(LocalCover, method), 2)
        run.allow("starts a query")
        answer = call(run.attribute(local, method), RawId(node))
        run.require("answers as its contract says", _gives(answer, contract.answers(node)))

    return of_body(
        run, body, [contract.requires(node), between(0, node, 2**64 - 1), run.budget >= 0]
    )
