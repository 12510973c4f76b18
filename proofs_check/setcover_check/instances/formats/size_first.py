"""Hitting set: `vertices hyperedges`, then for each a line of its size and its vertices, from 0."""

from ..format import Fit, Format, Options, Sink
from ..text.decoding import Text
from ..text.lines import Ids
from ..text.sample import Sample
from ..text.words import Words
from ._counted import read_by_elements


def read(text: Text, options: Options, sink: Sink) -> None:
    words = Words(text)
    vertices, count = Ids("a vertex", words.declared("set"), first=0), words.declared("element")
    read_by_elements(words, "hyperedge", count, vertices, sink)


def fit(sample: Sample) -> Fit:
    """Never clear: each size may as well be a cost."""
    sized = all(row[0] == str(len(row) - 1) for row in sample.body)
    return Fit.PLAUSIBLE if sample.counts and sample.body and sized else Fit.NO


FORMAT = Format("size-first", "a header, then the size and vertices of each hyperedge", read, fit)
