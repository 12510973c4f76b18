"""Finds the tiny instances on which the tape `own` is tested, and rewrites their file.

    python -m tests.conformance.cases.find_gadgets

For each mistake it climbs from the stored witnesses to an instance on which few draws tell
the mistake's distribution of covers from the right one.
"""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product
from random import Random

from setcover_check import Case
from setcover_check.conformance.cases.generated import random_params
from setcover_check.conformance.cases.random_sets import tight_params
from setcover_check.conformance.cases.relatives import renumbered
from setcover_check.conformance.cases.stored import Gadget, exact_chances, witnesses
from setcover_check.conformance.checks.distribution import limit, surprise
from setcover_check.conformance.misreadings.fitting import events
from setcover_check.conformance.misreadings.known import MISTAKES
from setcover_lca import Params, SeededTape
from tests.conformance.cases.find_cases import ON_A_WORD, size, write

LIMIT = limit(5000)
LADDER = (60, 120, 250, 500, 1000, 2000)
MAX_RUNS, CLIMBS = 800, 40
# These keep the distribution, or show only with particular ids or bounds.
SKIPPED = ON_A_WORD | {"candidate-low-bits", "candidate-swapped", "candidate-from-0"}
SKIPPED |= {"sample-swapped", "stages-float", "iterations-float", "clean-up-as-text"}
SKIPPED |= {"theta-32-bits"}
SKIPPED |= {"clean-up-32-bits", "clean-up-skips-0", *(m for m in MISTAKES if m.startswith("word"))}
# Each coin's chance on its own, drawn often enough to show a slight bias.
COINS = [
    (Case({1: [1], 2: [1]}, Params(1, 3), SeededTape(0), 1), 1500),
    (Case({1: [1], 2: [1]}, Params(1, 13), SeededTape(0), 1), 1500),
    (Case({1: [1, 2, 3], 2: [1, 2, 3]}, Params(7, 2, 3), SeededTape(0), 2), 1500),
]


def frequencies(cover, case, seeds):
    seen = Counter(cover(replace(case, tape=SeededTape(seed))) for seed in seeds)
    return {chosen: Fraction(count, len(seeds)) for chosen, count in seen.items()}


def draws_needed(gadget, wrong, margin=3.3, ladder=LADDER):
    """With this many, the test fails even when the mistake is `margin` deviations lucky."""
    impossible = float(sum(wrong[c] for c in wrong if c not in gadget.chances))
    seen = events(wrong)
    pairs = [(p, float(seen[name])) for name, p in events(gadget.chances).items()]
    for draws in ladder:
        if impossible * draws >= 3 * margin:
            return draws
        for p, q in pairs:
            luck = margin * math.sqrt(q * (1 - q) / draws)
            unlucky = q - math.copysign(luck, q - p)
            if abs(q - p) > luck and surprise(unlucky * draws, draws, p) > LIMIT:
                return draws
    return None


def promise(mistake, case, seeds=range(48)):
    """A quick estimate: how far the distributions lie apart, for the work that a draw takes."""
    if not 0 < len(case.sets) * case.params.iterations <= 24 or case.params.stages > 8:
        return 0
    right = frequencies(Case.cover, case, seeds)
    wrong = frequencies(mistake.reading.cover, case, seeds)
    gap = sum(
        (wrong.get(c, 0) - right.get(c, 0)) ** 2 / (right.get(c, 0) + 0.03) for c in wrong | right
    )
    return float(gap) / (1 + len(right) / 3) / (8 + size(case) + case.params.iterations)


def neighbour(rng, case):
    sets = {S: list(elements) for S, elements in case.sets.items()}
    params, S = case.params, rng.choice(list(sets))
    e, move = rng.randint(1, len(case.system.element_ids) + 1), rng.randrange(7)
    if move <= 1:
        sets[S] = sorted(set(sets[S]) ^ {e})
    elif move == 2:
        sets[len(sets) + 1] = rng.choice([sets[S], [e]])
    elif move == 3:
        sets[rng.choice([0, len(sets) + 1])] = sets.pop(S)
    elif move == 4:
        name = rng.choice(["s", "t"])
        params = replace(
            params, **{name: max(1, round(getattr(params, name) * rng.choice([0.5, 2])))}
        )
    else:
        name = rng.choice(["sample", "set_cap", "element_cap"])
        params = replace(params, **{name: rng.choice([None, 1, 2, 3])})
    sets = {S: sets[S] for S in sets if sets[S]} or {1: [1]}
    tight = tight_params(sets)
    params = replace(params, s=max(params.s, tight.s), t=max(params.t, tight.t))
    return renumbered(replace(case, sets=sets, params=params))


@cache
def pool(algorithm):
    """Tiny random cases, each on a few seeds with its right covers."""
    rng, cases = Random(algorithm), []
    for _ in range(400):
        elements = range(1, rng.randint(2, 7))
        sets = {
            S: sorted(rng.sample(elements, rng.randint(1, len(elements))))
            for S in range(1, rng.randint(3, 6))
        }
        case = renumbered(Case(sets, random_params(rng, sets, 16), SeededTape(0), algorithm))
        seeded = [replace(case, tape=SeededTape(seed)) for seed in range(6)]
        cases.append([(one, one.cover()) for one in seeded])
    return cases


def from_pool(mistake, algorithm):
    def wrong(runs):
        return sum(mistake.reading.cover(case) != right for case, right in runs)

    suspicious = [runs for runs in pool(algorithm) if wrong(runs[:2])]
    suspicious.sort(key=lambda runs: size(runs[0][0]) / wrong(runs) ** 2)
    return [runs[0][0] for runs in suspicious[:8]]


def climb(mistake, algorithm):
    """Cases in falling order of promise."""
    rng = Random(f"{mistake.id} {algorithm}")
    exposing = [
        w.case for w in witnesses() if mistake.id in w.exposes and w.case.algorithm == algorithm
    ]
    exposing.sort(key=lambda case: size(case) * case.params.stages * case.params.iterations)
    scored = [(promise(mistake, case), case) for case in map(renumbered, exposing[:8])]
    if max(score for score, _ in scored) < 0.1:
        scored += [(promise(mistake, case), case) for case in from_pool(mistake, algorithm)]
    for _ in range(CLIMBS):
        scored.sort(key=lambda entry: -entry[0])
        if scored[0][0] > 0.2:
            break
        case = neighbour(rng, rng.choice(scored[:2])[1])
        if all(case != other for _, other in scored):
            scored.append((promise(mistake, case), case))
    return [case for score, case in sorted(scored, key=lambda entry: -entry[0]) if score][:4]


def needed(mistake, gadget):
    """Draws for this gadget to catch the mistake, measured on seeds that did not choose it."""
    glance = [replace(gadget.case, tape=SeededTape(seed)) for seed in range(100, 116)]
    if all(mistake.reading.cover(case) == case.cover() for case in glance):
        return None
    if not draws_needed(
        gadget, frequencies(mistake.reading.cover, gadget.case, range(200, 280)), 1
    ):
        return None
    return draws_needed(gadget, frequencies(mistake.reading.cover, gadget.case, range(1000, 1500)))


def built(algorithm, found):
    """Stars, paths and twins with many parameters, and the other algorithms' gadgets."""
    for d, Lt, cap in product((2, 3, 4, 6), (2, 3, 4, 5, 8), (None, 1, 2)):
        if d <= 2**Lt and d * Lt <= 20:
            star = {S: [1] for S in range(1, d + 1)}
            yield Case(star, Params(1, 2**Lt, element_cap=cap), SeededTape(0), algorithm)
    path, twins = {1: [1, 2], 2: [1, 3], 3: [3], 4: [2]}, {1: [1, 2], 2: [1, 2]}
    for t, cap in product((4, 8), (None, 1, 2)):
        yield Case(path, Params(4, t, element_cap=cap), SeededTape(0), algorithm)
    for s, t, cap in product((4, 5, 16), (2, 4, 16), (None, 2)):
        yield Case(twins, Params(s, t, 1, cap), SeededTape(0), algorithm)
    yield from (replace(gadget.case, algorithm=algorithm) for gadget in found)


def subtle(mistake, algorithm, found):
    """A gadget for a mistake that shifts chances only a little, and so needs many draws."""

    def gap(case, seeds):
        right, wrong = (frequencies(f, case, seeds) for f in (Case.cover, mistake.reading.cover))
        return sum(
            (wrong.get(c, 0) - right.get(c, 0)) ** 2 / (right.get(c, 0) + wrong.get(c, 0))
            for c in wrong | right
        ) - Fraction(len(wrong | right), 4 * len(seeds))

    cases = [case for case in built(algorithm, found) if gap(case, range(12)) > 0]
    cases = sorted(cases, key=lambda case: -gap(case, range(50)))[:8]
    for case in sorted(cases, key=lambda case: -gap(case, range(300)))[:3]:
        if chances := exact_chances(case, MAX_RUNS):
            wrong = frequencies(mistake.reading.cover, case, range(1000, 4000))
            if samples := draws_needed(Gadget(case, chances, 0), wrong, ladder=(*LADDER, 4000)):
                return Gadget(case, chances, samples)
    return None


def plain(mistake, algorithm):
    for case in climb(mistake, algorithm):
        case = replace(case, tape=SeededTape(0))
        chances = exact_chances(case, MAX_RUNS)
        if chances and (samples := needed(mistake, Gadget(case, chances, 0))):
            return Gadget(case, chances, samples)
    return None


def keep(found, gadget):
    if not any(old.case == gadget.case and old.samples >= gadget.samples for old in found):
        found[:] = [*(old for old in found if old.case != gadget.case), gadget]


def find_gadgets():
    found = [Gadget(case, exact_chances(case, MAX_RUNS), samples) for case, samples in COINS]
    left = []
    for mistake in (m for m in MISTAKES.values() if m.id not in SKIPPED):
        for algorithm in mistake.algorithms:
            known = (g for g in reversed(found) if g.case.algorithm == algorithm)
            if any((needed(mistake, g) or math.inf) <= g.samples for g in known):
                continue
            if gadget := plain(mistake, algorithm):
                keep(found, gadget)
            else:
                left.append((mistake, algorithm))
    return finish(found, left)


def finish(found, left):
    for mistake, algorithm in left:
        if gadget := subtle(mistake, algorithm, found):
            keep(found, gadget)
        outcome = f"{gadget.samples} draws" if gadget else "NOT FOUND"
        print(f"{mistake.id}, Algorithm {algorithm}: {outcome}", flush=True)
    found.sort(key=lambda gadget: (gadget.samples, gadget.case.algorithm, size(gadget.case)))
    return [
        {
            **gadget.case.to_json(),
            "samples": gadget.samples,
            "chances": sorted([sorted(c), str(chance)] for c, chance in gadget.chances.items()),
        }
        for gadget in found
    ]


if __name__ == "__main__":
    write("gadgets", find_gadgets())
