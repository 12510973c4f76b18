"""Invariant 26: the guards keep the candidates of an element few."""

from collections import Counter
from collections.abc import Callable
from itertools import product

from setcover_lca import Params, SeededTape, SetSystem, Tape, trace

from ...instances import RandomInstance
from ...phases import phase_length
from ..engines.declaration import Between, check
from ..engines.facts import Finding, exact, observed, reached
from ..engines.traces import schedule
from ..section_5_phases.coupling import AT_CAP, copies, first_iteration


@check("invariant-26", "An element has few candidates", factor=Between(1, 100))
def invariant_26(factor: int = 2) -> Finding:
    counts = Counter[str]()
    for (s, t), cap, seed in product([(4, 8), (4, 32), (2, 64)], [1, 2], range(5)):
        system, params = RandomInstance(16, s, t, seed).to_system(), Params(s, t, element_cap=cap)
        counts["breakable"] += system.max_frequency > factor * cap
        for step in trace(system, params, SeededTape(seed), 4):
            counts[step.kind] += len(step.pretending)
            counts["missing"] += len(step.caps.keys() - step.families.keys())
            for (k, family), e in product(step.families.items(), step.free):
                limit = factor * cap << (k - step.iterations[0])
                counts["over" if len(family.intersection(system.sets(e))) > limit else "ok"] += 1
    return Finding(
        f"When Algorithm 5 starts at k′, each free element lies in at most "
        f"{factor}·element_cap·2^l sets of Ŝ_(k′+l).",
        f"{counts['ok']} counts on traces under small constants; `prove` goes further.",
        [
            observed(f"{counts['over']} counts were over the limit", not counts["over"]),
            reached("each guard's step records every Ŝ_k that it caps", not counts["missing"]),
            reached("a wrong run could exceed the limit", counts["breakable"] > 0),
            reached(
                "both guards acted, and left some elements free",
                counts["sparsify"] * counts["prune"] * counts["ok"] > 0,
            ),
        ],
    )


@check(
    "invariant-26.caps",
    "The reference's caps are within it",
    factor=Between(1, 100),
    longest=Between(1, 256),
)
def invariant_26_caps(factor: int = 2, longest: int = 128) -> Finding:
    fits = all(
        cap <= factor << (k - step.iterations[0])
        for Lt in range(1, longest + 1)
        for step in schedule(Params(2, 1 << Lt, element_cap=1), 4)
        for k, cap in step.caps.items()
    )
    return Finding(
        f"For Lt ≤ {longest}, the guard before Algorithm 5 starts at k′ caps Ŝ_(k′+l) at no more "
        f"than {factor}·2^l when element_cap is 1.",
        "Every cap of the reference's Algorithm 4, exactly. The caps scale with element_cap.",
        [exact("every cap", fits)],
    )


@check("invariant-26.exponent", "Erratum: Algorithm 4 has 2^T for 2^k")
def invariant_26_exponent(length: Callable[[int], int] = phase_length) -> Finding:
    params = Params(1, 16, element_cap=2)
    T = length(params.iterations)
    cap, printed = params.effective_element_cap, params.effective_element_cap << T

    def counts(system: SetSystem, tape: Tape) -> list[int]:
        return [len(family) for family in trace(system, params, tape)[0].families.values()]

    crowded = counts(copies(7), first_iteration(*range(1, 8)))
    harmless = copies(9), first_iteration(1)
    return Finding(
        "Algorithm 4's element cap element_cap·2^T, with Algorithm 3's T, gives Invariant 26 and "
        "stops only bad elements.",
        "Algorithm 4 does not define T, and T = ⌈√Lt⌉ does neither. With 2^k for 2^T, as in the "
        "reference, both hold.",
        argument=[
            exact(
                f"7 sets in Ŝ₁ pass the cap of {printed}, but the invariant allows {2 * cap}",
                max(crowded) < printed and crowded[0] > 2 * cap,
            ),
            exact(
                "9 sets in Ŝ_Lt pass that cap by one, and the element is not bad",
                counts(*harmless)[-1] > printed
                and not any(AT_CAP(harmless[0], params, harmless[1])),
            ),
        ],
        erratum=True,
    )
