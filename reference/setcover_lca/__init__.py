"""Grunau, Mitrović, Rubinfeld and Vakilian's local computation algorithm for set cover.

Algorithm and section numbers are those of "Improved Local Computation Algorithm for Set
Cover via Sparsification" (SODA 2020). Only the names in `__all__` are public.
"""

from .errors import (
    BoundExceededError,
    InconsistentProbesError,
    InvalidArgumentError,
    ProbeBudgetError,
    SetCoverError,
    UnknownIdError,
)
from .global_form import Step, cover, trace
from .instance import Probes, SetSystem
from .local_form import LocalCover
from .params import Params
from .tape import ExplicitTape, SeededTape, Tape

__all__ = [
    "BoundExceededError",
    "ExplicitTape",
    "InconsistentProbesError",
    "InvalidArgumentError",
    "LocalCover",
    "Params",
    "ProbeBudgetError",
    "Probes",
    "SeededTape",
    "SetCoverError",
    "SetSystem",
    "Step",
    "Tape",
    "UnknownIdError",
    "cover",
    "trace",
]
