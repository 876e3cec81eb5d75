"""How a page writes a router's memory."""

import json
import random
import re
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import NamedTuple

import pytest

from thetacheck import api, core
from thetacheck.core.predicates import squared_distance
from thetacheck.core.view import Vertex
from thetacheck.figures.stepper.memories import memory_text
from thetacheck.hunting.bench.families import FAMILIES
from thetacheck.routers import BUILT_IN, OWN_GRAPHS
from thetacheck.routers.memories_of_a import memories_of_a
from thetacheck.routers.memory_names import memory_names_of

VERTEX_NAMES = ["7 [0]", "5 [1]", "6 [2]"]
OWN_ROUTERS = """
from thetacheck import core
from thetacheck.routers import BUILT_IN

def unnamed(view, target, memory):
    return BUILT_IN["predecessor"](view, target, memory)

def named(view, target, memory):
    return unnamed(view, target, memory)

def tossing(view, target, memory, random):
    return unnamed(view, target, memory)

def malformed(view, target, memory):
    return unnamed(view, target, memory)

named.memory_names = tossing.memory_names = {"previous": "vertex"}
malformed.memory_names = 1
a = core.A(prune=True)
"""


class Counted(NamedTuple):
    hops: int
    left: int | None


def random_points(n):
    generator = random.Random(n)
    return [(generator.randrange(10**4), generator.randrange(10**4)) for _ in range(n)]


def panel_in(path):
    html = Path(path).read_text("utf-8")
    return json.loads(re.search('type="application/json">(.*?)</script>', html)[1])


@pytest.mark.parametrize(
    ("memory", "names", "text"),
    [
        ((), {"a": "number"}, "empty"),
        ((1, None, (2.5, Fraction(1, 3))), {}, "[1, none, [2.5, 1/3]]"),
        ((1, 1), {"hops": "number", "u": "vertex"}, "hops = 1, u = 5 [1]"),
        ((1,), {"hops": "number", "u": "vertex"}, "hops = 1"),
        ((1, 2, 0), {"u": "vertex"}, "u = 5 [1], [2, 0]"),
        ((-1, 3, None), dict.fromkeys("uvw", "vertex"), "u = -1, v = 3, w = none"),
        (((0, 2), 1), {"stack": "vertex", "n": "number"}, "stack = [7 [0], 6 [2]], n = 1"),
        ((2, 0, 2), {"n": "number", "trail": "vertices"}, "n = 2, trail = [7 [0], 6 [2]]"),
        ((1, 2, (0, 1)), {"p": "point", "q": "point"}, "p = (1, 2), q = (0, 1)"),
        ((True, 2), dict.fromkeys("ab", ("down", "up")), "a = 1 (up), b = 2"),
        ((Vertex(2, 0, 1),), {"u": "vertex"}, "u = 6 [2] (0, 1)"),
        (Vertex(2, 0, 1), {}, "6 [2] (0, 1)"),
        (Counted(2, None), {}, "hops = 2, left = none"),
    ],
)
def test_each_word_is_shown_once_and_by_its_kind(memory, names, text):
    assert memory_text(memory, names, VERTEX_NAMES) == text


def test_a_long_memory_keeps_both_ends():
    text = memory_text(tuple(range(5000)), {}, VERTEX_NAMES)
    assert text.startswith("[0, 1, ") and text.endswith("4999] (shortened)") and len(text) < 500


@pytest.mark.parametrize("name", BUILT_IN)
def test_a_built_in_router_names_all_its_words(name):
    kind, k = OWN_GRAPHS.get(name, ("ordered", 8))
    graph = api.build(random_points(25), k, graph=kind)
    router = BUILT_IN[name]
    vertex_names = [str(v) for v in range(25)]
    for source, target in (0, 24), (24, 23), (11, 22), (20, 17), (21, 19):
        for memory in core.route(graph, router, source, target).memories:
            assert "[" not in memory_text(memory, memory_names_of(router), vertex_names)


def test_near_names_the_words_of_its_search():
    points, [(source, target), *_] = FAMILIES["fan"](12, 8, random.Random(0))
    run = core.route(core.ordered_theta_graph(points, 8), BUILT_IN["near"], source, target)
    assert run.walk[:3] == (0, 1, 0)  # the anchor has searched its first child
    record = squared_distance(points[0], points[target])
    text = memory_text(run.memories[2], memory_names_of(BUILT_IN["near"]), VERTEX_NAMES)
    assert text == f"record² = {record}, anchor = 7 [0], its place = (0, 0), last child = 5 [1]"


@pytest.mark.parametrize("k", [2, 5, 8])
def test_the_memories_that_are_read_off_a_walk_of_a_are_the_references(k):
    grid = [(Fraction(x, 3), y) for x in range(4) for y in range(3)]
    random.Random(k).shuffle(grid)
    for points in grid, random_points(12):
        graph = core.ordered_theta_graph(points, k)
        for source, target in product(range(12), repeat=2):
            run = core.route(graph, core.A(), source, target)
            assert memories_of_a(run.walk, graph.points[0]) == list(run.memories)


@pytest.fixture
def draw(cli):
    """A walk on points that are inserted in another order than the file's."""
    Path("mine.py").write_text(OWN_ROUTERS)
    Path("points.txt").write_text("".join(f"{x} {y}\n" for x, y in random_points(30)))
    words = "draw", "points.txt", "--source", 3, "--target", 20, "--order", "random", "--seed", 2
    return lambda router, out="walk.html": cli(*words, "--router", router, "-o", out)


@pytest.mark.parametrize("router", ["predecessor", "mine.py:named", "mine.py:tossing"])
def test_a_vertex_in_the_memory_has_the_pictures_name(draw, router):
    assert draw(router).code == 0
    panel = panel_in("walk.html")
    visited = [panel["names"][v] for v in panel["walk"]]
    assert visited[0].startswith("3 [") and len(visited) > 2
    assert panel["memories"][1:] == [f"previous = {name}" for name in visited[:-1]]
    assert "memory_names" not in panel["note"]


@pytest.mark.parametrize("router", ["a", "mine.py:a"])
def test_a_names_the_vertex_that_it_backtracked_from_as_the_picture_does(draw, router):
    draw(router)
    panel = panel_in("walk.html")
    hops = [hop for hop, text in enumerate(panel["memories"]) if "backtracked" in text]
    assert hops
    for hop in hops:
        assert f"uᵖ = {panel['names'][panel['walk'][hop - 1]]}," in panel["memories"][hop]


def test_a_memory_with_no_names_says_which_numbers_it_has(draw):
    draw("mine.py:unnamed")
    panel = panel_in("walk.html")
    assert panel["memories"][1] == f"[{panel['walk'][0]}]"
    assert "the memory has them by insertion order" in panel["note"]


def test_malformed_names_stop_only_a_page(draw):
    refused = draw("mine.py:malformed")
    assert refused.code == 2 and "memory_names must be a dict" in refused.err
    assert draw("mine.py:malformed", "walk.tex").code == 0


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (("a", "b"), "must be a dict"),
        ({0: "vertex"}, "must be a dict"),
        ({"a": "vertx"}, "'a' has the kind 'vertx'"),
        ({"a": (0, 1)}, "a tuple of texts"),
        ({"a": "vertices", "b": "number"}, "must come last"),
    ],
)
def test_malformed_names_are_refused_with_the_cause(names, cause):
    def router(view, target, memory): ...

    router.memory_names = names
    with pytest.raises(core.InputError, match=cause):
        memory_names_of(router)
