"""Real ordered Θ-graphs as structures for the axioms."""

import math
import random
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from typing import Any

from ....core.graph import Graph, ordered_theta_graph
from ....core.predicates import closer, cone
from ....core.routers import by_angle, spanning_tree
from ....core.view import view_at
from ....properties.inputs import shapes
from ....properties.inputs.shapes import Pair, Pick
from .evaluation import Mismatch, Structure
from .sample import Sample

_FULL_EFFORT_ROUNDS = 5
_SETS_OF_THE_FIRST = 4  # a quantifier over sets tries their subsets, and the set of all


def _longest_walk(pick: Pick, n: int, k: int) -> list[Pair]:
    """A path up from v₁, and a last vertex below it. From the top to there, A takes 3n − 5 hops."""
    return [*((0, 10 * step) for step in range(n - 1)), (1, -10)]


def _comb(pick: Pick, n: int, k: int) -> list[Pair]:
    """A deep tree that also branches: each vertex of a spine has a tooth."""
    spine = [(0, 100 * step) for step in range(n // 2)]
    teeth = [(pick(1, 3) * (-1) ** step, y + 10) for step, (_, y) in enumerate(spine)]
    return [*spine, *teeth]


_SHAPES = [  # with n and k
    (shapes.path, 10, 3),
    (shapes.star, 8, 8),
    (_comb, 10, 7),
    (shapes.rays, 7, 8),
    (shapes.general, 9, 5),
    (shapes.grid, 7, 4),
    (shapes.general, 8, 2),
    (shapes.grid, 6, 2),
    (shapes.path, 4, 2),
    (_longest_walk, 6, 6),
]


@dataclass(frozen=True)
class RealGraph:
    graph: Graph
    structure: Structure
    depth: int  # of T
    most_children: int


def _set_meanings(name: str) -> dict[str, Any]:
    return {
        f"no_{name}": frozenset(),
        f"insert_{name}": lambda element, members: members | {element},
        f"in_{name}": lambda element, members: element in members,
        f"size_{name}": len,
    }


def _some_sets(size: int) -> list[frozenset[int]]:
    few = range(min(size, _SETS_OF_THE_FIRST))
    subsets = [
        frozenset(part) for count in range(len(few) + 1) for part in combinations(few, count)
    ]
    return [*subsets, frozenset(range(size))]


def plane_meanings(k: int) -> dict[str, Any]:
    """What the symbols of the plane stand for. `cone_of` is the reference's own predicate."""

    def cone_of(dx: float, dy: float) -> int:
        if (dx, dy) == (0, 0):
            return 0
        number = cone((0, 0), (Fraction(dx), Fraction(dy)), k)
        return number if 2 * number <= k else number - k

    return {
        "k": k,
        "sine": lambda j: math.sin(j * math.pi / (2 * k)),
        "cosine": lambda j: math.cos(j * math.pi / (2 * k)),
        "cone_of": cone_of,
    }


def _sweep_order(graph: Graph) -> Callable[[int, int, int], bool]:
    """The order in which A would sweep, at each vertex, if all the others were its neighbours."""
    complete = Graph(graph.k, graph.points, tuple(combinations(range(graph.n), 2)))
    places = []
    for u in range(graph.n):
        ring = [vertex.id for vertex in view_at(complete, u).sweep(by_angle)]
        places.append({vertex: place for place, vertex in enumerate([u, *ring])})
    return lambda a, b, c: places[a][b] < places[a][c]


def _structure(graph: Graph) -> Structure:
    points, k = graph.points, graph.k

    @cache
    def cone_number(a: int, b: int) -> int:
        """A vertex is in none of its own cones, but the symbol needs a value. Any will do."""
        return 0 if a == b else cone(points[a], points[b], k)

    @cache
    def is_closer(a: int, b: int, c: int) -> bool:
        return a != b and closer(points[b], points[c], cone_number(a, b), k)

    tilt = 4 * max(abs(x) for x, _ in points) + 1  # so that x only breaks ties
    meanings = {
        "n": graph.n,
        "root": 0,
        "rho": lambda a: a,
        "inserted": lambda j: j,
        "cone": cone_number,
        "closer": is_closer,
        "sweep": _sweep_order(graph),
        "height": lambda a: points[a][1] * tilt + points[a][0],
        **_set_meanings("vertices"),
        **_set_meanings("cones"),
        **plane_meanings(k),
    }
    domains = {
        "Vertex": range(graph.n),
        "Cone": range(k),
        "VertexSet": _some_sets(graph.n),
        "ConeSet": _some_sets(k),
        "Int": range(-1, graph.n + 1),
        "Real": range(-3, 4),
    }
    return Structure(f"k = {k} and the points {list(points)}", meanings, domains)


def _compare(structure: Structure, symbol: str, pairs: Sequence[tuple[int, int]]) -> dict[str, Any]:
    """The definition gives exactly the reference's pairs. Returns them as a quicker meaning."""
    expected = {(later, sooner) for sooner, later in pairs}
    vertices = structure.domains["Vertex"]
    pairs_of_vertices = product(vertices, vertices)
    defined = {pair for pair in pairs_of_vertices if structure.value(symbol, "Bool", *pair)}
    if defined != expected:
        pair = min(defined ^ expected)
        raise Mismatch(f"{symbol}{pair} differs from the reference for {structure.name}")
    return {symbol: lambda a, b: (a, b) in expected}


def real_graph(points: Sequence[Pair], k: int) -> RealGraph:
    graph = ordered_theta_graph(points, k)
    tree = spanning_tree(graph)
    structure = _structure(graph)
    tables = _compare(structure, "made", graph.edges) | _compare(structure, "step", tree)
    depths = {0: 0}
    for parent, child in sorted(tree, key=lambda edge: edge[1]):
        depths[child] = depths[parent] + 1
    children = Counter(parent for parent, _ in tree)
    structure = Structure(structure.name, {**structure.meanings, **tables}, structure.domains)
    return RealGraph(graph, structure, max(depths.values()), max(children.values(), default=0))


@cache
def real_graphs(seed: int, full_effort: bool) -> list[RealGraph]:
    """Deep, bushy, degenerate and random graphs."""
    pick = random.Random(seed).randint
    rounds = _FULL_EFFORT_ROUNDS if full_effort else 1
    return [real_graph(shape(pick, n, k), k) for shape, n, k in _SHAPES * rounds]


def describe(graphs: Sequence[RealGraph]) -> str:
    depth = max(real.depth for real in graphs)
    children = max(real.most_children for real in graphs)
    return f"{len(graphs)} real graphs (T up to {depth} deep, with up to {children} children)"


def graphs_alone(seed: int, full_effort: bool) -> Sample:
    """Each graph, with some choices of the set `inside`."""
    graphs = real_graphs(seed, full_effort)
    cases = [
        real.structure.extended(f"the set {sorted(chosen)}", {"inside": chosen.__contains__}, {})
        for real in graphs
        for chosen in _some_sets(real.graph.n)
    ]
    return Sample([real.structure for real in graphs], cases, describe(graphs))
