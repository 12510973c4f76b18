"""The claims in a few lines: by section for `lemmas`, and by kind for `check`.

A line names the claims that it stands for. A report prints any other claim in full.
"""

from collections.abc import Sequence

from ..claims import Claim
from ..summary import Group

_THEOREM_1 = {
    "Its premises, for s, t ≤ 2^16; `prove --coq` has the rest": (
        "theorem-1 theorem-1.coins theorem-1.stages theorem-1.carry-over theorem-1.recursion"
    ),
    "Its bounds on numbers and queries; a tree where guards pay": (
        "theorem-1.order theorem-1.phases theorem-1.potential theorem-1.probes "
        "theorem-1.sparsification theorem-1.comparison"
    ),
    "§6.3 has log t log t for log log t": "theorem-1.exponent",
}

_SECTIONS = {
    "§1, §2": {
        "Definition 2 on tiny instances; Theorem 3 on exact tails": (
            "definition-2 theorem-3 theorem-3.exponents"
        ),
    },
    "§3 Alg. 1": {
        "E[Y] ≤ f ≤ 2.56119 at every length; Theorem 5's arithmetic": (
            "theorem-5.constant definition-8 lemma-9.maximum lemma-9.f definition-10 lemma-11 "
            "lemma-11.sharp"
        ),
        "Validity, E[X_e] ≤ 5 and cover size, on small instances": (
            "lemma-4 theorem-5 theorem-5.exact lemma-6 equation-1 lemma-7 lemma-9"
        ),
        "Lemma 9's conditioning; a missing case in Lemma 11": "lemma-9.conditioning lemma-11.cases",
    },
    "§4 Alg. 2": {
        "Arithmetic only: failure rates, if s or t > 2; cover size": (
            "theorem-12.constant lemma-13.rate lemma-14.rate lemma-15 lemma-17 lemma-19 "
            "lemma-20.rate lemma-21.rate lemma-22"
        ),
        "Sampling errors, bad nodes, cover size, on small instances": (
            "theorem-12 lemma-13 lemma-14 lemma-16 lemma-18 lemma-20 lemma-21"
        ),
        "Lemmas 13 and 14 swapped; an index in Lemma 21": "lemma-13.names lemma-21.index",
    },
    "§5 Alg. 3": {
        "Arithmetic only: a phase costs poly(st); rates; cover size": (
            "section-5-2 section-5-2.closed-form theorem-23.constant lemma-24.rate equation-2"
        ),
        "Agreement with Algorithm 2, cover size, on small instances": (
            "theorem-23 lemma-24 lemma-25"
        ),
        "An oracle's level in §5.2; two definitions behind Lemma 24": (
            "section-5-2.level lemma-24.neighbourhood lemma-24.guards"
        ),
    },
    "§6 Alg. 4": {
        "Arithmetic only: Q(R) solved and bounded; cover size": (
            "equation-3 equation-3.small equation-3.closed-form equation-3.printed "
            "theorem-27.constant"
        ),
        "Invariant 26 and cover size, on small instances": (
            "invariant-26 invariant-26.caps theorem-27"
        ),
        "The cap 2^T breaks Theorem 27; two steps in bounding Q(R)": (
            "invariant-26.exponent equation-3.inference equation-3.factor theorem-27.cap"
        ),
    },
    "Constants": {"The paper's are idle for 2 < max(s, t) ≤ 2^60": "constants"},
}


def _groups(title: str, lines: dict[str, str], claims: Sequence[Claim]) -> list[Group]:
    return [
        Group(title, text, [claim for claim in claims if claim.id in ids.split()])
        for text, ids in lines.items()
    ]


def by_section(claims: Sequence[Claim]) -> list[Group]:
    sections = {"Theorem 1": _THEOREM_1, **_SECTIONS}
    return [group for title, lines in sections.items() for group in _groups(title, lines, claims)]


def overview(claims: Sequence[Claim]) -> list[Group]:
    listed = {
        name for lines in _SECTIONS.values() for ids in lines.values() for name in ids.split()
    }
    errata = [claim for claim in claims if claim.id in listed and claim.erratum]
    rest = [claim for claim in claims if claim.id in listed and not claim.erratum]
    return [
        *_groups("Theorem 1", _THEOREM_1, claims),
        Group(
            "Lemmas",
            "Lemma 11 at every length; the arithmetic of the failure rates, the query "
            "recursions and the cover sizes",
            [claim for claim in rest if claim.verdict == "proved"],
        ),
        Group(
            "Lemmas",
            "What they say about runs, on small instances",
            [claim for claim in rest if claim.verdict != "proved"],
        ),
        Group("Lemmas", f"{len(errata)} misprinted steps, each with a repair", errata),
    ]
