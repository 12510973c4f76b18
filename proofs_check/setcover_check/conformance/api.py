"""The two ways in: a program, or Python functions."""

import math
import shlex
import shutil
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence

from setcover_lca import SetSystem

from ..claims import Claim, exit_status
from ..errors import InputError
from .candidates.functions import CoverFunction, Functions, QueryFunction
from .candidates.programs import Program
from .protocol import ALGORITHMS, EXTENSIONS, LAYOUT, MODES, TAPE_KINDS, Greeting, TapeKind
from .runner import run
from .session import MAX_PROBES, Settings

TIMEOUT = 10.0
_AS_MODULE = [sys.executable, "-m", "setcover_check"]


def check_program(
    command: Sequence[str],
    settings: Settings,
    timeout: float,
    options: Sequence[str] = (),
    *,
    generic: bool = False,
) -> list[Claim]:
    """`options` are those that a rerun needs and `settings` does not show, as they were typed."""
    if not 0 < timeout < math.inf:
        raise InputError(f"the time-out must be a positive number of seconds, not {timeout}")

    def replay_text(token: str | None, check: str) -> str:
        words = ["setcover-lca"] if shutil.which("setcover-lca") else _AS_MODULE
        words = [*words, "conform"] + ["--timeout", f"{timeout:g}"] * (timeout != TIMEOUT)
        words += ["--generic"] * generic
        if token := token or settings.replay:
            words += ["--replay", token]
        else:
            words += ["--seed", str(settings.seed), "--effort", repr(settings.effort), *options]
            if settings.max_probe_ratio and check in ("", "probe-ratio"):
                words += ["--max-probe-ratio", repr(settings.max_probe_ratio)]
            for name in [check] if check else settings.only:
                words += ["--only", name]
        return shlex.join([*words, "--", *command])

    return run(Program(command, timeout, generic=generic), settings, replay_text)


def assert_conforms(
    cover: CoverFunction | None = None,
    query: QueryFunction | None = None,
    *,
    algorithms: Iterable[int] = ALGORITHMS,
    tape: TapeKind = "ask",
    constants: bool = True,
    seed: int = 0,
    effort: float = 1.0,
    only: Iterable[str] = (),
    instances: Iterable[SetSystem | Mapping[int, Iterable[int]]] = (),
    max_probes: int = MAX_PROBES,
    reset: Callable[[], None] | None = None,
    replay: str | None = None,
    generic: bool = False,
    accepts: Iterable[str] = (),
    max_probe_ratio: float | None = None,
) -> list[Claim]:
    """Check an implementation in this process, and raise AssertionError with the shrunk case.

    Give `cover(sets, params, coins, algorithm)`, which returns the chosen ids, or
    `query(probes, params, coins, algorithm, set_id)`, which returns a bool, or both.
    `reset` makes the implementation forget all state, and stands in for a restart.
    With `generic`, the functions may be any set cover LCA.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    functions = dict(zip(MODES, (cover, query), strict=True))
    modes = tuple(mode for mode in MODES if functions[mode] is not None)
    if not modes or not all(callable(functions[mode]) for mode in modes):
        raise InputError("assert_conforms needs a cover function, a query function or both")
    if tape not in TAPE_KINDS:
        raise InputError(f'tape must be "seed", "ask" or "own", not {tape!r}')
    systems = [one if isinstance(one, SetSystem) else SetSystem(one) for one in instances]
    extensions = _names(accepts)
    for name in extensions:
        if name not in (*EXTENSIONS, LAYOUT):
            raise InputError(f"accepts may hold {', '.join(EXTENSIONS)}, not {name!r}")
    offered = (4,) if generic and algorithms is ALGORITHMS else tuple(algorithms)
    narrowing = offered, modes, _names(only)
    settings = Settings(
        seed, effort, *narrowing, systems, max_probes, max_probe_ratio, replay=replay
    )
    greeting = Greeting(
        tuple(sorted(set(offered))), modes, tape, constants and not generic, extensions, generic
    )

    def replay_text(token: str | None, check: str) -> str:
        argument = f"replay={token!r}" if token else f"only=[{check!r}]"
        return f"the same call to assert_conforms, with {argument}"

    claims = run(Functions(greeting, cover, query, reset), settings, replay_text)
    if exit_status(claims):
        bad = next(claim for claim in claims if claim.verdict != "checked")
        raise AssertionError("\n  ".join([f"{bad.id}: {bad.evidence}", *bad.details]))
    return claims


def _names(given: Iterable[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)
