"""What a release offered must stay. After adding to it, record the new lines:

python -m tests.manual.test_public_surface
"""

import inspect
from importlib import import_module
from pathlib import Path

import typer

from setcover_check.cli.main import build_app

RECORDED = Path(__file__).with_name("public_surface.txt")
PACKAGES = ["audit", "conformance", "coq", "instances", "lemmas", "strategies", "symbolic"]
MODULES = ["setcover_lca", "setcover_check", *(f"setcover_check.{name}" for name in PACKAGES)]


def arguments(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        position = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else place
        optional = "" if parameter.default is parameter.empty else ", optional"
        yield f"{name}({parameter.name}: {position}{optional})"


def members(name, value):
    yield name
    if inspect.isfunction(value):
        yield from arguments(name, value)
    elif inspect.isclass(value) and value.__module__.startswith("setcover"):
        for member in (*vars(value), *inspect.get_annotations(value)):
            if not member.startswith("_"):
                yield from members(f"{name}.{member}", getattr(value, member, None))
        if inspect.isfunction(vars(value).get("__init__")) and not getattr(
            value, "_is_protocol", 0
        ):
            yield from arguments(name, value)


def surface():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            yield from members(f"{module.__name__}.{name}", getattr(module, name))
    for name, command in typer.main.get_command(build_app()).commands.items():
        for parameter in command.params:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                yield f"setcover-lca {name} {flag}"


def test_nothing_public_is_lost_and_nothing_is_public_by_accident():
    assert set(surface()) == set(RECORDED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    kept = RECORDED.read_text(encoding="utf-8").splitlines()
    RECORDED.write_text("\n".join(sorted({*kept, *surface()})) + "\n", encoding="utf-8")
