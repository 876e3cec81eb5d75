"""The user's own point file, as a case that the protocol can carry."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...arrays.lattice import Array, Lattice
from ...files.limits import check_size
from ...files.points.reading import PointFile
from ...properties.inputs.case import Case
from ..protocol import INTEGER_BITS, INTEGER_LIMIT
from .fixed import OracleCase
from .tiers import tier_of_case

FILE_ID_PREFIX = "file/"


@dataclass(frozen=True)
class FileCase:
    named: OracleCase
    note: str | None  # how the points were changed, if they were


def case_of_file(file: PointFile, k: int) -> FileCase:
    """The file's points as integers, with a message from the last to the middle one."""
    check_size(len(file.points), k)
    xy, change = _fit_to_protocol(file.points)
    points = tuple(dict.fromkeys((x, y) for x, y in xy.tolist()))  # rounding may merge points
    case = Case(k, points, source=len(points) - 1, target=len(points) // 2)
    case_id = f"{FILE_ID_PREFIX}k{k}/{Path(file.name).name}"
    note = None if change is None else f"{file.name} {change}"
    return FileCase(OracleCase(case_id, tier_of_case(case), case), note)


def _fit_to_protocol(points: Lattice) -> tuple[Array, str | None]:
    """Integer coordinates within the protocol's limit, and what was done to get them."""
    xy = points.xy
    if max(int(xy.max()), -int(xy.min())) < INTEGER_LIMIT:
        if points.scale > 1:
            return xy, f"is scaled by {points.scale} to integers"
        return xy, None
    xy = xy - xy.min(axis=0)
    excess_bits = int(xy.max()).bit_length() - INTEGER_BITS
    if excess_bits > 0:
        return (xy >> excess_bits).astype(np.int64), "is rounded to a grid of 2^53 steps"
    return xy, "is moved and scaled to integers below 2^53"
