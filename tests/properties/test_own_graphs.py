"""A user's own kind of graph, in the library and in each command that takes one."""

import json
import math
import random
import runpy
from itertools import combinations

import pytest
from conftest import ROOT
from msgspec.structs import replace

from thetacheck import InputError, build, conjecture, decide, graph_kind, measure, search
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.properties.conjectures.calling import calling
from thetacheck.properties.replay import replay
from thetacheck.solver_checks.conjectures.bounding import Bounder
from thetacheck.solver_checks.conjectures.trying import Runner
from thetacheck.solver_checks.solving import Prover

EXAMPLES = ROOT / "examples" / "own_graphs.py"
POINTS = ROOT / "examples" / "points.csv"
YAO_YAO = f"{EXAMPLES}:yao_yao"
OWN = runpy.run_path(str(EXAMPLES))
LOSES_AN_EDGE = [(9, 0), (19, 27), (12, 28), (27, 10), (5, 6)]


def scattered(n, seed=0, side=10**6):
    return [divmod(cell, side) for cell in random.Random(seed).sample(range(side * side), n)]


def edges(points, k, graph, **more):
    return set(map(tuple, build(points, k, graph=graph, **more).edges.tolist()))


def by_the_solver(function, graph, most, k=4):
    with calling() as caller:
        runner = Runner(conjecture(graph=graph, k=k)(function), k, caller)
        bounder = Bounder(runner, Prover())
        return bounder, bounder.go_up_to(most, Prover().started + 100)


@graph_kind(base="theta")
def mutual(g, u, v):
    return g.made(u, v) and g.made(v, u)


@pytest.mark.parametrize("base", KINDS)
def test_a_rule_that_repeats_its_base_gives_that_graph(base):
    @graph_kind(base=base)
    def same(g, u, v):
        return g.made(u, v)

    points = scattered(20, side=7)
    assert edges(points, 6, same, cones="boundary-up") == edges(
        points, 6, base, cones="boundary-up"
    )


def test_the_examples_agree_with_their_definitions_in_floats():
    points, k = scattered(25), 6

    def cone(u, v):
        (ux, uy), (vx, vy) = points[u], points[v]
        return round(math.atan2(vx - ux, vy - uy) * k / math.tau) % k

    def shortest_in_each_cone(pairs):
        longest_first = sorted(pairs, key=lambda pair: -math.dist(*(points[v] for v in pair)))
        return {(u, cone(u, v)): (u, v) for u, v in longest_first}.values()

    yao = shortest_in_each_cone((u, v) for u in range(25) for v in range(25) if u != v)
    kept = {tuple(sorted(pair)) for pair in shortest_in_each_cone((v, u) for u, v in yao)}
    assert edges(points, k, YAO_YAO) == kept < edges(points, k, "yao")

    def has_an_empty_disc(u, v):
        centre = [(a + b) / 2 for a, b in zip(points[u], points[v], strict=True)]
        radius = math.dist(points[u], centre) * (1 + 1e-12)
        return sum(math.dist(centre, point) <= radius for point in points) == 2

    gabriel = {pair for pair in combinations(range(25), 2) if has_an_empty_disc(*pair)}
    assert edges(points, k, OWN["gabriel"]) == gabriel
    assert edges(points, k, OWN["theta_theta"]) < edges(points, k, "theta")


def test_deleting_a_point_destroys_a_yao_yao_edge():
    others = {(u - 1, v - 1) for u, v in edges(LOSES_AN_EDGE, 6, YAO_YAO) if u > 0}
    assert others - edges(LOSES_AN_EDGE[1:], 6, YAO_YAO)


def test_what_the_small_model_rule_would_wrongly_prove_is_only_bounded():
    @graph_kind(base="theta")
    def in_a_crowd(g, u, v):
        return g.n > 50

    def has_no_edge(g, u, v):
        return not g.made(u, v)

    bounder, failure = by_the_solver(has_no_edge, in_a_crowd, 3)
    assert (failure, bounder.reach, bounder.is_proved) == (None, 3, False)
    assert "deleting a point may destroy an edge" in bounder.not_proved


@pytest.mark.parametrize(
    ("statement", "fails_on"),
    [
        (lambda g, u, v: g.made(u, v) == g.made(v, u), None),
        (lambda g, u: g.n < 2 or g.degree(u) > 0, 3),
        (lambda g, u, v: g.n < 3 or u == v or g.closest(u, g.cone(u, v)) is not None, 3),
        (lambda g: g.connected(), 3),
    ],
)
def test_the_solver_follows_the_rule(statement, fails_on):
    bounder, failure = by_the_solver(statement, mutual, 3, k=3)
    assert (failure and len(failure.points)) == fails_on
    assert bounder.reach == (fails_on or 4) - 1


def test_the_solver_follows_a_rule_that_reads_the_order():
    @graph_kind(base="theta")
    def from_the_last(g, u, v):
        return u == 2 and v == 0 and g.x(1) < g.x(0)

    _, failure = by_the_solver(lambda g, u: g.degree(u) == 0, from_the_last, 3)
    assert len(failure.points) == 3 and failure.points[1][0] < failure.points[0][0]


def test_a_rule_that_raises_on_rare_points_is_not_bounded():
    @graph_kind(base="theta")
    def fragile(g, u, v):
        return 1 / (g.x(u) - g.x(v) - 123457) ** 2 < 0

    _, failure = by_the_solver(lambda g, u, v: not g.made(u, v), fragile, 2)
    assert "fragile" in str(failure.error) and "ZeroDivisionError" in str(failure.error)


def test_a_refutation_replays_only_by_the_function_and_draws_without_it():
    false = conjecture(graph=mutual, k=3)(lambda g: g.connected())
    [decision] = decide(false, budget=20)
    assert (decision.verdict, decision.graph, decision.witness.base) == (
        "refuted",
        "mutual",
        "theta",
    )
    assert replay(decision.witness, conjecture=false).ok
    from thetacheck.figures.notebook import witness_svg

    assert "<svg" in witness_svg(decision.witness)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return math.sqrt(g.distance(u, v)) < 5", "must be exact"),
        ("return g.distance(u, v) < math.pi", "must be exact"),
        ("return 1 / 0", "ZeroDivisionError"),
        ("return g.closest(u, 0)", "not True or False"),
    ],
)
def test_a_bad_rule_is_named_with_its_line(cli, tmp_path, body, words):
    head = "import math, thetacheck\n@thetacheck.graph_kind()\ndef mine(g, u, v):"
    (tmp_path / "mine.py").write_text(f"{head}\n    {body}\n")
    ran = cli("build", POINTS, "-k", 6, "--graph", "mine.py:mine")
    assert ran.code == 2 and words in ran.err and "mine.py, line 4" in ran.err


def test_a_bad_declaration_is_refused():
    def yao(g, u, v): ...

    def pair(u, v): ...

    for function, words in (yao, "built-in"), (pair, "three parameters"), (len, "with a name"):
        with pytest.raises(InputError, match=words):
            graph_kind()(function)
    with pytest.raises(InputError, match="needs a built-in kind"):
        graph_kind(base=mutual)
    with pytest.raises(InputError, match="put @graph_kind"):
        build([(0, 0)], 4, graph=pair)


def test_past_the_limit_no_rule_is_run():
    @graph_kind()
    def never_run(g, u, v):
        raise AssertionError

    with pytest.raises(InputError, match="501 points are past the limit of 500"):
        build(scattered(501), 6, graph=never_run)


def test_compare_judges_edges_and_walks(cli, tmp_path):
    own = POINTS, "-k", 4, "--graph", YAO_YAO
    assert cli("build", *own, "-o", "own.csv").code == 0
    assert cli("compare", *own, "--edges", "own.csv").code == 0
    cli("build", POINTS, "-k", 4, "--graph", "yao", "-o", "yao.csv")
    wrong = cli("compare", *own, "--edges", "yao.csv", "--json", "-o", "wrong.svg")
    assert (wrong.code, wrong.json["advice"]) == (1, "--graph yao")
    assert "by the function yao_yao, neither end" in wrong.json["differences"][0]["message"]
    (tmp_path / "hop.txt").write_text(" ".join(map(str, wrong.json["differences"][0]["vertices"])))
    assert cli("compare", *own, "--walk", "hop.txt", "--numbered-from", 0).code == 1
    walk = cli("route", *own, "--source", 0, "--target", 5, "--router", "greedy", "--json").json
    (tmp_path / "walk.json").write_text(json.dumps(walk["walk"]))
    assert cli("compare", *own, "--walk", "walk.json", "--numbered-from", 0).code == 0


@pytest.mark.parametrize(
    "command",
    [
        ("oracle", "--graph", YAO_YAO, "--", "true"),
        ("search", "bound", "-k", 8, "--graph", YAO_YAO),
        ("check", POINTS, "-k", 8, "--graph", YAO_YAO),
        ("draw", POINTS, "--graph", YAO_YAO, "--triangles", 1, "-o", "x.svg"),
    ],
)
def test_other_commands_say_that_they_need_a_built_in_kind(cli, command):
    ran = cli(*command)
    assert ran.code == 2 and "needs a built-in kind" in " ".join(ran.err.split())


@pytest.mark.pool
def test_a_search_saves_only_the_name_and_is_redone_after_an_edit(cli, tmp_path):
    (tmp_path / "mine.py").write_text(EXAMPLES.read_text())
    own = "--graph", "mine.py:yao_yao"
    command = "search", "stretch", "-k", 5, "-n", 5, *own, "--budget", 1, "--out", "out", "--json"
    found = cli(*command).json
    path = found["witness_file"]
    assert found["value"] > 2 and found["witness"]["graph"] == "yao_yao"
    assert cli("replay", path, *own).code == 0 and cli(*command).json["resumed"]
    assert "Pass it with --graph" in cli("replay", path).err
    assert "and not 'gabriel'" in cli("replay", path, "--graph", "mine.py:gabriel").err
    assert cli("draw", path, "-o", "page.html").code == 0

    (tmp_path / "mine.py").write_text(EXAMPLES.read_text().replace("and not any(", "or not any("))
    assert cli("replay", path, *own).code == 1  # its recorded edges count for nothing
    assert not cli(*command).json["resumed"]


@pytest.mark.pool
def test_the_library_takes_the_function_itself():
    answer = search("ratio", k=6, n=4, graph=mutual, router="greedy", budget=1)
    assert replay(answer.witness, graph=mutual).ok
    with pytest.raises(InputError, match="needs a built-in kind"):
        replay(replace(answer.witness, claim="hop-bound"), graph=mutual)
    with pytest.raises(InputError, match="needs a built-in kind"):
        search("failure", k=6, n=4, graph=mutual)


@pytest.mark.pool
def test_no_router_is_blamed_for_a_graph_that_falls_apart():
    @graph_kind()
    def cliques(g, u, v):
        return u % 2 == v % 2

    measured = measure("greedy", graph=cliques, family="random", max_points=8, jobs=1)
    assert measured.rows[0].messages > 0 and not measured.loses_messages
    assert "no path" in str(measured) and replay(measured.witnesses[0], graph=cliques).ok
