"""The global runs of an audit, with constants chosen so that the rare branches act."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from itertools import count, islice
from typing import NamedTuple

from setcover_lca import Params, SeededTape, SetSystem, Step
from setcover_lca.global_form import execute

from ..branches import BRANCHES, BRANCHES_OF, count_branches
from ..claims import Json
from ..short_seed import KWiseTape
from ..tapes import FixedTape

_MOST_SEEDS, _SEARCH_INCIDENCES = 8, 50_000


class Setting(NamedTuple):
    params: Params
    tape: SeededTape | KWiseTape | FixedTape

    def describe(self) -> str:
        """As options of `cover` and `query`, where the tape has a seed."""
        given = {name: value for name, value in asdict(self.params).items() if value is not None}
        flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in given.items())
        if isinstance(self.tape, SeededTape):
            return f"{flags} --seed {self.tape.seed}"
        if isinstance(self.tape, KWiseTape):
            if self.tape.seed is None:
                return f"{flags} --coefficients {','.join(map(str, self.tape.coefficients))}"
            return f"{flags} --seed {self.tape.seed} --independence {self.tape.k}"
        return f"{flags}, every candidate coin {'heads' if self.tape.heads else 'tails'}"

    def to_json(self) -> dict[str, Json]:
        return {
            "params": asdict(self.params),
            "tape": self.tape.to_json() if isinstance(self.tape, KWiseTape) else asdict(self.tape),
        }


@dataclass(frozen=True)
class Run:
    """One global run. `notable` lists sets and elements whose fate is most worth a query."""

    name: str
    algorithm: int
    setting: Setting
    chosen: frozenset[int]
    branches: dict[str, int]
    notable_sets: list[int]
    notable_elements: list[int]


def _run(name: str, system: SetSystem, algorithm: int, setting: Setting) -> Run:
    steps: list[Step] = []
    chosen = execute(system, *setting, algorithm, steps.append)
    sets: dict[str, list[int]] = {}
    elements: dict[str, list[int]] = {}
    for step in steps:  # the first of each kind, which are also the cheapest to ask about
        if step.taken:
            sets.setdefault(step.kind, sorted(step.taken)[:2])
        if step.pretending:
            elements.setdefault(step.kind, sorted(step.pretending)[:2])
    return Run(
        name,
        algorithm,
        setting,
        chosen,
        count_branches(system, *setting, algorithm, steps),
        [S for listed in sets.values() for S in listed],
        [e for listed in elements.values() for e in listed],
    )


def _tapes(first: SeededTape | KWiseTape) -> Iterator[SeededTape | KWiseTape]:
    """It, then those of its kind with the next seeds."""
    yield first
    for offset in count(1):
        seed = ((first.seed or 0) + offset) % 2**64
        yield (
            KWiseTape.from_seed(seed, first.k) if isinstance(first, KWiseTape) else SeededTape(seed)
        )


def _attempts(
    system: SetSystem, paper: Params, first: SeededTape | KWiseTape
) -> Iterator[tuple[set[str], Setting]]:
    """Settings to try, each with the branches that it is apt to reach."""
    s, t, size = paper.s, paper.t, max(1, system.max_set_size)
    loose_s, loose_t = (4 * x if x <= 2**62 else x for x in (s, t))  # a seed's words have 64 bits
    guards = {"element-guard", "clean-up"}
    incidences = sum(len(system.elements(S)) for S in system.set_ids)
    seeds = min(_MOST_SEEDS, 1 + _SEARCH_INCIDENCES // (incidences + 1))
    for tape in islice(_tapes(first), seeds):
        yield set(BRANCHES), Setting(Params(max(s, 5), t, 2, min(size, 4), 2), tape)
        yield {"sampling", "prune-guard", *guards}, Setting(Params(s, t, 2, None, 1), tape)
        yield {"set-guard"}, Setting(Params(s, t, None, size, 1), tape)
        yield {"sampling"}, Setting(Params(loose_s, t, 1, None, 1), tape)
        yield {"prune-guard"}, Setting(Params(s, loose_t, 1, None, 1), tape)
    # On a dense instance a guard acts on too few seeds to search for. Validity and agreement
    # hold on any tape, so a fixed one can stand in.
    # Without a set cap of its own, s, t ≤ 2 would have the paper's, which is 1.
    yield guards, Setting(Params(s, t, 1, s + 1, 1), FixedTape(heads=True))
    yield (
        {"prune-guard", "clean-up"},
        Setting(Params(s, loose_t, 1, None, 1), FixedTape(heads=False)),
    )


def plan_runs(
    system: SetSystem,
    params: Params,
    tape: SeededTape | KWiseTape,
    algorithm: int,
    tick: Callable[[], None],
) -> list[Run]:
    """The paper's constants, the caller's if they differ, then small ones that reach more."""
    paper = Params(params.s, params.t)
    runs = [_run("paper", system, algorithm, Setting(paper, tape))]
    if params != paper and algorithm > 1:
        runs.append(_run("given", system, algorithm, Setting(params, tape)))
    always_kept = len(runs)
    for aims, setting in _attempts(system, paper, tape):
        missing = set(unreached(runs))
        if missing & aims:
            tick()
            run = _run("", system, algorithm, setting)
            if len(runs) == always_kept or any(run.branches[branch] for branch in missing):
                runs.append(replace(run, name=f"small-{len(runs) - always_kept + 1}"))
    return runs


def unreached(runs: list[Run]) -> list[str]:
    branches = BRANCHES_OF[runs[0].algorithm]
    return [branch for branch in branches if not any(run.branches[branch] for run in runs)]
