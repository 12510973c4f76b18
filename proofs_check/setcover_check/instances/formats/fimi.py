"""FIMI's transactions: no header, and a line of whole numbers for each set."""

import re
from collections.abc import Iterator
from itertools import chain

from ...errors import InputError
from .. import limits
from ..format import Fit, Format, Options, Sink, line_of, require_no_empty_set, require_numbers
from ..labels import Instance, as_ids
from ..text.decoding import Text
from ..text.lines import Lines, Run, are_numbers, is_number, repeated, too_many
from ..text.sample import Sample, is_set

# No count would reveal that two sets had merged.
_RARE_LINE_ENDS = "\v\f\x1c\x1d\x1e\x85\u2028\u2029"


def read(text: Text, options: Options, sink: Sink) -> None:
    lines, count, widths = Lines(text), 0, set[int]()
    for run in lines.runs():
        first, count = count + 1 - run.continued, count + len(run.lines) - run.continued
        rows, joined = list(map(str.split, run.lines)), "".join(run.lines)
        items = list(chain.from_iterable(rows))
        ids = as_ids(items)
        odd = any(end in joined for end in _RARE_LINE_ENDS) or not (ids or are_numbers(items))
        if odd or count > limits.MAX_COUNT:
            _complain(lines, run, first)
        sink.add(repeated(range(first, count + 1), map(len, rows)), ids or items)
        widths.update(map(len, rows))
    if not count:
        raise lines.error("a line of items", None)
    if count > 1 and widths in ({2}, {3}):
        sink.notices.append(
            f"every line has {min(widths)} numbers, and is read as a set; "
            "if the lines are edges, use --problem"
        )


def _complain(lines: Lines, run: Run, first: int) -> None:
    for at, line in enumerate(run.lines):
        lines.line = run.numbers[at]
        if first + at > limits.MAX_COUNT:
            raise lines.error(too_many("set"), line)
        if end := re.search(f"[{_RARE_LINE_ENDS}]", line):
            raise lines.error("a space between items, or LF or CR between sets", end[0])
        if word := next((word for word in line.split() if not is_number(word)), None):
            raise lines.error("an item, which is a whole number", word)


def write(instance: Instance, ending: str) -> Iterator[str]:
    require_numbers(instance, any_elements=True)
    require_no_empty_set(instance)
    system = instance.system
    if not system.set_ids:
        raise InputError("an instance without sets")
    return (line_of(*system.elements(S)) for S in system.set_ids)


def fit(sample: Sample) -> Fit:
    """Any file of integers parses, so only the name speaks for it."""
    if sample.suffix == ".dat" and (sample.rows or not sample.lines):
        return Fit.NAMED
    has_repeats = not all(map(is_set, sample.rows))
    against = has_repeats and (sample.counts or {"0", "1"}.issuperset(sample.words))
    return Fit.POSSIBLE if sample.rows and not against else Fit.NO


FORMAT = Format(
    "fimi",
    "no header, and a set on each line",
    read,
    fit,
    vague=True,
    headless=True,
    may_list_universe=True,
    write=write,
    endings=(".dat",),
    mark="\t \t \t",
)
