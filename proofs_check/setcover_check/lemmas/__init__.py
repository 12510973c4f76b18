"""The paper's analysis, statement by statement, with explicit constants."""

from .badness import BadNodes, bad_nodes
from .catalogue import check_lemmas, lemma_ids
from .first_cover import expected_y, f, f_numeric, max_expected_y
from .plots import draw_plots
from .probes import probe_bound
from .rates import log2_failure_bound
from .recursions import Q, Q_closed_form, Q_el, Q_set

__all__ = [
    "BadNodes",
    "Q",
    "Q_closed_form",
    "Q_el",
    "Q_set",
    "bad_nodes",
    "check_lemmas",
    "draw_plots",
    "expected_y",
    "f",
    "f_numeric",
    "lemma_ids",
    "log2_failure_bound",
    "max_expected_y",
    "probe_bound",
]
