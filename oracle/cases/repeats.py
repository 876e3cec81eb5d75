"""Cases that differ in one thing only, which a cache may leave out of its key."""

from collections.abc import Iterator, Sequence

from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair
from .limits import Limits
from .named import OracleCase, labelled
from .shapes import pick_from
from .tiers import widened

_POINTS = 12
_TARGETS = "an answer that is kept from an earlier request"


def repeated_cases(ks: Sequence[int], main_k: int, limits: Limits) -> Iterator[OracleCase]:
    """The same points with each k. Then, with `main_k`, other orders and small changes."""
    n = limits.points_up_to(_POINTS)
    radius = limits.coordinate_up_to(10**5)
    pick = pick_from("same-points")
    *drawn, spare = [(pick(-radius, radius), pick(-radius, radius)) for _ in range(n + 1)]

    def named(name: str, k: int, points: Sequence[Pair], *, back: bool = False) -> OracleCase:
        wide = tuple(widened(list(dict.fromkeys(points)), k, limits.cones))
        ends = len(wide) - 1, len(wide) // 2
        source, target = reversed(ends) if back else ends
        return labelled(f"{name}-{n}", Case(k, wide, source, target), limits, _TARGETS)

    for k in ks:
        yield named("same-points", k, drawn)
    yield named("other-message", main_k, drawn, back=True)
    yield named("last-moved", main_k, [*drawn[:-1], spare])
    yield named("reversed", main_k, drawn[::-1])
    yield named("sorted-by-x", main_k, sorted(drawn))
    yield named("sorted-by-y", main_k, sorted(drawn, key=lambda point: point[1]))
