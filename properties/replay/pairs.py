"""Witnesses about Theorem 1's pairs of graphs."""

from fractions import Fraction

from ...core.graph import ordered_theta_graph
from ...core.lr import lr_paths, lr_points
from ...core.points import integer_points
from ...core.position import in_general_position
from ..checkers.memoryless import defeats_memoryless
from . import tables
from .kind import Rebuilt, require, require_none, witness_kind


def _is_smallest_pair(rebuilt: Rebuilt) -> bool:
    size = 2 * rebuilt.h + 3
    return [graph.n for graph in rebuilt.graphs] == [size, size]


def _are_stated_paths(rebuilt: Rebuilt) -> bool:
    if not _is_smallest_pair(rebuilt):
        return False
    return [list(graph.edges) for graph in rebuilt.graphs] == list(lr_paths(rebuilt.h))


def _printed_epsilon(rebuilt: Rebuilt) -> Fraction:
    """The ε of a pair that is the printed one, up to scale and a lower t."""
    require(_is_smallest_pair(rebuilt), "these are not L and R")
    points = rebuilt.graph.points
    unit = points[2 * rebuilt.h - 1][0]  # the right arm ends at x = 1
    drop = -points[1][1]
    require(unit > 0 and drop >= 0, "these are not L and R as printed")
    epsilon = Fraction(drop, unit)
    printed = lr_points(rebuilt.k, rebuilt.h, printed=True, epsilon=epsilon)
    given = [list(graph.points) for graph in rebuilt.graphs]
    require(given == [integer_points(side) for side in printed], "these are not L and R as printed")
    return epsilon


@witness_kind("no-memoryless", any_cones=True)
def no_memoryless(rebuilt: Rebuilt) -> str:
    rebuilt.require_ordered()
    if len(rebuilt.messages) != 2:
        return tables.no_table.check(rebuilt)
    one, other = rebuilt.messages
    require_none(defeats_memoryless(one, other, rebuilt.h))
    return f"the {rebuilt.h}-views at the source are equal, and no first hop serves both graphs"


@witness_kind("lr-minimal")
def smallest_pair(rebuilt: Rebuilt) -> str:
    require(_is_smallest_pair(rebuilt), "this is no pair of 2h + 3 vertices")
    return no_memoryless.check(rebuilt)


@witness_kind("lr-printed")
def printed_pair(rebuilt: Rebuilt) -> str:
    require(_are_stated_paths(rebuilt), "the graphs are not the stated paths")
    _printed_epsilon(rebuilt)
    return f"L and R are the stated paths, {no_memoryless.check(rebuilt)}"


@witness_kind("lr-repaired")
def repaired_pair(rebuilt: Rebuilt) -> str:
    require(_are_stated_paths(rebuilt), "the graphs are not the stated paths")
    general = all(in_general_position(graph.points, rebuilt.k) for graph in rebuilt.graphs)
    require(general, "the points are not in general position")
    return f"L and R are the stated paths, {no_memoryless.check(rebuilt)}"


@witness_kind("lr-epsilon-zero")
def epsilon_zero(rebuilt: Rebuilt) -> str:
    rebuilt.require_ordered()
    require(_printed_epsilon(rebuilt) == 0, "ε is not 0")
    require(rebuilt.k == 4, "only k = 4 has no horizontal boundary and a rational t")
    require(not _are_stated_paths(rebuilt), "the graphs are the stated paths")
    return "with ε = 0 and no horizontal boundary, L and R are not the stated paths"


@witness_kind("lr-any-boundary")
def other_boundary(rebuilt: Rebuilt) -> str:
    rebuilt.require_ordered()
    require(_printed_epsilon(rebuilt) > 0 and _are_stated_paths(rebuilt), "ε is not small")
    # In a mirror, each cone owns its other boundary. t is left out, because it is rounded.
    mirrored = ordered_theta_graph([(-x, y) for x, y in rebuilt.graph.points[:-1]], rebuilt.k)
    extra = sorted(set(mirrored.edges) - set(rebuilt.graph.edges))
    require(len(extra) > 0, "the opposite boundary rule adds no edge")
    return f"L is the stated path, but the opposite boundary rule adds edge {extra[0]}"
