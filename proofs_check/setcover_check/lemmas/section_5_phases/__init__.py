"""§5: Algorithm 3, which sparsifies before each phase."""
