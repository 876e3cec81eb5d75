"""The tree T and the whole walks of A, against a depth-first search of the whole graph."""

from collections.abc import Callable, Iterable, Iterator
from functools import cmp_to_key, partial
from itertools import product
from typing import Any, NamedTuple

from ...core.network import route
from ...core.points import Number
from ...core.routers import ROUTERS, A, spanning_tree
from ...core.view import view_at
from ..checkers.violation import Violation
from .routers import distance_squared, ordered_theta
from .sample import Sample, neighbours_in

_WORDS = 4  # Lemma 8
_CANDIDATES_PER_EDGE = 2  # Lemma 12

Comparison = Callable[[Sample, int, int, int], Any]  # negative if u's sweep meets v before w


def _by_angle(sample: Sample, u: int, v: int, w: int) -> Number:
    """Counter-clockwise from the right: by half-plane, and then by the cross product."""
    (vx, vy), (wx, wy) = sample.offset(u, v), sample.offset(u, w)
    v_is_below = vy < 0 or (vy == 0 and vx < 0)
    w_is_below = wy < 0 or (wy == 0 and wx < 0)
    if v_is_below != w_is_below:
        return 1 if v_is_below else -1
    return vy * wx - vx * wy


def _by_order(sample: Sample, u: int, v: int, w: int) -> Number:
    return v - w


def _by_distance(sample: Sample, u: int, v: int, w: int) -> Number:
    return distance_squared(sample, u, v) - distance_squared(sample, u, w)


class _Variant(NamedTuple):
    sweep: Comparison = _by_angle
    down_by_latest: bool = False
    prunes: bool = False
    stops_at_target: bool = False


VARIANTS = {
    "a": _Variant(),
    "a-stop": _Variant(stops_at_target=True),
    "a-pruned": _Variant(prunes=True),
    "a-by-order": _Variant(sweep=_by_order),
    "a-by-distance": _Variant(sweep=_by_distance),
    "a-down-latest": _Variant(down_by_latest=True),
}


class Tree:
    """T, as the steps of ordered Θ-routing towards v₁."""

    def __init__(self, sample: Sample) -> None:
        self.sample = sample
        self.neighbours = neighbours_in(sample.ordered)
        self.children: list[list[int]] = [[] for _ in range(sample.n)]
        for u in range(1, sample.n):
            parent = ordered_theta(sample, self.neighbours[u], u, 0)
            assert parent is not None  # Lemma 5, of a graph that the checkers built
            self.children[parent].append(u)

    def down(self, variant: _Variant, source: int) -> list[int]:
        """The way to v₁, without v₁."""
        walk = []
        u = source
        while u != 0:
            walk.append(u)
            lower = [v for v in self.neighbours[u] if v < u]
            u = lower[-1] if variant.down_by_latest else lower[0]
        return walk

    def tour(self, variant: _Variant, latest: int) -> list[int]:
        """A depth-first search of the vertices up to `latest`. T is too deep for recursion."""
        walk = []
        to_do = [(0, True)]  # a vertex, and whether this is the first visit
        while to_do:
            u, is_first_visit = to_do.pop()
            walk.append(u)
            if is_first_visit:
                children = [v for v in self.children[u] if v <= latest]
                children.sort(key=cmp_to_key(partial(variant.sweep, self.sample, u)))
                for child in reversed(children):
                    to_do += [(u, False), (child, True)]
        return walk

    def walk(self, variant: _Variant, source: int, target: int) -> list[int]:
        down = self.down(variant, source)
        whole = down + self.tour(variant, target if variant.prunes else self.sample.n)
        arrival = whole.index(target, 0 if variant.stops_at_target else len(down))
        return whole[: arrival + 1]


def tree_edges(tree: Tree) -> Iterator[Violation]:
    steps = [(u, child) for u, children in enumerate(tree.children) for child in children]
    if list(spanning_tree(tree.sample.ordered)) != steps:
        yield Violation(f"T is not made of the steps of ordered Θ-routing, for {tree.sample}")


def sweeps_from_a_ray(tree: Tree) -> Iterator[Violation]:
    """The two readings of the printed sweep, which must fail for their own reason and no other."""
    for u in 0, 1:
        view = view_at(tree.sample.ordered, u)
        compare: Any = partial(_by_angle, tree.sample, u)
        ring = sorted(tree.neighbours[u], key=cmp_to_key(compare))
        for previous in ring:
            readings = {
                A(resume="after-ray"): [v for v in ring if compare(v, previous) > 0],
                A(resume="on-ray"): [
                    v for v in ring if compare(v, previous) >= 0 and v != previous
                ],
            }
            for router, expected in readings.items():
                if [v.id for v in router.candidates(view, previous)] != expected:
                    where = f"at {u}, a sweep that resumes {router.resume} of {previous}"
                    yield Violation(f"{where} meets the wrong neighbours, for {tree.sample}", (u,))


def _one_walk(tree: Tree, name: str, source: int, target: int) -> Iterator[Violation]:
    graph = tree.sample.ordered
    expected = tree.walk(VARIANTS[name], source, target)
    run = route(graph, ROUTERS[name], source, target)
    if list(run.walk) != expected or not run.delivered:
        pairs = zip(run.walk, expected, strict=False)
        hops = next((i - 1 for i, (u, v) in enumerate(pairs) if u != v), run.hops)
        fault = f"walks as it should for only {hops} of {len(expected) - 1} hops"
    elif max(run.words) > _WORDS:
        fault = f"keeps {max(run.words)} words"
    elif run.candidates > _CANDIDATES_PER_EDGE * len(graph.edges):
        fault = f"verifies {run.candidates} candidates"
    else:
        return
    message = f"the router {name} {fault}, from {source} to {target}, for {tree.sample}"
    yield Violation(message, (source, target))


def walks_to_some_targets(tree: Tree) -> Iterator[Violation]:
    source = tree.sample.n - 1
    for name, target in product(VARIANTS, (0, source // 2)):
        yield from _one_walk(tree, name, source, target)


def whole_tours(tree: Tree, names: Iterable[str]) -> Iterator[Violation]:
    """Walks from the latest vertex to the one that the search finds last."""
    for name in names:
        in_order_found = list(dict.fromkeys(tree.tour(VARIANTS[name], tree.sample.n)))
        target = in_order_found[-1]
        source = max(u for u in in_order_found if u != target)
        yield from _one_walk(tree, name, source, target)
