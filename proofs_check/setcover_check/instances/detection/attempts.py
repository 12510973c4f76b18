"""Trying the formats on one text, each at most once and only when its outcome matters."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar, cast

from ...errors import InputError
from ..format import Fit, Format, NoCoverError, Options, Sink, UndecidedError
from ..formats import TABLE
from ..text.decoding import Text
from ..text.sample import Sample
from .declarations import declaration

AnySink = TypeVar("AnySink", bound=Sink)


class Reading(NamedTuple):
    """Options that work, with the instance that they give."""

    format: Format
    fit: Fit
    options: Options
    skip: int
    size: tuple[int, int]  # sets and elements

    def __str__(self) -> str:
        skip = [f"--skip {self.skip}"] if self.skip else []
        flags = " ".join([f"--format {self.format.name}", *spelled(self.options), *skip])
        return f"{flags} ({self.format.summary}: {self.size[0]} sets, {self.size[1]} elements)"


@dataclass(eq=False)
class Attempt(Generic[AnySink]):
    format: Format
    fit: Fit
    options: Options
    skip: int
    sink: AnySink | None = None  # if the text was read with no further option
    error: InputError | None = None
    settled: tuple[Reading, ...] = ()  # the readings that further options give
    parses: bool = False  # under some options, though perhaps without a cover

    @cached_property
    def readings(self) -> tuple[Reading, ...]:
        if self.sink is None:
            return self.settled
        return (Reading(self.format, self.fit, self.options, self.skip, self.sink.counts()),)


class Attempts(Generic[AnySink]):
    def __init__(
        self,
        text: Text,
        options: Options,
        new_sink: Callable[[], AnySink],
        formats: Sequence[Format] = TABLE,
    ) -> None:
        self.text, self.options, self._new_sink = text, options, new_sink
        self.sample, self.declared = Sample(text, options.get("delimiter")), declaration(text)
        self.fits = {format: self._fit(format) for format in formats if format.read}
        self._made: dict[Format, Attempt[AnySink]] = {}

    def below(self, skip: int, formats: Sequence[Format] = TABLE) -> "Attempts[AnySink]":
        text = self.text.below(skip)
        return Attempts(text, self.options, self._new_sink, formats) if skip else self

    def _fit(self, format: Format) -> Fit:
        if self.declared:
            return Fit.DECLARED if format.name == self.declared.formats[0] else Fit.NO
        blanks = self.sample.blanks_after_first_line
        if blanks and any(other.mark == blanks for other in TABLE):  # `convert` wrote it
            return Fit.DECLARED if format.mark == blanks else Fit.NO
        return format.fit(self.sample)

    def ranked(self, least: Fit) -> list[Format]:
        fitting = [format for format, fit in self.fits.items() if fit >= least]
        return sorted(fitting, key=self.fits.__getitem__, reverse=True)

    def takes(self, format: Format) -> bool:
        return set(self.options) <= set(format.options)

    def __getitem__(self, format: Format) -> Attempt[AnySink]:
        """The attempt with those of the user's options that the format takes."""
        if format not in self._made:
            taken = {name: value for name, value in self.options.items() if name in format.options}
            options = format.implied(self.sample) | cast(Options, taken)
            self._made[format] = self.make(format, options)
        return self._made[format]

    def make(self, format: Format, options: Options) -> Attempt[AnySink]:
        attempt = Attempt[AnySink](format, self.fits[format], options, self.text.skip)
        try:
            assert format.read
            format.read(self.text, options, sink := self._new_sink())
            attempt.sink, attempt.parses, attempt.fit = sink, True, min(attempt.fit, sink.fit)
        except InputError as error:
            attempt.error = error.with_traceback(None)  # which would keep the sink alive
        if isinstance(attempt.error, NoCoverError):
            attempt.parses = attempt.fit >= Fit.CLEAR or "sets" in options
        elif isinstance(attempt.error, UndecidedError):
            made = [self.make(format, options | choice) for choice in attempt.error.choices]
            attempt.settled = tuple(reading for chosen in made for reading in chosen.readings)
            attempt.parses = any(chosen.parses for chosen in made)
            if not attempt.settled:  # no answer would help, so do not ask
                attempt.error = made[0].error
        return attempt

    def readings(self, least: Fit, but: Format | None = None) -> list[Reading]:
        """Those that fit at least so well, the best first."""
        made = [self[format] for format in self.ranked(least) if format is not but]
        made.sort(key=lambda attempt: attempt.fit, reverse=True)
        return [reading for attempt in made if attempt.fit >= least for reading in attempt.readings]

    def best(self) -> list[Attempt[AnySink]]:
        best: list[Attempt[AnySink]] = []
        for format in self.ranked(Fit.NAMED):
            if best and best[0].fit > self.fits[format]:
                break
            one = self[format]
            # A text that does not parse is still of the format that it names, only damaged.
            if one.fit in (Fit.NAMED, Fit.DECLARED) or (one.parses and one.fit > Fit.NAMED):
                top = max(found.fit for found in (*best, one))
                best = [found for found in (*best, one) if found.fit == top]
        return best

    def damaged(self) -> list[Attempt[AnySink]]:
        """The formats that the text resembles but does not parse as, the likeliest first."""
        like = [self[format] for format in self.fits if format.resembles(self.sample)]
        return sorted((one for one in like if one.error), key=lambda one: one.format.vague)


def spelled(options: Options) -> list[str]:
    def flag(name: str, value: object) -> str:
        if name == "header":
            return "--header" if value else "--no-header"
        word = "tab" if value == "\t" else shlex.quote(str(value))
        return f"--{name.replace('_', '-')} {word}"

    return [flag(name, value) for name, value in options.items()]
