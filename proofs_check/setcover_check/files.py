"""Writing files so that each appears whole or not at all."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import InputError


def refuse_existing(path: Path, *, force: bool) -> None:
    """Raise InputError unless `path` may be written. Call it before long work, too."""
    if os.path.isdir(path):
        raise InputError(f"{path}: is a folder, expected a file name")
    if os.path.exists(path) and not os.path.isfile(path):
        raise InputError(f"{path}: is not a regular file, so it cannot be replaced")
    folder = next(filter(os.path.exists, path.parents), None)
    if folder and not os.path.isdir(folder):
        raise InputError(f"{path}: cannot write, since {folder} is not a folder")
    if os.path.lexists(path) and not force:
        raise InputError(f"{path}: already exists; use --force to replace it")


@contextmanager
def atomic_path(path: Path, *, force: bool = False) -> Iterator[Path]:
    """Yield a scratch path beside `path`, and move it there if the block succeeds."""
    refuse_existing(path, force=force)
    scratch = path.with_name(f".{secrets.token_hex(8)}.part")
    new_folders = [folder for folder in path.parents if not os.path.lexists(folder)]
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if force:
            scratch.replace(path)
        else:
            _publish_new(scratch, path)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()
        for folder in new_folders:
            with suppress(OSError):  # it stays unless it is empty
                folder.rmdir()


def _publish_new(scratch: Path, path: Path) -> None:
    try:
        os.link(scratch, path)  # unlike a rename, this fails if the name was taken meanwhile
    except OSError:
        refuse_existing(path, force=False)
        scratch.replace(path)  # a file system without hard links


def write_text(path: Path, text: str, *, force: bool = False) -> None:
    with atomic_path(path, force=force) as scratch:
        scratch.write_bytes(text.encode())
