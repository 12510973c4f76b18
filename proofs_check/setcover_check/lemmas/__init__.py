"""The paper's analysis, statement by statement, with explicit constants."""

from .catalogue import check_lemmas, lemma_ids
from .first_cover import expected_y, f, f_numeric, max_expected_y

__all__ = ["check_lemmas", "expected_y", "f", "f_numeric", "lemma_ids", "max_expected_y"]
