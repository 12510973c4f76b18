"""Texts that name their own format, whether it is one that is read or not."""

import re
from typing import NamedTuple

from ..text.decoding import Text, shown
from ..text.lines import GRAPH_LINE, PACE_COMMENT, Lines
from ..text.sample import Sample

_DECLARING = re.compile(
    rf"^[ \t]*(%%?matrixmarket\b.*|({GRAPH_LINE.pattern}|p\s+hs(\s+[0-9]+){{2}})(?=[ \t]*$))",
    re.IGNORECASE | re.MULTILINE,
)
_LP = re.compile(
    r"^[ \t]*(min|max)(imi[sz]e|imum)?\s*(:|$)|^[ \t]*(subject to|such that|s\.t\.)\s*(:|$)",
    re.IGNORECASE | re.MULTILINE,
)
_MPS = re.compile(r"^ROWS\s*\n\s+[NEGL]\s", re.MULTILINE)
_HIF = re.compile(r'"incidences"\s*:\s*\[\s*[\]{]|"network-type"\s*:')
_MATRIX = "write its constraint matrix as MatrixMarket, and read that with --sets columns"


class Declaration(NamedTuple):
    line: int
    words: str

    @property
    def formats(self) -> tuple[str, ...]:
        """The formats that read such a text. The first that takes the options does."""
        if self.words.startswith("%"):
            return ("matrixmarket",)
        if not (graph := GRAPH_LINE.match(self.words)):
            return ("pace",)
        return ("pace", "edges") if graph[1].lower() == "ds" else ("edges", "pace")

    def __str__(self) -> str:
        return f"line {self.line} ({shown(self.words)}) names its format, {self.formats[0]}"


def declaration(text: Text) -> Declaration | None:
    """A banner or a `p` line, also under a title."""
    start, lines = text.start(2**16), Lines(text, PACE_COMMENT)
    if found := _DECLARING.search(start):
        return Declaration(start.count("\n", 0, found.start()) + 1, found[1])
    found = re.match(r"p\s+[a-z]+(\s+[0-9]+){2}(?=\s|$)", lines.next() or "", re.IGNORECASE)
    return Declaration(lines.line, found[0]) if found else None


def foreign_format(sample: Sample) -> str | None:
    """What the text is, and what to do with it."""
    start = sample.text.start(2**16)
    if start.lstrip().startswith("{"):
        if any(map(_HIF.search, sample.text.blocks())):
            advice = "write its incidences as CSV, under the header 'set,element'"
            return f"a hypergraph in HIF (Hypergraph Interchange Format); {advice}"
    elif _MPS.search(start) or (sample.suffix == ".mps" and not sample.rows):
        return f"a linear program in MPS format; {_MATRIX}"
    elif _LP.search(start) or (sample.suffix == ".lp" and not sample.rows):
        return f"a linear program in LP format; {_MATRIX}"
    return None
