"""The json format: an object of lists, or a list of lists."""

import json
import re
from collections.abc import Iterator

from ..errors import InputError
from . import limits
from .labels import Instance, labelled
from .text import Text, shown
from .tokens import is_matrix, too_many

_SPACE = re.compile(r"\s*")
_FIELD_NAME = re.compile("universe|elements?|(sub)?sets?", re.IGNORECASE)
_SURROGATE = re.compile("[\ud800-\udfff]")
_NESTED = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*+"?|[\[\]{]')


class JsonCursor:
    """Walks the outermost list or object itself, so that a complaint can name its line."""

    def __init__(self, text: Text) -> None:
        self.text, self.position = text, 0
        self._decoder = json.JSONDecoder(parse_int=str)  # 7 and "7" are one label

    def error(self, expected: str, found: str | None = None) -> InputError:
        rest = self.text.content[self.position : self.position + 61].partition("\n")[0]
        found = found or (shown(rest) if rest else "the end of the file")
        return self.text.error(self.text.line_at(self.position), expected, found)

    def peek(self) -> str:
        if match := _SPACE.match(self.text.content, self.position):
            self.position = match.end()
        return self.text.content[self.position : self.position + 1]

    def take(self, allowed: str) -> str:
        found = self.peek()
        if not found or found not in allowed:
            raise self.error(" or ".join(map(repr, allowed)))
        self.position += 1
        return found

    def value(self) -> object:
        self.peek()
        try:
            value, self.position = self._decoder.raw_decode(self.text.content, self.position)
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
        for match in _NESTED.finditer(self.text.content, self.position + 1):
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


def read_json(text: Text) -> Instance:
    notices = text.encoding_notices()
    cursor = JsonCursor(text)
    members: dict[str, list[str]] = {}
    elements: dict[str, str] = {}
    for key in cursor.entries():
        listed = cursor.labels(f"set {shown(key)}")
        members[key] = list(map(elements.setdefault, listed, listed))
        for kind, found in (("set", members), ("element", elements)):
            if len(found) > limits.MAX_COUNT:
                raise cursor.error(too_many(kind), "more")
    return labelled(members, "json", [*notices, *_other_layouts(members)])


def _other_layouts(members: dict[str, list[str]]) -> Iterator[str]:
    """Valid files that were perhaps written in another tool's layout."""
    if key := next(filter(_FIELD_NAME.fullmatch, members), None):
        yield f"the key {shown(key)} is read as the label of a set, like every key"
    if is_matrix(members.values()):
        yield "this looks like a 0/1 matrix, but each list is read as the labels of elements"
