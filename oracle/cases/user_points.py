"""The user's own points, as a case that the protocol can carry and the subject can take."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np

from ...arrays.lattice import Array, Lattice
from ...files.limits import check_size
from ...properties.inputs.case import Case
from ..protocol import INTEGER_BITS, INTEGER_LIMIT
from .fixed import OracleCase
from .limits import NO_LIMITS, Limits
from .tiers import tier_of_case

FILE_ID_PREFIX = "file/"


class NamedPoints(Protocol):
    """A point file, or points that were given in memory."""

    @property
    def name(self) -> str: ...
    @property
    def points(self) -> Lattice: ...


class GivenPoints(NamedTuple):
    name: str
    points: Lattice


@dataclass(frozen=True)
class FileCase:
    named: OracleCase
    notes: list[str]  # how the points were changed


def case_of_file(file: NamedPoints, k: int, limits: Limits = NO_LIMITS) -> FileCase:
    """The file's points as integers, with a message from the last to the middle one."""
    n = limits.points_up_to(len(file.points))
    check_size(n, k)
    xy, change = _fit_to_protocol(file.points)
    changes = [] if change is None else [change]
    if n < len(file.points):
        changes.append(f"is cut to its first {n:,} points")
    points = list(dict.fromkeys((x, y) for x, y in xy[:n].tolist()))  # rounding may merge points
    if not limits.allow(points):
        points = limits.fitted(points)
        changes.append(f"is moved and rounded to coordinates up to {limits.max_coordinate:,}")
    case = Case(k, tuple(points), source=len(points) - 1, target=len(points) // 2)
    case_id = f"{FILE_ID_PREFIX}k{k}/{Path(file.name).name}"
    named = OracleCase(case_id, tier_of_case(case, limits.cones), case, has_extreme_messages=True)
    return FileCase(named, [f"{file.name} {change}" for change in changes])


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
