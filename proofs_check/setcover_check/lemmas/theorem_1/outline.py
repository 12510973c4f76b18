"""Theorem 1 as a tree: each step with the claim that establishes it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap

from ...claims import Claim, Json, Verdict
from ...symbolic import prove_any_size
from ..engines.declaration import check, checks_in
from ..engines.facts import Fact, Finding
from ..engines.sharing import shared
from ..section_3_base.theorem_5 import theorem_5
from . import carry_over, coins, order, potential, probes, stages

WIDTH, QUICK_LOG = 76, 16
ANALYSIS = (*checks_in(order, probes, potential, coins, stages, carry_over), theorem_5)

# A step's parts are indented below it. A trial can sink the proof, but carries none of it.
OUTLINE = """\
Theorem 1: few probes answer for one cover of small expected size. [theorem-1.coq]
  The answers are those of one cover. [contains-correct.coq]
    In the code, every query ends. [termination.any-size]
    contains gives the global cover. [local-sets.any-size]
    covering_set gives a set of it. [local-elements.any-size]
    It covers every element. [valid-cover.any-size]
    Coq's model meets the contracts that these hold the code to. [contracts-met.coq]
  No query makes more than probe_bound probes. [contains-probes.coq]
    In the code, step r counts only for a survivor of step r − 1. [survivors-only.any-size]
    A set that stops being large stays so for the stage. [stays-small.any-size]
    Sparsifying leaves every set and element below its cap. [degree-bounds.any-size]
    So does pruning. [invariant-26.any-size]
    The code probes only nodes that the bound pays for. [same-probes.coq]
    Queries under adversarial tapes keep the bound. [trial: theorem-1.probes]
    For Algorithm 4, the bound has Theorem 1's order. [order-4.coq]
      It does for a few s and t. [trial: theorem-1.order]
    For Algorithm 3, it has the order of §5.2. [order-3.coq]
      It does for a few s and t. [trial: theorem-1.phases]
  With independent coins and any constants, E|cover| is bounded. [size-bound.coq]
    In the code, an iteration takes exactly the large candidates. [takes-large-candidates.any-size]
    Being large depends only on earlier coins. [coin-blind.any-size]
    After stage i, no set has θ(i) free elements. [stage-invariant.any-size]
    A seed's coins have the paper's probabilities. [theorem-1.coins]
    The potential keeps its bound for a few t. [trial: theorem-1.potential]
    Params has the thresholds with which the stages add up. [theorem-1.stages]
    Real covers keep the bound in the mean. [trial: theorem-5]
  With the paper's constants, E|cover| is O(log s)·OPT. [theorem-27.coq]
    Up to 2^64 they seldom sample, or reach a cap. [theorem-1.carry-over]
    If no guard fires, the cover is Algorithm 2's. [without-guards.any-size]
    If the sample holds everything, that is Algorithm 1's. [without-sampling.any-size]
"""
STEPS: list[tuple[str, str, str, str]] = re.findall(r"( *)(.*) \[(trial: )?(.*)\]", OUTLINE)
PREMISES = {name: bool(trial) for _, _, trial, name in STEPS if not name.endswith(".coq")}


def _premise(name: str, claims: Mapping[str, Claim]) -> Fact:
    if (claim := claims.get(name)) is None:
        return Fact(f"{name} was not run", "unknown", "premise")
    holds = claim.verdict == ("checked" if PREMISES[name] else "proved")
    verdict: Verdict = claim.verdict if holds or claim.verdict == "refuted" else "unknown"
    return Fact(f"the premise {name} ({claim.evidence.rstrip('.')})", verdict, "premise")


def _lines(verdicts: Mapping[str, Verdict]) -> Iterator[str]:
    for indent, text, _, name in STEPS:
        yield from wrap(text, WIDTH, initial_indent=f"{indent}- ", subsequent_indent=f"{indent}  ")
        yield f"{indent}  [{verdicts.get(name, 'in Coq; not checked in this run')}] {name}"


def _trees(
    steps: Sequence[tuple[str, str, str, str]], verdicts: Mapping[str, Verdict]
) -> list[Json]:
    starts = [n for n, step in enumerate(steps) if step[0] == steps[0][0]]
    return [
        {
            "text": steps[n][1],
            "verdict": verdicts.get(steps[n][3], "unknown"),
            "claim": steps[n][3],
        }
        | ({"written": None, "parts": _trees(steps[n + 1 : end], verdicts)} if end > n + 1 else {})
        for n, end in zip(starts, [*starts[1:], len(steps)], strict=True)
    ]


@shared
def on_the_code(bits: int) -> list[Claim]:
    return prove_any_size(bits=bits)


@check("theorem-1", "Its premises for this code, in the tree of its proof")
def theorem_1(named: bool = False) -> Finding:
    bits = stages.LONGEST_LOG if named else QUICK_LOG
    claims = {claim.id: claim for claim in on_the_code(bits)}
    return concluded(claims | {part.id: part().as_claim(part.id) for part in ANALYSIS}, bits)


def concluded(claims: Mapping[str, Claim], bits: int) -> Finding:
    facts = {name: _premise(name, claims) for name in PREMISES}
    verdicts = {name: fact.verdict for name, fact in facts.items()}
    wider = f" This is the quick range; `lemmas theorem-1` goes on to 2^{stages.LONGEST_LOG}."
    return Finding(
        f"On every instance with s, t ≤ 2^{bits}, the reference meets the premises of Theorem 1 "
        "that need no Coq.",
        f"{sum(not trial for trial in PREMISES.values())} premises. The theorem itself was not "
        "checked in this run: `prove --coq` does that." + wider * (bits < stages.LONGEST_LOG),
        [fact for fact in facts.values() if not fact.holds]
        or [Fact("every premise below that needs no Coq holds", "proved", "z3, exact")],
        table=list(_lines(verdicts)),
        data={"log2_largest_s_and_t": bits, "tree": _trees(STEPS, verdicts)[0]},
    )
