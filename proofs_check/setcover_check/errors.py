"""The error for bad input, which the command line turns into exit status 2."""

from setcover_lca import SetCoverError


class InputError(SetCoverError, ValueError):
    """A file, option or argument cannot be used. The message names the cause."""
