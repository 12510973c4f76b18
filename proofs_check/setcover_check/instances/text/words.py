"""Numbers whose lines may break anywhere, as in the OR-Library's two layouts."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate

from .decoding import Text
from .lines import Costs, Ids, Lines, Pairs, Run, are_numbers, repeated


class Words:
    """A place in a text, read word by word or many lists at once."""

    def __init__(self, text: Text) -> None:
        self._lines, self.costs = Lines(text), Costs()
        self._runs = self._lines.runs()
        self._run, self._at = Run((), []), 0
        self._words: list[str] = []

    @property
    def lines(self) -> Lines:
        """The lines, set to that of the last word taken. This is slow, and for complaints."""
        ends = accumulate(len(line.split()) for line in self._run.lines)
        numbered = zip(self._run.numbers, ends, strict=False)
        self._lines.line = next((number for number, end in numbered if end >= self._at), 1)
        return self._lines

    def _take(self, most: int) -> list[str]:
        """At least one word, unless the text is over."""
        if self._at == len(self._words) and (run := next(self._runs, None)):
            self._run, self._words, self._at = run, " ".join(run.lines).split(), 0
        taken = self._words[self._at : self._at + most]
        self._at += len(taken)
        return taken

    def _next(self) -> str | None:
        return next(iter(self._take(1)), None)

    def _again(self, taken: list[str]) -> Iterator[str]:
        """Go through these words once more, to stop at the faulty one."""
        self._at -= len(taken)
        for word in taken:
            self._at += 1
            yield word

    def declared(self, kind: str) -> int:
        word = self._next()
        return self.lines.declared(word, kind)

    def skip_costs(self, sets: range) -> None:
        while sets:
            if not (taken := self._take(len(sets))):
                raise self.lines.error(f"the cost of set {sets[0]}", None)
            if not self.costs.accept(taken):
                for set_id, word in zip(sets, self._again(taken), strict=False):
                    if not self.costs.accept([word]):
                        raise self.lines.error(f"the cost of set {set_id}", word)
            sets = sets[len(taken) :]

    def counted_lists(self, kind: str, count: int, ids: Ids, *, costs: bool = False) -> Pairs:
        """The rest of the text: for each owner, its cost if `costs`, a count, and that many ids.

        Yields the owners and their ids. `first_empty` notes an owner with none, and its line.
        """
        self.first_empty: tuple[int, int] | None = None
        owner, faulty = 1, None
        while owner <= count:
            if faulty is not self._run:
                whole = self._whole_lists(count + 1 - owner, ids, costs)
                if whole is None:
                    faulty = self._run
                elif whole[0]:
                    yield repeated(range(owner, owner + len(whole[0])), whole[0]), whole[1]
                    owner += len(whole[0])
                    continue
            if costs:
                self.skip_costs(range(owner, owner + 1))
            yield from self._one_list(f"{kind} {owner}", owner, ids)
            owner += 1
        if (extra := self._next()) is not None:
            expected = f"the end of the file after {kind} {count}, as the header says"
            raise self.lines.error(expected, extra)

    def _whole_lists(self, most: int, ids: Ids, costs: bool) -> tuple[list[int], list[int]] | None:
        """The lengths and the ids of the lists that end in this run; None if any is odd."""
        words, at, size = self._words, self._at + costs, len(self._words)
        starts: list[int] = []
        lengths: list[int] = []
        listed: list[str] = []
        with suppress(IndexError, ValueError):
            for _ in range(most):
                length = int(words[at])
                if length < 0 or (end := at + 1 + length) > size:
                    break
                starts.append(at)
                lengths.append(length)
                listed += words[at + 1 : end]
                at = end + costs
        found = ids.parse(listed)
        if found is None or (0 in lengths and not self.first_empty):
            return None
        if not are_numbers([words[start] for start in starts]):
            return None
        if costs and not self.costs.accept([words[start - 1] for start in starts]):
            return None
        self._at = at - costs
        return lengths, found

    def _one_list(self, name: str, owner: int, ids: Ids) -> Pairs:
        word = self._next()
        if word is None or not are_numbers([word]) or len(word) > 100:
            raise self.lines.error(f"the number of ids for {name}", word)
        if (left := int(word)) > self._lines.text.size:
            raise self.lines.error(f"a number of ids for {name} that fits the file", word)
        if not left and not self.first_empty:
            self.first_empty = self.lines.line, owner
        while left:
            if not (taken := self._take(left)):
                raise self.lines.error(f"{word} ids for {name}", None, "is it cut short?")
            if (found := ids.parse(taken)) is None:
                faulty = next(word for word in self._again(taken) if not ids.parse([word]))
                found = [ids.one(self.lines, faulty)]
            yield [owner] * len(found), found
            left -= len(found)
