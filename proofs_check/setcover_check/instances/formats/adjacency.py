"""Adjacency lists: a vertex, a colon or an arrow, and its neighbours. NetworkX omits the colon."""

import re

from ..format import Fit, Format, Options, Sink
from ..graphs import Graph
from ..text.decoding import Text, shown
from ..text.lines import Lines, are_numbers, is_number, repeated
from ..text.sample import Sample, ascends, is_set

_COMMENT = re.compile("[#%]")
_COLON = r":(?=[^\w:/]|$|(?<=[0-9]:)[0-9\s,;]+$)"
_ARROW = r"(?<=\s)(?:--?>|=>)(?=\s|$)|(?<=[0-9] )--?(?= [0-9]+$)"  # a dash joins only two
_HEAD = re.compile(rf"([^:,]*[^:,\s])\s*(?:{_COLON}|{_ARROW})(.*)")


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
    if options.get("header") and sample.lines and not sample.rows:
        sample = Sample(text := text.below(sample.numbers[0]))
    numeric = all(is_number(row[0]) for row in _rows(sample.lines, sample) if row)
    for numbers, lines, continued in Lines(text, _COMMENT).runs():
        for number, line, row in zip(numbers, lines, rows := _rows(lines, sample), strict=False):
            # Among numbers, '2:5' or '0.5' would be a weight and no vertex.
            if continued or not row or (numeric and not are_numbers(row)):
                raise text.error(number, "a vertex, a colon and its neighbours", shown(line))
        heads, neighbours = [row[0] for row in rows], [v for row in rows for v in row[1:]]
        graph.edges(repeated(heads, (len(row) - 1 for row in rows)), neighbours)
        graph.vertices(list(dict.fromkeys(heads + neighbours)))
        joined = joined or not is_set(heads)
    sink.notices += text.encoding_notices() + ["some vertex has several lines, all read"] * joined


def fit(sample: Sample) -> Fit:
    """Unless every neighbour has a line, the lines may as well be sets and their elements."""
    rows = [row for row in _rows(sample.lines, sample) if row]
    heads = [row[0] for row in rows]
    closed = {v for row in rows for v in row} == set(heads)
    if sample.suffix == ".adjlist" or (closed and resembles(sample)):
        return Fit.CERTAIN
    in_turn = ascends(heads) and heads[49:] in (["49"], ["50"])
    bare = (closed or in_turn) and is_set(heads) and len(sample.words) > len(rows) > 2
    return Fit.POSSIBLE if bare or resembles(sample) else Fit.NO


def resembles(sample: Sample) -> bool:
    """Most lines have the colon, and are not CSV with a colon in the labels."""
    if 2 * sum(map(bool, map(_HEAD.fullmatch, sample.lines))) <= len(sample.lines):
        return False
    rows = [row for row in _rows(sample.lines, sample) if row]
    heads, listed = {row[0] for row in rows}, {v for row in rows for v in row[1:]}
    split = re.search("[,;\t|]", "".join(sample.lines))
    return not split or are_numbers([*heads, *listed]) or not heads.isdisjoint(listed)


FORMAT = Format(
    "adjacency",
    "a vertex and its neighbours on each line",
    read,
    fit,
    resembles,
    options=("problem", "delimiter", "header"),
    headless=True,
)
