"""Every claim by its id, in the paper's order."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from ..claims import Claim
from ..errors import InputError
from .engines.declaration import Check, Setting, checks_in
from .engines.notation import decimal
from .engines.sharing import forget

# The paper numbers all its statements in one sequence. These stand between them.
_PLACES = {"equation-1": 6.5, "section-5-2": 22.5, "equation-2": 25.5, "equation-3": 26.5}
_THEOREM_1 = "outline order probes layers potential coins stages carry_over exponent comparison"


def _place(check: Check) -> float:
    statement = check.id.partition(".")[0]
    return _PLACES.get(statement) or float(statement.partition("-")[2] or "inf")


def _declared() -> list[Check]:
    files = sorted(Path(__file__).parent.glob("section_*/[a-z]*.py"))
    names = [f"theorem_1.{name}" for name in _THEOREM_1.split()]
    names += [f"{file.parent.name}.{file.stem}" for file in files]
    return checks_in(*(import_module(f".{name}", __package__) for name in names))


CHECKS = {check.id: check for check in sorted(_declared(), key=_place)}


def lemma_ids(ids: Sequence[str] = ()) -> list[str]:
    """The ids of the claims that `check_lemmas(ids)` returns, without checking any."""
    if isinstance(ids, str):
        raise InputError(f"ids must be a list of claim ids, such as [{ids!r}]")
    for wanted in ids:
        if wanted not in CHECKS:
            raise InputError(f"there is no claim {wanted!r}{_suggestion(str(wanted))}")
    return [name for name in CHECKS if not ids or name in ids or name.partition(".")[0] in ids]


def _suggestion(wanted: str) -> str:
    number = "".join(filter(str.isdigit, wanted))
    close = [name for name in CHECKS if "." not in wanted and name.endswith(f"-{number}")]
    close = close or get_close_matches(wanted.lower(), CHECKS, n=1)
    return f"; did you mean {' or '.join(close)}?" if close else "; ids look like lemma-11"


class LemmaEntry(NamedTuple):
    """`constants` has those that can be set, each with its default as text."""

    id: str
    title: str
    constants: Mapping[str, str]


def list_lemmas(ids: Sequence[str] = ()) -> list[LemmaEntry]:
    """What each of these claims is about, and its constants, without checking any."""
    return [
        LemmaEntry(check.id, check.title, {n: decimal(v) for n, v in check.defaults.items()})
        for check in (CHECKS[name] for name in lemma_ids(ids))
    ]


def select(ids: Sequence[str], constants: Mapping[str, Setting]) -> dict[str, dict[str, object]]:
    """The claims with these ids, each with the values of those constants that it has."""
    checks = [CHECKS[name] for name in lemma_ids(ids)]
    if not isinstance(constants, Mapping):
        raise InputError(f"constants must map names to values, not {constants!r}")
    if constants and not ids:
        raise InputError("a constant belongs to a claim: give the claim's id too")
    known = sorted({name for check in checks for name in check.ranges})
    for name in constants:
        if name not in known:
            hint = f"choose from {', '.join(known)}" if known else "there is none to set"
            raise InputError(f"there is no constant {name!r} in {' or '.join(ids)}; {hint}")
    return {
        check.id: {n: check.converted(n, v) for n, v in constants.items() if n in check.ranges}
        for check in checks
    }


def check_lemmas(
    ids: Sequence[str] = (),
    *,
    constants: Mapping[str, Setting] | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> list[Claim]:
    """Check the claims with these ids, each with its parts, or all of them.

    Each of `constants` is set in every claim that has it. `progress(id, done, total)` is
    called before each claim.
    """
    selected = select(ids, {} if constants is None else constants)
    forget()
    claims: list[Claim] = []
    for name, values in selected.items():
        if progress:
            progress(name, len(claims), len(selected))
        check = CHECKS[name]
        named = {"named": True} if ids and check.knows_if_named else {}
        claims.append(check(**named, **values).as_claim(name))
    return claims
