"""Random small instances, written as people write them and not by our own writers.

Each layout returns the text, the sets that it means, the options that select it, and the file
names that are usual for it besides NAMES.
"""

import json
from itertools import combinations

NAMES = ["a", "a.txt", "a.dat", "a.in", "a.data"]


def lines(rows, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def family(rng, first=1):
    """Sets that are not empty, and cover elements numbered from `first`."""
    elements = range(first, first + rng.choice([2, 3, 4, 5, 6, 9, 30]))
    count = rng.choice([2, 3, 4, 5, 6, 9, 70])
    sets = [set(rng.sample(elements, rng.randint(1, min(4, len(elements))))) for _ in range(count)]
    for element in set(elements).difference(*sets):
        rng.choice(sets).add(element)
    return [sorted(members) for members in sets], elements


def numbered(sets, first=1):
    return dict(enumerate(sets, first))


def holders(sets, elements, first=1):
    return [[S for S, members in enumerate(sets, first) if e in members] for e in elements]


def costs(rng, count):
    most = rng.choice([1, 1, 3, 900])
    return [rng.randint(1, most) for _ in range(count)]


def orlib(rng):
    sets, elements = family(rng)
    rows = [[len(elements), len(sets)], costs(rng, len(sets))]
    apart = rng.random() < 0.5
    for listed in holders(sets, elements):
        rows += [[len(listed)], listed] if apart else [[len(listed), *listed]]
    return lines(rows), numbered(sets), {"format": "orlib"}, []


def rail(rng):
    sets, elements = family(rng)
    rows = [[c, len(S), *S] for c, S in zip(costs(rng, len(sets)), sets, strict=True)]
    return lines([[len(elements), len(sets)], *rows]), numbered(sets), {"format": "rail"}, []


def hitting(edges, vertices):
    return {v: [e for e, edge in enumerate(edges, 1) if v in edge] for v in vertices}


def steiner(rng):
    vertices, order = range(1, rng.randint(4, 12)), rng.choice([sorted, list])
    edges = [order(rng.sample(vertices, 3)) for _ in range(rng.choice([1, 2, 4, 7, 60]))]
    text = lines([[len(vertices), len(edges)], *edges])
    return text, hitting(edges, vertices), {"format": "steiner"}, []


def pace(rng):
    edges, vertices = family(rng)
    text = lines([["p hs", len(vertices), len(edges)], *edges])
    return text, hitting(edges, vertices), {"format": "pace"}, ["a.hgr", "a.gr"]


def hmetis(rng):
    (edges, vertices), weights = family(rng), rng.choice([0, 0, 1, 10, 11])
    rows = [[len(edges), len(vertices), *[weights] * bool(weights)]]
    rows += [[rng.randint(1, 9)] * (weights % 10) + edge for edge in edges]
    rows += [[cost] for cost in costs(rng, len(vertices) * (weights // 10))]
    return lines(rows), hitting(edges, vertices), {"format": "hmetis"}, ["a.hgr"] * 3


def fimi(rng):
    sets, _ = family(rng, rng.choice([0, 1]))
    return lines(sets), numbered(sets), {"format": "fimi"}, ["a.dat"] * 3


def cost_first(rng):
    sets, elements = family(rng, 0)
    rows = [[cost, *S] for cost, S in zip(costs(rng, len(sets)), sets, strict=True)]
    text = lines([[len(elements), len(sets)], *rows])
    return text, numbered(sets, 0), {"format": "cost-first"}, []


def size_first(rng):
    edges, vertices = family(rng, 0)
    text = lines([[len(vertices), len(edges)], *([len(edge), *edge] for edge in edges)])
    return text, hitting(edges, vertices), {"format": "size-first"}, []


def edges(rng):
    first, header = rng.choice([0, 1]), rng.random() < 0.5
    vertices = range(first, first + rng.choice([4, 5, 6, 9, 40]))
    pairs = list(combinations(vertices, 2))
    chosen = {*rng.sample(pairs, min(len(pairs), rng.choice([4, 5, 8, 70]))), pairs[0]}
    most = rng.choice([0, 0, 1, 4, 99])
    rows = [[*edge, rng.randint(1, most)] if most else edge for edge in sorted(chosen)]
    text = rng.choice(["", "# a graph\n"]) + lines(
        [[len(vertices), len(rows)]] * header + rows, rng.choice(" \t")
    )
    listed = vertices if header else sorted({v for edge in chosen for v in edge})
    sets = {v: sorted({v}.union(*(edge for edge in chosen if v in edge))) for v in listed}
    options = {"format": "edges", "problem": "dominating-set", "header": header}
    return text, sets, options, ["a.edges", "a.el"]


def neighbours(rng):
    vertices = range(1, rng.choice([3, 4, 6, 9, 60]) + 1)
    pairs = list(combinations(vertices, 2))
    chosen = rng.sample(pairs, min(len(pairs), rng.choice([2, 4, 70])))
    lists = {v: sorted(sum(edge) - v for edge in chosen if v in edge) for v in vertices}
    return lists, {v: sorted([v, *lists[v]]) for v in lists}, len(chosen)


def metis(rng):
    lists, sets, count = neighbours(rng)
    text = lines([[len(lists), count], *lists.values()])
    return text, sets, {"format": "metis", "problem": "dominating-set"}, ["a.graph"]


def adjacency(rng):
    lists, sets, _ = neighbours(rng)
    text = lines([f"{v}:", *lists[v]] for v in lists)
    return text, sets, {"format": "adjacency", "problem": "dominating-set"}, ["a.lst"]


def table(rng):
    (sets, elements), delimiter = family(rng), rng.choice(" \t,;")
    rows = [[int(e in members) for e in elements] for members in sets]
    labels = rng.choice([False, True])
    meant = {f"S{S}": sorted(f"e{e}" for e in members) for S, members in numbered(sets).items()}
    if labels:
        rows = [["", *(f"e{e}" for e in elements)], *([f"S{S}", *r] for S, r in enumerate(rows, 1))]
    elif delimiter == " " and rng.random() < 0.5:
        rows = [[len(sets), len(elements)], *rows]
    options = {"format": "table", "sets": "rows"}
    return lines(rows, delimiter), meant if labels else numbered(sets), options, ["a.csv"]


def matrixmarket(rng):
    sets, elements = family(rng)
    entries = [[e, S] for S, members in numbered(sets).items() for e in members]
    rows = [["%%MatrixMarket matrix coordinate pattern general"]]
    rows += [[len(elements), len(sets), len(entries)], *entries]
    return lines(rows), numbered(sets), {"format": "matrixmarket", "sets": "columns"}, ["a.mtx"]


def csv(rng):
    sets, _ = family(rng)
    rows = [[S, e] for S, members in numbered(sets).items() for e in members]
    header = rng.choice([False, True])
    text = lines([["set", "element"]] * header + rows, rng.choice(",;"))
    return text, numbered(sets), {"format": "csv"}, ["a.csv"] * 3


def csv_rows(rng):
    sets = {f"S{S}": members for S, members in numbered(family(rng)[0]).items()}
    rows = [["set", "elements"]] * rng.choice([0, 1]) + [[S, *sets[S]] for S in sets]
    return lines(rows, ","), sets, {"format": "csv-rows"}, ["a.csv"] * 3


def json_lists(rng):
    sets, _ = family(rng)
    return json.dumps(sets), numbered(sets), {"format": "json"}, ["a.json"]


LAYOUTS = [
    *(orlib, rail, steiner, pace, hmetis, fimi, cost_first, size_first),
    *(edges, metis, adjacency, table, matrixmarket, csv, csv_rows, json_lists),
]
