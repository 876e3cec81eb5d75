"""What a small witness turns on: a shared ray, an empty cone, a dead end, a full triangle."""

from collections import defaultdict
from dataclasses import replace

from ...core.predicates import in_triangle, sweep_angle
from ...core.routers import spanning_tree
from ..scene import Scene
from .reason import Reason, Subject


def with_shared_ray(scene: Scene, subject: Subject) -> Reason:
    """With the first ray from a vertex of the walk that holds two of its children in T."""
    points = subject.graph.points
    tree = spanning_tree(subject.graph)
    for u in subject.walk:
        by_angle = defaultdict(list)
        for parent, child in tree:
            if parent == u:
                by_angle[sweep_angle(points[u], points[child])].append(child)
        for children in by_angle.values():
            if len(children) > 1:
                scene = _with_culprits(scene, children, "children on one ray")
                sentence = (
                    f"Children {children[0]} and {children[1]} of vertex {u} share a ray, "
                    "so an angle cannot say where the sweep resumes."
                )
                return Reason(replace(scene, rays=[(u, children[0])]), sentence)
    return Reason(scene)


def with_empty_cone(scene: Scene, subject: Subject) -> Reason:
    """With the cones of the walk's last vertex, if the one that holds t has no neighbour."""
    if not subject.walk or subject.walk[-1] == subject.target:
        return Reason(scene)
    u, t = subject.walk[-1], subject.target
    if any(scene.cone_of(u, v) == scene.cone_of(u, t) for v in subject.graph.neighbours[u]):
        return Reason(scene)
    sentence = f"Vertex {u} has no neighbour in its cone that holds t."
    return Reason(replace(scene, cones=[u]), sentence)


def with_dead_end(scene: Scene, subject: Subject) -> Reason:
    """With the last vertex of a walk that is not at the target."""
    if not subject.walk or subject.walk[-1] == subject.target:
        return Reason(scene)
    *earlier, last = subject.walk
    how = "comes back to" if last in earlier else "ends at"
    sentence = f"The walk {how} vertex {last}, and has not delivered."
    return Reason(_with_culprits(scene, [last], "end of the walk"), sentence)


def with_full_triangle(scene: Scene, subject: Subject) -> Reason:
    """The witness's source made an edge to its target. No message is sent."""
    u, v = subject.source, subject.target
    if u == v:
        return Reason(scene)
    points = subject.graph.points
    later = [w for w in range(u + 1, len(points)) if w != v]
    inside = [w for w in later if in_triangle(points[u], points[v], points[w], scene.k, scene.turn)]
    scene = replace(scene, triangles=[(u, v)], source=None, target=None)
    if not inside:
        return Reason(scene)
    sentence = f"Vertex {u} made its edge to {v} before {inside[0]} was inserted in the triangle."
    return Reason(_with_culprits(scene, inside, "later vertex"), sentence)


def _with_culprits(scene: Scene, vertices: list[int], legend: str) -> Scene:
    halos = scene.halos | {"culprit": vertices}
    return replace(scene, halos=halos, legends=scene.legends | {"culprit": legend})
