"""Every fact that `query --why` states, and each colour of `--plot`, against the global trace."""

from collections import Counter
from contextlib import suppress
from copy import deepcopy
from random import Random

import pytest

from setcover_check.branches import BRANCHES, count_branches
from setcover_check.instances.labels import numbered
from setcover_check.why import reasons
from setcover_check.why.inquiry import Inquiry
from setcover_lca import LocalCover, Params, ProbeBudgetError, SeededTape, SetSystem, trace


def key(step):
    return {"kind": step.kind, "stage": step.stage, "iterations": step.iterations}


class Truth:
    """The global run. A step is known by its place n in the trace."""

    def __init__(self, seed):
        random = Random(seed)
        size, count = random.randint(4, 12), random.randint(2, 12)
        sets = {S: random.sample(range(size), random.randint(0, size)) for S in range(count)}
        self.system = system = SetSystem(sets | {count: [0]})
        s, t = system.max_set_size, system.max_frequency * random.choice([1, 1, 2])
        constants = [1, 2, None], [2, 4, 6, None, None], [1, 1, 2, None]
        self.params = Params(s, t, *map(random.choice, constants))
        self.tape, self.algorithm = SeededTape(seed), random.choice([1, 2, 3, 3, 4, 4, 4])
        self.run = system, self.params, self.tape, self.algorithm
        self.steps = trace(*self.run)
        self.before = [frozenset(system.element_ids), *(step.free for step in self.steps)]
        self.taken = {S: n for n, step in enumerate(self.steps) for S in step.taken}

    def place(self, step):
        """Algorithms 1 and 2 have no clean-up."""
        return [*map(key, self.steps), step].index(step)

    def drawn(self, S, n):
        step = self.steps[n]
        coin = step.stage, *step.iterations, S
        return step.kind == "iterate" and self.tape.candidate(self.params, *coin)

    def samples(self, stage):
        return self.algorithm > 1 and self.params.effective_sample < self.params.theta(stage)

    def sample(self, S, n):
        i, members = self.steps[n].stage, self.system.elements(S)
        return {
            e for e in members if not self.samples(i) or self.tape.sampled(self.params, i, S, e)
        }

    def ask(self, kind, node, budget, depth):
        query = Inquiry(*self.run, budget)
        plain, answers = LocalCover(*self.run, max_probes=budget), [None, None]
        for j, local in enumerate((query, plain)):
            with suppress(ProbeBudgetError):
                answers[j] = (local.contains if kind == "set" else local.covering_set)(node)
        assert (answers[0], query.probes) == (answers[1], plain.probes)
        self.check_colours(query)
        reason = reasons.Reason(query, numbered(self.system), self.tape)
        further = reason.explain(kind, node, depth)
        assert query.probes + further - len(query.members) - len(query.containing) in (0, 1)
        assert budget is None or query.probes + further <= budget
        if kind == "element" and answers[0] is not None:
            assert reason.json[1]["set"] == answers[0]
        return reason.json, answers[0] is not None

    def check_colours(self, query):
        after = {0: -1} | {r: self.place(key(step)) for r, step in query.steps.items()}
        for S in query.members:
            r, taken = query.set_fate(S)
            n = self.taken.get(S, 999)
            assert n == after[r] if taken else n > after[r]
        for e in query.containing:
            free_until, gone = query.element_fate(e)
            assert e in self.before[after[free_until] + 1]
            assert gone == query.clean_up or e not in self.before[after[gone] + 1]

    def check(self, story, *, exact):
        S, events = story.get("set"), story["events"]
        places = [self.place(event["step"]) for event in events if event["step"]]
        assert places == sorted(places)
        for event in events:
            self.check_event(story, event, event["step"] and self.place(event["step"]), exact)
        kinds = [event["event"] for event in events]
        if S is None or "undecided" in kinds:
            assert not exact or (S is None and kinds[0] in ("covered", "pretends"))
            return
        assert story["size"] == len(self.system.elements(S))
        assert ("taken" in kinds or "cleans-up" in kinds) == (S in self.taken)
        guard = self.params.effective_set_cap <= self.params.s
        last = self.taken.get(S, len(self.steps) - 1)
        due = [
            n
            for n in range(last + 1)
            if self.drawn(S, n) or (guard and self.steps[n].kind == "sparsify")
        ]
        assert [self.place(event["step"]) for event in events if "needed" in event] == due
        if exact:
            losses = [event for event in events if event["event"] in ("covered", "pretends")]
            lost = [e for loss in losses for e in loss.get("elements") or [loss["element"]]]
            counted = {e for n in due for e in self.sample(S, n)}
            assert sorted(lost) == sorted(counted - self.before[last])

    def check_event(self, story, event, n, exact):
        S, system, params, kind = story.get("set"), self.system, self.params, event["event"]
        step = None if n is None else self.steps[n]
        if kind in ("taken", "too-small"):
            free, guard = self.sample(S, n) & self.before[n], step.kind == "sparsify"
            sampled, theta = self.samples(step.stage), params.theta(step.stage)
            needed = params.effective_sample if sampled else theta
            assert event["needed"] == (params.effective_set_cap if guard else needed)
            assert event["chance"] == (
                1 if guard else 2 ** (step.iterations[0] - params.iterations)
            )
            assert event["sampled"] == sampled
            assert set(event["free"]) <= free and len(free) <= event["at_most"]
            assert not exact or len(event["free"]) == event["at_most"]
            assert (kind == "taken") == (S in step.taken)
            assert (kind == "taken") == (len(event["free"]) >= event["needed"])
            assert (kind == "taken") == (event["at_most"] >= event["needed"])
        elif kind == "covered":
            for e in event["elements"]:
                assert e in self.before[n] - step.free
                assert event["set"] == min(step.taken.intersection(system.sets(e)))
        elif kind == "gone":
            assert not exact and self.drawn(event["set"], n)
            assert set(event["elements"]) <= set(system.elements(event["set"])) - step.free
        elif kind == "pretends":
            k, crowd = event["iteration"], set(event["sets"])
            assert event["element"] in step.pretending
            assert len(crowd) == event["cap"] == step.caps[k]
            assert crowd <= step.families[k].intersection(system.sets(event["element"]))
        elif kind == "rivals":
            free = self.sample(S, n) & self.before[n]
            for T in event["sets"]:
                assert free.intersection(system.elements(T)) and self.taken.get(T, n) >= n
                assert any(self.drawn(T, earlier) for earlier in range(n))
        elif kind == "cleans-up":
            sets = system.sets(event["element"])
            assert S == sets[0] and S in step.taken
            assert all(self.taken.get(T, n) == n for T in sets)
        elif kind == "not-needed":
            assert S not in self.taken
        elif kind == "passed-over":
            assert tuple(event["sets"]) == system.sets(story["element"])[: len(event["sets"])]
            assert not self.taken.keys() & event["sets"]
        else:
            assert kind == "undecided"


def test_every_fact_holds_in_the_global_run_and_every_branch_is_told():
    told, branches = Counter(), Counter()
    for seed in range(150):
        truth, random = Truth(seed), Random(seed)
        branches.update(count_branches(*truth.run, truth.steps))
        for kind, nodes in (("set", truth.system.set_ids), ("element", truth.system.element_ids)):
            node = random.choice(list(nodes))
            for budget in (None, random.randrange(len(nodes) * 2)):
                stories, answered = truth.ask(kind, node, budget, depth=2)
                for story in stories:
                    truth.check(story, exact=budget is None)
                    for event in story["events"]:
                        told[event["event"], event["step"] and event["step"]["kind"]] += 1
                        told["sampled", event["event"]] += event.get("sampled", False)
                if answered:  # so the reason is whole, whatever the budget
                    events = stories[kind == "element"]["events"]
                    assert "undecided" not in [event["event"] for event in events]
    assert min(branches[name] for name in BRANCHES) >= 5
    assert {kind for kind, count in told.items() if count >= 3} >= {
        *(("sampled", outcome) for outcome in ("taken", "too-small")),
        *((e, s) for e in ("taken", "too-small", "covered") for s in ("iterate", "sparsify")),
        *(("pretends", step) for step in ("sparsify", "prune")),
        *((event, "iterate") for event in ("gone", "rivals")),
        *((event, "clean-up") for event in ("cleans-up", "not-needed")),
        *((event, None) for event in ("passed-over", "undecided")),
    }


def test_a_story_with_a_fact_left_out_or_moved_is_caught():
    truth = Truth(3)
    stories = [truth.ask("set", S, None, 1)[0][0] for S in truth.system.set_ids]
    story = max(stories, key=lambda story: len(story["events"]))
    facts = [j for j, event in enumerate(story["events"]) if {"needed", "elements"} & set(event)]
    assert len(facts) >= 4
    for j in facts:
        short, moved = deepcopy(story), deepcopy(story)
        del short["events"][j]
        n = truth.place(story["events"][j]["step"])
        moved["events"][j]["step"] = key(truth.steps[n - 1])
        for wrong in (short, moved):
            with pytest.raises((AssertionError, ValueError)):
                truth.check(wrong, exact=True)


def test_a_spent_allowance_leaves_the_reason_true(monkeypatch):
    monkeypatch.setattr(reasons, "ALLOWANCE", 0)
    kinds = set()
    for seed in range(30):
        truth = Truth(seed)
        for story in truth.ask("set", 1, None, 2)[0]:
            truth.check(story, exact=False)
            kinds |= {event["event"] for event in story["events"]}
    assert {"gone", "undecided"} <= kinds
