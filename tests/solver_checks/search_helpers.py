"""What the tests of the searches share."""

from thetacheck import core
from thetacheck.properties.replay import replay
from thetacheck.solver_checks.searches.dispatch import answer
from thetacheck.solver_checks.searches.query import Query, checked
from thetacheck.solver_checks.solving import Prover


def ask(*query, **fields):
    return answer(Prover(120), checked(Query(*query, **fields)))


def assert_small_and_general(witness):
    assert replay(witness).ok
    for graph in witness.graphs:
        assert core.in_general_position(graph.points, witness.k)
        assert max(abs(c) for point in graph.points for c in point) < 2**31
