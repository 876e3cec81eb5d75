"""From a command's FILE and options to points in insertion order."""

import math
from dataclasses import dataclass

import numpy as np

from ..api.graphs import Progress, insertion_order, some_degeneracy
from ..arrays.lattice import Array, Lattice, as_lattice
from ..core.errors import InputError
from ..core.position import Breach
from ..files.disk import read_bytes
from ..files.limits import check_size
from ..files.points.reading import PointFile, read_points
from ..files.witness import witness_in
from .options import OrderKind
from .printing import warn


def read_file(
    path: str,
    columns: str | None,
    decimal: str | None,
    strict: bool = False,
    data: bytes | None = None,
) -> PointFile:
    wanted = None if columns is None else columns.split(",")
    file = read_points(path, columns=wanted, decimal=decimal, strict=strict, data=data)
    for note in file.notes:
        warn(note)
    return file


@dataclass(frozen=True, eq=False)
class Ordered:
    file: PointFile
    points: Lattice
    numbers: Array  # what the file calls each vertex

    def vertex(self, number: int) -> int:
        """The insertion order of the point with this number, which may be an alias."""
        return int(np.argmax(self.numbers == self.file.numbers[self.file.index(number)]))


def ordered(
    file: PointFile, k: int, kind: OrderKind, seed: int, strict: bool, progress: Progress
) -> Ordered:
    check_size(len(file.points), k)
    points, numbers = file.points, file.numbers
    if kind is not OrderKind.FILE:
        order = insertion_order(points, k, kind.value, seed=seed, progress=progress)
        points, numbers = points[order], numbers[order]
    if strict and (breach := some_degeneracy(points, k)):
        apex, *others = (
            file.place(file.index(int(numbers[v]))) for v in (breach.apex, *breach.vertices)
        )
        if breach.kind is Breach.BOUNDARY:
            told = f"the point of {others[0]} lies on a boundary of this point's cones"
        else:
            told = f"the points of {' and '.join(others)} tie on a bisector of this point's cones"
        raise InputError(f"{file.name}, {apex}: {told}. --strict demands general position.")
    return Ordered(file, points, numbers)


def read_family(
    paths: list[str], columns: str | None, decimal: str | None
) -> list[list[tuple[int, int]]]:
    """The point sets of files and witnesses, as integers in one unit so that views compare."""
    sets: list[Lattice] = []
    for path in paths:
        if witness := witness_in(data := read_bytes(path), path):
            sets += (as_lattice(graph.points) for graph in witness.graphs)
        else:
            sets.append(read_file(path, columns, decimal, data=data).points)
    scale = math.lcm(*(points.scale for points in sets))
    return [[(int(x * scale), int(y * scale)) for x, y in points] for points in sets]
