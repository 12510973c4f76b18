"""All the explicit bounds for one choice of s, t and constants."""

from collections.abc import Sequence
from fractions import Fraction
from math import inf, isfinite, log2, nextafter

from setcover_lca import Params

from ..branches import can_act
from ..claims import Json
from ..errors import InputError
from .engines.arguments import rational
from .engines.declaration import Setting
from .section_3_base.definition_8 import expected_y_numeric
from .section_3_base.definition_10 import f_numeric
from .section_4_generic.failure_bounds import log2_in_force, rates
from .section_6_recursion.query_recursion import Q, log2_Q
from .theorem_1.recurrence import checked_params, log2_probe_bound, probe_bound
from .theorem_1.size_ratio import least_caps, size_ratio

LARGEST = 2**1000  # the logarithm of a failure bound is a multiple of a constant, as a float
ALGORITHMS = (1, 2, 3, 4)
_EXACT_BITS = 53  # as many as every reader of JSON keeps


def _quantity(value: int) -> dict[str, Json]:
    return {"value": value if value.bit_length() <= _EXACT_BITS else None, "log2": log2(value)}


def _number(value: Setting, name: str, most: int) -> Fraction:
    number = rational(value, name)
    if not 0 <= number <= most:
        raise InputError(f"{name} must be from 0 to {most if most < LARGEST else '2^1000'}")
    return number


def _size(params: Params, algorithm: int) -> dict[str, Json]:
    """Neither a float nor the digits that JSON has for it may be below the bound."""
    ratio = size_ratio(params, algorithm)
    value = float(ratio) if ratio <= LARGEST else None
    while value is not None and min(Fraction(value), Fraction(repr(value))) < ratio:
        value = nextafter(value, inf)
    caps = least_caps(params, algorithm)
    pair = {name: _quantity(getattr(caps, name)) for name in ("set_cap", "element_cap")}
    return {
        "size_ratio": value,
        "log2_size_ratio": (log2(ratio.numerator) - log2(ratio.denominator)) * (1 + 1e-12),
        "least_caps": pair if algorithm > 2 else None,
    }


def _probes(params: Params, algorithm: int, *, covering_set: bool) -> dict[str, Json]:
    bits = log2_probe_bound(params, algorithm, covering_set=covering_set)
    if bits < _EXACT_BITS:
        return _quantity(probe_bound(params, algorithm, covering_set=covering_set))
    return {"value": None, "log2": bits}


def _queries(params: Params, R: int, c1: Fraction, c2: Fraction) -> Json:
    given = R, params.s, params.t, c1, c2
    bits = log2_Q(*given)
    exact = bits < _EXACT_BITS and c1.denominator == c2.denominator == 1
    return {"R": R, "value": int(Q(*given)) if exact else None, "log2": bits}


def _on_sequence(params: Params, sequence: Sequence[Setting], r: Setting | None) -> Json:
    if isinstance(sequence, str) or not sequence:
        raise InputError(f"a sequence is a list of one number or more, not {sequence!r}")
    x = [_number(x_k, f"x{k}", LARGEST) for k, x_k in enumerate(sequence, 1)]
    scale = Fraction(1 << params.iterations) if r is None else _number(r, "r", LARGEST)
    value = f_numeric(x, scale)
    if not isfinite(value):
        raise InputError("f is too large for a float on this sequence")
    mean, reason = None, None
    try:
        if any(x_k.denominator > 1 for x_k in x):
            raise InputError("it needs whole numbers")
        mean = expected_y_numeric([int(x_k) for x_k in x], params.t)
    except InputError as error:
        reason = str(error)
    return {"r": float(scale), "f": value, "expected_y": mean, "no_expected_y": reason}


def evaluate_bounds(
    params: Params,
    c1: Setting = 1,
    c2: Setting = 1,
    *,
    sequence: Sequence[Setting] | None = None,
    r: Setting | None = None,
) -> dict[str, Json]:
    """What `setcover-lca bounds --json` prints. `r` is f's second argument, by default 2^Lt."""
    checked_params(params)
    given = {
        "s": params.s,
        "t": params.t,
        "sample": params.effective_sample,
        "set_cap": params.effective_set_cap,
        "element_cap": params.effective_element_cap,
    }
    for name, value in given.items():
        if value > LARGEST:
            raise InputError(f"{name} must be at most 2^1000")
    first, second = _number(c1, "c1", 10**6), _number(c2, "c2", 10**6)
    if sequence is None and r is not None:
        raise InputError("r is the second argument of f, so it needs a sequence")
    evaluated = None if sequence is None else _on_sequence(params, sequence, r)
    return {
        **{name: _quantity(value) for name, value in given.items()},
        "Ls": params.stages,
        "Lt": params.iterations,
        "c1": float(first),
        "c2": float(second),
        "can_act": can_act(params),
        "algorithms": [
            {
                "algorithm": a,
                **_size(params, a),
                "contains": _probes(params, a, covering_set=False),
                "covering_set": _probes(params, a, covering_set=True),
            }
            for a in ALGORITHMS
        ],
        "failures": [
            {"lemma": lemma, "bounds": rate.what, "log2": log2_in_force(lemma, params)}
            for lemma, rate in rates().items()
        ],
        "Q": [_queries(params, R, first, second) for R in range(1, params.iterations + 1)],
        "sequence": evaluated,
    }
