"""The reference's L and R, as structures for Theorem 1."""

from collections.abc import Sequence
from functools import partial
from itertools import product

from ....core.graph import Graph, ordered_theta_graph
from ....core.lr import default_epsilon, lr_points
from ....core.network import Hop, Memory, Router
from ....core.routers import greedy_routing
from ....core.view import Vertex, View, view_at
from .evaluation import Mismatch, Structure
from .graphs import plane_meanings
from .sample import Sample

_SAME_PLACE = 1e-12


def _compare(structure: Structure, is_left: bool, graph: Graph, h: int) -> None:
    """The statement's points, edges and views are those of the reference."""
    vertices = range(graph.n)
    for j, (x, y) in enumerate(graph.points):
        stated_x = structure.value("x", "Real", is_left, j)
        stated_y = structure.value("y", "Real", j)
        if abs(stated_x - x) + abs(stated_y - y) > _SAME_PLACE:
            raise Mismatch(f"vertex {j} is not where the reference has it for {structure.name}")
        in_view = [b for b in vertices if structure.value("near", "Bool", is_left, j, b, h)]
        if in_view != [vertex.id for vertex in view_at(graph, j, h).vertices]:
            raise Mismatch(f"the view of vertex {j} is not the reference's for {structure.name}")
    joined = [
        (b, a)
        for b, a in product(vertices, vertices)
        if structure.value("joins", "Bool", is_left, a, b)
    ]
    if joined != list(graph.edges):
        raise Mismatch(f"the edges are not the reference's for {structure.name}")


def _pair(k: int, h: int, *, printed: bool) -> tuple[Structure, dict[bool, Graph]]:
    left, right = (ordered_theta_graph(points, k) for points in lr_points(k, h, printed=printed))
    parameters = {
        "spacing": 1 / h,
        "epsilon": float(default_epsilon(k, h)),
        "depth": float(-left.points[-1][1]),
    }
    meanings = {"h": h, "printed": printed, **parameters, **plane_meanings(k)}
    domains = {"Int": range(-1, left.n + 1), "Real": list(parameters.values())}
    structure = Structure(f"L and R with k = {k}, h = {h}", meanings, domains)
    graphs = {True: left, False: right}
    for is_left, graph in graphs.items():
        _compare(structure, is_left, graph, h)
    return structure, graphs


def _plane(k: int) -> Structure:
    domains = {"Int": range(-k, k + 1), "Real": range(-2, 3)}
    return Structure(f"the plane with k = {k}", plane_meanings(k), domains)


def _sizes(full_effort: bool) -> tuple[range, range]:
    """The values of k, of every residue modulo 4, and those of h."""
    return (range(3, 19), range(1, 5)) if full_effort else (range(3, 11), range(1, 3))


def _sample(cases: Sequence[Structure], full_effort: bool) -> Sample:
    cone_counts, localities = _sizes(full_effort)
    description = f"the reference's L and R for k = 3…{cone_counts[-1]}, h ≤ {localities[-1]}"
    return Sample([_plane(k) for k in cone_counts], cases, description)


def printed_pairs(seed: int, full_effort: bool) -> Sample:
    cases = [_pair(k, h, printed=True)[0] for k, h in product(*_sizes(full_effort))]
    return _sample(cases, full_effort)


def repaired_pairs(seed: int, full_effort: bool) -> Sample:
    cases = [_pair(k, h, printed=False)[0] for k, h in product(*_sizes(full_effort))]
    return _sample(cases, full_effort)


def _hop_of(router: Router, graphs: dict[bool, Graph], h: int, is_left: bool, j: int) -> int:
    """Where there is no hop, j itself: that is no edge, and so goes nowhere."""
    graph = graphs[is_left]
    if not 0 <= j < graph.n:
        return j
    target = Vertex(graph.n - 1, *graph.points[-1])
    hop, _ = router(view_at(graph, j, h), target, ())
    return j if hop is None else hop


def _to_latest(view: View, target: Vertex, memory: Memory) -> Hop:
    return view.neighbours[-1].id, ()


def _knows_the_way(h: int, is_left: bool, j: int) -> int:
    """A router that sees which graph it is in, and so delivers in both."""
    if j == 0:
        return 2 if is_left else 1
    return min(j + 2, 2 * h + 1) if j <= 2 * h else j + 1


def routers_on_pairs(seed: int, full_effort: bool) -> Sample:
    cases = []
    for k, h in product(*_sizes(full_effort)):
        structure, graphs = _pair(k, h, printed=False)
        routers = {
            "greedy routing": partial(_hop_of, greedy_routing, graphs, h),
            "going to the latest neighbour": partial(_hop_of, _to_latest, graphs, h),
            "a router that is not local": partial(_knows_the_way, h),
        }
        cases += [structure.extended(name, {"router": hop}, {}) for name, hop in routers.items()]
    return _sample(cases, full_effort)
