"""A space with no geometry."""

from functools import cache
from itertools import combinations, permutations

import z3

from .edges import Edges
from .terms import Term, both, either, no


class Abstract:
    """Around a vertex the others fall into cones, and are ordered by depth, angle and distance."""

    logic = "QF_UF"

    def __init__(self, n: int) -> None:
        self.n, self.facts = n, list[Term]()
        self._relation = cache(self._make_relation)

    def _make_relation(self, name: str, u: int) -> Edges:
        others, r = [v for v in range(self.n) if v != u], dict[tuple[int, int], Term]()
        for v, w in combinations(others, 2):
            r[v, w] = z3.Bool(f"{name}_{u}_{v}_{w}")
            if name in ("cone", "depth"):  # an equivalence, and a total order
                r[w, v] = r[v, w] if name == "cone" else no(r[v, w])
            else:  # orders with ties
                r[w, v] = z3.Bool(f"{name}_{u}_{w}_{v}")
                self.facts.append(no(both(r[v, w], r[w, v])))
        for a, b, c in permutations(others, 3):
            if name == "cone":
                self.facts.append(either(no(r[a, b]), no(r[b, c]), r[a, c]))
            else:
                self.facts.append(either(no(r[a, c]), r[a, b], r[b, c]))
        return r

    def same_cone(self, u: int, v: int, w: int) -> Term:
        return v == w or self._relation("cone", u)[v, w]

    def hides(self, u: int, v: int, w: int) -> Term:
        return both(self.same_cone(u, v, w), self._relation("depth", u)[v, w])

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        return self._relation("angle", u)[v, w]

    def nearer(self, u: int, v: int, w: int) -> Term:
        return self._relation("distance", u)[v, w]
