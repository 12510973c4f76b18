"""From where the least caps give Algorithm 4 a lower probe bound than Algorithm 1's."""

from setcover_check.lemmas import log2_probe_bound, size_ratio
from setcover_check.lemmas.theorem_1.size_ratio import least_caps
from setcover_lca import Params
from tests.benchmarks.tables import header, row

LOGS = range(2, 65)
CROSSING, SIZE_PER_LOG = 12, 7.4  # what the picture's title says; `run` checks both


def params_for(log):
    """With this sample t^(1/sample) is 2, so the size bound stays O(log s)."""
    return least_caps(Params(1 << log, 1 << log, sample=log), 4)


def plot(least, paper, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 4.5), layout="constrained")
    axes = figure.subplots()
    axes.plot(LOGS, paper, color="0.45")
    axes.plot(LOGS, least, color="C0", linewidth=2.5)
    axes.plot(CROSSING, least[LOGS.index(CROSSING)], "o", color="C0", markersize=9)
    axes.text(64, 1.03, "The paper's constants: the same as Algorithm 1", color="0.3", ha="right")
    about = "The least caps, with sample = log₂ s.\n"
    about += f"Throughout, E|cover| ≤ {SIZE_PER_LOG}·log₂ s·OPT."
    axes.text(64, 0.58, about, color="C0", ha="right")
    ticks = [4, CROSSING, 20, 32, 48, 64]
    axes.set_xticks(ticks, [f"$2^{{{log}}}$" for log in ticks])
    axes.set(xlabel="s = t, a power of two", ylim=(0, 1.7))
    axes.set_ylabel("log of Algorithm 4's probe bound\n÷ log of Algorithm 1's")
    title = "With the least caps, Algorithm 4's probe bound\n"
    axes.set_title(f"{title}is below Algorithm 1's from s = t = $2^{{{CROSSING}}}$")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100)


def run():
    from matplotlib import rc_context

    header("s = t", "set_cap", "element_cap", "Size ratio", "log₂ probes: 4", "log₂ probes: 1")
    least, paper = [], []
    for log in LOGS:
        params = params_for(log)
        ratio, (first, last) = size_ratio(params), (log2_probe_bound(params, a) for a in (1, 4))
        assert ratio <= SIZE_PER_LOG * log and (last < first) == (log >= CROSSING)
        least.append(last / first)
        paper.append(log2_probe_bound(Params(params.s, params.t), 4) / first)
        if log in (8, CROSSING - 1, CROSSING, 16, 20, 32, 64):
            probes = f"{last:,.1f}", f"{first:,.1f}"
            row(f"2^{log}", params.set_cap, params.element_cap, float(ratio), *probes)
    assert set(paper) == {1}
    with rc_context({"font.size": 12}):
        plot(least, paper, "docs/images/caps.png")
