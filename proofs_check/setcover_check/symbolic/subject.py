"""What the reference does on an instance and a tape, as terms.

The claims are written against this one class. On a plain case every term is a constant, so
the same claim that z3 proves also judges a replay.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import ModuleType

from setcover_lca import LocalCover, Params, SetSystem, Step, Tape, UnknownIdError
from setcover_lca.global_form import Families, Run
from setcover_lca.oracles import Oracles

from ..cases import Case, step_name
from .circuit import FALSE, TRUE, Term
from .explorer import Explorer
from .families import Family, as_family
from .source import private_copy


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


class Subject:
    def __init__(
        self, explorer: Explorer, system: SetSystem, params: Params, tape: Tape, algorithm: int
    ) -> None:
        self.explorer, self.circuit = explorer, explorer.circuit
        self.system, self.params, self.tape, self.algorithm = system, params, tape, algorithm
        self.sets, self.elements = self.family(system.set_ids), self.family(system.element_ids)
        self._runs: dict[int, GlobalRun] = {}

    @staticmethod
    def of(case: Case) -> "Subject":
        """The plain code on a plain case."""
        return Subject(Explorer(), case.system, case.params, case.tape, case.algorithm)

    @cached_property
    def global_form(self) -> ModuleType:
        return private_copy("global_form")

    @cached_property
    def local(self) -> LocalCover:
        return LocalCover(self.system, self.params, self.tape, self.algorithm)

    @cached_property
    def oracles(self) -> Oracles:
        return self.local._oracles()

    def family(self, ids: Iterable[int]) -> Family:
        return as_family(self.explorer, ids)

    def members(self, S: int) -> Family:
        return self.family(self.system._members[S])

    def containing(self, e: int) -> Family:
        return self.family(self.system._containing[e])

    def run(self, algorithm: int | None = None) -> GlobalRun:
        """The global form of this subject's algorithm, or of another on the same input."""
        algorithm = algorithm or self.algorithm
        if algorithm not in self._runs:
            self._runs[algorithm] = self._observe(algorithm)
        return self._runs[algorithm]

    def _observe(self, algorithm: int) -> GlobalRun:
        steps: list[Observed] = []
        splittings: list[Splitting] = []
        module = vars(self.global_form)
        algorithm_5 = module["recursive_splitting"]

        def record(step: Step) -> None:
            after = map(self.family, (step.taken, step.pretending, step.free))
            steps.append(Observed(step, steps[-1].free if steps else self.elements, *after))

        def watched(run: Run, first: int, R: int, i: int, families: Families) -> None:
            passed = {k: self.family(families[k]) for k in range(first, first + R)}
            splittings.append(Splitting(len(steps), first, passed, self.family(run.free)))
            algorithm_5(run, first, R, i, families)

        module["recursive_splitting"] = watched
        try:
            cover = module["execute"](self.system, self.params, self.tape, algorithm, record)
        finally:
            module["recursive_splitting"] = algorithm_5
        return GlobalRun(steps, splittings, self.family(cover))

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

    @cached_property
    def local_cover(self) -> Family:
        return self.sets.where(self.local.contains)

    def local_covering_set(self, e: int) -> Family:
        """The one set that the local form names, or none if it knows no such element."""

        def answer() -> list[tuple[int, Term]]:
            try:
                return [(self.local.covering_set(e), TRUE)]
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
