"""Theorem 1 in Coq, for a model of the reference, and the checks that tie the two together.

In theories/, Spec/ defines the model, Thm/ proves the theorems, and Tie/ checks the files of
Generated/, which each run prints from the Python: the contracts, tables of values, and runs.
"""

from .proof import prove_coq

__all__ = ["prove_coq"]
