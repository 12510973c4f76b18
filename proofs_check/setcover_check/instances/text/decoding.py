"""From bytes as people save them to clean text: encodings, marks and line ends."""

import codecs
import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from ...errors import InputError
from .archives import Chunks, start_of

_KEPT = 2**24  # characters; a longer text is decoded anew for each pass
_TAIL, _SHORT_PIECE = 2**16, 2**13
# Python's codecs for domain names and escapes, which can yield text that cannot be written again.
_NO_CODE_PAGES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7")
_MARKS = {  # UTF-32 first, since its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


def shown(text: str) -> str:
    """A piece of the user's file, short enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def _mismatch(name: str, line: int, expected: str, found: str) -> InputError:
    return InputError(f"{name}, line {line}: expected {expected}, found {found}")


@dataclass(frozen=True)
class Text:
    """A file's text, with line feeds only. It need not be in memory.

    `guess` notes an encoding that was assumed, and `doubt` that none can be. They matter
    only to formats with labels: elsewhere, all that is not ASCII is in comments.
    """

    name: str
    pieces: Callable[[], Iterable[str]]
    size: int
    tail: str
    guess: str | None = None
    doubt: InputError | None = None
    progress: Callable[[int, int], None] = lambda done, size: None
    skip: int = 0

    @classmethod
    def of(cls, name: str, content: str) -> "Text":
        def pieces() -> Iterator[str]:
            return (content[at : at + _TAIL] for at in range(0, len(content), _TAIL))

        return cls(name, pieces, len(content), content[-_TAIL:])

    def shortened(self, size: int) -> "Text":
        def pieces() -> Iterator[str]:
            left = size
            for piece in self.pieces():
                for at in range(0, min(len(piece), left), _SHORT_PIECE):
                    yield piece[at : min(at + _SHORT_PIECE, left)]
                if (left := left - len(piece)) <= 0:
                    return

        return Text(self.name, pieces, min(size, self.size), "")

    def below(self, skip: int) -> "Text":
        """With the first lines made empty, so that the others keep their numbers."""

        def pieces() -> Iterator[str]:
            left = skip
            for piece in self.pieces():
                *above, rest = piece.split("\n", min(left, len(piece)))
                left -= len(above)
                yield "\n" * len(above) + ("" if left else rest)

        return replace(self, pieces=pieces, skip=skip) if skip else self

    def start(self, size: int) -> str:
        return _unmarked("".join(self.shortened(size).pieces()))

    def blocks(self) -> Iterator[str]:
        """The text in short runs of whole lines."""
        pending: list[str] = []
        done = 0
        for piece in self.pieces():
            self.progress(done := done + len(piece), self.size)
            if cut := piece.rfind("\n") + 1:
                block, pending = "".join((*pending, piece[:cut])), []
                yield _unmarked(block)
            pending.append(piece[cut:])
        block, pending = "".join(pending).removesuffix("\x1a"), []  # DOS marks the end so
        if block:
            yield _unmarked(block)

    def lines(self) -> Iterator[str]:
        for block in self.blocks():
            yield from block.removesuffix("\n").split("\n")

    def error(self, line: int, expected: str, found: str) -> InputError:
        return _mismatch(self.name, line, expected, found)

    def encoding_notices(self) -> list[str]:
        """Call this before trusting labels."""
        if self.doubt:
            raise self.doubt
        return [self.guess] if self.guess else []


def _unmarked(block: str) -> str:
    """Joining files leaves a byte-order mark at the start of a later line."""
    return block.lstrip("\ufeff").replace("\n\ufeff", "\n")


class _UndecodableError(InputError):
    pass


def decode(name: str, chunks: Chunks, encoding: str | None = None) -> Text:
    start = start_of(chunks, 400)
    if start.startswith((b"PK\x03\x04", b"\x28\xb5\x2f\xfd", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"{name}: expected text, found a workbook or a zip or zstd archive; "
            "unpack it or save it as CSV (gzip, bzip2 and xz are read directly)"
        )
    marked = next((codec for mark, codec in _MARKS.items() if start.startswith(mark)), None)
    known = marked or (encoding and _named(encoding)) or _unmarked_utf16(start)
    try:
        return _surveyed(name, partial(_decoded, name, chunks, known or "utf-8", "strict"))
    except _UndecodableError as doubt:
        if known:
            raise
        text = _surveyed(name, partial(_decoded, name, chunks, "cp1252", "replace"))
        # If some of it is good UTF-8, one label might be read in two spellings.
        as_utf8 = _decoded(name, chunks, "utf-8", "ignore")
        if any("\ufffd" in piece for piece in text.pieces()) or not all(map(str.isascii, as_utf8)):
            return replace(text, doubt=doubt)
        return replace(text, guess="not UTF-8, so read as Windows-1252; --encoding names another")


def _named(encoding: str) -> str:
    try:
        codec = codecs.lookup(encoding).name
        if codec in _NO_CODE_PAGES:
            raise LookupError(codec)
        b"a".decode(codec, "ignore")  # refuses codecs that are not for text
    except (LookupError, ValueError):
        raise InputError(f"--encoding: cannot read text as {encoding!r}") from None
    return f"{codec}-le" if codec in ("utf-16", "utf-32") else codec


def _unmarked_utf16(start: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    even, odd = start[0::2], start[1::2]
    for codec, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 10:
            return codec
    return None


def _decoded(name: str, chunks: Chunks, codec: str, errors: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)(errors)
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    line = 1
    try:
        for chunk in chunks():
            piece = line_ends.decode(decoder.decode(chunk))
            line += piece.count("\n")
            yield piece
        yield line_ends.decode(decoder.decode(b"", True), True)
    except UnicodeDecodeError as error:
        before = line_ends.decode(error.object[: error.start].decode(codec, "replace"), True)
        expected = f"{codec.removesuffix('-le').removesuffix('-be')} text"
        found = f"the byte 0x{error.object[error.start]:02X}; name its --encoding"
        raise _UndecodableError(
            _mismatch(name, line + before.count("\n"), expected, found)
        ) from None


def _surveyed(name: str, pieces: Callable[[], Iterator[str]]) -> Text:
    """One pass, so that no fault in the bytes is met while a format is read."""
    kept: list[str] = []
    size, line, tail, blank = 0, 1, "", True
    for piece in pieces():
        line += piece.partition("\0")[0].count("\n")
        if "\0" in piece:
            raise _mismatch(name, line, "text", "binary data (a zero byte)")
        size, tail = size + len(piece), (tail + piece[-_TAIL:])[-_TAIL:]
        blank = blank and not piece.replace("\ufeff", "").removesuffix("\x1a").strip()
        if size <= _KEPT:
            kept.append(piece)
    if blank:
        raise _mismatch(name, 1, "some content", "an empty file")
    return Text(name, kept.__iter__ if size <= _KEPT else pieces, size, tail)
