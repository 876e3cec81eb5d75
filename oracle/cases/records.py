"""The shipped records as cases: few points, with more stretch than a drawn shape has."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...arrays.graph_kinds import KINDS, GraphKind
from ...files.witness import Instance, read_witness
from ...hunting.records.shipped import RECORDS
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, largest_coordinate
from .climb import MAX_ORDINARY_COORDINATE
from .closest import certain_edges
from .fixed import digest_of
from .limits import Limits
from .named import OracleCase, labelled, with_points
from .shapes import pick_from, turned
from .tiers import too_close, widened

_BITS = 30  # of the largest coordinate of a record whose points have to move
_BITS_OF_A_MOVE = 9, 15  # from about the least wide margin up
_MOVES = 24


def record_cases(ks: Collection[int], limits: Limits) -> Iterator[OracleCase]:
    """Each as it is shipped. One with narrow margins is also given with wide ones."""
    for record in RECORDS:
        if record.k not in ks:
            continue
        witness = read_witness(record.path)
        k, turn = record.k, limits.turn(record.k)
        for instance in witness.graphs:
            points = instance.points
            if limits.points_up_to(len(points)) < len(points):
                continue
            if turn == 0:
                yield _named(instance, k, points, limits)
            if turn != 0 or not limits.allow(points) or too_close(points, k, turn):
                moved = _moved_off_lines(points, k, KINDS[witness.graph], turn)
                yield _named(instance, k, widened(limits.fitted(moved), k, limits.cones), limits)


def _named(instance: Instance, k: int, points: Sequence[Pair], limits: Limits) -> OracleCase:
    """A later release may ship a better record, so the id ends in a digest of the input."""
    case = with_points(Case(k, (), instance.source, instance.target), points)
    targets = "a search that assumes a small stretch"
    return replace(
        labelled(f"record-{digest_of(case)}", case, limits, targets),
        large=largest_coordinate(points) > MAX_ORDINARY_COORDINATE,
        has_extreme_messages=True,
    )


def _moved_off_lines(shipped: Sequence[Pair], k: int, kind: GraphKind, turn: int) -> list[Pair]:
    """A record presses its points against boundaries and ties. Each move keeps its graph."""
    edges = np.array(kind.reference_graph(shipped, k).edges)

    def has_those_edges(points: list[Pair]) -> bool:
        own = certain_edges(points, k, turn, ordered=kind.is_ordered, by_distance=kind.by_distance)
        return own is not None and np.array_equal(own, edges)

    scale = 1 << max(0, _BITS - largest_coordinate(shipped).bit_length())
    points = turned(shipped, turn, k, scale)
    in_the_way = too_close(points, k, turn)
    pick = pick_from("records")
    for _ in range(_MOVES):
        if not in_the_way:
            break
        v = sorted(in_the_way)[pick(0, len(in_the_way) - 1)]
        most = 1 << pick(*_BITS_OF_A_MOVE)
        moved = list(points)
        moved[v] = points[v][0] + pick(-most, most), points[v][1] + pick(-most, most)
        left = too_close(moved, k, turn)
        if len(left) < len(in_the_way) and has_those_edges(moved):
            points, in_the_way = moved, left
    return points
