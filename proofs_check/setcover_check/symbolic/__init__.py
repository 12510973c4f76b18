"""Proofs about the reference's own code, for every instance and every tape.

`any_size` interprets each function's syntax on first-order terms, with its callees replaced by
their contracts; its `theorems` joins those parts to claims. `bounded` runs the code itself on an
instance and a tape of Boolean variables, and gives the counterexamples. Both trust `core`.
"""

from .bounded.explain import explain
from .bounded.saved import SavedResult, saved_results
from .bounded.shapes import DEEP_SHAPES, DEFAULT_SHAPES, Shape
from .claims.counterexamples import replay
from .proof import prove, prove_any_size, prove_quick

__all__ = [
    "DEEP_SHAPES",
    "DEFAULT_SHAPES",
    "SavedResult",
    "Shape",
    "explain",
    "prove",
    "prove_any_size",
    "prove_quick",
    "replay",
    "saved_results",
]
