"""A case: everything that fixes one run, as an object, as JSON and as text."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

from setcover_lca import (
    ExplicitTape,
    LocalCover,
    Params,
    SeededTape,
    SetCoverError,
    SetSystem,
    Step,
    cover,
    trace,
)

from .claims import Json
from .errors import InputError
from .files import write_text

FORMAT, VERSION = "setcover-lca/case", 1


@dataclass(frozen=True)
class Case:
    """An instance, parameters, a tape and an algorithm."""

    sets: Mapping[int, Sequence[int]]
    params: Params
    tape: SeededTape | ExplicitTape
    algorithm: int

    @cached_property
    def system(self) -> SetSystem:
        return SetSystem(self.sets)

    def cover(self) -> frozenset[int]:
        """What the global form chooses."""
        return cover(self.system, self.params, self.tape, self.algorithm)

    def trace(self) -> tuple[Step, ...]:
        return trace(self.system, self.params, self.tape, self.algorithm)

    def local(self) -> LocalCover:
        return LocalCover(self.system, self.params, self.tape, self.algorithm)

    def describe(self) -> list[str]:
        """Lines for a person to read."""
        constants = ", ".join(
            f"{name} = {'the paper’s' if value is None else value}"
            for name, value in asdict(self.params).items()
        )
        listed = ", ".join(f"{S}: {braces(self.sets[S])}" for S in sorted(self.sets))
        lines = [f"Algorithm {self.algorithm}, {constants}", f"sets: {listed or 'none'}"]
        if isinstance(self.tape, SeededTape):
            return [*lines, f"seed: {self.tape.seed}"]
        return [
            *lines,
            f"true candidate coins (stage, iteration, set): {sorted(self.tape.candidates)}",
            f"true sample coins (stage, set, element): {sorted(self.tape.samples)}",
        ]

    def to_json(self) -> dict[str, Json]:
        tape: Json
        if isinstance(self.tape, SeededTape):
            tape = {"seed": self.tape.seed}
        else:
            tape = {
                "candidates": [list(coin) for coin in sorted(self.tape.candidates)],
                "samples": [list(coin) for coin in sorted(self.tape.samples)],
            }
        return {
            "algorithm": self.algorithm,
            "params": asdict(self.params),
            "sets": [{"id": S, "elements": list(self.sets[S])} for S in sorted(self.sets)],
            "tape": tape,
        }

    @classmethod
    def from_json(cls, value: object) -> "Case":
        """The inverse of `to_json`. Raises InputError unless the case can be run."""
        if not isinstance(value, dict):
            raise InputError("a case must be a JSON object")
        try:
            sets = {entry["id"]: entry["elements"] for entry in value["sets"]}
            if len(sets) != len(value["sets"]):
                raise InputError("a set id occurs twice")
            coins = value["tape"]
            tape: SeededTape | ExplicitTape = (
                SeededTape(coins["seed"])
                if "seed" in coins
                else ExplicitTape(coins["candidates"], coins["samples"])
            )
            case = cls(sets, Params(**value["params"]), tape, value["algorithm"])
            case.system.check_bounds(case.params.s, case.params.t)
            case.local()  # checks the algorithm's number
        except KeyError as error:
            raise InputError(f"the case lacks the key {error}") from error
        except (TypeError, SetCoverError) as error:
            raise InputError(f"the case is malformed: {error}") from error
        return case

    def save(
        self,
        path: str | PathLike[str],
        *,
        notes: Mapping[str, Json] | None = None,
        force: bool = False,
    ) -> None:
        """Write a versioned file that `load` reads. `notes` says why the case matters."""
        stored = {"format": FORMAT, "version": VERSION, **self.to_json(), "notes": notes or {}}
        write_text(Path(path), json.dumps(stored) + "\n", force=force)

    @classmethod
    def load(cls, path: str | PathLike[str]) -> "Case":
        stored = read_versioned(Path(path), FORMAT, VERSION)
        try:
            return cls.from_json(stored)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error


def read_versioned(path: Path, name: str, newest: int) -> dict[str, object]:
    """A JSON file of the stored format `name`, in a version that this release knows."""
    try:
        stored = json.loads(path.read_bytes(), object_pairs_hook=_without_repeats)
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: expected JSON: {error}") from error
    if not isinstance(stored, dict) or stored.get("format") != name:
        raise InputError(f'{path}: expected a file with "format": "{name}"')
    version = stored.get("version")
    if type(version) is not int or not 1 <= version <= newest:
        raise InputError(
            f"{path}: has format version {version!r}, and this release reads up to {newest}; "
            "a newer setcover-lca may read it"
        )
    return stored


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"the key {key!r} occurs twice")
        found[key] = value
    return found


def uncovered_elements(system: SetSystem, chosen: Iterable[int]) -> list[int]:
    covered = set[int]().union(*map(system.elements, chosen))
    return [element for element in system.element_ids if element not in covered]


def braces(ids: Iterable[int]) -> str:
    return "{" + ", ".join(map(str, sorted(ids))) + "}"


def step_name(step: Step) -> str:
    if step.kind == "clean-up":
        return "clean-up"
    first, last = step.iterations[0], step.iterations[-1]
    span = str(first) if first == last else f"{first}..{last}"
    return f"stage {step.stage}, {step.kind} k = {span}"


def describe_trace(steps: Iterable[Step]) -> list[str]:
    """A line for each step that changed something."""
    return [
        f"{step_name(step)}: takes {braces(step.taken)}"
        + (f", pretending {braces(step.pretending)}" if step.pretending else "")
        + f", still free {braces(step.free)}"
        for step in steps
        if step.taken or step.pretending
    ]
