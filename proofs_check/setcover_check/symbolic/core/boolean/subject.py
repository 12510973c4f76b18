"""What the reference does on an instance and a tape, as terms.

The claims are written against this one class. On a plain case every term is a constant, so
the same claim that z3 proves also judges a replay.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import ModuleType
from typing import TypeVar

from setcover_lca import LocalCover, Params, SetSystem, Step, Tape, UnknownIdError
from setcover_lca.global_form import Families, Run
from setcover_lca.oracles import Oracles

from ....cases import step_name
from ..source import member, private_copy, standing_in
from .circuit import FALSE, TRUE, Term
from .explorer import Explorer
from .families import Family, as_family

Result = TypeVar("Result")


def exactly(kind: type[Result], answer: object) -> Result:
    """An answer does not count for being truthy, or equal to the right one."""
    if type(answer) is not kind:
        raise AssertionError(f"it answers with a {type(answer).__name__} for a {kind.__name__}")
    return answer


@dataclass(frozen=True)
class Observed:
    """A step of the global form, with the state before it."""

    step: Step
    before: Family
    taken: Family
    pretending: Family
    free: Family

    @property
    def name(self) -> str:
        return step_name(self.step)

    @property
    def decisions(self) -> list[Term]:
        return [*self.taken.members.values(), *self.pretending.members.values()]


@dataclass(frozen=True)
class Splitting:
    """A call of Algorithm 5, made after `position` steps."""

    position: int
    first: int
    families: Mapping[int, Family]
    free: Family


@dataclass(frozen=True)
class GlobalRun:
    steps: list[Observed]
    splittings: list[Splitting]
    cover: Family


@dataclass(frozen=True)
class _StrictTape:
    """A user's tape may read the parameters, and may get a coin of probability 1 wrong."""

    tape: Tape
    params: Params

    def _require_own(self, params: Params) -> None:
        if params != self.params:
            raise AssertionError("it gives the tape other parameters than its own")

    def candidate(self, params: Params, stage: int, iteration: int, set_id: int) -> bool:
        self._require_own(params)
        if iteration >= params.iterations:
            raise AssertionError("it asks a candidate coin of probability 1")
        return self.tape.candidate(params, stage, iteration, set_id)

    def sampled(self, params: Params, stage: int, set_id: int, element: int) -> bool:
        self._require_own(params)
        if params.effective_sample >= params.theta(stage):
            raise AssertionError("it asks a sample coin of probability 1")
        return self.tape.sampled(params, stage, set_id, element)


class Subject(ABC):
    def __init__(
        self,
        explorer: Explorer,
        members: Mapping[int, Sequence[int]],
        containing: Mapping[int, Sequence[int]],
        ids: tuple[Iterable[int], Iterable[int]],
        params: Params,
        tape: Tape,
        algorithm: int,
    ) -> None:
        self.explorer, self.circuit = explorer, explorer.circuit
        self.params, self.tape, self.algorithm = params, tape, algorithm
        self._members, self._containing = members, containing
        self.sets, self.elements = map(self.family, ids)
        self._runs: dict[int, GlobalRun] = {}

    @cached_property
    @abstractmethod
    def system(self) -> SetSystem:
        """The instance, as the reference gets it."""

    @cached_property
    def global_form(self) -> ModuleType:
        return private_copy("global_form")

    @cached_property
    def local(self) -> LocalCover:
        return self.call(LocalCover, self.algorithm)

    @cached_property
    def oracles(self) -> Oracles:
        return self.local._oracles()

    def call(self, entry: Callable[..., Result], algorithm: int) -> Result:
        """A public entry point of the reference. Algorithm 4 is left to its default."""
        number = () if algorithm == 4 else (algorithm,)
        return entry(self.system, self.params, _StrictTape(self.tape, self.params), *number)

    def family(self, ids: Iterable[int]) -> Family:
        return as_family(self.explorer, ids)

    def members(self, S: int) -> Family:
        return self.family(self._members[S])

    def containing(self, e: int) -> Family:
        return self.family(self._containing[e])

    def run(self, algorithm: int | None = None) -> GlobalRun:
        """The global form of this subject's algorithm, or of another on the same input."""
        algorithm = algorithm or self.algorithm
        if algorithm not in self._runs:
            self._runs[algorithm] = self._observe(algorithm)
        return self._runs[algorithm]

    def _observe(self, algorithm: int) -> GlobalRun:
        splittings: list[Splitting] = []
        module = vars(self.global_form)
        algorithm_5, make_step = member(self.global_form, "recursive_splitting"), module["Step"]
        made: list[Step] = []

        def counted(*fields: object, **named: object) -> Step:
            made.append(make_step(*fields, **named))
            return made[-1]

        def watched(run: Run, first: int, R: int, i: int, families: Families) -> None:
            passed = {k: self.family(families[k]) for k in range(first, first + R)}
            splittings.append(Splitting(len(made), first, passed, self.family(run.free)))
            algorithm_5(run, first, R, i, families)

        module.update(recursive_splitting=standing_in(algorithm_5, watched), Step=counted)
        try:
            trace = self.call(module["trace"], algorithm)
        finally:
            module.update(recursive_splitting=algorithm_5, Step=make_step)
        steps: list[Observed] = []
        for step in trace:
            after = map(self.family, (step.taken, step.pretending, step.free))
            steps.append(Observed(step, steps[-1].free if steps else self.elements, *after))
        return GlobalRun(steps, splittings, self.family(self.call(module["cover"], algorithm)))

    def large(self, stage: int, free: Iterable[int]) -> Family:
        """The global form's own test of size, put to every set."""
        run = self.global_form.Run(self.system, self.params, self.tape, lambda step: None)
        run.free = run.free.intersection(free)
        if self.algorithm == 1:
            return self.family(run.with_free(self.params.theta(stage), run.sets))
        return self.family(run.large(stage, run.sets))

    def sample(self, stage: int, S: int) -> Family:
        """B_i(S)."""
        return self.members(S).where(lambda e: self.tape.sampled(self.params, stage, S, e))

    def ask(self, oracle: Callable[..., bool], *arguments: int) -> Term:
        return self.explorer.truth(lambda: self.oracles.answer(lambda: oracle(*arguments)))

    def query(self, method: str, node: int) -> object:
        return getattr(self.local, method)(node)

    @cached_property
    def local_cover(self) -> Family:
        return self.sets.where(lambda S: exactly(bool, self.query("contains", S)))

    def local_covering_set(self, e: int) -> Family:
        """The one set that the local form names, or none if it knows no such element."""

        def answer() -> list[tuple[int, Term]]:
            try:
                return [(exactly(int, self.query("covering_set", e)), TRUE)]
            except UnknownIdError:
                return []

        return Family(self.explorer, self.explorer.merge(answer))

    def least(self, family: Family) -> Family:
        """The member of smallest id alone."""
        least, earlier = {}, FALSE
        for x, present in family.members.items():
            least[x] = self.circuit.both(present, ~earlier)
            earlier = self.circuit.either(earlier, present)
        return Family(self.explorer, least)
