"""A header `elements sets`, then for each set a line of its cost and its elements, from 0."""

from ..format import Fit, Format, Options, Sink, fill
from ..text.decoding import Text
from ..text.lines import COST, Costs, Ids, Lines
from ..text.sample import Sample, is_set


def read(text: Text, options: Options, sink: Sink) -> None:
    lines, costs = Lines(text), Costs()
    header = lines.fields(2, "the header 'elements sets'")
    elements = Ids("an element", lines.declared(header[0], "element"), first=0)
    sets = range(lines.declared(header[1], "set"))
    expected = f"the cost and the elements of set {{}} (of {len(sets)}, from 0)".format
    lists = lines.id_lists(sets, elements, expected, f"{len(sets)} sets", costs=costs)
    fill(text, lines.line, sink, sets, elements.all, lists)
    sink.notices += costs.notices


def _has_shape(sample: Sample, ids: int) -> bool:
    return bool(sample.body) and all(
        COST.fullmatch(cost) and is_set(row) and Ids("", ids, first=0).parse(row) is not None
        for cost, *row in sample.body
    )


def fit(sample: Sample) -> Fit:
    if not sample.counts or not _has_shape(sample, sample.counts[0]) or not sample.has_zero:
        return Fit.NO
    are_sizes = all(row[0] == str(len(row) - 1) for row in sample.body)
    return Fit.PLAUSIBLE if are_sizes or _may_be_elements(sample, sample.counts[0]) else Fit.CLEAR


def _may_be_elements(sample: Sample, elements: int) -> bool:
    """Could the lines list sets in no order, with no cost before them?"""
    leads = [row[0] for row in sample.body]
    if len(set(leads)) == 1 or Ids("", elements, first=0).parse(leads) is None:
        return False
    ordered = all(row[1:] == sorted(row[1:], key=int) for row in sample.body)
    return not ordered and all(map(is_set, sample.body))


def resembles(sample: Sample) -> bool:
    """Also if it is cut short, or counts from 1."""
    if not sample.counts or 0 in sample.counts or not _has_shape(sample, sample.counts[0] + 1):
        return False
    leads = [float(row[0]) > float(row[1]) for row in sample.body if row[1:]]
    counted = sample.line_count == sample.counts[1] + 1
    return 2 * sum(leads) > len(sample.body) and (counted or sample.has_zero)


FORMAT = Format(
    "cost-first", "a header, then the cost and elements of each set", read, fit, resembles
)
