"""The plain reading's answers, sooner: floats find the edges wherever they leave no doubt."""

from functools import cached_property

import numpy as np

from ...arrays.float_geometry import picks_unless_in_doubt, sight
from ...properties.conjectures.plain import MANY_POINTS, PlainReading

_FEW_POINTS = 4  # the reference is quicker on so few
_MARGIN = 1e-12  # of the largest offset: a thousand times the rounding error


class QuickReading(PlainReading):
    def chosen_by(self, u: int) -> list[int]:
        chosen = self._chosen_in_floats.get(u) if _FEW_POINTS < self.n < MANY_POINTS else None
        return super().chosen_by(u) if chosen is None else chosen

    @cached_property
    def _chosen_in_floats(self) -> dict[int, list[int]]:
        """By vertex, but for those that have a rival near a boundary, or near a tie."""
        kind = self.kind
        is_rival = np.tri(self.n, k=-1, dtype=bool)
        if not kind.is_ordered:
            is_rival = is_rival | is_rival.T
        apexes, rivals = np.nonzero(is_rival)

        # The places are rounded before they are subtracted, so all pairs have the same error.
        first_x, first_y = self.points[0]
        places = np.array([(x - first_x, y - first_y) for x, y in self.points], float)
        seen = sight(places[rivals] - places[apexes], self.k, self._turn)
        error = _MARGIN * seen.distance.max()
        picks = picks_unless_in_doubt(
            seen, apexes, error, by_distance=kind.by_distance, edge_cones=kind.edge_cones
        )

        chosen: dict[int, list[int]] = {u: [] for u in range(self.n)}
        for u, v in zip(apexes[picks.pairs].tolist(), rivals[picks.pairs].tolist(), strict=True):
            chosen[u].append(v)
        for u in set(picks.apexes_in_doubt.tolist()):
            del chosen[u]
        return chosen
