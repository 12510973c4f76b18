import pytest

from setcover_check.instances import CsvLayout, read_instance
from tests.instances.samples import DEPOT_PAIRS, DEPOTS, contents, read, refusal, save


def rows(template):
    return "".join(template.format(S, e) + "\n" for S in DEPOTS for e in DEPOTS[S])


@pytest.mark.parametrize(
    ("content", "layout"),
    [
        (DEPOT_PAIRS, {}),
        ("Set;Element\n" + rows("{};{}"), {}),
        ("set\telement\n" + rows("{}\t{}"), {}),
        ("sep=;\n" + rows("{};{}"), {}),
        ("Depots\nExported, March\n\nSET_ID,Item\n" + DEPOT_PAIRS, {}),
        ('"set","element"  \n' + rows(' "{}" , "{}" '), {}),
        ("element,set\n" + rows("{1},{0}"), {}),
        (",note,element,set,cost\n" + rows('7,"a, b",{1},{0},1.5'), {}),
        ("set,element,,\n,,,\n" + rows("{},{},,"), {}),
        ("set,element\n" + DEPOT_PAIRS + DEPOT_PAIRS, {}),
        ("depot,town\n" + DEPOT_PAIRS, {"header": True}),
        ("town,set\n" + rows("{1},{0}"), {"element_column": "town"}),
        (
            "Title\nkm,town,depot\n" + rows("3,{1},{0}"),
            {"set_column": "Depot", "element_column": "town"},
        ),
        (rows("3,{1},{0}"), {"set_column": 3, "element_column": "2"}),
        (rows("{}:{}"), {"delimiter": ":"}),
    ],
)
def test_csv_layouts(tmp_path, content, layout):
    assert (
        contents(read_instance(save(tmp_path, "a.txt", content), csv=CsvLayout(**layout))) == DEPOTS
    )


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.csv", "S1,e1\nS20,e2\n", {"S1": ["e1"], "S20": ["e2"]}),
        ("a.tsv", "a,b\t1\na,b\t2\n", {"a,b": [1, 2]}),
        ("a.csv", "set,element\n'-a,1\n-a,2\n", {"'-a": [1], "-a": [2]}),
        ("a.csv", "set,element\n---,---\nA,x\n", {"A": ["x"]}),
        ("a", "| set | element |\n|---|:--|\n| 1 | 2 |\n", {1: [2]}),
        ("a.csv", "1,2\n2,3\n1,3\n3,4\n", {1: [2, 3], 2: [3], 3: [4]}),
        ("a.tsv", "1\t2\n3\t4\n1\t2\n", {1: [2], 3: [4]}),
    ],
)
def test_valid_files(tmp_path, name, content, expected):
    assert contents(read_instance(save(tmp_path, name, content))) == expected


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "set,element\na,1\nb\n", "line 3: .*found no element"),
        ("a.csv", "set,element\na,1\n,2\n", "line 3: .*element '2' in no set"),
        ("a.csv", "set,element\nChur, east,1\n", "line 2: .*needs quotes"),
        ("a.csv", 'set,element\n"a,1\nb,2\n', "line 2: .*quotes closed"),
        ("a.csv", "a,1,2\nb,2,3\n", "line 1: .*--set-column and --element-column"),
        ("a.csv", "set,set,element\n1,2,3\n", "line 1: expected one set column"),
        ("a.csv", "depot,town\n" + DEPOT_PAIRS, "line 1: .*--header or --no-header"),
        ("a.csv", "depot,town\n", "line 1: .*--header or --no-header"),
        ("a.csv", "Column1,Column2\nS1,e1\n", "line 1: .*--header or --no-header"),
        ("a.csv", "0,1\n" + DEPOT_PAIRS, "line 1: .*--header or --no-header"),
        ("a.csv", "element,S\nx,A\n", "line 1: .*--header or --no-header"),
        ("a.csv", "# Depots, May 2025\n" + DEPOT_PAIRS, "line 1: .*--header or --no-header"),
        ("a.csv", "x,y\n1,2\n", "line 1: .*--header or --no-header"),
        ("a.csv", "a,1\nset,element\nz,1\n", "line 1: expected only a title above the header"),
        ("a.csv", "set,element\na,1\nset,element\n", "line 3: .*a header among the data"),
        ("a.csv", "a,b;c\nd,e;f\n", "--delimiter"),
        ("a.csv", 'set,elements\na,"1,2"\nb,3\n', "expected one element a row"),
        ("a.csv", "set,element\né,1\n".encode() + b"\xe9,2\n", "line 3: .*0xE9; name its --enc"),
    ],
)
def test_the_message_names_the_cause(tmp_path, name, content, cause):
    refusal(save(tmp_path, name, content)).match(cause)


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        (DEPOT_PAIRS, "no header, so the first row is data, with sets in column 1"),
        ("Title\nset,element\n1,2\n", "above the header in line 2"),
        ("set,element,covers\nA,x,1\nA,y,0\n", "ignored the columns 'covers'"),
        ('set,element\nA,"x,y"\nB,z\n', "'x,y' is read as one element"),
        ("set,element\nA,x\n# end, two rows\n", "csv has no comments"),
        ("set,element\n====,=======\n1,2\n", "skipped the ruler in line 2"),
        ("1,2\n2,3\n", "if the rows are edges, use --problem"),
    ],
)
def test_what_might_surprise_gets_a_notice(tmp_path, content, notice):
    (found,) = read_instance(save(tmp_path, "a", content)).notices
    assert notice in found


def test_a_header_with_other_names_is_quoted_back(tmp_path):
    path = save(tmp_path, "a.csv", "Exported,May\ndepot,town\n" + DEPOT_PAIRS)
    (notice,) = read_instance(path, csv=CsvLayout(header=True)).notices
    assert notice == "line 1 is the header: sets from 'Exported', elements from 'May'"


def test_no_cell_is_dropped_without_a_notice(tmp_path):
    layout = CsvLayout(set_column=1, element_column=2)
    notices = "\n".join(read(tmp_path, "a.csv", "A,1,2,3\nB,3,4\nC,4,5\n", csv=layout).notices)
    assert "ignored the columns '3, 4'" in notices and "--format csv-rows" in notices
