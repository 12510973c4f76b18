"""Every claim by its id, in the paper's order."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

from ..claims import Claim
from ..errors import InputError
from . import induction
from .findings import Finding

CHECKS: dict[str, Callable[[], Finding]] = {
    "definition-8": induction.definition_8,
    "lemma-9.maximum": induction.lemma_9_maximum,
    "lemma-9.f": induction.lemma_9_f,
    "definition-10": induction.definition_10,
    "lemma-11": induction.lemma_11,
    "lemma-11.cases": induction.lemma_11_cases,
    "lemma-11.sharp": induction.lemma_11_sharp,
}


def lemma_ids(ids: Sequence[str] = ()) -> list[str]:
    """The ids of the claims that `check_lemmas(ids)` returns, without checking any."""
    if isinstance(ids, str):
        raise InputError(f"ids must be a list of claim ids, such as [{ids!r}]")
    for wanted in ids:
        if wanted not in CHECKS:
            raise InputError(f"there is no claim {wanted!r}{_suggestion(str(wanted))}")
    return [name for name in CHECKS if not ids or name in ids or name.partition(".")[0] in ids]


def _suggestion(wanted: str) -> str:
    # The paper numbers all its statements in one sequence, so the number is the best clue.
    number = "".join(filter(str.isdigit, wanted))
    close = [name for name in CHECKS if "." not in wanted and name.endswith(f"-{number}")]
    close = close or get_close_matches(wanted.lower(), CHECKS, n=1)
    return f"; did you mean {' or '.join(close)}?" if close else "; ids look like lemma-11"


def check_lemmas(
    ids: Sequence[str] = (), *, progress: Callable[[str, int, int], None] | None = None
) -> list[Claim]:
    """Check the claims with these ids, each with its parts, or all of them.

    `progress(id, done, total)` is called before each.
    """
    selected = lemma_ids(ids)
    claims: list[Claim] = []
    for name in selected:
        if progress:
            progress(name, len(claims), len(selected))
        claims.append(CHECKS[name]().as_claim(name))
    return claims
