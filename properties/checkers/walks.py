"""Checkers of walks and of what a router used. Each takes plain data and yields violations."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...arrays.edges import as_edge_array, missing_from, pair_codes
from ...arrays.lattice import Array
from .geometry import Geometry
from .violation import Violation

Walk = Sequence[int] | Array
WORDS = 4  # v₁'s two coordinates, uᵖ and the state


def _hops(walk: Walk) -> Array:
    w = np.asarray(walk)
    return np.column_stack([w[:-1], w[1:]])


def split(walk: Walk) -> tuple[Array, Array]:
    """A's walk down and its walk up. Both hold vertex 0, if it was reached."""
    w = np.asarray(walk)
    turn = int(np.argmax(w == 0)) if (w == 0).any() else len(w)
    return w[: turn + 1], w[turn:]


def delivers(edges: Any, walk: Walk, source: int, target: int) -> Iterator[Violation]:
    """Theorem 2: the walk follows edges from s to t."""
    if walk[0] != source or walk[-1] != target:
        told = f"the walk runs from {walk[0]} to {walk[-1]}, not from {source} to {target}"
        yield Violation(told, (source, target))
    hops = _hops(walk)
    for i in missing_from(edges, hops).tolist():
        u, v = hops[i].tolist()
        yield Violation(f"hop {i + 1}, from {u} to {v}, is not an edge", (u, v))


def descends(walk: Walk) -> Iterator[Violation]:
    """Lemmas 5 and 6: the order falls at each hop, to v₁. So the path is simple, and short."""
    for u, v in _hops(walk)[np.diff(walk) >= 0].tolist():
        yield Violation(f"the hop from {u} to {v} does not go down", (u, v))
    if walk[-1] != 0:
        yield Violation(f"the way down ends at {walk[-1]}, not at vertex 0", (int(walk[-1]),))


def depth_first_walk(geometry: Geometry, tree: Any, target: int | None = None) -> Array:
    """A depth-first search of T from v₁ with an explicit stack, up to `target` if it is met."""
    t = as_edge_array(tree)
    ends = np.concatenate([[0], np.cumsum(np.bincount(t[:, 0], minlength=geometry.n))])
    in_order = t[geometry.sweep_order(t[:, 0], t[:, 1]), 1]
    # Packed integers stay in the cache, where a million Python ints would not.
    children, starts, following = (a.astype(np.int32).data for a in (in_order, ends, ends))
    stack, walk = [0], [0]
    while (u := stack[-1]) != target:
        if following[u] < starts[u + 1]:
            stack.append(children[following[u]])
            following[u] += 1
        elif u:
            stack.pop()
        else:
            break
        walk.append(stack[-1])
    return np.array(walk)


def same_walk(expected: Walk, actual: Walk, what: str) -> Iterator[Violation]:
    """The two walks agree hop for hop."""
    common = min(len(expected), len(actual))
    differ = np.flatnonzero(np.asarray(expected[:common]) != np.asarray(actual[:common]))
    if differ.size or len(expected) != len(actual):
        i = int(differ[0]) if differ.size else common
        wanted, got = (f"goes to {w[i]}" if i < len(w) else "ends" for w in (expected, actual))
        at = (int(actual[i - 1]),) if i else ()
        yield Violation(f"at hop {i} the walk {got}, but {what} {wanted}", at)


def up_equals_dfs(geometry: Geometry, tree: Any, up: Walk, target: int) -> Iterator[Violation]:
    """Lemma 10: A_up's walk is that of a depth-first search of T in the same child order."""
    yield from same_walk(depth_first_walk(geometry, tree, target), up, "a depth-first search of T")


def up_hops(tree: Any, up: Walk) -> Iterator[Violation]:
    """Corollary 11: A_up takes only edges of T, each at most once each way."""
    hops = _hops(up)
    for u, v in hops[missing_from(tree, hops)].tolist():
        yield Violation(f"A_up goes from {u} to {v}, which is not an edge of T", (u, v))
    taken = np.sort(pair_codes(hops[:, 0], hops[:, 1]))
    for code in np.unique(taken[1:][taken[1:] == taken[:-1]]).tolist():
        u, v = divmod(code, 1 << 32)
        yield Violation(f"A_up goes from {u} to {v} more than once", (u, v))


def hop_bound(n: int, walk: Walk) -> Iterator[Violation]:
    """A takes at most 3n − 5 hops."""
    if len(walk) - 1 > max(0, 3 * n - 5):
        yield Violation(f"{len(walk) - 1} hops exceed 3n − 5 = {3 * n - 5}")


def memory_bounded(
    n: int, coordinate_bits: int, words: Sequence[int], bits: Sequence[int]
) -> Iterator[Violation]:
    """Lemma 8: at every hop, memory is at most one point, one vertex number and one bit.

    Bits are counted too, or a set of vertices could hide in one long integer.
    """
    most = 2 * coordinate_bits + n.bit_length() + 3  # each word has a sign bit
    for hop, (w, b) in enumerate(zip(words, bits, strict=True)):
        if w > WORDS or b > most:
            yield Violation(f"hop {hop} carries {w} words in {b} bits, past {WORDS} in {most}")


def candidate_checks(edge_total: int, up: Walk, candidates: int) -> Iterator[Violation]:
    """Lemma 12: at most two verifications per edge, and at least one per vertex explored."""
    explored = int((np.diff(up) > 0).sum())
    if not explored <= candidates <= 2 * edge_total:
        yield Violation(
            f"{candidates} candidate verifications, for {explored} explorations and "
            f"{edge_total} edges"
        )


def work_bound(edge_total: int, work: int) -> Iterator[Violation]:
    """Theorem 2's O(kn): an edge is read once going down, twice in sweeps, once backtracking."""
    if work > 4 * edge_total:
        yield Violation(f"{work} neighbours were read, more than 4 for each of {edge_total} edges")
