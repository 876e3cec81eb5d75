"""What the API hands back: a graph of any size, and a walk on it."""

import importlib
import operator
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import core
from ..arrays.graph_kinds import KINDS, ORDERED, GraphKind
from ..arrays.lattice import Array, Lattice
from ..arrays.sparse import sparse_matrix
from ..core.cones import DEFAULT_CONES, Cones
from ..core.errors import InputError
from ..core.network import Memory, Outcome, Router
from ..core.points import at_least
from ..files.disk import PathLike
from ..routers.carrying import DEFAULT_SEED, carry, is_randomised

if TYPE_CHECKING:
    from ..fast.build import Built
    from ..fast.walk import Walker
    from ..figures.scene import Scene
    from ..figures.stepper.tracks import Track


@dataclass(frozen=True, eq=False)
class _Neighbours(Sequence[list[int]]):
    """The neighbours of u are ends[starts[u] : starts[u + 1]], and become a list when read."""

    starts: Array
    ends: Array

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, u: Any) -> Any:
        return self.ends[self.starts[u] : self.starts[u + 1]].tolist()


@dataclass(frozen=True, eq=False)
class ThetaGraph:
    """Vertex i is points[i]. `edges` is an m × 2 array of sorted rows (u, v) with u < v.

    >>> from thetacheck import build
    >>> build([(0, 0), (1, 9), (2, 5)], 4).tree.tolist()
    [[0, 1], [0, 2]]
    """

    k: int
    kind: str
    points: Lattice = field(repr=False)
    edges: Array
    _built: "Built | None" = field(default=None, repr=False)  # None if the reference built it
    cones: Cones = field(default=DEFAULT_CONES, kw_only=True)
    _own: GraphKind | None = field(default=None, repr=False, kw_only=True)  # the user's kind

    @property
    def n(self) -> int:
        return len(self.points)

    @property
    def _record(self) -> GraphKind:
        return self._own or KINDS[self.kind]

    @cached_property
    def neighbours(self) -> Sequence[Sequence[int]]:
        """N(u) for each u, in insertion order."""
        if self._built is None:
            edges = tuple((u, v) for u, v in self.edges.tolist())
            return core.Graph(self.k, tuple(self.points), edges).neighbours
        from ..fast.sweep_order import adjacency

        return _Neighbours(*adjacency(self.n, self.edges, both_ways=True))

    @cached_property
    def tree(self) -> Array:
        """The edges of T, as rows (parent, child) in order of the child."""
        if self.kind != ORDERED.name:
            raise InputError(
                f"only an ordered Θ-graph has the tree T, and not the {self._record.title}"
            )
        if self._built is None:
            by_child = sorted(core.spanning_tree(self), key=operator.itemgetter(1))
            return np.array(by_child, np.int32).reshape(-1, 2)
        from ..fast.walk import tree_edges

        return tree_edges(self._built)

    @cached_property
    def _walker(self) -> "Walker":
        from ..fast.walk import Walker

        assert self._built is not None
        return Walker(self.points.xy, self._built)

    def route(
        self,
        source: int,
        target: int,
        router: str | Router | None = "a",
        *,
        max_hops: int | None = None,
        seed: int = DEFAULT_SEED,
    ) -> "Walk":
        """Carry one message. `router` is a function, a built-in's name or `module:function`.

        None is the router that is made for this kind of graph. `seed` is for a randomised one.
        """
        from ..properties.user_code.routers import require_function, router_named

        if router is None:
            router = self._record.router
        chosen = router_named(router, may_be_randomised=True) if isinstance(router, str) else router
        require_function(chosen)
        at_least(0, "source", source)
        at_least(0, "target", target)
        if source >= self.n or target >= self.n:
            raise InputError(f"the source and target must be among the vertices 0 to {self.n - 1}")

        has_fast_walker = self._built is not None and self.kind == ORDERED.name
        if has_fast_walker and chosen == core.A() and max_hops is None:
            walked = self._walker.walk(int(source), int(target))
            outcome = Outcome.DELIVERED if walked.delivered else Outcome.STUCK
            return Walk(self, source, target, outcome, walked.walk, chosen)
        run = carry(self, chosen, source, target, seed=seed, max_hops=max_hops)
        vertices = np.array(run.walk)
        return Walk(
            self,
            source,
            target,
            run.outcome,
            vertices,
            chosen,
            run.asked,
            run.memories,
            seed if is_randomised(chosen) else None,
        )

    def lengths(self, us: Array, vs: Array) -> Array:
        """The Euclidean distances, from exact differences."""
        xy = self.points.xy
        differences = Lattice(xy.take(vs, axis=0) - xy.take(us, axis=0), self.points.scale)
        dx, dy = differences.floats().T
        return np.hypot(dx, dy)

    def to_scipy(self) -> Any:
        """A symmetric `scipy.sparse.csr_array` of edge lengths."""
        us, vs = self.edges.T
        upper = sparse_matrix(self.n, us, vs, self.lengths(us, vs))
        return (upper + upper.T).tocsr()

    def to_networkx(self) -> Any:
        """A `networkx.Graph`, with `pos` on the nodes and the length as each edge's `weight`."""
        networkx = importlib.import_module("networkx")
        graph = networkx.Graph(k=self.k)
        if self.cones != DEFAULT_CONES:
            graph.graph["cones"] = self.cones
        positions = self.points.floats().tolist()
        graph.add_nodes_from((v, {"pos": (x, y)}) for v, (x, y) in enumerate(positions))
        us, vs = self.edges.T
        lengths = self.lengths(us, vs)
        graph.add_weighted_edges_from(zip(us.tolist(), vs.tolist(), lengths.tolist(), strict=True))
        return graph

    def _scene(self, *, tree: bool = False) -> "Scene":
        from ..figures.scene import Scene, graph_title

        title = graph_title(self._record, self.k, self.n, self.cones)
        return Scene(
            self.k,
            self.points,
            self.edges,
            title,
            tree=self.tree if tree else None,
            orientation=self.cones,
            kind=self._record,
        )

    def draw(
        self,
        path: PathLike,
        *,
        tree: bool = False,
        cones_at: Sequence[int] = (),
        number_cones: bool = False,
    ) -> None:
        """Write a figure: .svg, .pdf, .png, .ipe, or TikZ as .tex or .tikz.

        It shows the cones of the vertices `cones_at`. An .html page steps through the vertices.
        """
        from ..figures.saving import save_figure
        from ..figures.stepper.tracks import track_without_a_router
        from ..figures.stepper.writing import write_page

        scene = self._scene(tree=tree).with_geometry(cones_at, ())
        if _is_page(path, cones_at):
            write_page(path, [track_without_a_router(scene)], title=scene.title)
        else:
            save_figure([scene.with_numbers(hops=False, cones=number_cones)], path)

    def _repr_svg_(self) -> str | None:
        from ..figures.notebook import scenes_svg

        return scenes_svg([self._scene()])


@dataclass(frozen=True, eq=False)
class Walk:
    """The vertices that one message visited, in order, and how its walk ended.

    >>> from thetacheck import build
    >>> build([(0, 0), (3, 4)], 4).route(0, 1).length
    5.0
    """

    graph: ThetaGraph = field(repr=False)
    source: int
    target: int
    outcome: Outcome
    vertices: Array
    _router: Router = field(repr=False)
    _asked: int | None = field(default=None, repr=False)  # the vertex that the router named last
    _memories: Sequence[Memory] | None = field(default=None, repr=False)  # `fast` keeps none
    seed: int | None = None  # if its router is randomised

    @property
    def delivered(self) -> bool:
        return self.outcome is Outcome.DELIVERED

    @property
    def hops(self) -> int:
        return len(self.vertices) - 1

    @property
    def length(self) -> float:
        """The Euclidean length of the whole walk."""
        return float(self.graph.lengths(self.vertices[:-1], self.vertices[1:]).sum())

    def _scene(self, *, tree: bool = False) -> "Scene":
        scene = self.graph._scene(tree=tree)
        has_phases = isinstance(self._router, core.A)  # only A has a way down and a way up
        return scene.with_walk(self.vertices, self.source, self.target, phases=has_phases)

    def _track(self, scene: "Scene", name: str) -> "Track":
        """`scene` is the walk's own, and `name` the router's."""
        from ..figures.stepper.panels import check_steppable
        from ..figures.stepper.tracks import router_title, run_track
        from ..routers.memories_of_a import memories_of_a

        check_steppable(self.graph.n, len(self.graph.edges))
        vertices = self.vertices.tolist()
        memories = self._memories
        if memories is None:
            memories = memories_of_a(vertices, self.graph.points[0])
        title = router_title(name, self.seed)
        return run_track(scene, title, self._router, self.outcome, vertices, memories)

    def draw(
        self,
        path: PathLike,
        *,
        tree: bool = False,
        cones_at: Sequence[int] = (),
        number_hops: bool = False,
        number_cones: bool = False,
    ) -> None:
        """Write a figure: .svg, .pdf, .png, .ipe, or TikZ as .tex or .tikz.

        It shows the cones of the vertices `cones_at`, or else numbers those of the source. An
        .html page steps through the walk, with the view, the cones and the memory at each hop.
        """
        from ..figures.saving import save_figure
        from ..figures.stepper.writing import write_page
        from ..properties.user_code.routers import name_of_router

        scene = self._scene(tree=tree).with_geometry(cones_at, ())
        if _is_page(path, cones_at):
            write_page(path, [self._track(scene, name_of_router(self._router))], title=scene.title)
        else:
            save_figure([scene.with_numbers(hops=number_hops, cones=number_cones)], path)

    def _repr_svg_(self) -> str | None:
        from ..figures.notebook import scenes_svg

        return scenes_svg([self._scene()])


def _is_page(path: PathLike, cones_at: Sequence[int]) -> bool:
    from ..figures.saving import is_page
    from ..figures.stepper.writing import CONES_OF_A_PAGE

    if is_page(path) and len(cones_at) > 0:
        raise InputError(f"{CONES_OF_A_PAGE} Leave out cones_at.")
    return is_page(path)
