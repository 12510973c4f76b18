"""Readers for the formats of the public collections: orlib, rail, steiner, pace and fimi."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from setcover_lca import SetSystem

from ..errors import InputError
from . import limits
from .labels import Instance, labelled, numbered
from .text import Text
from .tokens import Cursor, Ids, is_number, too_many, words

PACE_COMMENT = re.compile("[cC#%]")
_RARE_LINE_END = re.compile("[\v\f\x1c-\x1e\x85\u2028\u2029]")


class NoCoverError(InputError):
    """The file fits its format, but declares an element that lies in no set."""

    def __init__(self, text: Text, line: int, element: int) -> None:
        found = f"that element {element} lies in no set, so there is no cover"
        super().__init__(str(text.error(line, "every element to lie in a set", found)))


def _instance(
    format: str, members: Mapping[int, Iterable[int]], sets: int, notices: Sequence[str] = ()
) -> Instance:
    system = SetSystem({set_id: members.get(set_id, ()) for set_id in range(1, sets + 1)})
    return numbered(system, format, notices)


def _header(cursor: Cursor) -> tuple[int, int]:
    elements = cursor.declared(next(cursor.tokens, None), "element")
    return elements, cursor.declared(next(cursor.tokens, None), "set")


def read_orlib(text: Text) -> Instance:
    cursor = Cursor(text)
    elements, sets = _header(cursor)
    for set_id in range(1, sets + 1):
        cursor.cost(set_id)
    ids, members = Ids(cursor, "a set", sets), defaultdict[int, list[int]](list)
    no_cover = None
    for element in range(1, elements + 1):
        containing = cursor.counted_ids(ids, "element", element)
        if not containing:
            no_cover = no_cover or NoCoverError(text, cursor.line, element)
        for set_id in containing:
            members[set_id].append(element)
    cursor.finish(cursor.tokens, f"element {elements}")
    if no_cover:
        raise no_cover
    return _instance("orlib", members, sets, cursor.cost_notices())


def is_orlib_by_sets(text: Text) -> bool:
    """Would this be an OR-Library file, if that format went set by set?"""
    cursor = Cursor(text)
    try:
        elements, sets = _header(cursor)
        for set_id in range(1, sets + 1):
            cursor.cost(set_id)
        ids = Ids(cursor, "an element", elements)
        for set_id in range(1, sets + 1):
            cursor.counted_ids(ids, "set", set_id)
    except InputError:
        return False
    return next(cursor.tokens, None) is None


def read_rail(text: Text) -> Instance:
    cursor = Cursor(text)
    elements, sets = _header(cursor)
    header_line = cursor.line
    ids, members = Ids(cursor, "an element", elements), {}
    for set_id in range(1, sets + 1):
        cursor.cost(set_id)
        members[set_id] = cursor.counted_ids(ids, "set", set_id)
    cursor.finish(cursor.tokens, f"set {sets}")
    covered = set(ids.values())
    if len(covered) < elements:
        missing = next(e for e in range(1, elements + 1) if e not in covered)
        raise NoCoverError(text, header_line, missing)
    return _instance("rail", members, sets, cursor.cost_notices())


def _fields(cursor: Cursor, count: int, expected: str) -> list[str]:
    line = next(cursor.lines, None)
    if line is None or len(fields := line.split(maxsplit=count)) != count:
        raise cursor.error(expected, line)
    return fields


def read_steiner(text: Text) -> Instance:
    cursor = Cursor(text)
    header = _fields(cursor, 2, "the header 'sets elements'")
    sets, elements = cursor.declared(header[0], "set"), cursor.declared(header[1], "element")
    ids, members = Ids(cursor, "a set", sets), defaultdict[int, list[int]](list)
    for element in range(1, elements + 1):
        for word in _fields(cursor, 3, f"three set ids for element {element} of {elements}"):
            members[ids[word]].append(element)
    cursor.finish(cursor.lines, f"element {elements}")
    return _instance("steiner", members, sets)


def read_pace(text: Text) -> Instance:
    cursor = Cursor(text, PACE_COMMENT)
    expected = "the header 'p hs VERTICES HYPEREDGES' or 'p ds VERTICES EDGES'"
    header = _fields(cursor, 4, expected)
    problem = " ".join(header[:2]).lower()
    if problem not in ("p hs", "p ds"):
        raise cursor.error(expected, " ".join(header))
    vertices = cursor.declared(header[2], "set")
    ids = Ids(cursor, "a vertex", vertices)
    if problem == "p hs":
        members = _hyperedges(cursor, ids, cursor.declared(header[3], "element"))
    else:
        members = _neighbourhoods(cursor, ids, cursor.count(header[3], "the number of edges"))
    return _instance("pace", members, vertices)


def _hyperedges(cursor: Cursor, ids: Ids, count: int) -> dict[int, list[int]]:
    members = defaultdict[int, list[int]](list)
    header_line = cursor.line
    for element in range(1, count + 1):
        if (line := next(cursor.lines, None)) is None:
            hint = _empty_hyperedge_hint(cursor.text, header_line)
            raise cursor.error(f"hyperedge {element} of the header's {count}", None, hint)
        for vertex in set(map(ids.__getitem__, words(line))):
            members[vertex].append(element)
    cursor.finish(cursor.lines, f"hyperedge {count}")
    return members


def _empty_hyperedge_hint(text: Text, header_line: int) -> str:
    element = 1
    for number, line in islice(enumerate(text.lines(), 1), header_line, None):
        if not line.strip():
            return f"if the blank line {number} is a hyperedge, element {element} lies in no set"
        element += not PACE_COMMENT.match(line.lstrip())
    return ""


def _neighbourhoods(cursor: Cursor, ids: Ids, edges: int) -> dict[int, list[int]]:
    members = defaultdict[int, list[int]](list)
    for edge in range(1, edges + 1):
        ends = _fields(cursor, 2, f"two vertices for edge {edge} of the header's {edges}")
        u, v = ids[ends[0]], ids[ends[1]]
        members[u].append(v)
        members[v].append(u)
    cursor.finish(cursor.lines, f"edge {edges}")
    for vertex in range(1, ids.most + 1):
        members[vertex].append(vertex)
    return members


class _Items(dict[str, str]):
    """Each item is checked once, and its uses share one string."""

    def __init__(self, cursor: Cursor) -> None:
        self.cursor = cursor

    def __missing__(self, word: str) -> str:
        if not is_number(word):
            raise self.cursor.error("an item, which is a whole number", word)
        if len(self) == limits.MAX_COUNT:
            raise self.cursor.error(too_many("element"), word)
        self[word] = word
        return word


def read_fimi(text: Text) -> Instance:
    cursor = Cursor(text)
    items, members = _Items(cursor), {}
    for set_id, line in enumerate(cursor.lines, 1):
        if set_id > limits.MAX_COUNT:
            raise cursor.error(too_many("set"), line)
        if end := _RARE_LINE_END.search(line):  # no count would reveal that two sets merged
            raise cursor.error("a space between items, or LF or CR between sets", end[0])
        members[str(set_id)] = tuple(set(map(items.__getitem__, words(line))))
    if not members:
        raise cursor.error("a line of items", None)
    return labelled(members, "fimi")
