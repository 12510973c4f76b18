"""Everything that checks, reads or reports on the reference in `setcover_lca`.

Only the names in the `__all__` of this package, its subpackages and `strategies` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .cases import Case
    from .claims import Claim, Verdict, exit_status
    from .errors import InputError
    from .short_seed import KWiseTape
else:

    def __getattr__(name: str) -> object:
        """Late, so that the command line is supervised before anything large is imported."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = {"Case": "cases", "InputError": "errors", "KWiseTape": "short_seed"}
        return getattr(import_module(f".{home.get(name, 'claims')}", __name__), name)


__all__ = ["Case", "Claim", "InputError", "KWiseTape", "Verdict", "exit_status"]
