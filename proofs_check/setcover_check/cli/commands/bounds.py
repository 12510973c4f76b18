"""`setcover-lca bounds`."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, Context, Decimal
from math import ceil
from typing import Annotated, Any

import typer

from setcover_lca import Params

from .. import options
from ..output import notice, print_json, print_line

_SLOW_STEPS = 100_000


def command(
    s: Annotated[int, options.number("--s", "Bound on the size of a set, such as 64 or 2^200.")],
    t: Annotated[int, options.number("--t", "Bound on the sets of an element.")],
    sample: options.Sample = None,
    set_cap: options.SetCap = None,
    element_cap: options.ElementCap = None,
    c1: Annotated[str, typer.Option("--c1", metavar="X", help="c₁ of equation (3).")] = "1",
    c2: Annotated[str, typer.Option("--c2", metavar="X", help="c₂ of equation (3).")] = "1",
    sequence: Annotated[
        str | None,
        typer.Option("--sequence", metavar="X,X,...", help="Also evaluate f and E[Y] on this."),
    ] = None,
    r: Annotated[
        str | None,
        typer.Option("--r", metavar="X", help="The second argument of f. [default: 2^Lt]"),
    ] = None,
    as_json: options.AsJson = False,
) -> None:
    """Evaluate the bounds on size, failure and probes for your own s, t and constants."""
    from ...lemmas import evaluate_bounds

    params = Params(s, t, sample, set_cap, element_cap)
    if (steps := params.stages * params.iterations) > _SLOW_STEPS:
        notice(f"the probe bounds follow {steps:,} iterations, which may take a minute or more")
    entries = None if sequence is None else sequence.replace(",", " ").split()
    found = evaluate_bounds(params, c1, c2, sequence=entries, r=r)
    if as_json:
        print_json(found)
    else:
        for line in _lines(found, params):
            print_line(line)


def _upward(value: float, digits: int) -> str:
    return f"{float(Context(digits, ROUND_CEILING).plus(Decimal(repr(value)))):g}"


def _power(bits: float) -> str:
    if abs(bits) >= 1e9:
        return f"2^({_upward(bits, 4)})"
    return f"2^{ceil(bits * 100) / 100:,.2f}".removesuffix(".00")


def _shown(quantity: dict[str, Any]) -> str:
    return _power(quantity["log2"]) if quantity["value"] is None else f"{quantity['value']:,}"


def _lines(found: dict[str, Any], params: Params) -> Iterator[str]:
    yield f"s = {_shown(found['s'])}, t = {_shown(found['t'])}"
    yield f"Ls = {found['Ls']} (stages), Lt = {found['Lt']} (iterations in each)"
    yield "\nConstants in force"
    for name in ("sample", "set_cap", "element_cap"):
        whose = "yours" if getattr(params, name) else "the paper's"
        yield f"  {name:15}{_shown(found[name])} ({whose})"
    yield "\nBranches that can act"
    for name, algorithms in found["can_act"].items():
        where = f"in Algorithm{'s' * (len(algorithms) > 1)} {', '.join(map(str, algorithms))}"
        yield f"  {name:15}{where if algorithms else 'never'}"
    yield f"\n{'At most':17}{'E|cover|':16}{'probes for a set':24}for an element"
    for row in found["algorithms"]:
        ratio = row["size_ratio"]
        size = _power(row["log2_size_ratio"]) if ratio is None else _upward(ratio, 4)
        probes = f"{_shown(row['contains']):24}{_shown(row['covering_set'])}"
        yield f"  Algorithm {row['algorithm']:<5}{size + '·OPT':16}{probes}"
    yield "\nLeast caps with which the guards add at most OPT to the bound (ε ≤ 1)"
    for row in found["algorithms"][2:]:
        caps = ", ".join(f"{name} {_shown(cap)}" for name, cap in row["least_caps"].items())
        yield f"  Algorithm {row['algorithm']:<5}{caps}"
    yield "  element_cap is made least first, then set_cap. A cap above s or t never acts."
    yield "\nFailure bounds"
    for row in found["failures"]:
        bits = row["log2"]
        bound = "none: set_cap < 8·sample" if bits is None else _power(bits)
        large = " (1 or more)" if bits is not None and bits >= 0 else ""
        yield f"  Lemma {row['lemma']}  {row['bounds']:39}{bound}{large}"
    yield f"\nEquation (3), with c₁ = {found['c1']:g} and c₂ = {found['c2']:g}"
    for row in found["Q"]:
        name = f"Q({row['R']})"
        yield f"  {name:15}{_shown(row)}"
    if values := found["sequence"]:
        mean = values["expected_y"]
        yield f"\nOn your sequence\n  {'f':15}{values['f']:.10g}, with r = {values['r']:g}"
        yield f"  {'E[Y]':15}" + (
            f"none: {values['no_expected_y']}" if mean is None else f"{mean:.10g}"
        )
