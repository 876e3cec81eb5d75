"""The scenes that show a witness."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays.lattice import Array, as_lattice
from ..core.graph import Edge, Graph, ordered_theta_graph
from ..core.network import Router, Run, route
from ..core.routers import ROUTERS, A, spanning_tree
from ..core.view import view_at
from ..files.witness import Instance, Witness, graphs_of
from .scene import Scene, graph_title

MAX_PANELS = 6
_OWN_ROUTER = {"hop-bound": "a", "not-competitive": "a", "theta-routing-fails": "theta"}


def _rows(edges: Sequence[Edge] | set[Edge] | frozenset[Edge]) -> Array:
    return np.array(sorted(edges), np.int64).reshape(-1, 2)


def router_of(witness: Witness, given: Router | None = None) -> Router | None:
    return given or ROUTERS.get(witness.router or _OWN_ROUTER.get(witness.claim, ""))


def run_of(graph: Graph, instance: Instance, router: Router) -> Run:
    return route(graph, router, instance.source, instance.target)


def _shortest_path(scene: Scene, source: int, target: int) -> Array:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    (u, v), xy = scene.edges.T, scene.points.xy.astype(object)
    d = ((xy[v] - xy[u]) / max(1, abs(xy - xy[0]).max())).astype(float)
    matrix = coo_array((np.hypot(*d.T) + 1e-300, (u, v)), shape=(len(xy),) * 2).tocsr()
    toward, hops = dijkstra(matrix, False, target, True)[1], list[Edge]()
    while toward[source] >= 0:
        hops.append((source, source := int(toward[source])))
    return _rows(hops)


def _differences(scene: Scene, graph: Graph, answered: Sequence[Edge]) -> Scene:
    inside = (e for e in answered if e[0] != e[1] and 0 <= min(e) <= max(e) < graph.n)
    actual, expected = {(min(e), max(e)) for e in inside}, set(graph.edges)
    marked = {"missing": _rows(expected - actual), "extra": _rows(actual - expected)}
    apexes = sorted(u for _, u in expected ^ actual)[:1] if graph.k <= 32 else []
    return replace(scene, edges=_rows(expected & actual), marked=marked, cones=apexes)


def _scene(witness: Witness, graph: Graph, instance: Instance, router: Router | None) -> Scene:
    title, claim = graph_title(witness.graph, graph.k, graph.n), witness.claim
    scene = Scene(graph.k, as_lattice(graph.points), _rows(graph.edges), title)
    s, t = instance.source, instance.target
    if instance.edges is not None:
        return _differences(scene, graph, instance.edges)
    if router:
        walk = run_of(graph, instance, router).walk
        return scene.with_walk(walk, s, t, phases=isinstance(router, A))
    if instance.walk:
        walk = [v for v in instance.walk if 0 <= v < graph.n]
        phases = witness.oracle is not None and witness.oracle.op == "route"
        tree = _rows(spanning_tree(graph)) if phases else None
        return replace(scene, tree=tree).with_walk(walk, s, t, phases=phases)
    if claim == "triangle-not-empty" and s != t:
        return replace(scene, triangles=[(s, t)])
    if claim == "routing-table" or witness.implementation:
        return scene
    scene = replace(scene, source=s, target=t)
    if claim in ("stretch", "not-spanners"):
        return replace(scene, marked={"path": _shortest_path(scene, s, t)})
    if claim == "lr-any-boundary":
        other_rule = ordered_theta_graph([(-x, y) for x, y in graph.points[:-1]], graph.k)
        return replace(scene, marked={"extra": _rows(set(other_rule.edges) - set(graph.edges))})
    return replace(scene, marked={"view": _rows(view_at(graph, s, witness.locality or 1).edges)})


def witness_scenes(
    witness: Witness, router: Router | None = None, *, tree: bool = False
) -> tuple[list[Scene], str]:
    """The panels and their caption. Raises InputError on a malformed witness."""
    shown, router = witness.graphs[:MAX_PANELS], router_of(witness, router)
    graphs = graphs_of(witness, MAX_PANELS)
    scenes = [
        _scene(witness, g, instance, router) for g, instance in zip(graphs, shown, strict=True)
    ]
    if tree and witness.graph == "ordered":
        scenes = [
            replace(s, tree=_rows(spanning_tree(g))) for s, g in zip(scenes, graphs, strict=True)
        ]
    if witness.claim.startswith("lr-") and witness.claim != "lr-minimal" and len(scenes) == 2:
        scenes = [
            replace(s, title=f"{name}: {s.title}") for name, s in zip("LR", scenes, strict=True)
        ]
    facts = [
        witness.implementation,
        witness.message,
        witness.router and f"router {witness.router}",
        witness.locality and f"h = {witness.locality}",
        witness.value
        and (
            f"{witness.value} hops"
            if witness.claim == "hop-bound"
            else f"ratio at least {witness.value}"
        ),
        len(shown) < len(witness.graphs)
        and f"the first {len(shown)} of {len(witness.graphs):,} graphs",
    ]
    return scenes, "; ".join([witness.claim, *(str(fact) for fact in facts if fact)])
