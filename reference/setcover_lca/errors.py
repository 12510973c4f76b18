"""What wrong use raises."""

from numbers import Integral


class SetCoverError(Exception):
    """Base of every error that the reference raises."""


class InvalidArgumentError(SetCoverError, ValueError):
    """An id, seed, bound, constant or algorithm number has the wrong type or range."""


class UnknownIdError(SetCoverError, LookupError):
    """The instance has no such set or element."""


class BoundExceededError(SetCoverError, ValueError):
    """A set has more than s elements, or an element lies in more than t sets."""


class InconsistentProbesError(SetCoverError):
    """The two probes disagree about whether an element lies in a set."""


class ProbeBudgetError(SetCoverError):
    """A query needs more probes than it may make. It has no answer."""


def integer(value: object, name: str, least: int = 0, most: int | None = 2**64 - 1) -> int:
    """Return `value` as a plain int in range. True and 1.0 equal 1, but are refused."""
    if type(value) is not int:
        if isinstance(value, bool) or not isinstance(value, Integral):
            kind = type(value).__name__
            raise InvalidArgumentError(f"{name} must be an integer, not the {kind} {value!r}")
        value = int(value)
    if value < least or (most is not None and value > most):
        allowed = f"at least {least}" if most is None else f"from {least} to {most}"
        raise InvalidArgumentError(f"{name} must be {allowed}, not {value}")
    return value
