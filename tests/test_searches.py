from functools import partial
from itertools import permutations

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from thetacheck import core
from thetacheck.core import ROUTERS, InputError
from thetacheck.properties import cases
from thetacheck.properties.checkers import bounds
from thetacheck.properties.replay import replay
from thetacheck.solver_checks import Result, search
from thetacheck.solver_checks.encoding.directions import Algebraic, Rounded, Scaled
from thetacheck.solver_checks.encoding.moves import SymbolicGraph, is_encoded
from thetacheck.solver_checks.encoding.spaces import Abstract, Plane, ordered_edges
from thetacheck.solver_checks.encoding.terms import all_of, any_of, iff, no
from thetacheck.solver_checks.searches import memoryless
from thetacheck.solver_checks.searches.dispatch import answer
from thetacheck.solver_checks.searches.failure import fails
from thetacheck.solver_checks.searches.hops import takes_at_least
from thetacheck.solver_checks.searches.query import Query, checked
from thetacheck.solver_checks.searches.ratio import search_ratio
from thetacheck.solver_checks.solving import Obligation, Prover, Status


def ask(*query, **fields):
    return answer(Prover(120), checked(Query(*query, **fields)))


def status(logic, *facts):
    return Prover().decide(Obligation("test", logic, facts))[0]


def assert_small_and_general(witness):
    assert replay(witness).ok
    for graph in witness.graphs:
        assert core.in_general_position(graph.points, witness.k)
        assert max(abs(c) for point in graph.points for c in point) < 2**31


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


@pytest.mark.parametrize(
    ("k", "h"), [*((k, 1) for k in (3, 4, 7, 12, 19, 100)), (5, 2), (6, 2), (9, 3)]
)
def test_the_least_defeating_pair_has_2h_plus_3_vertices(k, h):
    assert ask("memoryless", k, 2 * h + 2, h).result is Result.NONE
    assert_small_and_general(ask("memoryless", k, 2 * h + 3, h).witness)


def test_larger_pairs_are_found_and_two_cones_have_none():
    assert [len(g.points) for g in ask("memoryless", 5, 9).witness.graphs] == [9, 9]
    assert {ask("memoryless", 2, n, h).result for n in (1, 5, 7) for h in (1, 2)} == {Result.NONE}


def test_the_exact_encoding_agrees_with_the_relaxations():
    def exact(k, n):
        return memoryless.in_the_plane(Prover(120), Scaled(k), n, 1, None, 120)

    assert exact(3, 4)[0] is exact(2, 5)[0] is Status.UNSAT
    assert_small_and_general(exact(3, 5)[1])


def test_the_two_cone_relaxation_rests_on_its_lemma(monkeypatch):
    monkeypatch.setattr(memoryless, "any_of", lambda terms: True)  # no two points are consecutive
    assert Prover().decide(memoryless.two_cone_graphs(5, 1))[0] is Status.SAT


@pytest.mark.parametrize("k", [3, 8, 11])
@pytest.mark.parametrize(
    ("router", "least"),
    [
        ("theta", 3),
        ("ordered-theta", 3),
        ("greedy", 4),
        ("a-angle-only", 3),
        ("a-angle-only-on-ray", 4),
    ],
)
def test_the_smallest_failures(router, least, k):
    found = ask("failure", k, 6, router=router)
    assert found.value == len(found.witness.graphs[0].points) == least
    assert_small_and_general(found.witness)


@pytest.mark.parametrize("router", ["a", "a-stop", "a-pruned", "a-by-distance", "a-down-latest"])
def test_a_never_fails(router):
    found = ask("failure", 7, 6, router=router)
    assert (found.result, found.every_k) == (Result.NONE, True)


def test_a_none_that_needs_geometry_is_not_claimed_for_every_k():
    found = ask("failure", 2, 5, router="theta")
    assert (found.result, found.every_k) == (Result.NONE, False)


def test_a_python_router_is_broken_or_else_unknown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(
        "from thetacheck.core import A\n"
        "right = A()\n"
        "def first(view, target, memory):\n"
        "    return target.id if view.adjacent(target.id) else view.neighbours[0].id, ()\n"
        "def raises(view, target, memory):\n"
        "    return 1 / 0\n"
    )
    found = ask("failure", 5, 6, router="mine.py:first")
    assert found.value == 4
    with pytest.raises(InputError, match="--router"):  # a name in a file is never imported
        replay(found.witness)
    assert ask("failure", 5, 5, router="mine.py:right", budget=1).result is Result.UNKNOWN
    with pytest.raises(InputError, match=r"ZeroDivisionError.*line 6"):
        ask("failure", 5, 5, router="mine.py:raises")


def test_the_worst_case_of_a():
    assert [ask("hops", 3, n).value for n in range(2, 8)] == [1, 4, 7, 10, 13, 16]
    assert_small_and_general(ask("hops", 11, 6).witness)


def test_a_table_is_found_and_a_spoilt_one_does_not_replay():
    found = ask("table", 4, 4, grid=(2, 3))
    assert found.result is Result.FOUND
    rows = found.witness.table
    assert not replay(replace(found.witness, table=rows[1:])).ok
    assert not replay(
        replace(found.witness, table=[replace(rows[0], next=rows[0].at), *rows[1:]])
    ).ok


def test_a_family_is_cut_down_to_the_graphs_that_defeat_every_table():
    left, right = map(core.points.integer_points, core.lr_points(5, 1))
    found = ask("table", 5, 5, family=[left[:4], left, left[::-1], right, right[1:]])
    assert (found.result, [g.points for g in found.witness.graphs]) == (Result.NONE, [left, right])
    assert not replay(replace(found.witness, graphs=found.witness.graphs[:1])).ok
    assert ask("table", 5, 5, 2, family=[left, right]).result is Result.FOUND


@pytest.mark.parametrize("k", [7, 9, 11, 13])
def test_the_printed_routing_bound_is_beaten_and_the_corrected_one_is_not(k):
    printed = float(bounds.theta_routing_printed(k))
    query = Query("ratio", k, 12, router="theta", graph="theta", budget=200)
    found = search_ratio(Prover(300), query, enough=printed)
    assert printed < found.value < float(bounds.theta_routing(k))
    assert replay(replace(found.witness, claim="theta-routing-ratio-printed")).ok
    assert not replay(replace(found.witness, value=f"{found.value + 1e-5:.6f}")).ok


def test_ordered_stretch_comes_close_to_its_tight_bound():
    tight = float(bounds.ordered_stretch(8))
    assert (
        0.95 * tight
        < search_ratio(Prover(300), Query("stretch", 8, 20, budget=200), 0.95 * tight).value
        < tight
    )


def test_the_library_runs_a_search_and_refuses_a_bad_one():
    assert search("hops", k=3, n=3).value == 4
    for bad in {"k": 1}, {"n": 999}, {"graph": "theta"}, {"router": "nobody"}:
        with pytest.raises(InputError):
            search("failure", **{"k": 3, "n": 3} | bad)
