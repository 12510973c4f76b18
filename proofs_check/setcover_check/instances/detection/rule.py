"""The rule: a text that names its format is that. Else the one best fit is read, if it is good."""

from collections.abc import Callable

from ...errors import InputError
from ..format import Fit, Format, Options, Sink
from ..formats import TABLE, edges, fimi, format_named, hmetis, orlib, rail, steiner
from ..text.decoding import Text
from ..text.sample import is_set
from .attempts import AnySink, Attempt, Attempts, spelled
from .counts import Counts, has_header, leading_counts, without_counts
from .refusals import RefusedError, refusal, refusal_as


def parse(
    text: Text, forced: Format | None, options: Options, new_sink: Callable[[], AnySink], skip: int
) -> tuple[Format, AnySink]:
    """The format of the text, and a sink that holds its instance."""
    whole = Attempts(text, options, new_sink)
    if whole.declared and whole.declared.line <= skip:
        raise InputError(f"{text.name}: {whole.declared}, so --skip {skip} cannot apply to it")
    attempts, above = whole.below(skip), leading_counts(whole.sample) if skip else ()
    skipped = max((counts for counts in above if counts.last <= skip), default=None)
    chosen = _chosen(attempts, forced)
    found = _read_as(attempts, chosen) if chosen else _detect(attempts, skipped)
    assert found.sink
    if skipped and not skipped.agree(found.readings[0]):
        found.sink.notices.append(f"the skipped {skipped} that this instance does not have")
    elif found.format.headless and not (skipped and skipped.numbers[1:]):
        found.sink.notices += _counts_as_data(attempts, found)
    return found.format, found.sink


def is_detected(text: Text, format: Format) -> bool:
    try:
        return parse(text, None, {}, Sink, 0)[0] is format
    except InputError:
        return False


def _chosen(attempts: Attempts[AnySink], forced: Format | None) -> Format | None:
    """The format that the text names, or else the one that the options name or imply."""
    name, options = attempts.text.name, attempts.options
    if attempts.declared:
        named = [format_named(format, "") for format in attempts.declared.formats]
        if forced and forced not in named:
            complaint = f"{name}: {attempts.declared}, so --format {forced.name} cannot apply to it"
            raise RefusedError(complaint, attempts.readings(Fit.DECLARED))
        return next(filter(attempts.takes, named), named[0])
    if forced or not options:
        return forced
    if not (takers := list(filter(attempts.takes, TABLE))):
        raise InputError(f"{name}: no format takes {' '.join(spelled(options))}")
    graphs = [attempts[f] for f in takers[1:] if "problem" in options and attempts.fits[f] > Fit.NO]
    evident = [one.format for one in graphs if one.parses and one.fit == Fit.CERTAIN]
    evident += [one.format for one in graphs if one.format.resembles(attempts.sample)]
    return (attempts.ranked(Fit.DECLARED) or evident or takers)[0]


def _read_as(attempts: Attempts[AnySink], format: Format) -> Attempt[AnySink]:
    for name, flag in zip(attempts.options, spelled(attempts.options), strict=True):
        if name not in format.options:
            takers = ", ".join(other.name for other in TABLE if name in other.options)
            cause = f"so {flag} cannot apply to it; that is among the options for {takers}"
            raise InputError(f"{attempts.text.name}: is read as {format.name}, {cause}")
    as_given = not format.implied(attempts.sample)
    attempt = attempts[format] if as_given else attempts.make(format, attempts.options)
    if attempt.sink is None:
        raise refusal_as(attempts, attempt)
    if attempt.fit < Fit.CERTAIN:
        warnings = _others(attempts, format, max(Fit(attempt.fit + 1), Fit.PLAUSIBLE), "looks like")
        if not warnings and attempt.fit <= Fit.NAMED and not attempts.options:
            for other in attempts.damaged()[:1]:
                warnings = [f"it starts like {other.format.name}, so this may be another instance"]
        attempt.sink.notices += warnings
    return attempt


def _detect(attempts: Attempts[AnySink], skipped: Counts | None) -> Attempt[AnySink]:
    best, sample = attempts.best(), attempts.sample
    # Where chance may be why another format fits too, the public collections' formats come first.
    usual = [one for one in best if one.format in (orlib.FORMAT, rail.FORMAT, steiner.FORMAT)]
    weak = (edges.FORMAT, hmetis.FORMAT) if len(sample.rows) < 4 else (edges.FORMAT,)
    shaped = all(one.format in weak and one.fit == Fit.PLAUSIBLE for one in best)
    sets = sample.rows and all(is_set(r) and (sample.is_whole or len(r) < 3) for r in sample.rows)
    if shaped and sets and sample.suffix == ".dat":
        usual = [attempts[fimi.FORMAT]]
    for winner in usual or best:
        doubted = winner.fit == Fit.NAMED and (sample.has_bounds or attempts.damaged())
        if (usual or best)[1:] or not winner.sink or winner.fit == Fit.PLAUSIBLE or doubted:
            break
        # Only a few lines can fit two formats by chance.
        if winner.fit < Fit.DECLARED and sample.is_whole:
            least = Fit.POSSIBLE if winner.fit == Fit.COUNTED else Fit.NAMED
            winner.sink.notices += _others(attempts, winner.format, least, "may also be")
        return winner
    agreeing = filter(skipped.agree, attempts.readings(Fit.POSSIBLE)) if skipped else ()
    if len(formats := {one.format for one in agreeing}) == 1:
        return _read_as(attempts, formats.pop())
    raise refusal(attempts)


def _others(attempts: Attempts[AnySink], chosen: Format, least: Fit, verb: str) -> list[str]:
    readings = "; or ".join(map(str, attempts.readings(least, but=chosen)))
    return [f"it {verb} another format: {readings}"] if readings else []


def _counts_as_data(attempts: Attempts[AnySink], found: Attempt[AnySink]) -> list[str]:
    if found.fit >= (Fit.DECLARED if attempts.sample.is_whole else Fit.CLEAR):
        return []
    counts, readings = without_counts(attempts, [found.format])
    costs = counts and counts.costs  # a table takes them for labels, which changes no size
    if others := [one for one in readings if costs or one.size != found.readings[0].size]:
        return [f"{counts}, read here as data; if it is a header, use {others[0]}"]
    if found.format is not fimi.FORMAT:
        return []
    if counts:
        return [f"{counts}, read here as data; if it is a header, the rest does not fit it"]
    if found.sink and not found.sink.notices and has_header(attempts):
        return [f"line {attempts.sample.numbers[0]} looks like a header, but is read as a set"]
    return []
