"""The candidates that shrinking tries for a point set: as many points, nearer the origin."""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

from .shapes import Pair, largest_coordinate

Points = tuple[Pair, ...]

_FIND_RAYS_UP_TO = 8  # points, because the search takes cubic time
_MAX_RAYS_MENDED = 4


class _Size(NamedTuple):
    """What shrinking lowers. The second field breaks ties."""

    sum_of_magnitudes: int
    minus_signs: int


class _Ray(NamedTuple):
    """Three vertices on one line, with `middle` strictly between the other two."""

    apex: int
    middle: int
    end: int


def smaller_points(points: Points) -> Iterator[Points]:
    """Strictly smaller sets of distinct points, the boldest changes first."""
    size = _size(points)
    for candidate in _candidates(points):
        if _size(candidate) < size and len(set(candidate)) == len(candidate):
            yield candidate


def _size(points: Points) -> _Size:
    coordinates = [coordinate for point in points for coordinate in point]
    negative = [coordinate for coordinate in coordinates if coordinate < 0]
    return _Size(sum(map(abs, coordinates)), len(negative))


def _candidates(points: Points) -> Iterator[Points]:
    first_x, first_y = points[0]
    yield tuple((x - first_x, y - first_y) for x, y in points)
    yield from _on_coarser_grids(points)
    yield tuple((x // 2, y) for x, y in points)
    yield tuple((x, y // 2) for x, y in points)
    for i, (x, y) in enumerate(points):
        for moved in _simpler_places(x, y):
            yield (*points[:i], moved, *points[i + 1 :])


def _on_coarser_grids(points: Points) -> Iterator[Points]:
    """The whole set scaled down and rounded, the coarsest grid first."""
    largest = largest_coordinate(points)
    rays = _rays(points)[:_MAX_RAYS_MENDED]
    for width in _widths_below(largest):
        coarse = tuple((_scaled(x, width, largest), _scaled(y, width, largest)) for x, y in points)
        yield coarse
        for ray in rays:
            yield from _with_ray_mended(coarse, ray)


def _widths_below(limit: int) -> list[int]:
    """1, 2, 3, 4, 6, 8, 12 and so on: the powers of two, and the numbers halfway between."""
    widths = [1, 2, 3]
    for exponent in range(2, limit.bit_length()):
        power = 2**exponent
        widths += [power, power + power // 2]
    return [width for width in widths if width < limit]


def _scaled(coordinate: int, numerator: int, denominator: int) -> int:
    """coordinate · numerator / denominator, rounded to the nearest integer."""
    return (2 * coordinate * numerator + denominator) // (2 * denominator)


def _rays(points: Points) -> list[_Ray]:
    if len(points) > _FIND_RAYS_UP_TO:
        return []
    rays = []
    for apex, middle, end in permutations(range(len(points)), 3):
        if _lies_between(points[apex], points[middle], points[end]):
            rays.append(_Ray(apex, middle, end))
    return rays


def _lies_between(apex: Pair, middle: Pair, end: Pair) -> bool:
    in_x, in_y = middle[0] - apex[0], middle[1] - apex[1]
    out_x, out_y = end[0] - middle[0], end[1] - middle[1]
    is_straight = in_x * out_y == in_y * out_x
    return is_straight and in_x * out_x + in_y * out_y > 0


def _with_ray_mended(points: Points, ray: _Ray) -> Iterator[Points]:
    """Rounding bends a ray. Put its middle point back on it, on a grid eight times as fine."""
    apex_x, apex_y = points[ray.apex]
    end_x, end_y = points[ray.end]
    for eighths in 4, 1, 7:
        mended = [(8 * x, 8 * y) for x, y in points]
        mended[ray.middle] = (
            8 * apex_x + eighths * (end_x - apex_x),
            8 * apex_y + eighths * (end_y - apex_y),
        )
        yield tuple(mended)


def _simpler_places(x: int, y: int) -> list[Pair]:
    """Where one point might move: onto an axis, to the positive side, or towards the origin."""
    places = [(0, y), (x, 0), (x // 2, y // 2), (abs(x), y), (x, abs(y))]
    for divisor in 2, 4, 16, 128:
        nearer_x = _towards_zero(x, divisor)
        nearer_y = _towards_zero(y, divisor)
        places += [(nearer_x, y), (x, nearer_y), (nearer_x, nearer_y)]
    return places


def _towards_zero(coordinate: int, divisor: int) -> int:
    """The coordinate less one part in `divisor`. The part is rounded up, so that it moves."""
    part = (abs(coordinate) + divisor - 1) // divisor
    return coordinate - part if coordinate > 0 else coordinate + part
