"""What one panel of a figure shows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ..arrays.graph_kinds import ORDERED, GraphKind
from ..arrays.lattice import Array, Lattice
from ..core.cones import DEFAULT_CONES, Cones, turn_of
from ..core.errors import InputError
from ..core.graph import Graph
from ..core.predicates import cone
from ..files.names import needs_a_built_in_kind
from .styles import FADED_EDGE, HALOS, STYLES, TREE_BEHIND, VERTEX_RADIUS, Halo, Style

MAX_LABELLED = 120  # a scene of more points is not labelled, and has no insets
MAX_ROOMY = 40  # so many points can all be given room; among more, only hidden ones are
MAX_NUMBERED_HOPS = 100  # of a longer walk, only some hops have their number
_FEW_EDGES = 25  # they distract from nothing, so they are never faded


def graph_title(kind: GraphKind, k: int, n: int, cones: Cones = DEFAULT_CONES) -> str:
    title = f"{kind.title[0].upper()}{kind.title[1:]}, k = {k}, n = {n:,}"
    return title if cones == DEFAULT_CONES else f"{title}, {cones}"


class Hop(NamedTuple):
    style: str
    start: int
    end: int


class LevelCurve(NamedTuple):
    centre: int
    through: int
    shape: Array  # its corners as complex numbers, with the centre at 0 and that vertex at 1


@dataclass(frozen=True, eq=False)
class Scene:
    """A graph and what to point out in it. It knows nothing of the page."""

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
    triangles: Sequence[tuple[int, int]] = ()  # (apex, other vertex); sectors in a Yao graph
    rays: Sequence[tuple[int, int]] = ()  # (apex, a vertex on the ray)
    level_curve: LevelCurve | None = None
    halos: dict[str, Sequence[int]] = field(default_factory=dict)  # vertices, by a halo's name
    legends: dict[str, str] = field(default_factory=dict)  # for a style or halo, if not the usual
    names: dict[int, str] = field(default_factory=dict)  # of vertices, shown as s and t are
    orientation: Cones = DEFAULT_CONES
    kind: GraphKind = ORDERED
    walk: Array | None = None  # the vertices of the walk or the shortest path that is marked
    numbers_hops: bool = False
    numbers_cones: bool = False

    @property
    def graph(self) -> Graph:
        edges = tuple((u, v) for u, v in self.edges.tolist())
        return Graph(self.k, tuple(self.points), edges, self.orientation)

    @property
    def turn(self) -> int:
        return turn_of(self.orientation, self.k)

    def cone_of(self, u: int, v: int) -> int:
        """The cone of u that holds v."""
        apex, point = self.points.xy[u].tolist(), self.points.xy[v].tolist()
        return cone(apex, point, self.k, self.turn)  # the scale changes no angle, and is slow

    @property
    def layers(self) -> dict[str, Array]:
        """The rows (u, v) to draw in each style that has any, from the back to the front."""
        by_style = {"edge": self.edges, "tree": self.tree, **self.marked}
        layers = {}
        for name in STYLES:
            pairs = by_style.get(name)
            if pairs is not None and len(pairs) > 0:
                layers[name] = pairs
        return layers

    @property
    def focus(self) -> Array:
        """The vertices that something is pointed out at. If there are any, the rest is faded."""
        ends = [pairs.ravel() for pairs in self.marked.values()]
        return np.unique(np.concatenate([[], *ends, *self.halos.values()])).astype(np.int64)

    @property
    def repeats_a_hop(self) -> bool:
        """Whether a walk takes some edge twice in one direction and one style."""
        return any(len(np.unique(pairs, axis=0)) < len(pairs) for pairs in self.marked.values())

    @property
    def hop_stride(self) -> int:
        """The hops to number are the multiples of this: 1, 2, 5, 10, 20, …"""
        hops = 0 if self.walk is None else len(self.walk) - 1
        strides = (digit * 10**power for power in count() for digit in (1, 2, 5))
        return next(stride for stride in strides if hops // stride <= MAX_NUMBERED_HOPS)

    @property
    def numbered_hops(self) -> dict[int, Hop]:
        """The hops that are to show their number, which counts from 1."""
        if not self.numbers_hops or self.walk is None:
            return {}
        hops = np.column_stack([self.walk[:-1], self.walk[1:]])
        if "down" in self.marked:
            styles = _phases(hops)
        else:
            styles = np.full(len(hops), "hop" if "hop" in self.marked else "path")
        numbers = range(self.hop_stride, len(hops) + 1, self.hop_stride)
        return {i: Hop(str(styles[i - 1]), *hops[i - 1].tolist()) for i in numbers}

    @property
    def numbered_cones(self) -> list[tuple[int, int]]:
        """The cones that are to show their number, as (apex, cone)."""
        apexes = dict.fromkeys(self.cones if self.numbers_cones else ())
        return [(apex, cone) for apex in apexes for cone in range(self.k)]

    def style(self, name: str) -> Style:
        style = STYLES[name]
        has_marks = any(len(pairs) > 0 for pairs in self.marked.values())
        if name == "tree" and has_marks:
            style = TREE_BEHIND
        if name == "edge" and (has_marks or self.tree is not None) and len(self.edges) > _FEW_EDGES:
            style = FADED_EDGE
        if name == "triangle" and self.kind.by_distance:
            style = replace(style, legend="sector")
        return replace(style, legend=self.legends.get(name, style.legend))

    def halo(self, name: str) -> Halo:
        halo = HALOS[name]
        return replace(halo, legend=self.legends.get(name, halo.legend))

    @property
    def radii(self) -> Array:
        """Of each vertex, or of its halo."""
        radii = np.full(len(self.points), VERTEX_RADIUS)
        for name, vertices in self.halos.items():
            radii[list(vertices)] = np.maximum(radii[list(vertices)], HALOS[name].radius)
        return radii

    @property
    def is_reordered(self) -> bool:
        """Whether the points were inserted in another order than the file's."""
        return self.numbers is not None and bool((np.diff(self.numbers) < 0).any())

    def with_walk(
        self, walk: Array | Sequence[int], source: int, target: int, *, phases: bool
    ) -> "Scene":
        """With the hops of a walk marked. `phases` tells A's three kinds of hop apart."""
        vertices = np.asarray(walk, np.int64)
        hops = np.column_stack([vertices[:-1], vertices[1:]])
        marked = _hops_by_phase(hops) if phases else {"hop": hops}
        marked = self.marked | marked
        return replace(self, marked=marked, source=source, target=target, walk=vertices)

    def with_numbers(self, *, hops: bool, cones: bool) -> "Scene":
        """With its hops or its cones numbered. If it shows no cones, it gets the source's."""
        if hops and self.walk is None:
            raise InputError("there is no walk, so there are no hops to number")
        apexes = self.cones
        if cones and not apexes:
            if self.source is None:
                raise InputError("there are no cones to number: name a vertex whose cones to show")
            apexes = [self.source]
        return replace(self, cones=apexes, numbers_hops=hops, numbers_cones=cones)

    def with_geometry(self, cones: Sequence[int], triangles: Sequence[int]) -> "Scene":
        """With the cones of some vertices, and the triangles of the edges that others made."""
        n = len(self.points)
        for u in (*cones, *triangles):
            if not 0 <= u < n:
                raise InputError(f"there is no vertex {u}. They are 0 to {n - 1}.")
        made = [(u, v) for u in triangles for v in self.chosen_by(u)]
        return replace(self, cones=[*self.cones, *cones], triangles=[*self.triangles, *made])

    def with_closest(self, apex: int, closest: int) -> "Scene":
        """With the triangle that shows a vertex to be the closest in one cone of the apex."""
        return replace(
            self,
            triangles=[*self.triangles, (apex, closest)],
            halos=self.halos | {"blocker": [closest]},
            legends=self.legends | {"blocker": "closest in the cone"},
        )

    def chosen_by(self, u: int) -> list[int]:
        """The neighbours that u joined itself to, as the closest in one of its cones."""
        if not self.kind.is_built_in:
            raise InputError(f"triangles and sectors: {needs_a_built_in_kind(self.kind.name)}")
        incident = self.edges[(self.edges == u).any(axis=1)]
        neighbours = np.setdiff1d(incident, [u]).tolist()
        return self.kind.chosen_by(self.points, u, neighbours, self.k, self.turn)


def _phases(hops: Array) -> Array:
    """A goes down to v₁. From there it explores later vertices, and backtracks to earlier ones."""
    starts, ends = hops.T
    reached_first = np.logical_or.accumulate(starts == 0)
    return np.where(reached_first, np.where(ends > starts, "explore", "backtrack"), "down")


def _hops_by_phase(hops: Array) -> dict[str, Array]:
    phases = _phases(hops)
    return {phase: hops[phases == phase] for phase in ("down", "explore", "backtrack")}
