"""Solution files: PACE's layout with labels, labels on one line, or JSON."""

import json
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import partial

from setcover_lca import UnknownIdError

from .formats.json import JsonCursor
from .labels import Instance, Label, OpenInstance, is_id
from .text.archives import Source, name_of, opened, unpacked
from .text.decoding import Text, decode, shown
from .text.lines import COMMENT, PACE_COMMENT, is_number

Listed = list[tuple[int, str]]  # labels, each with its line
# PACE 2019 puts `s vc VERTICES` before the size.
_SIZE = re.compile(r"(?:s\s+(?:vc|ds)\s+([0-9]{1,100})\s+)?([0-9]{1,100})", re.IGNORECASE)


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
    with opened(source) as stream:
        text = decode(name_of(source), partial(unpacked, name_of(source), stream), encoding)
        if not instance.set_labels.are_ids:
            text.encoding_notices()
        is_json = text.start(2**16).lstrip().startswith(("{", "["))
        listed = _json_labels(text) if is_json else _line_labels(text, instance)
    chosen: set[int] = set()
    for line, label in listed:
        set_id = _find(instance, label)
        if set_id is None:
            ids = [int(label) for _, label in listed if is_id(label)]
            hint = miscounted(instance, ids) if len(ids) == len(listed) else None
            raise text.error(
                line, "a set of the instance", shown(label) + (f"; {hint}" if hint else "")
            )
        if set_id in chosen:
            raise text.error(line, "each set once", f"{shown(label)} again")
        chosen.add(set_id)
    return frozenset(chosen)


def miscounted(instance: Instance, ids: Collection[int]) -> str | None:
    """Say so if ids that are no cover seem to count from 0 where the sets do from 1, or back."""
    system = instance.system

    def known(sets: Iterable[int]) -> bool:
        return all(S in system.set_ids for S in sets)

    def covers(sets: Collection[int]) -> bool:
        covered = set[int]().union(*map(system.elements, sets)) if known(sets) else None
        return covered is not None and len(covered) == len(system.element_ids)

    first = next(iter(system.set_ids), None)
    if not instance.set_labels.are_ids or first not in (0, 1) or not ids or covers(ids):
        return None
    moved = [S + (1 if first else -1) for S in ids]
    seems = f"the solution seems to count from {1 - first}, but the sets count from {first}"
    if covers(moved):
        return f"{seems}: with 1 {'added to' if first else 'taken from'} each id, it is a cover"
    return seems if first and 0 in ids and known(moved) else None


def _find(instance: Instance, label: str) -> int | None:
    with suppress(UnknownIdError):
        if (set_id := instance.set_labels.id(label)) in instance.system.set_ids:
            return set_id
    return None


def _json_labels(text: Text) -> Listed:
    cursor, found, size = JsonCursor(text), None, None
    if cursor.peek() == "[":
        line, labels = cursor.line, cursor.labels("the solution")
        if cursor.peek():
            raise cursor.error("the end of the file")
        return [(line, label) for label in labels]
    for key in cursor.entries():
        if key == "cover":
            line = cursor.line
            found = [(line, label) for label in cursor.labels('"cover"')]
        elif key == "size":
            size = cursor.line, str(cursor.value())
        else:
            cursor.value()
    if found is None:
        raise text.error(1, 'the key "cover"', "an object without it")
    if size and size[1].removesuffix(".0") != str(len(found)):
        expected = f'a "size" of {len(found)}, the length of "cover"'
        raise text.error(size[0], expected, shown(size[1]))
    return found


def _line_labels(text: Text, instance: Instance) -> Listed:
    lines = [(at, line) for at, line in enumerate(map(str.strip, text.lines()), 1) if line]
    data = [at for at, (_, line) in enumerate(lines) if not PACE_COMMENT.match(line)]
    if not data or not (header := _SIZE.fullmatch(lines[data[0]][1])):
        return _one_line(text, instance, lines)
    size_line, (vertices, size), sets = lines[data[0]][0], header.groups(), instance.system.set_ids
    if vertices and int(vertices) != len(sets):
        raise text.error(size_line, f"a solution for {len(sets)} vertices", f"one for {vertices}")
    listed: Listed = []
    comment = PACE_COMMENT if instance.set_labels.are_ids else COMMENT
    for at, line in lines[data[0] + 1 :]:
        labels = _labels_on(line, instance)
        is_set = len(listed) < int(size) and _find(instance, _unquoted(line)) is not None
        if is_set or not comment.match(line):
            listed += [(at, label) for label in labels]
    if len(listed) != int(size):
        raise text.error(size_line, f"{int(size)} sets, as this line says", str(len(listed)))
    return listed


def _one_line(text: Text, instance: Instance, lines: Listed) -> Listed:
    """Without a line for the size, all the labels must stand on one."""
    comment = PACE_COMMENT if instance.set_labels.are_ids else COMMENT
    data = [(at, line) for at, line in lines if not comment.match(line)]
    at, line = data[0] if data else (lines[-1][0], "")
    first, *rest = labels = _labels_on(line, instance)
    if len(data) != 1 or (not rest and _find(instance, first) is None):
        found = shown(line) if data else "the end of the file"
        raise text.error(at, "the size of the solution", found)
    if first == str(len(rest)):
        if first not in rest and _find(instance, first) is not None:
            advice = f"{first} may be the size or a set, so put the size on the line above"
            raise text.error(at, "the size of the solution", f"{shown(line)}; {advice}")
        labels = rest
    return [(at, label) for label in labels]


def _labels_on(line: str, instance: Instance) -> list[str]:
    """The line itself if it is a label, and else its parts between commas or blanks."""
    if instance.set_labels.are_ids:
        words = map(_unquoted, re.findall(r"[^\s,;]+", line) or [line])
        return [(word.lstrip("0") or "0") if is_number(word) else word for word in words]
    for separator in ("\n", ",", ";", "\t", None):
        labels = [_unquoted(part.strip()) for part in line.split(separator) if part.strip()]
        if labels and all(_find(instance, label) is not None for label in labels):
            return labels
    return [_unquoted(line)]


def _unquoted(line: str) -> str:
    if line.startswith('"'):
        with suppress(ValueError):
            return str(json.loads(line))
    return line
