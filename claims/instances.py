"""Constructed instances that exceed a bound. Replay, not this file, says that they do."""

import math

from ..arrays.graph_kinds import KindName
from ..files.witness import Instance, Witness
from ..properties.inputs.ladders import ladder, ladder_of_twins, narrow_v, zigzag

MAX_STRETCH = 1000  # the instances have about two points for each unit of stretch

_UNIT = 10**6  # |st|
_GAP = 1e-4  # in radians, between a point and a boundary


def detour(bound: int) -> Witness:
    """s and t are neighbours, and A goes by way of a distant v₁."""
    m = (bound + 4) // 5  # |st| is 1, and A takes four hops of at least √2·m
    points = [(0, 0), (m, m), (m, m + 1)]
    instance = Instance(points, 1, 2)
    return Witness(
        format=1, claim="not-competitive", k=8, graphs=[instance], router="a", value=bound
    )


def two_corners(k: int) -> Witness:
    """An ordered Θ-graph that is a path t, v, u, s, for k ≡ 3 mod 4.

    t and u are on the two boundaries of a cone of s, and v and t on those of a cone of u. As the
    gaps shrink, the stretch tends to (cos(3θ/4) + sin θ · (1 + 2 sin(θ/2))) / cos(θ/4).
    """
    theta = math.tau / k

    def towards(angle: float) -> complex:
        return complex(math.sin(angle), math.cos(angle))

    # Angles are clockwise from up. `ut` is the last boundary before the horizontal.
    st, su = theta / 2 - _GAP, -theta / 2 + _GAP
    ut = math.pi / 2 - theta / 4 - _GAP
    u = -towards(ut) * math.sin(st - su) / math.sin(ut - su)
    v = u + (1 - _GAP) * abs(u) * towards(ut - theta + 2 * _GAP)
    points = [(round(_UNIT * p.real), round(_UNIT * p.imag)) for p in (0j, v, u, -towards(st))]
    return Witness(format=1, claim="stretch", k=k, graphs=[Instance(points, 3, 0)])


def stretched(bound: int) -> list[Witness]:
    """Θ₂, Θ₃, and the ordered Θ₃ to Θ₆."""

    def witness(graph: KindName, k: int, instance: Instance) -> Witness:
        return Witness(
            format=1, claim="not-spanners", k=k, graphs=[instance], graph=graph, value=bound
        )

    return [
        witness("theta", 2, zigzag(bound)),
        witness("theta", 3, narrow_v(bound)),
        witness("ordered", 3, ladder(3, bound)),
        witness("ordered", 4, ladder(4, bound)),
        witness("ordered", 5, ladder(5, bound)),
        witness("ordered", 6, ladder_of_twins(bound)),
    ]
