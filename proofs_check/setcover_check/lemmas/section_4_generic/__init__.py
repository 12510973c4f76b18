"""§4: the generic algorithm, Algorithm 2, which samples."""
