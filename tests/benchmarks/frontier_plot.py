"""Draws docs/images/frontier.png from the stored table: python -m tests.benchmarks.frontier_plot"""

import re

from matplotlib.figure import Figure

from tests.benchmarks import measurements

SETTINGS = {f"`sample` {n}": f"sample {n}" if n == 1 else str(n) for n in (1, 2, 3, 4)}
SETTINGS["the paper's"] = "the paper's"
CURVES = {
    "regular, 16": ("Even degrees", "#2f55c4"),
    "skewed, 16": ("Skewed degrees", "#d55e00"),
}
PICTURE = measurements.FILE.with_name("images") / "frontier.png"


def point(cell):
    """Mean probes, size ÷ greedy's, and whether the probes are only a lower bound."""
    size, more, probes = re.match(r"([\d.]+); (> )?([\d,.]+)", cell).groups()
    return float(probes.replace(",", "")), float(size), bool(more)


def figure(table):
    rows = {row["Instance"]: row for row in table}
    drawn = Figure(figsize=(8, 4.5), dpi=150, layout="constrained")
    axes = drawn.add_subplot()
    for instance, (name, colour) in CURVES.items():
        points = {text: point(rows[instance][column]) for column, text in SETTINGS.items()}
        probes, sizes, _ = zip(*points.values(), strict=True)
        axes.plot(probes, sizes, "o-", color=colour, label=name)
        for text, (x, y, more) in points.items():
            place = {
                "xytext": (4, -13 if more else 13),
                "textcoords": "offset points",
                "va": "center",
            }
            axes.annotate(text + " (a lower bound)" * more, (x, y), c=colour, ha="center", **place)
    axes.set(xscale="log", xlim=(6, 40_000), ylim=(1, 2.1), ylabel="Cover size ÷ greedy's")
    axes.set_xlabel("Mean probes a query, on random instances with s = t = 16")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)
    title = "A small sample saves most probes, at some price in cover size"
    drawn.suptitle(title, size=14, weight="bold")
    return drawn


def draw():
    figure(measurements.tables("frontier")[0]).savefig(PICTURE, metadata={"Software": None})


if __name__ == "__main__":
    draw()
