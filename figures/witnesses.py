"""The scenes that show a witness, and their caption."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..arrays.lattice import Array, as_lattice
from ..arrays.sparse import sparse_matrix
from ..core.cones import DEFAULT_CONES
from ..core.graph import Edge, Graph, ordered_theta_graph
from ..core.network import Router, route
from ..core.routers import A, spanning_tree
from ..core.view import view_at
from ..files.witness import Instance, Witness, graphs_of
from ..routers import BUILT_IN
from .curves import TINY
from .scene import Scene, graph_title

MAX_PANELS = 6
_MAX_CONES_SHOWN = 32  # round a vertex with a wrong edge; more would hide the graph
_ROUTER_OF_CLAIM = {"hop-bound": "a", "not-competitive": "a", "theta-routing-fails": "theta"}
_ABOUT_A_GAME = "every-router", "routing-exceeds-stretch"


class WitnessFigure(NamedTuple):
    scenes: list[Scene]
    caption: str


def witness_scenes(
    witness: Witness, router: Router | None = None, *, tree: bool = False
) -> WitnessFigure:
    """A scene for each of its first graphs. Raises InputError on a malformed witness.

    `router` takes the place of the witness's own, and `tree` shows T.
    """
    if router is None:
        router = router_of(witness)
    graphs = graphs_of(witness, MAX_PANELS)
    scenes = []
    for graph, instance in zip(graphs, witness.graphs[:MAX_PANELS], strict=True):
        scene = _scene(witness, graph, instance, router)
        if tree and witness.graph == "ordered":
            scene = _with_tree(scene, graph)
        scenes.append(scene)
    if witness.claim in _ABOUT_A_GAME and router is None:
        scenes = [
            replace(scene, title=_game_title(number, witness.graphs[number], graphs[number]))
            for number, scene in enumerate(scenes)
        ]
    if _is_lr_pair(witness):
        scenes = [
            replace(scene, title=f"{name}: {scene.title}")
            for name, scene in zip("LR", scenes, strict=True)
        ]
    return WitnessFigure(scenes, _caption(witness))


def router_of(witness: Witness) -> Router | None:
    """The built-in router that the witness names, or that its claim is about."""
    name = witness.router or _ROUTER_OF_CLAIM.get(witness.claim)
    return None if name is None else BUILT_IN.get(name)


def recorded_walk(instance: Instance, graph: Graph) -> list[int]:
    """The walk that a program answered, without any vertex that the graph lacks."""
    return [v for v in instance.walk or () if 0 <= v < graph.n]


def _game_title(number: int, instance: Instance, graph: Graph) -> str:
    """With the length of the recorded walk, so that the game's value can be read off."""
    title = f"Graph {number}, k = {graph.k}"
    walk = [instance.points[v] for v in recorded_walk(instance, graph)]
    if len(walk) < 2 or instance.source == instance.target:
        return title
    length = sum(_distance(p, q) for p, q in pairwise(walk))
    distance = _distance(instance.points[instance.source], instance.points[instance.target])
    return f"{title}: a walk of {length / distance:.3f} |st|"


def _distance(p: tuple[int, int], q: tuple[int, int]) -> Decimal:
    """In decimals, since a witness's integers may be too large for floats."""
    return Decimal((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2).sqrt()


def _is_lr_pair(witness: Witness) -> bool:
    about_lr = witness.claim.startswith("lr-") and witness.claim != "lr-minimal"
    return about_lr and len(witness.graphs) == 2


def _caption(witness: Witness) -> str:
    facts = [witness.claim]
    if witness.implementation:
        facts.append(witness.implementation)
    if witness.message:
        facts.append(witness.message)
    if witness.router:
        facts.append(f"router {witness.router}")
    if witness.locality:
        facts.append(f"h = {witness.locality}")
    if witness.states:
        facts.append(f"{witness.states} states")
    if witness.value:
        if witness.claim == "hop-bound":
            facts.append(f"{witness.value} hops")
        else:
            facts.append(f"ratio at least {witness.value}")
    if len(witness.graphs) > MAX_PANELS:
        facts.append(f"the first {MAX_PANELS} of {len(witness.graphs):,} graphs")
    return "; ".join(facts)


def _scene(witness: Witness, graph: Graph, instance: Instance, router: Router | None) -> Scene:
    """The graph, with the first there is of: answered edges, a walk, what the claim is about."""
    title = graph_title(witness.graph, graph.k, graph.n, graph.cones)
    scene = Scene(
        graph.k,
        as_lattice(graph.points),
        _rows(graph.edges),
        title,
        orientation=graph.cones,
        is_half_theta6=witness.graph == "half-theta6",
    )
    s, t = instance.source, instance.target
    if instance.edges is not None:
        return _with_wrong_edges(scene, graph, instance.edges)
    if router is not None:
        walk = route(graph, router, s, t).walk
        return scene.with_walk(walk, s, t, phases=isinstance(router, A))
    if instance.walk:
        should_follow_a = witness.oracle is not None and witness.oracle.op == "route"
        if should_follow_a:
            scene = _with_tree(scene, graph)
        return scene.with_walk(recorded_walk(instance, graph), s, t, phases=should_follow_a)
    return _with_claim_marked(scene, witness, graph, s, t)


def _with_claim_marked(scene: Scene, witness: Witness, graph: Graph, s: int, t: int) -> Scene:
    if witness.claim == "triangle-not-empty" and s != t:
        return replace(scene, triangles=[(s, t)])
    if witness.claim in ("routing-table", "state-table") or witness.implementation:
        return scene
    if witness.claim in ("stretch", "not-spanners", "ordered-stretch-lower"):
        marked = {"path": _rows(_shortest_path(scene, s, t))}
    elif witness.claim == "lr-any-boundary" and graph.cones == DEFAULT_CONES:
        marked = {"extra": _rows(_edges_of_other_boundary_rule(graph))}
    else:
        marked = {"view": _rows(view_at(graph, s, witness.locality or 1).edges)}
    return replace(scene, source=s, target=t, marked=marked)


def _with_tree(scene: Scene, graph: Graph) -> Scene:
    return replace(scene, tree=_rows(spanning_tree(graph)))


def _with_wrong_edges(scene: Scene, graph: Graph, answered: Sequence[Edge]) -> Scene:
    """With the missing and extra edges, and the cones of the first vertex that made one wrong."""
    expected = set(graph.edges)
    actual = {
        (min(u, v), max(u, v))
        for u, v in answered
        if u != v and 0 <= u < graph.n and 0 <= v < graph.n
    }
    marked = {"missing": _rows(expected - actual), "extra": _rows(actual - expected)}
    wrong = expected ^ actual
    apexes = []
    if wrong and graph.k <= _MAX_CONES_SHOWN:
        apexes.append(min(later for _, later in wrong))
    return replace(scene, edges=_rows(expected & actual), marked=marked, cones=apexes)


def _edges_of_other_boundary_rule(graph: Graph) -> set[Edge]:
    """The edges gained, before the last vertex, if each boundary belongs to its other cone.

    Mirroring the points has just that effect.
    """
    mirrored = ordered_theta_graph([(-x, y) for x, y in graph.points[:-1]], graph.k)
    return set(mirrored.edges) - set(graph.edges)


def _shortest_path(scene: Scene, source: int, target: int) -> list[Edge]:
    """Its hops, found in floating point. There are none if no path exists."""
    from scipy.sparse.csgraph import dijkstra

    u, v = scene.edges.T
    exact = scene.points.xy.astype(object)
    n = len(exact)
    extent = max(1, abs(exact - exact[0]).max())  # dividing by it keeps floats from overflowing
    vectors = ((exact[v] - exact[u]) / extent).astype(float)
    lengths = np.hypot(*vectors.T) + TINY  # a zero may be taken for no edge
    matrix = sparse_matrix(n, u, v, lengths)
    _, towards_target = dijkstra(matrix, directed=False, indices=target, return_predecessors=True)

    hops = []
    vertex = source
    while towards_target[vertex] >= 0:
        following = int(towards_target[vertex])
        hops.append((vertex, following))
        vertex = following
    return hops


def _rows(edges: Iterable[Edge]) -> Array:
    """Sorted, so that a set is drawn the same every time."""
    return np.array(sorted(edges), np.int64).reshape(-1, 2)
