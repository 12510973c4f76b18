"""`vectors`."""

import json
from hashlib import sha256
from pathlib import Path
from runpy import run_path

import pytest
from jsonschema import Draft202012Validator

from tests.commands import run
from tests.conformance.variants import EXAMPLE

DIGEST = "382f5f20eb641c2f25cfdedf2eadd3c70b523a0f1b814cc5c73616b6e552ca7a"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    written = tmp_path_factory.mktemp("vectors") / "new"
    assert run("vectors", written).status == 0
    return written


def load(path):
    return json.loads(path.read_text())


def test_the_output_is_pinned(folder):
    assert sha256((folder / "vectors.json").read_bytes()).hexdigest() == DIGEST


def test_the_schema_accepts_the_vectors_and_a_frozen_version_1_but_no_wrong_ones(folder):
    schema = load(folder / "vectors.schema.json")
    Draft202012Validator.check_schema(schema)
    validator, vectors = Draft202012Validator(schema), load(folder / "vectors.json")
    validator.validate(vectors | {"cases": vectors["cases"][::8]})
    frozen = load(Path(__file__).with_name("vectors-1.json"))
    validator.validate(frozen)
    assert not validator.is_valid(frozen | {"version": 2})
    assert not validator.is_valid(frozen | {"words": [frozen["words"][0] | {"word": 5}]})
    assert not validator.is_valid(frozen | {"cases": [frozen["cases"][0] | {"exposes": []}]})


def test_the_example_candidate_reproduces_every_vector(folder):
    example, vectors = run_path(str(EXAMPLE)), load(folder / "vectors.json")
    assert vectors["words"][0]["word"] == "16294208416658607535"
    for entry in vectors["words"]:
        word = example["seeded_word"](int(entry["seed"]), *map(int, entry["path"]))
        assert str(word) == entry["word"]
    for case in vectors["cases"]:
        answer = example["respond"](case | {"type": "cover"}, "seed", None)
        taken = {S for step in case["trace"] for S in step["taken"]}
        assert sorted(answer["sets"]) == case["cover"] == sorted(taken)
    tags = {name for case in vectors["cases"] for name in case["exposes"]}
    assert tags == {mistake["id"] for mistake in vectors["mistakes"]}


def test_nothing_is_replaced_without_force(tmp_path):
    (tmp_path / "vectors.json").write_text("mine")
    assert run("vectors", tmp_path).status == run("vectors", tmp_path / "vectors.json").status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert run("vectors", tmp_path, "--force", "--json").json["cases"] > 300
