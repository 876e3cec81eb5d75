"""What a subject can take: the orientation of its cones, and its caps on size."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...core.cones import DEFAULT_CONES, Cones, turn_of
from ...core.points import at_least
from ...properties.inputs.shapes import Pair, largest_coordinate


@dataclass(frozen=True)
class Limits:
    """Both caps are inclusive. Raises InputError on unknown cones, or a cap below 1."""

    cones: Cones = DEFAULT_CONES
    max_coordinate: int | None = None  # in magnitude
    max_points: int | None = None

    def __post_init__(self) -> None:
        turn_of(self.cones, 2)
        if self.max_coordinate is not None:
            at_least(1, "max_coordinate", self.max_coordinate)
        if self.max_points is not None:
            at_least(1, "max_points", self.max_points)

    def turn(self, k: int) -> int:
        """The quarter-cones from the default's rays to these. A whole cone only renumbers them."""
        return turn_of(self.cones, k) % 4

    def points_up_to(self, n: int) -> int:
        return n if self.max_points is None else min(n, self.max_points)

    def coordinate_up_to(self, coordinate: int) -> int:
        return coordinate if self.max_coordinate is None else min(coordinate, self.max_coordinate)

    def allow(self, points: Sequence[Pair]) -> bool:
        if self.max_points is not None and len(points) > self.max_points:
            return False
        return self.max_coordinate is None or largest_coordinate(points) <= self.max_coordinate

    def fitted(self, points: Sequence[Pair]) -> list[Pair]:
        """The points, moved and if need be scaled down to the cap. Some may merge."""
        cap = self.max_coordinate
        if cap is None or largest_coordinate(points) <= cap:
            return list(points)
        left = min(x for x, _ in points)
        bottom = min(y for _, y in points)
        moved = [(x - left, y - bottom) for x, y in points]
        extent = max(largest_coordinate(moved), 2 * cap)
        scaled = [(2 * cap * x // extent - cap, 2 * cap * y // extent - cap) for x, y in moved]
        return list(dict.fromkeys(scaled))


NO_LIMITS = Limits()
