"""A's memories, read off its walk. The compiled walker keeps none, and the reference is slow."""

from collections.abc import Sequence
from itertools import pairwise

from ..core.network import Memory
from ..core.points import Point
from ..core.routers import BACKTRACKED, EXPLORED


def memories_of_a(walk: Sequence[int], root: Point) -> list[Memory]:
    """What the message held on reaching each vertex. `root` is the point of v₁.

    Once A has met v₁, a hop to a later vertex explores, and a hop to an earlier one backtracks.
    """
    memories: list[Memory] = [()]
    has_met_the_root = False
    previous = None
    for u, v in pairwise(walk):
        if u == 0:
            has_met_the_root = True
        if not has_met_the_root:
            memories.append(())
        elif v > u:
            memories.append((*root, previous, EXPLORED))
        else:
            previous = u
            memories.append((*root, previous, BACKTRACKED))
    return memories
