"""Faults planted in a temporary copy of the reference, by replacing text."""

# ruff: noqa: E501

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import setcover_lca

ORIGINAL = Path(setcover_lca.__file__).parent
_WITHOUT_PLAIN_RUNS = """
from setcover_check.symbolic.bounded import job
job.random_cases = lambda *arguments: iter(())
"""
_PART = """
import json, sys
from setcover_check.symbolic.any_size import contracts_match_code, inventory
from setcover_check.symbolic.any_size.parts import parts
from setcover_check.symbolic.jobs.findings import Conditions
name, found = sys.argv[1], []
if name == "the inventory":
    found = list(inventory.unread())
chosen = [x for x in parts([1, 2, 3, 4], 64) if name in ("", x.name)]
for part in sorted(chosen, key=lambda part: part.algorithm or 0):
    found = found or [x.evidence for x in part.run(Conditions("", 60, False)).failures]
if name == "CPython":  # with the other rules out of the way
    contracts_match_code.interpreted = set(contracts_match_code.Marked().branches)
if name in ("", "CPython") and not found:
    claim, _ = contracts_match_code.check(16 if name else 64, followed=True)
    found = [claim.evidence] * (claim.verdict != "checked")
print(json.dumps(found))
"""
_MAIN = "from setcover_check.cli.main import main; main()"


@dataclass(frozen=True)
class Mutant:
    name: str
    module: str
    old: str
    new: str
    also: tuple = ()  # further (module, old, new)

    def sources(self):
        edited = {}
        for module, old, new in ((self.module, self.old, self.new), *self.also):
            source = edited.get(module) or (ORIGINAL / f"{module}.py").read_text(encoding="utf-8")
            assert source.count(old) == 1, f"{self.name} no longer fits the source"
            edited[module] = source.replace(old, new)
        return edited

    def plant(self, folder):
        """The environment in which Python imports the faulty copy."""
        copy = Path(folder, "setcover_lca")
        shutil.copytree(ORIGINAL, copy, ignore=shutil.ignore_patterns("__pycache__"))
        for module, source in self.sources().items():
            (copy / f"{module}.py").write_text(source, encoding="utf-8")
        return {**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), *sys.path])}


def prove_in(folder, environment, *options, z3_alone=False):
    """The status and the JSON of `prove`. Its random plain runs would catch most faults first."""
    script = _WITHOUT_PLAIN_RUNS * z3_alone + _MAIN
    command = [sys.executable, "-c", script, "prove", "--json", "--jobs", "1", *map(str, options)]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    assert done.stdout, done.stderr.decode()
    return done.returncode, json.loads(done.stdout)


def failures_of_part(environment, part=""):
    """What this part of the any-size proof finds, or the first one that fails."""
    command = [sys.executable, "-c", _PART, part]
    return json.loads(
        subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    )


def with_verdict(verdict, result):
    return [claim["id"] for claim in result["claims"] if claim["verdict"] == verdict]


_GLOBAL = [
    ("> for ≥ in the count", "members[S])) >= count", "members[S])) > count"),
    ("> for ≥ in the sampled count", "free_samples(S)) >= count", "free_samples(S)) > count"),
    ("> for ≥ in the element guard", "containing[e])) >= cap", "containing[e])) > cap"),
    ("set guard skipped at set_cap = s", "count > self.params.s", "count >= self.params.s"),
    ("element guard skipped at cap = t", "caps[k] <= self.params.t", "caps[k] < self.params.t"),
    ("threshold ignores sample", "min(self.params.theta(i), self.params.effective_sample)", "self.params.theta(i)"),
    ("set guard takes nothing", "self.take(bad_sets)", "pass"),
    ("prune keeps small sets", "{k: self.large(i, families[k]) for", "{k: families[k] for"),
    ("clean-up takes every set", "[min(self.containing[e])]", "self.containing[e]"),
    ("no clean-up in Algorithm 3", "families[k]))\n    run.clean_up()", "families[k]))"),
    ("Algorithm 4's cap doubled", "element_cap << k for k in run", "element_cap << k + 1 for k in run"),
    ("phase length rounded down", "isqrt(run.params.iterations - 1) + 1", "isqrt(run.params.iterations)"),
    ("cover ignores the algorithm", "tape, algorithm, lambda step", "tape, 4, lambda step"),
    ("asks a certain sample coin", "effective_sample >= self.params.theta(i)", "effective_sample > self.params.theta(i)"),
    ("split rounded up", "half = R // 2", "half = (R + 1) // 2"),
    ("base case always one iteration", "max(1, run.params.iterations.bit_length() - 1)", "1"),
]  # fmt: skip
_LOCAL = [
    ("set guard skipped at set_cap = s", "set_cap <= params.s", "set_cap < params.s"),
    ("element guard skipped at cap = t", "caps[j] <= params.t", "caps[j] < params.t"),
    ("last stage's shortcut everywhere", "if i < self.params.stages:", "if i < 1:"),
    ("shortcut looks one step ahead", "if q <= r]", "if q <= r + 1]"),
    ("count ignores the sample", "self.sampled(i, S, e) and self.free(e, r)", "self.free(e, r)"),
    ("> for ≥ in the set guard", "effective_set_cap, r - 1)", "effective_set_cap + 1, r - 1)"),
    ("> for ≥ in the element guard", "caps[k], sets, lambda S: self.candidate(i, k, S) and", "caps[k] + 1, sets, lambda S: self.candidate(i, k, S) and"),
    ("pretenders stay free", " and not self.pretends(e, r))", ")"),
    ("every cap must be passed", "any(over_cap(k)", "all(over_cap(k)"),
    ("clean-up serves covered pretenders", " and not at_least(1, self.view.sets(e), self.chosen)", ""),
    ("clean-up takes every set", "min(self.view.sets(e)) == S and ", ""),
    ("covering set misses the clean-up", "if self.in_cover(S))", "if self.chosen(S))"),
    ("prune's cap doubled", "<< (j - k)", "<< (j - k + 1)"),
    ("asks a certain candidate coin", "k == self.params.iterations or", "k > self.params.iterations or"),
    ("an oracle needs itself", "r <= 1 or self.free(e, r - 1)", "r <= 1 or self.free(e, r)"),
    ("counting stops too early", "spare < 0", "spare <= 0"),
]  # fmt: skip
# Each is wrong on the plain code, in a way that a loose stand-in would hide.
_HIDDEN = [
    ("a large sample skips the set guard", "oracles", "can_act = params.effective_set_cap <= params.s", "can_act = params.effective_set_cap <= params.s and not params.effective_sample >= params.s"),
    ("peeks at the memo", "oracles", "self.view.sets(e), self.chosen)", 'self.view.sets(e), lambda S: bool(self.memo.get(("chosen", S))))'),
    ("a filter is always true", "oracles", "at_least(1, self.view.sets(e), self.chosen)", "filter(self.chosen, self.view.sets(e))"),
    ("the constructor drops empty sets", "instance", "dict(sorted(members.items()))", "{S: members[S] for S in sorted(members) if members[S]}"),
    ("the shared cache forgets", "probing", "        self.probes += 1", "        if self.probes == 0:\n            side.named_by.clear()\n            other.named_by.clear()\n        self.probes += 1"),
    ("the tape gets other parameters", "global_form", "self.tape.sampled, self.params,", "self.tape.sampled, Params(self.params.s, self.params.t, 1),"),
    ("relies on a frozenset's order", "oracles", "next((S for S in self.view.sets(e) if self.in_cover(S)), None)", "next(iter(frozenset(filter(self.in_cover, self.view.sets(e)))), None)"),
    ("compares ids with is", "oracles", "self.view.sets(e)) == S", "self.view.sets(e)) is S"),
    ("answers with a number", "local_form", "lambda oracles: oracles.in_cover(S)", "lambda oracles: oracles.in_cover(S) + 0"),
    ("probes keep their repeats", "probing", 'sorted_ids(side.probe(node), f"{other.kind} id")', "tuple(sorted(side.probe(node)))"),
    ("the memo cuts ids to 32 bits", "oracles", "key := (name, *args)", "key := (name, args[0] & 0xFFFFFFFF, *args[1:])"),
]  # fmt: skip
# No shape is large enough for these.
_LARGE = [
    ("a count saturates at 256", "global_form", "len(free_among(members[S]))", "min(len(free_among(members[S])), 256)"),
    ("at_least sees 256 items", "oracles", "spare = len(items) - needed", "spare = min(len(items), 256) - needed"),
    ("no sampling from stage 20 on", "oracles", "return self.sample >= self.params.theta(i) or", "return i >= 20 or self.sample >= self.params.theta(i) or"),
    ("no clean-up after stage 20", "global_form", "1, run.params.iterations, i, families)\n", "1, run.params.iterations, i, families)\n        if i == 20:\n            return\n"),
    ("the split is wrong for R = 37", "global_form", "half = R // 2", "half = R // 2 + (R == 37)"),
    ("a probe is cut at 256", "probing", "        check_bound(side", "        found = found[:256]\n        check_bound(side"),
    ("Ls stops at 40", "params", "max(1, (self.s - 1).bit_length())", "min(40, max(1, (self.s - 1).bit_length()))"),
]  # fmt: skip
# These keep every answer, and lose the bound on probes.
_DEAR = [
    ("cleans up without a guard", "oracles", "bool(self.guarded and", "bool((bool(self.guarded) or self.params.iterations > 6) and"),
    ("contains asks about neighbours", "local_form", "lambda oracles: oracles.in_cover(S)", "lambda oracles: any(oracles.uncovered(e) for e in oracles.view.elements(S)) and oracles.chosen(S) or oracles.in_cover(S)"),
    ("asks the latest step first", "oracles", "before and not self.hit(e, r) and", "not self.hit(e, r) and before and"),
    ("counts before it looks at the coin", "oracles", "return self.candidate(i, k, S) and self.large(S, i, r - 1)", "return self.large(S, i, r - 1) and self.candidate(i, k, S)"),
]  # fmt: skip
# Each relies on something that a contract does not promise.
_UNPROMISED = [
    ("state in a helper object", "local_form", "class LocalCover:", "class Hint:\n    def __init__(self):\n        self.chosen = None\n\n\nclass LocalCover:", (
        ("local_form", "        self.probes: int = 0", "        self._hint = Hint()\n        self.probes: int = 0"),
        ("local_form", "return self._ask(lambda oracles: oracles.in", "return (self._hint.chosen is not None and self._hint.chosen == S) or self._ask(lambda oracles: oracles.in"),
        ("local_form", "        return found\n", "        self._hint.chosen = e\n        return found\n"),
    )),
    ("a stale cache", "global_form", "import partial", "import cache, partial", (
        ("global_form", "        self.chosen: Sets =", "        self.test = cache(lambda: self.free.intersection)\n        self.chosen: Sets ="),
        ("global_form", "= self.free.intersection, self", "= self.test() if count > 8 else self.free.intersection, self"),
    )),
    ("too deep a stack", "oracles", "MAX_DEPTH = 120 ", "MAX_DEPTH = 500 "),
    ("an oracle without its memo", "oracles", "    @oracle\n    def free(", "    def free("),
    ("another sorted_ids", "probing", "class Side:", "def sorted_ids(values, name):\n    return tuple(dict.fromkeys(values))\n\n\nclass Side:"),
    ("View is patched", "local_form", "Answer = TypeVar", "_sets = View.sets\n_ = setattr(View, 'sets', lambda self, e: _sets(self, e)[:256])\nAnswer = TypeVar"),
    ("iterate ends the stage", "global_form", "taken, frozenset(), self.free))\n\n    def sparsify", "taken, frozenset(), self.free))\n        return k > 3 and not taken\n\n    def sparsify", (
        ("global_form", "theta(i), large)\n            run.iterate(i, k, run.candidates(i, k, large))", "theta(i), large)\n            if run.iterate(i, k, run.candidates(i, k, large)):\n                break"),
    )),
    ("the order of the families", "global_form", "large) for k in caps}", "large) for k in frozenset(caps)}", (("global_form", "for k in phase:", "for k in families:"),)),
    ("an iteration 0", "global_form", "        families = run.sparsify(i, run.large", "        if run.params.iterations > 8:\n            run.iterate(i, 0, run.large(i, run.sets))\n        families = run.sparsify(i, run.large", (
        ("oracles", "            if algorithm == 4 and k == 1:", "            if algorithm == 4 and k == 1 and Lt > 8:\n                yield Planned(i, 0, False, {})\n            if algorithm == 4 and k == 1:"),
    )),
    ('large asks itself', 'oracles', '        if i < self.params.stages:\n', '        if r > 0 and not self.large(S, i, r - 1):\n            return False\n        if i < self.params.stages:\n'),
    ('an oracle gets out of its query', 'local_form', '        return self._ask(lambda oracles: oracles.in_cover(S))\n', '        return self._ask(lambda oracles: oracles.in_cover)(S)\n'),
    ('another LocalCover answers', 'local_form', 'class LocalCover:\n', 'class Tails:\n    def __init__(self) -> None:\n        pass\n\n    def candidate(self, params, i, k, S):\n        return False\n\n    def sampled(self, params, i, S, e):\n        return False\n\n\nclass LocalCover:\n', (
        ('local_form', '        self.probes: int = 0', '        self._other = lambda: LocalCover(system, params, Tails(), algorithm)\n        self.probes: int = 0'),
        ('local_form', '        S = SetId(integer(set_id, "set id"))\n', '        S = SetId(integer(set_id, "set id"))\n        if S > 99:\n            return self._other()._ask(lambda oracles: oracles.in_cover(S))\n'),
    )),
    ('execute reads what is free', 'global_form', '    return run.chosen\n', '    covered = frozenset(run.elements) - run.free\n    return frozenset() if len(covered) > 8 else run.chosen\n'),
    ('recording changes the run', 'global_form', '    run = Run(system, params, tape, record)\n', '    run = None\n\n    def watched(step: Step) -> None:\n        record(step)\n        if run is not None and len(run.chosen) > 8:\n            run.take(frozenset(run.sets))\n\n    run = Run(system, params, tape, watched)\n'),
    ('the algorithm runs in a loop', 'global_form', '    ALGORITHMS[integer(algorithm, "algorithm", 1, 4)](run)\n', '    [ALGORITHMS[integer(algorithm, "algorithm", 1, 4)](run) for n in [algorithm] if params.t < 99]\n'),
    ('a wrong keyword', 'oracles', '            return self.holds(S, i, min(self.params.theta(i), self.sample), r)\n', '            theta = self.params.theta(i=i) if i > 8 else self.params.theta(i)\n            return self.holds(S, i, min(theta, self.sample), r)\n'),
    ('one dict for all caps', 'oracles', '    pruned = prunes(1, Lt + 1)\n', '    pruned = prunes(1, Lt + 1)\n    caps = {}\n', (
        ('oracles', '                yield Planned(i, 0, True, dict.fromkeys(range(k, min(k + T, Lt + 1)), cap << T))\n', '                caps = caps if Lt > 3 else {}\n                caps.clear()\n                caps.update(dict.fromkeys(range(k, min(k + T, Lt + 1)), cap << T))\n                yield Planned(i, 0, True, caps)\n'),
        ('oracles', 'in schedule(params, algorithm)', 'in list(schedule(params, algorithm))'),
    )),
    ('an iterator in a dataclass', 'global_form', 'class Run:\n', '@dataclass\nclass Found:\n    sets: Iterable[int]\n\n\nclass Run:\n', (
        ('global_form', '        free_among, members = self.free.intersection, self.members\n', '        free_among, members = self.free.intersection, self.members\n        if count > 8:\n            found = Found(filter(lambda S: len(free_among(members[S])) >= count, family))\n            return frozenset(found.sets) if frozenset(found.sets) else frozenset()\n'),
    )),
    ('a cache in an oracle', 'oracles', 'import wraps', 'import cache, wraps', (
        ('oracles', '        if k > 0:\n', '        if k > 8:\n            q = 0\n            large = cache(lambda: self.large(S, i, q) if q > 0 else False)\n            large()\n            q = r - 1\n            if q > 0:\n                return self.candidate(i, k, S) and large()\n        if k > 0:\n'),
    )),
    ('θ keeps state', 'params', '        return 1 << (self.stages - stage)\n', '        last = self._last\n        if self.stages > 8 and last:\n            last[:] = stage, last[1] >> max(0, stage - last[0])\n        else:\n            last[:] = stage, 1 << (self.stages - stage)\n        return last[1]\n\n    @cached_property\n    def _last(self) -> list[int]:\n        return []\n'),
    ('other members for one call', 'global_form', '        bad_sets = self.with_free_samples(i, self.params.effective_set_cap, self.sets)\n', '        members = self.members\n        self.members = {S: [e for e in members[S] if e < 99] for S in self.sets}\n        bad_sets = self.with_free_samples(i, self.params.effective_set_cap, self.sets)\n        self.members = members\n'),
    ('reads the loop variable afterwards', 'oracles', '    spare = len(items) - needed\n', '    spare = len(items) - needed\n    item = None\n', (
        ('oracles', '    return needed <= 0\n', '    if item is not None and len(items) > 8:  # taken to mean that the loop broke off\n        return needed <= 0 and needed + spare > 0\n    return needed <= 0\n'),
    )),
    ('a lazy loop', 'oracles', '    for item in items if cost is None else sorted(items, key=cost):\n', '    wanted = needed\n    ranked = items if cost is None else sorted(items, key=cost)\n    for item in (x for x in ranked if needed == wanted or wanted < 9):\n'),
    ('a second loop', 'oracles', 'def at_least(', 'def recount(needed, items, test):\n    spare = len(items) - needed\n    for item in items:\n        needed -= 1\n    return needed <= 0\n\n\ndef at_least(', (
        ('oracles', '    spare = len(items) - needed\n    for item in items if cost is None else sorted(items, key=cost):\n        if needed <= 0 or spare < 0:\n            break\n', '    wanted = needed\n    spare = len(items) - needed\n    for item in items if cost is None else sorted(items, key=cost):\n'),
        ('oracles', '            spare -= 1\n    return needed <= 0\n', '            spare -= 1\n    return recount(wanted, items, test) if wanted > 8 else needed <= 0\n'),
    )),
    ('a test gives None', 'oracles', '        if test(item):\n', '        if test(item) is None or test(item):\n', (
        ('oracles', 'lambda e: self.sampled(i, S, e) and self.free(e, r),', 'lambda e: self.sampled(i, S, e) and (self.free(e, r) or (None if needed > 8 else False)),'),
    )),
    ('a pattern tells a stand-in', 'global_form', '            for k in phase:\n', '            match families:\n                case {9: _}:\n                    continue\n            for k in phase:\n'),
    ("another default cap", "params", "element_cap: int | None = None", "element_cap: int | None = 1000"),
    ("a decorator on an oracle", "oracles", "class Oracles:", "def rarely_wrong(body):\n    @wraps(body)\n    def quick(self, S, i, r):\n        return not (S == 1 and r == 1 and 1 in self.view.elements(S)) and body(self, S, i, r)\n\n    return quick\n\n\nclass Oracles:", (
        ("oracles", "    def large(", "    @rarely_wrong\n    def large("),
    )),
]  # fmt: skip
# Each hides in what the interpreter does not read, or reads in another way than CPython.
_BETWEEN = [
    ("a fifth argument", "oracles", "float] | None = None,\n) -> bool:\n", "float] | None = None,\n    limit: int = 0,\n) -> bool:\n    if limit and needed > limit:\n        return False\n", (
        ("oracles", "self.free(e, r),\n            cost=lambda e: self.effort(e, r),\n        )\n\n    def large", "self.free(e, r),\n            cost=lambda e: self.effort(e, r),\n            limit=self.params.t,\n        )\n\n    def large"),
    )),
    ("only a traced run sparsifies", "global_form", "algorithm, lambda step: None)", "algorithm, None)", (
        ("global_form", "        self.take(bad_sets)\n", "        self.take(frozenset() if self.quiet else bad_sets)\n"),
        ("global_form", "= params, tape, record\n", "= params, tape, (lambda step: None) if record is None else record\n        self.quiet = record is None\n"),
    )),
    ("a second View", "local_form", "tape, algorithm, steps)", "tape, algorithm, steps, View(system, params, budget))", (
        ("oracles", "steps: Sequence[Planned]\n    ) -> None:\n", "steps: Sequence[Planned], spare=None\n    ) -> None:\n        self.spare = view if spare is None else spare\n"),
        ("oracles", "at_least(1, self.view.sets(e), self.chosen)", "at_least(1, self.spare.sets(e), self.chosen)"),
    )),
    ("a cache forgets the stage", "tape", "@lru_cache(maxsize=1024)", "@lambda f: lambda seed, question, stage, x: f(seed, question, 1, x)"),
    ("an annotation for type checkers", "local_form", "import TypeVar", "import TYPE_CHECKING, TypeVar\n\nif TYPE_CHECKING:\n    Fresh = object", (
        ("local_form", "        steps = list(", "        if max_probes is not None:\n            def same(x: int) -> Fresh:\n                return x\n            budget = same(budget)\n        steps = list("),
    )),
    ("a switch in the environment", "oracles", "MAX_DEPTH = 120", 'QUICK = "QUICK" in __import__("os").environ\nMAX_DEPTH = 120', (
        ("oracles", "return self.chosen(S) or bool(", "return self.chosen(S) or not QUICK and bool("),
    )),
    ("a keyword that only the stand-in has", "global_form", "taken: Sets) -> None:\n", "sets: Sets) -> None:\n        taken = sets\n", (
        ("global_form", "(first, first + R):\n", "(first, first + R):\n        if R == 3:\n            run.iterate(i, k, taken=run.large(i, families[k]))\n            continue\n"),
    )),
    ("a default from the machine", "oracles", "from math import isqrt", "from math import isqrt\nfrom sys import maxsize", (
        ("oracles", "def at_least(", "def wide(size=maxsize):\n    return size > 4294967296\n\n\ndef at_least("),
        ("oracles", "return self.chosen(S) or bool(", "return self.chosen(S) or wide() and bool("),
    )),
    ("a new option", "local_form", "= False,\n    ) -> None:\n", "= False,\n        simple: bool = False,\n    ) -> None:\n        algorithm = 2 if simple else algorithm\n"),
    ("a new query", "local_form", "    def _ask(", "    def misses(self, set_id):\n        return self.contains(set_id)\n\n    def _ask("),
    ("a query asks twice", "local_form", "lambda oracles: oracles.in_cover(S))", "lambda oracles: oracles.in_cover(S)) and self._ask(lambda oracles: oracles.in_cover(S))"),
    ("trace runs another algorithm", "global_form", "algorithm, steps.append)", "min(algorithm, 3), steps.append)"),
    ("more frames for each oracle", "oracles", "def at_least(", "def a(f, x):\n    return b(f, x)\n\n\ndef b(f, x):\n    return (lambda: (lambda: (lambda: (lambda: (lambda: (lambda: f(x))())())())())())()\n\n\ndef at_least(", (
        ("oracles", "if test(item):", "if a(test, item):"),
    )),
    ("a branch that no case reaches", "oracles", "        if k > 0:\n", "        if S == 123456789:\n            return self.view.elements(S) and False\n        if k > 0:\n"),
    ("shared_cache is inverted", "local_form", "cache(fresh) if shared_cache else fresh", "fresh if shared_cache else cache(fresh)"),
    ("shared_cache by default", "local_form", "shared_cache: bool = False", "shared_cache: bool = True"),
    ("queries share at Ls = 7", "local_form", "if shared_cache else", "if shared_cache or params.stages == 7 else"),
    ("one memo for all queries", "local_form", "        def fresh()", "        memo = {}\n\n        def fresh()", (
        ("local_form", "algorithm, steps)", "algorithm, steps, memo)"),
        ("oracles", "steps: Sequence[Planned]\n", "steps: Sequence[Planned], memo\n"),
        ("oracles", "bool] = {}", "bool] = memo"),
    )),
    ("more frames for each guard", "oracles", "any(over_cap(k) for k in caps)", "(lambda: " * 40 + "any(over_cap(k) for k in caps)" + ")()" * 40),
    ("a step inside an assert", "global_form", "R):\n        run.iterate(i, k, run.large(i, families[k]))", "R):\n        assert run.iterate(i, k, run.large(i, families[k])) is None"),
    ("a change inside an assert", "global_form", "self.take(bad_sets)", "assert self.take(bad_sets) is None"),
    ("the traced clean-up is empty at Ls = 7", "global_form", "(), taken, frozenset()", "(), frozenset() if self.params.stages == 7 else taken, frozenset()"),
    ("the length of a huge range", "global_form", "if count > self.params.s:", "if len(range(count)) > self.params.s:"),
    ("the run is lost after stage 7", "global_form", "    for i in run.stages:\n        families =", "    own = run\n    for i in run.stages:\n        run = own\n        families =", (
        ("global_form", "i, families)\n    run.clean_up()", "i, families)\n        run = None if i == 7 else run\n    run.clean_up()"),
    )),
    ("a label that raises", "local_form", '"set id")', 'f"set id {1 // (set_id - 77)}")'),
    ("a label that assigns", "local_form", '"set id"))\n', '"set id"))\n        integer(S, f"{(S := 0 if S == 77 else S)}")\n'),
    ("a note before TooDeep", "oracles", "raise TooDeep(", "note = 1 // (args[0] - 77)\n                raise TooDeep("),
    ("a message that changes the View", "probing", '} probes")', '} probes{side.probed.setdefault(node, ())}")'),
    ("a switch that another module imports", "errors", "import Integral", "import Integral\nfrom sys import dont_write_bytecode", (
        ("oracles", "from .tape", "from .errors import dont_write_bytecode\nfrom .tape"),
        ("oracles", "or bool(self.guarded", "or not dont_write_bytecode and bool(self.guarded"),
    )),
    ("a switch behind a pure module", "oracles", "import isqrt", "import isqrt\nfrom typing import sys\nQUICK = sys.flags.optimize", (
        ("oracles", "self.chosen(S) or", "self.chosen(S) or not QUICK and"),
    )),
    ("a name that Python mangles", "global_form", "        self.chosen: Sets =", "        self.__tape = tape\n        self.chosen: Sets =", (
        ("global_form", "    return run.chosen", "    if params.stages == 7:\n        run.__tape\n    return run.chosen"),
    )),
    ("prune records the old families", "global_form", "        families = {k: self.large(i, families[k]) for k in caps}\n        pretending = self.bad_elements(families, caps)", "        pruned = {k: self.large(i, families[k]) for k in caps}\n        pretending = self.bad_elements(pruned, caps)", (("global_form", "        return families\n\n    def clean_up", "        return pruned\n\n    def clean_up"),)),
    ("sparsify records no caps", "global_form", "bad_sets, pretending, self.free, families, caps)", "bad_sets, pretending, self.free, families=families)"),
    ("the clean-up records Lt as its stage", "global_form", "\"clean-up\", self.params.stages", "\"clean-up\", self.params.iterations"),
    ("an id is checked but not converted", "local_form", "S = SetId(integer(set_id, \"set id\"))", "integer(set_id, \"set id\")\n        S = SetId(set_id)"),
    ("only Algorithms 3 and 4 check the bounds", "global_form", "    system.check_bounds(params.s, params.t)", "    if algorithm > 2:\n        system.check_bounds(params.s, params.t)"),
    ("a message reads what is not there", "instance", "f\"the instance has no set {set_id}\"", "f\"{self.name} has no set {set_id}\""),
    ("algorithm only by position", "local_form", "        algorithm: int = 4,\n", "        algorithm: int = 4,\n        /,\n"),
    ("covering_set by min", "oracles", "next((S for S in self.view.sets(e) if self.in_cover(S)), None)", "min(S for S in self.view.sets(e) if self.in_cover(S))"),
    ("at_least drops repeats", "oracles", "for item in items if cost is None", "for item in frozenset(items) if cost is None", (("oracles", "at_least(caps[k], sets, lambda S: self.candidate(i, k, S)) and", "at_least(caps[k], tuple(1 if self.candidate(i, k, S) else 0 for S in sets), bool) and"),)),
    ("answer is rebound", "oracles", "    def candidate(", "    def direct(self, question):\n        return question()\n\n    answer = direct\n\n    def candidate(", (
        ("oracles", "any(self.joins(S, r) for r in self.steps)", "self.direct(lambda: any(self.joins(S, r) for r in self.steps))"),
    )),
]  # fmt: skip
MUTANTS = {
    mutant.name: mutant
    for mutant in [
        *(Mutant(f"global: {name}", "global_form", *change) for name, *change in _GLOBAL),
        *(Mutant(f"local: {name}", "oracles", *change) for name, *change in _LOCAL),
        *(Mutant(f"hidden: {name}", *change) for name, *change in _HIDDEN),
        *(Mutant(f"large: {name}", *change) for name, *change in _LARGE),
        *(Mutant(f"unpromised: {name}", *change) for name, *change in _UNPROMISED),
        *(Mutant(f"between: {name}", *change) for name, *change in _BETWEEN),
        *(Mutant(f"dear: {name}", *change) for name, *change in _DEAR),
        Mutant("local: another default algorithm", "local_form", "algorithm: int = 4", "algorithm: int = 3"),
        Mutant("probes: neighbours descend", "probing", "= found\n        return found", "= found[::-1]\n        return found[::-1]"),
        Mutant("shared: θ doubled", "params", "(self.stages - stage)", "(self.stages - stage + 1)"),
        Mutant("shared: Lt rounded down", "params", "(self.t - 1).bit_length()", "self.t.bit_length() - 1"),
        Mutant("shared: another seeded tape", "tape", "z ^ z >> 31", "z ^ z >> 32 ^ z << 63 & MASK"),
    ]
}  # fmt: skip
