"""§6: Algorithms 4 to 6, which sparsify repeatedly."""
