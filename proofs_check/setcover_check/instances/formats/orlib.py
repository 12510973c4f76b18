"""The OR-Library's layout: `elements sets`, the costs, then the sets of each element."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate, chain
from math import inf

from ...errors import InputError
from ..format import Fit, Format, Options, Sink, line_of, require_numbers
from ..labels import Instance
from ..text.decoding import Text
from ..text.lines import Ids, Lines
from ..text.sample import Sample, ascends, is_count, is_set
from ..text.words import Words
from ._counted import fit_of_counted_lists, missing_header, read_by_elements


def read(text: Text, options: Options, sink: Sink) -> None:
    words = Words(text)
    elements, sets = words.declared("element"), Ids("a set", words.declared("set"))
    words.skip_costs(sets.all)
    read_by_elements(words, "element", elements, sets, sink)
    sink.notices += words.costs.notices


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_numbers(instance)
    system = instance.system
    yield line_of(len(system.element_ids), len(system.set_ids))
    yield from _wrapped((1,) * len(system.set_ids))
    for containing in map(system.sets, system.element_ids):
        yield line_of(len(containing))
        yield from _wrapped(containing)


def _wrapped(numbers: tuple[int, ...]) -> Iterator[str]:
    return (line_of(*numbers[start : start + 12]) for start in range(0, len(numbers), 12))


def fit(sample: Sample) -> Fit:
    if sample.counts and 2 + sample.counts[1] >= len(sample.words) and not sample.is_whole:
        return Fit.CLEAR if _ends_in_counted_lists(sample) else Fit.COUNTED
    return fit_of_counted_lists(sample, skipped=sample.counts[1] if sample.counts else 0, lead=0)


def resembles(sample: Sample) -> bool:
    """Only by what lines of items lack: costs that repeat, or lists after their lengths."""
    if not sample.rows or (sample.lists_items and sample.is_whole):
        return False
    for costs in sample.body[:1] if sample.counts else sample.rows[:1]:
        least = 8 if not sample.counts else 2 if sample.has_bounds else 4
        if 2 * len(set(costs)) <= len(costs) >= least:
            return True
        one_each = len(costs) > 2 and sample.words[1] == str(len(costs))
        if one_each and sample.has_bounds and not ascends(costs):
            return True
    return _ends_in_counted_lists(sample)


def _ends_in_counted_lists(sample: Sample) -> bool:
    """Do whole lines hold a count and that many different ids, again and again?"""
    # With one number a line any list fills whole lines, so these must follow a header's costs.
    singly = len(sample.words) == len(sample.rows) > 1 and is_count(sample.words[1])
    part = sample.text.shortened(2**18) if singly else Text.of("", sample.text.tail)
    lines = [line.split() for run in Lines(part).runs() for line in run.lines]
    words = [int(word) if len(word) < 9 and word.isdecimal() else 0 for word in chain(*lines)]
    starts, sets = set(accumulate(map(len, lines), initial=0)), words[1] if singly else inf
    runs: dict[int, tuple[int, int]] = {}  # from this word on: how many lists, and where they end
    for at in sorted(starts, reverse=True)[1:]:
        following = at + 1 + words[at]
        ids = words[at + 1 : following] if following in starts else []
        if ids and max(ids) <= sets and is_set(ids):
            lists, end = runs.get(following, (0, following))
            runs[at] = lists + (len(ids) > 1), end
    if singly:
        return runs.get(2 + words[1], (0, 0))[0] >= 2
    # A few such lists arise by chance in a long file.
    return any(n >= 20 or (n >= 3 and 2 * (end - at) > len(words)) for at, (n, end) in runs.items())


def hint(sample: Sample) -> str:
    with suppress(InputError):
        words = Words(sample.text)
        elements, sets = Ids("an element", words.declared("element")), words.declared("set")
        words.skip_costs(range(sets))
        for _ in words.counted_lists("set", sets, elements):
            pass
        return "the file seems to go set by set, but orlib goes element by element"
    return missing_header(sample)


FORMAT = Format(
    "orlib",
    "a header, the costs, then the sets of each element",
    read,
    fit,
    resembles,
    hint,
    vague=True,
    write=write,
    mark="\t \t\t \t",
)
