"""What the checks need from a candidate, however it is reached."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..failures import Breach, Failure, shown
from ..protocol import Greeting
from .exchange import Exchange, Request, number


@dataclass(frozen=True)
class Heard:
    """The answers in `history[start:end]`. A history begins with a start of the candidate."""

    what: str
    history: Sequence[Exchange]
    start: int
    end: int

    @property
    def exchanges(self) -> Sequence[Exchange]:
        return self.history[self.start : self.end]

    @property
    def chosen(self) -> frozenset[int]:
        return frozenset[int]().union(*(exchange.chosen or () for exchange in self.exchanges))


class Candidate(ABC):
    """An implementation under test. It starts when first needed, and again after `stop`."""

    restartable = True
    command: Sequence[str] = ()  # if it is a program

    def __init__(self) -> None:
        self.history: list[Exchange] = []
        self.latest = Heard("", [], 0, 0)  # the last request, even if it ended the candidate
        self.messages = 0
        self.remarks: set[str] = set()
        self.log: list[str] = []  # its last lines, after `abort`

    @abstractmethod
    def greet(self) -> Greeting: ...

    @abstractmethod
    def _respond(self, exchange: Exchange) -> object:
        """The list of sets or the boolean that the candidate gives, not yet validated."""

    def stop(self) -> None:
        """Make the next request meet a fresh candidate."""
        self.abort()

    def abort(self) -> None:
        """Stop at once, whatever state the candidate is in."""
        self.history = []

    def hear(self, requests: Iterable[Request], what: str = "") -> Heard:
        history, start = self.history, len(self.history)
        try:
            for request in requests:
                history.append(exchange := Exchange(request))
                exchange.chosen = _validated(request, self._respond(exchange))
        except Failure:
            self.abort()
            raise
        finally:
            if len(history) > start:
                self.latest = Heard("", history, len(history) - 1, len(history))
            self.messages += sum(exchange.messages for exchange in history[start:])
        return Heard(what, history, start, len(history))


def _validated(request: Request, answer: object) -> frozenset[int]:
    if request.set_id is not None:
        if not isinstance(answer, bool):
            raise Breach(f"in_cover must be true or false, not {shown(answer)}")
        return frozenset([request.set_id] * answer)
    if not isinstance(answer, list):
        raise Breach(f"a cover must be a list of set ids, not {shown(answer)}")
    chosen = frozenset(number(S, "a set in a cover") for S in answer)
    if strangers := chosen.difference(request.case.sets):
        raise Breach(f"its cover holds set {min(strangers)}, which the instance does not have")
    if len(chosen) < len(answer):
        raise Breach(f"its cover lists a set twice: {shown(answer)}")
    return chosen
