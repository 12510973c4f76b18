"""The query command."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from setcover_lca import LocalCover, Params, ProbeBudgetError, Probes

from ...claims import Json
from ...errors import InputError
from ...files import refuse_existing
from .. import options
from ..loading import Source
from ..metering import Meter
from ..output import plural, print_json, print_line

if TYPE_CHECKING:
    from ...instances import OpenInstance

_WIDE, _FREE_WORK = 256, 500_000
_MAX_PROBES = "Give a query up after N probes; on a wide generator, also after much other work."
_DEPTH = "Tell --why in full; from 2 on, also for the sets that it names, N levels deep."
_PLOT = "Draw what the query read, as PNG, SVG or PDF."


def command(
    source: Source,
    given: options.ParamOptions,
    coins: options.TapeOptions,
    sets: Annotated[
        list[str] | None, typer.Argument(metavar="[SET]...", help="Is this set in the cover?")
    ] = None,
    elements: Annotated[
        list[str] | None,
        typer.Option("--element", help="Which set covers this element? May be repeated."),
    ] = None,
    max_probes: Annotated[int | None, options.number("--max-probes", _MAX_PROBES, least=0)] = None,
    why: Annotated[
        bool, typer.Option("--why", help="Tell the steps that led to each answer.")
    ] = False,
    depth: Annotated[int | None, options.number("--depth", _DEPTH, most=100)] = None,
    plot: Annotated[Path | None, typer.Option("--plot", metavar="FILE", help=_PLOT)] = None,
    force: options.Force = False,
    algorithm: options.Algorithm = 4,
    as_json: options.AsJson = False,
) -> None:
    """Answer questions about the cover locally, without computing all of it."""
    from ...instances.text.archives import name_of
    from ...why import inquiry, reasons, screen

    if not sets and not elements:
        raise InputError("nothing to answer: name a SET, or an element with --element")
    if plot:
        _refuse_plot(plot, len(sets or ()) + len(elements or ()), force=force)
    tape, why = coins.tape(), why or depth is not None
    with source.open() as instance:
        params = given.params(instance)
        meter = Meter(_work_limit(instance, max_probes))
        system, watched = meter.watch(instance.system, tape)
        local = LocalCover(system, params, watched, algorithm, max_probes=max_probes)
        set_label, element_label = instance.set_labels.label, instance.element_labels.label
        set_ids = [instance.set_labels.id(label) for label in sets or ()]
        element_ids = [instance.element_labels.id(label) for label in elements or ()]
        _refuse_unknown(instance.system, set_ids, element_ids)

        answers: list[dict[str, Json]] = []
        unanswered = 0
        for kind, node in [("set", S) for S in set_ids] + [("element", e) for e in element_ids]:
            label = set_label(node) if kind == "set" else element_label(node)
            answer: dict[str, Json] = {kind: label, "set": label if kind == "set" else None}
            if why or plot:
                local = asked = inquiry.Inquiry(system, params, watched, algorithm, max_probes)
            try:
                with meter.query():
                    if kind == "set":
                        answer["in_cover"] = local.contains(node)
                        outcome = "in the cover" if answer["in_cover"] else "not in the cover"
                    else:
                        answer |= {"set": set_label(local.covering_set(node)), "in_cover": True}
                        outcome = f"covered by set {answer['set']!r}"
            except ProbeBudgetError:
                answer["in_cover"], outcome = None, "undecided"
                unanswered += 1
            answer["probes"] = local.probes
            answers.append(answer)
            line = f"{kind} {label!r}: {outcome} ({plural(local.probes, 'probe')})"
            if not as_json:
                print_line(line)
            if plot:  # first, since the reason reads more than the query did
                from ...why.picture import Picture

                drawing = Picture(asked, instance, (kind == "set", node))
                drawing.save(plot, (Path(name_of(source.instance)).name, line), force=force)
            if why:
                if answer["in_cover"] is None:
                    asked.allowance = -1
                told = screen.Screen(whole=depth is not None)
                reason = reasons.Reason(asked, instance, tape, told)
                answer["further_probes"] = further = reason.explain(kind, node, depth or 1)
                answer["why"] = reason.json
                notes = [f"  This took {plural(further, 'further probe')}."] * bool(further)
                notes += ["  Shortened; --depth 1 tells it in full."] * told.shortened
                notes += ["  The budget ran out; raise --max-probes."] * (asked.allowance < 0)
                if not as_json:
                    print_line("\n".join(told.lines + notes))
    if as_json:
        run = {"s": params.s, "t": params.t, "algorithm": algorithm, **coins.to_json()}
        print_json({"answers": answers, **run})
    if unanswered:
        work = f", or {meter.work_limit:,} ids and coins" if meter.work_limit else ""
        raise ProbeBudgetError(
            f"{unanswered} of {len(answers)} queries had no answer within the budget of "
            f"{max_probes} probes{work}.\nRaise --max-probes. {_cheaper(params, algorithm)}"
        )


def _refuse_plot(path: Path, queries: int, *, force: bool) -> None:
    if queries > 1:
        raise InputError("--plot draws one query: name one SET, or one --element")
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(f"{path}: --plot needs a name that ends in .png, .svg or .pdf")
    if find_spec("matplotlib") is None:
        raise InputError('plots need matplotlib: run pip install ".[plot]" in a clone')
    refuse_existing(path, force=force)


def _refuse_unknown(system: Probes, set_ids: list[int], element_ids: list[int]) -> None:
    """Before any long query starts. A generator's probes can be slow, so it is spared them."""
    from ...instances import RandomInstance

    if isinstance(system, RandomInstance):
        set_ids = [S for S in set_ids if S >= system.set_count]
        element_ids = [e for e in element_ids if e >= system.element_count]
    for probe, ids in ((system.elements, set_ids), (system.sets, element_ids)):
        for node in ids:
            probe(node)


def _work_limit(instance: "OpenInstance", max_probes: int | None) -> int | None:
    """A file's size bounds what its probes return, but a generator's can have a million ids."""
    widest = max(instance.system.max_set_size, instance.system.max_frequency)
    if max_probes is None or instance.format != "random" or widest <= _WIDE:
        return None
    return _FREE_WORK + _WIDE * max_probes


def _cheaper(params: Params, algorithm: int) -> str:
    if algorithm == 1:
        lever = "Algorithm 4 with a small --sample is often cheaper"
    elif params.effective_sample > 2:
        lever = "A smaller --sample, such as 2, is often much cheaper"
    else:
        lever = "The cost depends on s, t and --sample"
    return f"{lever}:\nsee docs/performance.md#choosing-sample"
