"""Python values as Coq terms, and tables of them as theorems."""

from collections.abc import Mapping
from dataclasses import dataclass

from setcover_lca import Params


@dataclass(frozen=True)
class Binary:
    """A number of type N. A plain int is printed as a nat, which is unary."""

    value: int


class Apply:
    """A Coq function or constructor, with its arguments."""

    def __init__(self, function: str, *arguments: object) -> None:
        self.function, self.arguments = function, arguments


def binary_params(p: Params) -> Apply:
    """The values in force, as the `BinaryParams` of Tie/Binary.v."""
    values = p.s, p.t, p.effective_sample, p.effective_set_cap, p.effective_element_cap
    return Apply("BinaryParams", *map(Binary, values))


def define_rows(module: str, rows: list[Apply]) -> str:
    """A file that imports Tie/`module`.v and defines `rows`.

    Each number and application is named once, since Coq reads a name faster than a numeral.
    """
    names: dict[str, str] = {}

    def named(text: str) -> str:
        return names.setdefault(text, f"x{len(names)}")

    def term(value: object) -> str:
        match value:
            case bool():
                return str(value).lower()
            case int():
                return named(f"{value}%nat")
            case Binary(number) if 8 <= (zeros := (number & -number).bit_length() - 1) < 999:
                return term(Apply("shifted", Binary(number >> zeros), zeros))
            case Binary(number):
                return named(f"{number:#x}%num")
            case tuple():
                return f"({', '.join(map(term, value))})"
            case list():
                return f"[:: {'; '.join(map(term, value))}]" if value else "[::]"
            case Apply():
                return named(" ".join([value.function, *map(term, value.arguments)]))
        raise TypeError(f"{value!r} cannot be printed as Coq")

    parts = [Apply("@id (seq _)", rows[n : n + 100]) for n in range(0, len(rows), 100)]
    whole = term(parts)  # in parts, or a long list would overflow Coq's stack
    return (
        "From Coq Require Import NArith.\n"
        "From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.\n"
        f"From SetCover Require Import Tie.Binary Tie.{module}.\n"
        + "".join(f"Definition {name} := {text}.\n" for text, name in names.items())
        + f"Definition rows := flatten {whole}.\n"
    )


@dataclass(frozen=True)
class Table:
    """Values that the Python gave, each under a label for people, and what they should meet.

    Tie/`module`.v says what `holds` of a row, and proves `agrees_sound` for a test `agrees`.
    """

    theorem: str
    sentence: str
    module: str
    rows: Mapping[str, Apply]

    @property
    def file(self) -> str:
        return f"Generated/{self.module}Table.v"

    @property
    def text(self) -> str:
        return define_rows(self.module, list(self.rows.values())) + (
            f"(* {self.sentence} *)\nTheorem {self.theorem} : every holds rows.\n"
            "Proof. check_rows agrees agrees_sound rows. Qed.\n"
        )
