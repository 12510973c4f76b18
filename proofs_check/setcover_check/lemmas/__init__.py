"""The paper's analysis, statement by statement, with explicit constants."""

from .bounds import evaluate_bounds
from .catalogue import LemmaEntry, check_lemmas, lemma_ids, list_lemmas
from .plots import draw_plots
from .section_3_base.definition_8 import expected_y, max_expected_y
from .section_3_base.definition_10 import f, f_numeric
from .section_4_generic.badness import BadNodes, bad_nodes
from .section_4_generic.failure_bounds import log2_failure_bound
from .section_5_phases.phase_recursion import Q_el, Q_set
from .section_6_recursion.query_recursion import Q, Q_closed_form, log2_Q
from .theorem_1.recurrence import log2_probe_bound, probe_bound
from .theorem_1.size_ratio import size_ratio

__all__ = [
    "BadNodes",
    "LemmaEntry",
    "Q",
    "Q_closed_form",
    "Q_el",
    "Q_set",
    "bad_nodes",
    "check_lemmas",
    "draw_plots",
    "evaluate_bounds",
    "expected_y",
    "f",
    "f_numeric",
    "lemma_ids",
    "list_lemmas",
    "log2_Q",
    "log2_failure_bound",
    "log2_probe_bound",
    "max_expected_y",
    "probe_bound",
    "size_ratio",
]
