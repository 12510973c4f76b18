"""The least s and t at which the paper's constants let sampling or a guard do anything."""

from collections.abc import Callable
from functools import partial

from sympy import sympify

from setcover_lca import Params

from ..engines.declaration import check
from ..engines.facts import Finding, exact
from ..engines.traces import schedule

LONGEST_LOG = 200


def _least(needed: Callable[[int], int]) -> int | None:
    """The least degree above 2 that reaches needed(2^log), where log is its own logarithm."""
    for log in range(2, LONGEST_LOG):
        if (degree := needed(1 << log)) <= 1 << log:
            return max(degree, (1 << (log - 1)) + 1)
    return None


def _smallest_cap(algorithm: int, kind: str, t: int) -> int:
    steps = schedule(Params(2, t), algorithm)
    return min(min(step.caps.values()) for step in steps if step.kind == kind)


def _first_sampled(s: int) -> int:
    params = Params(s, 2)
    return 1 if params.effective_sample < params.theta(1) else s + 1


# Which degree must be large, how large we say, and what the reference needs of it.
_FIRST: dict[str, tuple[str, str, Callable[[int], int]]] = {
    "sampling": ("s", "2^60 + 1", _first_sampled),
    "the set guard": ("s", "144^20", lambda s: Params(s, 2).effective_set_cap),
    "Algorithm 3's element guard": ("t", "160^20·2^13", partial(_smallest_cap, 3, "sparsify")),
    "Algorithm 4's element guard": ("t", "2·145^20", partial(_smallest_cap, 4, "sparsify")),
    "Algorithm 5's guard": ("t", "144^20", partial(_smallest_cap, 4, "prune")),
}


def _value(text: str) -> int:
    return int(str(sympify(text.replace("·", "*"), strict=False)))


@check("constants", "Where the paper's constants first act")
def constants() -> Finding:
    found = {name: _least(needed) for name, (_, _, needed) in _FIRST.items()}
    listed = "; ".join(f"{name}, {degree} = {text}" for name, (degree, text, _) in _FIRST.items())
    return Finding(
        "Apart from s, t ≤ 2, the paper's constants first let a sample be partial or a cap be "
        f"reached at: {listed}.",
        "Exact integers, from the reference's own constants and caps. Below all these, "
        "Algorithms 2 to 4 have nothing to set them apart from Algorithm 1.",
        [
            exact(f"{name}: {degree} = {text}; found {found[name]}", _value(text) == found[name])
            for name, (degree, text, _) in _FIRST.items()
        ],
        glue="the least s is at t = 2 and the least t at s = 2, since the constants only grow.",
        data={name: {degree: str(found[name])} for name, (degree, _, _) in _FIRST.items()},
    )
