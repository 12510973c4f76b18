"""The claims of `prove` in a few lines."""

from collections.abc import Sequence

from ..claims import Claim
from ..summary import Group
from .any_size.theorems import SUFFIX


def overview(claims: Sequence[Claim]) -> list[Group]:
    """The ranges are read off the claims, so a narrowed run says what it covered."""
    any_size = [claim for claim in claims if claim.id.endswith(SUFFIX)]
    reached = [claim for claim in claims if claim.id.startswith("reached.")]
    samples = [claim for claim in claims if claim.id.endswith("-match-code")]
    others = (*any_size, *reached, *samples)
    bounded = [x for x in claims if x not in others and not x.id.startswith("unreached.")]

    def scope(group: Sequence[Claim]) -> str:
        return (
            group[0].evidence.rpartition(";")[0].replace("Algorithms 1, 2, 3, 4", "Algorithms 1–4")
            if group
            else ""
        )

    what = "Local answers equal the global cover, which is valid."
    return [
        Group("Any size", f"{what} {scope(any_size)}.", any_size),
        Group("Small sizes", f"{'The same.' if any_size else what} {scope(bounded)}.", bounded),
        Group(
            "Small sizes",
            f"Acting there: {', '.join(x.id.partition('.')[2] for x in reached)}.",
            reached,
        ),
        Group("Formulas", "They agree with the plain code on test cases.", samples),
    ]
