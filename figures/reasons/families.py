"""Why one router cannot serve a family: what its graphs share, and where they differ."""

from collections.abc import Sequence
from dataclasses import replace

from ...core.graph import Edge, Graph
from ...core.view import view_at
from ..scene import Scene
from .reason import Reason, Subject, rows_of


def with_views(scene: Scene, subject: Subject, family: Sequence[Subject]) -> Reason:
    """With the view of s, and with what is not in every graph."""
    h = subject.witness.locality or 1
    graphs = [member.graph for member in family]
    view = view_at(subject.graph, subject.source, h)
    is_shared = len({view_at(member.graph, member.source, h) for member in family}) == 1
    differing = [edge for edge in subject.graph.edges if not _all_have(graphs, subject.graph, edge)]
    moved = [v for v in range(subject.graph.n) if not _all_agree_on(graphs, subject.graph, v)]

    marked = scene.marked | {"view": rows_of(view.edges), "differing": rows_of(differing)}
    scene = replace(scene, marked=marked, halos=scene.halos | {"moved": moved})
    if len(family) == 1 or not is_shared:
        return Reason(replace(scene, legends=scene.legends | {"view": "view of s"}))
    hops = "1 hop" if h == 1 else f"{h} hops"
    return Reason(scene, f"Within {hops} of s the graphs are alike, so a router starts alike.")


def with_parting(scene: Scene, subject: Subject, family: Sequence[Subject]) -> Reason:
    """With the first vertex of the walks at which a router can tell the graphs apart."""
    h = subject.witness.locality or 1
    for vertices in zip(*(member.walk for member in family), strict=False):
        views = {view_at(member.graph, v, h) for member, v in zip(family, vertices, strict=True)}
        if len(views) > 1:
            if len(set(vertices)) > 1:
                break
            halos = scene.halos | {"parting": [vertices[0]]}
            sentence = f"The views first differ at vertex {vertices[0]}."
            return Reason(replace(scene, halos=halos), sentence)
    return Reason(scene)


def _all_agree_on(graphs: Sequence[Graph], own: Graph, vertex: int) -> bool:
    return all(vertex < graph.n and graph.points[vertex] == own.points[vertex] for graph in graphs)


def _all_have(graphs: Sequence[Graph], own: Graph, edge: Edge) -> bool:
    u, v = edge
    if not (_all_agree_on(graphs, own, u) and _all_agree_on(graphs, own, v)):
        return False
    return all(v in graph.neighbours[u] for graph in graphs)
