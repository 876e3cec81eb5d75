"""Re-checking a witness on the reference, with no solver. Each check covers its whole claim."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

from ...core.errors import InputError
from ...core.graph import Graph, ordered_theta_graph
from ...core.lr import lr_paths, lr_points
from ...core.network import Hop, Memory, Outcome, Router, Run, route
from ...core.points import integer_points
from ...core.position import in_general_position
from ...core.predicates import in_triangle
from ...core.routers import ROUTERS
from ...core.view import Vertex, View
from ...files.witness import Witness, graphs_of
from .. import suites
from ..checkers import bounds, memoryless
from ..checkers.geometry import Geometry
from ..checkers.ratios import certified_ratio, certified_stretch, decimal_floor
from ..checkers.walks import delivers
from ..inputs.case import Case
from ..planted import PLANTED
from ..trial import REFERENCE, Implementation


@dataclass(frozen=True)
class Replay:
    ok: bool  # the witness shows what it claims
    message: str


class _Fails(Exception):
    pass


def _need(condition: object, otherwise: str) -> None:
    if not condition:
        raise _Fails(otherwise)


class _Scene:
    def __init__(self, witness: Witness, router: Router | None) -> None:
        self.witness, self.k, self.h = witness, witness.k, witness.locality or 1
        self.graphs, self.given_router = graphs_of(witness), router
        ends = ((instance.source, instance.target) for instance in witness.graphs)
        self.messages = [(g, s, t) for g, (s, t) in zip(self.graphs, ends, strict=True)]
        self.graph, self.source, self.target = self.messages[0]

    def ordered(self) -> None:
        _need(self.witness.graph == "ordered", "the claim is about ordered Θ-graphs")

    def run(self, *allowed: str) -> Run:
        name = self.witness.router or next(iter(allowed), "a")
        _need(not allowed or name in allowed, f"the claim is not about the router {name}")
        router = ROUTERS.get(name) if allowed else self.given_router or ROUTERS.get(name)
        if router is None:
            raise InputError(f"the witness is about the router {name!r}. Pass it with --router.")
        return route(self.graph, router, self.source, self.target)

    def reaches_value(self, ratio: Fraction | None, what: str) -> str:
        _need(self.source != self.target and ratio, "the source and target give no ratio")
        assert ratio
        value = str(self.witness.value)
        if not re.fullmatch(r"[0-9]{1,400}(\.[0-9]{1,400})?", value):
            raise InputError("the witness needs a value, the ratio to reach, as a plain decimal")
        _need(ratio >= Fraction(value), f"{what} is {decimal_floor(ratio)}, not {value}")
        return f"{what} from {self.source} to {self.target} is at least {decimal_floor(ratio)}"


def _pair(scene: _Scene) -> str:
    scene.ordered()
    if len(scene.messages) != 2:
        return _no_table(scene)
    for violation in memoryless.defeats_memoryless(scene.messages[0], scene.messages[1], scene.h):
        raise _Fails(violation.message)
    return f"the {scene.h}-views at the source are equal, and no first hop serves both graphs"


def _smallest_pair(scene: _Scene) -> str:
    _need(
        [g.n for g in scene.graphs] == [2 * scene.h + 3] * 2, "this is no pair of 2h + 3 vertices"
    )
    return _pair(scene)


def _are_paths(graphs: list[Graph], h: int) -> bool:
    sized = all(g.n == 2 * h + 3 for g in graphs)
    return sized and [list(g.edges) for g in graphs] == list(lr_paths(h))


def _printed_epsilon(scene: _Scene) -> Fraction:
    """The ε of a pair that is the printed one, up to scale and a lower t."""
    _need([g.n for g in scene.graphs] == [2 * scene.h + 3] * 2, "these are not L and R")
    unit, drop = scene.graph.points[2 * scene.h - 1][0], -scene.graph.points[1][1]
    _need(unit > 0 and drop >= 0, "these are not L and R as printed")
    epsilon = Fraction(drop, unit)
    printed = lr_points(scene.k, scene.h, printed=True, epsilon=epsilon)
    same = [list(g.points) for g in scene.graphs] == [integer_points(p) for p in printed]
    _need(same, "these are not L and R as printed")
    return epsilon


def _lr(scene: _Scene) -> str:
    _need(_are_paths(scene.graphs, scene.h), "the graphs are not the stated paths")
    if scene.witness.claim == "lr-printed":
        _printed_epsilon(scene)
    else:
        general = all(in_general_position(g.points, scene.k) for g in scene.graphs)
        _need(general, "the points are not in general position")
    return f"L and R are the stated paths, {_pair(scene)}"


def _lr_epsilon_zero(scene: _Scene) -> str:
    scene.ordered()
    _need(_printed_epsilon(scene) == 0, "ε is not 0")
    _need(scene.k == 4, "only k = 4 has no horizontal boundary and a rational t")
    _need(not _are_paths(scene.graphs, scene.h), "the graphs are the stated paths")
    return "with ε = 0 and no horizontal boundary, L and R are not the stated paths"


def _lr_any_boundary(scene: _Scene) -> str:
    _need(_printed_epsilon(scene) > 0 and _are_paths(scene.graphs, scene.h), "ε is not small")
    # In a mirror, each cone owns its other boundary. t is left out, because it is rounded.
    mirrored = ordered_theta_graph([(-x, y) for x, y in scene.graph.points[:-1]], scene.k)
    extra = sorted(set(mirrored.edges) - set(scene.graph.edges))
    _need(extra, "the opposite boundary rule adds no edge")
    return f"L is the stated path, but the opposite boundary rule adds edge {extra[0]}"


def _no_table(scene: _Scene) -> str:
    others = [(g, v, t) for g, s, t in scene.messages for v in range(g.n) if v != s]
    delivered = memoryless.some_table_delivers([*scene.messages, *others], scene.h)
    _need(not delivered, "some table delivers from every vertex to the targets")
    return f"no memoryless {scene.h}-local table delivers on these {len(scene.graphs)} graphs"


def _table(scene: _Scene) -> str:
    table = {}
    for row in scene.witness.table or ():
        if row.graph >= len(scene.graphs) or max(row.at, row.target) >= scene.graphs[row.graph].n:
            raise InputError(f"a row of the table names no vertex: {row}")
        key = memoryless.situation(scene.graphs[row.graph], row.at, row.target, scene.h)
        _need(table.setdefault(key, row.next) == row.next, "two rows share a view and disagree")

    def router(view: View, target: Vertex, memory: Memory) -> Hop:
        return table.get((view, target)), ()

    router.__dict__["locality"] = scene.h
    for i, graph in enumerate(scene.graphs):
        for s, t in permutations(range(graph.n), 2):
            _need(route(graph, router, s, t).delivered, f"graph {i}: no delivery from {s} to {t}")
    return f"the table delivers every message on all {len(scene.graphs)} graphs"


def _router_fails(*routers: str) -> Callable[[_Scene], str]:
    def check(scene: _Scene) -> str:
        run = scene.run(*routers)
        _need(run.outcome is not Outcome.DELIVERED, "the message is delivered")
        _need(run.outcome is not Outcome.HOP_LIMIT, "the walk was cut off, and may yet arrive")
        if routers:
            scene.ordered()
            _need(in_general_position(scene.graph.points, scene.k), "not in general position")
        name = scene.witness.router or [*routers, "a"][0]
        name = "the router" if scene.given_router and not routers else name
        told = f"{name} from {scene.source} to {scene.target}"
        return f"{told}: {run.outcome.value} after the walk {list(run.walk[:40])}"

    return check


def _triangle_not_empty(scene: _Scene) -> str:
    scene.ordered()
    p, u, v = scene.graph.points, scene.source, scene.target
    _need(v < u and (v, u) in scene.graph.edges, "the source made no edge to the target")
    closed = (w for w in range(u + 1, len(p)) if in_triangle(p[u], p[v], p[w], scene.k))
    later = [w for w in closed if in_general_position([p[v], p[w], p[u]], scene.k)]  # interior
    _need(later, "the edge's canonical triangle holds no later vertex")
    return f"the canonical triangle of the edge from {u} to {v} holds the later vertex {later[0]}"


def _hops(scene: _Scene) -> str:
    scene.ordered()
    run = scene.run("a")
    _need(run.delivered and run.hops, "no message is carried")
    _need(run.hops == scene.witness.value, f"A takes {run.hops} hops, not {scene.witness.value}")
    return f"A takes {run.hops} hops on {scene.graph.n} points"


def _ratio(scene: _Scene, *routers: str) -> Fraction:
    walk, name = scene.witness.graphs[0].walk, scene.witness.router or "a"
    if routers or scene.given_router or name in ROUTERS or not walk:
        run = scene.run(*routers)
        _need(run.delivered, "the message is not delivered")
        walk = list(run.walk)
    _need(all(0 <= v < scene.graph.n for v in walk), "the walk leaves the graph")
    for violation in delivers(scene.graph.edges, walk, scene.source, scene.target):
        raise _Fails(violation.message)
    return certified_ratio(Geometry(scene.graph.points, scene.k), walk)


def _routing_ratio(scene: _Scene) -> str:
    known = scene.given_router or (scene.witness.router or "a") in ROUTERS
    what = "the routing ratio" if known else "without --router, the ratio of the recorded walk"
    return scene.reaches_value(_ratio(scene), what)


def _not_competitive(scene: _Scene) -> str:
    scene.ordered()
    return scene.reaches_value(_ratio(scene, "a"), "A's routing ratio")


def _beats_printed_bound(scene: _Scene) -> str:
    ratio, bound = _ratio(scene, "theta"), bounds.theta_routing_printed(scene.k)
    _need(scene.witness.graph == "theta" and bound, "Table 1 has no such row")
    assert bound
    _need(ratio > bound.high, f"{decimal_floor(ratio)} is within the printed {float(bound):.6f}")
    shown = f"the ratio is at least {decimal_floor(ratio)}"
    if scene.witness.value is not None:
        shown = scene.reaches_value(ratio, "the ratio")
    return f"{shown}, above the printed {float(bound):.6f}"


def _stretch(scene: _Scene) -> str:
    geometry = Geometry(scene.graph.points, scene.k)
    ratio = certified_stretch(geometry, scene.graph.edges, scene.source, scene.target)
    return scene.reaches_value(ratio, "the stretch")


def _not_spanner(scene: _Scene) -> str:
    _need(scene.k <= (6 if scene.witness.graph == "ordered" else 3), "this graph is a spanner")
    return _stretch(scene)


_CHECKS: dict[str, Callable[[_Scene], str]] = {
    "no-memoryless": _pair,
    "lr-minimal": _smallest_pair,
    "lr-printed": _lr,
    "lr-repaired": _lr,
    "lr-epsilon-zero": _lr_epsilon_zero,
    "lr-any-boundary": _lr_any_boundary,
    "no-table": _no_table,
    "routing-table": _table,
    "router-fails": _router_fails(),
    "sweep-by-angle": _router_fails("a-angle-only", "a-angle-only-on-ray"),
    "theta-routing-fails": _router_fails("theta"),
    "triangle-not-empty": _triangle_not_empty,
    "hop-bound": _hops,
    "routing-ratio": _routing_ratio,
    "not-competitive": _not_competitive,
    "theta-routing-ratio-printed": _beats_printed_bound,
    "stretch": _stretch,
    "not-spanners": _not_spanner,
}


def _property_fails(witness: Witness, subject: Implementation | None) -> Replay:
    name = witness.implementation or ""
    subject = subject or (REFERENCE if name == REFERENCE.name else PLANTED.get(name))
    if subject is None:
        raise InputError(f"the witness is about {name!r}. Pass it with --implementation.")
    graphs_of(witness)
    first = witness.graphs[0]
    case = Case(witness.k, tuple(first.points), first.source, first.target)
    if found := suites.violation(witness.claim, case, subject):
        return Replay(True, f"{subject.name} breaks {witness.claim}: {found.message}")
    return Replay(False, f"{subject.name} does not break {witness.claim} here")


def replay(
    witness: Witness, *, router: Router | None = None, implementation: Implementation | None = None
) -> Replay:
    """Whether the witness shows what it claims. Raises InputError on a malformed one.

    A witness about the user's own code needs that code, as `router` or `implementation`.
    """
    if witness.implementation is not None:
        return _property_fails(witness, implementation)
    if witness.claim not in _CHECKS:
        raise InputError(f"no witness shows {witness.claim!r}. They show {', '.join(_CHECKS)}.")
    try:
        return Replay(True, _CHECKS[witness.claim](_Scene(witness, router)))
    except _Fails as reason:
        return Replay(False, str(reason))
