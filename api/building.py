"""Building graphs and insertion orders, on whichever engine suits the size.

The public functions take any points, and convert them once. The others take a `Lattice`.
"""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, get_args

import numpy as np

from .. import core
from ..arrays.graph_kinds import GraphKind
from ..arrays.lattice import Array, Lattice, as_lattice
from ..core.cones import DEFAULT_CONES, Cones, turn_of
from ..core.errors import InputError
from ..core.points import at_least
from ..fast.progress import Progress, no_progress
from ..files.limits import FAST_ABOVE, check_size
from ..files.messages.spelling import unknown_name
from ..files.names import check_orientation
from ..properties.conjectures.own_kinds import OwnKind
from ..properties.user_code.graphs import graph_named
from .theta_graph import ThetaGraph

Engine = Literal["auto", "core", "fast"]
Order = Literal["file", "random", "low-degree"]


def _choose_engine(n: int, k: int, engine: Engine) -> Literal["core", "fast"]:
    """Raises InputError on an unknown engine, or an input past the limits."""
    check_size(n, k)
    if engine not in get_args(Engine):
        raise InputError(unknown_name("engine", engine, get_args(Engine)))
    if engine != "auto":
        return engine
    return "fast" if n > FAST_ABOVE else "core"


def build(
    points: Iterable[Any],
    k: int,
    *,
    graph: str | GraphKind = "ordered",
    cones: Cones = DEFAULT_CONES,
    engine: Engine = "auto",
    progress: Progress = no_progress,
) -> ThetaGraph:
    """The graph of that kind: a Θ-graph, a Yao graph or a `graph_kind`. Both engines agree exactly.

    Raises InputError on a k that the kind does not allow, an unknown name, a bad or repeated
    point, or an input past the limits.

    >>> build([(0, 0), (1, 9), (2, 5)], 4, graph="yao").edges.tolist()
    [[0, 2], [1, 2]]
    """
    lattice = as_lattice(points)
    k = at_least(2, "k", k)
    kind = graph_named(graph)
    kind.require(k, len(lattice))
    check_orientation(cones)
    chosen = _choose_engine(len(lattice), k, engine)
    if isinstance(kind, OwnKind):
        edges = kind.reference_graph(lattice.xy.tolist(), k, cones, progress).edges
        return ThetaGraph(k, kind.name, lattice, _as_array(edges), cones=cones, _own=kind)
    if chosen == "fast":
        return build_with_fast(lattice, k, kind, cones, progress)
    return _build_with_core(lattice, k, kind, cones)


def build_with_fast(
    points: Lattice, k: int, kind: GraphKind, cones: Cones, progress: Progress
) -> ThetaGraph:
    """The fast engine's graph, for an input that is known to be within the limits."""
    from ..fast.build import build as build_arrays

    built = build_arrays(points.xy, k, turn=turn_of(cones, k), kind=kind, progress=progress)
    return ThetaGraph(k, kind.name, points, built.edges, built, cones=cones)


def _build_with_core(points: Lattice, k: int, kind: GraphKind, cones: Cones) -> ThetaGraph:
    edges = kind.reference_graph(points.xy.tolist(), k, cones).edges
    return ThetaGraph(k, kind.name, points, _as_array(edges), cones=cones)


def _as_array(edges: Sequence[tuple[int, int]]) -> Array:
    return np.array(edges, np.int32).reshape(-1, 2)


def insertion_order(
    points: Iterable[Any],
    k: int,
    order: Order,
    *,
    seed: int = 0,
    cones: Cones = DEFAULT_CONES,
    engine: Engine = "auto",
    progress: Progress = no_progress,
) -> Array:
    """The positions of the points, first inserted first.

    >>> insertion_order([(0, 0), (1, 9), (2, 5)], 4, "low-degree").tolist()
    [1, 2, 0]
    """
    lattice = as_lattice(points)
    n = len(lattice)
    engine = _choose_engine(n, k, engine)
    check_orientation(cones)
    turn = turn_of(cones, k)
    if order == "file":
        return np.arange(n)
    if order == "random":
        return np.array(core.random_order(n, seed=seed))
    if order != "low-degree":
        raise InputError(unknown_name("order", order, get_args(Order)))
    if engine == "fast":
        from ..fast.low_degree import low_degree_order

        return low_degree_order(lattice.xy, k, progress, turn=turn)
    return np.array(core.low_degree_order(lattice.xy.tolist(), k, cones=cones))


def some_degeneracy(
    points: Lattice, k: int, cones: Cones = DEFAULT_CONES
) -> core.Degeneracy | None:
    """A breach of general position, if there is one."""
    if _choose_engine(len(points), k, "auto") == "fast":
        from ..fast import position

        return position.some_degeneracy(points.xy, k, turn=turn_of(cones, k))
    return next(core.degeneracies(points.xy.tolist(), k, cones=cones), None)
