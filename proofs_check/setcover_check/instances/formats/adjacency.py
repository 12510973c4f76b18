"""Adjacency lists: a vertex, a colon and its neighbours on each line. NetworkX omits the colon."""

import re

from ..format import Fit, Format, Options, Sink
from ..graphs import Graph
from ..text.decoding import Text, shown
from ..text.lines import Lines, is_number, repeated
from ..text.sample import Sample, is_set

_COMMENT = re.compile("[#%]")
_HEAD = re.compile(r"([^:,]*[^:,\s])\s*:(?=[^\w:/]|$|(?<=[0-9]:)[0-9\s,;]+$)([^:]*)")


def _rows(lines: list[str], sample: Sample) -> list[list[str]]:
    """A vertex and its neighbours for each line, or nothing if it lacks the others' colon."""
    if not (heads := [head[1] for line in sample.lines if (head := _HEAD.fullmatch(line))]):
        return [line.partition("#")[0].split() for line in lines]
    # Where labels hold blanks, only commas part them.
    label = re.compile(r"[^,;\[\]{}]+" if " " in "".join(heads) else r"[^\s,;\[\]{}]+")
    matches = (_HEAD.fullmatch(line.partition(" #")[0]) for line in lines)
    rows = ([found[1], *label.findall(found[2])] if found else [] for found in matches)
    return [[cell.strip(" \t\"'") for cell in row if cell.strip()] for row in rows]


def read(text: Text, options: Options, sink: Sink) -> None:
    graph, sample, joined = Graph(text.name, options, sink), Sample(text), False
    for numbers, lines, continued in Lines(text, _COMMENT).runs():
        if not all(rows := _rows(lines, sample)) or continued:
            at = 0 if continued else rows.index([])
            raise text.error(numbers[at], "a vertex, a colon and its neighbours", shown(lines[at]))
        heads, neighbours = [row[0] for row in rows], [v for row in rows for v in row[1:]]
        graph.edges(repeated(heads, (len(row) - 1 for row in rows)), neighbours)
        graph.vertices(list(dict.fromkeys(heads + neighbours)))
        joined = joined or not is_set(heads)
    sink.notices += (
        text.encoding_notices() + ["a vertex has several lines, which are joined"] * joined
    )


def fit(sample: Sample) -> Fit:
    if resembles(sample) or sample.suffix == ".adjlist":
        return Fit.CERTAIN
    rows = [row for row in _rows(sample.lines, sample) if row]
    heads = [row[0] for row in rows]
    closed = (
        len(sample.words) > len(rows) > 2
        and is_set(heads)
        and {v for row in rows for v in row} == set(heads)
    )
    return Fit.POSSIBLE if closed else Fit.NO


def resembles(sample: Sample) -> bool:
    """Most lines have the colon, and are not CSV with a colon in the labels."""
    if 2 * sum(map(bool, map(_HEAD.fullmatch, sample.lines))) <= len(sample.lines):
        return False
    rows = [row for row in _rows(sample.lines, sample) if row]
    heads, listed = {row[0] for row in rows}, {v for row in rows for v in row[1:]}
    numeric = all(map(is_number, heads | listed))
    return numeric or bool(heads & listed) or not re.search("[,;\t|]", "".join(sample.lines))


FORMAT = Format(
    "adjacency",
    "a vertex and its neighbours on each line",
    read,
    fit,
    resembles,
    options=("problem",),
)
