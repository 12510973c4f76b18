"""The OR-Library's layout for railway crews: `elements sets`, then `cost count ids…` a set."""

from collections.abc import Iterator

from ..format import Fit, Format, Options, Sink, fill, line_of, require_numbers
from ..labels import Instance
from ..text.decoding import Text
from ..text.lines import Ids
from ..text.sample import Sample, mostly
from ..text.words import Words
from ._counted import fit_of_counted_lists, missing_header


def read(text: Text, options: Options, sink: Sink) -> None:
    words = Words(text)
    elements, sets = Ids("an element", words.declared("element")), words.declared("set")
    lists = words.counted_lists("set", sets, elements, costs=True)
    fill(text, words.lines.line, sink, range(1, sets + 1), elements.all, lists)
    sink.notices += words.costs.notices


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_numbers(instance)
    system = instance.system
    yield line_of(len(system.element_ids), len(system.set_ids))
    for members in map(system.elements, system.set_ids):
        yield line_of(1, len(members), *members)


def fit(sample: Sample) -> Fit:
    return fit_of_counted_lists(sample, skipped=0, lead=1)


def resembles(sample: Sample) -> bool:
    counted = [len(row) > 2 and row[1] == str(len(row) - 2) for row in sample.body]
    if len(counted) > 2 and mostly(counted):
        return True
    return 1 < len(counted) < 2 * sum(counted) and bool(sample.counts) and sample.has_bounds


FORMAT = Format(
    "rail",
    "a header, then the cost, size and elements of each set",
    read,
    fit,
    resembles,
    missing_header,
    write=write,
    mark="\t \t  \t",
)
