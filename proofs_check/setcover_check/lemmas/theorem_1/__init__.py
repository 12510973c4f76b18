"""Theorem 1: the paper's result, for this code."""
