"""An edge list: two vertices a line and perhaps a weight, under a header such as DIMACS's."""

import re
from collections.abc import Iterable, Iterator
from itertools import dropwhile, islice, takewhile

from .. import limits
from ..format import Column, Fit, Format, Options, Sink, ask_header, backed
from ..graphs import Graph
from ..labels import as_ids, is_id
from ..text import cells
from ..text.cells import Row
from ..text.decoding import Text, shown
from ..text.lines import GRAPH_LINE, PACE_COMMENT, Lines, is_number, too_many
from ..text.sample import Sample, ascends, end_in_weights, is_count, is_set, mostly
from . import adjacency

_WEIGHT = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|\{.*\}")
_END = "(?i)({})[ _]?(node|vertex)?[ _]?(id)?|(node|vertex|id)[ _]?[{}]".format
_ENDS = _END("source|src|from|start|tail", "1au"), _END("target|dst|dest|to|end|head", "2bv")
_STATED = re.compile(r"^[#%].{0,80}?\b(?:nodes|vertices) ?[:=] ?([0-9]{1,9})\b", re.I | re.M)
_PROBLEMS = {"ds": "dominating-set", "vc": "vertex-cover"}
_PLAIN_LINES = {
    delimiter: re.compile(rf"(?:[0-9]{{1,20}}{gap}[0-9]{{1,20}}(?:\n|\Z))++")
    for delimiter, gap in {cells.BLANKS: "[ \t]", "\t": "\t", ",": ","}.items()
}
_ENDINGS = (".edges", ".edgelist", ".el")


def _named_ends(row: Row) -> list[int]:
    """The two columns that a header such as 'weight,source,target' gives to the vertices."""
    found = [[at for at, cell in enumerate(row.cells) if re.fullmatch(end, cell)] for end in _ENDS]
    return found[0] + found[1] if len(found[0]) == len(found[1]) == 1 else []


def _title(head: list[Row], *, named: bool, lone: bool) -> list[Row]:
    """What stands above the names of the columns, or else the lone texts at the top."""
    above = list(takewhile(lambda row: not _named_ends(row), head))
    top = {cell for row in head[: len(above) + 1] for cell in row.cells if cell}
    below = {cell for row in head[len(above) + 1 :] for cell in row.cells[:2]}
    if named and below and not top & below and sum(len(row.cells) > 1 for row in above) <= 3:
        return above
    texts = takewhile(lambda r: not r.cells[1:] and re.search(r"[^\d\s]", r.cells[0]), head[:-1])
    return list(texts) if lone else []


class _List:
    """The rows of a text, without comments and without a title."""

    def __init__(self, text: Text, delimiter: str, header: bool | None = None) -> None:
        first = Lines(text, PACE_COMMENT).next() or ""
        self.dimacs = GRAPH_LINE.match(re.sub("[,;]", " ", first))
        self.delimiter = cells.BLANKS if GRAPH_LINE.match(first) else delimiter
        self.numeric, self.title = True, list[Row]()  # among numbers, `c` starts a comment
        head = cells.head(text, self.delimiter, self._data)
        if not self.dimacs and not (head and all(is_number("".join(r.cells[:2])) for r in head)):
            self.numeric = False
            head = cells.head(text, delimiter, self._data)
            self.title = _title(head, named=header is not False, lone=delimiter != cells.BLANKS)
        self.head = head[len(self.title) :]
        self.text = text.below(self.head[0].line - 1) if self.title else text

    def _data(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            first = row.cells[0]
            if first.startswith(("#", "%")) or (self.numeric and first in ("c", "C")):
                continue
            if self.dimacs and (first[:1] in ("c", "C") or first == "n"):  # the weight of a vertex
                continue
            if len(row.cells) > 2:  # a comment may end the line, and networkx writes a dict
                rest = " ".join(row.cells[2:]).partition("#")[0].strip()
                if rest.startswith("{") or any(cell.startswith("#") for cell in row.cells[2:]):
                    kept = [rest] if rest.startswith("{") else rest.split()
                    row = Row(row.line, row.cells[:2] + kept)
            yield row

    @property
    def counts(self) -> tuple[int, int] | None:
        """Of vertices and edges, if the first line may be `n m`, `p n m` or a matrix's `n n m`."""
        words = self.head[0].cells[2:4] if self.dimacs else self.head[0].cells
        words = words[1:] if len(words) == 3 and words[0] in ("p", words[1]) else words
        two = len(words) == 2 and (self.dimacs or all(map(is_count, words)))
        return (int(words[0]), int(words[1])) if two else None

    def edges(self, text: Text, *, header: bool) -> Iterator[Row]:
        ends = _named_ends(self.head[0]) if header and len(self.head[0].cells) > 2 else []
        for line, row in islice(self._data(cells.rows(text, self.delimiter)), header, None):
            found = row[1:] if self.dimacs and row[0] in ("e", "a", "E") else row
            if ends:
                found = [found[at] if at < len(found) else "" for at in ends]
            weighted = len(found) == 3 and _WEIGHT.fullmatch(found[2])
            if not (len(found) == 2 or weighted) or not (found[0] and found[1]):
                raise text.error(line, "two vertices, and perhaps a weight", shown(" ".join(row)))
            yield Row(line, found)

    def batches(self, *, header: bool) -> Iterator[tuple[list[str], bool]]:
        """The ends in turn, and whether an edge has a weight. Bare numbers go by the block."""

        def by_row(part: Text, after: int) -> Iterator[tuple[list[str], bool]]:
            rows = dropwhile(lambda row: row.line <= after, self.edges(part, header=header))
            for batch in cells.batches(rows):
                weighted = any(row.cells[2:] not in ([], ["{}"]) for row in batch)
                yield [end for row in batch for end in row.cells[:2]], weighted

        plain, done = None if _named_ends(self.head[0]) else _PLAIN_LINES.get(self.delimiter), 0
        for block in self.text.blocks():
            if plain and not done and '"' not in block:  # it may have a header and comments
                yield from by_row(Text.of(self.text.name, block), 0)
            elif plain and done >= self.head[0].line and plain.fullmatch(block):
                yield block.replace(",", " ").split(), False
            else:
                yield from by_row(self.text, done)
                return
            done += block.count("\n", 0, -1) + 1


def _declared_vertices(listed: _List, vertices: int, edges: int) -> range | str:
    """The vertices, if the edges keep to these counts; else what speaks against them."""
    count, least, most = 0, 1, 0
    for line, (u, v, *_) in listed.edges(listed.text, header=True):
        if not (is_id(u) and is_id(v)) or max(ends := (int(u), int(v))) > vertices:
            return f"the edge {shown(f'{u} {v}')} in line {line}"
        count, least, most = count + 1, min(least, *ends), max(most, *ends)
    if count != edges:
        return f"{count} edges"
    return range(least, least + vertices) if most < least + vertices else f"ids from 0 to {most}"


def _stands_alone(listed: _List) -> bool:
    """Is the first row two words that the next ones do not repeat, as a title or a header is?"""
    first, *rest = (row.cells[:2] for row in listed.head)
    return bool(rest) and not any(
        cells.shape(end) or any(end in row for row in rest) for end in first
    )


def _header(listed: _List, given: bool | None, notices: list[str]) -> range | None:
    """The vertices that a header declares, or None if the first line is an edge."""
    text, (first, *rest) = listed.text, listed.head
    undecided = ask_header(text, first, "a header or a first edge")
    told = given and not listed.title  # or else the title may be what --header means
    if given is False and not listed.dimacs:
        return None
    if not listed.counts:
        shapes = {cells.shape(cell) for row in rest for cell in row.cells[:2]}
        unlike = rest and not shapes & set(map(cells.shape, first.cells[:2]))
        no_edge = first.cells[2:] and not _WEIGHT.fullmatch(first.cells[2])
        weights = unlike and first.cells[2:] in (["weight"], ["Weight"])
        names = no_edge or (unlike and (shapes == {"0"} or _stands_alone(listed)))
        if told or (given and names) or weights or _named_ends(first):
            return range(0)
        if names or (unlike and not listed.title):
            raise undecided
        if unlike or _stands_alone(listed):
            option = f"--skip {first.line}" if listed.title else "--header"
            notices.append(f"line {first.line} is read as an edge; if it is none, use {option}")
        return None
    vertices = _declared_vertices(listed, *listed.counts)
    sure = told or listed.dimacs or (rest and len(first.cells) not in {len(r.cells) for r in rest})
    if isinstance(vertices, str):
        counts = "{} vertices and {} edges".format(*listed.counts)
        if told and len(first.cells) == 3:
            notices.append(f"line {first.line} seems to count {counts}, but found {vertices}")
            return range(0)
        if sure:
            raise text.error(first.line, f"{counts}, as this line says", vertices)
        if rest and vertices.endswith(" edges"):  # every id is within the first number
            notices.append(f"line {first.line} is read as an edge, and not as {counts}")
        return None
    if not (sure or given):
        raise undecided
    if len(vertices) > limits.MAX_COUNT:
        raise text.error(first.line, too_many("set"), str(len(vertices)))
    return backed(text, first.line, vertices)


def read(text: Text, options: Options, sink: Sink) -> None:
    delimiter = cells.delimiter_or_blanks(text, options.get("delimiter"))
    if not (listed := _List(text, delimiter, options.get("header"))).head:
        next(listed.edges(text, header=False), None)  # names a bad row
        raise text.error(1, "an edge", "none")
    graph, first, notices = Graph(text.name, options, sink), listed.head[0], sink.notices
    declared, weighted, kind = _header(listed, options.get("header"), notices), False, listed.dimacs
    if len(listed.head) > 1 and all(row.cells[0] == "e" and row.cells[2:] for row in listed.head):
        notices.append("'e' is read as a vertex, since there is no line 'p edge VERTICES EDGES'")
    for words, weights in listed.batches(header=declared is not None):
        ends: Column = as_ids(words) or words
        graph.edges(ends[0::2], ends[1::2])
        graph.vertices([] if declared else ends)
        weighted = weighted or weights
    graph.vertices(declared or [])
    stated = None if declared else _STATED.search(text.start(2**12))
    if stated and int(stated[1]) > (found := sink.counts()[0]):
        notices.append(f"a comment counts {stated[1]} vertices, but only {found} are in an edge")
    if listed.title:
        notices.append(f"skipped {shown(' '.join(listed.title[0].cells))}, above line {first.line}")
    if declared is not None and not listed.dimacs:
        columns = first.cells[2:] and _named_ends(first)
        others = "; only its two columns of vertices are read" if columns else ""
        notices.append(f"line {first.line} is the header, not an edge{others}")
    if kind and _PROBLEMS.get(kind[1], problem := options["problem"]) != problem:
        notices.append(f"it says {shown(kind[0])}, but is read for {problem}, as asked")
    if not listed.numeric:
        notices += [*text.encoding_notices(), *islice(_comments_like_edges(text, delimiter), 1)]
    if weighted or (kind and any(re.search(r"^\s*n\s", block, re.M) for block in text.blocks())):
        notices.append("the weights are ignored: every vertex counts 1")


def _comments_like_edges(text: Text, delimiter: str) -> Iterator[str]:
    """A comment may be an edge between labels such as #tag."""
    if any(re.search(r"^[#%]\w", block, re.MULTILINE) for block in text.blocks()):
        for line, row in cells.rows(text, delimiter):
            if row[1:] and re.match(r"[#%]\w", row[0]):
                yield f"line {line} is skipped as a comment: {shown(' '.join(row))}"


def fit(sample: Sample) -> Fit:
    if not (listed := _List(sample.text, sample.delimiter)).head or adjacency.resembles(sample):
        return Fit.NO
    if _named_ends(listed.head[0]):
        return Fit.PLAUSIBLE
    rows, named = [row.cells for row in listed.head], sample.suffix in _ENDINGS
    counts = listed.counts if rows[1:] else None
    edges = rows[1:] if counts else rows
    if not all(len(edge) in (2, 3) for edge in edges) or not mostly(u != v for u, v, *_ in edges):
        return Fit.NO
    if not (sample.rows and listed.numeric and len(set(map(len, edges))) == 1):
        return Fit.POSSIBLE
    numbers = [int(word[:20]) for edge in edges for word in edge if is_number(word)]
    most = max(int(end[:20]) for edge in edges for end in edge[:2])
    triples = len(numbers) == 3 * len(edges) and all(map(is_set, edges)) and not named
    if triples and counts and 0 < min(numbers) <= max(numbers) <= counts[0]:
        ordered = all(map(ascends, edges)) and min(numbers[2::3]) <= most
        return Fit.POSSIBLE if ordered else Fit.PLAUSIBLE
    if len({(u, v) for u, v, *_ in edges}) < 0.9 * len(edges):
        return Fit.POSSIBLE
    if counts and most <= counts[0] and sample.line_count == counts[1] + 1:
        return Fit.CERTAIN if named else Fit.CLEAR
    if len(rows[0]) != len(edges[0]) or len(rows) == 1:
        return Fit.POSSIBLE
    # Lines of items look the same, but have no comment or tab, and repeat nothing.
    marked = any(mark in sample.start for mark in "#%\t") or not all(map(is_set, edges))
    connected = len(rows) >= 4 and not is_set([end for row in rows for end in row[:2]])
    shaped = marked or (connected and sample.suffix != ".dat")
    signs = end_in_weights(numbers, most) if triples else shaped
    return Fit.PLAUSIBLE if named or signs else Fit.POSSIBLE


FORMAT = Format(
    "edges",
    "an edge list",
    read,
    fit,
    options=("problem", "delimiter", "header"),
    headless=True,
    endings=_ENDINGS,
)
