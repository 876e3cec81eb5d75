"""What one panel of a figure shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..arrays.lattice import Array, Lattice
from ..core.errors import InputError
from ..core.graph import closest_in_cones


def graph_title(kind: str, k: int, n: int) -> str:
    return f"{'Ordered ' * (kind == 'ordered')}Θ-graph, k = {k}, n = {n:,}"


@dataclass(frozen=True, eq=False)
class Scene:
    k: int
    points: Lattice  # in insertion order
    edges: Array
    title: str
    tree: Array | None = None
    numbers: Array | None = None  # what the user's file calls each vertex
    source: int | None = None
    target: int | None = None
    marked: dict[str, Array] = field(default_factory=dict)  # rows (u, v), by the name of a style
    cones: Sequence[int] = ()  # apexes
    triangles: Sequence[tuple[int, int]] = ()  # (apex, other vertex)

    def with_walk(
        self, walk: Array | Sequence[int], source: int, target: int, *, phases: bool
    ) -> "Scene":
        """`phases` tells A's three kinds of hop apart."""
        w = np.asarray(walk, np.int64)
        hops = np.column_stack([w[:-1], w[1:]])
        up, rising = np.maximum.accumulate(w == 0)[:-1], np.diff(w) > 0
        kinds = {"down": hops[~up], "explore": hops[up & rising], "backtrack": hops[up & ~rising]}
        marked = self.marked | (kinds if phases else {"hop": hops})
        return replace(self, marked=marked, source=source, target=target)

    def with_geometry(
        self, cones: Sequence[int], triangles: Sequence[int], *, ordered: bool
    ) -> "Scene":
        """With the cones of some vertices, and the triangles of the edges that others made."""
        points, made = self.points, list[tuple[int, int]]()
        for u in (u for u in (*cones, *triangles) if not 0 <= u < len(points)):
            raise InputError(f"there is no vertex {u}. They are 0 to {len(points) - 1}.")
        for u in triangles:
            around = np.setdiff1d(self.edges[(self.edges == u).any(axis=1)], [u]).tolist()
            among = [v for v in around if v < u or not ordered]
            made += ((u, v) for v in closest_in_cones(points, u, among, self.k))
        return replace(self, cones=[*self.cones, *cones], triangles=[*self.triangles, *made])
