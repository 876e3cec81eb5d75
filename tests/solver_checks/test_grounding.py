"""A structure in which a symbol leaves its sort is no model of anything."""

import math

import pytest
import z3

from thetacheck.solver_checks.proofs import axioms
from thetacheck.solver_checks.proofs.formulas import BOOLEAN, INTEGER, REAL
from thetacheck.solver_checks.proofs.grounding.evaluation import Mismatch, Structure, compile_term
from thetacheck.solver_checks.proofs.grounding.graphs import real_graph


@pytest.mark.parametrize(
    ("sort", "inside", "outside"),
    [
        (axioms.VERTEX, 2, 3),
        (axioms.CONE, 0, -1),
        (axioms.VERTEX_SETS.sort, frozenset([0, 2]), frozenset([3])),
        (axioms.CONE_SETS.sort, frozenset([3]), frozenset([4])),
        (INTEGER, -7, None),
        (INTEGER, 7, 0.5),
        (REAL, 0.5, math.inf),
        (BOOLEAN, False, 0),
    ],
)
def test_a_value_must_belong_to_its_sort(sort, inside, outside):
    value_of = compile_term(z3.Function("meant", INTEGER, sort)(1))
    domains = {"Vertex": range(3), "Cone": range(4)}
    assert value_of(Structure("one", {"meant": lambda _: inside}, domains), ()) == inside
    with pytest.raises(Mismatch, match=rf"meant\(1\) is .*, outside the sort {sort}, for another"):
        value_of(Structure("another", {"meant": lambda _: outside}, domains), ())


def test_an_axiom_is_not_grounded_on_a_cone_that_does_not_exist():
    graph = real_graph([(0, 0), (1, 9), (2, 5)], 4).structure
    holds = compile_term(axioms.CLOSER.formula)
    assert holds(graph, ())
    cone = graph.meanings["cone"]
    wrong = graph.extended("wrong", {"cone": lambda a, b: -1 if a == b else cone(a, b)}, {})
    with pytest.raises(Mismatch, match=r"cone\(0, 0\) is -1"):
        holds(wrong, ())
