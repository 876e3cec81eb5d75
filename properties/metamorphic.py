"""Changes to the input that must leave the answer as it is."""

from collections.abc import Iterator

from ..arrays.lattice import Array
from .checkers.violation import Violation
from .checkers.walks import same_walk
from .trial import Trial


def _edge_set(edges: Array) -> set[tuple[int, int]]:
    return {(u, v) for u, v in edges.tolist()}


def _same_edges(before: Array, after: Array, change: str) -> Iterator[Violation]:
    for edge in sorted(_edge_set(before) ^ _edge_set(after)):
        yield Violation(f"{change} adds or removes edge {edge}", edge)


def _unchanged(trial: Trial, moved: Trial, change: str) -> Iterator[Violation]:
    yield from _same_edges(trial.edges, moved.edges, change)
    for before, after in zip(trial.runs, moved.runs, strict=True):
        yield from same_walk(before.walk, after.walk, f"before {change} it")


def translation(trial: Trial) -> Iterator[Violation]:
    moved = trial.moved((x + 10**20 + 7, y - 1234) for x, y in trial.points)
    return _unchanged(trial, moved, "a translation")


def scaling(trial: Trial) -> Iterator[Violation]:
    return _unchanged(trial, trial.moved((97 * x, 97 * y) for x, y in trial.points), "scaling")


def prefix(trial: Trial) -> Iterator[Violation]:
    m = (2 * trial.n + 1) // 3
    kept = trial.edges[trial.edges[:, 1] < m]
    return _same_edges(kept, trial.moved(trial.points[:m]).edges, f"stopping after {m} points")


def rotation(trial: Trial) -> Iterator[Violation]:
    """Turn by the least multiple of θ that keeps coordinates rational: 45°, 90° or 180°."""
    if trial.k % 8 == 0:
        turned = ((x + y, y - x) for x, y in trial.points)  # and scaled by √2
    elif trial.k % 4 == 0:
        turned = ((y, -x) for x, y in trial.points)
    else:
        turned = ((-x, -y) for x, y in trial.points)
    return _same_edges(trial.edges, trial.moved(turned).edges, "a rotation by whole cones")


def unseen_vertices(trial: Trial) -> Iterator[Violation]:
    """Deleting vertices that no view along a walk holds, with the views intact, keeps the walk."""
    for (s, t), run in zip(trial.messages, trial.runs, strict=True):
        visited = set(run.walk)
        viewed = {e for e in _edge_set(trial.edges) if visited.intersection(e)}
        seen = {s, t, *(v for edge in viewed for v in edge)}
        unseen = [v for v in range(trial.n) if v not in seen]
        for gone in {tuple(v for v in unseen if v > max(seen)), tuple(unseen[-1:])} - {()}:
            kept = sorted(set(range(trial.n)) - set(gone))
            message = kept.index(s), kept.index(t)
            less = Trial(trial.implementation, (trial.points[v] for v in kept), trial.k, [message])
            edges = {(kept[u], kept[v]) for u, v in _edge_set(less.edges)}
            if viewed == {e for e in edges if visited.intersection(e)}:
                walk = [kept[v] for v in less.runs[0].walk]
                yield from same_walk(run.walk, walk, f"with the unseen vertex {gone[0]} it")
