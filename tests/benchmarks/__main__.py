"""Every measured figure in the docs, as Markdown tables.

python -m tests.benchmarks [PART…]
"""

import os
import platform
import sys
from importlib import import_module

PARTS = {
    "probes": ("probes", "run"),
    "constants": ("constants", "run"),
    "quality": ("quality", "run"),
    "speed": ("speed", "run"),
    "reading": ("reading", "run"),
    "database": ("database", "run"),
    "conformance": ("conformance", "run"),
    "mutants": ("mutants", "run"),
    "proofs": ("proofs", "run"),
    "deep": ("proofs", "run_deep"),
}

if __name__ == "__main__":
    if unknown := [part for part in sys.argv[1:] if part not in PARTS]:
        raise SystemExit(f"no part is called {unknown[0]}; there are: {', '.join(PARTS)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for part in sys.argv[1:] or PARTS:
        print(f"\n## {part}", flush=True)
        module, function = PARTS[part]
        getattr(import_module(f"tests.benchmarks.{module}"), function)()
