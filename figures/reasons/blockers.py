"""Why the way from s to t is long: the triangles in which a nearer vertex took the edge."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...arrays.graph_kinds import GraphKind
from ...arrays.sparse import shortest_path, sparse_matrix
from ...core.graph import Edge
from ..drawing.curves import TINY
from ..scene import MAX_LABELLED, Scene
from .reason import Reason, Subject, rows_of


class _Blocked(NamedTuple):
    apex: int
    towards: int
    blocker: int


def with_blockers(scene: Scene, subject: Subject) -> Reason:
    """With the segment st, and the chain of triangles that starts between s and t."""
    if subject.source == subject.target:
        return Reason(scene)
    direct = {"direct": rows_of([(subject.source, subject.target)])}
    scene = replace(scene, marked=scene.marked | direct)
    chain = (
        _chain(scene, subject) if subject.graph.n <= MAX_LABELLED and scene.kind.is_built_in else []
    )
    if not chain:
        return Reason(scene)
    triangles = [(link.apex, link.towards) for link in chain]
    halos = scene.halos | {"blocker": [link.blocker for link in chain]}
    scene = replace(scene, triangles=triangles, halos=halos)
    return Reason(scene, _how_to_read(scene.kind))


def _how_to_read(kind: GraphKind) -> str:
    region = "sector" if kind.by_distance else "triangle"
    if kind.is_ordered:
        return (
            f"The later of two vertices has a {region} towards the earlier. "
            "Its blocker, the closest earlier vertex in that cone, takes the edge."
        )
    if kind.edge_cones is not None:
        return (
            "One of two vertices has the other in a cone that makes edges. "
            f"The blocker of that {region}, the closest vertex in the cone, takes the edge."
        )
    return (
        f"A vertex has a {region} towards t. "
        "Its blocker, the closest vertex in that cone, takes the edge."
    )


def with_shortest_path(scene: Scene, subject: Subject) -> Scene:
    hops = _shortest_path(scene, subject.source, subject.target)
    walk = np.array([subject.source, *(end for _, end in hops)]) if hops else None
    return replace(scene, marked=scene.marked | {"path": rows_of(hops)}, walk=walk)


def _chain(scene: Scene, subject: Subject) -> list[_Blocked]:
    """Each blocker takes the place of its apex, until the two vertices are joined."""
    graph = subject.graph
    chain: list[_Blocked] = []
    one, other = subject.source, subject.target
    while other not in graph.neighbours[one]:
        apex, towards = apex_first(scene, one, other)
        link = _Blocked(apex, towards, closest_towards(scene, subject, apex, towards))
        if link in chain:  # with few cones, it can go round
            break
        chain.append(link)
        one, other = link.blocker, towards
    return chain


def apex_first(scene: Scene, one: int, other: int) -> tuple[int, int]:
    """The apex is the vertex that could have made the edge between the two."""
    if scene.kind.is_ordered:
        return max(one, other), min(one, other)
    if not scene.kind.makes_edges_in(scene.cone_of(one, other)):
        return other, one
    return one, other


def closest_towards(scene: Scene, subject: Subject, apex: int, towards: int) -> int:
    """The vertex that the apex made its edge to, in its cone that holds `towards`."""
    neighbours = subject.graph.neighbours[apex]
    in_cone = [v for v in neighbours if scene.cone_of(apex, v) == scene.cone_of(apex, towards)]
    (closest,) = scene.kind.chosen_by(subject.graph.points, apex, in_cone, scene.k, scene.turn)
    return closest


def _shortest_path(scene: Scene, source: int, target: int) -> list[Edge]:
    """Its hops, found in floating point. There are none if no path exists."""
    u, v = scene.edges.T
    exact = scene.points.xy.astype(object)
    n = len(exact)
    extent = max(1, abs(exact - exact[0]).max())  # dividing by it keeps floats from overflowing
    vectors = ((exact[v] - exact[u]) / extent).astype(float)
    lengths = np.hypot(*vectors.T) + TINY  # a zero may be taken for no edge
    matrix = sparse_matrix(n, u, v, lengths)
    return list(pairwise(shortest_path(matrix, source, target)))
