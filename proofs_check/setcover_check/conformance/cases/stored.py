"""The cases that ship with the package. tests/conformance/cases/find_cases.py finds them."""

import json
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from importlib.resources import files
from itertools import islice
from typing import Any

from setcover_lca import LocalCover, Tape

from ...cases import Case
from ...tapes import on_every_tape
from .relatives import targets_of


@dataclass(frozen=True)
class Witness:
    """A case on which each mistake in `exposes` gives a wrong cover."""

    case: Case
    exposes: tuple[str, ...]


@dataclass(frozen=True)
class Gadget:
    """A tiny instance, the exact chance of each of its covers, and how many to draw."""

    case: Case
    chances: Mapping[frozenset[int], Fraction]
    samples: int

    @property
    def watched(self) -> list[int]:
        """The sets that the chances speak of."""
        return targets_of(self.case) or list(self.case.system.set_ids)


def exact_chances(case: Case, max_runs: int) -> dict[frozenset[int], Fraction] | None:
    """The distribution of covers under fair coins, or None if it takes too many runs."""

    def run(tape: Tape) -> frozenset[int]:
        # The local form asks for far fewer coins than the global one, so it has fewer outcomes.
        local = LocalCover(case.system, case.params, tape, case.algorithm, shared_cache=True)
        return frozenset(filter(local.contains, case.system.set_ids))

    chances = defaultdict[frozenset[int], Fraction](Fraction)
    for chance, chosen in islice(on_every_tape(run), max_runs):
        chances[chosen] += chance
    return dict(chances) if sum(chances.values()) == 1 else None


def _entries(name: str) -> list[dict[str, Any]]:
    lines = files(__package__).joinpath(name).read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


@cache
def witnesses() -> tuple[Witness, ...]:
    entries = _entries("witnesses.jsonl")
    return tuple(Witness(Case.from_json(entry), tuple(entry["exposes"])) for entry in entries)


@cache
def gadgets() -> tuple[Gadget, ...]:
    return tuple(
        Gadget(
            Case.from_json(entry),
            {frozenset(chosen): Fraction(chance) for chosen, chance in entry["chances"]},
            entry["samples"],
        )
        for entry in _entries("gadgets.jsonl")
    )
