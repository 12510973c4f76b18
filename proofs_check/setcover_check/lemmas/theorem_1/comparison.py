"""The three query bounds side by side: Parnas–Ron, Algorithm 3 and Algorithm 4."""

from collections.abc import Callable
from math import log2
from typing import TypeAlias

from ...claims import Json
from ...phases import phase_length
from ..engines.declaration import check
from ..engines.facts import Finding, observed
from ..section_6_recursion.query_recursion import base_length, tree_of

LONGEST = 8192
CONSTANTS = (1, 40)  # 40 is what two caps of L²⁰ suggest
Bounds: TypeAlias = tuple[float, float, float]  # log₂ of Parnas–Ron's, Algorithm 3's and 4's


def log2_bounds(Ls: int, Lt: int, c: int) -> Bounds:
    """(st)^(Ls·Lt), (st)^(c·Ls·phases) and (st·Q(Lt))^Ls with c₁ = c₂ = c."""
    length, phases = base_length(Lt), -(-Lt // phase_length(Lt))
    leaves, total = tree_of(Lt, length)
    log_q = c * (leaves * length * log2(Ls * Lt) + (leaves - 1) * log2(Ls) + total)
    return Ls * Lt * (Ls + Lt), c * Ls * phases * (Ls + Lt), Ls * (Ls + Lt + log_q)


def stays_below(rows: list[Bounds], new: int, old: int) -> int:
    """The least Lt from which one bound is below the other in all further rows."""
    return 1 + max((Lt for Lt, row in enumerate(rows, 1) if row[new] >= row[old]), default=0)


@check("theorem-1.comparison", "Where each query bound overtakes the last")
def theorem_1_comparison(bounds: Callable[[int, int, int], Bounds] = log2_bounds) -> Finding:
    facts, summary = [], []
    table = [f"{'log₂ of the bound':24}{'Parnas–Ron':>13}{'Algorithm 3':>13}{'Algorithm 4':>13}"]
    data: dict[str, Json] = {}
    for c in CONSTANTS:
        rows = [bounds(Lt, Lt, c) for Lt in range(1, LONGEST + 1)]
        starts = {
            "Algorithm 3 below Parnas–Ron": stays_below(rows, 1, 0),
            "Algorithm 4 below Parnas–Ron": stays_below(rows, 2, 0),
            "Algorithm 4 below Algorithm 3": stays_below(rows, 2, 1),
        }
        facts += [
            observed(f"c = {c}: {name} from Lt = {start} on", start <= LONGEST)
            for name, start in starts.items()
        ]
        first, _, second = starts.values()
        summary.append(f"from Lt = {first} and {second} for c = {c}")
        shown = {Lt: rows[Lt - 1] for Lt in (2, 4, 16, 64, 256, 1024, 4096)}
        table += [
            f"{f'c = {c}, Ls = Lt = {Lt}':24}" + "".join(f"{value:13.4g}" for value in row)
            for Lt, row in shown.items()
        ]
        data[f"c={c}"] = {"from_Lt": starts, "log2": {str(n): list(r) for n, r in shown.items()}}
    return Finding(
        "At s = t, Algorithm 3's bound (st)^(c·Ls·phases) falls below Parnas–Ron's (st)^(Ls·Lt), "
        "and Algorithm 4's (st·Q(Lt))^Ls with c₁ = c₂ = c falls below Algorithm 3's.",
        f"In floats, up to Lt = {LONGEST}: {', and '.join(summary)}.",
        facts,
        table=table,
        data=data,
    )
