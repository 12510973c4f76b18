"""Hypothesis strategies for instances, parameters and tapes.

They favour small constants and loose bounds: with the paper's constants, sampling, the
guards and the clean-up never act.
"""

from hypothesis import strategies as st

from setcover_lca import ExplicitTape, Params, SeededTape, SetSystem

from .cases import Case
from .tapes import FixedTape, as_explicit

__all__ = ["cases", "explicit_tapes", "instances", "parameters", "seeded_tapes", "tapes"]

_LARGEST_ID = 2**64 - 1


@st.composite
def instances(
    draw: st.DrawFn, max_sets: int = 9, max_elements: int = 9, max_id: int = _LARGEST_ID
) -> dict[int, list[int]]:
    """Set id -> element ids, in any order; with empty and duplicate sets, and huge ids."""
    any_id = st.integers(0, min(20, max_id)) | st.integers(max(0, max_id - 20), max_id)

    def ids(most: int) -> list[int]:
        count = draw(st.integers(0, min(most, max_id + 1)))
        return draw(
            st.just(list(range(count)))
            | st.lists(any_id | st.integers(0, max_id), unique=True, min_size=count, max_size=count)
        )

    set_ids, elements = ids(max_sets), ids(max_elements)
    density = draw(st.integers(1, 3))
    return {
        set_id: draw(st.permutations([e for e in elements if draw(st.integers(1, 4)) <= density]))
        for set_id in set_ids
    }


@st.composite
def parameters(draw: st.DrawFn, system: SetSystem) -> Params:
    """Bounds that `system` meets, tight or loose, with the paper's constants or small ones."""
    return Params(
        s=max(1, system.max_set_size) + draw(st.sampled_from([0, 0, 0, 1, 5, 20])),
        t=max(1, system.max_frequency) + draw(st.sampled_from([0, 0, 0, 1, 8, 20, 100, 400])),
        sample=draw(st.sampled_from([None, 1, 2, 3])),
        set_cap=draw(st.sampled_from([None, None, None, 1, 2, 3, 4, 6])),
        element_cap=draw(st.sampled_from([None, 1, 1, 2, 3])),
    )


def seeded_tapes() -> st.SearchStrategy[SeededTape]:
    return st.integers(0, _LARGEST_ID).map(SeededTape)


@st.composite
def explicit_tapes(draw: st.DrawFn, system: SetSystem, params: Params) -> ExplicitTape:
    """Any answers at all, from no coin true to every coin true."""
    every = as_explicit(system, params, FixedTape(heads=True))
    generator = draw(st.randoms(use_true_random=True))
    candidate_rate = draw(st.sampled_from([0.0, 0.1, 0.5, 0.9, 1.0]))
    sample_rate = draw(st.sampled_from([0.0, 0.5, 0.9, 1.0]))
    return ExplicitTape(
        [coin for coin in sorted(every.candidates) if generator.random() < candidate_rate],
        [coin for coin in sorted(every.samples) if generator.random() < sample_rate],
    )


def tapes(system: SetSystem, params: Params) -> st.SearchStrategy[SeededTape | ExplicitTape]:
    return seeded_tapes() | explicit_tapes(system, params)


@st.composite
def cases(draw: st.DrawFn, algorithms: tuple[int, ...] = (1, 2, 3, 4)) -> Case:
    """An instance with parameters, a tape and an algorithm."""
    sets = draw(instances())
    system = SetSystem(sets)
    params = draw(parameters(system))
    return Case(sets, params, draw(tapes(system, params)), draw(st.sampled_from(algorithms)))
