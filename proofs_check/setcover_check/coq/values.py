"""What `Params`, `schedule`, `plan`, `probe_bound` and the tape give, as tables for Coq."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import groupby, product
from math import log2

from setcover_lca import Params, oracles

from ..lemmas import log2_probe_bound, probe_bound
from ..lemmas.theorem_1.coins import candidate_chance, sample_chance
from .printing import Apply, Binary, Table, binary_params

LOGS = range(1, 65)


def _around(log: int) -> list[int]:
    """The least and the two greatest numbers whose logarithm rounds up to `log`."""
    return [(1 << log - 1) + 1, (1 << log) - 1, 1 << log]


def _with_constants(s: int, t: int) -> list[Params]:
    """The paper's, small ones, and caps that s and t just meet or just miss."""
    return [
        Params(s, t),
        Params(s, t, 2, 3, 2),
        Params(s, t, 1, s, max(1, t >> 2)),
        Params(s, t, 5, s + 1, (t >> 3) + 1),
    ]


def _spread(logs: Iterable[tuple[int, int]]) -> Iterator[Params]:
    """For each Ls and Lt, the numbers around 2^Ls and 2^Lt, with three kinds of constants."""
    for (Ls, Lt), kind in product(logs, range(3)):
        s, t = _around(Ls)[(Ls + kind) % 3], _around(Lt)[(Lt - kind) % 3]
        yield _with_constants(s, t)[kind if kind < 2 else 2 + max(Ls, Lt) % 2]


def _small(most: int) -> list[Params]:
    return [p for s, t in product(range(1, most + 1), repeat=2) for p in _with_constants(s, t)]


def _scattered() -> Iterator[Params]:
    """Numbers of no pattern, also beyond 2^64, with caps that s and t can reach."""
    for Ls, Lt in (*product((7, 14, 24), (6, 13, 22)), (3, 70), (70, 3), (2, 130)):
        yield Params(*(3**L % (1 << L) | 1 << L - 1 for L in (Ls, Lt, 4, Ls // 2, Lt // 2)))


def params_table() -> Table:
    def row(p: Params) -> Apply:
        given = [[] if x is None else [Binary(x)] for x in (p.sample, p.set_cap, p.element_cap)]
        thetas = [Binary(p.theta(i)) for i in range(1, p.stages + 1)]
        logs = p.stages, p.iterations
        return Apply("Row", Binary(p.s), Binary(p.t), *given, binary_params(p), *logs, thetas)

    bounds = [x for log in LOGS for x in _around(log)]
    pairs = [*zip(bounds, bounds, strict=True), *zip(bounds, reversed(bounds), strict=True)]
    cases = [Params(s, t) for s, t in pairs] + list(_spread((L, 65 - L) for L in LOGS))
    cases += [Params(9, 5, *constants) for constants in product((None, 1, 7), repeat=3)]
    rows = {repr(p): row(p) for p in (*cases, *_small(9), *_scattered())}
    sentence = (
        f"`Params` has the model's Ls, Lt, θ and constants in {len(rows)} cases, with s and t "
        "around every power of two up to 2^64."
    )
    return Table("same_params", sentence, "Params", rows)


def _stages(steps: Iterable[oracles.Planned]) -> list[tuple[int, int, Apply]]:
    """The steps, with stages that repeat the one before them counted rather than listed."""
    runs: list[tuple[int, int, list[tuple[int, bool, dict[int, int]]]]] = []
    for i, group in groupby(steps, lambda step: step.stage):
        body = [(k, guard, dict(caps)) for _, k, guard, caps in group]
        if runs and runs[-1][0] + runs[-1][1] == i and runs[-1][2] == body:
            runs[-1] = runs[-1][0], runs[-1][1] + 1, body
        else:
            runs.append((i, 1, body))

    def printed(k: int, guard: bool, caps: dict[int, int]) -> Apply:
        return Apply("line_of", k, guard, [Apply("pair", j, Binary(caps[j])) for j in caps])

    return [(i, n, Apply("@id (seq line)", [printed(*x) for x in body])) for i, n, body in runs]


def schedule_table() -> Table:
    cases = [*_spread((65 - L, L) for L in LOGS), Params(2**64, 2**64), *_small(9), *_scattered()]
    rows = {
        f"Algorithm {a} with {p}": Apply(
            "Row", binary_params(p), a, _stages(oracles.schedule(p, a)), _stages(oracles.plan(p, a))
        )
        for p, a in product(cases, (1, 2, 3, 4))
    }
    sentence = (
        f"`schedule` and `plan` give the model's steps in {len(rows)} cases: Algorithms 1 to 4, "
        "every Ls and every Lt up to 64 but not every pair, the paper's constants and small ones."
    )
    return Table("same_schedule", sentence, "Schedule", rows)


def _between(p: Params, algorithm: int, covering_set: bool) -> tuple[int, int, int]:
    """Low, high and a shift, such that `probe_bound` and 2^`log2_probe_bound` lie between."""
    bound = probe_bound(p, algorithm, covering_set=covering_set)
    shift = bound.bit_length() - 21 if bound >> 128 else 0
    low, high = ((bound >> shift) - 1, (bound >> shift) + 2) if shift else (bound, bound)
    bits = log2_probe_bound(p, algorithm, covering_set=covering_set)
    return (low, high, shift) if abs(bits - log2(bound)) < 1e-6 else (1, 0, 0)


def probe_bound_table() -> Table:
    def row(p: Params, algorithm: int) -> Apply:
        bounds = [_between(p, algorithm, covering_set) for covering_set in (False, True)]
        precision = Binary(max(40, *(high.bit_length() + 1 for _, high, _ in bounds)))
        printed = (Apply("Between", *map(Binary, x)) for x in bounds)
        return Apply("Row", binary_params(p), algorithm, precision, *printed)

    long = _spread([*((2, L) for L in LOGS), *((L, 2) for L in LOGS)])
    cases = [(p, (1, 3, 4, 2, 3, 4, 4)[n % 7]) for n, p in enumerate(long)]
    cases += product([*_small(9), *_spread([(5, 9), (9, 5), (12, 12)]), *_scattered()], range(1, 5))
    cases += [(Params(2**64, 2**64), 4), *((Params(2**64, 2**64, 20, 190, 680), a) for a in (3, 4))]
    rows = {
        f"probe_bound or its logarithm, for Algorithm {a} with {p}": row(p, a) for p, a in cases
    }
    sentence = (
        f"`probe_bound` and its logarithm, for both queries, are the model's in {len(rows)} cases, "
        "most with Ls or Lt small: exactly below 2^128, and to five digits above."
    )
    return Table("same_probe_bound", sentence, "ProbeBound", rows)


def coins_table() -> Table:
    def row(p: Params, n: int) -> Apply:
        sampled = min(Fraction(1), p.effective_sample * (sample_chance(p.theta(n)) or Fraction()))
        chances = candidate_chance(p.iterations, n) or Fraction(), sampled
        fractions = ((Binary(x.numerator), Binary(x.denominator)) for x in chances)
        return Apply("Row", binary_params(p), n, *fractions)

    cases = [_with_constants(1 << L, 1 << L)[L % 4] for L in LOGS]
    rows = {
        f"stage or iteration {n} of {p}": row(p, n) for p in cases for n in range(1, p.stages + 1)
    }
    sentence = (
        "The probabilities that `theorem-1.coins` finds in SeededTape are the model's, in every "
        "stage and iteration for each Ls = Lt up to 64."
    )
    return Table("same_coins", sentence, "Coins", rows)
