"""§3: the base algorithm, Algorithm 1."""
