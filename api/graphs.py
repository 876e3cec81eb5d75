"""Building and routing, on whichever engine suits the size."""

import importlib
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from .. import core
from ..arrays.lattice import Array, Lattice, as_lattice
from ..core.errors import InputError
from ..core.network import Outcome, Router
from ..core.points import at_least
from ..files.disk import PathLike
from ..files.limits import check_size
from ..properties.user_code import router_named

if TYPE_CHECKING:
    from ..fast.build import Built
    from ..fast.walk import Walker
    from ..figures.scene import Scene

FAST_ABOVE = 1100  # the reference takes a few seconds here; compiling `fast` once takes longer
Engine = Literal["auto", "core", "fast"]
Kind = Literal["ordered", "theta"]
Order = Literal["file", "random", "low-degree"]
Progress = Callable[[str, int, int], None]  # (stage, done, total)


def _silent(stage: str, done: int, total: int) -> None:
    """Progress that nobody watches."""


def _is_fast(n: int, k: int, engine: Engine) -> bool:
    check_size(n, k)
    if engine not in ("auto", "core", "fast"):
        raise InputError(f"the engine is auto, core or fast, not {engine!r}")
    return engine == "fast" or (engine == "auto" and n > FAST_ABOVE)


@dataclass(frozen=True, eq=False)
class _Neighbours(Sequence[list[int]]):
    starts: Array
    ends: Array

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, u: Any) -> Any:
        return self.ends[self.starts[u] : self.starts[u + 1]].tolist()


@dataclass(frozen=True, eq=False)
class ThetaGraph:
    """Vertex i is points[i]. `edges` is an m × 2 array of sorted rows (u, v) with u < v."""

    k: int
    kind: Kind
    points: Lattice = field(repr=False)
    edges: Array
    _built: "Built | None" = field(default=None, repr=False)

    @property
    def n(self) -> int:
        return len(self.points)

    @cached_property
    def neighbours(self) -> Sequence[Sequence[int]]:
        """N(u) for each u, in insertion order."""
        if self._built is None:
            edges = tuple((u, v) for u, v in self.edges.tolist())
            return core.Graph(self.k, tuple(self.points), edges).neighbours
        from ..fast.sweep_order import adjacency

        return _Neighbours(*adjacency(self.n, self.edges, True))

    @cached_property
    def tree(self) -> Array:
        """The edges of T, as rows (parent, child) in order of the child."""
        if self.kind != "ordered":
            raise InputError("only an ordered Θ-graph has the tree T")
        if self._built is None:
            by_child = sorted(core.spanning_tree(self), key=operator.itemgetter(1))
            return np.array(by_child, np.int32).reshape(-1, 2)
        from ..fast.walk import tree_edges

        return tree_edges(self._built)

    @cached_property
    def _walker(self) -> "Walker":
        from ..fast.walk import Walker

        assert self._built
        return Walker(self.points.xy, self._built)

    def route(
        self, source: int, target: int, router: str | Router = "a", *, max_hops: int | None = None
    ) -> "Walk":
        """Carry one message. `router` is a function, a built-in's name or `module:function`."""
        chosen = router_named(router) if isinstance(router, str) else router
        if max(at_least(0, "source", source), at_least(0, "target", target)) >= self.n:
            raise InputError(f"the source and target must be among the vertices 0 to {self.n - 1}")
        if self._built and self.kind == "ordered" and chosen == core.A() and max_hops is None:
            walked = self._walker.walk(int(source), int(target))
            outcome = Outcome.DELIVERED if walked.delivered else Outcome.STUCK
            return Walk(self, source, target, outcome, walked.walk, chosen)
        run = core.route(self, chosen, source, target, max_hops=max_hops)
        return Walk(self, source, target, run.outcome, np.array(run.walk), chosen, run.asked)

    def lengths(self, us: Array, vs: Array) -> Array:
        """The Euclidean distances, from exact differences."""
        xy = self.points.xy
        d = Lattice(xy.take(vs, axis=0) - xy.take(us, axis=0), self.points.scale).floats()
        return np.hypot(d[:, 0], d[:, 1])

    def to_scipy(self) -> Any:
        """A symmetric `scipy.sparse.csr_array` of edge lengths."""
        from scipy.sparse import coo_array

        u, v = self.edges.T
        half = coo_array((self.lengths(u, v), (u, v)), shape=(self.n, self.n))
        return (half + half.T).tocsr()

    def to_networkx(self) -> Any:
        """A `networkx.Graph`, with `pos` on the nodes and the length as each edge's `weight`."""
        try:
            graph = importlib.import_module("networkx").Graph(k=self.k)
        except ImportError:
            raise InputError(
                "this needs NetworkX: install thetacheck with its networkx extra"
            ) from None
        graph.add_nodes_from(
            (v, {"pos": tuple(p)}) for v, p in enumerate(self.points.floats().tolist())
        )
        u, v = self.edges.T
        graph.add_weighted_edges_from(
            zip(u.tolist(), v.tolist(), self.lengths(u, v).tolist(), strict=True)
        )
        return graph

    def _scene(self, *, tree: bool = False) -> "Scene":
        from ..figures.scene import Scene, graph_title

        title = graph_title(self.kind, self.k, self.n)
        return Scene(self.k, self.points, self.edges, title, tree=self.tree if tree else None)

    def draw(self, path: PathLike, *, tree: bool = False) -> None:
        """Write a figure: .svg, .pdf, .png, or TikZ as .tex or .tikz."""
        from ..figures.saving import save_figure

        save_figure([self._scene(tree=tree)], path)

    def _repr_svg_(self) -> str | None:
        from ..figures.saving import notebook_svg

        return notebook_svg([self._scene()])


@dataclass(frozen=True, eq=False)
class Walk:
    graph: ThetaGraph = field(repr=False)
    source: int
    target: int
    outcome: Outcome
    vertices: Array
    _router: Router = field(repr=False)
    _asked: int | None = field(default=None, repr=False)

    @property
    def delivered(self) -> bool:
        return self.outcome is Outcome.DELIVERED

    @property
    def hops(self) -> int:
        return len(self.vertices) - 1

    @property
    def length(self) -> float:
        return float(self.graph.lengths(self.vertices[:-1], self.vertices[1:]).sum())

    def _scene(self, *, tree: bool = False) -> "Scene":
        scene, phases = self.graph._scene(tree=tree), isinstance(self._router, core.A)
        return scene.with_walk(self.vertices, self.source, self.target, phases=phases)

    def draw(self, path: PathLike, *, tree: bool = False) -> None:
        """Write a figure: .svg, .pdf, .png, or TikZ as .tex or .tikz."""
        from ..figures.saving import save_figure

        save_figure([self._scene(tree=tree)], path)

    def _repr_svg_(self) -> str | None:
        from ..figures.saving import notebook_svg

        return notebook_svg([self._scene()])


def build(
    points: Iterable[Any],
    k: int,
    *,
    graph: Kind = "ordered",
    engine: Engine = "auto",
    progress: Progress = _silent,
) -> ThetaGraph:
    """The ordered or plain Θ-graph. Both engines give exactly the same answer.

    Raises InputError on k < 2, a bad or repeated point, or an input past the limits.
    """
    if graph not in ("ordered", "theta"):
        raise InputError(f"the graph is ordered or theta, not {graph!r}")
    lattice, k = as_lattice(points), at_least(2, "k", k)
    if _is_fast(len(lattice), k, engine):
        from ..fast.build import build as build_fast

        built = build_fast(lattice.xy, k, ordered=graph == "ordered", progress=progress)
        return ThetaGraph(k, graph, lattice, built.edges, built)
    reference = core.ordered_theta_graph if graph == "ordered" else core.theta_graph
    edges = reference(lattice.xy.tolist(), k).edges
    return ThetaGraph(k, graph, lattice, np.array(edges, np.int32).reshape(-1, 2))


def insertion_order(
    points: Iterable[Any],
    k: int,
    order: Order,
    *,
    seed: int = 0,
    engine: Engine = "auto",
    progress: Progress = _silent,
) -> Array:
    """The positions of the points, first inserted first."""
    lattice = as_lattice(points)
    fast = _is_fast(len(lattice), k, engine)
    if order == "file":
        return np.arange(len(lattice))
    if order == "random":
        return np.array(core.random_order(len(lattice), seed=seed))
    if order != "low-degree":
        raise InputError(f"the order is file, random or low-degree, not {order!r}")
    if fast:
        from ..fast.low_degree import low_degree_order

        return low_degree_order(lattice.xy, k, progress)
    return np.array(core.low_degree_order(lattice.xy.tolist(), k))


def some_degeneracy(points: Lattice, k: int) -> core.Degeneracy | None:
    """A breach of general position, if there is one."""
    if _is_fast(len(points), k, "auto"):
        from ..fast import position

        return position.some_degeneracy(points.xy, k)
    return next(core.degeneracies(points.xy.tolist(), k), None)
