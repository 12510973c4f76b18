"""The length of Algorithm 3's phases, for every check. The reference has its own."""

from math import isqrt


def phase_length(Lt: int) -> int:
    """T = ⌈√Lt⌉, the paper's √log t."""
    return isqrt(Lt - 1) + 1
