"""Steiner triple covering: `sets elements`, then three set ids for each element."""

from collections.abc import Iterator
from itertools import combinations
from operator import eq

from ...errors import InputError
from ..format import Fit, Format, Options, Sink, backed, line_of, require_numbers
from ..labels import Instance
from ..text.decoding import Text
from ..text.lines import Ids, Lines
from ..text.sample import Sample, ascends, end_in_weights, is_set


def read(text: Text, options: Options, sink: Sink) -> None:
    lines, first, repeats = Lines(text), list[int](), False
    header = lines.fields(2, "the header 'sets elements'")
    sets = Ids("a set", lines.declared(header[0], "set"))
    elements, header_line = lines.declared(header[1], "element"), lines.line
    expected = f"three set ids for element {{}} of {elements}".format
    lists = lines.id_lists(range(1, elements + 1), sets, expected, f"element {elements}", width=3)
    for owners, ids in lists:
        sink.add(ids, owners)
        first += ids if len(first) < 30_000 else []
        columns = combinations((ids[at::3] for at in range(3)), 2)
        repeats = repeats or any(any(map(eq, *pair)) for pair in columns)
    sink.declare(backed(text, header_line, sets.all))
    # `vertices edges` and a weighted edge a line parses too.
    sample = Sample(text)
    is_system = 6 * elements == sets.count * (sets.count - 1) and _no_pair_twice(sample)
    if repeats:
        sink.fit = Fit.NO
        sink.notices.append("some line repeats an id, so it is no triple of sets")
    elif first and not is_system and end_in_weights(first, sets.count):
        sink.fit = Fit.POSSIBLE
    elif not (is_system or sample.is_whole or all(map(ascends, sample.body))):
        sink.notices.append("if the lines are edges with weights, and no triples, use --problem")


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_numbers(instance)
    system = instance.system
    yield line_of(len(system.set_ids), len(system.element_ids))
    for element in system.element_ids:
        if len(containing := system.sets(element)) != 3:
            raise InputError(f"element {element}, which is in {len(containing)} sets, not 3")
        yield line_of(*containing)


def fit(sample: Sample) -> Fit:
    return Fit.CLEAR if sample.counts and all(len(row) == 3 for row in sample.body) else Fit.NO


def _no_pair_twice(sample: Sample) -> bool:
    triples = [row for row in sample.rows if len(row) == 3]
    return len({frozenset(p) for row in triples for p in combinations(row, 2)}) == 3 * len(triples)


def resembles(sample: Sample) -> bool:
    if not sample.counts:  # a triple system that lost its header
        triples = len(sample.rows) >= 8 and all(len(row) == 3 for row in sample.rows)
        return triples and _no_pair_twice(sample)
    shaped = sum(len(row) == 3 and is_set(row) for row in sample.body)
    return 3 * shaped > 2 * len(sample.body) and sample.has_bounds


FORMAT = Format(
    "steiner",
    "a header, then the three sets of each element",
    read,
    fit,
    resembles,
    write=write,
    mark="\t \t   \t",
)
