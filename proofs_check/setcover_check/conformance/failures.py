"""The ways in which a candidate can fail."""


class Failure(Exception):
    """The candidate did something wrong, or nothing in time. The message says what."""


class Breach(Failure):
    """It crashed, or broke a rule of the protocol."""


class Starved(Breach):
    """It died under a limit on memory, which may be the only cause."""


class Undecided(Failure):
    """It, or the solver, ran out of time."""


class OverBudget(Failure):
    """A query made too many probes."""


class Misfit(Failure):
    """Covers whose frequencies do not fit the exact distribution."""


def shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 200 else text[:200] + "…"
