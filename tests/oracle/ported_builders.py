"""Builders as people optimise or port them, for the default cones. Each wrong one has one fault."""

import math

import numpy as np
from scipy.spatial import KDTree


def cone_by_angle(dx, dy, k):
    return np.rint(np.arctan2(dx, dy) * k / math.tau).astype(int) % k


def depth_in(cones, dx, dy, k):
    return dx * np.sin(cones * math.tau / k) + dy * np.cos(cones * math.tau / k)


def least_in_each(cones, depths):
    order = np.lexsort((depths, cones))
    return order[np.unique(cones[order], return_index=True)[1]]


def builder(cone=cone_by_angle, look_at=None, choose=least_in_each, stored=lambda xy: xy):
    """A right builder, with any of its parts replaced."""

    def build(points, k):
        xy = stored(np.array(points, np.int64))
        edges = []
        for u in range(1, len(xy)):
            dx, dy = (xy[:u] - xy[u]).T.astype(float)
            seen = np.arange(u) if look_at is None else np.arange(u)[look_at(dx, dy, k)]
            dx, dy = dx[seen], dy[seen]
            cones = cone(dx, dy, k)
            edges += [(v, u) for v in seen[choose(cones, depth_in(cones, dx, dy, k))].tolist()]
        return edges

    return build


build = builder()


def nearest_300(dx, dy, k):
    return np.argsort(np.hypot(dx, dy))[:300]


def nearest_128_in_each_cone(dx, dy, k):
    cones = cone_by_angle(dx, dy, k)
    order = np.lexsort((np.hypot(dx, dy), cones))
    rank = np.arange(len(order)) - np.searchsorted(cones[order], cones[order])
    return order[rank < 128]


def twelve_rings_of_a_grid(dx, dy, k):
    """About one point to a cell."""
    cell = max(np.ptp([*dx, 0]), np.ptp([*dy, 0])) / math.sqrt(len(dx))
    return np.maximum(abs(dx), abs(dy)) <= 12 * cell


def nearer_than_infinity(dx, dy, k):
    return dx * dx + dy * dy < 1e18


def in_an_open_octant(dx, dy, k):
    return abs(dx) != abs(dy)


def cone_by_slope(dx, dy, k):
    """It guards the division, and forgets that dy = 0 may be to the left."""
    slope = dx / np.where(dy == 0, 1, dy)
    angle = np.where(dy == 0, math.pi / 2, np.arctan(slope) + np.where(dy < 0, math.pi, 0))
    return np.rint(angle * k / math.tau).astype(int) % k


def cone_by_half_planes(dx, dy, k):
    angle = np.sign(dx) * np.arccos(dy / np.hypot(dx, dy))  # straight down has sign 0
    return np.rint(angle * k / math.tau).astype(int) % k


def cone_by_truncating(dx, dy, k):
    return np.trunc(np.arctan2(dx, dy) * k / math.tau + 0.5).astype(int) % k


def cone_with_epsilon(dx, dy, k):
    return np.rint((np.arctan2(dx, dy) + 1e-5) * k / math.tau).astype(int) % k


def cone_with_short_pi(dx, dy, k):
    return np.rint(np.arctan2(dx, dy) % math.tau * k / 6.28318).astype(int) % k


def cone_by_cross_products(bits, integer):
    """Boundaries in fixed point, and products that wrap."""

    def cone(dx, dy, k):
        angles = (np.arange(k) - 0.5) * math.tau / k
        bx, by = (np.rint(f(angles) * 2**bits).astype(integer) for f in (np.sin, np.cos))
        dx, dy = (d.astype(np.int64).astype(integer)[:, None] for d in (dx, dy))
        clockwise_of = dx * by - dy * bx > 0
        return np.argmax(clockwise_of & ~np.roll(clockwise_of, -1, axis=1), axis=1)

    return cone


def first_within_epsilon(cones, depths):
    least = np.full(cones.max() + 1, np.inf)
    np.minimum.at(least, cones, depths)
    return least_in_each(cones, ~np.isclose(depths, least[cones], rtol=1e-5))


def with_slots(slots):
    return lambda cones, depths: least_in_each(cones % slots, depths)


def through_six_digits(xy):
    """As C's %g and C++'s streams print them."""
    return np.array([[float(f"{c:g}") for c in point] for point in xy.tolist()])


def in_arrays_of_1024(points, k):
    return build(points[:1024], k)


def with_255_neighbours(points, k):
    degree = [0] * len(points)
    for v, u in build(points, k):
        degree[v] += 1
        if degree[v] <= 255:
            yield v, u


def with_ids_by(key):
    """It works on points, and then looks their ids up."""

    def build_and_look_up(points, k):
        ids = {key(x, y): v for v, (x, y) in enumerate(points)}
        return [[ids[key(*points[end])] for end in edge] for edge in build(points, k)]

    return build_and_look_up


def cached_by(key):
    cache = {}

    def cached(points, k):
        if key(points, k) not in cache:
            cache[key(points, k)] = build(points, k)
        return cache[key(points, k)]

    return cached


def wrong_builders():
    return {
        "nearest-300": builder(look_at=nearest_300),
        "nearest-128-in-each-cone": builder(look_at=nearest_128_in_each_cone),
        "twelve-rings-of-a-grid": builder(look_at=twelve_rings_of_a_grid),
        "infinity-is-1e18": builder(look_at=nearer_than_infinity),
        "open-octants": builder(look_at=in_an_open_octant),
        "slope-division": builder(cone=cone_by_slope),
        "sign-of-zero": builder(cone=cone_by_half_planes),
        "truncates-towards-zero": builder(cone=cone_by_truncating),
        "epsilon-in-angle": builder(cone=cone_with_epsilon),
        "short-pi": builder(cone=cone_with_short_pi),
        "int32-cross-products": builder(cone=cone_by_cross_products(14, np.int32)),
        "int64-cross-products": builder(cone=cone_by_cross_products(30, np.int64)),
        "epsilon-in-depth": builder(choose=first_within_epsilon),
        "cones-in-a-bit-mask": builder(choose=with_slots(64)),
        "cone-in-a-byte": builder(choose=with_slots(256)),
        "float32-coordinates": builder(stored=lambda xy: xy.astype(np.float32)),
        "int32-differences": builder(stored=lambda xy: xy.astype(np.int32)),
        "six-digits": builder(stored=through_six_digits),
        "arrays-of-1024": in_arrays_of_1024,
        "255-neighbours": with_255_neighbours,
        "ids-by-x": with_ids_by(lambda x, y: x),
        "ids-by-packed-halves": with_ids_by(lambda x, y: (x % 2**32, y % 2**32)),
        "cache-ignores-k": cached_by(lambda points, k: tuple(points)),
        "cache-ignores-order": cached_by(lambda points, k: (frozenset(points), k)),
    }


def by_dominance_in_the_unit_square(points, k):
    """Right: no angles. It rescales, and projects each point once, before any subtraction."""
    z = np.array(points, float) @ [1, 1j]
    z /= max(1, abs(z).max())
    earlier = np.tri(len(z), k=-1, dtype=bool)
    for i in range(k):
        left, right, along = (z * np.exp(1j * (i + side) * math.tau / k) for side in (-0.5, 0.5, 0))
        inside = earlier & (left.real > left.real[:, None]) & (right.real < right.real[:, None])
        by_depth = np.argsort(along.imag)
        closest = by_depth[inside[:, by_depth].argmax(axis=1)]
        yield from ((u, closest[u]) for u in np.flatnonzero(inside.any(axis=1)))


def by_a_growing_search(points, k):
    """Right: it asks a k-d tree for more neighbours, until no other can be closer."""
    xy = np.array(points, float)
    tree = KDTree(xy)
    for u in range(1, len(xy)):
        for count in 32, 256, len(xy):
            distances, found = tree.query(xy[u], min(count, len(xy)))
            found = found[found < u]
            dx, dy = (xy[found] - xy[u]).T
            cones = cone_by_angle(dx, dy, k)
            depths = depth_in(cones, dx, dy, k)
            best = least_in_each(cones, depths)
            if len(best) == k and depths[best].max() < distances[-1] * math.cos(math.pi / k):
                break
        yield from ((u, v) for v in found[best])


def in_single_precision_after_subtracting(dx, dy, k):
    """Right on wide margins, since the differences are exact."""
    return np.rint(np.arctan2(dx, dy, dtype=np.float32).astype(float) * k / math.tau) % k


RIGHT_BUILDERS = {
    "dominance-in-the-unit-square": by_dominance_in_the_unit_square,
    "growing-search": by_a_growing_search,
    "float32-angles": builder(cone=in_single_precision_after_subtracting),
}
