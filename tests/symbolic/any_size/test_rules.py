"""The rules against false passes, and the edits that must not matter."""

import re
import subprocess
import sys

import pytest

from tests.symbolic.mutants import MUTANTS, Mutant, failures_of_part, prove_in, with_verdict

slow = pytest.mark.slow
LINE = r"\w+\.py:\d+: "


@pytest.mark.parametrize(
    ("name", "part", "said"),
    [
        ("a fifth argument", "Oracles.holds", "its contract is for 4"),
        ("only a traced run sparsifies", "cover", "a `record` that is a function"),
        ("a second View", "LocalCover.contains", "makes a View again"),
        ("a keyword that only the stand-in has", "algorithm_4", "TypeError"),
        ("a new option", "LocalCover.contains", "its contract is for 6"),
        ("a query asks twice", "LocalCover.contains", "starts a query again"),
        ("an id is checked but not converted", "LocalCover.contains", "not a RawId"),
        pytest.param("at_least drops repeats", "Oracles.pretends", "distinct ids", marks=slow),
        pytest.param("a new query", "the source", "no proved function calls it", marks=slow),
        pytest.param("a step inside an assert", "algorithm_4", "has `assert", marks=slow),
        pytest.param("a change inside an assert", "Run.sparsify", "changes `chosen`", marks=slow),
        pytest.param("the length of a huge range", "Run.with_free_samples", "a range", marks=slow),
        pytest.param("a label that raises", "LocalCover.contains", "JoinedStr", marks=slow),
        pytest.param("a label that assigns", "LocalCover.contains", "JoinedStr", marks=slow),
    ],
)
def test_nothing_falls_between(tmp_path, name, part, said):
    failures = failures_of_part(MUTANTS[f"between: {name}"].plant(tmp_path), part)
    assert any(re.search(LINE, line) and said in line for line in failures), failures


def test_the_inventory_names_each_fault_outside_the_interpreted_bodies(tmp_path):
    said = {
        "a cache forgets the stage": "`_prefix` has changed",
        "a note before TooDeep": "`oracle` has changed",
        "a message that changes the View": "`View.neighbours` has changed",
        "an annotation for type checkers": "'Fresh' is not defined",
        "a switch behind a pure module": "`QUICK = sys.flags.optimize` is neither",
        "a switch that another module imports": "`from sys import dont_write_bytecode` is neither",
        "a switch in the environment": '`QUICK = "QUICK" in',
        "a name that Python mangles": "uses `__tape`",
        "answer is rebound": "gives `answer` a second meaning",
    }
    mutants = [MUTANTS[f"between: {name}"] for name in said]
    edits = [(x.module, x.old, x.new) for x in mutants]
    environment = Mutant("", *edits[0], (*edits[1:], *mutants[3].also)).plant(tmp_path)
    (tmp_path / "setcover_lca" / "__main__.py").write_text("raise SystemExit(0)")
    failures = "\n".join(failures_of_part(environment, "the inventory"))
    for words in (*said.values(), "`raise SystemExit(0)` is neither"):
        assert re.search(f"{LINE}.*{re.escape(words)}", failures), words


@pytest.mark.parametrize(
    ("name", "part", "said"),
    [
        ("prune records the old families", "Run.prune", "other `families`"),
        pytest.param("sparsify records no caps", "Run.sparsify", "other `caps`", marks=slow),
        pytest.param("the clean-up records Lt as its stage", "Run.clean_up", "labels", marks=slow),
    ],
)
def test_all_of_a_traced_step_is_proved(tmp_path, name, part, said):
    assert said in failures_of_part(MUTANTS[f"between: {name}"].plant(tmp_path), part)[0]


def test_trace_is_proved_as_cover_is(tmp_path):
    faulty = MUTANTS["between: trace runs another algorithm"].plant(tmp_path)
    assert "starts its algorithm" in failures_of_part(faulty, "trace")[0]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("a second View", "the probes of"),
        ("more frames for each oracle", "RecursionError"),
        pytest.param("more frames for each guard", "RecursionError", marks=slow),
        pytest.param("shared_cache is inverted", "asked again", marks=slow),
        pytest.param("shared_cache by default", "asked again", marks=slow),
        pytest.param("one memo for all queries", "asked again", marks=slow),
        pytest.param("only a traced run sparsifies", "the cover", marks=slow),
        pytest.param("a cache forgets the stage", "They differ", marks=slow),
        pytest.param("a keyword that only the stand-in has", "TypeError", marks=slow),
        pytest.param("a branch that no case reaches", "never runs", marks=slow),
        pytest.param("only Algorithms 3 and 4 check the bounds", "no BoundExceeded", marks=slow),
        pytest.param("a message reads what is not there", "AttributeError", marks=slow),
        pytest.param("algorithm only by position", "TypeError", marks=slow),
        pytest.param("covering_set by min", "an element in no set", marks=slow),
    ],
)
def test_cpython_alone_has_the_last_word(tmp_path, name, said):
    (failure,) = failures_of_part(MUTANTS[f"between: {name}"].plant(tmp_path), "CPython")
    assert said in failure


def renamed(folder, names, *messages):
    """A copy of the reference with other names for these words, and other messages."""
    environment = Mutant("", "oracles", "import wraps", "import wraps  # a comment").plant(folder)
    for path in (folder / "setcover_lca").glob("*.py"):
        text = path.read_text(encoding="utf-8")
        for old, new in messages:
            text = text.replace(old, new)
        for old, new in names.items():
            text = re.sub(rf"(?<![\w.\"]){old}\b(?!\")", new, text)
        path.write_text(text, encoding="utf-8")
    return environment


@pytest.mark.slow
def test_messages_comments_and_the_names_of_locals_never_matter(tmp_path):
    words = "spare needed item cost test run first body postponed node found guard "
    words += "set_guard_can_act pruned half question degree z listed cheap deep"
    names = {word: f"{word}_2" for word in words.split()} | {"half": "id"}
    messages = [
        ("must be an integer", "has to be whole"),
        ('"set id")', '"the id of a set")'),
        ('f"{other.kind} id"', '"id of a " + other.kind'),
        ('f"the instance has no set {set_id}"', '" ".join(map(str, ["no set", set_id]))'),
        (
            'raise UnknownIdError(f"element',
            'why = f"{e!r}"\n            raise UnknownIdError(why + f"',
        ),
        ("    for item in", "    if needed <= 0:\n        return True\n    for item in"),
    ]
    script = (
        "from setcover_check import exit_status, symbolic, trusted;"
        "shapes = [symbolic.Shape(2, 1, s=1, t=2)];"
        "claims = symbolic.prove(shapes, any_size=True, bits=2, require_branches=False);"
        "claims += [entry.as_claim() for entry in trusted.entries()];"
        "assert exit_status(claims) == 0, [x.evidence for x in claims if x.verdict == 'unknown']"
    )
    subprocess.run(
        [sys.executable, "-c", script], env=renamed(tmp_path, names, *messages), check=True
    )


@pytest.mark.slow
def test_a_renamed_method_stops_both_proofs_with_its_line_and_its_old_name(tmp_path):
    status, result = prove_in(tmp_path, renamed(tmp_path, {}, ("_ask", "_put")))
    assert (status, with_verdict("proved", result)) == (3, [])
    said = next(x for x in result["claims"] if x["id"] == "local-sets.any-size")["evidence"]
    assert re.match(LINE + "write `LocalCover._ask` for `LocalCover._put`", said)
