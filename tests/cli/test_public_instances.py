"""The commands on the public collections, against the figures of their index."""

import csv
import gzip

import pytest

from setcover_check.instances import greedy_cover, lp_lower_bound, read_instance
from tests.commands import run
from tests.instances.samples import save


@pytest.mark.slow
def test_every_instance_is_read_and_covered(public_instances):
    with (public_instances / "index.tsv").open() as index:
        rows = list(csv.DictReader(index, delimiter="\t"))
    assert rows
    for row in rows:
        path = public_instances / row["file"]
        done, system = run("cover", path, "--json"), read_instance(path).system
        result = done.json
        assert f"read as {row['format']}" in done.stderr
        assert ("costs differ" in done.stderr) == (row["unit_costs"] == "no")
        assert all(result[key] == int(row[key]) for key in ("sets", "elements", "s", "t")), path
        assert sum(len(system.elements(S)) for S in system.set_ids) == int(row["incidences"])
        assert set().union(*map(system.elements, result["cover"])) == set(system.element_ids)
        assert len(greedy_cover(system)) == int(row["greedy"])
        if int(row["incidences"]) < 20_000:
            assert lp_lower_bound(system) == pytest.approx(float(row["lp_optimum"]), abs=1e-4)


@pytest.mark.parametrize("name", ["test.hgr", "bremen_subgraph_20.hgr", "bremen_subgraph_300.gr"])
def test_the_published_solutions_are_accepted(public_instances, name):
    path = public_instances / "pace" / name
    assert run("verify", path, path.with_suffix(".sol")).status == 0


@pytest.mark.slow
def test_check_passes_on_a_pace_instance(public_instances):
    assert run("check", public_instances / "pace/exact_052.gr", "--require-branches").status == 0


@pytest.mark.parametrize(
    "file", ["orlib/scp41.txt", "orlib/scpcyc06.txt", "orlib/scpe1.txt", "steiner/data.27"]
)
@pytest.mark.parametrize("name", ["copy.txt", "copy.dat"])
def test_damaged_copies_are_refused(public_instances, tmp_path, file, name):
    lines = (public_instances / file).read_text().rstrip().splitlines(keepends=True)
    copies = [lines[:3], lines[: len(lines) // 2], lines[:-1], [*lines, "\n", *lines[-40:]]]
    for copy in [*copies, lines[1:]]:
        done = run("cover", save(tmp_path, name, "".join(copy)))
        assert done.status == 2 and f"{name}, line " in done.stderr


def test_a_damaged_rail_file_is_reported_as_rail(public_instances, tmp_path):
    start = gzip.decompress((public_instances / "rail/rail516.txt.gz").read_bytes())[:50_000]
    assert "rail is nearest" in run("cover", save(tmp_path, "copy.dat", start)).stderr
