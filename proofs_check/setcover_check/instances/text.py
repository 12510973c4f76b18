"""From bytes as people save them to clean text: compression, encodings and line ends."""

import codecs
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import PurePath
from typing import IO, TypeAlias

from ..errors import InputError
from . import limits
from .archives import BROKEN, archive_kind, unpacked

Source: TypeAlias = str | os.PathLike[str]

COMPRESSION_SUFFIXES = (".gz", ".bz2", ".xz")
_CHUNK = 2**20
_KEPT_CHUNKS = 64
# Python's codecs for domain names and escapes, which can yield text that cannot be written again.
_NO_CODE_PAGES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_MARKS = {  # UTF-32 first, since its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def shown(text: str) -> str:
    """A piece of the user's file, short enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def mismatch(name: str, line: int, expected: str, found: str) -> InputError:
    return InputError(f"{name}, line {line}: expected {expected}, found {found}")


def name_of(source: Source) -> str:
    return "standard input" if source == "-" else os.fspath(source)


def suffix_of(name: str) -> str:
    """The name's ending in lower case, before any compression suffix."""
    path = PurePath(name.lower())
    return PurePath(path.stem).suffix if path.suffix in COMPRESSION_SUFFIXES else path.suffix


@dataclass(frozen=True)
class Text:
    """A file's text, with line feeds only.

    `guess` notes an encoding that was assumed, and `doubt` that none can be. They matter
    only to formats with labels: elsewhere, all that is not ASCII is in comments.
    """

    name: str
    content: str
    guess: str | None = None
    doubt: InputError | None = None

    def lines(self) -> Iterator[str]:
        """The lines without their ends, never all in memory at once."""
        start = 0
        while (end := self.content.find("\n", start + _CHUNK)) >= 0:
            yield from self.content[start:end].split("\n")
            start = end + 1
        if start < len(self.content):
            yield from self.content[start:].removesuffix("\n").split("\n")

    def line_at(self, position: int) -> int:
        return self.content.count("\n", 0, position) + 1

    def error(self, line: int, expected: str, found: str) -> InputError:
        return mismatch(self.name, line, expected, found)

    def encoding_notices(self) -> list[str]:
        """Call this before trusting labels."""
        if self.doubt:
            raise self.doubt
        return [self.guess] if self.guess else []


@contextmanager
def opened(source: Source) -> Iterator[IO[bytes]]:
    name = name_of(source)
    try:
        if source == "-":
            if sys.stdin is None:
                raise InputError(f"{name}: is closed")
            yield sys.stdin.buffer
        elif os.path.isdir(source):
            raise InputError(f"{name}: expected a file, found a folder")
        else:
            with open(source, "rb") as stream:
                yield stream
    except FileNotFoundError:
        raise InputError(f"{name}: no such file") from None
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror or error}") from error


def read_bytes(source: Source) -> bytes:
    """The content of a file or of standard input, decompressed."""
    name = name_of(source)
    with opened(source) as stream:
        if source != "-" and os.fstat(stream.fileno()).st_size > limits.MAX_TEXT_BYTES:
            raise _too_long(name)
        data = _joined(_bounded(name, iter(lambda: stream.read(_CHUNK), b"")))
    if (kind := archive_kind(data)) is None:
        return data
    try:
        return _decompress(name, kind, data)
    except BROKEN as error:
        raise InputError(f"{name}: the {kind} archive is broken: {error}") from error


def _too_long(name: str) -> InputError:
    return InputError(f"{name}: holds more than the limit of {limits.MAX_TEXT_BYTES:,} bytes")


def _bounded(name: str, chunks: Iterable[bytes]) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        size += len(chunk)
        if size > limits.MAX_TEXT_BYTES:
            raise _too_long(name)
        yield chunk


def _joined(chunks: Iterator[bytes]) -> bytes:
    whole = io.BytesIO()
    whole.writelines(chunks)
    return whole.getvalue()


def _decompress(name: str, kind: str, data: bytes) -> bytes:
    """A large archive is measured before it is kept, so that a bomb takes no memory."""
    kept, size = io.BytesIO(), 0
    for chunk in _bounded(name, unpacked(kind, data, _CHUNK)):
        size += len(chunk)
        if size <= _KEPT_CHUNKS * _CHUNK:
            kept.write(chunk)
    return kept.getvalue() if kept.tell() == size else _joined(unpacked(kind, data, _CHUNK))


def decode(name: str, data: bytes, encoding: str | None = None) -> Text:
    if data.startswith((b"PK\x03\x04", b"\x28\xb5\x2f\xfd", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"{name}: expected text, found a workbook or a zip or zstd archive; "
            "unpack it or save it as CSV (gzip, bzip2 and xz are read directly)"
        )
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    guess = doubt = None
    try:
        if known and codecs.lookup(known).name in _NO_CODE_PAGES:
            raise LookupError(known)
        content = data.decode(known or "utf-8")
    except UnicodeDecodeError as error:
        before = _with_line_feeds(data[: error.start].decode(known or "utf-8", "replace"))
        line, found = before.count("\n") + 1, f"the byte 0x{data[error.start]:02X}"
        doubt = mismatch(name, line, f"{known or 'utf-8'} text", f"{found}; name its --encoding")
        if known:
            raise doubt from None
        content = data.decode("cp1252", "replace")
        # If some of it is good UTF-8, one label might be read in two spellings.
        if "\ufffd" not in content and data.decode("utf-8", "ignore").isascii():
            guess, doubt = "not UTF-8, so read as Windows-1252; --encoding names another", None
    except (LookupError, ValueError):
        raise InputError(f"--encoding: cannot read text as {known!r}") from None
    content = _with_line_feeds(content).lstrip("\ufeff").replace("\n\ufeff", "\n")
    text = Text(name, content.removesuffix("\x1a"), guess, doubt)  # DOS marks the end so
    if (position := content.find("\0")) >= 0:
        raise text.error(text.line_at(position), "text", "binary data (a zero byte)")
    if not text.content or text.content.isspace():
        raise text.error(1, "some content", "an empty file")
    return text


def _with_line_feeds(content: str) -> str:
    return content.replace("\r\n", "\n").replace("\r", "\n")


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    even, odd = data[0:400:2], data[1:400:2]
    for codec, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 10:
            return codec
    return None
