import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings

from setcover_check import Case, InputError, strategies
from setcover_check.shrinking import shrink
from setcover_check.tapes import as_explicit, on_every_tape
from setcover_lca import Params, SeededTape, SetSystem, cover

VERSION_1 = Path(__file__).with_name("case-1.json")


@settings(max_examples=40)
@given(strategies.cases())
def test_a_case_survives_json_and_an_explicit_copy_of_its_tape(case):
    assert Case.from_json(json.loads(json.dumps(case.to_json()))).trace() == case.trace()
    explicit = as_explicit(case.system, case.params, case.tape)
    assert replace(case, tape=explicit).trace() == case.trace()


def test_a_version_1_file_opens_whole(tmp_path):
    case = Case.load(VERSION_1)
    assert (case.params, case.algorithm) == (Params(4, 4, 1, 4, 1), 4)
    assert case.cover() == {1, 2, 3, 6}
    case.save(tmp_path / "again.json")
    assert Case.load(tmp_path / "again.json").to_json() == case.to_json()
    with pytest.raises(InputError, match="already exists"):
        case.save(tmp_path / "again.json")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "format version 2"),
        ("lca/case", "lca/other", '"format"'),
        ('"algorithm": 4', '"algorithm": 5', "from 1 to 4"),
        ('"algorithm": 4', '"algorithm": 4, "algorithm": 3', "occurs twice"),
        ('"id": 2', '"id": 1', "occurs twice"),
        ('"s": 4', '"s": 3', "s is 3"),
        ('"tape"', '"coins"', "lacks the key"),
        ('"notes": {}}', "", "expected JSON"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, old, new, message):
    (tmp_path / "case.json").write_text(VERSION_1.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        Case.load(tmp_path / "case.json")


def test_shrinking_leaves_only_what_the_failure_needs():
    small = shrink(Case.load(VERSION_1), lambda case: len(case.cover()) >= 2, keep_params=True)
    assert len(small.cover()) == 2
    assert sorted(map(len, small.sets.values())) == [1, 1]


def test_every_tape_comes_with_its_probability():
    twins, params = SetSystem({1: [1], 2: [1]}), Params(1, 4)
    chances = {}
    for chance, chosen in on_every_tape(lambda tape: cover(twins, params, tape, 1)):
        chances[tuple(sorted(chosen))] = chances.get(tuple(sorted(chosen)), 0) + chance
    assert chances == {(1,): 0.25, (2,): 0.25, (1, 2): 0.5}
    assert tuple(sorted(cover(twins, params, SeededTape(0), 1))) in chances
