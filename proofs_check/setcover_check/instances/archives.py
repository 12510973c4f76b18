"""Unpacking gzip, bzip2 and xz piece by piece, so that the caller can stop at any size."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterator

BROKEN = (OSError, EOFError, zlib.error, lzma.LZMAError)

_MAGIC = {"gzip": rb"\x1f\x8b", "bzip2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "xz": rb"\xfd7zXZ\x00"}
_PACKED_CHUNK = 2**14


def archive_kind(data: bytes) -> str | None:
    return next((kind for kind, magic in _MAGIC.items() if re.match(magic, data)), None)


def unpacked(kind: str, data: bytes, size: int) -> Iterator[bytes]:
    """Pieces of at most `size` bytes. Damage raises one of `BROKEN`."""
    packed = io.BytesIO(data)
    if kind == "gzip":
        with gzip.GzipFile(fileobj=packed) as stream:
            yield from iter(lambda: stream.read(size), b"")
        return
    # BZ2File and LZMAFile stop without a word at a later stream that is damaged or padded.
    while piece := packed.read(_PACKED_CHUNK):
        if not (piece := piece.lstrip(b"\0")):
            continue
        part = bz2.BZ2Decompressor() if kind == "bzip2" else lzma.LZMADecompressor(lzma.FORMAT_XZ)
        yield part.decompress(piece, size)
        while not part.eof:
            piece = b""
            if part.needs_input and not (piece := packed.read(_PACKED_CHUNK)):
                raise EOFError("it is cut short")
            yield part.decompress(piece, size)
        packed.seek(-len(part.unused_data), io.SEEK_CUR)
