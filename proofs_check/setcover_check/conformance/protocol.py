"""What docs/protocol.md lays down for every candidate: its greeting, and the limits of a case."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Mode: TypeAlias = Literal["cover", "query"]
TapeKind: TypeAlias = Literal["seed", "ask", "own"]
Extension: TypeAlias = Literal["64-bit", "repeats", "large"]
MODES: tuple[Mode, ...] = ("cover", "query")
TAPE_KINDS: tuple[TapeKind, ...] = ("seed", "ask", "own")
EXTENSIONS: tuple[Extension, ...] = ("64-bit", "repeats", "large")
LAYOUT = "layout"  # an extension too, but every program is tried on it
ALGORITHMS = (1, 2, 3, 4)

# Without extensions:
NUMBER_LIMIT = 2**53
MAX_ITERATIONS = {"cover": 512, "query": 128}  # Ls·Lt
MAX_SETS = 1100  # and elements of a set; beyond a fixed array of 1024

ID_LIMIT = 2**64  # of ids and seeds, with the extension 64-bit


@dataclass(frozen=True)
class Greeting:
    algorithms: tuple[int, ...]
    modes: tuple[Mode, ...]
    tape: TapeKind
    constants: bool
    accepts: tuple[str, ...] = ()  # may name extensions of a later release
    generic: bool = False  # it claims to be a set cover LCA, and no more
