"""Three pictures: f's worst case, the tails, and the query bounds."""

from __future__ import annotations

from collections.abc import Callable
from importlib.util import find_spec
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from flint import arb
from sympy import Integer

from ..errors import InputError
from ..files import atomic_path, refuse_existing
from .engines.intervals import enclose
from .section_3_base.definition_10 import f, x
from .section_3_base.lemma_11 import PAPER_CONSTANT, SHARP_LOW
from .section_4_generic.misjudging import (
    overestimate,
    underestimate,
    worst_overestimate,
    worst_underestimate,
)
from .theorem_1.comparison import CONSTANTS, LONGEST, log2_bounds, stays_below

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _worst_case(axes: Axes) -> str:
    shares = [j / 200 for j in range(201)]
    for length in (10, 2, 1):
        curve = f([x] * length, 1)
        values = [float(enclose(curve, {x: arb(share)})) for share in shares]
        axes.plot(shares, values, label=f"(x, …, x) of length {length}")
    for height, name in ((PAPER_CONSTANT, "Lemma 11's bound"), (SHARP_LOW, "The supremum of f")):
        axes.axhline(float(height), color="black", linestyle=":")
        axes.text(0.01, float(height) + 0.1, f"{name}: {float(height):g}")
    axes.set(xlabel="x / r", ylabel="f((x, …, x), r)", xlim=(0, 1), ylim=(0, 5.5))
    axes.legend(loc="upper right", bbox_to_anchor=(1, 0.85), frameon=False)
    return "f reaches only about half of Lemma 11's bound"


def _tails(axes: Axes) -> str:
    samples, theta = range(1, 65, 3), 256
    for name, colour, worst, bound in [
        ("Overestimated (Lemma 13)", "C0", worst_overestimate, overestimate),
        ("Underestimated (Lemma 14)", "C1", worst_underestimate, underestimate),
    ]:
        chernoff = [float(bound(Integer(sample))) for sample in samples]
        exact = [float(worst(sample, theta)) for sample in samples]
        axes.semilogy(samples, chernoff, ":", color=colour, label=f"{name}: the bound")
        axes.semilogy(samples, exact, color=colour, label=f"{name}: exactly")
    axes.set(xlabel=f"sample, with θ = {theta}", ylabel="Chance that a set is misjudged")
    axes.legend(frameon=False)
    return "The chance of misjudging a set falls exponentially with the sample"


def _query_bounds(axes: Axes) -> str:
    lengths, c = range(2, LONGEST + 1), max(CONSTANTS)
    rows = [log2_bounds(Lt, Lt, c) for Lt in range(1, LONGEST + 1)]
    axes.axhline(1, color="black", linestyle=":", label="Parnas–Ron")
    for column in (1, 2):
        label = f"Algorithm {column + 2}: stays lower from log₂ t = {stays_below(rows, column, 0)}"
        axes.loglog(lengths, [row[column] / row[0] for row in rows[1:]], label=label)
    axes.set_xlabel("log₂ t, with s = t")
    axes.set_ylabel("log of the bound ÷ log of Parnas–Ron's")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.legend(frameon=False)
    return f"With hidden constants of {c}, the paper's bounds win only for huge t"


# Each draws one point, and returns the title that says it.
_PICTURES: dict[str, Callable[[Axes], str]] = {
    "f-worst-case.png": _worst_case,
    "tails.png": _tails,
    "query-bounds.png": _query_bounds,
}


def draw_plots(folder: str | PathLike[str], *, force: bool = False) -> list[Path]:
    """Write the three pictures into `folder`, and return their paths. Needs matplotlib."""
    if find_spec("matplotlib") is None:
        raise InputError('plots need matplotlib: run pip install ".[plot]" in a clone')
    from matplotlib.figure import Figure

    paths = [Path(folder, name) for name in _PICTURES]
    for path in paths:
        refuse_existing(path, force=force)
    for path, draw in zip(paths, _PICTURES.values(), strict=True):
        figure = Figure(figsize=(8, 4.5), dpi=150, layout="constrained")
        axes = figure.add_subplot()
        axes.spines[["top", "right"]].set_visible(False)
        figure.suptitle(draw(axes), size=14, weight="bold")
        with atomic_path(path, force=force) as scratch:
            figure.savefig(scratch, format="png", metadata={"Software": None})
    return paths
