"""Hitting set: `vertices hyperedges`, then for each a line of its size and its vertices, from 0."""

from ..format import Fit, Format, NoCoverError, Options, Sink, backed
from ..text.decoding import Text
from ..text.lines import Ids
from ..text.sample import Sample
from ..text.words import Words


def read(text: Text, options: Options, sink: Sink) -> None:
    words = Words(text)
    vertices, count = Ids("a vertex", words.declared("set"), first=0), words.declared("element")
    header_line = words.lines.line
    for owners, ids in words.counted_lists("hyperedge", count, vertices, least=1):
        sink.add(ids, owners)
    words.finish(f"hyperedge {count}")
    if words.first_short:
        raise NoCoverError(text, *words.first_short)
    sink.declare(backed(text, header_line, vertices.all))


def fit(sample: Sample) -> Fit:
    """Never clear: each size may as well be a cost."""
    sized = all(row[0] == str(len(row) - 1) for row in sample.body)
    return Fit.PLAUSIBLE if sample.counts and sample.body and sized else Fit.NO


FORMAT = Format("size-first", "a header, then the size and vertices of each hyperedge", read, fit)
