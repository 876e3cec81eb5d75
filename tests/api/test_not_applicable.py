"""A check that could not have failed is not counted as one that holds."""

from dataclasses import replace

import pytest

from thetacheck import api
from thetacheck.api import checking
from thetacheck.arrays.lattice import as_lattice
from thetacheck.properties import PROPERTIES
from thetacheck.properties.trial import REFERENCE, Trial

TRIANGLE = [(0, 0), (10, 1), (4, 9)]


def scattered(n):
    return [(i * i % 211, i) for i in range(n)]


def not_applicable(points, k):
    results = api.check(points, k)
    assert all(result.ok for result in results)
    return {result.name for result in results if result.not_applicable}


def test_nothing_applies_to_one_point():
    assert all(result.not_applicable for result in api.check([(1, 2)], 8))


def test_two_points_leave_no_bound_within_reach():
    assert not_applicable([(0, 0), (3, 7)], 8) == {
        "edge-count",
        "theta-stretch",
        "theta-routing-ratio",
        "ordered-stretch",
        "low-degree-order",
        "random-order",
        "prefix",
        "unseen-vertices",
    }


@pytest.mark.parametrize(("name", "first"), [("random-order", 45), ("low-degree-order", 44)])
def test_a_logarithmic_bound_applies_from_the_first_size_that_can_exceed_it(name, first):
    assert name in not_applicable(scattered(first - 1), 8)
    assert name not in not_applicable(scattered(first), 8)


@pytest.mark.parametrize(
    ("name", "k"),
    [
        ("theta-stretch", 4),
        ("theta4-routing-ratio", 4),
        ("theta6-routing-ratio", 6),
        ("theta-routing-ratio", 8),
        ("ordered-stretch", 8),
    ],
)
def test_a_ratio_applies_if_some_path_exceeds_it(name, k):
    assert name not in not_applicable([(0, 0), (1, 0), (40, 90)], k)
    assert name in not_applicable([(0, 0), (1, 0)], k)


def test_no_path_on_a_fat_triangle_exceeds_the_stretch():
    assert "ordered-stretch" in not_applicable(TRIANGLE, 8)


def test_edge_count_needs_two_earlier_vertices_in_one_cone():
    assert "edge-count" in not_applicable(TRIANGLE, 8)
    assert "edge-count" not in not_applicable([(0, 0), (0, 1), (0, 2)], 8)


def test_unseen_vertices_applies_once_a_deletion_was_compared():
    line = as_lattice([(0, y) for y in range(6)])
    unseen = PROPERTIES["unseen-vertices"]
    for target, applies in (1, True), (5, False):
        trial = Trial(REFERENCE, line, 8, [(0, target)])
        assert unseen.violation(trial) is None
        assert (unseen.why_not_applicable(trial) is None) == applies


def test_a_failure_is_never_called_not_applicable(monkeypatch):
    broken = replace(REFERENCE, build_theta=lambda points, k: [(0, 1)])
    monkeypatch.setattr(checking, "REFERENCE", broken)
    [result] = [result for result in api.check(TRIANGLE, 8) if result.name == "theta-stretch"]
    assert (result.ok, result.not_applicable) == (False, None)


def test_the_command_counts_them_apart(cli):
    text = "".join(f"{x} {y}\n" for x, y in scattered(16))
    checks = cli("check", "-", "-k", 8, "--json", stdin=text).json["checks"]
    count = sum(check["not_applicable"] is not None for check in checks)
    holding, _, rest = cli("check", "-", "-k", 8, stdin=text).out.partition("Not applicable")
    assert "random-order" not in holding and "random-order" in rest
    assert f"{28 - count} of {28 - count} checks hold" in rest
    assert rest.endswith(f"; {count} are not applicable.\n")
