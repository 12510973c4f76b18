"""Is a solution a cover, and how far can it be from the smallest?"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil

from ..cases import uncovered_elements
from ..claims import Claim, Json
from ..instances import Instance, Labels, LowerBound, greedy_cover, lower_bound
from ..instances.solutions import miscounted

_NAMED = 10


def named(labels: Labels, ids: Sequence[int]) -> str:
    listed = ", ".join(repr(labels.label(node)) for node in ids[:_NAMED])
    return listed + (f" and {len(ids) - _NAMED} more" if len(ids) > _NAMED else "")


def describe_bound(bound: LowerBound) -> str:
    if bound.solved:
        return f"the LP bound is {float(bound.value):.2f}"
    return f"the LP timed out, and a weaker certified bound is {float(bound.value):.2f}"


def bound_data(bound: LowerBound) -> dict[str, Json]:
    return {
        "lower_bound": float(bound.value),
        "lower_bound_exact": str(bound.value),
        "lp_solved": bound.solved,
    }


def verify_solution(
    instance: Instance, chosen: Iterable[int], *, lp_timeout: float | None = 60.0
) -> list[Claim]:
    """Claims on a collection of set ids. Only a cover gets a claim on its size."""
    system, chosen = instance.system, frozenset(chosen)
    missing, total = uncovered_elements(system, chosen), len(system.element_ids)
    labels = instance.element_labels
    valid = Claim(
        "solution.valid",
        "Every element lies in a set of the solution.",
        "refuted" if missing else "proved",
        f"{len(missing)} of {total} elements are uncovered: {named(labels, missing)}."
        if missing
        else f"Its {len(chosen)} sets cover all {total} elements.",
        details=(hint,) if missing and (hint := miscounted(instance, chosen)) else (),
        data={"size": len(chosen), "uncovered": [labels.label(element) for element in missing]},
    )
    if missing:
        return [valid]
    bound, greedy = lower_bound(system, lp_timeout), len(greedy_cover(system))
    least = ceil(bound.value)
    if len(chosen) == least:
        statement = "No cover is smaller than the solution."
    elif least == 0:
        statement = "There are no elements, so the solution needs none of its sets."
    else:
        ratio = ceil(Fraction(100 * len(chosen), least)) / 100
        statement = f"The solution is at most {ratio:.2f} times the size of a smallest cover."
    size = Claim(
        "solution.size",
        statement,
        "proved",
        f"It has {len(chosen)} sets and greedy takes {greedy}; {describe_bound(bound)}, "
        f"so every cover has at least {least}.",
        data={"size": len(chosen), "greedy": greedy, **bound_data(bound)},
    )
    return [valid, size]
