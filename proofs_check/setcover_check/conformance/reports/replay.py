"""A recipe as one word, so that a replay command needs no file and survives in a CI log."""

import base64
import json
import zlib

from setcover_lca import ExplicitTape
from setcover_lca.errors import integer

from ...cases import Case
from ...errors import InputError
from ..candidates.exchange import REPEATING, Request
from ..cases.relatives import aimed, is_wide, targets_of, without_constants
from ..checks import JUDGES
from ..protocol import LAYOUT, MODES, Greeting
from ..trials import Trial
from .reduction import Recipe

VERSION = 1
MAX_LENGTH = 4000
_MAX_UNPACKED = 2**24


def to_token(recipe: Recipe) -> str | None:
    """None if it would be too long to paste, or needs an instance that cannot be listed."""
    trial = recipe.trial
    if any(earlier.huge for earlier in recipe.history):
        return None
    if len(recipe.history) > MAX_LENGTH or len(trial.case.sets) > MAX_LENGTH:
        return None
    history = [
        [earlier.case.to_json(), earlier.order, earlier.set_id] for earlier in recipe.history
    ]
    judge = next(name for name in JUDGES if JUDGES[name] is trial.judge)
    stored = [judge, trial.case.to_json(), trial.mode, trial.order, history]
    if targets := targets_of(trial.case):
        stored.append(targets)
    packed = zlib.compress(json.dumps(stored, separators=(",", ":")).encode(), 9)
    token = f"v{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return token if len(token) <= MAX_LENGTH else None


def _request(stored: object, order: int, set_id: int | None) -> Request:
    case = Case.from_json(stored)
    if set_id is not None and set_id not in case.sets:
        raise ValueError(set_id)
    return Request(case, integer(order, "order"), set_id)


def from_token(token: str) -> Recipe:
    version, _, text = "".join(token.split()).partition(".")  # a log may have wrapped it
    if version != f"v{VERSION}" and version[:1] == "v" and version[1:].isdecimal():
        raise InputError(
            f"the replay token has version {version[1:]}, and this release reads up to "
            f"{VERSION}; a newer setcover-lca may read it"
        )
    try:
        unpacker = zlib.decompressobj()
        unpacked = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), _MAX_UNPACKED)
        judge, case, mode, order, history, *targets = json.loads(unpacked)
        if version != f"v{VERSION}" or not unpacker.eof or judge not in JUDGES or mode not in MODES:
            raise ValueError(token)
        case = Case.from_json(case)
        if targets:
            case = aimed(case, *(integer(S, "set id") for S in targets[0]))
        return Recipe(
            Trial(JUDGES[judge], case, mode, integer(order, "order")),
            [_request(*earlier) for earlier in history],
        )
    except (ValueError, TypeError, RecursionError, zlib.error) as error:
        raise InputError("the replay token is damaged; copy it whole from the report") from error


def refuse_unfit(recipe: Recipe, greeting: Greeting) -> None:
    """Raise InputError if the recipe needs something that this candidate does not offer."""
    trial = recipe.trial
    cases = [trial.case, *(request.case for request in recipe.history)]
    modes = {trial.mode, *("cover" if r.set_id is None else "query" for r in recipe.history)}
    orders = [trial.order, *(request.order for request in recipe.history)]
    lacking = {
        f"Algorithm {case.algorithm}": case.algorithm not in greeting.algorithms for case in cases
    } | {
        "another mode": not (set(MODES) if trial.judge is JUDGES["modes"] else modes)
        <= set(greeting.modes),
        "constants": not greeting.constants and any(without_constants(c) != c for c in cases),
        "one of Algorithms 1-4": greeting.generic
        and trial.judge in (JUDGES["exact"], JUDGES["possible"]),
        'the tape "seed" or "ask"': trial.judge is JUDGES["exact"] and greeting.tape == "own",
        'the tape "ask"': greeting.tape != "ask"
        and any(isinstance(case.tape, ExplicitTape) for case in cases),
        'the extension "64-bit"': "64-bit" not in greeting.accepts and any(map(is_wide, cases)),
        'the extension "repeats"': "repeats" not in greeting.accepts
        and any(order & REPEATING for order in orders),
        f'the extension "{LAYOUT}"': LAYOUT not in greeting.accepts
        and max(orders) >= 2 * REPEATING,
    }
    if needs := [what for what, lacks in lacking.items() if lacks]:
        raise InputError(f"the replay needs {needs[0]}, which the candidate does not offer")
