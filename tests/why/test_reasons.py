"""Every fact and sentence that `query --why` states, and the fates that `--plot` draws."""

from collections import Counter
from contextlib import suppress
from copy import deepcopy
from fractions import Fraction
from random import Random

import pytest

from setcover_check.branches import BRANCHES, count_branches
from setcover_check.instances.labels import numbered
from setcover_check.why import reasons
from setcover_check.why.inquiry import Inquiry
from setcover_check.why.picture import Picture
from setcover_check.why.screen import Screen
from setcover_lca import LocalCover, Params, ProbeBudgetError, SeededTape, SetSystem, trace


def key(step):
    return {"kind": step.kind, "stage": step.stage, "iterations": step.iterations}


def names(noun, labels):
    return f"{noun}{'s' if len(labels) > 1 else ''} {', '.join(map(str, labels))}"


def when(step):
    if step is None or step["kind"] == "clean-up":
        return "clean-up" if step else "in the end"
    span = "..".join(map(str, sorted({step["iterations"][0], step["iterations"][-1]})))
    kind = "" if step["kind"] == "iterate" else f"{step['kind']} "
    return f"stage {step['stage']}, {kind}k = {span}"


def sentence(event):
    """What these facts must read as."""
    match event:
        case {"needed": needed, "free": free, "at_most": most, "sample": sample}:
            count = f"{len(free)} free" if most == len(free) else f"{len(free)} to {most} free"
            count += "" if sample is None else " in sample"
            taken = event["event"] == "taken"
            if event["step"]["kind"] == "sparsify":
                text = f"{'TAKEN' if taken else 'left'} by the set guard: {count}, cap {needed}"
            else:
                text = f"candidate (chance {Fraction(event['chance'])}), "
                text += f"{'TAKEN' if taken else 'too small'}: {count}, needs {needed}"
            text += f"; free: {names('element', free)}" if taken else ""
            return text + (f"; sampled: {names('element', sample)}" if sample else "")
        case {"event": "covered", "set": S, "elements": elements}:
            return f"set {S} covered {names('element', elements)}"
        case {"event": "gone", "set": S, "elements": elements}:
            lost = names("element", elements)
            return f"{lost}: stopped being free by now, since set {S} is a candidate"
        case {"event": "pretends", "element": e, "iteration": k, "cap": cap, "sets": sets}:
            crowd = f"for k = {k} reach the cap {cap} ({names('set', sets)})"
            return f"element {e} pretends to be covered: its large candidates {crowd}"
        case {"event": "rivals", "sets": sets}:
            return f"earlier candidates for these were too small: {names('set', sets)}"
        case {"event": "cleans-up", "element": e}:
            return f"TAKEN as the first set of element {e}, which no set had covered"
        case {"event": "passed-over", "sets": sets}:
            passed = f"; passed over: {names('set', sets)}" if sets else ""
            return f"the answer is the first of its sets that is in the cover{passed}"
        case {"event": "not-needed"}:
            return "not taken: no uncovered element has it as its first set"
    return "not found out within the budget"


def words(story):
    subject = f"Set {story['set']}" if "set" in story else f"Element {story['element']}"
    size = "" if story.get("size") is None else f", of size {story['size']}"
    rows = (f"{when(event['step'])} {sentence(event)}" for event in story["events"])
    return " ".join([f"{subject}{size}:", *rows])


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
        self.check_colours(query, (kind == "set", node))
        reason = reasons.Reason(query, numbered(self.system), self.tape, Screen(whole=True))
        further = reason.explain(kind, node, depth)
        printed = " ".join(line.strip().replace("  ", " ") for line in reason.screen.lines)
        assert printed == " ".join(map(words, reason.json))
        assert query.probes + further - len(query.members) - len(query.containing) in (0, 1)
        assert budget is None or query.probes + further <= budget
        if kind == "element" and answers[0] is not None:
            assert reason.json[1]["set"] == answers[0]
            earlier = [S for S in self.system.sets(node) if answers[0] > S]
            assert reason.json[0]["events"][-1]["sets"] == earlier
        return reason.json, answers[0] is not None

    def check_colours(self, query, root):
        after = {0: -1} | {r: self.place(key(step)) for r, step in query.steps.items()}
        picture = Picture(query, numbered(self.system), root)
        for (is_set, x), (r, done) in picture.state.items():
            if is_set:
                n = self.taken.get(x, 999)
                assert n == after[r] if done else n > after[r]
            else:
                assert done == (x not in self.before[after[r] + 1])
                for S in self.system.sets(x):  # never drawn free beside a set drawn as taken
                    step, taken = picture.state.get((True, S), (0, False))
                    assert not taken or step == query.clean_up or (done and r <= step)
            legend = picture.key[picture.colour[r]].split(" to\n")
            assert r == 0 or len(legend) == 2 or legend == [when(key(query.steps[r]))]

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
            assert event["sample"] == (sorted(self.sample(S, n)) if sampled else None)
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
            near = {T for e in free for T in system.sets(e)} - {S}
            tested = {T for T in near if any(self.drawn(T, m) for m in range(n))}
            assert set(event["sets"]) == tested if exact else set(event["sets"]) <= tested
            assert all(self.taken.get(T, n) >= n for T in near)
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
                        told["sampled", event["event"]] += bool(event.get("sample"))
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


@pytest.mark.parametrize("seed", [299, 313])
def test_a_set_that_is_first_probed_late_in_the_reason_has_its_true_sample(seed):
    truth = Truth(seed)
    for story in truth.ask("set", 2, None, 2)[0]:
        truth.check(story, exact=True)
