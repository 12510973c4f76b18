"""A request, as a report shows it."""

import math

from ..candidates.exchange import Request
from ..session import Session


def _papers(value: int) -> str:
    if value < 2**16:
        return f"{value} (the paper's)"
    size = (
        f"about 2^{math.log2(value):.1f}" if value & (value - 1) else f"2^{value.bit_length() - 1}"
    )
    return f"{value} ({size}, the paper's)"


def described(session: Session, request: Request) -> list[str]:
    """With the numbers that a candidate has to work out: a cap of 2^60 points to an overflow."""
    case, params = request.case, request.case.params
    heading, (_, sets, *coins) = f"s = {params.s}, t = {params.t}", case.describe()
    if not session.generic:
        heading = (
            f"Algorithm {case.algorithm}, {heading}, Ls = {params.stages}, Lt = {params.iterations}"
        )
        for name in ("sample", "set_cap", "element_cap"):
            value = getattr(params, name) or _papers(getattr(params, "effective_" + name))
            heading += f", {name} = {value}"
    instance = f"instance: {request.huge!r}, with 2^50 elements" if request.huge else sets
    return [heading, instance, *coins]
