"""The records for the stretch of plain Θ-graphs and of Yao graphs."""

import re

import pytest
from conftest import ROOT

from thetacheck.arrays import bounds
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.hunting.question import Question
from thetacheck.hunting.records import shipped
from thetacheck.hunting.records.starts import start_of

COLUMNS = {0: shipped.THETA_STRETCH, 2: shipped.YAO_STRETCH, 5: shipped.ORDERED_YAO_STRETCH}


def test_the_results_quote_each_as_it_is():
    page = (ROOT / "docs/results/new-results.md").read_text()
    section = page.split("## The stretch of other graphs")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (\d+) \|(.*)\|$", section, re.M)
    for column, records in COLUMNS.items():
        cells = {int(k): row.split("|")[column].strip() for k, row in rows}
        quoted = {k: cell for k, cell in cells.items() if cell}
        assert quoted == {record.k: shipped.witness_of(record).value for record in records}


def test_no_plain_graph_is_above_table_1():
    for record in shipped.THETA_STRETCH:
        assert shipped.value_of(shipped.witness_of(record)) < bounds.theta_stretch(record.k).low


@pytest.mark.parametrize(
    ("graph", "k", "least"),
    [
        ("theta", 4, 6.99),
        ("theta", 5, 3.7),
        ("theta", 10, 1.6),
        ("yao", 5, 2.88),
        ("ordered", 6, 7),
        ("ordered", 7, 2.9),
    ],
)
def test_a_search_of_forty_points_starts_high(graph, k, least):
    assert shipped.value_of(start_of(Question(k, 40, KINDS[graph])).witness) > least


@pytest.mark.slow
def test_a_yao_record_replays_and_draws(cli, tmp_path):
    path = shipped.YAO_STRETCH[0].path
    assert cli("replay", path).out.startswith("ok")
    cli("draw", path, "-o", tmp_path / "yao.svg")
    assert "Yao" in (tmp_path / "yao.svg").read_text()
