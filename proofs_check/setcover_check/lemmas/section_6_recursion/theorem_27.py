"""Theorem 27: the size of Algorithm 4's cover, which needs the corrected cap."""

from collections.abc import Callable

from sympy import Symbol, log, sqrt

from setcover_lca import Params, SeededTape, SetSystem, Tape, cover
from setcover_lca.global_form import Run, recursive_splitting

from ...phases import phase_length
from ..engines.algebra import unbounded
from ..engines.declaration import check
from ..engines.facts import Finding, exact
from ..section_3_base.mean_sizes import mean_size
from ..section_3_base.seeded_instances import crowd
from ..section_5_phases.theorem_23 import coupled_constant

theorem_27 = mean_size("theorem-27", 4)
theorem_27_constant = coupled_constant("theorem-27.constant", 4)


def _with_one_cap(system: SetSystem, params: Params, tape: Tape, cap: int) -> frozenset[int]:
    """Algorithm 4 as printed: its element guard has the same cap for every k."""
    run = Run(system, params, tape, lambda step: None)
    for i in run.stages:
        families = run.sparsify(i, run.large(i, run.sets), dict.fromkeys(run.iterations, cap))
        recursive_splitting(run, 1, params.iterations, i, families)
    run.clean_up()
    return run.chosen


@check("theorem-27.cap", "Erratum: with the cap 2^T the theorem is false")
def theorem_27_cap(length: Callable[[int], int] = phase_length) -> Finding:
    system, params = crowd().system, crowd().settings(4)["small"]
    cap, tape = params.effective_element_cap << length(params.iterations), SeededTape(0)
    printed, corrected = (
        len(_with_one_cap(system, params, tape, cap)),
        len(cover(system, params, tape)),
    )
    huge, n = Params(2**400, 2**400), Symbol("n", positive=True)
    return Finding(
        "Algorithm 4, with the element cap element_cap·2^T, has E|cover| = O(log s)·OPT.",
        "On s singletons followed by t − 1 copies of their union, OPT is 1 and it takes s sets. "
        "With 2^k for 2^T, as in the reference, the proof of Theorem 27 goes through.",
        argument=[
            exact(
                f"at s = t = {params.s} and element_cap {params.element_cap}, 2^T takes {printed} "
                f"sets and 2^k takes {corrected}, with seed 0",
                printed == params.s > corrected,
            ),
            exact(
                f"no coin matters: all {params.t - 1} copies are in Ŝ_Lt, and the cap is {cap}",
                cap < params.t,
            ),
            exact(
                "the paper's own cap is below t too, at s = t = 2^400",
                huge.effective_element_cap << length(huge.iterations) < huge.t,
            ),
            unbounded(
                "and t = s = 2^n outgrows that cap, n⁴⁰·2^(√n + 1)",
                n * log(2) - 40 * log(n) - (sqrt(n) + 1) * log(2),
                n,
            ),
        ],
        glue="that at those sizes the copies look large and pass the set guard, by Theorem 3.",
        erratum=True,
    )
