"""Faulty candidates written after the kit's cases were fixed. Once one guides the kit, move it."""

from tests.conformance.faults import (
    ANSWER,
    APPLY,
    BASE,
    ELEMENT_GUARD,
    LOCAL_CLEAN_UP,
    MEMO,
    PHASE,
    PRUNE_CAP,
    SET_GUARD,
)
from tests.conformance.variants import variant

# fmt: off
UNSEEN = [
    variant("set-guard-needs-a-family", "thresholds", SET_GUARD,
            "counts[S] >= run.set_cap and any(run.candidate(i, k, S) for k in what)}"),
    variant("set-cap-at-least-sample", "thresholds", SET_GUARD,
            "counts[S] >= max(run.set_cap, run.threshold(i))}"),
    variant("prune-cap-shifts-by-constant", "thresholds",
            PRUNE_CAP, "self.element_cap << min(60, self.element_cap * (k - first - half))"),
    variant("guard-skips-single-sets", "thresholds", ELEMENT_GUARD,
            "len(containing[e]) > 1 and " + ELEMENT_GUARD),
    variant("phase-from-stages", "rounding", PHASE, "T = isqrt(max(self.Ls, self.Lt) - 1) + 1"),
    variant("base-at-least-2", "rounding", BASE, "R <= max(2, self.Lt.bit_length() - 1)"),
    variant("half-rounded-to-even", "rounding", "half = R // 2", "half = round(R / 2)"),
    variant("guard-counters-not-reset", "order of effects", ELEMENT_GUARD,
            "sum(run.candidate(i, j, S) for j in what if j <= k"
            " for S in large.intersection(containing[e])) >= cap"),
    variant("pretending-lost-if-a-set-is-taken", "order of effects",
            APPLY, APPLY + "        if taken:\n            pretending = set()\n"),
    variant("local-prune-sees-stage-start", "order of effects",
            "large_candidate(i, k, S, r) for S",
            "large_candidate(i, k, S, [step[0] for step in steps].index(i)) for S"),
    variant("local-clean-up-of-sampled-only", "clean-up", LOCAL_CLEAN_UP,
            "run.sampled(1, queried, e) and " + LOCAL_CLEAN_UP),
    variant("clean-up-of-first-256-elements", "clean-up",
            "[e for e in containing if", "[e for e in sorted(containing)[:256] if"),
    variant("sample-coin-of-32-bit-element", "tape", "2, i, S, e)", "2, i, S, e % 2**32)",
            tapes=("seed",)),
    variant("iteration-in-5-bits", "tape", "1, i, k, S)", "1, i, k % 32, S)", tapes=("seed",)),
    variant("yes-is-remembered", "hidden state", *MEMO, ANSWER,
            f'MEMO.get(key := (request["set"], run.seed, repr(request["params"]), run.algorithm))'
            f" or ({ANSWER} and MEMO.setdefault(key, True))"),
]
# fmt: on
