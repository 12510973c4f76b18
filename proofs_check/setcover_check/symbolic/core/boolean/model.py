"""The reference's own code, run on an instance and a tape made of variables.

Five builtins, the memo table, the probe cache and `at_least` are replaced in private copies
of its modules. Everything else that runs is the shipped source.
"""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import cache, cached_property, partial
from itertools import product
from types import ModuleType, SimpleNamespace
from typing import cast

from setcover_lca import ExplicitTape, LocalCover, Params, SetSystem
from setcover_lca.oracles import at_least

from ....cases import Case
from ....syntax import parsed
from ..source import REFERENCE, UnsupportedError, private_copy, refuse_introspection, standing_in
from .any_constants import as_count, as_key
from .circuit import Term, Variable
from .explorer import Explorer
from .families import Family, Symbolic
from .stand_ins import Ascending, Table, symbolic_builtins
from .subject import Subject, exactly

_EFFORT = Symbolic()  # it may serve as a cost, and for nothing else


class _Coins:
    """Stands in for an explicit tape's set of true coins."""

    def __init__(self, explorer: Explorer, kind: str) -> None:
        self._explorer, self._kind = explorer, kind

    def __contains__(self, coin: tuple[int, int, int]) -> bool:
        return self._explorer.decide(self._explorer.circuit.variable((self._kind, *coin)))


class _AnySystem(SetSystem):
    """Every instance with set ids below `sets` and element ids below `elements`."""

    def __init__(self, explorer: Explorer, sets: int, elements: int) -> None:
        circuit = explorer.circuit
        exists = {S: circuit.variable(("set", S)) for S in range(sets)}
        lies_in = {
            (S, e): circuit.both(exists[S], circuit.variable(("in", S, e)))
            for S, e in product(range(sets), range(elements))
        }
        members = {S: Family(explorer, {e: lies_in[S, e] for e in range(elements)}) for S in exists}
        containing = {
            e: Family(explorer, {S: lies_in[S, e] for S in exists}) for e in range(elements)
        }
        used = {e: circuit.any(sets.members.values()) for e, sets in containing.items()}
        vars(self).update(_members=Table(members), _containing=Table(containing))
        vars(self)["set_ids"] = Ascending(Family(explorer, exists))
        vars(self)["element_ids"] = Ascending(Family(explorer, used))

    set_ids = element_ids = cast("property", None)  # unhides the attributes above

    def check_bounds(self, s: int, t: int) -> None:
        """The bounds are a hypothesis of every obligation instead: see `Model.in_bounds`."""


class _Remembered:
    """Stands in for an oracle with its memo: runs the body on all its paths, once."""

    def __init__(self, explorer: Explorer, body: Callable[..., object]) -> None:
        self._explorer, self._body = explorer, body
        self._terms: dict[tuple[object, ...], Term] = {}

    def __call__(self, *arguments: object) -> bool:
        key = tuple(map(as_key, arguments))
        if key not in self._terms:
            self._terms[key] = self._explorer.truth(lambda: exactly(bool, self._body(*arguments)))
        return self._explorer.decide(self._terms[key])


@cache
def _screen(name: str) -> None:
    refuse_introspection(parsed(REFERENCE / f"{name}.py"))


@cache
def _counts_correctly(needed: int, longest: int) -> bool:
    """Run the reference's `at_least` on every list of outcomes, so in every order too."""
    return all(
        at_least(needed, range(length), outcomes.__getitem__, cost) == (sum(outcomes) >= needed)
        for length in range(longest + 1)
        for outcomes in product((False, True), repeat=length)
        for cost in (None, float)
    )


class Model(Subject):
    """Every tape at once, on one instance or, through `of_size`, on all of a size."""

    def __init__(
        self, explorer: Explorer, system: SetSystem, params: Params, algorithm: int
    ) -> None:
        tape = ExplicitTape()
        vars(tape).update(
            candidates=_Coins(explorer, "candidate"), samples=_Coins(explorer, "sampled")
        )
        self._system, ids = system, (system.set_ids, system.element_ids)
        super().__init__(
            explorer, system._members, system._containing, ids, params, tape, algorithm
        )

    @cached_property
    def system(self) -> SetSystem:
        return self._system

    @staticmethod
    def of_size(sets: int, elements: int, params: Params, algorithm: int) -> "Model":
        explorer = Explorer()
        return Model(explorer, _AnySystem(explorer, sets, elements), params, algorithm)

    @cached_property
    def in_bounds(self) -> Term:
        return ~self.circuit.any(
            [self.members(S).at_least(self.params.s + 1) for S in self.sets.members]
            + [self.containing(e).at_least(self.params.t + 1) for e in self.elements.members]
        )

    def _symbolic_copy(self, name: str) -> ModuleType:
        _screen(name)
        module = private_copy(name)
        vars(module).update(symbolic_builtins(self.explorer))
        return module

    @cached_property
    def global_form(self) -> ModuleType:
        return self._symbolic_copy("global_form")

    @cached_property
    def local(self) -> LocalCover:
        oracles, local_form = self._symbolic_copy("oracles"), private_copy("local_form")
        _screen("local_form")
        vars(oracles)["at_least"] = standing_in(at_least, self._at_least)
        view = SimpleNamespace(
            elements=lambda S: Ascending(self.members(S)),
            sets=lambda e: Ascending(self.containing(e)),
            probes=0,
        )
        vars(local_form).update(Oracles=oracles.Oracles, View=lambda *arguments: view)
        local: LocalCover = self.call(local_form.LocalCover, self.algorithm)
        made = local._oracles()
        local._oracles = lambda: made  # one for all queries, since it remembers only formulas
        del made.memo  # what was asked before must not matter
        vars(made)["effort"] = lambda e, r: _EFFORT
        for name, method in vars(oracles.Oracles).items():
            if getattr(method, "__code__", None) is oracles.oracle(len).__code__:
                vars(made)[name] = _Remembered(self.explorer, partial(method.__wrapped__, made))
        return local

    def _at_least(
        self,
        needed: int,
        items: Ascending | Sequence[int],
        test: Callable[[int], bool],
        cost: Callable[[int], float] | None,
    ) -> bool:
        """One counter instead of exponentially many paths, once the two are shown equal."""
        if not isinstance(items, Ascending):
            return at_least(as_count(needed, len(items)), items, test)
        family = self.family(items)
        needed = as_count(needed, len(family.members))
        if not _counts_correctly(needed, len(family.members)):
            raise UnsupportedError(f"at_least({needed}, …) does not count correctly")

        def passes(x: int) -> bool:
            if cost is not None:
                cost(x)  # it orders the tests and no more, but may raise
            return test(x)

        passing = family.where(passes)
        return self.explorer.decide(passing.at_least(needed))


def true_variables(case: Case, tape: ExplicitTape) -> set[Variable]:
    """The assignment that stands for this instance and tape."""
    return {
        *(("set", S) for S in case.sets),
        *(("in", S, e) for S in case.sets for e in case.sets[S]),
        *(("candidate", *coin) for coin in tape.candidates),
        *(("sampled", *coin) for coin in tape.samples),
    }


def _indices(true: Iterable[Variable], kind: str) -> list[tuple[int, ...]]:
    return sorted(variable[1:] for variable in true if variable[0] == kind)


def tape_of(true: Set[Variable]) -> ExplicitTape:
    return ExplicitTape(
        [(i, k, S) for i, k, S in _indices(true, "candidate")],
        [(i, S, e) for i, S, e in _indices(true, "sampled")],
    )


def case_of(true: Set[Variable], params: Params, algorithm: int) -> Case:
    """The instance and tape that an assignment stands for."""
    incidences = _indices(true, "in")
    sets = {S: [e for owner, e in incidences if owner == S] for (S,) in _indices(true, "set")}
    return Case(sets, params, tape_of(true), algorithm)
