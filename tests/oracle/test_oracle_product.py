"""Every shape, in every order, to every operation, and the extremes that a pass reports."""

import json
import math
import shutil
import sys
from collections import defaultdict
from functools import cache
from itertools import combinations, pairwise, product

import networkx
import numpy as np
import pytest
from conftest import ROOT

from thetacheck import core
from thetacheck.arrays.graph_kinds import HALF_THETA6, KINDS, ORDERED, THETA
from thetacheck.oracle.asking import questioning, selection
from thetacheck.oracle.asking.selection import new_cases
from thetacheck.oracle.cases.closest import certain_edges
from thetacheck.oracle.cases.farthest import farthest_pair
from thetacheck.oracle.cases.fixed import DEFAULT_KS
from thetacheck.oracle.cases.limits import NO_LIMITS, Limits
from thetacheck.oracle.cases.product import ORDERS, line_cases, product_cases
from thetacheck.oracle.cases.records import ladder_cases, record_cases
from thetacheck.oracle.cases.shapes import MILD
from thetacheck.oracle.cases.tiers import DEFAULT_TIERS, tier_of
from thetacheck.oracle.judges.messages import extreme_messages
from thetacheck.oracle.judges.operations import Operation
from thetacheck.oracle.judges.reference import ReferenceAnswers
from thetacheck.oracle.results.known_failures import as_known
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions

SHAPES = {*MILD, "ring", "52-bits", "crowd", "multiples", "speck-at-30-bits", "hub", "screen"}
SHAPES |= {"deep", "equal-x", "equal-y", "dense-signed-8", "spiral-out"}
KEEPS_THE_FIRST_WALK = """
import json, sys, theta
kept = {}
for line in sys.stdin:
    request = json.loads(line)
    reply = {"protocol": 1, "ops": ["walk"]}
    if request["op"] == "walk":
        reply = kept.setdefault(str(request["points"]), theta.answer(request | {"op": "route"}))
    print(json.dumps(reply), flush=True)
"""


@pytest.fixture(autouse=True)
def whole_product(monkeypatch):
    monkeypatch.setattr(selection, "product_cases", product_cases)


@cache
def network(points, k, ordered=True):
    graph = networkx.empty_graph(len(points))
    for u, v in certain_edges(points, k, 0, ordered=ordered).tolist():
        graph.add_edge(u, v, weight=math.dist(points[u], points[v]))
    return graph


def stretch(points, k, u, v):
    length = networkx.dijkstra_path_length(network(points, k), u, v)
    return length / math.dist(points[u], points[v])


def shortest_path(points, k, source, target, ordered=True):
    return networkx.dijkstra_path(network(tuple(points), k, ordered), source, target)


@cache
def default_cases():
    plan = Plan(ks=[7], swept_ks=[7], examples=0)
    return list(new_cases(plan, [Operation("build")], lambda note: None))


@pytest.fixture
def run_on(monkeypatch):
    """Of a default run for k = 7, only the cases with this in their ids, and no hunt."""

    def run(part, subject, **options):
        cases = [named for named in default_cases() if part in named.id]
        monkeypatch.setattr(questioning, "new_cases", lambda *_: cases)
        monkeypatch.setattr(questioning.Questioning, "_hunt", lambda *_: None)
        monkeypatch.setattr("thetacheck.oracle.run.advise", lambda *_: None)
        return judge(subject, Plan(ks=[7], shrink_seconds=0, **options))

    return run


def test_each_operation_gets_each_shape_in_each_order():
    """One of them allows only k = 6, and one is not asked below it."""
    operations = [Operation("route"), Operation("step", THETA), Operation("walk", HALF_THETA6)]
    cells = defaultdict(set)
    for named in new_cases(Plan(examples=0, max_points=9), operations, lambda note: None):
        order = next((order for order in ORDERS if named.id.endswith(order)), None)
        for operation in operations if order else ():
            if operation.applies_to(named.case) and not operation.is_unclaimed(named.case.k):
                assert named.ops is None and named.has_extreme_messages
                shape = named.name.removesuffix(f"-{order}").rpartition("-")[0]
                cells[operation].add((shape, order))
    every_cell = set(product(SHAPES, ORDERS))
    assert [cells[operation] for operation in operations[:2]] == [every_cell, every_cell]
    # With six cones, two points in a row lie on a boundary.
    assert {shape for shape, _ in every_cell - cells[operations[2]]} == {"equal-y"}


@pytest.mark.parametrize("limits", [NO_LIMITS, Limits("boundary-right", 1000, 12)])
def test_new_cases_are_in_the_tier_that_they_name(limits):
    cases = [*product_cases([DEFAULT_KS], DEFAULT_TIERS, limits), *record_cases([6, 8], limits)]
    assert [tier_of(c.case.points, c.case.k, limits.cones) for c in cases] == [
        c.tier for c in cases
    ]


def test_the_largest_case_is_sorted_along_both_axes():
    _, line = line_cases([DEFAULT_KS, [6]], NO_LIMITS)
    assert line.case.k == 6
    steps = np.diff(line.case.points, axis=0)
    assert len(steps) > 1024
    assert len(np.unique(np.sign(steps), axis=0)) == 1


@pytest.mark.parametrize("kind", KINDS.values())
def test_a_router_gets_the_farthest_pair_and_that_of_greatest_stretch(kind):
    named = next(product_cases([[6]], DEFAULT_TIERS, NO_LIMITS))
    points = named.case.points
    graph = networkx.Graph()
    for u, v in kind.reference_graph(points, 6).edges:
        graph.add_edge(u, v, weight=math.dist(points[u], points[v]))
    paths = dict(networkx.all_pairs_dijkstra_path_length(graph))
    distances = {(u, v): math.dist(points[u], points[v]) for u, v in combinations(paths, 2)}
    farthest = max(distances, key=distances.get)
    roundabout = max(distances, key=lambda ends: paths[ends[0]][ends[1]] / distances[ends])
    reference = ReferenceAnswers.in_tier(named.case, named.tier, exact=False)
    expected = {farthest, farthest[::-1], roundabout, roundabout[::-1]}
    assert set(extreme_messages(reference, kind)) == expected


@pytest.mark.parametrize("slope", [0, 3])
def test_the_farthest_of_many_points_are_found_even_on_one_line(slope):
    xs = np.random.default_rng(0).permutation(3000).tolist()
    ends = farthest_pair([(x, slope * x) for x in xs])
    assert sorted(xs[v] for v in ends) == [0, 2999]


@pytest.mark.parametrize("cones", ["bisector-up", "boundary-up"])
def test_a_record_keeps_its_stretch_in_the_default_tiers(cones):
    stretches = [
        ReferenceAnswers(c.case, exact=True, degenerate=False, cones=cones).stretches(ORDERED).max()
        for c in record_cases([7], Limits(cones))
        if c.tier in DEFAULT_TIERS
    ]
    assert max(stretches) == pytest.approx(3.0914, abs=1e-3)


@pytest.mark.parametrize("cones", ["bisector-up", "boundary-up"])
def test_a_graph_that_is_no_spanner_gets_a_great_stretch(cones):
    stretched = set()
    for named, kind in product(ladder_cases(DEFAULT_KS, Limits(cones)), (ORDERED, THETA)):
        reference = ReferenceAnswers(named.case, exact=True, degenerate=False, cones=cones)
        if named.tier in DEFAULT_TIERS and reference.stretches(kind).max() > 20:
            stretched.add((kind, named.case.k))
    assert stretched >= {(THETA, 2), (THETA, 3), *product([ORDERED], range(2, 7))}


@pytest.mark.parametrize("clockwise", [1, -1])
def test_a_route_that_cannot_back_out_of_a_deep_branch_fails(run_on, clockwise):
    def walk(points, k, source, target):
        edges = tuple(network(tuple(points), k).edges)
        router = core.A(sweep=lambda u, v: clockwise * v.id)
        vertices = core.route(core.Graph(k, points, edges), router, source, target).walk
        search = vertices[vertices.index(0) :]
        assert sum(v < u for u, v in pairwise(search)) <= 256
        return vertices

    [failure] = run_on("deep-530", Functions(walk=walk)).failures
    assert "AssertionError" in failure.message


def test_a_walk_that_gives_up_after_1024_hops_fails(run_on):
    def walk(points, k, source, target):
        return shortest_path(points, k, source, target, ordered=False)[:1025]

    [failure] = run_on("-1040-", Functions(any_walk=walk, step_graphs=["theta"])).failures
    assert failure.message.startswith("the walk ends at 1024")


def test_a_step_that_gives_up_after_1024_hops_fails(run_on):
    def router(view, target, memory):
        [hops] = memory or [0]
        to, _ = core.ROUTERS["theta"](view, target, ())
        return to if hops < 1024 else None, (hops + 1,)

    [failure] = run_on("-1040-", Functions(router=router, step_graphs=["theta"])).failures
    assert failure.message.startswith("asked for hop 1025, from 1024: ")


def test_a_recursive_kd_tree_fails(run_on):
    def insert(node, point, axis, depth):
        if depth > 1000:  # Python's default, whichever limit this process has
            raise RecursionError
        if node is None:
            return [point, None, None]
        side = 1 if point[axis] < node[0][axis] else 2
        node[side] = insert(node[side], point, 1 - axis, depth + 1)
        return node

    def build(points, k):
        tree = None
        for point in points:
            tree = insert(tree, point, 0, 0)
        return certain_edges(points, k, 0, ordered=True)

    report = run_on("-1040", Functions(build=build))
    assert report.passed == ["general/k7/crowd-1040 build"]
    assert "RecursionError" in report.failures[0].message


def test_a_walk_that_assumes_a_stretch_of_two_fails(run_on):
    def walk(points, k, source, target):
        is_in_reach = source == target or stretch(tuple(points), k, source, target) <= 2
        return shortest_path(points, k, source, target) if is_in_reach else [source]

    [failure] = run_on("record-", Functions(any_walk=walk)).failures
    points = tuple(map(tuple, failure.request["points"]))
    assert stretch(points, 7, failure.request["source"], failure.request["target"]) > 2


def test_a_pass_gives_the_extremes_of_what_was_answered(run_on):
    degrees, answered = [], []

    def walk(points, k, source, target):
        path = shortest_path(points, k, source, target)
        degrees.extend(network(tuple(points), k).degree[v] for v in path[:-1])
        answered.append((len(path) - 1, stretch(tuple(points), k, source, target)))
        return path

    report = run_on("-outwards", Functions(any_walk=walk))
    hops, greatest = map(max, zip(*answered, strict=True))
    for reach in report.covered, report.covered.ops["walk"]:
        assert (reach.max_degree, reach.max_hops) == (max(degrees), hops)
        assert reach.max_stretch == pytest.approx(greatest)
    words = f"degree up to {max(degrees)}; walks of up to {hops} hops; stretch up to "
    assert words + str(greatest)[:4] in report.summary()


def test_a_builder_has_a_degree_and_no_walks(run_on):
    report = run_on("hub-260", Functions(build=lambda p, k: certain_edges(p, k, 0, ordered=True)))
    assert report.summary().endswith("degree up to 259)")


@pytest.mark.process
def test_a_failure_on_a_later_message_replays_after_the_earlier_ones(cli, tmp_path):
    shutil.copy(ROOT / "examples/theta.py", tmp_path)
    (tmp_path / "stale.py").write_text(KEEPS_THE_FIRST_WALK)
    known = ["*[0-9a-f]", "*/up*", "*/down*", "*/left", "*/right", "*deeper", "*/hunt"]
    (tmp_path / "known.json").write_text(json.dumps({"format": 1, "known": known}))
    options = "-k", 5, "--max-points", 4, "--examples", 0, "--max-failures", 1
    options += "--known-failures", "known.json", "--shrink-budget", 1, "--json"
    [failure] = cli("oracle", *options, "--", sys.executable, "-S", "stale.py").json["failures"]
    assert failure["case"].endswith("as-drawn")
    assert failure["steady"] and failure["earlier_requests"] > 0


def test_a_known_failure_for_a_case_of_another_run_is_not_called_stale(run_on):
    known = as_known(["general/k9/hub-9-top-down", "general/k9/record-0123abcd"])
    build = Functions(build=core.ordered_theta_graph)
    assert run_on("small-1", build, known=known).stale == []
