"""What the reference promises its callers, where no claim depends on it."""

import dataclasses
from decimal import Decimal
from fractions import Fraction

import pytest

from thetacheck import core
from thetacheck.core import A, InputError, predicates
from thetacheck.core.graph import closest_in_cones
from thetacheck.core.points import exact
from thetacheck.properties.harness.directions import convergents, rounded_direction

POINTS = [(0, 0), (1, 9), (2, 18)]
PATH = core.ordered_theta_graph(POINTS, 4)


@pytest.mark.parametrize(
    ("record", "field"),
    [
        (PATH, "k"),
        (core.route(PATH, A(), 0, 1), "walk"),
        (core.view_at(PATH, 0), "k"),
        (next(core.degeneracies([(0, 0), (1, 1)], 4)), "apex"),
        (A(), "prune"),
    ],
)
def test_a_record_cannot_be_changed(record, field):
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(record, field, 1)


def test_options_must_be_named():
    with pytest.raises(TypeError):
        A(max)
    assert "cones" not in core.View.__match_args__


def test_reading_a_view_changes_neither_its_equality_nor_its_text():
    read, fresh = core.view_at(PATH, 1), core.view_at(PATH, 1)
    assert len(list(read.sweep(core.by_angle))) == 2
    assert (read, repr(read)) == (fresh, repr(fresh))


@pytest.mark.parametrize("function", [core.low_degree_order, core.in_general_position])
def test_two_cones_are_the_fewest(function):
    assert function(POINTS, 2)
    with pytest.raises(InputError, match="at least 2, not 1"):
        function(POINTS, 1)


@pytest.mark.parametrize(("v", "k"), [((0, 0), 4), ((1, 1), 1)])
def test_a_cone_needs_two_points_and_two_cones(v, k):
    with pytest.raises(ValueError, match="a cone needs"):
        core.cone((0, 0), v, k)


@pytest.mark.parametrize(("source", "why"), [(3, "they are 0 to 2$"), (-1, "at least 0")])
def test_a_source_must_be_a_vertex(source, why):
    with pytest.raises(InputError, match=why):
        core.route(PATH, A(), source, 0)


def test_a_router_must_see_its_neighbours():
    def blind(view, target, memory):
        return None, ()

    blind.locality = 0
    with pytest.raises(InputError, match="locality"):
        core.route(PATH, blind, 0, 1)


def test_a_reply_is_a_vertex_or_its_number_and_a_memory():
    assert core.route(PATH, lambda view, target, memory: (target, ()), 0, 1).walk == (0, 1)
    with pytest.raises(InputError, match="must return"):
        core.route(PATH, lambda view, target, memory: ("1", ()), 0, 1)


def test_exponents_end_at_ten_thousand():
    assert exact("1e10000") * exact(Decimal("1e-10000")) == 1
    with pytest.raises(InputError, match="within"):
        exact("1e10001")


def test_a_whole_number_is_an_int_however_it_is_written():
    assert [type(exact(value)) for value in (2.0, "2", Fraction(2), 0.5)] == [int] * 3 + [Fraction]


def test_the_default_seed_is_zero():
    assert core.random_order(20) == core.random_order(20, seed=0) != core.random_order(20, seed=1)


def test_the_cones_are_upright_by_default():
    origin, left, right = (0, 0), (-9, 10), (9, 10)  # just inside cone 0 of 4
    assert closest_in_cones([origin, left, right], 0, [1, 2], 4) == [1]
    assert all(predicates.in_cone(origin, v, 0, 4) for v in (left, right))
    assert all(core.closer(v, (0, 11), 0, 4) for v in (left, right))
    assert all(core.in_triangle(origin, (0, 11), v, 4) for v in (left, right))


@pytest.mark.parametrize("k", [4, 5])
def test_a_point_is_not_closer_than_itself(k):
    assert not core.closer((1, 2), (1, 2), 1, k)
    assert predicates.sign_along(0, 0, 4, k) == 0


def test_signs_are_right_with_the_worst_unit_vector_that_is_allowed(monkeypatch):
    for miss in -1, 1:

        def off_by_nearly_two(j, k, bits, miss=miss):
            x, y = (Fraction(part, 2**20) for part in rounded_direction(j, k, bits + 20))
            return x + miss * Fraction(199, 100), y - miss * Fraction(199, 100)

        monkeypatch.setattr(predicates, "unit_vector", off_by_nearly_two)
        for vector, side in convergents(4 + 7, 7, 70):
            assert predicates.sign_along(*vector, 4, 7) == -side


def test_a_keeps_the_papers_four_words():
    graph = core.ordered_theta_graph([(3, 4), (9, 4), (-9, 4)], 4)
    assert core.route(graph, A(), 0, 2).memories == (
        (),
        (3, 4, None, 1),
        (3, 4, 1, 0),
        (3, 4, 1, 1),
    )


def test_a_up_starts_only_at_the_first_vertex():
    assert core.route(PATH, core.a_up, 0, 2).walk == (0, 1, 2)
    assert core.route(PATH, core.a_up, 1, 2).outcome is core.Outcome.STUCK


def test_a_stops_with_its_memory_when_the_search_is_over():
    outsider = core.Vertex(9, 5, 5)
    assert A()(core.view_at(PATH, 0), outsider, (0, 0, 1, 0)) == (None, (0, 0, 1, 0))


def test_a_sweep_that_resumes_on_the_ray_skips_only_its_predecessor():
    graph = core.ordered_theta_graph([(0, 0), (4, 2), (2, 1), (-9, 1)], 8)
    view = core.view_at(graph, 0)
    assert [v.id for v in A(resume="on-ray").candidates(view, 2)] == [1, 3]
    assert [v.id for v in A(resume="on-ray").candidates(view, 3)] == []
    assert [v.id for v in A(resume="after-ray").candidates(view, 1)] == [3]
