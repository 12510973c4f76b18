"""What `Params`, `schedule`, `plan` and `probe_bound` give, as tables for Coq to check."""

from collections.abc import Iterable, Iterator
from itertools import groupby, product

from setcover_lca import Params, oracles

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
    """Each kind of constants for each Ls and Lt, with the numbers around 2^Ls and 2^Lt in turn."""
    for (Ls, Lt), kind in product(logs, range(4)):
        s, t = _around(Ls)[(Ls + kind) % 3], _around(Lt)[(Lt - kind) % 3]
        yield _with_constants(s, t)[kind]


def _small(most: int) -> list[Params]:
    return [p for s, t in product(range(1, most + 1), repeat=2) for p in _with_constants(s, t)]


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
    rows = {repr(p): row(p) for p in cases + _small(9)}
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
        return Apply("line_of", k, guard, [(j, Binary(cap)) for j, cap in caps.items()])

    return [(i, n, Apply("@id (seq line)", [printed(*x) for x in body])) for i, n, body in runs]


def schedule_table() -> Table:
    cases = [*_spread((65 - L, L) for L in LOGS), *_with_constants(2**64, 2**64), *_small(9)]
    rows = {
        f"Algorithm {a} with {p}": Apply(
            "Row", binary_params(p), a, _stages(oracles.schedule(p, a)), _stages(oracles.plan(p, a))
        )
        for p, a in product(cases, (1, 2, 3, 4))
    }
    sentence = (
        f"`schedule` and `plan` give the model's steps in {len(rows)} cases: Algorithms 1 to 4, "
        "every Ls and every Lt up to 64, and the paper's constants and small ones."
    )
    return Table("same_schedule", sentence, "Schedule", rows)
