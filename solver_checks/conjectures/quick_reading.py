"""The plain reading's answers, sooner: floats find the edges wherever they leave no doubt."""

import math
from functools import cached_property

import numpy as np

from ...properties.conjectures.plain import PlainReading

_FEW_POINTS = 4  # the reference is quicker on so few
_MARGIN = 1e-12  # of the largest offset: a thousand times the rounding error


class QuickReading(PlainReading):
    def chosen_by(self, u: int) -> list[int]:
        chosen = self._chosen_in_floats[u] if self.n > _FEW_POINTS else None
        return super().chosen_by(u) if chosen is None else chosen

    @cached_property
    def _chosen_in_floats(self) -> list[list[int] | None]:
        """None for a vertex that has a rival near a boundary, or near a tie."""
        first_x, first_y = self.points[0]
        places = np.array([complex(y - first_y, x - first_x) for x, y in self.points])
        offsets = places - places[:, None]  # their arguments run clockwise from up
        lengths = abs(offsets)
        error = _MARGIN * lengths.max()
        theta = math.tau / self.k
        in_cones = np.angle(offsets) / theta - self._turn / 4
        cones = np.rint(in_cones)
        deviations = abs(in_cones - cones) * theta
        cones = cones.astype(int) % self.k
        measures = lengths if self._kind.by_distance else lengths * np.cos(deviations)

        is_rival = np.tri(self.n, k=-1, dtype=bool)
        if not self._kind.is_ordered:
            is_rival = is_rival | is_rival.T
        is_doubtful = (is_rival & ((theta / 2 - deviations) * lengths <= error)).any(axis=1)
        us, vs = np.nonzero(is_rival)
        cones, measures = cones[us, vs], measures[us, vs]
        least = np.full((self.n, self.k), np.inf)
        np.minimum.at(least, (us, cones), measures)
        may_win = measures <= least[us, cones] + error

        winners: list[dict[int, int]] = [{} for _ in self.points]
        for u, v, cone in np.column_stack([us, vs, cones])[may_win].tolist():
            if self._kind.makes_edges_in(cone) and winners[u].setdefault(cone, v) != v:
                is_doubtful[u] = True
        return [
            None if in_doubt else list(by_cone.values())
            for in_doubt, by_cone in zip(is_doubtful.tolist(), winners, strict=True)
        ]
