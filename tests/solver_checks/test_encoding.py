from functools import partial
from itertools import permutations

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from thetacheck import core
from thetacheck.core import ROUTERS
from thetacheck.properties import cases
from thetacheck.solver_checks.encoding.abstract_space import Abstract
from thetacheck.solver_checks.encoding.directions import Algebraic, Rounded, Scaled
from thetacheck.solver_checks.encoding.edges import ordered_edges
from thetacheck.solver_checks.encoding.moves import SymbolicGraph, is_encoded
from thetacheck.solver_checks.encoding.plane import Plane
from thetacheck.solver_checks.encoding.terms import all_of, any_of, iff, no
from thetacheck.solver_checks.searches.failure import fails
from thetacheck.solver_checks.searches.hops import takes_at_least
from thetacheck.solver_checks.solving import Obligation, Prover, Status


def status(logic, *facts):
    return Prover().decide(Obligation("test", logic, facts))[0]


@pytest.mark.parametrize(
    "frame",
    [
        Scaled(2),
        Scaled(3),
        Scaled(4),
        Scaled(6),
        Algebraic(3),
        Algebraic(5),
        Algebraic(8),
        Rounded(7, 30),
    ],
    ids=repr,
)
@settings(max_examples=8)
@given(case=cases(shape="general", min_size=4, max_size=5))
def test_pinned_coordinates_force_exactly_the_references_edges(frame, case):
    plane, unit = Plane(len(case.points), frame), 10**12 if frame.x_scale == 1 else 1732050807569
    edges = core.ordered_theta_graph(
        [(unit * x, 10**12 * y) for x, y in case.points], frame.k
    ).edges
    differs = any_of(
        no(iff(e, pair in edges)) for pair, e in ordered_edges(plane).items() if pair[0] < pair[1]
    )
    pins = [
        (c, z3.RealVal(10**4 * value))
        for p, q in zip(plane.xy, case.points, strict=True)
        for c, value in zip(p, q, strict=True)
    ]
    facts, differs = (z3.substitute(term, *pins) for term in (all_of(plane.facts), differs))
    assert status(plane.logic, facts) is Status.SAT
    assert status(plane.logic, facts, differs) is Status.UNSAT


def pinned(case):
    """The abstract space with every decision set as the reference makes it."""
    p, k, space = case.points, case.k, Abstract(len(case.points))
    pins, angle, far = [], core.predicates.sweep_angle, core.predicates.squared_distance
    for u, v, w in permutations(range(space.n), 3):
        i, j = core.cone(p[u], p[v], k), core.cone(p[u], p[w], k)
        pins += [
            iff(space.same_cone(u, v, w), i == j),
            iff(space.hides(u, v, w), i == j and core.closer(p[v], p[w], i, k)),
            iff(space.sweeps_before(u, v, w), angle(p[u], p[v]) < angle(p[u], p[w])),
            iff(space.nearer(u, v, w), far(p[u], p[v]) < far(p[u], p[w])),
        ]
    return SymbolicGraph(space, ordered_edges(space)), [*pins, *space.facts]


@settings(max_examples=60)
@given(cases(min_size=3, max_size=6, k=st.integers(2, 9)))
def test_the_encoded_routers_do_what_the_references_do(case):
    graph, (scene, facts) = core.ordered_theta_graph(case.points, case.k), pinned(case)
    target = (case.source + 1 + case.target % (graph.n - 1)) % graph.n
    ends = [[v == end for v in range(graph.n)] for end in (case.source, target)]
    solver = z3.Solver()
    solver.add(facts)

    def possible(question):
        return solver.check(z3.And(question(scene, *ends))) == z3.sat

    for router in filter(is_encoded, ROUTERS.values()):
        assert (
            possible(partial(fails, router))
            != core.route(graph, router, case.source, target).delivered
        )
    hops = core.route(graph, core.A(), case.source, target).hops
    assert possible(partial(takes_at_least, hops))
    assert not possible(partial(takes_at_least, hops + 1))
