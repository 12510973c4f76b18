"""Finds the parts of the benchmark: a module's `run` has the module's name, and `run_x` is x."""

import ast
from importlib import import_module
from typing import NamedTuple


class Part(NamedTuple):
    module: str
    function: str
    about: str

    @property
    def summary(self):
        return self.about.partition("\n")[0]

    def run(self):
        getattr(import_module(f"tests.benchmarks.{self.module}"), self.function)()


def find(folder):
    """Nothing is imported, so one part's missing dependency does not stop another."""
    found = {}
    for path in sorted(folder.glob("*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for node in tree.body:
            if isinstance(node, ast.FunctionDef) and node.name.partition("_")[0] == "run":
                if len(node.args.args) > len(node.args.defaults):
                    continue  # a helper
                name = node.name.partition("_")[2] or path.stem
                if name in found:
                    raise ValueError(f"{found[name].module} and {path.stem} both have part {name}")
                about = ast.get_docstring(node) or ast.get_docstring(tree) or ""
                found[name] = Part(path.stem, node.name, about)
    return dict(sorted(found.items()))
