"""A child process that is read line by line, in bounded time and memory."""

import os
import select
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from time import monotonic

from ...errors import InputError
from ..failures import Breach, Starved, shown
from .starting import why_not_started

MAX_PENDING = 2**20
MAX_LOG = 32 * 2**20
_KEPT_LOG = 2000
_CHUNK = 2**16
_GLANCE_MS = 100


class Child:
    """Waiting beyond `deadline` raises TimeoutError. `log` keeps the end of standard error."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("running a candidate needs Linux, macOS or another POSIX system")
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except (OSError, ValueError) as error:
            reason = why_not_started(command[0]) or getattr(error, "strerror", None) or error
            raise InputError(f"cannot start {command[0]!r}: {reason}") from error
        streams = (self._process.stdin, self._process.stdout, self._process.stderr)
        self._streams = [stream for stream in streams if stream is not None]
        self._input, self._output, self._errors = (stream.fileno() for stream in self._streams)
        os.set_blocking(self._input, False)
        self._poll = select.poll()
        self._open = {self._output, self._errors}
        for descriptor in self._open:
            self._poll.register(descriptor, select.POLLIN)
        self.pending, self.log = bytearray(), b""
        self.line: bytes | None = None  # the latest that was read
        self.deadline, self._logged, self._max_pending = 0.0, 0, MAX_PENDING

    def begin(self, seconds: float, extra_bytes: int = 0) -> None:
        """Set the limits for one request."""
        self.deadline = monotonic() + seconds
        self._logged, self._max_pending = 0, MAX_PENDING + extra_bytes
        self._refuse_pending()

    def _refuse_pending(self) -> None:
        if self.pending:
            text = self.pending[:300].decode(errors="replace")
            raise Breach(f"it wrote to standard output out of turn: {shown(text)}")

    def write(self, line: bytes) -> None:
        rest = memoryview(line)
        while rest:
            try:
                rest = rest[os.write(self._input, rest) :]
            except BlockingIOError:
                self._poll.register(self._input, select.POLLOUT)
                self._wait()
                self._poll.unregister(self._input)
            except BrokenPipeError:
                return  # reading will show what it said last, or how it ended

    def read_line(self) -> bytes:
        while (end := self.pending.find(b"\n")) < 0:
            if self._output not in self._open:
                raise self._ended()
            self._wait()
        self.line = line = bytes(self.pending[:end])
        del self.pending[: end + 1]
        return line

    def _wait(self) -> None:
        if monotonic() > self.deadline:
            raise TimeoutError
        # A grandchild may hold the pipes open after the child has gone.
        if (
            not self._gather(_GLANCE_MS)
            and self._process.poll() is not None
            and not self._gather(0)
        ):
            raise self._ended()

    def _gather(self, milliseconds: int) -> bool:
        """Read what has arrived. False if nothing happened."""
        events = self._poll.poll(milliseconds)
        for descriptor, _ in events:
            if descriptor == self._input:
                continue
            data = os.read(descriptor, _CHUNK)
            if not data:
                self._poll.unregister(descriptor)
                self._open.remove(descriptor)
            elif descriptor == self._output:
                self.pending += data
                if len(self.pending) > self._max_pending:
                    start = shown(self.pending[:60].decode(errors="replace"))
                    raise Breach(f"it flooded standard output, beginning with {start}")
            else:
                self.log = (self.log + data)[-_KEPT_LOG:]
                self._logged += len(data)
                if self._logged > MAX_LOG:
                    raise Breach("it flooded standard error: over 32 MiB in one request")
        return bool(events)

    def _await_exit(self, seconds: float) -> int | None:
        end = monotonic() + seconds
        while self._process.poll() is None and monotonic() < end:
            self._gather(2)
        while self._gather(0):
            pass
        return self._process.returncode

    def _ended(self) -> Breach:
        status = self._await_exit(1.0)
        how = "closed its standard output" if status is None else _ending(status)
        text = self.pending[:300].decode(errors="replace")
        unfinished = f", after the unfinished line {shown(text)}" if text else ""
        message = f"it {how} before it had answered{unfinished}"
        import resource

        limit = resource.getrlimit(resource.RLIMIT_AS)[0]
        if status == 0 or limit == resource.RLIM_INFINITY:
            return Breach(message)
        return Starved(f"{message}, perhaps for lack of memory: ulimit -v is {limit >> 20:,} MiB")

    def finish(self, seconds: float) -> str | None:
        """Close its input and let it exit. Returns a remark if it does not do so cleanly."""
        self._streams[0].close()
        status = self._await_exit(seconds)
        self._refuse_pending()
        if status is None:
            return "It did not exit when its input closed, and was killed."
        return f"It {_ending(status)} when its input closed." if status else None

    def kill(self) -> None:
        """End the child and everything in its process group."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
        with suppress(Breach):
            self._gather(0)  # its last words
        for stream in self._streams:
            stream.close()


def _ending(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"
