"""The catalogue of known misreadings, each with a name and a sentence.

Most are bugs. The rest follow a misprint, or choose otherwise where the paper leaves a choice.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import gt
from typing import Literal, TypeAlias

from setcover_lca import SeededTape

from ...claims import Json
from ...phases import phase_length
from .readings import CapTest, Families, Reading, ceil_log

_ALL, _SAMPLING, _GUARDED = (1, 2, 3, 4), (2, 3, 4), (3, 4)
Kind: TypeAlias = Literal["bug", "misprint", "choice"]

_ERRATA = {"invariant-26.exponent": ("stage-cap-T", "stage-cap-Lt")}
# fmt: off
_DECISIONS = {
    # These agree with the reference whenever the paper's quantities are whole numbers.
    "Throughout": (
        "theta-ceiling", "theta-floor", "candidate-over-t", "sample-over-s", "stages-floor",
        "stages-nearest", "iterations-floor", "iterations-nearest", "phase-floor", "phase-nearest",
        "phase-short-first", "phase-short-merged", "phase-cap-length", "base-ceiling",
        "half-ceiling",
    ),
    "Algorithms 3 and 4": ("set-guard-first",),
    "Algorithms 3–5": ("sparsify-in-turn", "prune-in-turn"),
    "Clean-up": ("clean-up-pretenders",),
    "Guards": ("set-guard-strict", "element-guard-strict", "prune-strict"),
    "Sampling": ("sample-each-iteration",),
}
# fmt: on
# The paper's s/2^i and 2^k/t, with neither bound rounded.
UNROUNDED = ("theta-ceiling", "candidate-over-t", "sample-over-s")


@dataclass(frozen=True)
class Mistake:
    id: str
    algorithms: tuple[int, ...]
    description: str
    reading: Reading
    variants: tuple[Reading, ...] = ()  # other readings that the description fits

    @property
    def erratum(self) -> str | None:
        """The misprint that it follows, by its id in docs/errata.md."""
        return next((name for name, ids in _ERRATA.items() if self.id in ids), None)

    @property
    def decision(self) -> str | None:
        """The choice that it makes otherwise, by its row in docs/algorithms.md's decisions."""
        return next((row for row, ids in _DECISIONS.items() if self.id in ids), None)

    @property
    def kind(self) -> Kind:
        return "misprint" if self.erratum else "choice" if self.decision else "bug"

    def to_json(self) -> dict[str, Json]:
        names = ("id", "kind", "algorithms", "description", "erratum", "decision")
        return {name: getattr(self, name) for name in names}


def _habit(habit: str, algorithms: tuple[int, ...], description: str) -> Mistake:
    return Mistake(habit, algorithms, description, Reading(frozenset([habit])))


def _floor_log(x: int) -> int:
    return max(1, x.bit_length() - 1)


def _float_log(x: int) -> int:
    """log₂ in doubles, to first order, so that no C library has a say in the stored cases."""
    whole = x.bit_length() - 1
    return max(1, math.ceil(whole + min(1.0, (x / (1 << whole) - 1) / 0.6931471805599453)))


def _never(count: int, cap: float) -> bool:
    return False


def _one_short(count: int, cap: float) -> bool:
    return count >= max(1, cap - 1)


def _every_k(held: Families, over: Callable[[int, int], bool]) -> bool:
    return all(over(k, len(held[k])) for k in held)


def _only(pick: Callable[[list[int]], list[int]]) -> CapTest:
    return lambda held, over: any(over(k, len(held[k])) for k in pick(sorted(held)))


def _pooled(held: Families, over: Callable[[int, int], bool]) -> bool:
    return any(over(k, len(set().union(*(held[j] for j in held if j <= k)))) for k in held)


# One mistake to two lines reads as the table that it is.
# fmt: off
_KNOWN = (
    Mistake("large-strict", _ALL, "a set is large only above the threshold, not on it",
            Reading(large=lambda n, theta, sample: n > min(theta, sample))),
    Mistake("large-strict-above-1", _ALL, "a threshold above 1 must be exceeded, not just reached",
            Reading(large=lambda n, theta, sample: n > min(theta, sample) or n >= theta == 1)),
    Mistake("large-one-short", _ALL, "a set is large one element below the threshold",
            Reading(large=lambda n, theta, sample: _one_short(n, min(theta, sample)))),
    Mistake("large-theta", _SAMPLING, "the sampled count is compared with θ(i), not scaled",
            Reading(large=lambda n, theta, sample: n >= theta)),
    Mistake("large-sample", _SAMPLING, "the count is compared with sample even when θ(i) is less",
            Reading(large=lambda n, theta, sample: n >= sample)),
    Mistake("large-rounded-scale", _SAMPLING, "the count is scaled by θ(i) / sample rounded down",
            Reading(large=lambda n, theta, sample: n * max(1, theta // sample) >= theta)),
    Mistake("no-sampling", _SAMPLING, "counts are exact, and sample is ignored",
            Reading(is_sampled=lambda word, theta, n: True,
                    large=lambda n, theta, sample: n >= theta)),
    _habit("always-sample", (1,), "Algorithm 1 samples, as Algorithm 2 does"),
    _habit("count-covered", _ALL, "covered elements still count towards a set's size"),
    _habit("iterate-in-turn", _ALL, "sets are added one after another within an iteration"),
    _habit("iterate-exact", _SAMPLING, "an iteration tests the exact count, not the sampled one"),
    _habit("large-once", (1, 2), "sets are tested for size once a stage, not in each iteration"),
    _habit("iterate-unchecked", _GUARDED, "an iteration takes all of Ŝ_k, large or no longer"),

    Mistake("stages-floor", _ALL, "log s is rounded down",
            Reading(stages=_floor_log)),
    Mistake("stages-bit-length", _ALL, "log s is one too large when s is a power of two",
            Reading(stages=int.bit_length)),
    Mistake("stages-nearest", _ALL, "log s is rounded to the nearest integer",
            Reading(stages=lambda s: max(1, (s * s).bit_length() // 2))),
    Mistake("stages-zero", (1, 2), "there is no stage when s is 1",
            Reading(stages=lambda s: (s - 1).bit_length())),
    Mistake("stages-float", _ALL, "log s is computed in floating point",
            Reading(stages=_float_log)),
    Mistake("iterations-floor", _ALL, "log t is rounded down",
            Reading(iterations=_floor_log)),
    Mistake("iterations-bit-length", _ALL, "log t is one too large when t is a power of two",
            Reading(iterations=int.bit_length)),
    Mistake("iterations-nearest", _ALL, "log t is rounded to the nearest integer",
            Reading(iterations=lambda t: max(1, (t * t).bit_length() // 2))),
    Mistake("iterations-zero", (1, 2), "there is no iteration when t is 1",
            Reading(iterations=lambda t: (t - 1).bit_length())),
    Mistake("iterations-float", _ALL, "log t is computed in floating point",
            Reading(iterations=_float_log)),
    _habit("observed-s", _ALL, "the largest set's size is used, not the declared s"),
    _habit("observed-t", _ALL, "the largest frequency is used, not the declared t"),
    Mistake("theta-ceiling", _ALL, "θ(i) is s / 2^i, without rounding s up to a power of two",
            Reading(theta=lambda s, Ls, i: -(-s >> i))),
    Mistake("theta-floor", _ALL, "θ(i) is s / 2^i rounded down",
            Reading(theta=lambda s, Ls, i: max(1, s >> i))),
    Mistake("theta-double", _ALL, "θ(i) is twice too large, as if stages ran from 0",
            Reading(theta=lambda s, Ls, i: 2 ** (Ls - i + 1))),
    Mistake("theta-32-bits", _ALL, "θ(i) is computed with a 32-bit shift",
            Reading(theta=lambda s, Ls, i: 2 ** ((Ls - i) % 32))),
    Mistake("constants-64-bits", _SAMPLING, "the paper's constants wrap at 2^64",
            Reading(constant=lambda value: value % 2**64)),
    Mistake("constants-32-bits", _SAMPLING, "the constants wrap at 2^32",
            Reading(constant=lambda value: value % 2**32)),
    Mistake("caps-64-bits", _GUARDED, "element_cap times a power of two wraps at 2^64",
            Reading(cap=lambda value: value % 2**64)),

    Mistake("set-guard-none", _GUARDED, "the set guard is missing",
            Reading(bad_set=_never)),
    Mistake("set-guard-strict", _GUARDED, "the set guard has > for ≥",
            Reading(bad_set=gt)),
    Mistake("set-guard-one-short", _GUARDED, "the set guard fires one below set_cap",
            Reading(bad_set=_one_short)),
    _habit("set-guard-in-turn", _GUARDED, "the set guard takes sets one after another"),
    _habit("set-guard-exact", _GUARDED, "the set guard counts all free elements, sampled or not"),
    _habit("set-guard-large-only", _GUARDED, "the set guard looks only at large sets"),
    _habit("set-guard-candidates-only", _GUARDED, "the set guard looks only at the first Ŝ_k"),
    _habit("set-guard-first", _GUARDED, "Ŝ_k is formed after the set guard has taken its sets"),
    _habit("element-guard-first", _GUARDED, "elements pretend before the set guard counts them"),
    Mistake("element-guard-none", _GUARDED, "sparsify's element guard is missing",
            Reading(sparsified=_never)),
    Mistake("element-guard-strict", _GUARDED, "sparsify's element guard has > for ≥",
            Reading(sparsified=gt)),
    Mistake("element-guard-one-short", _GUARDED, "sparsify's element guard fires one below its cap",
            Reading(sparsified=_one_short)),
    Mistake("element-guard-every-k", _GUARDED, "sparsify needs the cap reached for all k, not one",
            Reading(sparsify_test=_every_k)),
    Mistake("element-guard-first-k", _GUARDED, "sparsify tests only its first k",
            Reading(sparsify_test=_only(lambda K: K[:1]))),
    Mistake("element-guard-last-k", _GUARDED, "sparsify tests only its last k",
            Reading(sparsify_test=_only(lambda K: K[-1:]))),
    Mistake("element-guard-but-last-k", _GUARDED, "sparsify leaves out its last k",
            Reading(sparsify_test=_only(lambda K: K[:-1]))),
    Mistake("element-guard-outer-k", _GUARDED, "sparsify tests only its first and last k",
            Reading(sparsify_test=_only(lambda K: [K[0], K[-1]]))),
    Mistake("element-guard-pooled", _GUARDED, "sparsify pools the sets of Ŝ_k over k",
            Reading(sparsify_test=_pooled)),
    _habit("guard-small-sets", _GUARDED, "sparsify counts candidates that are not large"),
    _habit("sparsify-in-turn", _GUARDED, "in sparsify, pretending for one k changes the next Ŝ_k"),
    _habit("pretenders-count", _GUARDED, "an element that pretends still counts as free"),
    _habit("pretenders-return", _GUARDED, "an element that pretends is free again next stage"),

    Mistake("phase-floor", (3,), "T is √Lt rounded down",
            Reading(phase_length=math.isqrt)),
    Mistake("phase-floor-plus-1", (3,), "T is one too large when Lt is a square",
            Reading(phase_length=lambda Lt: math.isqrt(Lt) + 1)),
    Mistake("phase-nearest", (3,), "T is √Lt rounded to the nearest integer",
            Reading(phase_length=lambda Lt: (math.isqrt(4 * Lt) + 1) // 2)),
    Mistake("phase-short-first", (3,), "the short phase comes first, not last",
            Reading(phase_starts=lambda Lt, T: [1, *range((Lt - 1) % T + 2, Lt + 1, T)])),
    Mistake("phase-short-merged", (3,), "a short last phase is merged into the one before",
            Reading(phase_starts=lambda Lt, T: range(1, Lt - T + 2, T))),
    _habit("sparsify-once", (3,), "only a stage's first phase is sparsified"),
    Mistake("phase-cap-length", (3,), "a short phase's cap has 2^(its length) for 2^T",
            Reading(phase_power=lambda k, T, K: len(K))),
    Mistake("phase-cap-k", (3,), "Algorithm 3's cap has 2^k for 2^T",
            Reading(phase_power=lambda k, T, K: k)),
    Mistake("phase-cap-plain", (3,), "Algorithm 3's cap lacks the factor 2^T",
            Reading(phase_power=lambda k, T, K: 0)),
    Mistake("phase-cap-double", (3,), "Algorithm 3's cap has 2^(T+1) for 2^T",
            Reading(phase_power=lambda k, T, K: T + 1)),

    Mistake("stage-cap-T", (4,), "Algorithm 4's cap has 2^T, as the paper prints it, for 2^k",
            Reading(stage_power=lambda k, Lt: phase_length(Lt)),
            (Reading(stage_power=lambda k, Lt: math.isqrt(Lt)),
             Reading(stage_power=lambda k, Lt: math.sqrt(Lt)))),
    Mistake("stage-cap-Lt", (4,), "Algorithm 4's cap has 2^Lt for 2^k",
            Reading(stage_power=lambda k, Lt: Lt)),
    Mistake("stage-cap-half", (4,), "Algorithm 4's cap has 2^(k−1) for 2^k",
            Reading(stage_power=lambda k, Lt: k - 1)),
    Mistake("stage-cap-double", (4,), "Algorithm 4's cap has 2^(k+1) for 2^k",
            Reading(stage_power=lambda k, Lt: k + 1)),
    Mistake("base-ceiling", (4,), "the base case's bound log Lt is rounded up",
            Reading(base=ceil_log)),
    Mistake("base-strict", (4,), "the base case has R < log Lt for R ≤ log Lt",
            Reading(base=lambda Lt: max(1, Lt.bit_length() - 2))),
    Mistake("base-bit-length", (4,), "the base case's bound is one too large",
            Reading(base=int.bit_length)),
    Mistake("base-one", (4,), "the recursion always goes down to R = 1",
            Reading(base=lambda Lt: 1)),
    Mistake("base-at-most-2", (4,), "the base case's bound stops growing at 2",
            Reading(base=lambda Lt: min(2, _floor_log(Lt)))),
    Mistake("base-at-most-3", (4,), "the base case's bound stops growing at 3",
            Reading(base=lambda Lt: min(3, _floor_log(Lt)))),
    Mistake("half-ceiling", (4,), "the first half has ⌈R/2⌉ iterations, not ⌊R/2⌋",
            Reading(half=lambda R: (R + 1) // 2)),
    Mistake("prune-none", (4,), "prune makes no element pretend",
            Reading(pruned=_never)),
    Mistake("prune-strict", (4,), "prune has > for ≥",
            Reading(pruned=gt)),
    Mistake("prune-one-short", (4,), "prune fires one below its cap",
            Reading(pruned=_one_short)),
    Mistake("prune-cap-k", (4,), "prune's cap has 2^k",
            Reading(prune_power=lambda k, first, h: k)),
    Mistake("prune-cap-from-start", (4,), "prune's cap has 2^(k−k′), without h",
            Reading(prune_power=lambda k, first, h: k - first)),
    Mistake("prune-cap-from-1", (4,), "prune's cap takes k′ to be 1 at every depth",
            Reading(prune_power=lambda k, first, h: k - 1 - h)),
    Mistake("prune-cap-double", (4,), "prune's cap is twice too large",
            Reading(prune_power=lambda k, first, h: k - first - h + 1)),
    Mistake("prune-cap-plain", (4,), "prune's cap lacks its power of two",
            Reading(prune_power=lambda k, first, h: 0)),
    Mistake("prune-every-k", (4,), "prune needs the cap reached for all k, not one",
            Reading(prune_test=_every_k)),
    Mistake("prune-first-k", (4,), "prune tests only its first k",
            Reading(prune_test=_only(lambda K: K[:1]))),
    Mistake("prune-but-last-k", (4,), "prune leaves out its last k",
            Reading(prune_test=_only(lambda K: K[:-1]))),
    Mistake("prune-outer-k", (4,), "prune tests only its first and last k",
            Reading(prune_test=_only(lambda K: [K[0], K[-1]]))),
    Mistake("prune-pooled", (4,), "prune pools the sets of Ŝ_k over k",
            Reading(prune_test=_pooled)),
    _habit("prune-stale", (4,), "prune counts sets of Ŝ_k that are no longer large"),
    _habit("prune-in-turn", (4,), "in prune, pretending for one k changes the next Ŝ_k"),
    _habit("prune-to-the-end", (4,), "prune tests every k up to Lt, not just its second half"),

    _habit("clean-up-none", _GUARDED, "the clean-up is missing, or skips elements that pretend"),
    _habit("clean-up-in-turn", _GUARDED, "the clean-up patches elements one after another"),
    _habit("clean-up-pretenders", _GUARDED, "the clean-up patches pretenders that were covered"),
    _habit("clean-up-each-stage", _GUARDED, "the clean-up runs after every stage"),
    Mistake("clean-up-largest", _GUARDED, "the clean-up adds the set of largest id",
            Reading(patch=lambda sets: [max(sets)])),
    Mistake("clean-up-every-set", _GUARDED, "the clean-up adds every set of an uncovered element",
            Reading(patch=lambda sets: sets)),
    Mistake("clean-up-as-text", _GUARDED, "the clean-up compares ids as text",
            Reading(patch=lambda sets: [min(sets, key=str)])),
    Mistake("clean-up-32-bits", _GUARDED, "the clean-up compares only the low 32 bits of ids",
            Reading(patch=lambda sets: [min(sets, key=lambda S: S % 2**32)])),
    Mistake("clean-up-skips-0", _GUARDED, "the clean-up takes the id 0 to mean no set",
            Reading(patch=lambda sets: [min(sets, key=lambda S: (S == 0, S))])),

    Mistake("candidate-half", _ALL, "a candidate's chance is 2^(k−1) / 2^Lt before k = Lt",
            Reading(is_candidate=lambda w, k, Lt: k == Lt or w << Lt < 2 ** (k + 63))),
    Mistake("candidate-double", _ALL, "a candidate's chance is 2^(k+1) / 2^Lt",
            Reading(is_candidate=lambda w, k, Lt: w << Lt < 2 ** (k + 65))),
    _habit("candidate-over-t", _ALL, "a candidate's chance is 2^k / t, with t not rounded up"),
    Mistake("candidate-inclusive", _ALL, "the candidate coin has ≤ for <",
            Reading(is_candidate=lambda w, k, Lt: w << Lt <= 1 << (k + 64))),
    Mistake("candidate-float", _ALL, "the candidate coin is compared in floating point",
            Reading(is_candidate=lambda w, k, Lt: k == Lt or w / 2**64 < 1 / (1 << (Lt - k)))),
    Mistake("candidate-low-bits", _ALL, "the candidate coin reads the word's low bits",
            Reading(is_candidate=lambda w, k, Lt: w % 2**Lt < 2**k)),
    Mistake("candidate-any-stage", _ALL, "every stage uses the first stage's candidate coins",
            Reading(candidate_coin=lambda i, k, S: (1, k, S))),
    Mistake("candidate-any-iteration", _ALL, "a stage's iterations share one word for each set",
            Reading(candidate_coin=lambda i, k, S: (i, 1, S))),
    Mistake("candidate-any-set", _ALL, "all sets share one candidate coin",
            Reading(candidate_coin=lambda i, k, S: (i, k, 0))),
    Mistake("candidate-swapped", _ALL, "stage and iteration are swapped in the candidate coin",
            Reading(candidate_coin=lambda i, k, S: (k, i, S))),
    Mistake("candidate-from-0", _ALL, "the candidate coin numbers stages and iterations from 0",
            Reading(candidate_coin=lambda i, k, S: (i - 1, k - 1, S))),
    Mistake("sample-half", _SAMPLING, "an element is sampled with half the chance",
            Reading(is_sampled=lambda w, theta, n: w * theta < n << 63)),
    Mistake("sample-double", _SAMPLING, "an element is sampled with twice the chance",
            Reading(is_sampled=lambda w, theta, n: w * theta < n << 65)),
    _habit("sample-over-s", _SAMPLING, "the chance of a sample is sample·2^i / s, s not rounded"),
    _habit("sample-each-iteration", _SAMPLING, "B_i(S) is drawn anew in each iteration"),
    Mistake("sample-inclusive", _SAMPLING, "the sample coin has ≤ for <",
            Reading(is_sampled=lambda w, theta, n: w * theta <= n << 64)),
    Mistake("sample-float", _SAMPLING, "the sample coin is compared in floating point",
            Reading(is_sampled=lambda w, theta, n: w / 2**64 < n / theta)),
    Mistake("sample-rounded", _SAMPLING, "the chance of a sample is 1 / ⌊θ(i) / sample⌋",
            Reading(is_sampled=lambda w, theta, n: w * (theta // max(1, n)) < 2**64)),
    Mistake("sample-any-stage", _SAMPLING, "every stage uses the first stage's sample coins",
            Reading(sample_coin=lambda i, S, e: (1, S, e))),
    Mistake("sample-any-set", _SAMPLING, "all sets share one sample of the elements",
            Reading(sample_coin=lambda i, S, e: (i, 0, e))),
    Mistake("sample-any-element", _SAMPLING, "a set's elements share one sample coin",
            Reading(sample_coin=lambda i, S, e: (i, S, 0))),
    Mistake("sample-swapped", _SAMPLING, "set and element are swapped in the sample coin",
            Reading(sample_coin=lambda i, S, e: (i, e, S))),
    Mistake("word-32-bit-ids", _ALL, "ids are cut to 32 bits on their way into the tape",
            Reading(word=lambda tape, path: tape.word(*(x % 2**32 for x in path)))),
    Mistake("word-32-bit-seed", _ALL, "the seed is cut to 32 bits",
            Reading(word=lambda tape, path: SeededTape(tape.seed % 2**32).word(*path))),
    Mistake("word-without-plus-1", _ALL, "next(h, x) multiplies by x, not by x + 1",
            Reading(word=lambda tape, path: tape.word(*((x - 1) % 2**64 for x in path)))),
    Mistake("word-without-tag", _ALL, "a word's leading 1 or 2 is left out",
            Reading(word=lambda tape, path: tape.word(*path[1:]))),

    Mistake("near-sighted", _GUARDED, "an answer looks Ls·Lt sets away, forgetting the guards",
            Reading(radius=lambda Ls, Lt: Ls * Lt)),
)
# fmt: on
MISTAKES = {mistake.id: mistake for mistake in _KNOWN}
