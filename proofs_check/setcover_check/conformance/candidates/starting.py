"""Why a program did not start, or did not greet, and what to do about it."""

import codecs
import os
import shlex
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ...errors import InputError
from ..failures import Breach, shown

_BOMS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
# Launchers that write to standard output, and how to stop each.
_QUIET = {
    "npm": "npm --silent start",
    "pnpm": "pnpm --silent start",
    "yarn": "yarn --silent start",
    "make": "make --silent --no-print-directory run",
    "gmake": "gmake --silent --no-print-directory run",
    "mvn": "mvn --quiet",
    "gradle": "gradle --quiet --console=plain run",
    "gradlew": "./gradlew --quiet --console=plain run",
}


def why_not_started(name: str) -> str | None:
    """The system says "No such file" also of a script whose interpreter is missing."""
    try:
        path = _located(name)
        if name and (path or Path(name)).is_dir():
            return "it is a folder; name the program in it"
        if path is None:
            if Path(name).is_file():
                return f"it is not on the PATH; for the one in this folder, write ./{name}"
            unsplit = "; no shell is used, so do not quote the whole command" * (" " in name)
            return f"there is no such {'file' if os.sep in name else 'command'}{unsplit}"
        if not os.access(path, os.X_OK):
            remedy = shlex.join(["chmod", "+x", str(path)])
            return f"the file is not executable; run {remedy}, or put its interpreter before it"
        with path.open("rb") as file:
            start = file.readline(512)
    except (OSError, ValueError):
        return None
    if start.startswith(b"#!"):
        return _about_interpreter(start)
    if start.startswith(_BOMS):
        return "the file begins with a byte-order mark; save it as UTF-8 without one"
    if b"\0" in start:
        return "it is a program for another system, or its loader is missing; build it on this one"
    return "the file has no #! line; add one, or put its interpreter before it"


def _located(name: str) -> Path | None:
    if os.sep in name:
        return Path(name) if Path(name).exists() else None
    found = shutil.which(name) or shutil.which(name, os.F_OK)
    return Path(found) if found else None


def _about_interpreter(first_line: bytes) -> str | None:
    if first_line.rstrip(b"\n").endswith(b"\r"):
        return (
            "its first line ends in a carriage return (CR), as Windows writes it; "
            "convert the file to LF line endings, for example with dos2unix"
        )
    words = os.fsdecode(first_line[2:]).split()
    if not words:
        return "its #! line names no interpreter; add one"
    needed = words[:1]
    if Path(words[0]).name == "env":
        needed += [word for word in words[1:] if word[0] != "-" and "=" not in word][:1]
    for interpreter in needed:
        if not shutil.which(interpreter):
            return (
                f"its first line names the interpreter {interpreter!r}, which is missing; "
                "install it, or correct that line"
            )
    return None


def no_greeting(command: Sequence[str], line: bytes | None, breach: Breach) -> Exception:
    """The error to raise when the program ended, or printed `line`, in place of a greeting."""
    if line is None:
        # With `#!/usr/bin/env`, it is env that starts, and then finds no interpreter.
        if "status 127" in str(breach) and (path := _located(command[0])):
            with suppress(OSError), path.open("rb") as file:
                first_line = file.readline(512)
                if first_line.startswith(b"#!") and (cause := _about_interpreter(first_line)):
                    return InputError(f"cannot start {command[0]!r}: {cause}")
        return breach
    if line.startswith(_BOMS):
        return Breach(
            "it printed a byte-order mark before its greeting, which is then not a JSON object. "
            "Write UTF-8 without one, as UTF8Encoding(false) does in .NET"
        )
    if line.lstrip().startswith(b"{"):
        return breach
    what = (
        f"the line {shown(line[:300].decode(errors='backslashreplace'))}"
        if line.strip()
        else "an empty line"
    )
    words = (Path(word).name for argument in command for word in argument.split())
    if launcher := next((word for word in words if word in _QUIET), None):
        remedy = (
            f"{launcher} writes such lines itself: build first and name the program, "
            f"or use `{_QUIET[launcher]}`"
        )
    else:
        remedy = (
            "Log to standard error. If a launcher such as `npm start` or `make run` wrote it, "
            "name the program itself, or give the launcher --silent"
        )
    return Breach(f"before its greeting it printed {what}, which is not a JSON object. {remedy}")
