import math
import random
from itertools import pairwise

import pytest
from msgspec.structs import replace

from thetacheck.claims.every_router import fork
from thetacheck.core import Graph, InputError, in_general_position, ordered_theta_graph, route
from thetacheck.core.view import view_at
from thetacheck.figures.witnesses import witness_scenes
from thetacheck.properties.checkers import game
from thetacheck.properties.checkers.game import Game
from thetacheck.properties.replay import replay
from thetacheck.properties.replay.games import solved_family


def brute_force(graphs, source, target, h):
    """The best of all strategies, hop by hop, with no shortest paths and no memo."""

    def best(u, possible, since_learning):
        if u == target:
            return 0
        worst = 0
        for graph in possible:
            alike = [other for other in possible if view_at(other, u, h) == view_at(graph, u, h)]
            if alike[0] is not graph:
                continue
            visited = {u} | since_learning if len(alike) == len(possible) else {u}
            lengths = [
                math.dist(graph.points[u], graph.points[v]) + best(v, alike, visited)
                for v in graph.neighbours[u]
                if v not in visited
            ]
            worst = max(worst, min(lengths, default=math.inf))
        return worst

    return best(source, graphs, set()) / math.dist(*(graphs[0].points[v] for v in (source, target)))


def random_games(count):
    """Paths from s that wander off, whose late points differ or change places. t is last."""
    generator = random.Random(1)
    for _ in range(count):
        base = [(0, 0)]
        for _ in range(5):
            x, y = generator.choice(base)
            base.append((3 * x + generator.randint(-900, 900), y + generator.randint(-300, 300)))
        target = generator.randint(-5000, 5000), 20_000
        family = []
        for _ in range(generator.randint(2, 3)):
            points = list(base)
            if generator.random() < 0.3:
                points[4], points[5] = points[5], points[4]
            else:
                x, y = generator.choice(base)
                points[5] = 2 * x + generator.randint(1, 99), y + generator.randint(301, 999)
            family.append([*points, target])
        yield generator.choice((2, 3, 4, 6)), family, generator.choice((1, 1, 2))


def disagreements(games):
    for k, family, h in games:
        graphs = [ordered_theta_graph(points, k) for points in family]
        if float(Game(graphs, 0, 6, h).value()) != pytest.approx(brute_force(graphs, 0, 6, h)):
            yield k, family, h


def test_the_value_is_that_of_brute_force():
    assert list(disagreements(random_games(40))) == []


@pytest.mark.parametrize(
    "planted",
    [
        lambda graph, u, h: id(graph),  # it knows the graph from the start
        lambda graph, u, h: view_at(graph, u, 1),
        lambda graph, u, h: view_at(graph, u, h + 1),
        lambda graph, u, h: view_at(graph, u, h).edges,  # it is blind to coordinates
    ],
)
def test_brute_force_catches_a_wrong_idea_of_equal_views(monkeypatch, planted):
    monkeypatch.setattr(game, "view_at", planted)
    assert next(disagreements(random_games(200)), None) is not None


def test_a_neighbours_order_tells_graphs_apart():
    left = [(0, 0), (-100, 1), (100, 2), (-110, 4), (0, 1000)]
    right = [*left[:3], (110, 4), left[4]]
    renumbered = [right[0], right[2], right[1], *right[3:]]

    def value(*family):
        return float(solved_family(family, 0, 4, k=8, locality=1).value)

    assert value(left, right) > 1.3
    assert value(left, renumbered) == max(value(left), value(right)) < 1.2


def test_a_router_in_the_real_network_takes_the_best_walks():
    witness = fork(8, locality=2)
    graphs = [ordered_theta_graph(instance.points, 8) for instance in witness.graphs]
    hop_after = {}
    for graph, instance in zip(graphs, witness.graphs, strict=True):
        seen = ()
        for u, v in pairwise(instance.walk):
            seen += (view_at(graph, u, 2),)
            hop_after[seen] = v
    histories = [(), *hop_after]

    def router(view, target, memory):
        seen = (*histories[memory[0] if memory else 0], view)
        return hop_after[seen], (histories.index(seen),)

    router.locality = 2
    for graph, instance in zip(graphs, witness.graphs, strict=True):
        assert list(route(graph, router, instance.source, instance.target).walk) == instance.walk


def test_lengths_are_rounded_down():
    graph = Graph(8, ((0, 0), (3, 4), (6, 0)), edges=((0, 1), (1, 2)))
    value = Game([graph], 0, 2, 1).value()
    assert 0 < 10 - 6 * value < 1e-30


@pytest.mark.parametrize("k", [8, 12, 32])
@pytest.mark.parametrize("h", [1, 3])
def test_the_fork_has_the_value_of_its_formula_until_the_router_sees_further(k, h):
    w, secant = math.tan(math.pi / k), 1 / math.cos(math.pi / k)
    witness = replace(fork(k, h), claim="routing-exceeds-stretch")
    assert float(witness.value) == pytest.approx(w * secant + w * w + 2 * w + secant, abs=0.01)
    assert all(in_general_position(instance.points, k) for instance in witness.graphs)
    assert "above the stretch's bound" in replay(witness).message
    assert "is within" in replay(replace(witness, locality=h + 2)).message


def test_replay_refuses_what_the_family_does_not_show():
    witness = fork(8)
    left, right = witness.graphs

    def refusal(**changes):
        replayed = replay(replace(witness, **changes))
        assert not replayed.ok
        return replayed.message

    def with_walks(one, other):
        return [replace(left, walk=one), replace(right, walk=other)]

    assert "5 → 4 → 1 → 0 → 2 → 6 in graph 0" in replay(witness).message
    assert replay(replace(witness, graphs=with_walks(None, None))) == replay(witness)
    assert ", not 2.52666" in refusal(value="2.52666")
    assert ", not " in refusal(graphs=[left, left])
    assert "differs" in refusal(graphs=[left, replace(right, points=[*right.points[:6], (0, 1)])])
    assert "ordered" in refusal(graph="theta")
    assert "no upper bound" in refusal(claim="routing-exceeds-stretch", k=6)
    assert "look alike" in refusal(graphs=with_walks([5, 3, 0, 2, 6], right.walk))
    assert "does better" in refusal(graphs=with_walks([5, 4, 1, 4, 3, 0, 2, 6], right.walk))
    assert "not an edge" in refusal(graphs=with_walks([5, 6], [5, 6]))
    assert "not in graph" in refusal(graphs=with_walks([], [7]))
    assert "only some" in refusal(graphs=with_walks(None, right.walk))


def test_a_game_past_the_limits_is_refused(monkeypatch):
    witness = fork(8)
    with pytest.raises(InputError, match="limit of 64"):
        replay(replace(witness, graphs=witness.graphs * 33))
    monkeypatch.setattr(game, "MAX_STEPS", 5)
    with pytest.raises(InputError, match="limit of 5 steps"):
        replay(witness)


def test_each_panel_has_the_best_walk_and_its_length():
    scenes, _ = witness_scenes(fork(8))
    assert [scene.title for scene in scenes] == [
        "Graph 0: a walk of 2.527 |st|",
        "Graph 1: a walk of 1.700 |st|",
    ]
    assert scenes[1].marked["hop"].tolist() == [[5, 4], [4, 1], [1, 2], [2, 6]]
