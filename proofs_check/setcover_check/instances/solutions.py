"""Solution files: PACE's layout with labels, or the JSON that `cover --json` prints."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from setcover_lca import UnknownIdError

from .json_format import JsonCursor
from .labels import Instance, Label, OpenInstance
from .numeric_formats import PACE_COMMENT
from .text import Source, Text, decode, name_of, read_bytes, shown
from .tokens import COMMENT, Cursor, is_number

_NO_COMMENT = re.compile("(?!)")


def spelled(label: Label) -> str:
    """A label on a line: as it is, or as a JSON string if it could be taken for anything else."""
    text = str(label)
    if not text.isprintable():
        return json.dumps(text)
    if text != text.strip() or text[:1] in ("", '"') or COMMENT.match(text):
        return json.dumps(text, ensure_ascii=False)
    return text


def solution_text(instance: OpenInstance, chosen: Iterable[int]) -> str:
    """The solution file for these set ids."""
    labels = [spelled(instance.set_labels.label(set_id)) for set_id in sorted(set(chosen))]
    return "".join(f"{line}\n" for line in (len(labels), *labels))


def read_solution(
    source: Source, instance: Instance, *, encoding: str | None = None
) -> frozenset[int]:
    """The set ids that a solution file lists. It need not be a cover.

    A wrong size, an unknown set or a repeated one raises InputError.
    """
    text = decode(name_of(source), read_bytes(source), encoding)
    if not instance.set_labels.are_ids:
        text.encoding_notices()
    is_json = re.match(r"\s*\{", text.content)
    chosen: set[int] = set()
    for line, label in _json_labels(text) if is_json else _line_labels(text, instance):
        set_id = _find(instance, label)
        if set_id is None:
            raise text.error(line, "a set of the instance", shown(label))
        if set_id in chosen:
            raise text.error(line, "each set once", f"{shown(label)} again")
        chosen.add(set_id)
    return frozenset(chosen)


def _find(instance: Instance, label: str) -> int | None:
    with suppress(UnknownIdError):
        if (set_id := instance.set_labels.id(label)) in instance.system.set_ids:
            return set_id
    return None


def _json_labels(text: Text) -> list[tuple[int, str]]:
    cursor, found, size = JsonCursor(text), None, None
    for key in cursor.entries():
        if key == "cover":
            line = text.line_at(cursor.position)
            found = [(line, label) for label in cursor.labels('"cover"')]
        elif key == "size":
            size = text.line_at(cursor.position), str(cursor.value())
        else:
            cursor.value()
    if found is None:
        raise text.error(1, 'the key "cover"', "an object without it")
    if size and size[1].removesuffix(".0") != str(len(found)):
        expected = f'a "size" of {len(found)}, the length of "cover"'
        raise text.error(size[0], expected, shown(size[1]))
    return found


def _line_labels(text: Text, instance: Instance) -> Iterator[tuple[int, str]]:
    cursor = Cursor(text, _NO_COMMENT)
    first = next((line for line in cursor.lines if not PACE_COMMENT.match(line)), None)
    size, size_line = cursor.count(first, "the size of the solution"), cursor.line
    comment = PACE_COMMENT if instance.set_labels.are_ids else COMMENT
    listed = 0
    for line in cursor.lines:
        label = _unquoted(line)
        if comment.match(line) and (listed == size or _find(instance, label) is None):
            continue
        if instance.set_labels.are_ids and is_number(label):
            label = label.lstrip("0") or "0"
        listed += 1
        yield cursor.line, label
    if listed != size:
        raise text.error(size_line, f"{size} sets, as this line says", str(listed))


def _unquoted(line: str) -> str:
    if line.startswith('"'):
        with suppress(ValueError):
            return str(json.loads(line))
    return line
