"""§2: preliminaries."""
