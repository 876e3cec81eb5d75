"""A track as the plain data that stepper.js reads."""

from typing import TypedDict

from ...core.errors import InputError
from ...files.disk import encodable
from .marks import Mark, marks_of
from .memories import memory_text
from .tracks import Track
from .wording import point_text

MAX_POINTS = 20_000
MAX_EDGES = 200_000
MAX_HOPS = 100_000


class Panel(TypedDict):
    title: str
    k: int
    turn: int  # as `turn_of` gives it
    xy: list[str]  # x, y, x, y, …: exact integers from 0 up, in hexadecimal
    names: list[str]  # of the vertices
    roles: dict[int, str]  # what the figure calls some vertices, besides s and t
    coordinates: list[str]
    edges: list[int]  # u, v, u, v, …
    tree: list[int]  # the same
    marks: list[Mark]
    target: int | None
    walk: list[int]
    locality: int
    target_cones: dict[int, int]  # by vertex of the walk; decided exactly, as the script cannot
    memories: list[str]  # one for each vertex of the walk, or none if they are not known
    ending: str
    note: str


def check_steppable(points: int, edges: int) -> None:
    if points > MAX_POINTS or edges > MAX_EDGES:
        raise InputError(
            f"an .html page holds up to {MAX_POINTS:,} points and {MAX_EDGES:,} edges. "
            "The other formats hold more."
        )


def panels_of(tracks: list[Track]) -> list[Panel]:
    """Their coordinates share one origin. Raises InputError past the limits."""
    for track in tracks:
        check_steppable(len(track.scene.points), len(track.scene.edges))
    least = min((int(track.scene.points.xy.min()) for track in tracks), default=0)
    return [_panel(track, least) for track in tracks]


def _panel(track: Track, least: int) -> Panel:
    scene, target = track.scene, track.target
    walk = list(track.vertices[: MAX_HOPS + 1])
    ending = track.ending
    notes = [track.note]
    if len(walk) < len(track.vertices):
        ending = "the page ends, and the walk goes on"
        notes.append(f"These are the first {MAX_HOPS:,} of {len(track.vertices) - 1:,} hops.")
    if scene.is_reordered:
        notes.append("A name is: number in the file [insertion order]. Routers know the order.")
    names = _names(track)
    if _may_misname_a_vertex(track, names):
        notes.append(
            "The router's memory_names do not say which words are vertices, "
            "so the memory has them by insertion order."
        )
    target_cones = {}
    if target is not None:
        target_cones = {u: scene.cone_of(u, target) for u in sorted(set(walk) - {target})}
    return Panel(
        title=encodable(track.title),
        k=scene.k,
        turn=scene.turn,
        xy=[f"{value - least:x}" for value in scene.points.xy.ravel().tolist()],
        names=names,
        roles={int(vertex): encodable(role) for vertex, role in scene.names.items()},
        coordinates=[point_text(point) for point in scene.points],
        edges=scene.edges.ravel().tolist(),
        tree=[] if scene.tree is None else scene.tree.ravel().tolist(),
        marks=marks_of(scene),
        target=target,
        walk=walk,
        locality=track.locality,
        target_cones=target_cones,
        memories=_memories(track, len(walk), names),
        ending=ending,
        note=" ".join(filter(None, notes)),
    )


def _names(track: Track) -> list[str]:
    scene = track.scene
    numbers = range(len(scene.points)) if scene.numbers is None else scene.numbers.tolist()
    if scene.is_reordered:
        return [f"{number} [{vertex}]" for vertex, number in enumerate(numbers)]
    return [str(number) for number in numbers]


def _may_misname_a_vertex(track: Track, names: list[str]) -> bool:
    is_renumbered = any(name != str(vertex) for vertex, name in enumerate(names))
    return is_renumbered and any(track.memories) and not track.memory_names


def _memories(track: Track, count: int, names: list[str]) -> list[str]:
    texts = [
        encodable(memory_text(memory, track.memory_names, names))
        for memory in track.memories[:count]
    ]
    if not texts:
        return []
    return texts + ["not reported"] * (count - len(texts))
