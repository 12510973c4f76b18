"""JSON: an object of lists, or a list of lists."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice

from ...errors import InputError
from .. import limits
from ..format import Fit, Format, Options, Sink
from ..labels import Instance
from ..notices import matrix_notices
from ..text.decoding import Text, shown
from ..text.lines import repeated, too_many
from ..text.sample import Sample

_SPACE = re.compile(r"\s*")
_SURROGATE = re.compile("[\ud800-\udfff]")
_NESTED = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*+"?|[\[\]{]')


class JsonCursor:
    """Walks the outermost list or object itself, so that a complaint can name its line."""

    def __init__(self, text: Text) -> None:
        self.text, self._content, self.position = text, "".join(text.blocks()), 0
        self._decoder = json.JSONDecoder(parse_int=str)  # 7 and "7" are one label

    @property
    def line(self) -> int:
        return self._content.count("\n", 0, self.position) + 1

    def error(self, expected: str, found: str | None = None) -> InputError:
        rest = self._content[self.position : self.position + 61].partition("\n")[0]
        found = found or (shown(rest) if rest else "the end of the file")
        return self.text.error(self.line, expected, found)

    def peek(self) -> str:
        if match := _SPACE.match(self._content, self.position):
            self.position = match.end()
        return self._content[self.position : self.position + 1]

    def take(self, allowed: str) -> str:
        found = self.peek()
        if not found or found not in allowed:
            raise self.error(" or ".join(map(repr, allowed)))
        self.position += 1
        return found

    def value(self) -> object:
        self.peek()
        try:
            value, self.position = self._decoder.raw_decode(self._content, self.position)
        except json.JSONDecodeError as error:
            self.position = error.pos
            raise self.error(f"valid JSON ({error.msg.removesuffix(' at')})") from None
        except RecursionError:
            raise self.error("JSON that is nested less deeply") from None
        return value

    def entries(self) -> Iterator[str]:
        """Each key, or each position from 1. The caller reads the value."""
        closing = "}" if self.take("{[") == "{" else "]"
        seen: set[str] = set()
        count, separator = 0, self.take(closing) if self.peek() == closing else ","
        while separator == ",":
            count += 1
            yield self._key(seen) if closing == "}" else str(count)
            separator = self.take("," + closing)
        if self.peek():
            raise self.error("the end of the file")

    def _key(self, seen: set[str]) -> str:
        if self.peek() != '"':
            raise self.error("a key in double quotes")
        key = self._label(self.value())
        if key in seen:
            raise self.error("each key once", f"the repeated key {shown(key)}")
        seen.add(key)
        self.take(":")
        return key

    def labels(self, owner: str) -> list[str]:
        """A flat list of labels."""
        if self.peek() != "[":
            raise self.error(f"a list of labels for {owner}")
        # Nesting is refused before it is built: its memory would be many times the file's.
        for match in _NESTED.finditer(self._content, self.position + 1):
            if match[0] == "]":
                break
            if match[0] in "[{":
                self.position = match.start()
                raise self.error(f"a label for {owner} (the limit of JSON depth is 2)")
        start, values = self.position, self.value()
        assert isinstance(values, list)
        end, self.position = self.position, start
        labels = list(map(self._label, values))
        self.position = end
        return labels

    def _label(self, value: object) -> str:
        if not isinstance(value, str) or (not value.isascii() and _SURROGATE.search(value)):
            raise self.error("a label, which is text or an integer", json.dumps(value)[:60])
        return value


def read(text: Text, options: Options, sink: Sink) -> None:
    sink.notices += text.encoding_notices()
    cursor = JsonCursor(text)
    entries, count = cursor.entries(), 0
    while batch := {key: cursor.labels(f"set {shown(key)}") for key in islice(entries, 2000)}:
        if (count := count + len(batch)) > limits.MAX_COUNT:
            raise cursor.error(too_many("set"), "more")
        sink.declare(list(batch))
        sink.add(repeated(batch, map(len, batch.values())), list(chain(*batch.values())))
        sink.notices += matrix_notices(list(batch.values()) if count == len(batch) else [])


def write(instance: Instance, ending: str) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    yield "{"
    for at, S in enumerate(instance.system.set_ids):
        labels = list(map(instance.element_labels.label, instance.system.elements(S)))
        key = encode(str(instance.set_labels.label(S)))
        yield f"{',' if at else ''}\n  {key}: {encode(labels)}"
    yield "\n}\n"


def fit(sample: Sample) -> Fit:
    if re.match(r'\{\s*["}]|\[\s*[\[\]]', sample.start):
        return Fit.DECLARED
    brackets = sample.start.startswith(("[", "{")) and sample.suffix not in (".csv", ".tsv")
    return Fit.NAMED if brackets or sample.suffix == ".json" else Fit.NO


FORMAT = Format(
    "json",
    "a list of elements for each set",
    read,
    fit,
    may_list_universe=True,
    write=write,
    endings=(".json",),
)
