"""What `size_ratio` and the least caps give, as tables whose rows Coq proves."""

from fractions import Fraction
from itertools import product

from setcover_lca import Params

from ..lemmas.theorem_1.size_ratio import best_bound, epsilon, least_caps, size_ratio
from ..lemmas.theorem_1.size_weights import Stage
from .printing import Apply, Binary, Table, binary_params

SMALL = list(product((1, 2, 5, 8), (1, 2, 3, 9), (1, 2, None), (2, None), (2, None)))
ADVISED = [(16, 16, 2), (16, 16, 3), (16, 32, 2), (32, 32, 2), (64, 64, 1), (76, 50675, 3)]
PAPER = [(8, 8), (16, 16), (32, 32), (64, 64), (2**61, 2), (2**64, 2**64), (2**65, 2**200)]
LOOSE = [(100, 700, 1), (512, 4, 1), (2**65, 2**64, 20), (2**64, 2**20, 1001), (2**200, 2**99, 99)]
PICTURED = [(2**8, 2**8, 8), (2**12, 2**12, 12), (2**20, 2**20, 20)]


def _term(value: Fraction | list[Stage]) -> object:
    if isinstance(value, list):
        return [Apply("Stage", *map(_term, stage)) for stage in value]
    return Apply("fraction", Binary(value.numerator), Binary(value.denominator))


def size_ratio_table() -> Table:
    def row(p: Params, algorithm: int) -> Apply:
        _, rule, evidence = best_bound(p, algorithm)
        reason = Apply(rule, *map(_term, evidence))
        return Apply("Row", binary_params(p), algorithm, _term(size_ratio(p, algorithm)), reason)

    cases = [(Params(*given), a) for given, a in product(SMALL + LOOSE + PAPER, (1, 2, 3, 4))]
    cases += [(Params(*given), 4) for given in [*ADVISED, (12, 7753, 3), (2**1000, 2**1000)]]
    capped = [*product(LOOSE, (3, 4)), *product(PICTURED, [4])]
    cases += [(least_caps(Params(*given), a), a) for given, a in capped]
    rows = {f"Algorithm {a} with {p}": row(p, a) for p, a in cases}
    sentence = (
        f"In {len(rows)} cases, every instance has E|cover| ≤ `size_ratio`·OPT: small constants, "
        "the advised samples, the least caps, and the paper's constants up to s = t = 2^1000."
    )
    return Table("size_ratio_holds", sentence, "SizeRatio", rows)


def least_caps_table() -> Table:
    rows = {}
    for given, a in product(ADVISED + PAPER + LOOSE + PICTURED, (3, 4)):
        caps = least_caps(Params(*given), a)
        terms = map(_term, epsilon(caps, a) or [Fraction(1)] * 2)
        rows[f"Algorithm {a} with {caps}"] = Apply("Row", binary_params(caps), a, *terms)
    sentence = f"In {len(rows)} cases the least caps give ε ≤ 1, and neither can be lowered by one."
    return Table("least_caps_hold", sentence, "LeastCaps", rows)
