"""Running the graph and the hop of `Statements.v` in Coq, and comparing them with the reference."""

import json
import random
import re
from collections.abc import Sequence
from itertools import product, zip_longest
from typing import Any, NamedTuple

from ...core.graph import Graph, ordered_theta_graph
from ...core.network import route
from ...core.routers import ROUTERS
from ...properties.inputs import shapes
from ...properties.inputs.case import Case
from ...properties.inputs.drawing import draw_cases
from ..solving import Disagreement
from .project import Project
from .tables import coq_list, rows_of

Message = tuple[int, int]

_SMALL_CASES = 32
_MOST_POINTS_FOR_ALL_PAIRS = 7
_MESSAGES_IN_A_LARGE_GRAPH = 4
_FULL_EFFORT_FACTOR = 4


def _star_off_the_root(pick: shapes.Pick, n: int, k: int) -> list[shapes.Pair]:
    """The first vertex is far away, so the centre's sweep passes many that are no children."""
    return [(-(10**7), 6 * 10**6), *shapes.star(pick, n - 1, k)]


_LARGE = (  # a shape, n and k
    (shapes.star, 70, 9),
    (shapes.star, 40, 3),
    (_star_off_the_root, 40, 12),
    (shapes.rays, 30, 8),
    (shapes.general, 30, 7),
    (shapes.grid, 25, 4),
    (shapes.path, 20, 2),
)
_HEADER = """\
From Coq Require Import List NArith.
From Thetacheck Require Import Tables.
Import ListNotations.
Set Printing Depth 100000000.
"""


class Compared(NamedTuple):
    graphs: int
    walks: int
    highest_degree: int


def cases_for(seed: int, full_effort: bool) -> list[Case]:
    """Small graphs of every shape, and some with long walks or a vertex of high degree."""
    factor = _FULL_EFFORT_FACTOR if full_effort else 1
    every_shape = list(shapes.SHAPES.values())
    cases = draw_cases(
        range(2, 14), every_shape, 2, _MOST_POINTS_FOR_ALL_PAIRS, factor * _SMALL_CASES, seed
    )
    for shape, n, k in _LARGE:
        cases += draw_cases([k], [shape], n, n, factor, seed)
    return cases


def compare(project: Project, cases: Sequence[Case], *, with_walks: bool) -> Compared:
    """The project must have compiled Statements.v. Raises Disagreement on any difference."""
    graphs = [ordered_theta_graph(case.points, case.k) for case in cases]
    messages = [_messages(graph) if with_walks else [] for graph in graphs]
    project.compile("Tables")
    commands = [
        f"Eval vm_compute in run {rows_of(case)} {coq_list(sent)}."
        for case, sent in zip(cases, messages, strict=True)
    ]
    results = _values(project.compile("Runs", _HEADER + "\n".join(commands)))

    for graph, sent, (neighbours, walks) in zip(graphs, messages, results, strict=True):
        ours = [list(around) for around in graph.neighbours]
        _require_equal(graph, "the neighbours of vertex", neighbours, ours)
        for (source, target), walk in zip(sent, walks, strict=True):
            what = f"A's walk from {source} to {target}, in hop"
            _require_equal(graph, what, walk, _hops(graph, source, target))
    highest_degree = max(len(around) for graph in graphs for around in graph.neighbours)
    return Compared(len(graphs), sum(map(len, messages)), highest_degree)


def _messages(graph: Graph) -> list[Message]:
    """All of them; or a few, of which one goes to the last vertex that the reference's A finds."""
    vertices = range(graph.n)
    if graph.n <= _MOST_POINTS_FOR_ALL_PAIRS:
        return list(product(vertices, vertices))
    generator = random.Random(graph.n)
    hardest = max(vertices, key=lambda target: route(graph, ROUTERS["a"], 0, target).hops)
    targets = [hardest, *generator.sample(vertices, _MESSAGES_IN_A_LARGE_GRAPH - 1)]
    return [(generator.choice(vertices), target) for target in targets]


def _values(printed: str) -> list[Any]:
    """What `Eval` printed: pairs and lists of numbers, which are JSON but for their punctuation."""
    as_json = str.maketrans("();", "[],")
    return [json.loads(value.translate(as_json)) for value in re.findall(r"=([^:]*):", printed)]


def _hops(graph: Graph, source: int, target: int) -> list[Any]:
    """The reference's walk and memories, as `describe_hop` writes them."""
    run = route(graph, ROUTERS["a"], source, target)
    hops: list[Any] = []
    for vertex, memory in zip(run.walk[1:], run.memories[1:], strict=True):
        hops.append([[vertex]])
        if memory:
            x, y, previous, state = memory
            root = [v for v, point in enumerate(graph.points) if point == (x, y)]
            hops[-1] += [root, [] if previous is None else [previous], [state]]
    return hops if run.delivered else [*hops, run.outcome.value]


def _require_equal(graph: Graph, what: str, in_coq: list[Any], in_python: list[Any]) -> None:
    for place, (theirs, ours) in enumerate(zip_longest(in_coq, in_python)):
        if theirs != ours:
            raise Disagreement(
                f"Coq and the reference differ on {what} {place}: {theirs} against {ours}, "
                f"for k = {graph.k} and the points {list(graph.points)}"
            )
