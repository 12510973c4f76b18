"""The other algorithms of the paper's §1, one file each.

Each has `cover(system, params, seed)`, which reads only s and t of `params`. A local one also has
`contains(probes, params, seed, set_id)`, which shares only coins and constants with `cover`.
Like the reference, the local ones remember every answer, look at coins before probing, settle the
earliest step first, and stop a count once it is decided.

They are written from the paper's summary and general knowledge, and were not compared with the
original texts. Where they depart from the originals:

- Rank greedy's ranks are 64-bit hashes. It answers for one set, where the originals estimate the
  cover's size. Halving greedy is our own variant, between rank greedy and Algorithm 1.
- LP rounding has unit costs, every ratio fixed at 2, and no dual solution. It reads the
  neighbourhood lazily, not whole.
- Parallel greedy has ε = δ = 1/12, independent coins, one draw a round, and our own thresholds for
  keeping a draw and for taking a single set. Its rounds are counted for one seed.
"""

from functools import cache


def ascending(probe):
    """Each probe is made once, and the order of its answer does not matter."""
    return cache(lambda node: sorted(set(probe(node))))
