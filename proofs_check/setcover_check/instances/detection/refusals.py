"""What to say when a text is not read: the likeliest cause, and the readings that would work."""

from collections.abc import Iterable

from ...errors import InputError
from ..format import Fit, NoCoverError
from ..formats import csv
from ..text.lines import Lines
from .attempts import AnySink, Attempt, Attempts, Reading
from .counts import has_header, title_length, without_counts
from .declarations import foreign_format


class RefusedError(InputError):
    def __init__(self, complaint: str, readings: Iterable[Reading] = ()) -> None:
        self.complaint, self.readings = complaint, tuple(readings)
        listed = "; or ".join(map(str, self.readings))
        super().__init__(f"{complaint}. It can be read with {listed}" if listed else complaint)


def refusal_as(attempts: Attempts[AnySink], forced: Attempt[AnySink]) -> RefusedError:
    """The format that the user chose does not work."""
    guessed = attempts.options and not {"sets", "problem"} & set(attempts.options)
    least = Fit.POSSIBLE if guessed and not forced.readings else Fit.PLAUSIBLE
    if forced.fit == Fit.CERTAIN and forced.format.resembles(attempts.sample):
        least = Fit.CERTAIN
    readings = [*forced.readings, *attempts.readings(least, but=forced.format)]
    if not readings and least < Fit.CERTAIN and "problem" in attempts.options:
        readings = [one for one in attempts.readings(Fit.POSSIBLE) if attempts.takes(one.format)]
    return _advised(attempts, _complaint(attempts, forced), readings)


def refusal(attempts: Attempts[AnySink]) -> RefusedError:
    """Detection found no clear fit."""
    name, sample, best = attempts.text.name, attempts.sample, attempts.best()
    top, damaged = best[0].fit if best else Fit.NO, attempts.damaged()
    # Where a format is evident, though perhaps damaged, far-fetched readings would mislead.
    evident = not (sample.rows and sample.is_whole) and any(one.fit >= Fit.CLEAR for one in damaged)
    least = Fit.PLAUSIBLE if top >= Fit.CLEAR else Fit.NAMED if evident else Fit.POSSIBLE
    readings = attempts.readings(top if top >= Fit.CERTAIN else least)
    if top <= Fit.NAMED:
        return _advised(attempts, _nearest(attempts, has_readings=bool(readings)), readings)
    first, *rest = [attempt for attempt in best if attempt.readings] or best[:1]
    if rest:
        names = " and ".join(attempt.format.name for attempt in (first, *rest))
        complaint = f"{name}: fits {names} alike; choose with --format"
    elif first.error is None or (isinstance(first.error, NoCoverError) and readings):
        complaint = f"{name}: may be {first.format.name}, but does not show it clearly"
    else:
        complaint = _complaint(attempts, first)
    return _advised(attempts, complaint, readings)


def _nearest(attempts: Attempts[AnySink], *, has_readings: bool) -> str:
    """Nothing fits. The text is called a damaged file of a format only if it shows signs of it."""
    sample, damaged = attempts.sample, attempts.damaged()
    for attempt in attempts.best():
        if attempt.error and not (attempt.format.vague and damaged):
            return _complaint(attempts, attempt)
    for attempt in damaged:
        if not (attempt.format.vague and without_counts(attempts)[1]):
            nearest = f" (no format fits, and {attempt.format.name} is nearest)"
            return _complaint(attempts, attempt) + (nearest if sample.rows else "")
    if has_readings or sample.rows:
        doubt = "fits no format with a header" if sample.has_bounds else "does not show its format"
        return f"{attempts.text.name}: {doubt}"
    lines = Lines(attempts.text)
    return str(lines.error("the start of a known format (see --format)", lines.next()))


def _complaint(attempts: Attempts[AnySink], attempt: Attempt[AnySink]) -> str:
    hint = "" if attempt.parses else attempt.format.hint(attempts.sample)
    return f"{attempt.error}; {hint}" if hint else str(attempt.error)


def _advised(attempts: Attempts[AnySink], complaint: str, readings: list[Reading]) -> RefusedError:
    """Offer first to skip what stands above the data, and never to read a header as data."""
    sample, top = attempts.sample, max((reading.fit for reading in readings), default=Fit.NO)
    if not sample.lines:
        expected = "data below the skipped lines" if attempts.text.skip else "more than comments"
        return RefusedError(str(Lines(attempts.text).error(expected, None)))
    if foreign := foreign_format(sample):
        return RefusedError(f"{attempts.text.name}: cannot read {foreign}")
    if (title := title_length(sample)) and top <= Fit.NAMED and not csv.resembles(sample):
        found = refusal(attempts.below(sample.numbers[title - 1])).readings
        taken = [one for one in found if attempts.takes(one.format)] or found
        start = f"the data may start in line {sample.numbers[title]}"
        if any(one.fit >= Fit.CLEAR for one in taken):
            return RefusedError(f"{attempts.text.name}: starts with text; {start}", taken)
        kept = [one for one in readings if one.options or not taken]
        return RefusedError(complaint + f"; {start}" * bool(taken), [*taken, *kept])
    if attempts.declared or top >= Fit.CERTAIN:
        return RefusedError(complaint, readings)
    counts, skipping = without_counts(attempts)
    known = {(one.format, one.size) for one in readings if one.fit >= Fit.PLAUSIBLE}
    if counts and not counts.costs:
        skipping = [one for one in skipping if (one.format, one.size) not in known]
    if counts and top < (Fit.CLEAR if skipping else Fit.PLAUSIBLE):
        complaint += f"; {counts}"
    counted = counts and counts.numbers[1:] and (skipping or counts.bound)
    kept = [one for one in readings if one.fit > Fit.NAMED or not one.format.headless]
    if kept != readings and (counted or has_header(attempts)):
        complaint += "; if it has no header, name its --format" * (top < Fit.PLAUSIBLE)
        readings = kept
    return RefusedError(complaint, readings + skipping if top >= Fit.CLEAR else skipping + readings)
