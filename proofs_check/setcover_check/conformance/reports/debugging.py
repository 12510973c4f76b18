"""The fewest lines that make a fresh candidate repeat its answers, as a command to paste."""

import shlex
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import groupby
from time import monotonic

from ..candidates.candidate import Candidate, Heard
from ..candidates.exchange import Exchange, Request
from ..candidates.layout import line
from ..candidates.programs import HELLO
from ..failures import Failure
from .reduction import shorter


def script(candidate: Candidate, heard: Heard, about: Collection[int], seconds: float) -> Heard:
    """The answers about those sets, after as few earlier requests as they need."""
    telling = [e for e in heard.exchanges if e.request.set_id in about] or heard.exchanges[-1:]
    wanted = {id(e.request): e.chosen for e in telling}
    end = max(n for n in range(heard.start, heard.end) if heard.history[n] is telling[-1]) + 1
    found = heard.history[:end]

    def repeats(requests: Sequence[Request]) -> bool:
        nonlocal found
        candidate.abort()
        with suppress(Failure):
            candidate.hear([*requests, telling[-1].request])
        history = candidate.latest.history
        if same := wanted.items() <= {id(e.request): e.chosen for e in history}.items():
            found = history
        return same

    if not seconds:
        found = telling
    elif not repeats([e.request for e in telling[:-1]]):
        shorter([e.request for e in found[:-1]], repeats, monotonic() + seconds)
    return Heard(heard.what, found, len(found) - len(telling), len(found))


def input_lines(exchanges: Sequence[Exchange]) -> list[str]:
    return [line(HELLO, exchanges[0].request.order), *(text for e in exchanges for text in e.sent)]


def pipeline(exchanges: Sequence[Exchange], command: Sequence[str]) -> str:
    parts, waiting = [], input_lines(exchanges[:1])[:1]
    for sent, run in groupby(exchange.sent for exchange in exchanges):
        if (times := len(list(run))) > 2:
            parts += [_printf(waiting)] * bool(waiting)
            parts.append(f"for n in $(seq {times}); do {_printf(sent)}; done")
        waiting = [] if times > 2 else waiting + sent * times
    parts += [_printf(waiting)] * bool(waiting)
    source = f"({'; '.join(parts)})" if len(parts) > 1 else parts[0]
    return f"{source} | {shlex.join(command)}"


def _printf(lines: Sequence[str]) -> str:
    if not any("\t" in text for text in lines):
        return shlex.join(["printf", r"%s\n", *lines])
    escaped = (text.replace("\\", r"\\").replace("\t", r"\t") for text in lines)
    return shlex.join(["printf", r"%b\n", *escaped])  # a tab would not survive the terminal
