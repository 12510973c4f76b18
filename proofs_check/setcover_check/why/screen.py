"""The lines of a reason: wrapped and, unless the whole is wanted, shortened to fit a screen."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain, groupby
from textwrap import TextWrapper

from ..instances.labels import Label

_WIDTH, _HEIGHT = 80, 19  # the answer, the notes and the prompt take the rest of 24 lines
_GLUE = "\xa0"  # a space at which no line breaks; repr escapes a label's own
_WRAP = TextWrapper(_WIDTH, " " * 4, " " * 8, break_long_words=False, break_on_hyphens=False).wrap


class Screen:
    def __init__(self, *, whole: bool) -> None:
        self.whole, self.shortened, self.lines = whole, False, list[str]()

    def few(self, noun: str, labels: Sequence[Label], room: int = 45) -> str:
        shown = [repr(label).replace(" ", _GLUE) for label in labels]
        ends = accumulate(len(label) + 2 for label in shown)
        count = len(shown) if self.whole else max(1, sum(end <= room for end in ends))
        more = f" and {len(shown) - count:,} more" * (count < len(shown))
        return f"{noun}{'s' * (len(shown) > 1)} {', '.join(shown[:count])}{more}"

    def add(self, heading: str, rows: Sequence[tuple[object, str, str]]) -> None:
        """Each row is a kind, a step and a sentence. Long runs of a kind give way first."""
        self.lines.append(f"  {heading}:")
        runs = [(kind, [row[1:] for row in run]) for kind, run in groupby(rows, lambda row: row[0])]
        for kind, run in sorted(runs, key=lambda pair: -len(pair[1])):
            if len(run) > 2 and not self._fits(row for _, part in runs for row in part):
                (first, text), (last, _) = run[0], run[-1]
                like = "times too small" if kind == "too-small" else "like this"
                until = f", up to {last}" * (last != first)
                run[:] = [(first, f"{text}; {len(run) - 1:,} more {like}{until}")]
        kept = [row for _, run in runs for row in run]
        while len(kept) > 4 and not self._fits(kept):
            kept[len(kept) // 2 - 1 : len(kept) // 2 + 1] = [("...", "")]
        self.shortened |= len(kept) < len(rows)
        self.lines += _wrapped(kept)

    def _fits(self, rows: Iterable[tuple[str, str]]) -> bool:
        heights = (-(-len(line) // _WIDTH) for line in chain(self.lines, _wrapped(rows)))
        return self.whole or all(height <= _HEIGHT for height in accumulate(heights))


def _wrapped(rows: Iterable[tuple[str, str]]) -> Iterable[str]:
    texts = (re.sub(r"(?<=[\w=]) (?=[\d='])", _GLUE, "  ".join(row)) for row in rows)
    return (line.replace(_GLUE, " ") for text in texts for line in _WRAP(text))
