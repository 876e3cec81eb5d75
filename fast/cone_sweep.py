"""The sweep along a cone's bisector, which finds the closest vertex in that cone of every vertex.

It meets the points by growing `depth`. A point that it has met waits until the first point in
its cone arrives, which is the closest and so settles it. In an ordered graph, only an earlier
vertex settles a point.

The waiting points stand in a 16-way tree, each in the leaf slot given by its `from_left`. Slot s
of a level is lane s % 16 of node s // 16, and that node is slot s // 16 of the level above. The
levels lie one after another in a flat array, leaves first. A node is 32 cells:

    cells 0 to 15     for each lane, the least `from_right` below it
    cells 16 to 31    for each lane, the least −vertex below it, which marks the latest vertex

So two vector comparisons tell which lanes may lead to a point that the newcomer settles.

The first vertices of an ordered graph wait far behind the sweep, and would spoil that pruning.
They have a second tree, which follows the main one in the same array.
"""

import numpy as np

from ..arrays.lattice import Array
from .compiling import as_int64, inlined, kernel
from .intrinsics import LANE_BITS, LANES, lanes_below, lowest_bit, prefetch, set_lane

_EMPTY = 2**31 - 1  # in both halves of a lane with no point below it
_NODE_CELLS = 2 * LANES
_CELL_BYTES = 4
_LAST_LANE = LANES - 1
_MAX_LEVELS = 8
_EARLY_SHARE = 32  # the first n / 32 vertices wait in the second tree

# The columns of a point's row.
_FROM_LEFT, _FROM_RIGHT, _VERTEX = range(3)
_ROW_CELLS = 3

# How many points ahead each loop prefetches.
_SORT_LOOKAHEAD = 24
_SWEEP_LOOKAHEAD = 8

# The stack and the list of levels have this length. Masking an index into them changes nothing,
# but shows numba that it is not negative, which saves a test for wraparound.
_SHORT_LENGTH = 2 * _MAX_LEVELS  # the stack holds at most two entries a level
_SHORT_MASK = _SHORT_LENGTH - 1

# A stack entry is one integer. From the top: a node's number within its level, 4 bits for the
# level, and 16 bits for the lanes that are still to be visited.
_LEVEL_SHIFT = LANES
_NODE_SHIFT = _LEVEL_SHIFT + 4
_LANES_MASK = (1 << LANES) - 1


def workspace(n: int) -> Array:
    """Room for the points and two trees. NumPy asks for huge pages, and numba would not."""
    nodes = n // (LANES - 1) + 1 + _MAX_LEVELS  # n/16 + n/16² + …, each level rounded up
    cells = _ROW_CELLS * (n + _SWEEP_LOOKAHEAD) + 2 * nodes * _NODE_CELLS
    return np.empty(cells + _NODE_CELLS, np.int32)  # one node more, to align the trees


@kernel
def sweep(
    from_left: Array,
    from_right: Array,
    depth: Array,
    ordered: bool,
    budget: int,
    closest: Array,
    space: Array,
) -> bool:
    """Set closest[u] wherever the cone of u is not empty. False if it ran out of steps first."""
    n = len(depth)
    row_cells = _ROW_CELLS * (n + _SWEEP_LOOKAHEAD)
    rows = _rows_by_depth(from_left, from_right, depth, space[:row_cells])
    level_starts, levels = _lay_out_levels(n)
    tree_cells = level_starts[levels]
    trees = _empty_trees(space[row_cells:], 2 * tree_cells if ordered else tree_cells)
    early_count = n // _EARLY_SHARE if ordered else 0
    stack = np.empty(_SHORT_LENGTH, np.int64)

    for i in range(n):
        coming = i + _SWEEP_LOOKAHEAD
        coming_tree = tree_cells if rows[coming, _VERTEX] < early_count else 0
        coming_leaf = coming_tree + _node_offset(as_int64(rows[coming, _FROM_LEFT]))
        prefetch(trees, coming_leaf)
        prefetch(trees, coming_leaf + LANES)
        prefetch(closest, as_int64(rows[coming, _VERTEX]))

        v = as_int64(rows[i, _VERTEX])
        v_left = as_int64(rows[i, _FROM_LEFT])
        v_right = as_int64(rows[i, _FROM_RIGHT])
        order_bound = -v if ordered else 1  # v may settle u only where −u is below this
        home_tree = tree_cells if v < early_count else 0

        # The main tree, and the second one too if v is early enough to settle a point there.
        for tree in range(0, home_tree + 1, tree_cells):
            # The points with a smaller `from_left` hang to the left of the path up from v's slot.
            height = 0
            for level in range(levels):
                slot = v_left >> (LANE_BITS * level)
                node = tree + level_starts[level & _SHORT_MASK] + _node_offset(slot)
                lanes = _promising_lanes(trees, node, v_right, order_bound)
                lanes &= (1 << (slot & _LAST_LANE)) - 1
                height = _push(stack, height, slot >> LANE_BITS, level, lanes)
                if tree == home_tree:
                    _add_to_lane(trees, node, slot & _LAST_LANE, v_right, v)

            while height > 0:
                budget -= 1
                height, level, slot = _pop_lane(stack, height)
                if level > 0:
                    child = tree + level_starts[(level - 1) & _SHORT_MASK] + slot * _NODE_CELLS
                    lanes = _promising_lanes(trees, child, v_right, order_bound)
                    height = _push(stack, height, slot, level - 1, lanes)
                else:
                    u = -trees[tree + _node_offset(slot) + LANES + (slot & _LAST_LANE)]
                    closest[u] = v
                    _remove(trees, tree, level_starts, levels, slot)
        if budget < 0:
            return False
    return True


@kernel
def _rows_by_depth(from_left: Array, from_right: Array, depth: Array, cells: Array) -> Array:
    """A row for each point, in the order of the sweep, and then rows of zeros to look ahead to."""
    n = len(depth)
    rows = cells.reshape(n + _SWEEP_LOOKAHEAD, _ROW_CELLS)
    cells[_ROW_CELLS * n :] = 0
    for v in range(n):
        coming = min(v + _SORT_LOOKAHEAD, n - 1)
        prefetch(cells, _ROW_CELLS * as_int64(depth[coming]))
        row = depth[v]
        rows[row, _FROM_LEFT] = from_left[v]
        rows[row, _FROM_RIGHT] = from_right[v]
        rows[row, _VERTEX] = v
    return rows


@kernel
def _lay_out_levels(n: int) -> tuple[Array, int]:
    """The first cell of each level, followed by the size of the tree; and the number of levels."""
    level_starts = np.zeros(_SHORT_LENGTH, np.int64)
    levels = 0
    slots = n
    while levels == 0 or slots > 1:
        nodes = (slots + LANES - 1) // LANES
        level_starts[levels + 1] = level_starts[levels] + nodes * _NODE_CELLS
        levels += 1
        slots = nodes
    return level_starts, levels


@kernel
def _empty_trees(room: Array, cells: int) -> Array:
    """At least that many empty cells of `room`, aligned so that a node fills two cache lines."""
    room[: cells + _NODE_CELLS] = _EMPTY
    address_in_cells = as_int64(room.ctypes.data) // _CELL_BYTES
    return room[-address_in_cells % _NODE_CELLS :]


@inlined
def _node_offset(slot: int) -> int:
    """Where the node that holds a slot begins, within its level."""
    return (slot >> LANE_BITS) * _NODE_CELLS


@inlined
def _promising_lanes(trees: Array, node: int, right_bound: int, order_bound: int) -> int:
    """A mask of the lanes that pass both bounds. In a leaf, they hold the points to settle."""
    return lanes_below(trees, node, right_bound) & lanes_below(trees, node + LANES, order_bound)


@inlined
def _add_to_lane(trees: Array, node: int, lane: int, v_right: int, v: int) -> None:
    """Record that v waits below this lane."""
    cell = np.uint64(node + lane)  # unsigned, so that numba does not test for wraparound
    set_lane(trees, node, lane, min(trees[cell], v_right))
    set_lane(trees, node + LANES, lane, min(trees[cell + np.uint64(LANES)], -v))


@inlined
def _remove(trees: Array, tree: int, level_starts: Array, levels: int, slot: int) -> None:
    """Empty a leaf's slot, and carry each node's new minima up to its parent."""
    least_right = _EMPTY
    least_order = _EMPTY
    for level in range(levels):
        node = tree + level_starts[level & _SHORT_MASK] + _node_offset(slot)
        least_right = set_lane(trees, node, slot & _LAST_LANE, least_right)
        least_order = set_lane(trees, node + LANES, slot & _LAST_LANE, least_order)
        slot >>= LANE_BITS


@inlined
def _push(stack: Array, height: int, node_number: int, level: int, lanes: int) -> int:
    """Push a node unless it has no lanes to visit, and return the new height.

    The entry is written either way, which leaves no branch to mispredict.
    """
    stack[height & _SHORT_MASK] = (node_number << _NODE_SHIFT) | (level << _LEVEL_SHIFT) | lanes
    return height + 1 if lanes != 0 else height


@inlined
def _pop_lane(stack: Array, height: int) -> tuple[int, int, int]:
    """Take one lane from the top entry. Returns the new height, and the lane's level and slot."""
    top = (height - 1) & _SHORT_MASK
    entry = stack[top]
    level = (entry >> _LEVEL_SHIFT) & _SHORT_MASK
    slot = ((entry >> _NODE_SHIFT) << LANE_BITS) | lowest_bit(entry)
    entry &= entry - 1  # clears the lowest set bit, which is that lane's
    stack[top] = entry
    new_height = height if entry & _LANES_MASK else height - 1
    return new_height, level, slot
