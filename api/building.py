"""Building graphs and insertion orders, on whichever engine suits the size.

The public functions take any points, and convert them once. The others take a `Lattice`.
"""

from collections.abc import Iterable
from typing import Any, Literal

import numpy as np

from .. import core
from ..arrays.lattice import Array, Lattice, as_lattice
from ..arrays.progress import Progress, no_progress
from ..core.errors import InputError
from ..core.points import at_least
from ..files.limits import check_size
from .theta_graph import Kind, ThetaGraph

FAST_ABOVE = 1100  # the reference takes a few seconds here; compiling `fast` once takes longer
Engine = Literal["auto", "core", "fast"]
Order = Literal["file", "random", "low-degree"]


def _choose_engine(n: int, k: int, engine: Engine) -> Literal["core", "fast"]:
    """Raises InputError on an unknown engine, or an input past the limits."""
    check_size(n, k)
    if engine not in ("auto", "core", "fast"):
        raise InputError(f"the engine is auto, core or fast, not {engine!r}")
    if engine != "auto":
        return engine
    return "fast" if n > FAST_ABOVE else "core"


def build(
    points: Iterable[Any],
    k: int,
    *,
    graph: Kind = "ordered",
    engine: Engine = "auto",
    progress: Progress = no_progress,
) -> ThetaGraph:
    """The ordered or plain Θ-graph. Both engines give exactly the same answer.

    Raises InputError on k < 2, a bad or repeated point, or an input past the limits.
    """
    if graph not in ("ordered", "theta"):
        raise InputError(f"the graph is ordered or theta, not {graph!r}")
    lattice = as_lattice(points)
    k = at_least(2, "k", k)
    if _choose_engine(len(lattice), k, engine) == "fast":
        return build_with_fast(lattice, k, graph, progress)
    return _build_with_core(lattice, k, graph)


def build_with_fast(points: Lattice, k: int, kind: Kind, progress: Progress) -> ThetaGraph:
    """The fast engine's graph, for an input that is known to be within the limits."""
    from ..fast.build import build as build_arrays

    built = build_arrays(points.xy, k, ordered=kind == "ordered", progress=progress)
    return ThetaGraph(k, kind, points, built.edges, built)


def _build_with_core(points: Lattice, k: int, kind: Kind) -> ThetaGraph:
    builder = core.ordered_theta_graph if kind == "ordered" else core.theta_graph
    edges = builder(points.xy.tolist(), k).edges
    return ThetaGraph(k, kind, points, np.array(edges, np.int32).reshape(-1, 2))


def insertion_order(
    points: Iterable[Any],
    k: int,
    order: Order,
    *,
    seed: int = 0,
    engine: Engine = "auto",
    progress: Progress = no_progress,
) -> Array:
    """The positions of the points, first inserted first."""
    lattice = as_lattice(points)
    n = len(lattice)
    engine = _choose_engine(n, k, engine)
    if order == "file":
        return np.arange(n)
    if order == "random":
        return np.array(core.random_order(n, seed=seed))
    if order != "low-degree":
        raise InputError(f"the order is file, random or low-degree, not {order!r}")
    if engine == "fast":
        from ..fast.low_degree import low_degree_order

        return low_degree_order(lattice.xy, k, progress)
    return np.array(core.low_degree_order(lattice.xy.tolist(), k))


def some_degeneracy(points: Lattice, k: int) -> core.Degeneracy | None:
    """A breach of general position, if there is one."""
    if _choose_engine(len(points), k, "auto") == "fast":
        from ..fast import position

        return position.some_degeneracy(points.xy, k)
    return next(core.degeneracies(points.xy.tolist(), k), None)
