"""The answers that the paper allows on degenerate input.

A point on a boundary may go to either cone, and any of the tied points may be the closest.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache
from itertools import combinations

import numpy as np

from ...arrays.lattice import Array, Lattice
from ...properties.checkers.geometry import Geometry


class Resolutions:
    def __init__(self, points: Lattice, k: int) -> None:
        # The mirror image reads every degeneracy the other way.
        self.k, self._geometry = k, Geometry(points, k)
        self._mirror = Geometry(Lattice(points.xy * np.array([-1, 1])), k)
        self.options = cache(self._options)

    def _cones(self, u: int, among: Array) -> tuple[Array, Array]:
        return self._geometry.cones(u, among), -self._mirror.cones(u, among) % self.k

    def _farther(self, v: int, ws: Array, cone: int) -> Array:
        """Strictly, so under either tie rule."""
        beyond = self._geometry.beyond(v, ws, cone) & self._mirror.beyond(v, ws, -cone % self.k)
        return beyond & (ws != v)

    def _options(self, u: int, ordered: bool) -> dict[int, dict[int, set[int]]]:
        """For each cone: the vertices that could be its closest, with the cones they may lie in."""
        among = np.arange(u) if ordered else np.delete(np.arange(self._geometry.n), u)
        one, other = self._cones(u, among)
        inside = self._geometry.closest(u, among[one == other])
        found: dict[int, dict[int, set[int]]] = {}
        for cone in {*np.unique(one).tolist(), *np.unique(other).tolist()}:
            at = np.flatnonzero((one == cone) | (other == cone))
            if cone in inside:
                at = at[~self._farther(inside[cone], among[at], cone)]
            found[cone] = {int(among[i]): {int(one[i]), int(other[i])} for i in at}
        return found

    def may_join(self, u: int, v: int) -> bool:
        return any(v in rivals for rivals in self.options(u, True).values())

    def parents(self, v: int) -> set[int]:
        """The vertices that could be the parent of v in T."""
        found: set[int] = set()
        for cone in {int(side[0]) for side in self._cones(v, np.zeros(1, int))}:
            rivals = np.array(list(self.options(v, True)[cone]))
            found.update(rivals[~self._farther(0, rivals, cone)].tolist())
        return found

    def explain(
        self,
        around: dict[int, set[int]],
        apexes: Collection[int],
        ordered: bool,
        *,
        more: bool = False,
    ) -> bool:
        """Whether some reading lets these apexes make their claimed edges, and no `more`."""
        import z3

        from ...solver_checks.encoding.terms import any_of, both, implies, no

        solver, makes = z3.Solver(), defaultdict[frozenset[int], list[object]](list)
        for u in apexes:
            options = self.options(u, ordered)
            for cone, rivals in options.items():
                lies = {}
                for w, sides in rivals.items():
                    side = z3.Bool(f"side_{u}_{w}")
                    lies[w] = len(sides) == 1 or (side if cone == min(sides) else no(side))
                picks = {
                    v: z3.Bool(f"pick_{u}_{v}_{cone}") for v in rivals if more or v in around[u]
                }
                solver.add(implies(any_of(lies.values()), any_of(picks.values())))
                solver.add([no(both(a, b)) for a, b in combinations(picks.values(), 2)])
                for v, pick in picks.items():
                    closer = (lies[w] for w in self._closer_than(v, rivals, cone))
                    solver.add(implies(pick, both(lies[v], no(any_of(closer)))))
                    makes[frozenset((u, v))].append(pick)
        for u in apexes:
            for v in around[u]:
                if v < u and (ordered or v in apexes):
                    solver.add(any_of(makes[frozenset((u, v))]))
        return solver.check() == z3.sat

    def _closer_than(self, v: int, rivals: Iterable[int], cone: int) -> list[int]:
        ws = np.array([w for w in rivals if w != v], int)
        level = self._geometry.beyond(v, ws, cone) | self._mirror.beyond(v, ws, -cone % self.k)
        return ws[~level].tolist()
