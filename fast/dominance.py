"""One cone of every vertex: the least c among the earlier points with a greater a and b.

A sweep along the bisector is quick on all but contrived inputs. It counts its steps, and past
a budget hands over to a divide and conquer that takes O(n log² n) on any input.
"""

import numpy as np

from .compiling import Array, kernel
from .intrinsics import lanes_below, lowest_bit, prefetch, set_lane

_EMPTY = 2**31 - 1
_EARLY = 5  # the first n / 2**_EARLY points
STEPS_PER_POINT = 150  # the sweep then takes about as long as the divide and conquer


@kernel
def _sweep(
    a: Array, b: Array, c: Array, ordered: bool, budget: int, closest: Array, space: Array
) -> bool:
    """Meet the points by growing c. Each settles the waiting points whose cone holds it.

    The waiting points stand by a in a 16-way tree. A node has 16 lanes for the least b below
    each child, and 16 for the least −vertex, so that one comparison prunes on both. The first
    points wait far behind the sweep, and would spoil that pruning, so they have their own tree.
    """
    n = len(a)
    cells, room = space[: 3 * n + 24], space[3 * n + 24 :]
    met, early = cells.reshape(n + 8, 3), n >> _EARLY if ordered else 0
    cells[3 * n :] = 0
    for v in range(n):
        prefetch(cells, 3 * np.int64(c[min(v + 24, n - 1)]))
        met[c[v], 0], met[c[v], 1], met[c[v], 2] = a[v], b[v], v
    base, levels, width = np.zeros(16, np.int64), 0, n
    while levels == 0 or width > 1:
        width = (width + 15) >> 4
        base[levels + 1] = base[levels] + 32 * width
        levels += 1
    size = base[levels]
    room[: (1 + ordered) * size + 32] = _EMPTY
    tree = room[-(room.ctypes.data >> 2) & 31 :]  # a node then fills two cache lines
    stack = np.empty(16, np.int64)  # two entries a level at most
    for i in range(n):
        ahead = (np.int64(met[i + 8, 0]) >> 4 << 5) + size * (met[i + 8, 2] < early)
        prefetch(tree, ahead)
        prefetch(tree, ahead + 16)
        prefetch(closest, np.int64(met[i + 8, 2]))
        va, vb, v = np.int64(met[i, 0]), np.int64(met[i, 1]), met[i, 2]
        later, home = -np.int64(v) if ordered else 1, size * (v < early)
        for root in range(0, home + 1, size):
            top = 0
            for level in range(levels):
                slot = va >> 4 * level
                at = root + base[level & 15] + (slot >> 4 << 5)
                mask = lanes_below(tree, at, vb) & lanes_below(tree, at + 16, later)
                mask &= (1 << (slot & 15)) - 1
                stack[top & 15] = slot >> 4 << 20 | level << 16 | mask
                top += mask != 0
                if root == home:
                    lane = np.uint64(at + (slot & 15))  # unsigned: numba then skips a wraparound
                    set_lane(tree, at, slot & 15, min(tree[lane], vb))
                    set_lane(tree, at + 16, slot & 15, min(tree[lane + np.uint64(16)], -v))
            while top:
                budget -= 1
                entry = stack[top - 1 & 15]
                level, slot = entry >> 16 & 15, entry >> 20 << 4 | lowest_bit(entry)
                entry &= entry - 1
                stack[top - 1 & 15] = entry
                top -= entry & 0xFFFF == 0
                if level:
                    at = root + base[level - 1 & 15] + (slot << 5)
                    mask = lanes_below(tree, at, vb) & lanes_below(tree, at + 16, later)
                    stack[top & 15] = slot << 20 | level - 1 << 16 | mask
                    top += mask != 0
                    continue
                closest[-tree[root + (slot >> 4 << 5) + 16 + (slot & 15)]] = v
                least_b = latest = _EMPTY
                for level in range(levels):
                    at = root + base[level & 15] + (slot >> 4 << 5)
                    least_b = set_lane(tree, at, slot & 15, least_b)
                    latest = set_lane(tree, at + 16, slot & 15, latest)
                    slot >>= 4
        if budget < 0:
            return False
    return True


@kernel
def _divide_and_conquer(a: Array, b: Array, c: Array, closest: Array) -> None:
    """Merge-sort by falling a. Each merge lets its later half query its earlier half."""
    n = len(a)
    best, fenwick = np.full(n, _EMPTY, np.int32), np.full(n + 1, _EMPTY, np.int32)
    order, merged, width = np.arange(n).astype(np.int32), np.empty(n, np.int32), 1
    while width < n:
        for low in range(0, n, 2 * width):
            middle, high = min(low + width, n), min(low + 2 * width, n)
            left, right = low, middle
            for out in range(low, high):
                if right == high or (left < middle and a[order[left]] > a[order[right]]):
                    merged[out] = v = order[left]
                    left += 1
                    at = n - b[v]
                    while at <= n and fenwick[at] > c[v]:
                        fenwick[at] = c[v]
                        at += at & -at
                else:
                    merged[out] = u = order[right]
                    right += 1
                    at = n - b[u] - 1
                    while at:
                        best[u] = min(best[u], fenwick[at])
                        at &= at - 1
            for v in order[low:middle]:
                at = n - b[v]
                while at <= n and fenwick[at] != _EMPTY:
                    fenwick[at] = _EMPTY
                    at += at & -at
        order, merged, width = merged, order, 2 * width
    for v in range(n):
        order[c[v]] = v
    for u in range(n):
        closest[u] = -1 if best[u] == _EMPTY else order[best[u]]


def workspace(n: int) -> Array:
    """Room for the points and two trees. NumPy asks for huge pages, and numba would not."""
    return np.empty(3 * n + 2 * (32 * n // 15 + 32 * 8) + 64, np.int32)


def fill_closest(a: Array, b: Array, c: Array, ordered: bool, closest: Array) -> None:
    """Set closest[u] to the closest vertex in the cone of u, or to −1."""
    closest.fill(-1)
    # Without the order, every node that the sweep enters settles a point: it needs no budget.
    budget = STEPS_PER_POINT * len(a) if ordered else 1 << 62
    if not _sweep(a, b, c, ordered, budget, closest, workspace(len(a))):
        _divide_and_conquer(a, b, c, closest)
