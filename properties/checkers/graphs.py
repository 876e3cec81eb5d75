"""Checkers of graphs and of the tree T. Each takes plain data and yields violations."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ...arrays.edges import as_edge_array, missing_from, pair_codes
from .geometry import Geometry
from .violation import Violation


def well_formed(n: int, edges: Any) -> Iterator[Violation]:
    """Each edge joins two different vertices."""
    e = as_edge_array(edges)
    for u, v in e[(e[:, 0] < 0) | (e[:, 1] >= n) | (e[:, 0] == e[:, 1])].tolist():
        yield Violation(f"({u}, {v}) does not join two of the vertices 0 to {n - 1}")


def ordered_definition(
    geometry: Geometry, edges: Any, vertices: Iterable[int] | None = None
) -> Iterator[Violation]:
    """Preliminaries: a vertex's lower neighbours are the closest earlier vertex of each cone."""
    e = as_edge_array(edges)
    chosen = list(range(geometry.n) if vertices is None else vertices)
    picked = np.zeros(geometry.n, bool)
    picked[chosen] = True
    lower: dict[int, set[int]] = {u: set() for u in chosen}
    for v, u in e[picked[e[:, 1]]].tolist():
        lower[u].add(v)
    for u in chosen:
        closest = geometry.closest(u, geometry.earlier_rivals(u, lower[u]))
        for cone, v in closest.items():
            if v not in lower[u]:
                told = f"vertex {v} is the closest earlier vertex in cone {cone} of vertex {u}"
                yield Violation(f"edge ({v}, {u}) is missing: {told}", (v, u))
        for v in sorted(lower[u] - set(closest.values())):
            told = f"vertex {v} is not the closest earlier vertex in its cone of vertex {u}"
            yield Violation(f"edge ({v}, {u}) is extra: {told}", (v, u))


def theta_definition(geometry: Geometry, edges: Any) -> Iterator[Violation]:
    """Introduction: each vertex is joined to the closest vertex of each cone."""
    everyone = np.arange(geometry.n)
    expected = {
        (min(u, v), max(u, v))
        for u in range(geometry.n)
        for v in geometry.closest(u, everyone[everyone != u]).values()
    }
    actual = {(u, v) for u, v in as_edge_array(edges).tolist()}
    for edge in sorted(expected ^ actual):
        yield Violation(f"edge {edge} is {'missing' if edge in expected else 'extra'}", edge)


def connected(n: int, edges: Any) -> Iterator[Violation]:
    """Theorem 3: every vertex can be reached from v₁."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    e, lower, apart = as_edge_array(edges), np.arange(n), list[int]()
    lower[e[:, 1]] = e[:, 0]
    # One edge for each vertex is enough to show it in a right graph, and is much quicker.
    for us, vs in (lower, np.arange(n)), e.T:
        matrix = coo_array((np.ones(len(us)), (us, vs)), shape=(n, n))
        label = connected_components(matrix, directed=False)[1]
        if not (apart := np.flatnonzero(label != label[0]).tolist()):
            break
    for v in apart:
        yield Violation(f"vertex {v} cannot be reached from vertex 0", (v,))


def edge_count(geometry: Geometry, edges: Any) -> Iterator[Violation]:
    """Lemma 6's proof: a vertex makes at most one edge per cone, so there are fewer than kn."""
    e = as_edge_array(edges)
    slots = np.sort(pair_codes(e[:, 1], geometry.cones(e[:, 1], e[:, 0])))
    for slot in np.unique(slots[1:][slots[1:] == slots[:-1]]).tolist():
        u, cone = divmod(slot, 1 << 32)
        yield Violation(f"vertex {u} makes more than one edge in cone {cone}", (u,))
    if len(e) >= geometry.k * geometry.n:
        yield Violation(f"{len(e)} edges are not fewer than kn = {geometry.k * geometry.n}")


def lower_neighbours(n: int, edges: Any) -> Iterator[Violation]:
    """Lemma 6: each vertex but v₁ has a lower neighbour, so every way down ends at v₁."""
    for v in (
        np.flatnonzero(np.bincount(as_edge_array(edges)[:, 1], minlength=n)[1:] == 0) + 1
    ).tolist():
        yield Violation(f"vertex {v} has no lower neighbour", (v,))


def charged_once(n: int, edges: Any, tree: Any) -> Iterator[Violation]:
    """Lemma 7: T lies in G, and charging its edges to their later ends bills all but v₁ once."""
    t = as_edge_array(tree)
    charges = np.bincount(t[:, 1], minlength=n)
    for v in (np.flatnonzero(charges[1:] != 1) + 1).tolist():
        yield Violation(f"vertex {v} is charged {charges[v]} edges, not 1", (v,))
    for u, v in t[missing_from(edges, t)].tolist():
        yield Violation(f"({u}, {v}) is in T but not in the graph", (u, v))


def two_conditions(geometry: Geometry, edges: Any, tree: Any) -> Iterator[Violation]:
    """Lemma 9: a neighbour v is a child of u in T exactly if ρ(v) > ρ(u) and u ∈ C^v(v₁)."""
    e, t = as_edge_array(edges), as_edge_array(tree)
    towards_root = np.concatenate([[-1], geometry.cones(np.arange(1, geometry.n), 0)])
    met = e[geometry.cones(e[:, 1], e[:, 0]) == towards_root[e[:, 1]]]
    for u, v in met[missing_from(t, met)].tolist():
        yield Violation(f"vertex {v} meets both conditions at {u} but is not its child", (u, v))
    for u, v in t[missing_from(met, t)].tolist():
        yield Violation(f"vertex {v} is a child of {u} but fails the conditions", (u, v))


def degree_bound(n: int, k: int, edges: Any) -> Iterator[Violation]:
    """Under the low-degree order, no degree exceeds k(Hₙ₋₁ + 1)."""
    bound = k * (1 + (1 / np.arange(1, n)).sum())
    degrees = np.bincount(as_edge_array(edges).ravel(), minlength=n)
    for v in np.flatnonzero(degrees > bound).tolist():
        yield Violation(f"vertex {v} has degree {degrees[v]}, above {bound:.1f}", (v,))


def hop_diameter(n: int, edges: Any) -> Iterator[Violation]:
    """Under a random order, no two vertices are more than 8·log₂ n hops apart.

    The paper gives no constant. Points on a line make a random search tree, whose diameter
    tends to 5.98·log₂ n; 8 leaves room for chance.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import shortest_path

    e = as_edge_array(edges)
    matrix = coo_array((np.ones(len(e)), (e[:, 0], e[:, 1])), shape=(n, n)).tocsr()
    hops = shortest_path(matrix, method="D", directed=False, unweighted=True)
    if hops.max() > 8 * np.log2(n):
        u, v = divmod(int(hops.argmax()), n)
        yield Violation(f"vertices {u} and {v} are {hops.max():.0f} hops apart", (u, v))
