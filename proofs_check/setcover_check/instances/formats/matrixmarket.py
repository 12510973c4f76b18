"""MatrixMarket. An entry other than zero is an incidence, or an edge if there is a problem."""

import re
from collections.abc import Iterator
from itertools import compress
from math import hypot

from ..format import Fit, Format, Options, Sink, UndecidedError, backed, fill
from ..graphs import PROBLEMS, Graph
from ..text.decoding import Text, shown
from ..text.lines import Ids, Lines, Pairs
from ..text.sample import Sample

_BANNER = re.compile(
    r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|real|double|complex)\s+"
    r"(general|symmetric|skew-symmetric|hermitian)\s*"
)
_VALUE = r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"
_INDICES = r"[0-9]{1,18}[ \t]+[0-9]{1,18}"


def read(text: Text, options: Options, sink: Sink) -> None:
    first = next((line.strip() for line in text.lines() if "matrixmarket" in line.lower()), "")
    if not (banner := _BANNER.fullmatch(first.lower())):
        expected = "'%%MatrixMarket matrix', coordinate or array, a field and a symmetry"
        raise text.error(1, expected, shown(first or next(text.lines())))
    if not options:
        question = "whether its rows or columns are the --sets, or which --problem to solve on it"
        axes: tuple[Options, ...] = ({"sets": "rows"}, {"sets": "columns"})
        raise UndecidedError(f"{text.name}: a matrix does not say {question}", *axes, *PROBLEMS)
    lines, by_rows = Lines(text), options.get("sets") != "columns"
    sparse = banner[1] == "coordinate"
    size = lines.fields(2 + sparse, f"the size 'ROWS COLUMNS{' ENTRIES' * sparse}'")
    sets = range(1, lines.declared(size[not by_rows], "set") + 1)
    elements, size_line = range(1, lines.declared(size[by_rows], "element") + 1), lines.line
    if sets != elements and (banner[3] != "general" or "problem" in options):
        reason = "--problem needs a graph" if "problem" in options else f"it is {banner[3]}"
        raise lines.error(f"a square matrix, since {reason}", " ".join(size))
    entries = _entries(lines, banner, size, sink)
    if "problem" in options:
        graph = Graph(text.name, options, sink)
        for rows, columns in entries:
            graph.edges(rows, columns)
        graph.vertices(backed(text, size_line, sets))
    else:
        whole = entries if banner[3] == "general" else ((a + b, b + a) for a, b in entries)
        by_sets = whole if by_rows else ((columns, rows) for rows, columns in whole)
        fill(text, size_line, sink, sets, elements, by_sets)


def _entries(lines: Lines, banner: re.Match[str], size: list[str], sink: Sink) -> Pairs:
    """The rows and columns of the entries as listed, a run at a time: SciPy would load them all."""
    layout, field, symmetry = banner.groups()
    height, width = int(size[0]), int(size[1])
    parts = [_VALUE] * {"pattern": not size[2:], "complex": 2}.get(field, 1)
    if layout == "coordinate":
        count = lines.count(size[2], "the number of entries")
        entry = r"[ \t]+".join([_INDICES, *parts])
    else:
        skew = symmetry == "skew-symmetric"
        count = height * width if symmetry == "general" else height * (height + 1 - 2 * skew) // 2
        entry, places = r"[ \t]+".join(parts), _places(height, width, symmetry)
    axes, done, ignored = (Ids("a row", height), Ids("a column", width)), 0, False
    for numbers, listed, _ in lines.runs(min(count, lines.text.size)):
        if not all(sound := list(map(re.compile(entry).fullmatch, listed))):
            at = sound.index(None)
            raise lines.text.error(numbers[at], f"entry {done + at + 1}", shown(listed[at]))
        done += len(listed)
        words = " ".join(listed if size[2:] else [f"{next(places)} {v}" for v in listed]).split()
        step = len(words) // len(listed)
        values = list(map(float, words[2::step])) if parts else [1.0] * len(listed)
        if field == "complex":
            values = list(map(hypot, values, map(float, words[3::4])))
        ignored = ignored or not set(values) <= ({1} if size[2:] else {0, 1})
        rows, columns = (axes[at].column(lines, numbers, words[at::step]) for at in (0, 1))
        yield list(compress(rows, values)), list(compress(columns, values))
    if done < count:
        raise lines.error(f"entry {done + 1} of the header's {count}", None)
    lines.finish(f"entry {count}")
    if ignored:
        sink.notices.append("the values are ignored: every entry but 0 counts, and a 0 does not")


def _places(height: int, width: int, symmetry: str) -> Iterator[str]:
    """An array goes column by column, and lists only the lower half if the other follows."""
    for column in range(1, width + 1):
        first = {"general": 1, "skew-symmetric": column + 1}.get(symmetry, column)
        yield from (f"{row} {column}" for row in range(first, height + 1))


def fit(sample: Sample) -> Fit:
    return Fit.NAMED if sample.suffix == ".mtx" else Fit.NO


FORMAT = Format("matrixmarket", "the entries of a matrix", read, fit, options=("sets", "problem"))
