"""The control functions, run without a solver for every number of iterations.

`algorithm_1` … `base_case` run on descriptions of families, and each call of a Run's method
must meet the precondition under which `global_steps` proves it. Their steps must be those of
the oracles' `schedule`. Neither can see s, t or a constant, so one run stands for all.

Nor can they see Ls, except by the end of their loop over the stages. So a run with fewer stages
is the beginning of the longest one, followed by the calls after the loop.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise, takewhile
from types import FunctionType, SimpleNamespace
from typing import NoReturn, TypeAlias

from setcover_lca import Params, global_form, oracles

from ...phases import phase_length
from ..core.first_order.values import expect
from ..core.sealing import METHODS, STAGES, Sealed
from ..core.source import UnsupportedError, explained, member, standing_in

SAME_STEPS = "makes the steps of the oracles' schedule"
INVARIANT_26 = "passes Algorithm 5 families within the caps of Invariant 26"
CAPS = "sparsifies with the paper's caps"

# A stage, an iteration, the set guard, and for each k the exponent of its cap.
_Step: TypeAlias = tuple[int, int, bool, dict[int, int]]
_STAGE_ENDS, _CLEAN_UP = "the stage ends", "the clean-up"
_IN_RUN = "make that test in a method of Run, or in `plan`"


class Broken(UnsupportedError):
    """A precondition does not hold."""


class _Opaque:
    """The control functions may pass it on, and learn nothing from it."""

    def __bool__(self) -> NoReturn:
        raise UnsupportedError("the code branches on a family or a constant", _IN_RUN)

    def __eq__(self, other: object) -> NoReturn:
        raise UnsupportedError("the code compares a family or a constant", _IN_RUN)


@dataclass(eq=False)
class _Cap(_Opaque):
    _exponent: int

    def __lshift__(self, more: int) -> "_Cap":
        _require(type(more) is int and more >= 0, "a cap is shifted by something else than a count")
        return _Cap(self._exponent + more)


@dataclass(eq=False)
class _Theta(_Opaque):
    _stage: int


@dataclass(eq=False)
class _Family(_Opaque):
    """The sets that were large after `_steps` steps; only the candidates of `_k`, unless that is 0.

    Every free element lies in fewer than element_cap·2^`_capped` of them.
    """

    _stage: int
    _k: int
    _steps: int
    _capped: float = math.inf


@dataclass(eq=False)
class _Families(_Opaque):
    """What a guard returns. It can be looked up; its order is not known."""

    _by_k: dict[int, _Family]

    def __getitem__(self, k: int) -> _Family:
        return self._by_k[k]

    __iter__ = None


def _require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Broken(otherwise)


def _exponents(caps: Mapping[int, object], Lt: int) -> dict[int, int]:
    _require(all(type(k) is int and 1 <= k <= Lt for k in caps), "a cap is for no iteration")
    return {k: expect(cap, _Cap)._exponent for k, cap in expect(caps, dict).items()}


class _Run:
    """The contracts of Run's methods. Only its attributes without `_` can be read."""

    def __init__(self, algorithm: int, Lt: int) -> None:
        self._algorithm, self._Lt, self._stage = algorithm, Lt, 0
        self._log: list[_Step | str] = []
        self.sets, self.iterations = _Opaque(), range(1, Lt + 1)
        self.params = SimpleNamespace(iterations=Lt, effective_element_cap=_Cap(0))
        self.params.theta = partial(_bound(Params, "theta"), self)
        vars(self).update({name: partial(_bound(global_form.Run, name), self) for name in METHODS})

    def _stages(self, Ls: int) -> Iterator[int]:
        for self._stage in range(1, Ls + 1):
            yield self._stage
            self._log.append(_STAGE_ENDS)
        self._stage = 0

    def _now(self, i: int) -> int:
        _require(type(i) is int and i == self._stage > 0, "it names another stage than its own")
        return i

    def _iteration(self, k: int) -> int:
        _require(type(k) is int and k in self.iterations, "it names no iteration")
        return k

    def _still_large(self, i: int, family: object) -> _Family:
        k = 0 if family is self.sets else self._of_stage(i, family)._k
        return _Family(self._now(i), k, len(self._log))

    def _of_stage(self, i: int, family: object) -> _Family:
        found = expect(family, _Family)
        _require(found._stage == self._now(i), "it uses a family of another stage")
        return found

    def _is_large_now(self, i: int, k: int, family: object) -> bool:
        found = self._of_stage(i, family)
        return found._k == k and found._steps == len(self._log)

    def theta(self, i: int) -> _Theta:
        return _Theta(self._now(i))

    def with_free(self, count: object, family: object) -> _Family:
        _require(self._algorithm == 1, "it counts exactly where it should sample")
        return self._still_large(expect(count, _Theta)._stage, family)

    def large(self, i: int, family: object) -> _Family:
        _require(self._algorithm > 1, "it samples where it should count exactly")
        return self._still_large(i, family)

    def candidates(self, i: int, k: int, family: object) -> _Family:
        found = self._of_stage(i, family)
        _require(
            found._k in (0, self._iteration(k)),
            "it draws among the candidates of another iteration",
        )
        return _Family(i, k, found._steps)

    def iterate(self, i: int, k: int, taken: object) -> None:
        _require(
            self._is_large_now(i, self._iteration(k), taken),
            "it takes other sets than the large candidates",
        )
        self._log.append((i, k, False, {}))

    def sparsify(self, i: int, large: object, caps: Mapping[int, object]) -> _Families:
        _require(self._is_large_now(i, 0, large), "it sparsifies other sets than the large ones")
        return self._guard(i, True, caps)

    def prune(
        self, i: int, families: Mapping[int, object], caps: Mapping[int, object]
    ) -> _Families:
        _require(isinstance(families, dict | _Families), "it prunes no table of families")
        drawn = all(self._of_stage(i, families[k])._k == k for k in caps)
        _require(drawn, "it prunes the candidates of another iteration")
        return self._guard(self._now(i), False, caps)

    def _guard(self, i: int, set_guard: bool, caps: Mapping[int, object]) -> _Families:
        exponents, before = _exponents(caps, self._Lt), len(self._log)
        self._log.append((i, 0, set_guard, exponents))
        return _Families({k: _Family(i, k, before, x) for k, x in exponents.items()})

    def clean_up(self) -> None:
        self._log.append(_CLEAN_UP)


@cache
def _bound(owner: type, name: str) -> Callable[..., object]:
    return standing_in(member(owner, name), getattr(_Run, name))


def _scheduled(local: Sealed, algorithm: int, Ls: int, Lt: int) -> list[_Step | str]:
    run = _Run(algorithm, Lt)
    local.names[STAGES] = run._stages(Ls)
    for step in local.main(run.params, algorithm):
        i, k, set_guard, caps = expect(step, oracles.Planned)
        plain = type(k) is int and type(set_guard) is bool
        _require(
            plain and (algorithm > 2 if k == 0 else not (set_guard or caps)), "a step is amiss"
        )
        run._log.append((run._now(i), k, set_guard, _exponents(caps, Lt)))
    return run._log


def _made(control: Sealed, algorithm: int, Ls: int, Lt: int) -> tuple[list[_Step | str], bool]:
    """The steps of the global form, and whether Invariant 26 held at each call of Algorithm 5."""
    run, within_caps = _Run(algorithm, Lt), []
    algorithm_5 = control.names.get("recursive_splitting")

    def watched(run: _Run, first: int, R: int, i: int, families: Mapping[int, _Family]) -> None:
        passed = range(first, first + R)
        within_caps.append(all(families[k]._capped <= k - first + 1 for k in passed))
        expect(algorithm_5, FunctionType)(run, first, R, i, families)

    real = member(global_form, "recursive_splitting")
    control.names |= {STAGES: run._stages(Ls), "recursive_splitting": standing_in(real, watched)}
    try:
        control.main(run)
    finally:
        control.names["recursive_splitting"] = algorithm_5
    return run._log, len(within_caps) >= Ls and all(within_caps)


def faults(algorithm: int, bits: int) -> Iterator[tuple[str, str]]:
    """Each clause that fails for some s, t ≤ 2^bits, and why."""
    control, local = Sealed(global_form.ALGORITHMS[algorithm]), Sealed(member(oracles, "schedule"))
    for Lt in range(1, bits + 1):
        try:
            made, invariant_26 = _made(control, algorithm, bits, Lt)
            scheduled = _scheduled(local, algorithm, bits, Lt)
        except Broken as broken:
            yield SAME_STEPS, f"at Lt = {Lt}, {explained(broken, advise=False)}"
            return
        one_stage = [*range(1, Lt + 1), _STAGE_ENDS]
        iterations = [x if isinstance(x, str) else x[1] for x in scheduled]
        if made != scheduled + [_CLEAN_UP] * (algorithm > 2):
            same = takewhile(lambda pair: pair[0] == pair[1], zip(made, scheduled, strict=False))
            Ls = min(bits, 1 + [step for step, _ in same].count(_STAGE_ENDS))
            yield SAME_STEPS, f"they differ in stage {Ls} at Lt = {Lt}"
            return
        if [k for k in iterations if k] != one_stage * bits or any(
            a == 0 and b == _STAGE_ENDS for a, b in pairwise(iterations)
        ):
            yield SAME_STEPS, f"a stage is not its {Lt} iterations, in order"
        if algorithm == 4 and not invariant_26:
            yield INVARIANT_26, f"not at Lt = {Lt}"
        T = phase_length(Lt)
        sparsified = [x[3] for x in made if not isinstance(x, str) and x[2]]
        drawn = [k for caps in sparsified for k, x in caps.items() if x == (k, T)[algorithm == 3]]
        if algorithm > 2 and drawn != [*range(1, Lt + 1)] * bits:
            yield CAPS, f"not at Lt = {Lt}"
