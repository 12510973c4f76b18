"""Variants of docs/examples/candidate.py, made by editing its source, and ways to run them.

They share no code with the kit's own list of mistakes.
"""

import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from setcover_check.conformance.candidates import programs
from setcover_check.conformance.candidates.candidate import Candidate
from setcover_check.conformance.failures import Breach, Failure
from setcover_check.conformance.protocol import EXTENSIONS
from setcover_check.conformance.runner import run
from setcover_check.conformance.session import Settings

EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "candidate.py"
TAPES = ("seed", "ask", "own")


@dataclass(frozen=True)
class Variant:
    name: str
    kind: str
    edits: tuple[str, ...]  # old text, new text, old text, …
    tapes: tuple[str, ...] = TAPES  # those with which it differs from the example

    @property
    def source(self):
        text = EXAMPLE.read_text(encoding="utf-8")
        if self.kind not in ("correct", *EXTENSIONS):  # it must be caught without them
            text = text.replace(*NARROW)
        for old, new in zip(self.edits[::2], self.edits[1::2], strict=True):
            assert text.count(old) == 1, f"{self.name}: {old!r} occurs {text.count(old)} times"
            text = text.replace(old, new)
        return text

    def command(self, folder, tape):
        path = Path(folder) / f"{self.name}.py"
        path.write_text(self.source, encoding="utf-8")
        return [sys.executable, "-S", str(path), tape]

    def check(self, tape, generic=False, **settings):
        """The claims of a run in this process."""
        return run(
            Loaded(self, tape, generic), Settings(**settings), lambda token, check: token or check
        )


def variant(name, kind, *edits, tapes=TAPES):
    return Variant(name, kind, edits, tapes)


@cache
def _compiled(variant):
    return compile(variant.source, variant.name, "exec")


class Loaded(Candidate):
    """The protocol's messages without JSON and pipes. A restart loads the source afresh."""

    def __init__(self, variant, tape, generic=False):
        super().__init__()
        self.variant, self.tape = variant, tape
        self.stop()
        self.greeting = programs.parse_greeting(
            self.respond({"type": "hello"}, tape, None), generic=generic
        )

    def abort(self):
        super().abort()
        module = {"__name__": "candidate"}
        exec(_compiled(self.variant), module)
        self.respond = module["respond"]

    def greet(self):
        return self.greeting

    def _respond(self, exchange):
        def ask(message):
            return programs.reply(exchange, self.greeting, message)

        depth = sys.getrecursionlimit()
        sys.setrecursionlimit(10_000)
        try:
            answer = self.respond(programs.opening(exchange), self.tape, ask)
        except Failure:
            raise
        except Exception as error:
            raise Breach(f"it raised {error!r}") from error
        finally:
            sys.setrecursionlimit(depth)
        return answer["sets" if exchange.request.set_id is None else "in_cover"]


# Places in the example that several variants edit.
MODES = '"modes": ["cover", "query"]'
LOCAL = "    steps = list(run.steps())\n"
GLOBAL_STATE = "MASK = 2**64 - 1\n"
NARROW = ('            "accepts": ["64-bit", "repeats", "large"],\n', "")
QUERY_ONLY = (MODES, '"modes": ["query"]')
COVER_ONLY = (MODES, '"modes": ["cover"]')


def gathering(radius):
    """Edits that answer a query by running the global form on the sets within `radius`."""
    body = f"""
    members, seen, frontier, distance = {{queried: elements(queried)}}, set(), [queried], 0
    while frontier and distance < {radius}:
        fresh = {{e for S in frontier for e in members[S]}} - seen
        seen |= fresh
        frontier = list({{S for e in fresh for S in sets(e)}} - members.keys())
        members |= {{S: elements(S) for S in frontier}}
        distance += 1
    return queried in whole_cover(run, members)
"""
    return LOCAL, LOCAL + body


PLAIN = variant("plain", "correct")
_CORRECT = [
    PLAIN,
    variant("gathers-neighbourhood", "correct", *gathering("len(steps) + 3")),
    variant(
        "asks-every-coin-every-time",
        "correct",
        "        if k == self.Lt:\n            return True\n",
        "",
        "        if self.sample >= self.theta(i):\n",
        "        if self.algorithm == 1:\n",
        "cache(self.candidate), cache(self.sampled)",
        "self.candidate, self.sampled",
        "list(whole_cover(run, members))",
        "sorted(whole_cover(run, members), reverse=True)",
    ),
    variant("no-extensions", "correct", *NARROW, "list(dict.fromkeys(ids))", "ids"),
    variant("query-only", "correct", *QUERY_ONLY),
    variant("cover-only-algorithm-3", "correct", *COVER_ONLY, "[1, 2, 3, 4]", "[3]"),
    variant(
        "no-constants",
        "correct",
        '"constants": True',
        '"constants": False',
        "        self.Ls = ",
        '        assert params["sample"] is params["set_cap"] is params["element_cap"] is None\n'
        "        self.Ls = ",
    ),
]
CORRECT = {one.name: one for one in _CORRECT}
