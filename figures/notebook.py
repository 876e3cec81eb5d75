"""Figures as a notebook's pictures. Each function gives None where text is to be shown instead."""

from collections.abc import Sequence

from ..arrays.lattice import as_lattice
from ..core.errors import InputError
from ..core.graph import Graph
from ..files.witness import Witness
from .layout.composing import compose
from .reasons.reason import rows_of
from .saving import render
from .scene import Scene
from .witnesses import MAX_PICTURED_POINTS, witness_scenes

MAX_EDGES = 20_000


def scenes_svg(scenes: Sequence[Scene], caption: str = "") -> str | None:
    if any(len(scene.edges) > MAX_EDGES for scene in scenes):
        return None
    return render(compose(scenes, caption=caption), "svg").decode()


def graph_svg(graph: Graph) -> str | None:
    """The reference's graph does not know its kind, so the title names none."""
    title = f"k = {graph.k}, n = {graph.n:,}"
    points, edges = as_lattice(graph.points), rows_of(graph.edges)
    return scenes_svg([Scene(graph.k, points, edges, title, orientation=graph.cones)])


def witness_svg(witness: Witness) -> str | None:
    if any(len(instance.points) > MAX_PICTURED_POINTS for instance in witness.graphs):
        return None
    try:
        return scenes_svg(*witness_scenes(witness))
    except InputError:  # a malformed witness is best seen as text
        return None
