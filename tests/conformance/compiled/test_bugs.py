import pytest

from tests.conformance.compiled.bugs import BUGS, KINDS, Bug
from tests.conformance.compiled.driving import build, is_right


def test_every_edit_applies_and_gives_a_program_of_its_own():
    assert len({bug.source() for bug in BUGS.values()}) == sum(map(len, KINDS.values())) >= 48


def test_an_edit_that_no_longer_applies_is_named():
    with pytest.raises(ValueError, match="outdated: 'no such text' occurs 0 times"):
        Bug("outdated", {"no such text": ""}, list).source()


@pytest.mark.slow
@pytest.mark.parametrize("bug", BUGS.values(), ids=BUGS)
def test_the_witness_fails_with_the_bug_and_only_with_it(bug, candidate, tmp_path):
    requests = bug.witness()
    assert is_right(candidate, requests, bug.tape)
    assert bug.fails_on(build(bug.source(), tmp_path / bug.name), requests)
