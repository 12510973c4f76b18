from math import inf
from random import Random
from statistics import mean

import pytest

from setcover_check.instances import greedy_cover
from setcover_lca import LocalCover, Params, SeededTape, cover
from tests.benchmarks import frontier, frontier_plot, measurements, probes, sample
from tests.benchmarks.methods import LOCAL_RIVALS, PAPER, reference
from tests.benchmarks.workloads import Counts, Effort, count_probes, generated


def test_probes_are_counted_as_the_reference_counts_them():
    workload = generated("regular", 4, 4)
    counts = count_probes(workload, PAPER, Effort(30, inf, inf))
    assert counts == ([count for _, count in probes.ask(workload.params, 30)], 0)


@pytest.mark.parametrize(("value", "slack"), [(None, 1), (1, 1), (2, 2)])
def test_a_point_has_the_size_and_the_probes_of_the_setting_that_it_names(value, slack):
    workload, params = generated("skewed", 8, 4, elements=128), Params(8, 4 * slack, value)
    system, random, counts = workload.whole(), Random(0), []
    size = mean(len(cover(system, params, SeededTape(seed))) for seed in range(frontier.SEEDS))
    for seed in range(20):
        local = LocalCover(workload.probed, params, SeededTape(seed), max_probes=1000)
        local.contains(random.choice(workload.set_ids))
        counts.append(local.probes)
    point = frontier.point(workload, reference(value, slack), Effort(20, 1000, inf))
    assert (point.size, point.counts) == (size / len(greedy_cover(system)), (counts, 0))


def test_the_error_is_that_of_the_mean():
    counts = Counts([1, 1, 1, 9], 0)
    assert (counts.mean, counts.error) == (3, 2)


def test_workloads_that_differ_are_kept_under_different_names():
    shapes = [(4, 4), (4, 8), (8, 4), (4, 4, 64)]
    names = {str(generated(family, *shape)) for family in frontier.FAMILIES for shape in shapes}
    assert len(names) == len(frontier.FAMILIES) * len(shapes)


def test_the_rivals_get_the_same_effort_unless_the_instance_is_dense(monkeypatch):
    monkeypatch.setattr(frontier, "SEEDS", 1)
    workload, effort = generated("skewed", 4, 4, elements=16), Effort(2, 7, inf)
    for dense, theirs in ((17, effort), (16, None)):
        monkeypatch.setattr(frontier, "DENSE", dense)
        found = frontier.points(workload, effort)
        assert found[str(PAPER)].effort == effort
        assert {found[str(rival)].effort for rival in LOCAL_RIVALS} == {theirs}


def test_a_recommended_setting_is_compared_with_the_papers_seed_by_seed(monkeypatch):
    setting, rows = reference(1), []
    for name, value in {
        "SETTINGS": [(4, setting)],
        "ELEMENTS": 200,
        "SEEDS": 2,
        "sizes": lambda workload, method, seeds: [90, 110] if method is PAPER else [95, 125],
        "count_probes": lambda *_: Counts([1, 1, 1, 9], 0),
        "row": lambda *cells: rows.append(cells),
    }.items():
        monkeypatch.setattr(sample, name, value)
    sample.run()
    assert rows == [(4, setting, "3 ± 2", "1", "9", 0, "2.20", "2.00", "+10.0% ± 5.0%")]


def test_a_cell_admits_abandoned_and_unasked_queries():
    effort = Effort(queries=30, budget=10, allowance=40)
    counts = count_probes(generated("regular", 8, 8), PAPER, effort)
    assert counts.abandoned > 0
    assert max(counts.probes) == 10
    assert 40 <= sum(counts.probes) < 50
    assert str(frontier.Point(1.5, Counts([10, 10, 1], 2), effort)) == "1.50; > 7.0 (3)"
    assert str(frontier.Point(1.5, Counts([1234] * 30, 0), effort)) == "1.50; 1,200"
    assert str(frontier.Point(1.5, None)) == "1.50; –"


def test_dearer_settings_are_not_tried_after_a_hopeless_one(monkeypatch):
    monkeypatch.setattr(frontier, "HOPELESS", 0)
    effort = Effort(queries=3, budget=50, allowance=inf)
    found = frontier.points(generated("skewed", 8, 8, elements=64), effort)
    assert found[str(reference(1))].counts
    assert not found[str(reference(2))].counts
    assert not found[str(PAPER)].counts


def test_the_picture_has_the_stored_points():
    assert frontier_plot.point("1.58; > 9,500 (59)") == (9500, 1.58, True)
    table = measurements.tables("frontier")[0]
    (row,) = (row for row in table if row["Instance"] == "regular, 16")
    even = frontier_plot.figure(table).axes[0].lines[0].get_xydata()
    cells = [row[str(reference(value))] for value in frontier.SAMPLES]
    assert [tuple(xy) for xy in even] == [frontier_plot.point(cell)[:2] for cell in cells]
