"""`probe_bound` and its logarithm, which `prove --coq` holds against Spec/ProbeBound.v."""

from flint import arb

from setcover_lca import Params

from ...errors import InputError
from ...recurrence import Cost, ball_bound, recurrence_bound
from ..engines.arguments import whole


def checked_params(params: object) -> Params:
    if not isinstance(params, Params):
        raise InputError(f"params must be a Params, not {params!r}")
    return params


def _both(params: Params, algorithm: int, covering_set: bool, one: Cost) -> list[Cost]:
    case = (checked_params(params), whole(algorithm, "algorithm", 1, 4), bool(covering_set))
    return [recurrence_bound(*case, one), ball_bound(*case, one)]


def probe_bound(params: Params, algorithm: int = 4, *, covering_set: bool = False) -> int:
    """No `LocalCover.contains`, or `covering_set`, makes more probes, on any instance and tape.

    It is the lesser of two bounds: the recurrence that the guards give, and the number of
    sets and elements within reach of the query.
    """
    return min(_both(params, algorithm, covering_set, 1))


def log2(value: arb) -> float:
    return float(value.log() / arb(2).log())


def log2_probe_bound(params: Params, algorithm: int = 4, *, covering_set: bool = False) -> float:
    """log₂ of `probe_bound`, without its digits, which take long to write once s·t > 2^200."""
    return min(map(log2, _both(params, algorithm, covering_set, arb(1))))
