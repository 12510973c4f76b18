"""Proofs about the reference's own code, for every small instance and every tape."""

from .explanation import explain
from .prover import prove, prove_quick
from .replaying import replay
from .saved import SavedResult, saved_results
from .shapes import DEEP_SHAPES, DEFAULT_SHAPES, Shape

__all__ = [
    "DEEP_SHAPES",
    "DEFAULT_SHAPES",
    "SavedResult",
    "Shape",
    "explain",
    "prove",
    "prove_quick",
    "replay",
    "saved_results",
]
