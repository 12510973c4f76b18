"""The list of trusted code, on edits in a copy of the files. The mutants edit code in memory."""

import re
import shutil

import pytest

from setcover_check import syntax, trusted
from setcover_check.lemmas.catalogue import CHECKS
from setcover_check.lemmas.engines import sharing
from tests.commands import run
from tests.lemmas.mutation import unknown


@pytest.fixture
def edit(monkeypatch, tmp_path):
    """Lets the list see `new` for `old`, in the one file called `name` that has it."""

    def apply(name, old, new):
        files = [x for root in trusted._PACKAGES.values() for x in root.rglob(f"{name}.py")]
        (path,) = [x for x in files if old in syntax.text(x)]
        copy, real = tmp_path / path.name, trusted._file
        copy.write_text(syntax.text(path).replace(old, new), encoding="utf-8")
        monkeypatch.setattr(trusted, "_file", lambda x: copy if real(x) == path else real(x))
        trusted._bindings.cache_clear()
        monkeypatch.setattr(sharing, "_results", {})  # or an earlier test's facts would stand

    monkeypatch.setattr(trusted, "LIST", shutil.copy(trusted.LIST, tmp_path / "trusted.toml"))
    yield apply
    trusted._bindings.cache_clear()


FAULTS = [
    ("lemma-11", "definition_10", "in values:", "in values[:400]:"),
    ("definition-10", "definition_10", "in values:", "in values[-500:]:"),
    ("lemma-9.f", "definition_8", "1 << Lt)) for", "1 << min(Lt, 40))) for"),
    ("equation-3.closed-form", "query_recursion", "cost(R)", "cost(min(R, 30000))"),
    ("section-5-2", "phases", "isqrt(Lt - 1) + 1", "max(1, isqrt(Lt - 1))"),
    ("lemma-22", "failure_bounds", "[20, 21]", "[20]"),
    ("theorem-1.coins", "tape", "return z ^ z >> 31", "return (z ^ z >> 31) >> 1"),
]


@pytest.mark.parametrize(("claim_id", "name", "old", "new"), FAULTS)
def test_an_edit_to_trusted_code_is_no_pass(edit, claim_id, name, old, new):
    edit(name, old, new)
    claim = unknown(CHECKS[claim_id], "").run()
    assert claim.verdict == "unknown"
    assert "setcover-lca trusted --record" in claim.evidence


@pytest.mark.parametrize(
    ("name", "old", "new", "counts"),
    [
        ("arguments", "return converted", "return min(converted, 10**40)", True),
        ("recurrences", "return result.xreplace(rule)", "return result", True),
        (
            "definition_10",
            "import Number, nonnegative",
            "import Number, whole as nonnegative",
            True,
        ),
        ("definition_10", "LONG = 300", "nonnegative = abs", True),
        ("definition_10", "LONG = 300", "if True:\n    def nonnegative(): pass", True),
        ("definition_10", "@formula\ndef step", "def step", True),
        ("tape", "maxsize=1024", "maxsize=1024, typed=True", True),
        ("oracles", "TooDeep(key, lambda: remembered(self, *args))", "TooDeep(key, bool)", True),
        ("probing", "node: int, side: Side, other: Side", "node, other, side", True),
        ("probing", "raise ProbeBudgetError", "raise UnknownIdError", True),
        ("errors", "least: int = 0", "least: int = False", True),
        ("definition_10", "exp(-earlier), earlier + weight, 2 * scale", "0, 0, 0", False),
        ("definition_10", "f as a float.", "Reworded.", False),
        ("definition_10", "r: Number)", "r: object)", False),
        ("definition_10", "LONG = 300", "LONG = 301", False),
        ("errors", 'f"at least {least}"', 'f"{least} or more"', False),
        ("probing", "no answer within the", "over the", False),
        ("probing", "{other.kind} id", "id of a {other.kind}", False),
        ("oracles", "an oracle needs itself", "a cycle", False),
        ("oracles", "postponed", "later", False),
        ("oracles", "other.key for other in", "x.key for x in", False),
        ("instance", "degree", "size", False),
    ],
)
def test_a_digest_has_what_the_code_uses_but_no_message_or_local_name(edit, name, old, new, counts):
    edit(name, old, new)
    assert any(entry.digests() != entry.read for entry in trusted.entries()) == counts


def test_the_command_shows_what_changed_and_records_it(edit):
    before = trusted.LIST.read_text(encoding="utf-8")
    assert run("trusted", "--record").status == 0
    assert trusted.LIST.read_text(encoding="utf-8") == before
    edit("probing", "self.probes += 1", "self.probes += 2")
    shown = run("trusted")
    assert shown.status == 3
    assert re.search(r"probing.py:\d+: `View.neighbours` has changed", shown.stdout)
    assert "self.probes += 2" in shown.stdout
    assert run("trusted", "--record", "prove-memo").status == 0
    assert run("trusted").status == 3
    assert run("trusted", "--record", "prove-probes").status == 0
    assert run("trusted").status == 0
    assert run("trusted", "no-such-entry").status == 2


def test_code_that_is_gone_cannot_be_recorded(edit):
    edit("local_form", "_ask", "_put")
    assert "write `LocalCover._ask` for" in " ".join(run("trusted", "prove-memo").stdout.split())
    assert run("trusted", "--record").status == 2


def test_some_claim_rests_on_each_entry():
    source = "".join(map(syntax.text, trusted.LIST.parent.rglob("*.py")))
    names = [entry.name for entry in trusted.entries()]
    assert [
        x for x in names if not x.startswith("prove-") and f'trusted("{x}")' not in source
    ] == []
