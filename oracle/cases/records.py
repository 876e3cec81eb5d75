"""The shipped records and the ladders: few points, with more stretch than a drawn shape has."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...arrays.graph_kinds import KINDS, ORDERED, THETA, GraphKind
from ...files.witness import Instance, read_witness
from ...hunting.records.shipped import RECORDS
from ...properties.inputs.case import Case
from ...properties.inputs.ladders import ladder, ladder_of_twins, narrow_v, zigzag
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
_STRETCH_OF_LADDERS = 20


def record_cases(ks: Collection[int], limits: Limits) -> Iterator[OracleCase]:
    for record in RECORDS:
        if record.k in ks:
            witness = read_witness(record.path)
            for instance in witness.graphs:
                yield from _cases("record", instance, record.k, KINDS[witness.graph], limits)


def ladder_cases(ks: Collection[int], limits: Limits) -> Iterator[OracleCase]:
    """For the k that have no record, since no stretch is the greatest."""
    for k, kind, instance in (
        (2, THETA, zigzag(_STRETCH_OF_LADDERS)),
        (3, THETA, narrow_v(_STRETCH_OF_LADDERS)),
        *((k, ORDERED, ladder(k, _STRETCH_OF_LADDERS)) for k in (3, 4, 5)),
        (6, ORDERED, ladder_of_twins(_STRETCH_OF_LADDERS)),
    ):
        if k in ks:
            yield from _cases("ladder", instance, k, kind, limits)


def _cases(
    name: str, instance: Instance, k: int, kind: GraphKind, limits: Limits
) -> Iterator[OracleCase]:
    """The instance as it is. If its margins are narrow, it is also given with wide ones."""
    points, turn = instance.points, limits.turn(k)
    if limits.points_up_to(len(points)) < len(points):
        return
    if turn == 0:
        yield _named(name, instance, k, points, limits)
    if turn != 0 or not limits.allow(points) or too_close(points, k, turn):
        moved = limits.fitted(_moved_off_lines(points, k, kind, turn))
        yield _named(name, instance, k, widened(moved, k, limits.cones), limits)


def _named(
    name: str, instance: Instance, k: int, points: Sequence[Pair], limits: Limits
) -> OracleCase:
    """A later release may have a better instance, so the id ends in a digest of the input."""
    case = with_points(Case(k, (), instance.source, instance.target), points)
    targets = "a search that assumes a small stretch"
    return replace(
        labelled(f"{name}-{digest_of(case)}", case, limits, targets),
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
