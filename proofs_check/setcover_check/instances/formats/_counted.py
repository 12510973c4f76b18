"""What orlib and rail share: a header, then lists that each start with their length."""

from itertools import accumulate

from ..format import Fit
from ..text.decoding import shown
from ..text.sample import Sample, is_count

_TOO_MANY_FOR_CHANCE = 100  # words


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
        return Fit.COUNTED if start_lines or len(sample.rows) in (1, len(words)) else Fit.PLAUSIBLE
    return Fit.CLEAR if start_lines else Fit.COUNTED


def missing_header(sample: Sample) -> str:
    if sample.lines and len(sample.lines[0].split(maxsplit=2)) > 2:
        start = shown(sample.lines[0])
        return f"the file starts with {start}: is the header 'elements sets' missing?"
    return ""
