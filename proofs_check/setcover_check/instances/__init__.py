"""Instances: file formats, labels, the random generator, and the greedy and LP baselines."""

from .baselines import LowerBound, greedy_cover, lower_bound, lp_lower_bound
from .generator import RandomInstance

__all__ = ["LowerBound", "RandomInstance", "greedy_cover", "lower_bound", "lp_lower_bound"]
