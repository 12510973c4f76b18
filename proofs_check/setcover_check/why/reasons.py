"""The reason for an answer: what happened to a set and its elements, step by step."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, partial
from typing import TypeAlias

from setcover_lca import Tape
from setcover_lca.instance import ElementId, SetId
from setcover_lca.oracles import Oracles

from ..claims import Json
from ..instances.labels import Label, OpenInstance
from .inquiry import Inquiry
from .screen import Screen

ALLOWANCE = 500_000  # ids and coins for each level of a reason: a second or two
_STEP_KEYS = ("kind", "stage", "iterations")  # as in `cover --trace --json`
Event: TypeAlias = tuple[int, str, dict[str, Json]]  # the step, a sentence, and its facts


class Reason:
    """On a `screen` and as `json`. A query stops early, so exact counts take further probes."""

    def __init__(self, query: Inquiry, instance: OpenInstance, tape: Tape, screen: Screen) -> None:
        self.query, self.oracles, self.steps = query, query.oracles, query.oracles.steps
        self.set, self.element = instance.set_labels.label, instance.element_labels.label
        # Coins that no budget counts, so that what is known can always be told.
        self.coins = Oracles(self.oracles.view, self.oracles.params, tape, query.algorithm, ())
        self.sample = cache(self._sample)  # so only of sets that have been probed
        self.named: list[int] = []  # the sets that the next level explains
        self.screen, self.few, self.json = screen, screen.few, list[Json]()

    def explain(self, kind: str, node: int, depth: int) -> int:
        """Returns the number of further probes."""
        query, level, told = self.query, [node], set[int]()
        if self.oracles.view.budget is None:
            query.allowance = ALLOWANCE * depth
        if kind == "element":
            sets = query.containing.get(node, ())
            outside = self.name(S for S in sets if query.known("in_cover", S) is False)
            level = list(sets[len(outside) :][:1])
            query.learn(partial(self.settle, [node], len(self.steps)))
            events = list(self.losses([node], query.clean_up))
            text = "the answer is the first of its sets that is in the cover"
            text += f"; passed over: {self.few('set', outside)}" if outside else ""
            events.append((query.clean_up + 1, text, {"event": "passed-over", "sets": outside}))
            self.tell(f"Element {self.element(node)!r}", {"element": self.element(node)}, events)
        for deeper in range(depth):
            for S in level:
                if deeper:
                    query.learn(partial(self.oracles.in_cover, SetId(S)))
                self.story(S)
            told.update(level)
            level = [S for S in dict.fromkeys(self.named) if S not in told]
        return self.oracles.view.probes - query.probes

    def tell(self, heading: str, subject: dict[str, Json], events: list[Event]) -> None:
        rows, listed = [], list[Json]()
        for r, text, facts in sorted(events, key=lambda event: event[0]):
            step = self.query.steps.get(r)
            rows.append((facts["event"], self.query.step_name(r) if step else "in the end", text))
            when = {key: getattr(step, key) for key in _STEP_KEYS} if step else None
            listed.append({"step": when, **facts})
        self.json.append({**subject, "events": listed})
        self.screen.add(heading, rows)

    def name(self, sets: Iterable[int]) -> list[Label]:
        self.named += (listed := list(sets))
        return list(map(self.set, listed))

    def _sample(self, S: int, i: int) -> list[int]:
        members = self.query.members[S]
        return [e for e in members if self.coins.sampled(i, SetId(S), ElementId(e))]

    def drawn(self, S: int, r: int) -> bool:
        i, k, _, _ = self.steps[r]
        return k > 0 and self.coins.candidate(i, k, SetId(S))

    def threshold(self, i: int) -> int:
        return min(self.oracles.params.theta(i), self.oracles.sample)

    def free(self, S: int, r: int) -> list[int]:
        """The elements that are known to count for S at the start of step r."""
        sample = self.sample(S, self.steps[r].stage)
        return [e for e in sample if r == 1 or self.query.known("free", e, r - 1)]

    def settle(self, elements: list[int], last: int) -> None:
        """A step at a time, so that one dear element does not starve the others."""
        for r in range(1, last + 1):
            elements = [e for e in elements if self.oracles.free(ElementId(e), r)]

    def story(self, S: int) -> None:
        query, (last, taken) = self.query, self.query.set_fate(S)
        asked = [r for r in self.steps if r <= last and query.known("joins", S, r) is not None]
        tried = [r for r in asked if self.steps[r].set_guard or self.drawn(S, r)]
        elements = sorted({e for r in tried for e in self.sample(S, self.steps[r].stage)})
        query.learn(partial(self.settle, elements, min(last - 1, len(self.steps))))
        gone = {e: query.element_fate(e)[1] for e in elements}
        events = [self.trial(S, r, gone) for r in tried]  # first: a step reads, and then changes
        events += self.losses(elements, last)
        if last == query.clean_up:
            left = (e for e in elements if query.known("uncovered", e))
            e = self.element(next(e for e in left if query.containing[e][0] == S))
            text = f"TAKEN as the first set of {self.few('element', [e])}, which no set had covered"
            events.append((last, text, {"event": "cleans-up", "element": e}))
        elif taken:
            near = {T for e in self.free(S, last) for T in query.containing.get(e, ())} - {S}
            tested = (T for T in sorted(near) if any(self.drawn(T, r) for r in range(1, last)))
            if sets := self.name(tested):
                text = f"earlier candidates for these were too small: {self.few('set', sets)}"
                events.append((last, text, {"event": "rivals", "sets": sets}))
        elif query.known("in_cover", S) is None:
            text = "not found out within the budget"
            events.append((query.clean_up + 1, text, {"event": "undecided"}))
        elif any(facts["event"] == "pretends" for _, _, facts in events):
            text = "not taken: no uncovered element has it as its first set"
            events.append((query.clean_up, text, {"event": "not-needed"}))
        size = len(query.members[S]) if S in query.members else None
        heading = f"Set {self.set(S)!r}" + ("" if size is None else f", of size {size:,}")
        self.tell(heading, {"set": self.set(S), "size": size}, events)

    def trial(self, S: int, r: int, gone: dict[int, int]) -> Event:
        """A step in which S is a candidate, or faces the set guard."""
        params, (i, k, _, _) = self.oracles.params, self.steps[r]
        taken, sampled = self.query.known("joins", S, r), self.oracles.sample < params.theta(i)
        free = list(map(self.element, self.free(S, r)))
        at_most = sum(gone[e] >= r for e in self.sample(S, i))
        needed = self.threshold(i) if k else params.effective_set_cap
        chance = Fraction(2**k, 2**params.iterations) if k else Fraction(1)
        sample = list(map(self.element, self.sample(S, i))) if sampled else None
        text = f"{'TAKEN' if taken else 'left'} by the set guard"
        if k:
            text = f"candidate (chance {chance}), {'TAKEN' if taken else 'too small'}"
        text += f": {len(free)}{f' to {at_most}' * (at_most > len(free))} free"
        text += " in sample" * sampled + f", {'needs' if k else 'cap'} {needed}"
        text += f"; free: {self.few('element', free, room=170)}" if taken else ""
        text += f"; sampled: {self.few('element', sample)}" if sample and self.screen.whole else ""
        facts: dict[str, Json] = {"event": "taken" if taken else "too-small", "needed": needed}
        facts |= {"chance": float(chance), "sample": sample, "free": free, "at_most": at_most}
        return r, text, facts

    def losses(self, elements: list[int], before: int) -> Iterator[Event]:
        """How these elements stopped being free."""
        query, covered = self.query, defaultdict[tuple[int, int, bool], list[Label]](list)
        for e in elements:
            free_until, r = query.element_fate(e)
            if r < before and query.known("hit", e, r):
                by_coin = r in self.oracles.last_iterations
                takes = self.drawn if by_coin else partial(query.known, "joins")
                S = next(S for S in query.containing[e] if takes(S, r))
                covered[r, S, r == free_until + 1].append(self.element(e))
            elif r < before:
                yield self.pretence(e, r)
        for (r, S, exact), labels in sorted(covered.items()):
            (by,) = self.name([S])
            taker, lost = self.few("set", [by]), self.few("element", labels)
            gone = f"{lost}: stopped being free by now, since {taker} is a candidate"
            text = f"{taker} covered {lost}" if exact else gone
            yield r, text, {"event": "covered" if exact else "gone", "set": by, "elements": labels}

    def pretence(self, e: int, r: int) -> Event:
        (i, _, _, caps), label = self.steps[r], self.element(e)
        read = (S for S in self.query.containing[e] if S in self.query.members)
        large = [S for S in read if len(self.free(S, r)) >= self.threshold(i)]
        crowds = {k: [S for S in large if self.coins.candidate(i, k, SetId(S))] for k in caps}
        k = next(k for k in caps if len(crowds[k]) >= caps[k])
        sets = self.name(crowds[k][: caps[k]])
        text = f"{self.few('element', [label])} pretends to be covered: its large candidates"
        text += f" for k = {k} reach the cap {caps[k]} ({self.few('set', sets)})"
        facts: dict[str, Json] = {"element": label, "iteration": k, "cap": caps[k], "sets": sets}
        return r, text, {"event": "pretends", **facts}
