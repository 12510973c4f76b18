"""Writing an instance in any format that can hold it, so that it reads back the same."""

import bz2
import csv
import gzip
import io
import json
import lzma
import os
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from pathlib import Path

from setcover_lca import SetSystem

from ..errors import InputError
from ..files import atomic_path
from .csv_format import FORMULA
from .database import write_database
from .labels import Instance, Label, numbered
from .reading import known_format
from .text import shown, suffix_of

_BY_SUFFIX = {
    **dict.fromkeys((".sqlite", ".sqlite3", ".db"), "sqlite"),
    **dict.fromkeys((".csv", ".tsv"), "csv"),
    **dict.fromkeys((".hgr", ".gr"), "pace"),
    ".dat": "fimi",
    ".json": "json",
}
_COMPRESSORS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": partial(gzip.compress, compresslevel=6, mtime=0),
    ".bz2": bz2.compress,
    ".xz": lzma.compress,
}


def output_format(name: str, format: str | None) -> str:
    if format is not None:
        format = known_format(format, "--to")
    elif (format := _BY_SUFFIX.get(suffix_of(name))) is None:
        raise InputError(f"{name}: the name does not tell the format; choose one with --to")
    if format == "sqlite" and (name == "-" or Path(name).suffix.lower() in _COMPRESSORS):
        raise InputError(f"{name}: a database must be a plain file, to be read in place")
    return format


def write_instance(
    instance: Instance,
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    force: bool = False,
) -> None:
    """Write a file, whole or not at all. Its name gives the format and the compression.

    Raises InputError if the format would lose a label or a set, or the file exists.
    """
    path = Path(path)
    format = output_format(str(path), format)
    with atomic_path(path, force=force) as scratch:
        if format == "sqlite":
            write_database(instance, scratch)
        else:
            compress = _COMPRESSORS.get(path.suffix.lower(), bytes)
            scratch.write_bytes(compress(render(instance, format, str(path)).encode()))


def renumbered(instance: Instance) -> Instance:
    """Without labels: sets and elements numbered from 1, in the order of their ids."""
    system = instance.system
    number = {element: at for at, element in enumerate(system.element_ids, 1)}.__getitem__
    sets = {at: map(number, system.elements(S)) for at, S in enumerate(system.set_ids, 1)}
    return numbered(SetSystem(sets), instance.format)


def render(instance: Instance, format: str, name: str) -> str:
    """The text of the file `name`."""
    try:
        if format == "json":
            return _json(instance)
        if format == "csv":
            return _csv(instance, "\t" if suffix_of(name) == ".tsv" else ",")
        lines = _numeric_lines(instance, format, suffix_of(name))
        return "".join(" ".join(map(str, line)) + "\n" for line in lines)
    except InputError as error:
        raise InputError(f"{name}: {format} cannot hold {error}") from None


def _json(instance: Instance) -> str:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    entries = (
        f"\n  {encode(str(instance.set_labels.label(S)))}: "
        + encode(list(map(instance.element_labels.label, instance.system.elements(S))))
        for S in instance.system.set_ids
    )
    return "{" + ",".join(entries) + "\n}\n"


def _csv(instance: Instance, delimiter: str) -> str:
    _refuse_empty_sets(instance)
    system, out = instance.system, io.StringIO()
    cells = {e: _cell(instance.element_labels.label(e)) for e in system.element_ids}
    out.write(f"set{delimiter}element\n")
    writer = csv.writer(out, delimiter=delimiter, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for S in system.set_ids:
        label = _cell(instance.set_labels.label(S))
        writer.writerows((label, cells[e]) for e in system.elements(S))
    # Without the mark, a spreadsheet would read the labels in its own code page.
    return ("" if out.getvalue().isascii() else "\ufeff") + out.getvalue()


def _cell(label: Label) -> Label:
    if isinstance(label, int):
        return label
    altered = label != label.strip() or any(part in label for part in ("\r", "\0", "\n\ufeff"))
    if altered or not 0 < len(label) < csv.field_size_limit():
        raise InputError(f"the label {shown(label)}; json and sqlite can")
    return f"'{label}" if FORMULA.match(label) else label


def _refuse_empty_sets(instance: Instance) -> None:
    for S in instance.system.set_ids:
        if not instance.system.elements(S):
            raise InputError(f"the empty set {instance.set_labels.label(S)!r}; json and sqlite can")


def _from_one(ids: Collection[int]) -> bool:
    return all(node == at for at, node in enumerate(ids, 1))


def _numeric_lines(instance: Instance, format: str, suffix: str) -> Iterator[Iterable[Label]]:
    system = instance.system
    sets, elements = system.set_ids, system.element_ids
    for kind, kept in (
        ("set", instance.set_labels.are_ids and _from_one(sets)),
        ("element", instance.element_labels.are_ids and (format == "fimi" or _from_one(elements))),
    ):
        if not kept:
            raise InputError(
                f"these {kind} labels, since it numbers {kind}s 1, 2, 3, …; "
                "--renumber drops the labels, and json and sqlite keep them"
            )
    if format == "fimi":
        _refuse_empty_sets(instance)
        if not sets:
            raise InputError("an instance without sets")
        yield from map(system.elements, sets)
    elif format == "orlib":
        yield len(elements), len(sets)
        yield from _wrapped([1] * len(sets))
        for containing in map(system.sets, elements):
            yield (len(containing),)
            yield from _wrapped(list(containing))
    elif format == "rail":
        yield len(elements), len(sets)
        yield from ((1, len(members), *members) for members in map(system.elements, sets))
    elif format == "steiner":
        yield len(sets), len(elements)
        for element in elements:
            if len(containing := system.sets(element)) != 3:
                raise InputError(f"element {element}, which is in {len(containing)} sets, not 3")
            yield containing
    elif suffix == ".gr" and _is_graph(system):
        edges = [(u, v) for u in sets for v in system.elements(u) if u < v]
        yield "p ds", len(sets), len(edges)
        yield from edges
    else:
        yield "p hs", len(sets), len(elements)
        yield from map(system.sets, elements)


def _wrapped(numbers: list[int]) -> Iterator[list[int]]:
    return (numbers[start : start + 12] for start in range(0, len(numbers), 12))


def _is_graph(system: SetSystem) -> bool:
    """Is every set the closed neighbourhood of its vertex?"""
    return system.set_ids == system.element_ids and all(
        v in system.elements(v) and system.elements(v) == system.sets(v) for v in system.set_ids
    )
