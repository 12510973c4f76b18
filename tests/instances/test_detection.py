"""A text is read as itself, or refused with the readings that work."""

import random
import re
import shlex

import pytest

from setcover_check import InputError
from setcover_check.instances import CsvLayout, read_instance
from setcover_check.instances.detection.attempts import Attempts
from setcover_check.instances.format import Fit
from setcover_check.instances.formats import TABLE
from tests.commands import run
from tests.instances.layouts import LAYOUTS, NAMES
from tests.instances.samples import FILES, ORLIB, contents, read, refusal, save


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
def test_any_layout_under_any_name_is_read_as_itself_or_offered(tmp_path, layout):
    for seed in range(30):
        rng = random.Random(seed)
        content, meant, options, names = layout(rng)
        path = save(tmp_path, rng.choice(NAMES + names), content)
        try:
            found = read_instance(path)
            told = f"--format {options['format']} " in "".join(found.notices)
            assert contents(found) == meant or told, content
        except InputError as error:
            assert f"--format {options['format']} " in str(error), content
            header = CsvLayout(header=options.pop("header", None))
            assert contents(read_instance(path, csv=header, **options)) == meant, content


def test_that_property_fails_if_a_mere_parse_is_taken_for_a_fit(tmp_path, monkeypatch):
    monkeypatch.setattr(Attempts, "_fit", lambda _, f: Fit.CLEAR if f.name == "fimi" else Fit.NO)
    with pytest.raises(AssertionError):
        test_any_layout_under_any_name_is_read_as_itself_or_offered(tmp_path, LAYOUTS[0])


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
def test_every_offer_works_and_gives_what_it_says(tmp_path, layout):
    for seed in range(2):
        path = save(tmp_path, "a.txt", layout(random.Random(seed))[0])
        refused = run("convert", path, "-", "--to", "json").stderr
        for flags, sets, elements in re.findall(
            r"^  (.*) \(.*: (\d+) sets, (\d+) el", refused, re.M
        ):
            done = run("convert", path, tmp_path / "b.db", "--force", *shlex.split(flags))
            assert f"{sets} sets, {elements} elements" in done.stdout


def test_a_refusal_lists_a_reading_a_line(tmp_path):
    done = run("cover", save(tmp_path, "a", "5 3\n3 0 1 2\n2 2 3\n2 3 4\n"))
    first, _, *readings = done.stderr.splitlines()
    assert done.status == 2 and first.endswith("alike; choose with --format")
    assert [line.split()[1] for line in readings] == ["cost-first", "size-first"]


@pytest.mark.parametrize(
    ("content", "format", "other"),
    [
        ("4 3\n1 0 1\n1 1 2 3\n1 0 3\n", "fimi", "--format cost-first"),
        ("3 5 1\n9 1 2\n8 2 3 4\n7 4 5\n", "fimi", "--format hmetis"),
        ("1 0 1\n0 1 1\n", "fimi", "--format table --sets rows"),
        (ORLIB, "fimi", "--format orlib"),
        (ORLIB[:-4], "fimi", "starts like orlib"),
        ("3 2\n1 2 1\n2 3 1\n", "steiner", "--format edges"),
    ],
)
def test_a_forced_format_warns_of_a_better_one(tmp_path, content, format, other):
    assert other in "\n".join(read(tmp_path, "a", content, format).notices)


@pytest.mark.parametrize("format", FILES)
def test_the_right_format_is_forced_without_a_warning(tmp_path, format):
    assert read(tmp_path, "a", FILES[format][1], format).notices == ()


def test_the_help_names_every_format():
    assert {format.name for format in TABLE} <= set(
        re.findall(r"[\w-]+", re.sub(r"-\n +", "-", run("cover", "--help").stdout))
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a", "1 1\n1\n1 1\n", "fits orlib and rail alike; choose with --format"),
        ("a.txt", "10 20 30\n20 40\n", "--format fimi"),
        ("a.txt", "1\t2\n1\t3\n2\t4\n", "--format csv --delimiter"),
        ("a.dat", "1 0 1\n0 1 0\n1 1 0\n", "--format fimi"),
        ("a", "c only a comment, nothing more\n", "found the end of the file"),
        ("a.json", '{"incidences": [{"edge": "e1", "node": 1}]}', "HIF"),
        ("a", '{"network-type": "undirected", "metadata": {}, "incidences": []}', "HIF"),
        ("a", "\\ a model\nMinimize\n obj: x + y\nSubject To\n c1: x + y >= 1\nEnd\n", "LP format"),
        ("a.txt", "/* lp_solve */\nmin: x + y;\nc1: x + y >= 1;\n", "LP format"),
        ("a.dat", "NAME m\nROWS\n N obj\n G c1\nCOLUMNS\n x obj 1 c1 1\nENDATA\n", "MPS format"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"format": "xml"}, "--format: expected one of orlib"),
        ({"format": "sqlite"}, "expected an SQLite database"),
        ({"encoding": "rot13"}, "--encoding"),
        ({"encoding": "idna"}, "--encoding"),
        ({"encoding": "unicode_escape"}, "--encoding"),
        ({"csv": CsvLayout(set_column=999_999_999, element_column=1)}, "in no set in '.{3,11}'$"),
        ({"csv": CsvLayout(delimiter="ab")}, "--delimiter"),
        ({"csv": CsvLayout(set_column="depot")}, "one column 'depot'"),
        ({"csv": CsvLayout(set_column=1, element_column=1)}, "two different columns"),
        ({"sets": "both"}, "--sets: expected rows or columns"),
        ({"problem": "clique"}, "--problem: expected dominating-set or"),
        ({"sets": "rows", "problem": "vertex-cover"}, "no format takes"),
        ({"format": "rail", "csv": CsvLayout(header=True)}, "options for csv"),
    ],
)
def test_bad_options(tmp_path, options, cause):
    with pytest.raises(InputError, match=cause):
        read_instance(save(tmp_path, *FILES["csv"]), **options)
