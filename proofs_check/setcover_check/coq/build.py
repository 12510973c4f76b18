"""Compiling Coq files in a temporary folder, several at a time."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

INSTALL = "sudo apt-get install coq " + " ".join(
    f"libcoq-mathcomp-{name}" for name in ("ssreflect", "algebra", "zify", "algebra-tactics")
)
_LIBRARIES = ("ssreflect.all_ssreflect", "algebra.ssralg", "zify.zify", "algebra_tactics.ring")
_COQC = ("coqc", "-q", "-noglob", "-w", "-all", "-Q", ".", "SetCover")


@dataclass(frozen=True)
class Outcome:
    """What coqc printed, and why the file is not accepted, if it is not."""

    output: str = ""
    failure: str = ""


def missing(folder: Path, timeout: float) -> str:
    """Why Coq cannot be used on this machine, if it cannot."""
    if not shutil.which("coqc"):
        return "coqc is not on the PATH"
    text = "".join(f"Locate Library mathcomp.{name}.\n" for name in _LIBRARIES)
    return build({"Libraries.v": text}, folder, 1, timeout)["Libraries.v"].failure


def imports(text: str) -> set[str]:
    lines = re.findall(r"From SetCover Require(?: Import| Export)?\s(.*?)\.\s", text, re.DOTALL)
    return {name.replace(".", "/") + ".v" for line in lines for name in line.split()}


def build(
    sources: Mapping[str, str],
    folder: Path,
    jobs: int,
    timeout: float,
    progress: Callable[[str, int, int], None] | None = None,
) -> dict[str, Outcome]:
    """Compile each file after those that it imports. `timeout` is in seconds for one file."""
    needs = {name: imports(text) & sources.keys() for name, text in sources.items()}

    @cache
    def chain(name: str) -> int:
        """The longest chain of files that wait for this one."""
        return 1 + max((chain(other) for other in needs if name in needs[other]), default=0)

    waiting = sorted(sources, key=chain, reverse=True)
    running: dict[str, tuple[subprocess.Popen[bytes], float]] = {}
    done: dict[str, Outcome] = {}
    try:
        while waiting or running:
            for name in [name for name in waiting if needs[name] <= done.keys()]:
                if failed := sorted(need for need in needs[name] if done[need].failure):
                    done[name] = Outcome(failure=done[failed[0]].failure)
                elif len(running) < jobs:
                    running[name] = _start(folder, name, sources[name]), time.monotonic()
                    if progress:
                        progress(name, len(done), len(sources))
                else:
                    continue
                waiting.remove(name)
            time.sleep(0.02)
            for name, outcome in list(_ended(running, folder, timeout)):
                done[name] = outcome
                del running[name]
    finally:
        for process, _ in running.values():
            process.kill()
            process.wait()
    return done


def _start(folder: Path, name: str, text: str) -> subprocess.Popen[bytes]:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    with path.with_suffix(".log").open("wb") as log:
        command = [*_COQC, name]
        return subprocess.Popen(
            command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )


def _ended(
    running: Mapping[str, tuple[subprocess.Popen[bytes], float]], folder: Path, timeout: float
) -> Iterator[tuple[str, Outcome]]:
    for name, (process, start) in running.items():
        if (status := process.poll()) is not None:
            output = (folder / name).with_suffix(".log").read_text("utf-8", "replace")
            yield name, Outcome(output, _failure(folder / name, name, status, output))
        elif time.monotonic() - start > timeout:
            process.kill()
            process.wait()
            yield name, Outcome(failure=f"{name} timed out after {timeout:g} seconds")


def _failure(path: Path, name: str, status: int, output: str) -> str:
    if word := re.search(r"\b(Admitted|Axioms?|Parameters?|Conjecture)\b", path.read_text("utf-8")):
        return f"{name} says {word[0]}"  # even in a lemma that no reported theorem uses
    if status == 0:
        return "" if path.with_suffix(".vo").exists() else f"coqc did not compile {name}"
    if re.search(r"out.of.memory|not enough memory|cannot allocate", output, re.IGNORECASE):
        return f"coqc ran out of memory on {name}"
    if status < 0:
        return f"coqc was ended by signal {-status} on {name}, perhaps for lack of memory"
    if line := re.search(r'File ".*", line (\d+)', output):
        above = "\n".join(path.read_text(encoding="utf-8").split("\n")[: int(line[1])])
        lemmas = re.findall(r"^(?:Lemma|Theorem|Definition|Record) (\w+)", above, re.MULTILINE)
        name += f", line {line[1]}" + (f" ({lemmas[-1]})" if lemmas else "")
    message = " ".join(output.rpartition("Error:")[2].split()).rstrip(".")
    return f"Coq stopped at {name}: {message[:200] or f'status {status}'}"
