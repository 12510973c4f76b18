"""A candidate that is a program, spoken to as docs/protocol.md lays down."""

import json
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias, TypeVar

from ...claims import Json
from ..failures import Breach, Failure, Undecided, shown
from ..protocol import ALGORITHMS, EXTENSIONS, MODES, TAPE_KINDS, Greeting
from .candidate import Candidate
from .exchange import Exchange, Request
from .layout import line
from .pipes import Child
from .starting import no_greeting

PROTOCOL = 1
HELLO: Json = {"type": "hello", "protocol": PROTOCOL}
MAX_MESSAGES = 200_000
_EXIT_SECONDS = 2.0
_SECONDS_EACH = 0.001  # granted for each message and each incidence

Message: TypeAlias = Mapping[str, object]
Item = TypeVar("Item")


def field(message: Message, key: str) -> object:
    if key not in message:
        raise Breach(f'its message lacks the key "{key}": {shown(message)}')
    return message[key]


def parse_greeting(message: Message, *, generic: bool = False) -> Greeting:
    if generic:
        listed = message.get("algorithms")
        ours = [a for a in ALGORITHMS if isinstance(listed, list) and a in listed]
        message = {"tape": "own", **message, "algorithms": ours or [4], "constants": False}
    elif message.get("type") == "hello" and "algorithms" not in message:
        raise Breach(
            f'its greeting lacks the key "algorithms": {shown(message)}. '
            "If it is none of Algorithms 1-4, use --generic"
        )
    accepts = message.get("accepts")
    accepts = [] if accepts is None else accepts
    if not isinstance(accepts, list) or not all(isinstance(name, str) for name in accepts):
        raise Breach(
            f'"accepts" in its greeting must be a list such as {json.dumps(EXTENSIONS)}, '
            f"not {shown(accepts)}"
        )

    def one_of(key: str, value: object, allowed: Sequence[Item]) -> Item:
        for item in allowed:
            if type(value) is type(item) and value == item:
                return item
        choices = " or ".join(map(json.dumps, allowed))
        raise Breach(f'"{key}" in its greeting holds {shown(value)}; expected {choices}')

    def some_of(key: str, allowed: Sequence[Item]) -> tuple[Item, ...]:
        values = field(message, key)
        if not isinstance(values, list) or not values:
            raise Breach(f'"{key}" in its greeting must be a non-empty list, not {shown(values)}')
        found = [one_of(key, value, allowed) for value in values]
        return tuple(item for item in allowed if item in found)

    one_of("type", field(message, "type"), ["hello"])
    one_of("protocol", field(message, "protocol"), [PROTOCOL])
    return Greeting(
        some_of("algorithms", ALGORITHMS),
        some_of("modes", MODES),
        one_of("tape", field(message, "tape"), TAPE_KINDS),
        one_of("constants", field(message, "constants"), [True, False]),
        tuple(sorted(set(accepts))),
        generic,
    )


def opening(exchange: Exchange) -> dict[str, Json]:
    """The message that starts a request."""
    case, set_id = exchange.request.case, exchange.request.set_id
    names = ("s", "t", "sample", "set_cap", "element_cap")
    message: dict[str, Json] = {
        "type": "cover" if set_id is None else "query",
        "algorithm": case.algorithm,
        "params": {name: getattr(case.params, name) for name in names},
        "seed": exchange.seed,
    }
    if set_id is not None:
        return message | {"set": set_id}
    listed = exchange.whole_instance().items()
    return message | {"sets": [{"id": S, "elements": elements} for S, elements in listed]}


def reply(exchange: Exchange, greeting: Greeting, message: Message) -> dict[str, Json]:
    """The checker's reply to a probe or to a question about a coin."""
    kind = field(message, "type")
    if kind == "elements":
        return {"type": "ids", "ids": exchange.elements(field(message, "set"))}
    if kind == "sets":
        return {"type": "ids", "ids": exchange.sets(field(message, "element"))}
    if kind not in ("candidate", "sampled"):
        mode = "cover" if exchange.request.set_id is None else "query"
        raise Breach(f"a message of type {shown(kind)} has no place in a {mode} request")
    if greeting.tape != "ask":
        raise Breach(f'it asked for a coin, but its tape is "{greeting.tape}", not "ask"')
    stage, set_id = field(message, "stage"), field(message, "set")
    if kind == "candidate":
        heads = exchange.candidate(stage, field(message, "iteration"), set_id)
    else:
        heads = exchange.sampled(stage, set_id, field(message, "element"))
    return {"type": "coin", "heads": heads}


def _no_constant(name: str) -> None:
    raise ValueError(name)


_decode: Callable[[str], object] = json.JSONDecoder(parse_constant=_no_constant).decode


def _talk(child: Child, text: str) -> Message:
    child.write(text.encode() + b"\n")
    said = child.read_line()
    try:
        answer = _decode(said.decode())
    except (ValueError, RecursionError):
        answer = None
    if not isinstance(answer, dict):
        text = shown(said[:300].decode(errors="backslashreplace"))
        raise Breach(f"it printed a line that is not a JSON object (log to standard error): {text}")
    return answer


class Program(Candidate):
    def __init__(self, command: Sequence[str], timeout: float, *, generic: bool = False) -> None:
        super().__init__()
        self.command, self._timeout, self._generic = command, timeout, generic
        self._child: Child | None = None
        self._greeting: Greeting | None = None
        self._opening: tuple[Request | None, str] = None, ""  # some requests come many times

    def greet(self) -> Greeting:
        return self._greeting or self._running(0)[1]

    def _running(self, order: int) -> tuple[Child, Greeting]:
        if self._child is None or self._greeting is None:
            self._child = Child(self.command)
            self._child.begin(2 * self._timeout)
            try:
                hello = _talk(self._child, line(HELLO, order))
            except Breach as breach:
                raise no_greeting(self.command, self._child.line, breach) from None
            except TimeoutError:
                raise _timed_out("greeting", 2 * self._timeout, self._child) from None
            greeting = parse_greeting(hello, generic=self._generic)
            if self._greeting not in (None, greeting):
                raise Breach(f"its greeting changed after a restart, to {shown(hello)}")
            self._greeting = greeting
        return self._child, self._greeting

    def _respond(self, exchange: Exchange) -> object:
        request, case, sent = exchange.request, exchange.request.case, exchange.sent
        if request != self._opening[0]:
            self._opening = request, line(opening(exchange), request.order)
        sent.append(self._opening[1])
        child, greeting = self._running(request.order)
        incidences = sum(map(len, case.sets.values()))
        coins = case.params.stages * (len(case.sets) * case.params.iterations + incidences)
        seconds = self._timeout + _SECONDS_EACH * incidences
        child.begin(seconds, 64 * len(case.sets) + 32 * incidences)
        final, key = ("cover", "sets") if request.set_id is None else ("answer", "in_cover")
        try:
            while (message := _talk(child, sent[-1])).get("type") != final:
                if exchange.messages > MAX_MESSAGES + 10 * coins:
                    raise Undecided(
                        f"it had no answer after {exchange.messages:,} messages, with "
                        f"{exchange.probes:,} distinct probes; does it loop, or never remember?"
                    )
                child.deadline += _SECONDS_EACH
                sent.append(line(reply(exchange, greeting, message), request.order))
        except TimeoutError:
            raise _with_length(_timed_out("answer", seconds, child), sent[-1]) from None
        except Breach as breach:
            raise _with_length(breach, sent[-1]) from None
        exchange.steps = message.get("steps")
        return field(message, key)

    def stop(self) -> None:
        try:
            # One that has failed to exit cleanly is not waited for at every restart.
            patience = 0.0 if self.remarks else _EXIT_SECONDS
            if self._child and (remark := self._child.finish(patience)) and patience:
                self.remarks.add(remark)
        finally:
            self.abort()

    def abort(self) -> None:
        super().abort()
        if self._child:
            child, self._child = self._child, None
            child.kill()
            self.log = child.log.decode(errors="replace").splitlines()[-15:]


def _with_length(failure: Failure, text: str) -> Failure:
    """A reader that stops at some length looks like a crash, or like the end of its input."""
    length = len(text.encode())
    told = f". The last line that it was sent has {length:,} bytes" * (length > 1000)
    hint = ". Has its reader a limit, as Go's bufio.Scanner has at 64 KiB?" * (length >= 4096)
    return type(failure)(f"{failure}{told}{hint}")


def _timed_out(what: str, seconds: float, child: Child) -> Undecided:
    hint = "end each line with a line feed" if child.pending else "flush after each line"
    return Undecided(
        f"it timed out: no {what} within {seconds:.3g} s. Does it {hint}? "
        "If it is only slow, raise --timeout"
    )
