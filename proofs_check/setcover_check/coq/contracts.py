"""symbolic/any_size/contracts.py as Coq, from the very terms that z3 is given.

Each name of that module is read as the same name in Tie/Model.v, and gives a clause of `met`.
As for z3, a quantifier or a size is a function of its free variables, with a clause of its own.
"""

from collections.abc import Callable, Mapping
from inspect import isfunction

from ..symbolic.any_size import contracts, vocabulary
from ..symbolic.core.first_order import terms
from ..symbolic.core.first_order.terms import BINDERS, BOOL, Symbol, Term

FILE = "Generated/Contracts.v"
_OPERATORS: dict[object, str] = {
    "not": "~~ {}",
    "+": "{} + {}",
    "-": "{} - {}",
    "<=": "{} <=? {}",
    "=": "{} =? {}",
    "ite": "if {} then {} else {}",
}
_HEAD = """From Coq Require Import ZArith.
From mathcomp Require Import ssreflect ssrbool.
From SetCover Require Tie.Model.
Local Open Scope Z_scope.
Module Contract. Section Contract.
Context {run : Model.run}.
"""


class _Printer:
    def __init__(self) -> None:
        self.clauses: list[tuple[str, str]] = []
        self.owner = ""

    def clause(self, name: str, variables: list[str], text: str) -> None:
        quantifier = f"forall {' '.join(variables)} : Z, " if variables else ""
        self.clauses.append((name, quantifier + text))

    def state(self, name: str, form: str, *bodies: Callable[..., Term]) -> None:
        """`form` has a place for the model's value, and then one for each body."""
        names, variables = vocabulary.names_of(bodies[0]), vocabulary.variables_of(bodies[0])
        self.owner, scope = name, dict(zip(variables, names, strict=True))
        parts = [self.term(body(*variables), scope) for body in bodies]
        self.clause(name, names, form.format(" ".join([f"Model.{name}", *names]), *parts))

    def term(self, term: Term, scope: Mapping[Term, str]) -> str:
        if term.op == "variable":
            return scope[term]
        if term.op == "value":
            return str(bool(term.number)).lower() if term.sort == BOOL else f"({term.number})"
        if term.op in BINDERS:
            name, free = f"{term.op}_in_{self.owner}", [scope[x] for x in scope if x in term.free]
            bound = f"x{len(scope)}'"
            body = self.term(term.args[1], {**scope, term.args[0]: bound})
            value = f"({' '.join([f'Model.{name}', *free])})"
            self.clause(name, free, f"Model.is_{term.op} (fun {bound} => {body}) {value}")
            return value
        parts = [self.term(x, scope) for x in term.args]
        if isinstance(term.op, Symbol):
            declared = vars(contracts).get(term.op.name)
            if declared is not term.op and declared is not term:
                raise TypeError(f"contracts.py does not declare the symbol {term.op.name}")
            return f"({' '.join([f'Model.{term.op.name}', *parts])})"
        if term.op == "and":
            return f"[&& {', '.join(parts[:-1])} & {parts[-1]}]"
        return f"({_OPERATORS[term.op].format(*parts)})"

    def declare(self, name: str, value: object) -> None:
        match value:
            case Symbol(definition=definition, axiom=axiom):
                if definition:
                    self.state(name, "{} = {}", definition)
                if axiom:
                    self.state(f"{name}_assumed", "{0} = {1} /\\ {0} = true", axiom)
                if not definition and not axiom:
                    self.clause(name, [], f"Model.{name} = Model.{value.name}")
            case Term():
                if isinstance(value.op, Symbol) and not value.args:
                    self.declare(name, value.op)
                else:
                    self.state(name, "{} = {}", lambda: value)
            case dict():
                for key, contract in value.items():
                    self.declare(key, contract)
            case vocabulary.Contract(requires, answers):  # the measure only shows that calls end
                self.state(f"{name}_requires", "{} = {}", requires)
                self.state(f"{name}_answers", "{1} = true -> {0} = {2}", requires, answers)
            case _ if isfunction(value):
                self.state(name, "{} = {}", value)
            case _:
                raise TypeError(f"{name} in contracts.py cannot be printed as Coq")


def source() -> str:
    printer, imported = _Printer(), vars(terms) | vars(vocabulary)
    for name, value in vars(contracts).items():
        if not name.startswith("__") and (name not in imported or imported[name] is not value):
            printer.declare(name, value)
    return (
        _HEAD
        + "".join(f"Definition {name} := {text}.\n" for name, text in printer.clauses)
        + "Definition met := "
        + " /\\ ".join(name for name, _ in printer.clauses)
        + ".\nEnd Contract. End Contract.\n"
    )
