"""Building the C candidate, and putting requests to it without the kit."""

import json
import subprocess
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from setcover_lca import Params, SeededTape, SetSystem, cover

SOURCE = Path(__file__).parents[3] / "docs" / "examples" / "candidate.c"
# Seconds after which a deadlock is ended. An endless loop meets a limit on processor time first.
PATIENCE = 300


def build(source, program, *flags):
    command = ["cc", "-std=c99", *flags, "-o", str(program), "-x", "c", "-", "-lm", "-pthread"]
    done = subprocess.run(command, input=source, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise RuntimeError(f"{program.name} does not compile:\n{done.stderr}")
    return program


@dataclass
class Request:
    """A `cover` request, or with `query` a query for that set. Lists go out as they stand."""

    sets: dict
    params: Params
    seed: int = 0
    algorithm: int = 4
    query: int | None = None
    unknown_keys: dict = field(default_factory=dict)

    @cached_property
    def expected(self):
        chosen = cover(SetSystem(self.sets), self.params, SeededTape(self.seed), self.algorithm)
        return sorted(chosen) if self.query is None else self.query in chosen

    @cached_property
    def containing(self):
        found = {}
        for set_id, elements in self.sets.items():
            for element in elements:
                found.setdefault(element, []).append(set_id)
        return found

    def message(self):
        names = ("s", "t", "sample", "set_cap", "element_cap")
        params = {name: getattr(self.params, name) for name in names}
        common = {"algorithm": self.algorithm, "params": params, "seed": self.seed}
        if self.query is not None:
            return {**self.unknown_keys, "type": "query", **common, "set": self.query}
        sets = [{"id": set_id, "elements": elements} for set_id, elements in self.sets.items()]
        return {**self.unknown_keys, "type": "cover", **common, "sets": sets}

    def reply(self, message):
        tape = SeededTape(self.seed)
        match message:
            case {"type": "elements", "set": set_id}:
                return {"type": "ids", "ids": self.sets[set_id]}
            case {"type": "sets", "element": element}:
                return {"type": "ids", "ids": self.containing[element]}
            case {"type": "candidate", "stage": i, "iteration": k, "set": set_id}:
                return {"type": "coin", "heads": tape.candidate(self.params, i, k, set_id)}
            case {"type": "sampled", "stage": i, "set": set_id, "element": element}:
                return {"type": "coin", "heads": tape.sampled(self.params, i, set_id, element)}
        raise ValueError(f"not a message of the protocol: {message}")


class Conversation:
    def __init__(self, process):
        self.process = process
        self.greeting = self.say({"type": "hello", "protocol": 1})
        self.probes = 0

    def say(self, message):
        self.process.stdin.write(json.dumps(message).encode() + b"\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def answer(self, request):
        self.probes = 0
        message = self.say(request.message())
        while message["type"] not in ("cover", "answer"):
            self.probes += message["type"] in ("elements", "sets")
            message = self.say(request.reply(message))
        return sorted(message["sets"]) if request.query is None else message["in_cover"]


@contextmanager
def talking_to(program, tape="seed", processor_seconds=60):
    limited = f'ulimit -c 0; ulimit -s 8192; ulimit -t {processor_seconds}; exec "$0" "$1"'
    command = ["sh", "-c", limited, program, tape]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    watchdog = threading.Timer(PATIENCE, process.kill)
    watchdog.start()
    try:
        yield Conversation(process)
    finally:
        watchdog.cancel()
        process.kill()
        with suppress(BrokenPipeError):
            process.communicate()


def is_right(program, requests, tape="seed", processor_seconds=60):
    """Does one process answer them all as the reference does, and keep to the protocol?"""
    expected = [request.expected for request in requests]
    with talking_to(program, tape, processor_seconds) as candidate:
        try:
            answers = zip(map(candidate.answer, requests), expected, strict=True)
            return all(given == wanted for given, wanted in answers)
        except (BrokenPipeError, KeyError, ValueError):
            return False
