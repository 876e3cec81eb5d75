"""Versions of A with the mistakes that people make."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from ...core.network import Hop, Memory, Router
from ...core.predicates import cone
from ...core.routers import BACKTRACKED, A, by_angle, ordered_theta_routing
from ...core.view import Vertex, View


def _same_cone(apex: Vertex, a: Vertex, b: Vertex, k: int) -> bool:
    if apex.point in (a.point, b.point):
        return False
    return cone(apex.point, a.point, k) == cone(apex.point, b.point, k)


@dataclass(frozen=True, kw_only=True)
class _Children(A):
    rule: Callable[[Vertex, Vertex, Vertex, int], bool]  # (u, v, v₁, k)

    def is_child(self, view: View, v: Vertex, root: Vertex) -> bool:
        return self.rule(view.at, v, root, view.k)


@dataclass(frozen=True, kw_only=True)
class _Sweeps(A):
    rule: Callable[[View, int | None], Iterable[Vertex]]  # (view, uᵖ)

    def candidates(self, view: View, previous: int | None) -> Iterable[Vertex]:
        return self.rule(view, previous)


@dataclass(frozen=True, kw_only=True)
class _Backtracks(A):
    rule: Callable[[tuple[Vertex, ...]], Vertex]  # of the lower neighbours

    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        v, memory = super().a_up(view, target, memory)
        if v is not None and memory[3] == BACKTRACKED:
            v = self.rule(view.lower).id
        return v, memory


class _RootAtOrigin(A):
    def is_child(self, view: View, v: Vertex, root: Vertex) -> bool:
        return v.id > view.at.id and _same_cone(v, view.at, Vertex(0, 0, 0), view.k)


class _ConeOfTarget(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        def rule(u: Vertex, v: Vertex, root: Vertex, k: int) -> bool:
            return v.id > u.id and (v == target or _same_cone(v, u, target, k))

        return _Children(rule=rule).a_up(view, target, memory)


class _PrunesTarget(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return A(prune=True).a_up(view, target._replace(id=target.id - 1), memory)


class _KeepsTrail(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        v, kept = super().a_up(view, target, memory[:4])
        return v, (*kept, *memory[4:], view.at.id)


class _KeepsBitSet(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        v, kept = super().a_up(view, target, memory and (*memory[:3], memory[3] & 1))
        seen = memory[3] & -2 if memory else 0
        return v, kept and (*kept[:3], kept[3] | seen | 2 << view.at.id)


class _DownByTarget(A):
    def a_down(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return (None if view.at == target else ordered_theta_routing(view, target, ())[0]), ()


class _DownToAnyone(A):
    def a_down(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return min(view.neighbours, key=lambda v: by_angle(view.at, v)).id, ()


def _rescan(view: View, previous: int | None) -> Iterable[Vertex]:
    ring = list(view.sweep(by_angle))
    return ring[0 if previous is None else [v.id for v in ring].index(previous) + 1 :]


def _recheck(view: View, previous: int | None) -> Iterable[Vertex]:
    for v in view.sweep(by_angle) if previous is not None else ():
        view.count_candidate()
        if v.id == previous:
            break
    return view.sweep(by_angle, previous)


ROUTERS: dict[str, tuple[str, Router]] = {
    "resumes-after-ray": (
        "the sweep resumes after the ray through uᵖ, which skips a child on that ray",
        A(resume="after-ray"),
    ),
    "resumes-on-ray": (
        "the sweep resumes on the ray through uᵖ, which repeats a child on that ray",
        A(resume="on-ray"),
    ),
    "no-cone-condition": (
        "Lemma 9's cone condition is missing",
        _Children(rule=lambda u, v, root, k: v.id > u.id),
    ),
    "no-order-condition": (
        "Lemma 9's order condition is missing",
        _Children(rule=lambda u, v, root, k: _same_cone(v, u, root, k)),
    ),
    "cone-at-wrong-apex": (
        "the cone condition is tested at v₁, not at v",
        _Children(
            rule=lambda u, v, root, k: v.id > u.id and (u.id == 0 or _same_cone(root, u, v, k))
        ),
    ),
    "cone-of-target": ("the cone condition uses t where v₁ belongs", _ConeOfTarget()),
    "root-at-origin": ("v₁ is taken to lie at the origin", _RootAtOrigin()),
    "backtracks-to-least": ("it backtracks as A_down goes down", _Backtracks(rule=min)),
    "backtracks-to-latest": ("it backtracks to the latest lower neighbour", _Backtracks(rule=max)),
    "restarts-sweep": (
        "the sweep starts over after a backtrack",
        _Sweeps(rule=lambda view, previous: view.sweep(by_angle)),
    ),
    "first-child-only": (
        "the sweep does not go on after a backtrack",
        _Sweeps(rule=lambda view, previous: view.sweep(by_angle) if previous is None else ()),
    ),
    "resumes-one-late": (
        "the sweep resumes one neighbour too late",
        _Sweeps(rule=lambda view, p: islice(view.sweep(by_angle, p), p is not None, None)),
    ),
    "skips-right-ray": (
        "the sweep leaves out a neighbour straight to the right",
        _Sweeps(rule=lambda view, p: (v for v in view.sweep(by_angle, p) if by_angle(view.at, v))),
    ),
    "prunes-target": ("pruning at ρ(t) cuts off t itself", _PrunesTarget()),
    "down-by-target": ("it goes down by ordered Θ-routing towards t", _DownByTarget()),
    "down-to-anyone": ("it goes down to the first neighbour, lower or not", _DownToAnyone()),
    "keeps-trail": ("memory holds every vertex visited", _KeepsTrail()),
    "keeps-bit-set": ("memory holds a set of vertices in one integer", _KeepsBitSet()),
    "rescans": ("each backtrack reads all the neighbours again", _Sweeps(rule=_rescan)),
    "rechecks": ("each backtrack verifies the earlier candidates again", _Sweeps(rule=_recheck)),
}
