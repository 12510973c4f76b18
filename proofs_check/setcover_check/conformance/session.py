"""What the checks of one run share: the settings, the candidate, and the supply of cases."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from random import Random
from typing import TypeVar

from setcover_lca import SeededTape, SetSystem
from setcover_lca.errors import integer

from ..branches import BRANCHES_OF
from ..cases import Case
from ..claims import Json
from ..errors import InputError
from .candidates.candidate import Candidate, Heard
from .candidates.exchange import ASCENDING, DESCENDING, Request
from .cases.generated import random_case
from .cases.random_sets import tight_params
from .cases.relatives import Aimed, is_wide, nearly_tight, renumbered, without_constants
from .failures import Failure
from .protocol import MAX_ITERATIONS, MODES, Extension, Mode
from .trials import Judge, Trial, expected

MAX_PROBES = 50_000
_ENOUGH = 50  # cases that reach a branch, after which a run with the tape `own` stops counting
_MAX_HISTORY = 20_000
_LIGHT = 120  # sets times iterations, or incidences
Item = TypeVar("Item")
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True)
class Settings:
    seed: int = 0
    effort: float = 1.0
    # Each of these three narrows the run to what it lists, and insists on all of that.
    algorithms: Sequence[int] = ()
    modes: Sequence[str] = ()
    only: Sequence[str] = ()
    instances: Sequence[SetSystem] = ()
    max_probes: int = MAX_PROBES
    max_probe_ratio: float | None = None
    keep_going: bool = False
    replay: str | None = None
    # Seconds for shrinking a failure, and again for naming the mistake.
    patience: float = 10.0
    progress: Progress = lambda what, done, total: None
    timed: Callable[[str, float], None] = lambda claim_id, seconds: None

    def __post_init__(self) -> None:
        integer(self.seed, "seed")
        integer(self.max_probes, "max_probes", 1)
        if not 0 < self.effort <= 1e6:
            raise InputError(f"effort must be above 0 and at most 1000000, not {self.effort}")
        if self.max_probe_ratio is not None and not 0 < self.max_probe_ratio < math.inf:
            raise InputError(
                f"the probe ratio must be a positive number, not {self.max_probe_ratio}"
            )
        for algorithm in self.algorithms:
            integer(algorithm, "algorithm", 1, 4)
        for mode in self.modes:
            if mode not in MODES:
                raise InputError(f"a mode is cover or query, not {mode!r}")


@dataclass
class Caught(Exception):
    """A failure, with the trial that shows it and the requests before that, if there is one."""

    failure: Failure
    trial: Trial | None = None
    history: Sequence[Request] = ()
    # These two are shown when there is no trial.
    case: Case | None = None
    heard: Heard | None = None
    details: Sequence[str] = ()
    data: dict[str, Json] = field(default_factory=dict)


@dataclass(frozen=True)
class Passed:
    """The outcome of a check. With a count of 0 it does not apply, and is left out."""

    count: int
    evidence: str = ""
    data: dict[str, Json] = field(default_factory=dict)


def narrowed(offered: Iterable[Item], wanted: Sequence[object]) -> list[Item]:
    return [item for item in offered if item in wanted or not wanted]


class Session:
    def __init__(self, candidate: Candidate, settings: Settings) -> None:
        self.candidate, self.settings = candidate, settings
        self.greeting = candidate.greet()
        self.algorithms = narrowed(self.greeting.algorithms, settings.algorithms)
        self.modes = narrowed(self.greeting.modes, settings.modes)
        self.guarding = [a for a in self.algorithms if a >= 3 and self.greeting.constants]
        self.generic = self.greeting.generic
        self.own = self.generic or self.greeting.tape == "own"  # no answer can be predicted
        self.asks = self.greeting.tape == "ask"  # then each coin is a message, so cases are dearer
        self.reached = Counter[tuple[int, str]]()
        self.used_instances = False
        self.renumbered = set[int]()  # of the user's instances, counting from 1
        self.tried = set[Extension]()
        self.layouts: dict[str, bool] = {}  # does it cope with each?
        self.begin("")

    @property
    def cheapest_mode(self) -> Mode:
        return self.modes[0]

    @property
    def thorough(self) -> bool:
        """A run of less effort leaves out the large cases."""
        return self.settings.effort >= 0.5

    def begin(self, check: str) -> None:
        """Each check has its own random stream, so it runs alike with or without the others."""
        self.check, self.rng = check, Random(f"{self.settings.seed} {check}")

    def scaled(self, count: float) -> int:
        return math.ceil(count * self.settings.effort)

    def rounds(self, count: int, messages: int, least: int | None = None) -> Iterator[int]:
        """Count to `count`, but stop early for a candidate that sends very many messages.

        Messages, unlike seconds, are the same in every run.
        """
        total, end = self.scaled(count), self.candidate.messages + self.scaled(messages)
        least = least or 8 * len(self.algorithms)
        for done in range(total):
            if done >= least and self.candidate.messages > end:
                return
            self.settings.progress(self.check, done, total)
            yield done

    def fitted(self, case: Case) -> Case:
        case = case if self.greeting.constants else without_constants(case)
        return nearly_tight(case) if self.generic else case

    def trial(self, judge: Judge, case: Case, mode: Mode) -> Trial:
        order = self.rng.choice([ASCENDING, DESCENDING, *[self.rng.randrange(2, 2**32)] * 6])
        if isinstance(case, Aimed) and case.order is not None:
            order = case.order
        return Trial(judge, self.fitted(case), mode, order)

    def bound_history(self) -> None:
        """Requests are kept until a restart, to replay hidden state, so a long run restarts."""
        if len(self.candidate.history) > _MAX_HISTORY:
            self.candidate.stop()

    @contextmanager
    def watching(self, trial: Trial, since: Heard | None = None) -> Iterator[None]:
        """Raise a failure as Caught, with the requests that came before the trial."""
        since = since or self.candidate.hear([])
        try:
            yield
        except Failure as failure:
            earlier = [exchange.request for exchange in since.history[: since.start]]
            raise Caught(failure, trial, earlier) from None

    def attempt(self, trial: Trial) -> None:
        self.bound_history()
        with self.watching(trial):
            trial.judge(self.candidate, trial)
        self.tally(trial.case)

    def attempt_all(self, judge: Judge, cases: Iterable[Case], mode: Mode | None = None) -> int:
        """Returns their number."""
        count = 0
        for case in cases:
            self.attempt(self.trial(judge, case, mode or self.cheapest_mode))
            count += 1
        return count

    def tally(self, case: Case) -> None:
        counts = (self.reached[case.algorithm, branch] for branch in BRANCHES_OF[case.algorithm])
        enough = len(case.sets) > _LIGHT or min(counts, default=_ENOUGH) >= _ENOUGH
        if self.generic or (self.own and enough):
            return  # nothing else needs the reference's trace of it
        if case.params.stages * case.params.iterations == 1:
            return  # every set is taken, whatever the guards do
        self.reached.update((case.algorithm, branch) for branch in expected(case)[1])

    def suits(self, case: Case, mode: Mode) -> bool:
        iterations = case.params.stages * case.params.iterations
        return case.algorithm in self.algorithms and iterations <= MAX_ITERATIONS[mode]

    def random_case(self, mode: Mode, change: Callable[[Case], Case] = lambda case: case) -> Case:
        """Algorithms with more to get wrong come up more often."""
        weights = [(1, 1.5, 4, 7)[algorithm - 1] for algorithm in self.algorithms]
        (algorithm,) = self.rng.choices(self.algorithms, weights)
        adversarial = self.asks and not self.own and self.rng.random() < 0.5
        tries = 0
        while True:
            case = random_case(self.rng, algorithm, mode, adversarial=adversarial)
            if mode == "cover" and not self.asks:
                return change(case)
            # Messages are dear, so they go mostly to small cases in which an element pretends.
            work = len(case.sets) * case.params.stages * case.params.iterations
            if self.rng.random() * work > _LIGHT:
                continue
            case, tries = change(case), tries + 1
            pretends = {"element-guard", "prune-guard"}.intersection
            if algorithm < 3 or mode == "cover" or tries > 3 or pretends(expected(case)[1]):
                return case

    def light_case(self, mode: Mode, change: Callable[[Case], Case] = lambda case: case) -> Case:
        """A small random case. Large ones would spend the messages and tell no more."""
        while sum(map(len, (case := self.random_case(mode, change)).sets.values())) > _LIGHT:
            pass
        return case

    def posed(self, system: SetSystem, algorithm: int) -> Case:
        """A case on a user's instance, renumbered if the candidate cannot take its ids."""
        sets = {S: system.elements(S) for S in system.set_ids}
        case = Case(sets, tight_params(sets), SeededTape(0), algorithm)
        for number, yours in enumerate(self.settings.instances, 1):
            if yours is system:
                self.used_instances = True
                if "64-bit" not in self.greeting.accepts and is_wide(case):
                    self.renumbered.add(number)
                    return renumbered(case)
        return case
