"""What an error or a notice advises is followed, and must give the instance that was meant."""

import json
import re
import shlex

import pytest

from setcover_check.instances import read_instance
from setcover_check.instances.text import archives
from tests.commands import run
from tests.instances.samples import (
    DEPOT_PAIRS,
    FILES,
    PAIRS,
    SETS,
    contents,
    offers,
    read,
    refusal,
    save,
)

LISTS = "1 2 5\n2 3\n3 4 6\n"
THREE = {1: [1, 2, 5], 2: [2, 3], 3: [3, 4, 6]}
TABLE = "1 0 0\n1 1 0\n0 1 1\n0 0 1\n"
COLUMNS = {1: [1, 2], 2: [2, 3], 3: [3, 4]}
PATH = {1: [1, 2], 2: [1, 2, 3], 3: [2, 3]}


def converted(path, flags):
    done = run("convert", path, "-", "--to", "json", *shlex.split(flags))
    return done, done.status == 0 and done.json


def as_json(sets):
    return json.loads(json.dumps(sets))


@pytest.mark.parametrize(
    ("name", "content", "flags", "meant"),
    [
        ("a.txt", "6 3\n" + LISTS, "", THREE),
        ("a.txt", "3 6\n" + LISTS, "", THREE),
        ("a.dat", "# sets\n6 3\n" + LISTS, "", THREE),
        ("a.dat", "6\n3\n" + LISTS, "", THREE),
        ("a.dat", "6\n3\n" + LISTS, "--skip 1", THREE),
        ("a.dat", "3\n" + LISTS, "", THREE),
        ("a.txt", "6 3 8\n" + LISTS, "", THREE),
        ("a.txt", "6 3\n" + LISTS, "--format fimi", THREE),
        ("a.txt", "6 3\n9 9 4\n" + LISTS, "", THREE),
        ("a.txt", "An instance\n\n6 3\n" + LISTS, "", THREE),
        ("a.txt", "An instance\n" + LISTS, "", THREE),
        ("a.txt", "An instance\n" + FILES["orlib"][1], "", SETS),
        ("a.txt", "An instance\n" + FILES["pace"][1], "", SETS),
        ("a.txt", "An instance\n" + FILES["json"][1], "", SETS),
        ("a.txt", "4\n3\n5 2 7\n" + TABLE, "--sets columns", COLUMNS),
        ("a.txt", "4 3\n5 2 5\n" + TABLE, "", COLUMNS),
        ("a.txt", "4 3\n5 2 7\n" + TABLE, "--sets columns", COLUMNS),
        ("a.csv", "3,4\n" + PAIRS, "", SETS),
        ("a.txt", "3\n2\n1 2\n2 3\n", "--problem dominating-set", PATH),
        ("a.txt", "A little graph here\n1 2\n2 3\n", "--problem dominating-set", PATH),
        ("a.txt", "A path\n1: 2\n2: 3\n3:\n", "--problem dominating-set", PATH),
        ("a.txt", "Graph 1, order 3.\n1: 2\n2: 3\n", "--problem dominating-set", PATH),
        ("a.txt", "1 2\n2 1 3\n3\n", "--problem dominating-set", PATH),
        ("a.txt", "3 2\n1: 2\n2: 3\n3:\n", "--problem dominating-set", PATH),
        ("a.txt", "A path\np edge 3 2\ne 1 2\ne 2 3\n", "", PATH),
        ("a.txt", "p ds 3 2\n1 2\n2 3\n", "--format fimi", PATH),
    ],
)
def test_the_first_offer_is_the_instance(tmp_path, name, content, flags, meant):
    path = save(tmp_path, name, content)
    done, found = converted(path, flags)
    assert found != as_json(meant)
    assert "--format" in done.stderr
    offer, sets = re.search(r"(--format [\w -]*) \([^:)]*: (\d+) sets", done.stderr).groups()
    done, found = converted(path, offer)
    assert found == as_json(meant) and int(sets) == len(meant) and "counts" not in done.stderr


@pytest.mark.parametrize(
    ("content", "advice", "flags", "sets"),
    [
        ("1,2\n2,3\n1,3\n", "use --problem", "--problem vertex-cover", 3),
        ("0,0\n0,1\n1,1\n", "use --sets", "--sets rows", 3),
        ("1,2\n2,3\n1,3\n", "--header and --set-column", "--header --set-column 2", 1),
        ("depot,town\n" + DEPOT_PAIRS, "--header or --no-header", "--no-header", 3),
        ("a,1\nset,element\nz,1\n", "skip this with --header", "--header", 1),
        ("set,element\na,1\nset,element\n", "settle it with --header", "--header", 2),
        ('set,Items\na,"1,2"\nb,3\n', "use --element-column Items", "--element-column Items", 2),
        ("a,1,2\nb,2,3\n", "--set-column and --element", "--set-column 1 --element-column 3", 2),
        ("a,b;c\nd,e;f\n", "choose with --delimiter", "--delimiter ';' --no-header", 2),
        ("set,element\nБ,1\nЃ,2\n".encode("cp1251"), "its --encoding", "--encoding cp1251", 2),
        ("1 2\n2 3\n", "--format edges", "--problem vertex-cover", 3),
        ("6 3\n" + LISTS, "if it has no header, name its --format", "--format fimi", 4),
    ],
)
def test_advice_in_words_works(tmp_path, content, advice, flags, sets):
    path = save(tmp_path, "a.txt", content)
    assert advice in converted(path, "")[0].stderr
    assert len(converted(path, flags)[1]) == sets


@pytest.mark.parametrize(
    "content",
    [
        "7 3\n" + LISTS,
        "6 4\n" + LISTS,
        "7\n3\n" + LISTS,
        "9 12\n1 2 3\n4 5 6\n7 8 9\n1 4 7\n",
        "4 3\n1 2 1 2\n1 2 1 4\n1 1 5\n",
        "9 6 11\n9 1 3 5 6\n8 3 4 5 6\n9 1\n",
        "6 2\n2\n1\n1 2\n2\n1\n",
    ],
)
def test_no_offer_contradicts_the_counts(tmp_path, content):
    assert offers(save(tmp_path, "a.txt", content)) == {}


def test_counts_that_do_not_fit_get_a_notice_whether_skipped_or_read(tmp_path):
    path = save(tmp_path, "a.dat", "7\n3\n" + LISTS)
    assert "the rest does not fit it" in read_instance(path).notices[0]
    assert (
        "counts (7, 3) that this instance does not have" in read_instance(path, skip=2).notices[0]
    )


@pytest.mark.parametrize(
    "rows", [range(1, 21), range(200, 0, -1), [f"1 {v}" for v in range(2, 90)], [3, 1, 2] * 9]
)
def test_short_sets_are_no_damaged_or_library_file(tmp_path, rows):
    found = read(tmp_path, "a.dat", "".join(f"{row}\n" for row in rows))
    assert (found.format, len(found.system.set_ids)) == ("fimi", len(rows))


def test_skipped_lines_keep_their_numbers_and_their_counts_show_the_format(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "_CHUNK", 3)
    path = save(tmp_path, "a.txt", "An instance\n\n6 3\n" + LISTS)
    assert contents(read_instance(path, skip=3)) == THREE
    refusal(path, "steiner", skip=2).match("line 5: expected three")
    refusal(path, skip=10**30).match("data below the skipped lines")


@pytest.mark.parametrize(
    ("content", "options", "sets", "notice"),
    [
        (
            ",x,y\nA,1,1\nB,0,1\nTotal,1,2\n",
            {"sets": "rows"},
            2,
            "skipped the row 'Total' in line 4",
        ),
        (",x,y\nA,1,0\nB,0,1\nTOTAL,1,1\n", {"sets": "rows"}, 3, "'TOTAL' is read as one more set"),
        (",x,y\nA,1,0\nB,0,1\nSum,1,1\n", {"sets": "columns"}, 2, "as one more element"),
        (",x,y,All\nA,1,1,2\nB,0,1,1\nAll,1,2,3\n", {"sets": "columns"}, 2, "the last column"),
        ("S1,e1,e2\nS2,e2\nGrand total,3\n", {}, 3, "'Grand total' is read as one more set"),
    ],
)
def test_a_total_gets_a_notice(tmp_path, content, options, sets, notice):
    found = read(tmp_path, "a.csv", content, **options)
    assert len(found.system.set_ids) == sets and notice in "\n".join(found.notices)


@pytest.mark.parametrize(
    ("name", "content", "format", "sets"),
    [
        ("a.txt", "12 6\n6 12 10\n1 2 10\n7 10 12\n1 9 6\n5 12 10\n6 9 11\n", "steiner", 12),
        ("a.txt", "7 4\n5 7 4\n1 7 5\n2 4 6\n2 4 7\n", "steiner", 7),
        ("a.txt", "1 2\n1 3\n1 2\n", "orlib", 2),
        ("a.dat", "# baskets\n1 2\n2 3\n", "fimi", 2),
        ("a.dat", "1\t2\n2\t3\n", "fimi", 2),
        ("a.dat", "2 6 1\n1 2 4\n4 6 5\n", "fimi", 3),
        ("a.csv", "1,0\n0,1\n1,1\n", "csv", 2),
    ],
)
def test_a_small_file_with_two_readings_is_read_and_told_of_the_other(
    tmp_path, name, content, format, sets
):
    found = read(tmp_path, name, content)
    assert (found.format, len(found.system.set_ids)) == (format, sets)
    assert re.search("may also be another format|use --sets", found.notices[-1])


def test_advice_to_edit_a_file_or_to_renumber_works(tmp_path):
    table = ",x,y\nA,1,0\nB,0,1\n"
    for row, advised in (("Total,1,1\n", True), ("", False)):
        found = read(tmp_path, "a.csv", table + row, sets="rows")
        assert ("remove it" in "".join(found.notices)) == advised
    convert = ["convert", tmp_path / "a.csv", "-", "--to", "pace", "--sets", "rows"]
    assert "--renumber" in run(*convert).stderr
    path = save(tmp_path, "a.hgr", run(*convert, "--renumber").stdout)
    assert "put the size on the line above" in run("verify", path, "-", stdin="1 2\n").stderr
    assert run("verify", path, "-", stdin="2\n1 2\n").status == 0
