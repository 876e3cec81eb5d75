"""A case with its id and its tier."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from ..protocol import Op, Tier
from .limits import Limits
from .tiers import tier_of

HUNT = "hunt"  # in an id, it stands for all the instances of one hunt


@dataclass(frozen=True)
class OracleCase:
    id: str
    tier: Tier
    case: Case
    targets: str = ""  # the bug that it is meant to expose
    large: bool = False  # running out of time on it only lowers what was covered
    ops: tuple[Op, ...] | None = None  # the only ones to ask on it
    has_extreme_messages: bool = False  # a router gets those too, besides the case's own

    @property
    def name(self) -> str:
        """What `case_id` was given."""
        return self.id.rpartition("/")[2].partition("+")[0]


def case_id(tier: Tier, k: int, name: str, limits: Limits) -> str:
    """An id names one input for good, so it also names the limits that shape the input."""
    if limits.turn(k) != 0:
        name += f"+{limits.cones}"
    if limits.max_coordinate is not None:
        name += f"+within-{limits.max_coordinate}"
    return f"{tier}/k{k}/{name}"


def labelled(
    name: str, case: Case, limits: Limits, targets: str = "", ops: tuple[Op, ...] | None = None
) -> OracleCase:
    tier = tier_of(case.points, case.k, limits.cones)
    return OracleCase(case_id(tier, case.k, name, limits), tier, case, targets, ops=ops)


def with_points(case: Case, points: Sequence[Pair]) -> Case:
    """The case on other points, which may be fewer."""
    return Case(case.k, tuple(points), case.source % len(points), case.target % len(points))
