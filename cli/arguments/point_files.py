"""From a command's FILE and options to points in insertion order.

A user names a point by its *number*, its position in the file. The library names it by its
*vertex*, its position in the insertion order.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...api.building import insertion_order, some_degeneracy
from ...arrays.graph_kinds import GraphKind
from ...arrays.lattice import Array, Lattice, as_lattice
from ...core.cones import Cones
from ...core.errors import InputError
from ...core.position import Breach
from ...fast.progress import Progress
from ...files.disk import read_bytes
from ...files.limits import check_size
from ...files.points.reading import PointFile, read_points
from ...files.witness import witness_in
from ..results.input_summary import InputSummary, print_summary, summarise
from ..terminal.printing import warn
from .options import OrderKind


@dataclass(frozen=True, eq=False)
class OrderedPoints:
    """A file's points in insertion order."""

    file: PointFile
    points: Lattice
    numbers: Array  # the number of each vertex

    def vertex(self, number: int) -> int:
        """The vertex of the point with this number. A repeated point has several numbers."""
        first_number = self.file.numbers[self.file.index(number)]
        return int(np.argmax(self.numbers == first_number))

    def all_vertices(self) -> Array:
        """`vertex` of every number."""
        by_number = np.empty(len(self.file._index), np.int32)
        by_number[self.numbers] = np.arange(len(self.numbers))
        return by_number[self.file.numbers[self.file._index]]

    def place(self, vertex: int) -> str:
        """Where a vertex stands in the file, such as `line 7`."""
        number = int(self.numbers[vertex])
        return self.file.place(self.file.index(number))


def read_point_file(
    path: str,
    columns: str | None,
    decimal: str | None,
    *,
    json: bool,
    strict: bool = False,
    data: bytes | None = None,
) -> PointFile:
    """Read a point file, and print its warnings. `data` is its content, if already read.

    It also prints what was read, unless `json` is set: the command then puts that in its object.
    """
    column_list = None if columns is None else columns.split(",")
    file = read_points(path, columns=column_list, decimal=decimal, strict=strict, data=data)
    if not json:
        print_summary(summarise(file))
    for note in file.notes:
        warn(note)
    return file


@dataclass(frozen=True)
class GraphOptions:
    """Which graph a command is about. Making one refuses a bad k, before a large file is read."""

    k: int
    kind: GraphKind
    cones: Cones
    order: OrderKind
    seed: int
    strict: bool = False  # demand general position, in that order

    def __post_init__(self) -> None:
        check_size(1, self.k)
        self.kind.require(self.k)

    def ordered(self, file: PointFile, progress: Progress) -> OrderedPoints:
        """The file's points in insertion order."""
        k, kind = self.k, self.kind
        check_size(len(file.points), k)
        kind.require(k, len(file.points))
        is_by_depth = kind.is_built_in and not kind.by_distance
        if not is_by_depth and self.strict:
            raise InputError(
                f"--strict looks for ties in depth, and says nothing of the {kind.title}"
            )
        if not is_by_depth and self.order is OrderKind.LOW_DEGREE:
            raise InputError(
                f"--order low-degree bounds the degree of Θ-graphs, not of the {kind.title}"
            )
        if self.order is OrderKind.FILE:
            ordered = OrderedPoints(file, file.points, file.numbers)
        else:
            indices = insertion_order(
                file.points,
                k,
                self.order.value,
                cones=self.cones,
                seed=self.seed,
                progress=progress,
            )
            ordered = OrderedPoints(file, file.points[indices], file.numbers[indices])
        if self.strict:
            _demand_general_position(ordered, k, self.cones)
        return ordered


def _demand_general_position(ordered: OrderedPoints, k: int, cones: Cones) -> None:
    degeneracy = some_degeneracy(ordered.points, k, cones)
    if degeneracy is None:
        return
    others = " and ".join(ordered.place(vertex) for vertex in degeneracy.vertices)
    if degeneracy.kind is Breach.BOUNDARY:
        cause = f"the point of {others} lies on a boundary of this point's cones"
    else:
        cause = f"the points of {others} tie on a bisector of this point's cones"
    apex = ordered.place(degeneracy.apex)
    raise InputError(f"{ordered.file.name}, {apex}: {cause}. --strict demands general position.")


class Family(NamedTuple):
    point_sets: list[list[tuple[int, int]]]
    inputs: list[InputSummary]  # of the point files among its sources


def read_family(
    paths: list[str], columns: str | None, decimal: str | None, *, json: bool
) -> Family:
    """The point sets of files and witnesses, as integers in one unit so that views compare."""
    point_sets: list[Lattice] = []
    inputs: list[InputSummary] = []
    for path in paths:
        data = read_bytes(path)
        witness = witness_in(data, path)
        if witness is None:
            file = read_point_file(path, columns, decimal, json=json, data=data)
            point_sets.append(file.points)
            inputs.append(summarise(file))
        else:
            point_sets.extend(as_lattice(instance.points) for instance in witness.graphs)
    return Family(in_one_unit(point_sets), inputs)


def in_one_unit(point_sets: list[Lattice]) -> list[list[tuple[int, int]]]:
    """All scaled to integers by one factor."""
    scale = math.lcm(*(points.scale for points in point_sets))
    return [[(int(x * scale), int(y * scale)) for x, y in points] for points in point_sets]
