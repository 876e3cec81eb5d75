import pytest

from thetacheck import core
from thetacheck.oracle.cases.closest import certain_edges
from thetacheck.oracle.cases.fixed import fixed_cases, generated_cases
from thetacheck.oracle.cases.limits import Limits
from thetacheck.oracle.cases.tiers import DEFAULT_TIERS, TIERS, tier_of
from thetacheck.oracle.judges.reference import ReferenceAnswers
from thetacheck.properties.inputs.shapes import largest_coordinate


@pytest.mark.parametrize("cones", core.CONES)
def test_cases_stay_within_the_caps_and_reach_them(cones):
    limits = Limits(cones, max_coordinate=1000, max_points=20)
    named = [*fixed_cases([3, 6], TIERS, limits), *generated_cases([3, 6], TIERS, 5, 0, limits)]
    wide = [one.case for one in named if one.tier in DEFAULT_TIERS]
    assert len(wide) > 25
    assert max(len(one.case.points) for one in named) == 20
    assert max(largest_coordinate(one.case.points) for one in named) == 1000
    assert all(core.in_general_position(case.points, case.k, cones=cones) for case in wide)


def test_an_id_names_one_input_under_all_limits():
    inputs = {}
    for limits in (
        Limits(max_points=41),
        Limits(max_points=9),
        Limits("boundary-up", max_points=41),
        Limits("bisector-down", max_points=41),
        Limits(max_coordinate=50, max_points=41),
        Limits(max_coordinate=1, max_points=1),
    ):
        for named in fixed_cases([4], TIERS, limits):
            assert inputs.setdefault(named.id, named.case) == named.case


def test_a_tier_depends_on_the_orientation():
    assert tier_of([(0, 0), (0, 5)], 6) == "general"
    assert tier_of([(0, 0), (0, 5)], 6, "boundary-up") == "degenerate"


@pytest.mark.parametrize("caps", [{"max_points": 0}, {"max_coordinate": -1}, {"cones": "up"}])
def test_senseless_limits_are_refused(caps):
    with pytest.raises(core.InputError):
        Limits(**caps)


@pytest.mark.parametrize("cones", ["bisector-up", "boundary-right"])
def test_edges_from_doubles_are_the_references_or_are_withheld(cones):
    withheld = set()
    for named in fixed_cases([2, 4, 7], TIERS, Limits(cones, max_points=70)):
        points, k = named.case.points, named.case.k
        for ordered, builder in (True, core.ordered_theta_graph), (False, core.theta_graph):
            edges = certain_edges(points, k, core.turn_of(cones, k), ordered=ordered)
            if edges is not None:
                assert tuple(map(tuple, edges.tolist())) == builder(points, k, cones=cones).edges
            elif len(points) > 2:  # the earlier of two points may see the other on a boundary
                withheld.add(named.tier)
    assert withheld == {"degenerate", "precision"}


@pytest.mark.parametrize("cones", ["bisector-up", "boundary-right"])
def test_parents_from_doubles_are_the_references(cones):
    for named in fixed_cases([2, 5], TIERS, Limits(cones, max_points=20)):
        reference = ReferenceAnswers(named.case, exact=True, degenerate=False, cones=cones)
        assert reference.parents == reference.graph().tree[:, 0].tolist()
