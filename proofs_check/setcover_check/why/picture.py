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

from ..files import atomic_path
from ..instances.labels import OpenInstance
from .inquiry import Inquiry

Node: TypeAlias = tuple[bool, int]  # is it a set, and its id
MOST_DRAWN, _MOST_LABELLED, _MOST_FADED = 400, 24, 2500
_COLOURS = ("#2f55c4", "#2ba8e8", "#12a58f", "#63b62f", "#d9b000", "#f57c1b", "#c81e1e", "#8a1a8a")
_FADED, _OPEN = "#bcbcbc", "#777777"
_LABEL: dict[str, Any] = {"ha": "center", "size": 9, "bbox": {"fc": "w", "lw": 0, "pad": 1}}
_MARKS = ("set, taken", "set, not taken", "element, covered\nor pretending", "element, still free")


class Picture:
    def __init__(self, query: Inquiry, instance: OpenInstance, root: Node) -> None:
        self.instance, self.root = instance, root
        self.parent, self.distance = {root: root}, {root: 0}
        self.read = {(True, S): found for S, found in query.members.items()}
        self.read |= {(False, e): found for e, found in query.containing.items()}
        for node in (queue := [root]):
            read = (x for x in self.read.get(node, ()) if (not node[0], x) in self.read)
            queue += self.adopt(node, read)
        self.state = {(True, S): query.set_fate(S) for S in query.members}
        taken = {S: r for (_, S), (r, done) in self.state.items() if done}
        for e, sets in query.containing.items():
            free_until, gone = query.element_fate(e)
            gone = min([gone, *(taken[S] for S in sets if S in taken)])
            self.state[False, e] = (gone, True) if gone < query.clean_up else (free_until, False)
        used = sorted({r for r, _ in self.state.values()} - {0})
        count = min(len(used), len(_COLOURS))
        self.colour = {0: _OPEN}
        self.key = {_OPEN: "no step yet"} if (0, False) in self.state.values() else {}
        for j in range(count):  # neighbouring steps share a colour if there are too many
            steps = used[j * len(used) // count : (j + 1) * len(used) // count]
            colour = _COLOURS[j * (len(_COLOURS) - 1) // max(1, count - 1)]
            self.colour |= dict.fromkeys(steps, colour)
            self.key[colour] = " to\n".join(map(query.step_name, sorted({steps[0], steps[-1]})))

    def adopt(self, node: Node, ids: Iterable[int]) -> list[Node]:
        new = [other for x in ids if (other := (not node[0], x)) not in self.parent]
        self.parent |= dict.fromkeys(new, node)
        self.distance |= dict.fromkeys(new, self.distance[node] + 1)
        return new

    def add_the_unread(self) -> None:
        """Whole rings of them, from the middle out, while they fit. This probes for itself."""
        system, room = self.instance.system, _MOST_FADED
        for node, found in self.read.items():
            new = [x for x in found if (not node[0], x) not in self.parent]
            room -= len(self.adopt(node, new[: _MOST_FADED // len(self.read)]))
        for distance in range(1, max(self.distance.values()) + 2):
            ring = [n for n, d in self.distance.items() if d == distance and n not in self.read]
            if len(ring) * max(system.max_set_size, system.max_frequency) > room:
                break
            for is_set, x in ring:
                room -= len(self.adopt((is_set, x), (system.sets, system.elements)[is_set](x)))

    def places(self) -> dict[Node, tuple[float, float]]:
        """Each node has a wedge, wide enough for itself and for all that hangs on it."""
        outermost = max(1, *self.distance.values())
        radius = {node: (d / outermost) ** 0.75 for node, d in self.distance.items()}
        below, width = dict.fromkeys(self.parent, 0.0), {}
        faded = 1 if len(self.parent) <= _MOST_LABELLED else 0.1
        for node in list(self.parent)[:0:-1]:
            width[node] = max(below[node], (1 if node in self.read else faded) / radius[node])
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
            edges = [(at[a], at[b]) for a, b in links if ({a, b} <= self.read.keys()) == bold]
            axes.add_collection(LineCollection(edges, colors=colour, lw=thickness, zorder=0))
        faded = [node for node in at if node not in self.read]
        for is_set, marker in ((True, "s"), (False, "o")):
            xs, ys = ([at[node][j] for node in faded if node[0] == is_set] for j in (0, 1))
            axes.plot(xs, ys, marker, c=_FADED, ms=3, mew=0, zorder=1)
        for node, (r, done) in self.state.items():
            colour, wide = self.colour[r], 16 if node == self.root else size
            face = colour if done else "w"
            axes.plot(*at[node], "s" if node[0] else "o", ms=wide, mew=wide / 6, c=colour, mfc=face)
        labelled = next((nodes for nodes in (at, self.read) if len(nodes) <= _MOST_LABELLED), ())
        for node in labelled:
            labels = self.instance.set_labels if node[0] else self.instance.element_labels
            text = _drawable(str(labels.label(node[1])), min(16, 130 // len(self.read or at)))
            above, colour = 13 if node == self.root else 10, "k" if node in self.read else _OPEN
            axes.annotate(text, at[node], (0, above), "data", "offset points", c=colour, **_LABEL)
        for marker, face, text in zip("ssoo", "kwkw", _MARKS, strict=True):
            axes.plot([], [], marker, c="k", mfc=face, label=text)
        axes.plot([], [], "o", c=_FADED, ms=4, label="not read")
        axes.set(xticks=(), yticks=(), frame_on=False, xmargin=0.04, ymargin=0.04)

    def bars(self, axes: Axes) -> None:
        counts = Counter((self.colour[r], self.distance[n]) for n, (r, _) in self.state.items())
        totals = dict.fromkeys(range(max(self.distance.values()) + 1), 0)
        for colour in self.key:
            heights = [counts[colour, distance] for distance in totals]
            bars = axes.bar(list(totals), heights, bottom=list(totals.values()), color=colour)
            totals = {d: total + counts[colour, d] for d, total in totals.items()}
        axes.bar_label(bars, [f"{total:,}" for total in totals.values()], size=8)
        axes.set(xlabel="Distance from the one asked, through what was read", ylabel="Probes")
        axes.set_xticks(list(totals)[:: 1 + len(totals) // 20])
        axes.set_ylim(0, 1.06 * max(totals.values()))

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
