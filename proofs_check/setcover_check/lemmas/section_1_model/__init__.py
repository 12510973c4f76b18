"""§1.1: the local computation model."""
