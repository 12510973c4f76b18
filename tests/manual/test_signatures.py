"""Holds each `name(arguments)` in the manual against the public function or method of that name.

The arguments must have the code's names, in its order. Optional ones may be left out at the end,
and any with `…`. In a table, `name=value` gives the default. Methods on the paper's one-letter
symbols, such as `candidate(i, k, S)`, are notation.
"""

import ast
import inspect
import re
from collections import defaultdict
from functools import cache
from importlib import import_module

import pytest

from tests.manual.test_examples import PAGES
from tests.manual.test_public_surface import MODULES


@cache
def public():
    """For each name, the parameters of all that bear it."""
    found = defaultdict(list)
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value = getattr(module, name)
            if not (callable(value) and value.__module__.startswith(("setcover", "hypothesis"))):
                continue
            if not (inspect.isclass(value) and issubclass(value, Exception)):
                found[name].append((False, [*inspect.signature(value).parameters.values()]))
            for method, function in inspect.getmembers(value, callable):
                if (
                    inspect.isclass(value)
                    and getattr(function, "__module__", "")
                    and method[0] != "_"
                ):
                    parameters = inspect.signature(function).parameters.values()
                    found[method].append((True, [p for p in parameters if p.name != "self"]))
    return found


def arguments(text):
    """Split at the commas outside brackets."""
    masked = text
    while (
        shorter := re.sub(r"[(\[{][^()\[\]{}]*[)\]}]", lambda x: "_" * len(x[0]), masked)
    ) != masked:
        masked = shorter
    return [text[slice(*part.span())].strip() for part in re.finditer(r"[^,]+", masked)]


def is_default(text, parameter):
    try:
        return parameter.default is parameter.empty or ast.literal_eval(text) == parameter.default
    except (ValueError, SyntaxError):  # a name, or a choice of values
        return True


def fits(written, parameters, in_table):
    left, by_keyword, open_ended = {p.name: p for p in parameters}, False, False
    for argument in written:
        name, equals, default = argument.partition("=")
        first = next(iter(left.values()), None)
        if argument in ("*", "…", "..."):
            by_keyword, open_ended = True, open_ended or argument != "*"
        elif first and first.kind is first.VAR_POSITIONAL:
            return True
        elif name.isidentifier() and (equals or by_keyword):
            in_place = by_keyword or not in_table or (first and first.name == name)
            if name not in left or not in_place:
                return False
            if not is_default(default if in_table else "", left.pop(name)):
                return False
        elif first is None or first.kind is first.KEYWORD_ONLY:
            return False
        elif name == first.name or not name.isidentifier() or first.kind is first.POSITIONAL_ONLY:
            del left[first.name]
        else:
            return False
    return open_ended or all(p.default is not p.empty for p in left.values())


def wrong_signatures(text):
    for line in re.sub(r"(?ms)^```.*?^```$", "", text).splitlines():
        for span in line.split("`")[1::2]:
            if (call := re.fullmatch(r"[\w.]*?(\w+)\((.*)\)", span)) and call[1] in public():
                written, known = arguments(call[2]), public()[call[1]]
                symbols = written and all(len(x) == 1 or x == "params" for x in written)
                if not any(
                    (is_method and symbols) or fits(written, parameters, line.startswith("|"))
                    for is_method, parameters in known
                ):
                    yield span


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_signatures_are_those_of_the_code(page):
    wrong = list(wrong_signatures(page.read_text(encoding="utf-8")))
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize(
    "wrong",
    [
        "solution_text(instance, set_ids)",
        "cover(system, tape, params)",
        "cover(system, params)",
        "cover(system, params, tape, algorithm=3)",
        "cover(system, params, tape, *, seed=0)",
        "Q(R, s, t, c2=1)",
        "draw_plots(folder, force)",
        "Case.load(file)",
        "tapes(instance, params)",
    ],
)
def test_a_wrong_signature_is_found(wrong):
    assert list(wrong_signatures(f"| `{wrong}` | `cover(system, …)` |")) == [wrong]
