"""Runs ordinary Python once for each path, and merges the paths into terms.

The code under study never holds a term. Where it would read a symbolic truth value it calls
`decide`, which hands it a real bool and notes that the other value is still to be tried.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias, TypeVar

from ..source import UnsupportedError
from .circuit import FALSE, TRUE, Circuit, Term, constant

Key = TypeVar("Key", bound=Hashable)
_Body: TypeAlias = Callable[[], Iterable[tuple[Key, Term]]]

MAX_PATHS = 100_000  # of one predicate or oracle body; more gives "unknown", never a cut


@dataclass
class _Path:
    given: Term
    taken: dict[Term, None]  # the terms that hold on this path, in the order of deciding


class Explorer:
    def __init__(self) -> None:
        self.circuit = Circuit()
        self._paths: list[_Path] = []

    def decide(self, term: Term) -> bool:
        if term is TRUE or term is FALSE:
            return term is TRUE
        if not self._paths:
            instead = "drop the test, or put it in the predicate of a `select`"
            raise UnsupportedError("the global form branches on a family", instead)
        taken = self._paths[-1].taken
        if ~term in taken:
            return False
        taken[term] = None
        return True

    def truth(self, body: Callable[[], object], given: Term = TRUE) -> Term:
        """When `body` returns something true. Valid wherever `given` holds."""
        return self.merge(lambda: [(True, constant(bool(body())))], given).get(True, FALSE)

    def merge(self, body: _Body[Key], given: Term = TRUE) -> dict[Key, Term]:
        """For each key, the term that `body` pairs with it on whichever path is taken.

        The paths of a caller play no part, so the result may be remembered.
        """
        return self._below([], body, given, count(1))

    def _below(
        self, prefix: list[Term], body: _Body[Key], given: Term, runs: Iterator[int]
    ) -> dict[Key, Term]:
        """No closure: one that calls itself is a cycle, and collecting those is slow."""
        if next(runs) > MAX_PATHS:
            raise UnsupportedError(f"a function has more than {MAX_PATHS} paths")
        path = _Path(given, dict.fromkeys(prefix))
        self._paths.append(path)
        try:
            merged = dict(body())
        finally:
            self._paths.pop()
        taken = list(path.taken)
        for fork in reversed(range(len(prefix), len(taken))):
            other = self._below([*taken[:fork], ~taken[fork]], body, given, runs)
            merged = {
                key: self.circuit.choice(taken[fork], merged.get(key, FALSE), other.get(key, FALSE))
                for key in merged | other
            }
        return merged

    def require_one_of(self, terms: list[Term]) -> None:
        """Stop unless what is given plainly implies one of `terms`."""
        enough = {*terms, self.circuit.any(terms)}
        known = [TRUE, *(path.given for path in self._paths[-1:])]
        while known:
            term = known.pop()
            if term in enough:
                return
            known.extend(term.inputs)
        raise UnsupportedError("the code takes the least of a family that may be empty")
