"""Algorithms 1-4 as a candidate for the checker, with the standard library alone.

    setcover-lca conform -- python candidate.py [seed|ask|own]

Copy it and replace `whole_cover` and `in_cover` with calls to your own code.
"""

import json
import sys
from collections import defaultdict
from functools import cache
from hashlib import blake2b
from math import isqrt

MASK = 2**64 - 1


def ceil_log2(x):
    return max(1, (x - 1).bit_length())


def seeded_word(seed, *path):
    for x in path:
        z = (seed + (x + 1) * 0x9E3779B97F4A7C15) & MASK
        z = ((z ^ z >> 30) * 0xBF58476D1CE4E5B9) & MASK
        z = ((z ^ z >> 27) * 0x94D049BB133111EB) & MASK
        seed = z ^ z >> 31
    return seed


def own_word(seed, *path):
    """Any good hash of the seed and the coin's name will do for the tape `own`."""
    return int.from_bytes(blake2b(repr((seed, path)).encode(), digest_size=8).digest(), "big")


class Run:
    """The parameters, coins and steps of one request."""

    def __init__(self, request, tape, ask):
        params, self.algorithm = request["params"], request["algorithm"]
        self.seed, self.tape, self.ask = request["seed"], tape, ask
        self.log = []  # what each step did, so that a report can name the first wrong one
        self.word = own_word if tape == "own" else seeded_word
        self.Ls = ceil_log2(params["s"])
        self.Lt = ceil_log2(params["t"])
        self.sample = params["sample"] or (self.Ls * self.Lt) ** 10
        self.set_cap = params["set_cap"] or (self.Ls * self.Lt) ** 20
        self.element_cap = params["element_cap"] or (self.Ls * self.Lt) ** 20
        if self.algorithm == 1:  # a sample that holds everything gives exact counts
            self.sample = self.theta(1)
        self.candidate, self.sampled = cache(self.candidate), cache(self.sampled)

    def theta(self, i):
        return 2 ** (self.Ls - i)

    def candidate(self, i, k, S):
        if k == self.Lt:
            return True
        if self.tape == "ask":
            return self.ask({"type": "candidate", "stage": i, "iteration": k, "set": S})["heads"]
        return self.word(self.seed, 1, i, k, S) * 2**self.Lt < 2**k * 2**64

    def sampled(self, i, S, e):
        if self.sample >= self.theta(i):
            return True
        if self.tape == "ask":
            return self.ask({"type": "sampled", "stage": i, "set": S, "element": e})["heads"]
        return self.word(self.seed, 2, i, S, e) * self.theta(i) < self.sample * 2**64

    def threshold(self, i):
        """A set is large when this many of its sampled elements are free."""
        return min(self.theta(i), self.sample)

    def steps(self):
        """Each step as (stage, kind, k) for "iterate", or (stage, kind, {k: cap}).

        The families Ŝ_k need not be stored. Within a stage a set can only stop being
        large, so the large sets of Ŝ_k are the large sets whose coin for k is heads.
        """
        iterations = range(1, self.Lt + 1)
        for i in range(1, self.Ls + 1):
            if self.algorithm <= 2:
                yield from ((i, "iterate", k) for k in iterations)
            elif self.algorithm == 3:
                T = isqrt(self.Lt - 1) + 1
                for start in range(0, self.Lt, T):
                    phase = iterations[start : start + T]
                    yield i, "sparsify", dict.fromkeys(phase, self.element_cap * 2**T)
                    yield from ((i, "iterate", k) for k in phase)
            else:
                yield i, "sparsify", {k: self.element_cap * 2**k for k in iterations}
                yield from self.split(i, 1, self.Lt)

    def split(self, i, first, R):
        """Algorithms 5 and 6."""
        if R <= max(1, self.Lt.bit_length() - 1):
            yield from ((i, "iterate", k) for k in range(first, first + R))
            return
        half = R // 2
        later = range(first + half, first + R)
        yield from self.split(i, first, half)
        yield i, "prune", {k: self.element_cap * 2 ** (k - first - half) for k in later}
        yield from self.split(i, first + half, R - half)


def whole_cover(run, members):
    """The global form. `members` maps each set to its elements."""
    containing = defaultdict(list)
    for S, elements in members.items():
        for e in elements:
            containing[e].append(S)
    chosen, free = set(), set(containing)

    def count(i, S):
        return sum(run.sampled(i, S, e) for e in members[S] if e in free)

    for i, kind, what in run.steps():
        counts = {S: count(i, S) for S in members}
        large = {S for S in members if counts[S] >= run.threshold(i)}
        taken, pretending = set(), set()
        if kind == "iterate":
            taken = {S for S in large if run.candidate(i, what, S)}
        else:
            if kind == "sparsify":
                taken = {S for S in members if counts[S] >= run.set_cap}
            for k, cap in what.items():
                family = {S for S in large if run.candidate(i, k, S)}
                pretending |= {e for e in free if len(family.intersection(containing[e])) >= cap}
        chosen |= taken
        free.difference_update(*(members[S] for S in taken))
        if taken or pretending & free:
            k = what if kind == "iterate" else min(what)
            step = {"stage": i, "iteration": k, "kind": kind}
            run.log.append(step | {"taken": list(taken), "pretending": list(pretending & free)})
        free -= pretending
    uncovered = [e for e in containing if chosen.isdisjoint(containing[e])]
    return chosen | {min(containing[e]) for e in uncovered}


def in_cover(run, queried, elements, sets):
    """The local form. `elements` and `sets` are the two probes; r numbers the steps from 0."""
    steps = list(run.steps())

    @cache
    def count(i, S, r):
        return sum(run.sampled(i, S, e) and free(e, r) for e in elements(S))

    def large_candidate(i, k, S, r):
        return run.candidate(i, k, S) and count(i, S, r) >= run.threshold(i)

    @cache
    def joins(S, r):
        i, kind, what = steps[r]
        if kind == "iterate":
            return large_candidate(i, what, S, r)
        return kind == "sparsify" and count(i, S, r) >= run.set_cap

    def pretends(e, r):
        i, kind, what = steps[r]
        return kind != "iterate" and any(
            sum(large_candidate(i, k, S, r) for S in sets(e)) >= cap
            for k, cap in what.items()
            if cap <= len(sets(e))
        )

    @cache
    def free(e, r):
        """Is e free at the start of step r?"""
        if r == 0:
            return True
        if not free(e, r - 1) or any(joins(S, r - 1) for S in sets(e)):
            return False
        return not pretends(e, r - 1)

    def chosen(S):
        return any(joins(S, r) for r in range(len(steps)))

    def cleans_up(e):
        return min(sets(e)) == queried and not any(map(chosen, sets(e)))

    return chosen(queried) or (run.algorithm >= 3 and any(map(cleans_up, elements(queried))))


def distinct(ids):
    return list(dict.fromkeys(ids))


def respond(request, tape, ask):
    """The final answer to a request. `ask` sends a message and returns the reply."""
    if request["type"] == "hello":
        return {
            "type": "hello",
            "protocol": 1,
            "algorithms": [1, 2, 3, 4],
            "modes": ["cover", "query"],
            "tape": tape,
            "constants": True,
            "accepts": ["64-bit", "repeats", "large"],
        }
    run = Run(request, tape, ask)
    if request["type"] == "cover":
        members = {entry["id"]: distinct(entry["elements"]) for entry in request["sets"]}
        return {"type": "cover", "sets": list(whole_cover(run, members)), "steps": run.log}
    elements = cache(lambda S: distinct(ask({"type": "elements", "set": S})["ids"]))
    sets = cache(lambda e: distinct(ask({"type": "sets", "element": e})["ids"]))
    return {"type": "answer", "in_cover": in_cover(run, request["set"], elements, sets)}


def send(message):
    sys.stdout.write(json.dumps(message) + "\n")
    sys.stdout.flush()


def ask_checker(message):
    send(message)
    return json.loads(sys.stdin.readline())


def main():
    sys.setrecursionlimit(20_000)
    tape = sys.argv[1] if len(sys.argv) > 1 else "seed"
    while line := sys.stdin.readline():
        send(respond(json.loads(line), tape, ask_checker))


if __name__ == "__main__":
    main()
