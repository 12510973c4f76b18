"""The options that several commands share. Those for reading an instance are in `loading`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import isnan
from typing import TYPE_CHECKING, Annotated

import typer

from setcover_lca import BoundExceededError, Params, SeededTape, SetSystem

from ..claims import Json
from ..errors import InputError
from ..short_seed import MAX_INDEPENDENCE, KWiseTape
from .spreading import OptionGroup

if TYPE_CHECKING:
    from ..instances import OpenInstance

_PAPER = "[default: the paper's value]"


def whole(least: int, most: int | None = None) -> Callable[[str], int]:
    """A `parser` for a whole number in this range, in digits or as a power such as 2^64."""
    top = {2**64: "2^64", 2**64 - 1: "2^64 - 1"}.get(most or 0, most)
    allowed = f"of at least {least}" if most is None else f"from {least} to {top}"

    def parse(text: str) -> int:
        power = re.fullmatch(r"(\d{1,20})\^(\d{1,4})", str(text))
        try:
            value: int = int(power[1]) ** int(power[2]) if power else int(text)
        except ValueError:
            value = least - 1
        if value < least or (most is not None and value > most):
            raise typer.BadParameter(f"expected a whole number {allowed}, not {text!r}")
        return value

    return parse


def seconds(value: float) -> float:
    """A `callback` for a time limit."""
    if isnan(value) or not 0 <= value <= 1e9:
        raise typer.BadParameter("expected seconds, from 0 to 1000000000")
    return value


def number(flag: str, help: str, least: int = 1, most: int | None = None) -> object:
    """An option for `Annotated[int, …]`, parsed by `whole`."""
    return typer.Option(flag, parser=whole(least, most), metavar="N", help=help)


Algorithm = Annotated[int, typer.Option("--algorithm", min=1, max=4, help="Which algorithm.")]
Algorithms = Annotated[
    list[int] | None,
    typer.Option("--algorithm", min=1, max=4, help="Only this algorithm; may be repeated."),
]
Seed = Annotated[int, typer.Option("--seed", help="The seed, from 0 to 2^64 - 1.")]
_OWN = "[default: the instance's]"
S = Annotated[int | None, number("--s", f"Bound on the size of a set, such as 64 or 2^64. {_OWN}")]
T = Annotated[int | None, number("--t", f"Bound on the sets of an element. {_OWN}")]
Sample = Annotated[int | None, number("--sample", f"Sample size. {_PAPER}")]
SetCap = Annotated[int | None, number("--set-cap", f"Cap of the set guard. {_PAPER}")]
ElementCap = Annotated[int | None, number("--element-cap", f"Cap of the element guards. {_PAPER}")]
LpTimeout = Annotated[
    float,
    typer.Option(
        "--lp-timeout", callback=seconds, help="Seconds for the LP; then a weaker bound is used."
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Details = Annotated[bool, typer.Option("--details", help="Show every claim, with its working.")]
Force = Annotated[bool, typer.Option("--force", help="Replace files that already exist.")]


@dataclass(frozen=True)
class ParamOptions(OptionGroup):
    """The bounds and the three constants."""

    s: S = None
    t: T = None
    sample: Sample = None
    set_cap: SetCap = None
    element_cap: ElementCap = None

    def params(self, instance: "OpenInstance") -> Params:
        """s and t default to the instance's own, and must hold for it."""
        s, t, system = self.s, self.t, instance.system
        size, frequency = system.max_set_size, system.max_frequency
        if s is not None and s < size:
            culprit = "a set"
            if isinstance(system, SetSystem):
                largest = max(system.set_ids, key=lambda S: len(system.elements(S)))
                culprit = f"set {instance.set_labels.label(largest)!r}"
            raise BoundExceededError(f"{culprit} has {size} elements, but --s is {s}")
        if t is not None and t < frequency:
            culprit = "an element"
            if isinstance(system, SetSystem):
                commonest = max(system.element_ids, key=lambda e: len(system.sets(e)))
                culprit = f"element {instance.element_labels.label(commonest)!r}"
            raise BoundExceededError(f"{culprit} is in {frequency} sets, but --t is {t}")
        s, t = s or max(1, size), t or max(1, frequency)
        return Params(s, t, self.sample, self.set_cap, self.element_cap)


@dataclass(frozen=True)
class TapeOptions(OptionGroup):
    """Where the coins come from."""

    seed: Seed = 0
    independence: Annotated[
        int | None,
        number(
            "--independence",
            "Use N-wise independent coins, from a polynomial that --seed picks.",
            most=MAX_INDEPENDENCE,
        ),
    ] = None
    coefficients: Annotated[
        str | None,
        typer.Option("--coefficients", metavar="A,B,…", help="Or give that polynomial yourself."),
    ] = None

    def tape(self) -> SeededTape | KWiseTape:
        if self.coefficients is None:
            k = self.independence
            return SeededTape(self.seed) if k is None else KWiseTape.from_seed(self.seed, k)
        if self.seed or self.independence:
            raise InputError("--coefficients fixes the tape: drop --seed and --independence")
        try:
            return KWiseTape(map(int, self.coefficients.split(",")))
        except ValueError:
            raise InputError(
                f"--coefficients takes 1 to {MAX_INDEPENDENCE} whole numbers below 2^136 - 113, "
                "with commas between them"
            ) from None

    def to_json(self) -> dict[str, Json]:
        tape = self.tape()
        return {"seed": tape.seed, **(tape.to_json() if isinstance(tape, KWiseTape) else {})}
