"""An edge list, as dominating set or vertex cover: two vertices a line, and perhaps a weight."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import dropwhile, islice
from typing import NamedTuple

from .. import limits
from ..format import Column, Fit, Format, Options, Problem, Sink, UndecidedError, backed
from ..labels import as_ids, edge_label, is_id
from ..text import cells
from ..text.cells import Row
from ..text.decoding import Text, shown
from ..text.lines import is_number, too_many
from ..text.sample import Sample, is_count, is_set, mostly
from ..text.triples import TELLING_LINES, Triples

_WEIGHT = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|\{.*\}")
_END_NAMES = (
    re.compile(
        r"(source|src|from|start|tail)[ _]?(node|vertex)?[ _]?(id)?|(node|vertex|id)[ _]?[1au]"
    ),
    re.compile(
        r"(target|dst|dest|to|end|head)[ _]?(node|vertex)?[ _]?(id)?|(node|vertex|id)[ _]?[2bv]"
    ),
)
_PROBLEM_LINE = re.compile(r"p (edges?|col|ds|td|tw|vc|sp) [0-9]{1,18} [0-9]{1,18}", re.IGNORECASE)
_PLAIN_LINES = {
    delimiter: re.compile(rf"(?:[0-9]{{1,20}}{gap}[0-9]{{1,20}}(?:\n|\Z))++")
    for delimiter, gap in {cells.BLANKS: "[ \t]", "\t": "\t", ",": ","}.items()
}
_ENDINGS = (".edges", ".edgelist", ".el")


class _Start(NamedTuple):
    """How the list begins."""

    rows: list[Row]
    numeric: bool  # `c` then starts a comment, and is no vertex
    dimacs: bool

    @property
    def counts(self) -> tuple[int, int] | None:
        """The numbers of vertices and edges, if the first line may hold them."""
        words = self.rows[0].cells[2 * self.dimacs :]
        two = len(words) == 2 and (self.dimacs or all(map(is_count, words)))
        return (int(words[0]), int(words[1])) if two else None

    @property
    def named_ends(self) -> list[int]:
        """The two columns that a header such as 'weight,source,target' gives to the vertices."""
        names = [cell.lower() for cell in self.rows[0].cells]
        found = [[at for at, name in enumerate(names) if end.fullmatch(name)] for end in _END_NAMES]
        return found[0] + found[1] if len(found[0]) == len(found[1]) == 1 else []


def _data(rows: Iterable[Row], *, numeric: bool) -> Iterator[Row]:
    for row in rows:
        first = row.cells[0]
        if first.startswith(("#", "%")) or (numeric and first in ("c", "C")):
            continue
        if len(row.cells) > 2:  # a comment may end the line, and networkx writes a dict
            rest = " ".join(row.cells[2:]).partition("#")[0].strip()
            if rest.startswith("{") or any(cell.startswith("#") for cell in row.cells[2:]):
                row = Row(row.line, row.cells[:2] + ([rest] if rest else []))
        yield row


def _start(text: Text, delimiter: str) -> _Start:
    def head(*, numeric: bool) -> list[Row]:
        return cells.head(text, delimiter, partial(_data, numeric=numeric))

    rows = head(numeric=True)
    dimacs = bool(rows) and _PROBLEM_LINE.fullmatch(" ".join(rows[0].cells)) is not None
    if dimacs or (rows and all(all(map(is_number, row.cells[:2])) for row in rows)):
        return _Start(rows, True, dimacs)
    return _Start(head(numeric=False), False, False)


def _edges(text: Text, delimiter: str, start: _Start, *, header: bool) -> Iterator[Row]:
    ends = start.named_ends if header and len(start.rows[0].cells) > 2 else []
    for row in islice(_data(cells.rows(text, delimiter), numeric=start.numeric), header, None):
        found = row.cells[1:] if start.dimacs and row.cells[0] in ("e", "a") else row.cells
        if ends:
            found = [found[at] if at < len(found) else "" for at in ends]
        weighted = len(found) == 3 and _WEIGHT.fullmatch(found[2])
        if not (len(found) == 2 or weighted) or not (found[0] and found[1]):
            raise text.error(
                row.line, "two vertices, and perhaps a weight", shown(" ".join(row.cells))
            )
        yield row if found is row.cells else Row(row.line, found)


def _columns(
    text: Text, delimiter: str, start: _Start, *, header: bool
) -> Iterator[tuple[list[str], list[str], bool]]:
    """Batches of both ends, and whether any has a weight. Bare numbers are split by the block."""

    def by_row(part: Text, after: int) -> Iterator[tuple[list[str], list[str], bool]]:
        rows = _edges(part, delimiter, start, header=header)
        for batch in cells.batches(dropwhile(lambda row: row.line <= after, rows)):
            weighted = any(row.cells[2:] not in ([], ["{}"]) for row in batch)
            yield [row.cells[0] for row in batch], [row.cells[1] for row in batch], weighted

    plain, done = None if start.named_ends else _PLAIN_LINES.get(delimiter), 0
    for block in text.blocks():
        if plain and not done and '"' not in block:  # it may have a header and comments
            yield from by_row(Text.of(text.name, block), 0)
        elif plain and done >= start.rows[0].line and plain.fullmatch(block):
            words = block.replace(",", " ").split()
            yield words[::2], words[1::2], False
        else:
            yield from by_row(text, done)
            return
        done += block.count("\n", 0, -1) + 1


def _declared_vertices(text: Text, delimiter: str, start: _Start) -> range | str:
    """The vertices, if the first line counts them and the edges; else what speaks against it."""
    vertices, edges = start.counts or (0, 0)
    count, least, most = 0, 1, 0
    for row in _edges(text, delimiter, start, header=True):
        u, v = row.cells[:2]
        if not (is_id(u) and is_id(v)) or max(ends := (int(u), int(v))) > vertices:
            return f"the edge {shown(f'{u} {v}')} in line {row.line}"
        count, least, most = count + 1, min(least, *ends), max(most, *ends)
    if count != edges:
        return f"{count} edges"
    return range(least, least + vertices) if most < least + vertices else f"ids from 0 to {most}"


def _header(text: Text, delimiter: str, start: _Start, given: bool | None) -> range | None:
    """The vertices that a header declares, or None if the first line is an edge."""
    first, *rest = start.rows
    either = f"{shown(' '.join(first.cells))}, which may be either; use --header or --no-header"
    undecided = UndecidedError(
        text.error(first.line, "a header or a first edge", either),
        {"header": True},
        {"header": False},
    )
    if given is False and not start.dimacs:
        return None
    if not start.counts:
        shapes = {cells.shape(cell) for row in rest for cell in row.cells[:2]}
        unlike = rest and not shapes & set(map(cells.shape, first.cells[:2]))
        heads_weights = first.cells[2:] and not _WEIGHT.fullmatch(first.cells[2])
        if given or start.named_ends or (unlike and first.cells[2:] in (["weight"], ["Weight"])):
            return range(0)
        if unlike or heads_weights:
            raise undecided
        return None
    vertices = _declared_vertices(text, delimiter, start)
    weighted = bool(rest) and all(len(row.cells) == 3 for row in rest)
    if isinstance(vertices, str):
        expected = "{} vertices and {} edges, as this line says".format(*start.counts)
        if given or start.dimacs:
            raise text.error(first.line, expected, vertices)
        if weighted:
            raise UndecidedError(text.error(first.line, expected, vertices), {"header": False})
        return None
    if not (given or start.dimacs or weighted):
        raise undecided
    if len(vertices) > limits.MAX_COUNT:
        raise text.error(first.line, too_many("set"), str(len(vertices)))
    backed(text, first.line, len(vertices), "set")
    return vertices


def read(text: Text, options: Options, sink: Sink) -> None:
    delimiter = cells.delimiter_or_blanks(text, options.get("delimiter"))
    if not (start := _start(text, delimiter)).rows:
        next(_data(cells.rows(text, delimiter), numeric=False), None)  # names a bad row
        raise text.error(1, "an edge", "none")
    if "problem" not in options:
        raise UndecidedError(
            f"{text.name}: an edge list does not say which problem to solve on it",
            {"problem": "dominating-set"},
            {"problem": "vertex-cover"},
        )
    if not start.numeric:
        sink.notices += text.encoding_notices()
    declared, weighted = _header(text, delimiter, start, options.get("header")), False
    for us, vs, weights in _columns(text, delimiter, start, header=declared is not None):
        _add(sink, options["problem"], us, vs)
        weighted = weighted or weights
    for at in range(0, len(declared or ()), 50_000):
        vertices = list(map(str, (declared or ())[at : at + 50_000]))
        sink.declare(vertices)
        if options["problem"] == "dominating-set":
            sink.add(vertices, vertices)
    if declared is not None:
        others = "; only its two columns of vertices are read" * (
            len(start.rows[0].cells) > 2 and bool(start.named_ends)
        )
        sink.notices.append(f"line {start.rows[0].line} is the header, not an edge{others}")
    if not start.numeric and (tag := _like_an_edge(text, delimiter)):
        sink.notices.append(
            f"line {tag.line} is skipped as a comment: {shown(' '.join(tag.cells))}"
        )
    if weighted:
        sink.notices.append("the weights of the edges are ignored")


def _like_an_edge(text: Text, delimiter: str) -> Row | None:
    """A comment that may be an edge between labels such as #tag."""
    if not any(re.search(r"^[#%]\w", block, re.MULTILINE) for block in text.blocks()):
        return None
    rows = cells.rows(text, delimiter)
    return next((row for row in rows if row.cells[1:] and re.match(r"[#%]\w", row.cells[0])), None)


def _add(sink: Sink, problem: Problem, us: list[str], vs: list[str]) -> None:
    if problem == "dominating-set":
        both: Column = as_ids(us + vs) or us + vs
        left, right = both[: len(us)], both[len(us) :]
        sink.add(left, right)
        sink.add(right, left)
        sink.add(both, both)
    else:
        ends = ([int(end) if is_id(end) else end for end in column] for column in (us, vs))
        sink.add(us + vs, list(map(str, map(edge_label, *ends))) * 2)


def fit(sample: Sample) -> Fit:
    start = _start(sample.text, sample.delimiter)
    if not start.rows:
        return Fit.NO
    if start.dimacs or start.named_ends:
        return Fit.PLAUSIBLE
    rows = [row.cells for row in start.rows]
    edges = rows[1:] if start.counts and rows[1:] else rows
    if not all(len(edge) in (2, 3) for edge in edges) or not mostly(u != v for u, v, *_ in edges):
        return Fit.NO
    simple = len({(u, v) for u, v, *_ in edges}) >= 0.9 * len(edges)
    if not (simple and sample.rows and start.numeric and len(set(map(len, edges))) == 1):
        return Fit.POSSIBLE
    ends = [int(end[:20]) for edge in edges for end in edge[:2]]
    counts = start.counts if edges is not rows else None
    named, triples = sample.suffix in _ENDINGS, Triples()
    words = [word for edge in edges for word in edge]
    if len(edges[0]) == 3 and all(map(is_number, words)) and not named:
        triples.add(numbers := [int(word[:20]) for word in words])
        if not counts or (not triples.repeats and 0 < min(numbers) <= max(numbers) <= counts[0]):
            if triples.are_alike or (triples.ascend and not triples.stand_apart):
                return Fit.POSSIBLE
            if counts:
                return Fit.PLAUSIBLE
    if counts and sample.has_lines(counts[1]) and max(ends) <= counts[0]:
        return Fit.CLEAR
    if len(rows[0]) != len(edges[0]) or len(rows) == 1:
        return Fit.POSSIBLE
    # Lines of items look the same, but have no comment or tab, and repeat nothing.
    unlike_items = any(mark in sample.start for mark in "#%\t") or not all(map(is_set, edges))
    connected = len(rows) >= TELLING_LINES and not is_set([end for row in rows for end in row[:2]])
    # Under fimi's ending, the shape is too little unless it shows weights.
    shaped = sample.suffix != ".dat" or (
        triples.lines > 0 and (triples.stand_apart or triples.suggest_weights)
    )
    return Fit.PLAUSIBLE if named or unlike_items or (connected and shaped) else Fit.POSSIBLE


FORMAT = Format("edges", "an edge list", read, fit, options=("problem", "delimiter", "header"))
