"""Versions of A with the mistakes that people make.

On the way up, A's memory is (x of v₁, y of v₁, uᵖ, state).
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ...core.network import Hop, Memory, Router
from ...core.predicates import cone
from ...core.routers import BACKTRACKED, A, by_angle, ordered_theta_routing
from ...core.view import Vertex, View

_WORDS = 4  # the length of that memory
_STATE = 3  # the place of the state in it


class PlantedRouter(NamedTuple):
    """A mistake in words, as the oracle offers it for a likely cause, and a router that has it."""

    description: str
    router: Router


def _same_cone(apex: Vertex, one: Vertex, other: Vertex, view: View) -> bool:
    if apex.point in (one.point, other.point):
        return False
    k, turn = view.k, view.turn
    return cone(apex.point, one.point, k, turn) == cone(apex.point, other.point, k, turn)


@dataclass(frozen=True, kw_only=True)
class _WithChildRule(A):
    """A, with another test of whether v is a child of u."""

    rule: Callable[[Vertex, Vertex, Vertex, View], bool]  # (u, v, v₁, the view of u)

    def is_child(self, view: View, v: Vertex, root: Vertex) -> bool:
        return self.rule(view.at, v, root, view)


@dataclass(frozen=True, kw_only=True)
class _WithSweep(A):
    """A, with another choice of the neighbours that the sweep has yet to touch."""

    rule: Callable[[View, int | None], Iterable[Vertex]]  # (view, uᵖ)

    def candidates(self, view: View, previous: int | None) -> Iterable[Vertex]:
        return self.rule(view, previous)


@dataclass(frozen=True, kw_only=True)
class _WithBacktrack(A):
    """A, with another choice of the lower neighbour to backtrack to."""

    rule: Callable[[tuple[Vertex, ...]], Vertex]

    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        v, memory = super().a_up(view, target, memory)
        if v is not None and memory[_STATE] == BACKTRACKED:
            v = self.rule(view.lower).id
        return v, memory


class _RootAtOrigin(A):
    def is_child(self, view: View, v: Vertex, root: Vertex) -> bool:
        origin = Vertex(0, 0, 0)
        return v.id > view.at.id and _same_cone(v, view.at, origin, view)


class _ConeOfTarget(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        def is_child(u: Vertex, v: Vertex, root: Vertex, view: View) -> bool:
            return v.id > u.id and (v == target or _same_cone(v, u, target, view))

        return _WithChildRule(rule=is_child).a_up(view, target, memory)


class _PrunesTarget(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        one_too_early = target._replace(id=target.id - 1)
        return A(prune=True).a_up(view, one_too_early, memory)


class _KeepsTrail(A):
    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        trail = memory[_WORDS:]
        v, memory = super().a_up(view, target, memory[:_WORDS])
        return v, (*memory, *trail, view.at.id)


class _KeepsBitSet(A):
    """The state's word holds the state in bit 0, and a visit to vertex u in bit u + 1."""

    def a_up(self, view: View, target: Vertex, memory: Memory) -> Hop:
        visited = 1 << (view.at.id + 1)
        if memory:
            visited |= memory[_STATE] & ~1
            memory = (*memory[:_STATE], memory[_STATE] & 1)
        v, memory = super().a_up(view, target, memory)
        if memory:
            memory = (*memory[:_STATE], memory[_STATE] | visited)
        return v, memory


class _DownByTarget(A):
    def a_down(self, view: View, target: Vertex, memory: Memory) -> Hop:
        if view.at == target:
            return None, ()
        return ordered_theta_routing(view, target, ())


class _DownToAnyone(A):
    def a_down(self, view: View, target: Vertex, memory: Memory) -> Hop:
        first = min(view.neighbours, key=lambda v: by_angle(view.at, v))
        return first.id, ()


def _is_child_seen_from_root(u: Vertex, v: Vertex, root: Vertex, view: View) -> bool:
    return v.id > u.id and (u.id == 0 or _same_cone(root, u, v, view))


def _sweep_only_once(view: View, previous: int | None) -> Iterable[Vertex]:
    return view.sweep(by_angle) if previous is None else ()


def _resume_one_late(view: View, previous: int | None) -> Iterable[Vertex]:
    remaining = view.sweep(by_angle, previous)
    return remaining if previous is None else islice(remaining, 1, None)


def _skip_right_ray(view: View, previous: int | None) -> Iterable[Vertex]:
    return (v for v in view.sweep(by_angle, previous) if by_angle(view.at, v) != 0)


def _rescan(view: View, previous: int | None) -> Iterable[Vertex]:
    neighbours = list(view.sweep(by_angle))
    if previous is None:
        return neighbours
    place = [v.id for v in neighbours].index(previous)
    return neighbours[place + 1 :]


def _recheck(view: View, previous: int | None) -> Iterable[Vertex]:
    if previous is not None:
        for v in view.sweep(by_angle):
            view.count_candidate()
            if v.id == previous:
                break
    return view.sweep(by_angle, previous)


ROUTERS: dict[str, PlantedRouter] = {
    "resumes-after-ray": PlantedRouter(
        "the sweep resumes after the ray through uᵖ, which skips a child on that ray",
        A(resume="after-ray"),
    ),
    "resumes-on-ray": PlantedRouter(
        "the sweep resumes on the ray through uᵖ, which repeats a child on that ray",
        A(resume="on-ray"),
    ),
    "no-cone-condition": PlantedRouter(
        "Lemma 9's cone condition is missing",
        _WithChildRule(rule=lambda u, v, root, view: v.id > u.id),
    ),
    "no-order-condition": PlantedRouter(
        "Lemma 9's order condition is missing",
        _WithChildRule(rule=lambda u, v, root, view: _same_cone(v, u, root, view)),
    ),
    "cone-at-wrong-apex": PlantedRouter(
        "the cone condition is tested at v₁, not at v",
        _WithChildRule(rule=_is_child_seen_from_root),
    ),
    "cone-of-target": PlantedRouter("the cone condition uses t where v₁ belongs", _ConeOfTarget()),
    "root-at-origin": PlantedRouter("v₁ is taken to lie at the origin", _RootAtOrigin()),
    "backtracks-to-least": PlantedRouter(
        "it backtracks as A_down goes down", _WithBacktrack(rule=min)
    ),
    "backtracks-to-latest": PlantedRouter(
        "it backtracks to the latest lower neighbour", _WithBacktrack(rule=max)
    ),
    "restarts-sweep": PlantedRouter(
        "the sweep starts over after a backtrack",
        _WithSweep(rule=lambda view, previous: view.sweep(by_angle)),
    ),
    "first-child-only": PlantedRouter(
        "the sweep does not go on after a backtrack",
        _WithSweep(rule=_sweep_only_once),
    ),
    "resumes-one-late": PlantedRouter(
        "the sweep resumes one neighbour too late",
        _WithSweep(rule=_resume_one_late),
    ),
    "skips-right-ray": PlantedRouter(
        "the sweep leaves out a neighbour straight to the right",
        _WithSweep(rule=_skip_right_ray),
    ),
    "prunes-target": PlantedRouter("pruning at ρ(t) cuts off t itself", _PrunesTarget()),
    "down-by-target": PlantedRouter("it goes down by ordered Θ-routing towards t", _DownByTarget()),
    "down-to-anyone": PlantedRouter(
        "it goes down to the first neighbour, lower or not", _DownToAnyone()
    ),
    "keeps-trail": PlantedRouter("memory holds every vertex visited", _KeepsTrail()),
    "keeps-bit-set": PlantedRouter("memory holds a set of vertices in one integer", _KeepsBitSet()),
    "rescans": PlantedRouter(
        "each backtrack reads all the neighbours again", _WithSweep(rule=_rescan)
    ),
    "rechecks": PlantedRouter(
        "each backtrack verifies the earlier candidates again", _WithSweep(rule=_recheck)
    ),
}
