"""The built-in routers as transition relations over a symbolic graph."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from ...core.network import Router
from ...core.routers import (
    A,
    by_angle,
    by_order,
    greedy_routing,
    ordered_theta_routing,
    theta_routing,
)
from .edges import Edges
from .spaces import Space
from .terms import Term, any_of, both, either, no

DOWN, EXPLORED = -2, -1
State = tuple[int, int]  # (vertex, DOWN or EXPLORED or the vertex backtracked from)
Move = tuple[State, Term, State]  # taken when the term holds. With none, the router is stuck.
Beats = Callable[[int, int], Term]


def _best(among: dict[int, Term], beats: Beats) -> dict[int, Term]:
    among = {v: is_in for v, is_in in among.items() if is_in is not False}
    return {
        v: both(among[v], *(no(both(among[w], beats(w, v))) for w in among if w != v))
        for v in among
    }


def _by_key_then_order(less: Beats) -> Beats:
    return lambda v, w: no(less(w, v)) if v < w else less(v, w)


@dataclass(frozen=True)
class SymbolicGraph:
    space: Space
    edges: Edges

    def around(self, u: int, keep: Callable[[int], Term]) -> dict[int, Term]:
        others = (v for v in range(self.space.n) if v != u and self.edges[u, v] is not False)
        return {v: both(self.edges[u, v], keep(v)) for v in others}

    def _direct_or(
        self, u: int, t: int, among: Callable[[int], Term], beats: Beats
    ) -> dict[int, Term]:
        direct = self.edges[u, t]
        if direct is True:
            return {t: True}
        best = _best(self.around(u, lambda v: v != t and among(v)), beats)
        return {t: direct} | {v: both(no(direct), chosen) for v, chosen in best.items()}

    def theta(self, u: int, t: int) -> dict[int, Term]:
        hides = partial(self.space.hides, u)
        return self._direct_or(u, t, partial(self.space.same_cone, u, t), hides)

    def ordered_theta(self, u: int, t: int) -> dict[int, Term]:
        hides = partial(self.space.hides, u)
        return self._direct_or(u, t, lambda v: v < u and hides(v, t), hides)

    def greedy(self, u: int, t: int) -> dict[int, Term]:
        beats = _by_key_then_order(partial(self.space.nearer, t))
        return self._direct_or(u, t, lambda v: True, beats)


_MEMORYLESS: dict[Router, Callable[[SymbolicGraph, int, int], dict[int, Term]]] = {
    theta_routing: SymbolicGraph.theta,
    ordered_theta_routing: SymbolicGraph.ordered_theta,
    greedy_routing: SymbolicGraph.greedy,
}


def is_encoded(router: Router) -> bool:
    return type(router) is A or router in _MEMORYLESS


def moves_of_a(scene: SymbolicGraph, a: A, kept: Callable[[int], Term]) -> Iterator[Move]:
    """A's moves, whatever the target. `kept` says which vertices pruning leaves."""
    space = scene.space
    for u in range(space.n):
        lower = scene.around(u, lambda v, u=u: v < u)
        for v, chosen in _best(lower, int.__lt__ if a.down is min else int.__gt__).items():
            yield (u, DOWN), chosen, (v, DOWN if v else EXPLORED)
        key = space.sweeps_before if a.sweep is by_angle else space.nearer
        less: Beats = int.__lt__ if a.sweep is by_order else cache(partial(key, u))
        beats = _by_key_then_order(less)
        after: Beats = {
            "after-vertex": beats,
            "after-ray": less,
            "on-ray": lambda p, v, less=less: no(less(v, p)),
        }[a.resume]
        children = scene.around(u, lambda v, u=u: v > u and both(space.same_cone(v, u, 0), kept(v)))
        back = scene.ordered_theta(u, 0) if u else {}
        for p in EXPLORED, *(p for p in range(u + 1, space.n) if scene.edges[u, p] is not False):
            left = {
                v: both(child, p == EXPLORED or after(p, v))
                for v, child in children.items()
                if v != p and child is not False
            }
            for v, chosen in _best(left, beats).items():
                yield (u, p), chosen, (v, EXPLORED)
            for w, chosen in back.items():
                yield (u, p), both(chosen, no(any_of(left.values()))), (w, u)


def moves(scene: SymbolicGraph, router: Router, target: list[Term]) -> Iterator[Move]:
    """The router's moves, where target[v] says whether v is the target."""
    if isinstance(router, A):
        yield from moves_of_a(scene, router, lambda v: not router.prune or either(*target[v:]))
        return
    for t, wanted in enumerate(target):
        for u in (u for u in range(scene.space.n) if u != t and wanted is not False):
            for v, chosen in _MEMORYLESS[router](scene, u, t).items():
                yield (u, EXPLORED), both(wanted, chosen), (v, EXPLORED)


def start(router: Router, source: int) -> State:
    return source, DOWN if source and isinstance(router, A) else EXPLORED


def arrives(router: Router, state: State) -> bool:
    """Whether being at the target in this state ends the walk."""
    return state[1] != DOWN or getattr(router, "stop_at_target", False)
