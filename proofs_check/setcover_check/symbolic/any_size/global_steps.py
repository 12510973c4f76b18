"""Each method of Run, proved once for any stage, iteration, step and caps.

`now` steps of the plan are done. A family is described as `schedule` describes it: the
candidates of k, or all sets, that were large after some earlier step.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from inspect import signature

import setcover_lca
from setcover_lca import SetSystem, Step, oracles
from setcover_lca.global_form import ALGORITHMS, Run
from setcover_lca.oracles import Planned

from ..core.first_order.library import SAFE, call
from ..core.first_order.terms import (
    BOOL,
    ELEMENT,
    FALSE,
    INT,
    ITERATION,
    SET,
    STEP,
    TRUE,
    Symbol,
    Term,
    all_of,
    any_of,
    between,
    equal,
    every,
    fresh,
    implies,
    lift,
    size,
)
from ..core.first_order.values import (
    Function,
    Items,
    Record,
    boolean,
    expect,
    family,
    items,
    kept,
    mapping,
    number,
)
from ..core.source import UnsupportedError, member, takes
from . import contracts as c
from . import invariants as lemma
from .inputs import AnyInput, containing, members, same
from .obligations import Obligation, Possible, of_body

DEGREES = "leaves the degrees below the caps"
_Work = Iterator[Obligation | Possible]

now, i, k = fresh(STEP), fresh(INT), fresh(ITERATION)
S, e = fresh(SET), fresh(ELEMENT)  # the set and the element that a clause is about
_WITHIN = between(0, now, c.N) & between(1, i, c.Ls)
_any_family = Symbol("any_family", (SET,))
_has_family, _since = Symbol("has_family", (ITERATION,)), Symbol("since", (ITERATION,), INT)

# Any schedule, by position.
_here, _scheduled, _set_guard = fresh(INT), Symbol("scheduled", (INT,)), Symbol("guards", (INT,))
_stage, _iteration = Symbol("its_stage", (INT,), INT), Symbol("its_iteration", (INT,), INT)
_has_cap, _cap = Symbol("has_cap", (INT, ITERATION)), Symbol("its_cap", (INT, ITERATION), INT)


def _caps(position: Term) -> Items:
    return mapping(ITERATION, partial(_has_cap, position), partial(_cap, position))


def _sets(member: Callable[[Term], Term]) -> Items:
    return family("frozenset", SET, lambda S: c.is_set(S) & member(S))


def _large_candidates(k: Term, after: Term) -> Items:
    return _sets(lambda S: c.candidate(i, k, S) & c.large(S, i, after))


def _step(*fields: object, **named: object) -> Record:
    given = signature(Step).bind(*fields, **named).arguments
    return Record(None, {name: kept(value) for name, value in given.items()})


def _is(found: object, wanted: Term, at: Term) -> Term:
    return equal(items(found, "frozenset").has(at), wanted)


class _Global(AnyInput):
    def __init__(self) -> None:
        super().__init__()
        fields: dict[str, object] = {
            "_members": mapping(SET, c.is_set, members),
            "_containing": mapping(ELEMENT, c.is_element, containing),
            "set_ids": family("keys", SET, c.is_set),
            "element_ids": family("keys", ELEMENT, c.is_element),
        }
        self.system = Record(None, fields)
        self.recorded: list[object] = []
        self._free = family("frozenset", ELEMENT, lambda e: c.free(e, now))
        self.tables[id(Step)] = Function(_step, keywords=True)
        self.contracts[member(Run, "with_free_samples")] = self._with_free_samples

    def run(self) -> Record:
        """A Run as its constructor makes it, moved on to the state after `now` steps."""
        self.recorded = []
        owner = self.current

        def record(step: object) -> None:
            same(self.current, owner, "steps")
            self.recorded.append(step)

        self._made = run = self.construct(
            Run, self.system, self.params, self.tape, Function(record)
        )
        run.owner = owner
        run.fields["chosen"] = family("frozenset", SET, lambda S: c.chosen(S, now))
        run.fields["free"] = self._free
        return run

    def method(self, name: str, *arguments: object, changes: bool = False) -> object:
        """Run a method's body, which may change the state only if `changes`, and nothing else."""
        self.run().writable = ("chosen", "free") if changes else ()
        result = self.enter(member(Run, name), self._made, *arguments)
        if (result is None) != (name in ("iterate", "clean_up")):
            raise UnsupportedError("it returns something else than `schedule` takes it to")
        if len(self.recorded) != changes:
            raise UnsupportedError(f"it records {len(self.recorded)} steps")
        return result

    def _with_free_samples(self, run: object, i: object, count: object, among: object) -> Items:
        same(run, self._made, "runs")
        same(self._made.fields["free"], self._free, "free elements")
        source = items(among, "frozenset", "keys")
        x = fresh(SET)
        self.require(SAFE, between(1, number(i), c.Ls) & implies(source.has(x), c.is_set(x)))
        self.require(SAFE, c.algorithm > 1)
        return _sets(lambda S: source.has(S) & (c.count(S, number(i), now) >= number(count)))

    def leads_to(self, kind: str, taken: Term, pretends: Term, free: Term, chosen: Term) -> None:
        state, (step,) = self._made.fields, self.recorded
        shown = expect(step, Record).fields
        self.require("takes the sets of the contract", _is(shown["taken"], taken, S))
        self.require("lets the contract's elements pretend", _is(shown["pretending"], pretends, e))
        self.assume(_is(shown["pretending"], pretends, e))
        self.require("leaves the contract's elements free", _is(state["free"], free, e))
        self.require("leaves the contract's sets chosen", _is(state["chosen"], chosen, S))
        if shown["free"] is not state["free"] or shown["kind"] != kind:
            raise UnsupportedError("it records another step than it made")

    def labels(self, stage: Term, names: Callable[[Term], Term], **tables: object) -> None:
        """The step shows its stage, the iterations that `names` accepts, and just these tables."""
        shown, j = expect(self.recorded[0], Record).fields, fresh(ITERATION)
        if isinstance(listed := shown["iterations"], tuple):
            named = any_of(equal(number(x), j) for x in listed)
        else:
            named = items(listed, "tuple").has(j)
        right = equal(number(shown["stage"]), stage) & equal(named, names(j))
        self.require("labels its step", right)
        for name in ("families", "caps"):
            if shown.get(name) is not tables.get(name):
                raise UnsupportedError(f"it records other `{name}` than it used", "record those")

    def leads_to_next_step(self, kind: str) -> None:
        r = now + 1
        self.leads_to(kind, c.taken(S, r), c.pretends(e, r), c.free(e, r), c.chosen(S, r))

    def planned(self) -> tuple[Term, dict[str, object]]:
        """Whether `plan` keeps the step at `_here` in any schedule, and what it makes of it."""

        def schedule(params: object, algorithm: object) -> Items:
            same(params, self.params, "parameters")
            same(algorithm, c.algorithm, "algorithms")
            p = fresh(INT)
            fields = (_stage(p), _iteration(p), _set_guard(p), _caps(p))
            step = Record(Planned, dict(zip(Planned._fields, fields, strict=True)))
            return Items("iterator", p, _scheduled(p), step, ordered=True)

        self.contracts[member(oracles, "schedule")] = schedule
        plan = items(self.enter(oracles.plan, self.params, c.algorithm), "list")
        step = expect(plan.at(_here), Record)
        if not plan.ordered or step.cls is not Planned:
            raise UnsupportedError("the plan is no list of steps in the schedule's order")
        return plan.has_index(_here), step.fields

    def guard(self, name: str, argument: Items) -> None:
        """A guard's step is the plan's next step, or does nothing if the plan leaves it out."""
        sparsifies = name == "sparsify"
        self.assume(_scheduled(_here) & equal(_stage(_here), i) & equal(_iteration(_here), 0))
        self.assume(equal(_set_guard(_here), sparsifies))
        planned, step = self.planned()
        given = _caps(_here)
        families = items(self.method(name, i, argument, given, changes=True), "dict")
        self.labels(i, given.has, families=families, caps=given)
        wanted, has_k = _large_candidates(k, now), _has_cap(_here, k)
        returned = equal(families.has(k), has_k)
        returned &= implies(has_k, _is(families.at(k), wanted.has(S), S))
        self.require("returns the large candidates", returned)

        crowd = size(SET, lambda T: c.contains(T, e) & wanted.has(T))
        is_free = items(self._made.fields["free"]).has(e)
        self.require(DEGREES, implies(has_k & is_free, crowd < _cap(_here, k)))
        if sparsifies:
            left = c.is_set(S) & ~items(expect(self.recorded[0], Record).fields["taken"]).has(S)
            self.require(DEGREES, implies(left, c.count(S, i, now) < c.set_cap))

        if not self.decide(planned):
            return self.leads_to(name, FALSE, FALSE, c.free(e, now), c.chosen(S, now))
        r, caps = now + 1, items(step["caps"], "dict")
        self.assume(c.is_step(r) & equal(c.stage(r), i) & equal(c.iteration(r), 0))
        self.assume(equal(c.set_guard(r), boolean(step["set_guard"])))
        self.assume(every(ITERATION, lambda k: equal(c.capped(r, k), caps.has(k))))
        self.assume(every(ITERATION, lambda k: equal(c.cap(r, k), number(caps.at(k)))))
        return self.leads_to_next_step(name)


def plan() -> _Work:
    """The plan is the schedule less some guards, so it is one that the contracts allow."""
    run = _Global()

    def body() -> None:
        planned, step = run.planned()
        run.require(
            "keeps every iteration", implies(_scheduled(_here) & (_iteration(_here) > 0), planned)
        )
        unchanged = equal(number(step["stage"]), _stage(_here))
        unchanged &= equal(number(step["iteration"]), _iteration(_here))
        fewer = implies(boolean(step["set_guard"]), _set_guard(_here))
        fewer &= implies(items(step["caps"], "dict").has(k), _has_cap(_here, k))
        run.require("adds nothing", implies(planned, _scheduled(_here) & unchanged & fewer))

    return of_body(run, body, [])


def with_free_samples() -> _Work:
    run, count, as_keys = _Global(), fresh(INT), fresh(BOOL)
    among = _sets(_any_family)

    def body() -> None:
        given = replace(among, kind="keys") if run.decide(as_keys) else among
        found = run.method("with_free_samples", i, count, given)
        run.require("counts", _is(found, among.has(S) & (c.count(S, i, now) >= count), S))

    return of_body(run, body, [_WITHIN, c.algorithm > 1, c.within_s(S)], unfold=[c.count])


def test_of_size(name: str) -> _Work:
    """`large(i, …)`, and `with_free(θ(i), …)` in Algorithm 1, give the sets that are large now."""
    run, exact = _Global(), name == "with_free"
    before, of_k, of_all = fresh(STEP), fresh(BOOL), fresh(BOOL)

    def drawn(S: Term) -> Term:
        return implies(of_k, c.candidate(i, k, S))

    def body() -> None:
        among = _sets(lambda S: drawn(S) & c.large(S, i, before))
        if run.decide(of_all & ~of_k):
            among = family("keys", SET, c.is_set)
        found = run.method(name, c.theta(i) if exact else i, among)
        run.require(
            "keeps the large sets", _is(found, c.is_set(S) & drawn(S) & c.large(S, i, now), S)
        )

    given = [_WITHIN, between(0, before, now), equal(equal(c.algorithm, 1), exact)]
    using = [lemma.stays_small(S, i, before, now), lemma.algorithm_1_counts_exactly(S, i, now)]
    return of_body(run, body, given, using)


def candidates() -> _Work:
    run, among = _Global(), _sets(_any_family)

    def body() -> None:
        found = run.method("candidates", i, k, among)
        run.require("keeps the candidates", _is(found, among.has(S) & c.candidate(i, k, S), S))

    return of_body(run, body, [_WITHIN, between(1, k, c.Lt)])


_STATE = [c.taken, c.hit, c.pretends, c.free, c.crowd]


def iterate() -> _Work:
    run, r = _Global(), now + 1

    def body() -> None:
        run.method("iterate", i, k, _large_candidates(k, now), changes=True)
        run.labels(i, partial(equal, k))
        run.leads_to_next_step("iterate")

    given = [_WITHIN, c.is_step(r), equal(c.stage(r), i), equal(c.iteration(r), k), k > 0]
    return of_body(run, body, given, [lemma.chosen_grows(S, r)], _STATE)


def guard(name: str) -> _Work:
    run = _Global()
    given = [_WITHIN, c.algorithm > 2, c.within_t(e)]
    given.append(every(ITERATION, lambda k: implies(_has_cap(_here, k), between(1, k, c.Lt))))
    using = [
        lemma.chosen_grows(S, now + 1),
        every(ELEMENT, lambda e: lemma.only_elements_are_free(e, now)),
    ]
    using.append(every(SET, lambda S: lemma.counts_are_at_most_s(S, i, now)))
    argument = _sets(lambda S: c.large(S, i, now))
    if name == "prune":  # each family is from some earlier step, and there may be more of them
        given.append(every(ITERATION, lambda k: between(0, _since(k), now)))
        given.append(every(ITERATION, lambda k: implies(_has_cap(_here, k), _has_family(k))))
        argument = mapping(ITERATION, _has_family, lambda k: _large_candidates(k, _since(k)))
        using.append(
            every(
                ITERATION, lambda k: every(SET, lambda S: lemma.stays_small(S, i, _since(k), now))
            )
        )
    return of_body(run, partial(run.guard, name, argument), given, using, _STATE)


def clean_up() -> _Work:
    run = _Global()

    def body() -> None:
        run.method("clean_up", changes=True)
        run.labels(c.Ls, lambda j: FALSE)
        run.leads_to("clean-up", c.in_cover(S) & ~c.chosen(S, now), FALSE, FALSE, c.in_cover(S))

    unfold = [c.in_cover, c.uncovered, c.is_element, c.chosen, c.taken]
    return of_body(run, body, [equal(now, c.N)], [lemma.none_stays_free(e)], unfold)


def entry(name: str) -> _Work:
    """`cover` and `trace` start the right algorithm on a Run like the one of the other parts.

    The first returns what that has chosen, and the second the steps that it records.
    """
    run, defaulted, x = _Global(), fresh(BOOL), fresh(INT)
    result, step = family("frozenset", SET, c.in_cover), Record(None)
    recorders, library = dict[object, Function](), dict(run.contracts)

    def start(system: object, params: object, tape: object, record: object) -> Record:
        for found, wanted in ((system, run.system), (params, run.params), (tape, run.tape)):
            same(found, wanted, "arguments")
        if not isinstance(record, Function):
            raise UnsupportedError("Run is proved for a `record` that is a function", "pass one")
        made = run.construct(Run, system, params, tape, record)
        recorders[made] = record
        return made

    def algorithm(key: object, started: object) -> None:
        run.once("starts the algorithm")
        state = expect(started, Record).fields
        for field, wanted in (("params", run.params), ("tape", run.tape)):
            same(state[field], wanted, field)
        right = [
            equal(number(key), c.algorithm),
            _is(state["chosen"], c.chosen(S, 0), S) & _is(state["free"], c.free(e, 0), e),
            equal(items(state["sets"], "keys").has(S), c.is_set(S)),
            equal(items(state["stages"], "range").has(x), between(1, x, c.Ls)),
            equal(items(state["iterations"], "range").has(x), between(1, x, c.Lt)),
        ]
        run.require("starts its algorithm from the start", all_of(right))
        del state["chosen"], state["free"]  # they change while steps are recorded
        same(call(recorders[started], step), None, "results")
        state["chosen"] = result

    def check_bounds(s: object, t: object) -> None:
        run.require(SAFE, equal(number(s), c.s) & equal(number(t), c.t))

    def is_instance(value: object, cls: object) -> Term:
        same(value, run.system, "sets")
        same(cls, a_system, "classes")
        return TRUE

    def new_log() -> Record:
        run.once("makes a list")
        run.recorded = []
        return log

    def append(found: object) -> None:
        run.once("appends a step")
        run.recorded.append(found)

    a_system, log = Record(None), Record(None, {"append": Function(append)})
    table = Function(lambda key: Function(partial(algorithm, key)))
    run.tables |= {id(SetSystem): a_system, id(ALGORITHMS): Record(None, {"__getitem__": table})}
    run.contracts |= {Run: start, isinstance: is_instance}
    run.contracts[list] = lambda *xs: library[list](*xs) if xs else new_log()
    run.contracts[tuple] = lambda xs: (*run.recorded,) if xs is log else library[tuple](xs)
    run.system.fields["check_bounds"] = Function(check_bounds)

    def body() -> None:
        takes(function := member(setcover_lca, name), 4)
        number = [] if run.decide(defaulted & equal(c.algorithm, 4)) else [c.algorithm]
        for what in ("starts the algorithm", "makes a list", "appends a step"):
            run.allow(what)
        found = run.enter(function, run.system, run.params, run.tape, *number)
        if name == "cover":
            run.require("returns the chosen sets", _is(found, result.has(S), S))
        else:
            run.require("returns the steps", lift(isinstance(found, tuple) and found == (step,)))

    return of_body(run, body, [], unfold=[c.chosen, c.free])
