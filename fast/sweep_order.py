"""Each vertex's neighbours in the order of A's sweep, exactly.

A vertex's *ring* is its list of neighbours. The sweep takes them counter-clockwise from the
right, and in insertion order on one ray.
"""

from functools import cmp_to_key
from typing import NamedTuple

import numpy as np

from ..arrays.lattice import NARROW_BITS, Array, magnitude
from .compiling import inlined, kernel, run_in_threads, thread_count
from .intrinsics import compare_products

_LONG_RING = 10_000  # NumPy makes the first guess at the order of a longer ring
_SHORT_RING = 64  # counting makes it up to this length
_BLOCK = 1024  # the threads take turns at blocks of this many vertices
_FLOAT_ERROR = 1e-15  # above the relative error of a product of two rounded numbers

# The columns of a *spoke*: the offset to a neighbour, its half (0 for the upper, which includes
# the ray to the right, and 1 for the lower), and its number.
_DX, _DY, _HALF, _VERTEX = range(4)
_SPOKE_COLUMNS = 4


class Adjacency(NamedTuple):
    """The ring of u is ends[starts[u] : starts[u + 1]]."""

    starts: Array
    ends: Array


@kernel
def adjacency(n: int, edges: Array, both_ways: bool) -> Adjacency:
    """Each edge (u, v) puts v in the ring of u. Sorted edges give sorted rings."""
    # A counting sort. While it fills the rings, starts[u + 1] is the next free place in the ring
    # of u, so it finishes as the start of the next ring.
    starts = np.zeros(n + 2, np.int64)
    for i in range(len(edges)):
        starts[edges[i, 0] + 2] += 1
        if both_ways:
            starts[edges[i, 1] + 2] += 1
    for u in range(n + 1):
        starts[u + 1] += starts[u]
    ends = np.empty(starts[-1], np.int32)
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        ends[starts[u + 1]] = v
        starts[u + 1] += 1
        if both_ways:
            ends[starts[v + 1]] = u
            starts[v + 1] += 1
    return Adjacency(starts[:-1], ends)


def sweep_rings(xy: Array, edges: Array, *, both_ways: bool) -> Adjacency:
    """`adjacency`, with each ring in the order of the sweep.

    Coordinates too wide for an int64 are sorted on their leading bits. The rings which that
    leaves in doubt are sorted again in Python's integers.
    """
    starts, ends = adjacency(len(xy), edges, both_ways)
    narrow, truncated = _leading_bits(xy)
    for u in np.flatnonzero(np.diff(starts) > _LONG_RING).tolist():
        _presort_long_ring(narrow, u, ends[starts[u] : starts[u + 1]])

    in_doubt = np.zeros(len(xy), bool)
    threads = thread_count()

    def sort_share(thread: int) -> None:
        _sort_rings(narrow, starts, ends, thread, threads, truncated, in_doubt)

    run_in_threads(sort_share, range(threads))
    for u in np.flatnonzero(in_doubt).tolist():
        _sort_wide_ring(xy, u, ends[starts[u] : starts[u + 1]])
    return Adjacency(starts, ends)


def _leading_bits(xy: Array) -> tuple[Array, bool]:
    """The points in int64, and whether that dropped any low bits."""
    if xy.dtype != object:
        return np.ascontiguousarray(xy), False
    offsets = xy - xy[0]
    dropped_bits = max(0, magnitude(offsets).bit_length() - NARROW_BITS)
    return np.ascontiguousarray((offsets >> dropped_bits).astype(np.int64)), dropped_bits > 0


def _presort_long_ring(xy: Array, u: int, ring: Array) -> None:
    """Sort by the rough angle of `_fill_spokes`, which leaves the merge sort little to do."""
    dx, dy = (xy.take(ring, axis=0) - xy[u]).astype(float).T
    slant = dx / np.maximum(1, abs(dx) + abs(dy))
    in_lower_half = (dy < 0) | (slant == -1)
    ring[:] = ring[np.argsort(np.where(in_lower_half, 4 + slant, -slant))]


def _sort_wide_ring(xy: Array, u: int, ring: Array) -> None:
    """Sort one ring exactly, whatever the size of its coordinates."""
    offsets = (xy[ring] - xy[u]).tolist()
    spokes = []
    for (dx, dy), v in zip(offsets, ring.tolist(), strict=True):
        half = 1 if (dy, dx) < (0, 0) else 0
        spokes.append((dx, dy, half, v))
    spokes.sort(key=cmp_to_key(_compare_wide_spokes))
    ring[:] = [spoke[_VERTEX] for spoke in spokes]


def _compare_wide_spokes(first: tuple[int, ...], second: tuple[int, ...]) -> int:
    """Negative where the sweep meets `first` before `second`."""
    if first[_HALF] != second[_HALF]:
        return first[_HALF] - second[_HALF]
    turn = first[_DX] * second[_DY] - first[_DY] * second[_DX]
    if turn != 0:
        return -turn
    return first[_VERTEX] - second[_VERTEX]


@kernel
def _sort_rings(
    xy: Array,
    starts: Array,
    ends: Array,
    thread: int,
    threads: int,
    truncated: bool,
    in_doubt: Array,
) -> None:
    """Sort one thread's share of the rings. If `xy` is truncated, mark those left in doubt."""
    n = len(xy)
    longest = 1
    for u in range(n):
        longest = max(longest, starts[u + 1] - starts[u])
    spokes = np.empty((longest, _SPOKE_COLUMNS), np.int64)
    angles = np.empty(longest)
    order = np.empty(longest, np.int32)
    spare = np.empty(longest, np.int32)

    for block in range(thread * _BLOCK, n, threads * _BLOCK):
        for u in range(block, min(block + _BLOCK, n)):
            start = starts[u]
            size = starts[u + 1] - start
            if size < 2:
                continue
            _fill_spokes(xy, u, ends, start, size, spokes, angles)
            _guess_order(angles, size, order)
            _merge_sort(spokes, order, spare, size)
            for i in range(size):
                ends[start + i] = spokes[order[i], _VERTEX]
            if truncated:
                in_doubt[u] = _could_reorder(spokes, order, size)


@inlined
def _fill_spokes(
    xy: Array, u: int, ends: Array, start: int, size: int, spokes: Array, angles: Array
) -> None:
    """Write the spokes of u, and for each a float that grows with its angle, up to rounding."""
    for i in range(size):
        v = ends[start + i]
        dx, dy = xy[v, 0] - xy[u, 0], xy[v, 1] - xy[u, 1]
        in_lower_half = (dy < 0) | ((dy == 0) & (dx < 0))  # `|` and `&` do not branch
        spokes[i, _DX] = dx
        spokes[i, _DY] = dy
        spokes[i, _HALF] = in_lower_half
        spokes[i, _VERTEX] = v
        slant = dx / max(1, abs(dx) + abs(dy))
        angles[i] = 4 + slant if in_lower_half else -slant


@inlined
def _guess_order(angles: Array, size: int, order: Array) -> None:
    """Order a short ring by counting smaller angles, which has no branches to mispredict."""
    if size > _SHORT_RING:
        for i in range(size):
            order[i] = i
        return
    for i in range(size):
        place = 0
        for j in range(size):
            is_before = (angles[j] < angles[i]) | ((angles[j] == angles[i]) & (j < i))
            place += int(is_before)
        order[place] = i


@kernel
def _before(spokes: Array, i: int, j: int) -> bool:
    """Whether the sweep meets spoke i before spoke j."""
    if spokes[i, _HALF] != spokes[j, _HALF]:
        return spokes[i, _HALF] < spokes[j, _HALF]
    turn = compare_products(spokes[i, _DX], spokes[j, _DY], spokes[i, _DY], spokes[j, _DX])
    return turn > 0 or (turn == 0 and spokes[i, _VERTEX] < spokes[j, _VERTEX])


@kernel
def _merge_sort(spokes: Array, order: Array, spare: Array, size: int) -> None:
    """Sort order[:size] exactly. Two halves that are already in order cost one comparison."""
    width = 1
    while width < size:
        for low in range(0, size - width, 2 * width):
            middle = low + width
            high = min(low + 2 * width, size)
            if not _before(spokes, order[middle], order[middle - 1]):
                continue
            left, right = low, middle
            for place in range(low, high):
                if right == high or (left < middle and _before(spokes, order[left], order[right])):
                    spare[place] = order[left]
                    left += 1
                else:
                    spare[place] = order[right]
                    right += 1
            for place in range(low, high):
                order[place] = spare[place]
        width *= 2


@kernel
def _could_reorder(spokes: Array, order: Array, size: int) -> bool:
    """Whether an error of 1 in each offset could change a spoke's half, or swap two spokes."""
    previous = order[size - 1]
    for i in range(size):
        spoke = order[i]
        x, y = float(spokes[spoke, _DX]), float(spokes[spoke, _DY])
        previous_x, previous_y = float(spokes[previous, _DX]), float(spokes[previous, _DY])
        turn = x * previous_y - y * previous_x
        truncation = abs(x) + abs(y) + abs(previous_x) + abs(previous_y) + 2
        rounding = _FLOAT_ERROR * (abs(x * previous_y) + abs(y * previous_x))
        if abs(y) <= 1 or abs(turn) <= 2 * (truncation + rounding):
            return True
        previous = spoke
    return False
