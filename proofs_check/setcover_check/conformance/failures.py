"""The ways in which a candidate can fail."""

from collections.abc import Iterable


class Failure(Exception):
    """The candidate did something wrong, or nothing in time. The message says what."""


class Breach(Failure):
    """It crashed, or broke a rule of the protocol."""


class Undecided(Failure):
    """It, or the solver, ran out of time."""


class OverBudget(Failure):
    """A query made too many probes."""


class Mismatch(Failure):
    """Well-formed answers that are wrong."""

    def __init__(
        self, message: str, actual: Iterable[int], expected: Iterable[int] | None = None
    ) -> None:
        super().__init__(message)
        self.actual = sorted(actual)
        self.expected = None if expected is None else sorted(expected)


class Misfit(Failure):
    """Covers whose frequencies do not fit the exact distribution."""


def shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 200 else text[:200] + "…"
