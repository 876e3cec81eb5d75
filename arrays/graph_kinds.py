"""The kinds of graph by name, for the layers that store, draw, build or judge one.

The half-Θ₆ graph is defined here and not in `core`, which holds only what the paper needs.
"""

from collections.abc import Iterable
from typing import Any, Literal, get_args

from ..core.cones import CONES, DEFAULT_CONES, Cones, turn_of
from ..core.errors import InputError
from ..core.graph import Graph, closest_in_cones, ordered_theta_graph, theta_graph
from ..core.points import as_points, integer_points
from ..core.predicates import cone
from .spelling import unknown_name

Kind = Literal["ordered", "theta", "half-theta6"]
KINDS: tuple[Kind, ...] = get_args(Kind)

HALF_THETA6_K = 6
HALF_THETA6_CONES = 0, 2, 4


def check_kind(kind: Kind, k: int) -> None:
    """Raises InputError unless there is such a graph with k cones."""
    if kind not in KINDS:
        raise InputError(unknown_name("graph", kind, KINDS))
    if kind == "half-theta6" and k != HALF_THETA6_K:
        raise InputError(f"the half-Θ₆ graph has 6 cones, so k must be 6, not {k}")


def check_orientation(cones: Cones) -> None:
    """Raises InputError, with the nearest name, unless the cones have such an orientation."""
    if cones not in CONES:
        raise InputError(unknown_name("orientation", cones, CONES))


def half_theta6_graph(points: Iterable[Any], *, cones: Cones = DEFAULT_CONES) -> Graph:
    """Join each point to the closest point in its cones 0, 2 and 4 of 6. O(n²)."""
    k = HALF_THETA6_K
    turn = turn_of(cones, k)
    given = as_points(points)
    p = integer_points(given)
    edges = {
        (min(u, v), max(u, v))
        for u in range(len(p))
        for v in closest_in_cones(p, u, range(len(p)), k, turn)
        if cone(p[u], p[v], k, turn) in HALF_THETA6_CONES
    }
    return Graph(k, given, tuple(sorted(edges)), cones)


def reference_graph(
    kind: Kind, points: Iterable[Any], k: int, *, cones: Cones = DEFAULT_CONES
) -> Graph:
    """The graph of that kind, straight from its definition. Raises InputError on bad input."""
    check_kind(kind, k)
    if kind == "half-theta6":
        return half_theta6_graph(points, cones=cones)
    if kind == "theta":
        return theta_graph(points, k, cones=cones)
    return ordered_theta_graph(points, k, cones=cones)
