"""The formats: a file for each, named as `--format` names it, and this table of them."""

from ...errors import InputError
from ..format import Format
from ..text.decoding import shown
from . import (
    adjacency,
    cost_first,
    csv,
    csv_rows,
    edges,
    fimi,
    hmetis,
    json,
    matrixmarket,
    metis,
    orlib,
    pace,
    rail,
    size_first,
    sqlite,
    steiner,
    table,
)

TABLE = (
    orlib.FORMAT,
    rail.FORMAT,
    steiner.FORMAT,
    pace.FORMAT,
    fimi.FORMAT,
    json.FORMAT,
    csv.FORMAT,
    sqlite.FORMAT,
    csv_rows.FORMAT,
    table.FORMAT,
    edges.FORMAT,
    matrixmarket.FORMAT,
    metis.FORMAT,
    adjacency.FORMAT,
    hmetis.FORMAT,
    cost_first.FORMAT,
    size_first.FORMAT,
)
_BY_NAME = {format.name: format for format in TABLE} | {"dimacs": edges.FORMAT}
FORMATS = tuple(format.name for format in TABLE if format.write or format is sqlite.FORMAT)


def format_named(name: str, option: str) -> Format:
    if name.lower() not in _BY_NAME:
        raise InputError(f"{option}: expected one of {', '.join(_BY_NAME)}, found {shown(name)}")
    return _BY_NAME[name.lower()]
