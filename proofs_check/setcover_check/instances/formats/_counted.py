"""What orlib, rail and size-first share: a header, then lists that each start with their length."""

from itertools import accumulate

from ..format import Fit, NoCoverError, Sink, backed
from ..text.decoding import shown
from ..text.lines import Ids
from ..text.sample import Sample, is_count
from ..text.words import Words

_TOO_MANY_FOR_CHANCE = 100  # words


def read_by_elements(words: Words, kind: str, count: int, sets: Ids, sink: Sink) -> None:
    text, header_line = words.lines.text, words.lines.line
    for owners, ids in words.counted_lists(kind, count, sets):
        sink.add(ids, owners)
    if words.first_empty:
        raise NoCoverError(text, *words.first_empty)
    sink.declare(backed(text, header_line, sets.all))


def fit_of_counted_lists(sample: Sample, *, skipped: int, lead: int) -> Fit:
    """The lists start `skipped` words after the header, and have `lead` words before a length."""
    if not sample.rows:
        return Fit.NO
    words, starts = sample.words, set(accumulate(map(len, sample.rows)))
    at = 2 + skipped
    while at in starts and at + lead < len(words) and is_count(words[at + lead]):
        at += lead + 1 + int(words[at + lead])
    start_lines = sample.counts is not None and at + lead >= len(words)
    # A few lines of items may add up by chance.
    headless = sample.suffix == ".dat" and not sample.counts and words[0] in ("0", "1")
    if (sample.lists_items or headless) and sample.is_whole and len(words) < _TOO_MANY_FOR_CHANCE:
        return Fit.COUNTED if start_lines or not sample.body else Fit.PLAUSIBLE
    return Fit.CLEAR if start_lines else Fit.COUNTED


def missing_header(sample: Sample) -> str:
    if sample.lines and len(sample.lines[0].split(maxsplit=2)) > 2:
        start = shown(sample.lines[0])
        return f"the file starts with {start}: is the header 'elements sets' missing?"
    return ""
