"""How much more memory this process could get."""

import sys


def memory_is_short(megabytes: int = 512) -> bool:
    """By default, too short for the largest libraries. Asking touches no page, so it is free."""
    try:
        bytes(megabytes << 20)
    except MemoryError:
        return True
    return False


class _Guard:
    def find_spec(self, name: str, *_: object) -> None:
        if name == "scipy" and memory_is_short(200):
            raise MemoryError("no room for SciPy")


def guard_imports() -> None:
    """SciPy's OpenBLAS, loaded with too little room for its buffer, tries again for ever."""
    sys.meta_path.insert(0, _Guard())
