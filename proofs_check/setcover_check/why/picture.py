"""What a query read, as rings around the set or element asked; or, if that is much, as bars."""

from collections import Counter
from collections.abc import Iterable
from math import cos, sin, tau
from pathlib import Path
from typing import Any, TypeAlias

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font

from ..cases import step_name
from ..files import atomic_path
from ..instances.labels import OpenInstance
from .inquiry import Inquiry

Node: TypeAlias = tuple[bool, int]  # is it a set, and its id
MOST_DRAWN, _MOST_LABELLED, _MOST_FADED = 400, 24, 2500
_COLOURS = ("#2f55c4", "#2ba8e8", "#12a58f", "#63b62f", "#d9b000", "#f57c1b", "#c81e1e", "#8a1a8a")
_FADED, _OPEN = "#bcbcbc", "#777777"
_LABEL: dict[str, Any] = {"ha": "center", "size": 9, "bbox": {"fc": "w", "lw": 0, "pad": 1}}


class Picture:
    def __init__(self, query: Inquiry, instance: OpenInstance, root: Node) -> None:
        self.instance, self.root, self.parent, self.distance = (
            instance,
            root,
            {root: root},
            {root: 0},
        )
        self.read = {(True, S): found for S, found in query.members.items()}
        self.read |= {(False, e): found for e, found in query.containing.items()}
        for node in (queue := [root]):
            queue += self.adopt(
                node, [x for x in self.read.get(node, ()) if (not node[0], x) in self.read]
            )
        self.state = {(True, S): query.set_fate(S) for S in query.members}
        for e in query.containing:
            free_until, gone = query.element_fate(e)
            self.state[False, e] = (gone, True) if gone < query.clean_up else (free_until, False)
        used = sorted({r for r, _ in self.state.values()} - {0})
        count = min(len(used), len(_COLOURS))
        self.colour, self.key = {0: _OPEN}, {}
        for j in range(count):  # neighbouring steps share a colour if there are too many
            steps = used[j * len(used) // count : (j + 1) * len(used) // count]
            colour = _COLOURS[j * (len(_COLOURS) - 1) // max(1, count - 1)]
            self.colour |= dict.fromkeys(steps, colour)
            ends = (step_name(query.steps[r]) for r in sorted({steps[0], steps[-1]}))
            self.key[colour] = " to\n".join(ends).replace("iterate ", "")

    def adopt(self, node: Node, ids: Iterable[int]) -> list[Node]:
        new = [other for x in ids if (other := (not node[0], x)) not in self.parent]
        self.parent |= dict.fromkeys(new, node)
        self.distance |= dict.fromkeys(new, self.distance[node] + 1)
        return new

    def add_the_unread(self) -> None:
        """Whole rings of them, from the middle out, while they fit. This probes for itself."""
        system, room = self.instance.system, _MOST_FADED
        for node, found in self.read.items():
            room -= len(self.adopt(node, found[: _MOST_FADED // len(self.read)]))
        for distance in range(1, max(self.distance.values()) + 2):
            ring = [n for n, d in self.distance.items() if d == distance and n not in self.read]
            if len(ring) * max(system.max_set_size, system.max_frequency) > room:
                break
            for node in ring:
                room -= len(
                    self.adopt(node, (system.elements if node[0] else system.sets)(node[1]))
                )

    def places(self) -> dict[Node, tuple[float, float]]:
        """Each node has a wedge, wide enough for itself and for all that hangs on it."""
        outermost = max(1, *self.distance.values())
        radius = {node: (d / outermost) ** 0.75 for node, d in self.distance.items()}
        below, width = dict.fromkeys(self.parent, 0.0), {}
        for node in list(self.parent)[:0:-1]:
            width[node] = max(below[node], (1 if node in self.read else 0.1) / radius[node])
            below[self.parent[node]] += width[node]
        start, wedge, places = {self.root: 0.0}, {self.root: tau}, {self.root: (0.0, 0.0)}
        for node in sorted(width, key=lambda node: (self.distance[node], node)):
            parent = self.parent[node]
            start[node], wedge[node] = start[parent], wedge[parent] * width[node] / below[parent]
            start[parent] += wedge[node]
            angle = start[node] + wedge[node] / 2
            places[node] = radius[node] * cos(angle), radius[node] * sin(angle)
        return places

    def rings(self, axes: Axes) -> None:
        self.add_the_unread()
        at, size = self.places(), min(11, 75 / (1 + len(self.read)) ** 0.5)
        links = [*self.parent.items()]  # a tree; further links would hide it, unless it is small
        if len(self.read) <= _MOST_LABELLED:
            links += [(a, b) for a in self.read for x in self.read[a] if (b := (not a[0], x)) in at]
        for bold, colour, thickness in ((False, "#dedede", 0.5), (True, "#444444", 0.9)):
            edges = [
                (at[a], at[b]) for a, b in links if (a in self.read and b in self.read) == bold
            ]
            axes.add_collection(LineCollection(edges, colors=colour, lw=thickness, zorder=0))
        for is_set, marker, labels in (
            (True, "s", self.instance.set_labels),
            (False, "o", self.instance.element_labels),
        ):
            faded = [at[node] for node in at if node[0] == is_set and node not in self.read]
            axes.plot(
                [x for x, _ in faded],
                [y for _, y in faded],
                marker,
                c=_FADED,
                ms=3,
                mew=0,
                zorder=1,
            )
            for node in (node for node in self.read if node[0] == is_set):
                r, done = self.state[node]
                colour, wide = self.colour[r], 16 if node == self.root else size
                axes.plot(
                    *at[node], marker, ms=wide, mew=wide / 6, c=colour, mfc=colour if done else "w"
                )
                if len(self.read) <= _MOST_LABELLED and node != self.root:
                    text = _drawable(str(labels.label(node[1])), min(16, 130 // len(self.read)))
                    axes.annotate(text, at[node], (0, 10), "data", "offset points", **_LABEL)
            for face, text in zip(
                "kw",
                ("set, taken", "set, not taken")
                if is_set
                else ("element, not free", "element, free"),
                strict=True,
            ):
                axes.plot([], [], marker, c="k", mfc=face, label=text)
        axes.plot([], [], "o", c=_FADED, ms=4, label="not read")
        axes.set(xticks=(), yticks=(), frame_on=False, xmargin=0.04, ymargin=0.04)

    def bars(self, axes: Axes) -> None:
        counts = Counter((self.colour[r], self.distance[n]) for n, (r, _) in self.state.items())
        totals = dict.fromkeys(range(max(self.distance.values()) + 1), 0)
        for colour in (_OPEN, *self.key):
            heights = [counts[colour, distance] for distance in totals]
            bars = axes.bar(list(totals), heights, bottom=list(totals.values()), color=colour)
            totals = {d: total + counts[colour, d] for d, total in totals.items()}
        axes.bar_label(bars, [f"{total:,}" for total in totals.values()], size=8)
        axes.set(xlabel="Distance from the one asked, through what was read", ylabel="Probes")
        axes.set(
            xticks=list(totals)[:: 1 + len(totals) // 20], ylim=(0, 1.06 * max(totals.values()))
        )

    def save(self, path: Path, caption: Iterable[str], *, force: bool) -> None:
        sets = sum(is_set for is_set, _ in self.read)
        with rc_context({"text.parse_math": False, "text.usetex": False}):  # labels stay text
            figure = Figure(figsize=(8, 6.4), dpi=150, layout="constrained")
            axes = figure.add_subplot()
            for colour, text in self.key.items():
                axes.plot([], [], c=colour, lw=8, label=text)
            (self.rings if len(self.read) <= MOST_DRAWN else self.bars)(axes)
            counts = f"{sets:,} of the sets and {len(self.read) - sets:,} of the elements"
            figure.suptitle(f"One query read {counts}", size=14, weight="bold")
            figure.supxlabel("\n".join(_drawable(line, 80) for line in caption), size=10)
            if self.key:
                figure.legend(loc="outside right center", frameon=False, title="By the end of")
            with atomic_path(path, force=force) as scratch:
                figure.savefig(scratch, format=path.suffix[1:].lower())


def _drawable(text: str, longest: int) -> str:
    """Cut short, and with escapes for what the font would draw as a box."""
    has = get_font(findfont(FontProperties())).get_char_index
    text = "".join(c if c.isprintable() and has(ord(c)) else ascii(c)[1:-1] for c in text)
    return text if len(text) <= longest else f"{text[: longest // 2 - 1]}…{text[-longest // 2 :]}"
