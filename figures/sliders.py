"""The data behind the report's sliders, each of which steps through one walk."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypedDict

from ..core.graph import Edge, Graph
from ..core.network import Router, route
from ..core.routers import A
from ..files.witness import Instance, Witness, graphs_of
from .composing import placement_for
from .placing import Placement
from .scene import Scene
from .witnesses import recorded_walk, router_of

MAX_HOPS = 2000


class Slider(TypedDict):
    """What the script in report.html.jinja reads, as JSON."""

    title: str
    size: tuple[float, float]
    positions: list[list[float]]  # on the page
    coordinates: list[str]  # as text, since they can be too long for JavaScript's numbers
    edges: Sequence[Edge]
    target: int
    walk: list[int]
    memories: list[str]  # one for each vertex of the walk
    note: str


class _TitledWalk(NamedTuple):
    title: str
    vertices: Sequence[int]
    memories: list[str]


def sliders_for(witness: Witness, first_scene: Scene) -> list[Slider]:
    """The walks on the witness's first graph: a program's if it has one, then the reference's."""
    instance = witness.graphs[0]
    graph = graphs_of(witness, 1)[0]
    router = router_of(witness)
    walks = []
    if witness.oracle is not None and recorded_walk(instance, graph):
        walks.append(_program_walk(graph, instance))
        router = A()
    if router is not None:
        walks.append(_reference_walk(graph, instance, router, witness.router or "a"))
    return [_slider(walk, graph, instance.target, placement_for([first_scene])) for walk in walks]


def _program_walk(graph: Graph, instance: Instance) -> _TitledWalk:
    vertices = recorded_walk(instance, graph)
    memories = [_describe_memory(memory) for memory in instance.memories or ()]
    memories += ["not reported"] * (len(vertices) - len(memories))
    return _TitledWalk("The program's walk", vertices, memories)


def _reference_walk(graph: Graph, instance: Instance, router: Router, name: str) -> _TitledWalk:
    run = route(graph, router, instance.source, instance.target)
    describe = _describe_memory_of_a if isinstance(router, A) else _describe_memory
    memories = [describe(memory) for memory in run.memories]
    return _TitledWalk(f"The reference router {name}: {run.outcome.value}", run.walk, memories)


def _describe_memory(memory: Sequence[Any]) -> str:
    return str(list(memory)) if memory else "empty"


def _describe_memory_of_a(memory: Sequence[Any]) -> str:
    """In the paper's notation."""
    if not memory:
        return "empty"
    x, y, previous, state = memory
    came_from = "none" if previous is None else previous
    meaning = "explored" if state else "backtracked"
    return f"v₁ = ({x}, {y}), uᵖ = {came_from}, state = {state} ({meaning})"


def _slider(walk: _TitledWalk, graph: Graph, target: int, placement: Placement) -> Slider:
    return Slider(
        title=walk.title,
        size=placement.size,
        positions=placement.positions[0].round(decimals=2).tolist(),
        coordinates=[f"({x}, {y})" for x, y in graph.points],
        edges=graph.edges,
        target=target,
        walk=list(walk.vertices[: MAX_HOPS + 1]),
        memories=walk.memories[: MAX_HOPS + 1],
        note=placement.note,
    )
