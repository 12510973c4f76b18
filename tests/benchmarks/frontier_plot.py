"""The README's picture: cover size against probes."""

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from tests.benchmarks.methods import LOCAL_RIVALS, PAPER, PARALLEL, reference

TITLES = {"regular": "Regular, s = t", "skewed": "Skewed degrees, s = t", "public": "Public files"}
RIVALS = dict(zip(map(str, (*LOCAL_RIVALS, PARALLEL)), "sD^X", strict=True))
DIGITS = {str(reference(value)): value for value in range(1, 10)}
COLOURS = ("#0072B2", "#009E73", "#D55E00", "#CC79A7", "#555555")
FILES_SHOWN = ("exact_052", "scpcyc10", "scp41", "data.135")  # more would hide one another
EDGE, STEP = 1.5e5, 1.8  # points without a count of probes stand beyond the edge, a step apart


def series(axes, found, colour, label, margin):
    """The reference's settings, joined by a line, and its rivals on the same instance."""

    def place(point):
        return point.counts.mean if point.counts else margin, point.size

    line = [found[name] for name in (*DIGITS, str(PAPER)) if name in found and found[name].counts]
    axes.plot(*zip(*map(place, line), strict=True), color=colour, label=label)
    for name, point in found.items():
        hollow = point.counts is not None and point.counts.abandoned
        style = {"color": colour, "markerfacecolor": "white" if hollow else colour}
        if name in RIVALS:
            axes.plot(*place(point), RIVALS[name], markersize=6, **style)
        elif name == str(PAPER):
            axes.plot(*place(point), "*", markersize=12, zorder=4, **style)
        elif name in DIGITS and point.counts:
            axes.plot(*place(point), "o", markersize=10, **style)
            ink = {"color": colour if hollow else "white", "size": 8, "weight": "bold"}
            axes.text(*place(point), DIGITS[name], ha="center", va="center_baseline", **ink)


def key():
    def entry(marker, label, size=7, **style):
        return Line2D([], [], color="0.2", marker=marker, markersize=size, label=label, **style)

    return [
        entry("o", "this algorithm, with that sample", 10),
        entry("*", "with the paper's constants", 12),
        *(entry(marker, name, linestyle="") for name, marker in RIVALS.items()),
        entry("", "greedy (not local)", linestyle=":"),
        entry("o", "hollow: probes are a lower bound", markerfacecolor="white", linestyle=""),
    ]


def panel(axes, title, rows):
    for j, (label, found) in enumerate(rows.items()):
        name = label.partition(" (")[0].rpartition(" ")[2]
        series(axes, found, COLOURS[j], name, EDGE * STEP ** (j + 1))
    right = EDGE * STEP ** (len(rows) + 1)
    axes.axhline(1, color="0.2", linewidth=1, linestyle=":", zorder=0)
    axes.axvspan(EDGE, right, color="0.93", zorder=-1)
    axes.set(xscale="log", xlim=(1, right), xlabel="Mean probes a query", title=title)
    ticks = {1: "1", 10: "10", 100: "100", 1e3: "1,000", 1e4: "10,000"}
    axes.set_xticks([*ticks, (EDGE * right) ** 0.5], [*ticks.values(), "not tried,\nor not local"])
    axes.minorticks_off()
    axes.tick_params(labelsize=9)
    axes.legend(loc="upper left", ncols=2, fontsize=9, frameon=False, handlelength=1.2)


def draw(measured, path):
    figure = Figure(figsize=(11, 5.2), layout="constrained")
    panels = figure.subplots(1, len(measured), sharey=True)
    for axes, (group, rows) in zip(panels, measured.items(), strict=True):
        shown = [label for label in rows if group != "public" or label.startswith(FILES_SHOWN)]
        panel(axes, TITLES[group], {label: rows[label] for label in shown})
    panels[0].set(ylabel="Cover size ÷ greedy's", ylim=(0.9, 3.05))
    figure.legend(handles=key(), loc="outside lower center", ncols=4, frameon=False)
    figure.savefig(path, dpi=120)
