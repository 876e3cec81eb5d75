"""Each vertex's neighbours in the order of A's sweep, exactly."""

from functools import cmp_to_key

import numpy as np

from .compiling import Array, in_threads, kernel, thread_count
from .intrinsics import compare_products

_LONG = 10_000


@kernel
def adjacency(n: int, edges: Array, both_ways: bool) -> tuple[Array, Array]:
    """(starts, ends): u has ends[starts[u] : starts[u + 1]]. Sorted edges give sorted lists."""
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
    return starts[:-1], ends


@kernel
def _before(d: Array, i: int, j: int) -> bool:
    """Rows of d are (dx, dy, in the lower half, vertex)."""
    if d[i, 2] != d[j, 2]:
        return d[i, 2] < d[j, 2]
    turn = compare_products(d[i, 0], d[j, 1], d[i, 1], d[j, 0])
    return turn > 0 or (turn == 0 and d[i, 3] < d[j, 3])


@kernel
def _merge_sort(d: Array, order: Array, spare: Array, size: int) -> None:
    width = 1
    while width < size:
        for low in range(0, size - width, 2 * width):
            middle, high = low + width, min(low + 2 * width, size)
            if _before(d, order[middle], order[middle - 1]):
                left, right = low, middle
                for out in range(low, high):
                    if right == high or (left < middle and _before(d, order[left], order[right])):
                        spare[out] = order[left]
                        left += 1
                    else:
                        spare[out] = order[right]
                        right += 1
                for out in range(low, high):
                    order[out] = spare[out]
        width *= 2


@kernel
def _sort(xy: Array, starts: Array, ends: Array, first: int, step: int, doubt: Array) -> None:
    """Sort some rings. Where `doubt` has room, mark those that an error of 1 could reorder."""
    widest = 1
    for u in range(len(xy)):
        widest = max(widest, starts[u + 1] - starts[u])
    d, angle = np.empty((widest, 4), np.int64), np.empty(widest)
    order, spare = np.empty(widest, np.int32), np.empty(widest, np.int32)
    for block in range(first * 1024, len(xy), step * 1024):
        for u in range(block, min(block + 1024, len(xy))):
            at, size = starts[u], starts[u + 1] - starts[u]
            if size < 2:
                continue
            for i in range(size):
                v = ends[at + i]
                dx, dy = xy[v, 0] - xy[u, 0], xy[v, 1] - xy[u, 1]
                below = (dy < 0) | ((dy == 0) & (dx < 0))
                d[i, 0], d[i, 1], d[i, 2], d[i, 3], order[i] = dx, dy, below, v, i
                angle[i] = 4 * below + (2 * below - 1) * dx / max(1, abs(dx) + abs(dy))
            if size <= 64:  # a first guess by counting, which has no branches to mispredict
                for i in range(size):
                    place = 0
                    for j in range(size):
                        place += (angle[j] < angle[i]) | ((angle[j] == angle[i]) & (j < i))
                    order[place] = i
            _merge_sort(d, order, spare, size)
            for i in range(size):
                ends[at + i] = d[order[i], 3]
            for i in range(size if len(doubt) else 0):
                p, q = order[i], order[i - 1 if i else size - 1]
                px, py, qx, qy = float(d[p, 0]), float(d[p, 1]), float(d[q, 0]), float(d[q, 1])
                error = abs(px) + abs(py) + abs(qx) + abs(qy) + 2
                error += 1e-15 * (abs(px * qy) + abs(py * qx))
                if abs(py) <= 1 or abs(px * qy - py * qx) <= 2 * error:
                    doubt[u] = True


def _turn(p: tuple[int, ...], q: tuple[int, ...]) -> int:
    return p[0] - q[0] or p[2] * q[1] - p[1] * q[2] or p[3] - q[3]


def sweep_rings(xy: Array, edges: Array, *, both_ways: bool) -> tuple[Array, Array]:
    """`adjacency`, with each list counter-clockwise from the right, and by order on one ray."""
    starts, ends = adjacency(len(xy), edges, both_ways)
    narrow, doubt, threads = xy, np.zeros(0, bool), thread_count()
    if xy.dtype == object:  # sort on the leading bits, and redo the rings that leaves in doubt
        narrow = xy - xy[0]
        shift = max(0, max(int(narrow.max()), -int(narrow.min())).bit_length() - 60)
        narrow, doubt = (narrow >> shift).astype(np.int64), np.zeros(len(xy) if shift else 0, bool)
    narrow = np.ascontiguousarray(narrow)
    for u in np.flatnonzero(np.diff(starts) > _LONG).tolist():  # a first guess, as in the kernel
        ring = ends[starts[u] : starts[u + 1]]
        dx, dy = (narrow.take(ring, axis=0) - narrow[u]).astype(float).T
        slant = dx / np.maximum(1, abs(dx) + abs(dy))
        ring[:] = ring[np.argsort(np.where((dy < 0) | (slant == -1), 4 + slant, -slant))]
    list(in_threads(lambda i: _sort(narrow, starts, ends, i, threads, doubt), range(threads)))
    for u in np.flatnonzero(doubt).tolist():
        ring = ends[starts[u] : starts[u + 1]]
        offsets = zip((xy[ring] - xy[u]).tolist(), ring.tolist(), strict=True)
        rows = [(int((dy, dx) < (0, 0)), dx, dy, v) for (dx, dy), v in offsets]
        ring[:] = [row[3] for row in sorted(rows, key=cmp_to_key(_turn))]
    return starts, ends
