"""What a stepper steps through: a router's run, a recorded walk, or a stand-in for one."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...arrays.graph_kinds import ORDERED
from ...core.network import Outcome, Router
from ...core.routers import A
from ...files.witness import Instance, Witness, graphs_of
from ...routers.carrying import DEFAULT_SEED, carry
from ...routers.memory_names import MemoryNames, memory_names_of
from ..reasons.reason import rows_of
from ..scene import Scene
from ..witnesses import router_name_of, router_of, seed_of

_ENDINGS = {
    Outcome.DELIVERED: "delivered",
    Outcome.STUCK: "stuck: the router names no vertex",
    Outcome.LOOP: "a loop: it was here before, with this memory",
    Outcome.NON_EDGE: "the router names a vertex that is no neighbour",
    Outcome.HOP_LIMIT: "cut off at the hop limit",
}


@dataclass(frozen=True)
class Track:
    """Vertices of one scene, in the order in which they are shown."""

    scene: Scene
    title: str
    vertices: Sequence[int]
    target: int | None  # None if the vertices are no walk
    ending: str = ""  # what happens at the last vertex
    locality: int = 1
    memories: Sequence[Sequence[Any]] = ()  # on reaching each vertex, as far as they are known
    memory_names: MemoryNames = field(default_factory=dict)
    note: str = ""


def router_title(name: str | None, seed: int | None) -> str:
    return f"The router {name}" if seed is None else f"The router {name}, with seed {seed}"


def run_track(
    scene: Scene,
    name: str,
    router: Router,
    outcome: Outcome,
    vertices: Sequence[int],
    memories: Sequence[Sequence[Any]],
) -> Track:
    """Of a router's run to the scene's target."""
    return Track(
        scene,
        f"{name}: {outcome.value}",
        vertices,
        scene.target,
        _ENDINGS[outcome],
        locality=int(getattr(router, "locality", 1)),
        memories=memories,
        memory_names=memory_names_of(router),
    )


def track_without_a_router(scene: Scene, locality: int = 1) -> Track:
    """The shortest path that the scene marks, or else every vertex in turn."""
    if scene.walk is None or scene.target is None:
        vertices = range(len(scene.points))
        return Track(scene, "Each vertex, in insertion order", vertices, None, locality=locality)
    title = "A shortest path, not a router's walk"
    return Track(scene, title, scene.walk.tolist(), scene.target, "the path ends", locality)


def witness_tracks(
    witness: Witness,
    scenes: Sequence[Scene],
    router: Router | None = None,
    name: str | None = None,
    *,
    only_walks: bool = False,
) -> list[Track]:
    """For each scene of a witness. `router`, which is called `name`, replaces the witness's own.

    A graph with no walk gets `track_without_a_router`, or with `only_walks` no track.
    """
    if router is None:
        name, router = router_name_of(witness), router_of(witness)
    tracks = []
    for scene, instance in zip(_with_true_edges(witness, scenes), witness.graphs, strict=False):
        if router is None:
            found = _recorded_tracks(witness, scene, instance)
        else:
            seed = seed_of(witness, router)
            found = [_computed(router_title(name, seed), router, scene, instance, seed)]
        if not found and not only_walks:
            found = [track_without_a_router(scene, witness.locality or 1)]
        if len(witness.graphs) > 1:
            graph_name = scene.title.partition(":")[0]
            found = [replace(track, title=f"{graph_name}. {track.title}") for track in found]
        tracks += found
    return tracks


def _with_true_edges(witness: Witness, scenes: Sequence[Scene]) -> Sequence[Scene]:
    """A scene that compares two sets of edges has only those that they share."""
    if not any("missing" in scene.marked for scene in scenes):
        return scenes
    pairs = zip(scenes, graphs_of(witness, len(scenes)), strict=True)
    return [replace(scene, edges=rows_of(graph.edges)) for scene, graph in pairs]


def _computed(
    name: str, router: Router, scene: Scene, instance: Instance, seed: int | None = None
) -> Track:
    run = carry(scene.graph, router, instance.source, instance.target, seed=seed or DEFAULT_SEED)
    scene = replace(scene, source=instance.source, target=instance.target)
    return run_track(scene, name, router, run.outcome, run.walk, run.memories)


def _recorded_tracks(witness: Witness, scene: Scene, instance: Instance) -> list[Track]:
    """The recorded walk, if there is one, with A's if A is its reference."""
    walk = instance.walk or []
    steps = [step for step, vertex in enumerate(walk) if 0 <= vertex < len(scene.points)]
    if not steps:
        return []
    memories = instance.memories or []
    recorded = Track(
        scene,
        f"The recorded walk of {witness.router}" if witness.router else "The recorded walk",
        [walk[step] for step in steps],
        instance.target,
        "the record ends",
        witness.locality or 1,
        [memories[step] for step in steps if step < len(memories)],
        note=_what_is_missing(witness, left_out=len(walk) - len(steps)),
    )
    if witness.oracle is None:
        return [recorded]
    tracks = [replace(recorded, title="The program's walk")]
    if witness.graph == ORDERED.name:  # A is made for no other graph
        tracks.append(_computed("The reference's A", A(), scene, instance))
    return tracks


def _what_is_missing(witness: Witness, left_out: int) -> str:
    notes = []
    if left_out > 0:
        notes.append(f"Hops to a vertex that the graph lacks are left out: {left_out:,}.")
    if witness.router is not None:
        notes.append("With --router, draw runs the router, and shows its own view and memory.")
    return " ".join(notes)
