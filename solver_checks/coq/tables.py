"""A point set as the tables of `Tables.v`, in the checkers' geometry and not the reference's."""

from collections.abc import Iterable

import numpy as np

from ...arrays.lattice import as_lattice
from ...properties.checkers.geometry import Geometry
from ...properties.checkers.sweep_order import sweep_order
from ...properties.inputs.case import Case


def coq_list(items: Iterable[object]) -> str:
    return f"[{'; '.join(map(str, items))}]"


def rows_of(case: Case) -> str:
    """A list of `row`s, in Coq's notation."""
    geometry = Geometry(as_lattice(case.points), case.k)
    return coq_list(_row(geometry, u) for u in range(geometry.n))


def _row(geometry: Geometry, u: int) -> str:
    others = np.delete(np.arange(geometry.n), u)
    cones = np.insert(geometry.cones(u, others), u, 0)
    depths = [np.count_nonzero(~geometry.beyond(u, others, cone)) for cone in range(geometry.k)]
    angles = _angles(geometry, u)
    return f"Build_row {u} {coq_list(cones)} {coq_list(depths)}%N {coq_list(angles)}%N"


def _angles(geometry: Geometry, u: int) -> list[int]:
    """Points on one ray get one number, so that it is Coq's hop that orders them."""
    others = np.delete(np.arange(geometry.n), u)
    ring = others[sweep_order(geometry, np.full(len(others), u), others)]
    offsets = geometry.offsets(u, ring).tolist()
    angles = [0] * geometry.n
    for place in range(1, len(ring)):
        (x, y), (next_x, next_y) = offsets[place - 1], offsets[place]
        on_one_ray = x * next_y == y * next_x and x * next_x + y * next_y > 0
        angles[ring[place]] = angles[ring[place - 1]] if on_one_ray else place
    return angles
