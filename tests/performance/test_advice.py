"""The proved ratios beside the settings that performance.md recommends."""

import re
from fractions import Fraction
from pathlib import Path

from setcover_check.lemmas import size_ratio
from setcover_lca import Params

PAGE = (Path(__file__).parents[2] / "docs" / "performance.md").read_text(encoding="utf-8")


def test_each_stated_ratio_is_the_proved_one_rounded_up():
    stated = []
    table = PAGE.partition("| Proved ratio |")[2].partition("\n\n")[0]
    for row in table.splitlines()[2:]:
        _, s, setting, _, _, ratio, default, _ = row.split("|")
        given = {name: int(value) for name, value in re.findall(r"--(\w+) (\d+)", setting)}
        bounds = {"s": int(s), "t": int(s)}
        stated += [(ratio, Params(**bounds | given)), (default, Params(**bounds))]
    for ratio, s, t in re.findall(r"([\d.]+) for \w+\s+\(s = (\d+), t = ([\d,]+)\)", PAGE):
        stated.append((ratio, Params(int(s), int(t.replace(",", "")), sample=3)))
    assert len(stated) == 12
    for ratio, params in stated:
        assert 0 <= Fraction(ratio) - size_ratio(params) < Fraction(1, 10), params
