"""The stored cases as plain JSON, for people with a test runner of their own."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from importlib.resources import files
from pathlib import Path

from setcover_lca import SeededTape, Step

from ..claims import Json
from ..errors import InputError
from ..files import refuse_existing, write_text
from .cases.stored import witnesses
from .misreadings.known import MISTAKES

FORMAT, VERSION = "setcover-lca/vectors", 1
VECTORS, SCHEMA = "vectors.json", "vectors.schema.json"
_SEEDS = (0, 7, 2**32, 2**53 - 1, 2**63, 2**64 - 1)
_PATHS = [(0,), (1, 1, 1, 3), (2, 1, 3, 5), (1, 2, 3, 0)]
_PATHS += [(1, 53, 52, 2**32), (2, 3, 2**53 - 1, 2**31), (2, 1, 2**64 - 1, 2**63)]


def _tagged(exposed: Sequence[Sequence[str]]) -> Iterator[dict[str, Json]]:
    """Of the mistakes that a vector exposes, its own is the one that fewest others do."""
    vectors = Counter(name for names in exposed for name in names)
    return ({"mistake": min(names, key=vectors.__getitem__), "exposes": names} for names in exposed)


def _words() -> list[Json]:
    asked = [(SeededTape(seed), path) for seed in _SEEDS for path in _PATHS]
    exposed = [
        [m.id for m in MISTAKES.values() if m.reading.word(tape, path) != tape.word(*path)]
        for tape, path in asked
    ]
    return [
        {"seed": str(tape.seed), "path": list(map(str, path)), "word": str(tape.word(*path))} | tags
        for (tape, path), tags in zip(asked, _tagged(exposed), strict=True)
    ]


def _step(step: Step) -> Json:
    ids = {key: sorted(getattr(step, key)) for key in ("taken", "pretending", "free")}
    return {"kind": step.kind, "stage": step.stage, "iterations": step.iterations, **ids}


def _cases() -> Iterator[Json]:
    stored = witnesses()
    for witness, tags in zip(stored, _tagged([one.exposes for one in stored]), strict=True):
        case = witness.case
        assert isinstance(case.tape, SeededTape)
        yield tags | {
            "algorithm": case.algorithm,
            "params": asdict(case.params),
            "seed": case.tape.seed,
            "sets": case.to_json()["sets"],
            "cover": sorted(case.cover()),
            "trace": [_step(step) for step in case.trace()],
        }


def write_vectors(folder: Path, *, force: bool = False) -> dict[str, Json]:
    """Write the vectors and their schema, and say what was written."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file, expected a folder")
    for name in (VECTORS, SCHEMA):
        refuse_existing(folder / name, force=force)
    lists: dict[str, list[Json]] = {
        "mistakes": [{"id": m.id, "description": m.description} for m in MISTAKES.values()],
        "words": _words(),
        "cases": list(_cases()),
    }
    parts = [f'"$schema": "{SCHEMA}"', f'"format": "{FORMAT}"', f'"version": {VERSION}']
    for key, entries in lists.items():  # an entry a line, which suits grep and diff
        parts.append(f'"{key}": [\n' + ",\n".join(map(json.dumps, entries)) + "\n]")
    write_text(folder / SCHEMA, files(__package__).joinpath(SCHEMA).read_text("utf-8"), force=force)
    write_text(folder / VECTORS, "{\n" + ",\n".join(parts) + "\n}\n", force=force)
    counts: dict[str, Json] = {key: len(entries) for key, entries in lists.items()}
    return {"files": [str(folder / VECTORS), str(folder / SCHEMA)], "version": VERSION, **counts}
