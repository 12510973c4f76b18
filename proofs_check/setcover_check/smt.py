"""The only module that talks to z3.

Problems cross as SMT-LIB 2 text, so no z3 term reaches other code, where `bool(x == y)`
would be silently False and `unknown` truthy. The same text can go to another solver.
"""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count
from typing import Literal, NoReturn

import z3

if not hasattr(z3, "Context"):
    raise ImportError(
        f"{z3!r} is not the solver, but hides it. Rename it if it is yours; otherwise run "
        "`pip uninstall z3`, and then `pip install --force-reinstall z3-solver`"
    )

_LONGEST_MS = 2**32 - 1  # z3 wraps a larger time-out around
_asked = count()


@dataclass(frozen=True)
class Outcome:
    """`model` gives each constant's value in SMT-LIB; one that is missing may be anything."""

    status: Literal["sat", "unsat", "unknown"]
    model: Mapping[str, str] = field(default_factory=dict)
    reason: str = ""

    def __bool__(self) -> NoReturn:
        raise TypeError("an Outcome has three values: compare its status")


@lru_cache(maxsize=2)
def _shared_context(thread: int, batch: int) -> z3.Context:
    """Threads must not share solver state, and a context that is used for long gets slow."""
    return z3.Context()


def solve(script: str, *, timeout: float, boolean: bool = False, model: bool = True) -> Outcome:
    """Decide the assertions of `script` within `timeout` seconds.

    `boolean` picks z3's SAT solver, for scripts whose constants are all Bool. Without
    `model`, a `sat` comes with no values, which is quicker.
    """
    # A new context costs more than most questions, but a model must not depend on earlier ones.
    context = z3.Context() if model else _shared_context(threading.get_ident(), next(_asked) // 20)
    # Setting up z3's tactics takes longer than most linear questions do without them.
    general = z3.SimpleSolver if script.startswith("(set-logic QF_UFLIA)") else z3.Solver
    solver = z3.SolverFor("QF_FD", ctx=context) if boolean else general(ctx=context)
    solver.set("timeout", max(1, int(min(timeout * 1000, _LONGEST_MS))))
    solver.from_string(script)
    status = str(solver.check())
    if status == "unsat":
        return Outcome("unsat")
    if status == "sat" and not model:
        return Outcome("sat")
    if status == "sat":
        values = solver.model()
        constants = [name for name in values.decls() if name.arity() == 0]  # z3 adds functions
        return Outcome("sat", {name.name(): values[name].sexpr() for name in constants})
    reason = solver.reason_unknown()
    if "keyboard" in reason:  # z3 catches Ctrl-C itself
        raise KeyboardInterrupt
    return Outcome("unknown", reason=reason)


def solver_version() -> str:
    return z3.get_version_string()
