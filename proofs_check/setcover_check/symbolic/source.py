"""The source that a proof is about: its fingerprint, and private copies of its modules."""

from hashlib import sha256
from pathlib import Path
from types import ModuleType

import setcover_lca

_REFERENCE = Path(setcover_lca.__file__).parent
_PROVER = Path(__file__).parent

# Read once, so that the fingerprint and the copies agree even if a file is edited later.
_FILES = {
    f"{folder.name}/{path.name}": path.read_text(encoding="utf-8")
    for folder in (_REFERENCE, _PROVER, _PROVER.parent)
    for path in sorted(folder.glob("*.py"))
}
_CODE = {
    name: compile(_FILES[f"{_REFERENCE.name}/{name}.py"], _REFERENCE / f"{name}.py", "exec")
    for name in ("global_form", "oracles", "local_form")
}


def source_digest() -> str:
    """A fingerprint of the reference and of the prover."""
    return sha256(repr(sorted(_FILES.items())).encode()).hexdigest()


def private_copy(name: str) -> ModuleType:
    """A module of the reference, run again, so that its globals can be replaced in private."""
    module = ModuleType(f"setcover_lca.{name}")
    module.__package__ = "setcover_lca"
    exec(_CODE[name], vars(module))
    return module
