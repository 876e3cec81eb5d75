"""`search ratio` and `search stretch`: instances with a large ratio, certified exactly."""

import math
import time
from fractions import Fraction

from ...core.errors import InputError
from ...core.graph import ordered_theta_graph, theta_graph
from ...core.network import Router, route
from ...core.position import in_general_position
from ...files.witness import Instance, Witness
from ...properties.checkers.geometry import Geometry
from ...properties.checkers.ratios import certified_ratio, certified_stretch, decimal_floor
from ...properties.inputs.shapes import Pair
from ...properties.replay import replay
from ...properties.user_code import router_named
from ..optimiser.beam_search import optimise
from ..optimiser.linear_programs import tightened
from ..optimiser.mutations import Changes
from ..optimiser.objective import Candidate, Objective, integers
from ..solving import Disagreement, Prover
from .query import Answer, Query, Result

DEFAULT_BUDGET = 30.0


def _certify(
    query: Query, router: Router | None, points: list[Pair], s: int, t: int
) -> tuple[Fraction, list[int] | None] | None:
    """The exact ratio, rounded down, of points in general position. Only the reference runs."""
    try:
        build = ordered_theta_graph if query.graph == "ordered" else theta_graph
        graph, geometry = build(points, query.k), Geometry(points, query.k)
    except InputError:  # rounding merged two points
        return None
    if not all(in_general_position(order, query.k) for order in (points, points[::-1])):
        return None
    if router is None:
        ratio = certified_stretch(geometry, graph.edges, s, t)
        return None if ratio is None else (ratio, None)
    run = route(graph, router, s, t)
    return (certified_ratio(geometry, run.walk), list(run.walk)) if run.delivered else None


def _witness(query: Query, router: Router | None, c: Candidate) -> Witness | None:
    """On the coarsest grid that loses next to nothing."""
    fine, best = integers(c.points - c.points[c.target]), None
    for shift in range(40, -1, -4):
        points = [(round(x / 2**shift), round(y / 2**shift)) for x, y in fine]
        found = _certify(query, router, points, c.source, c.target)
        if found and (best is None or found[0] > best[0]):
            best = found[0], Instance(points, c.source, c.target, found[1])
            if found[0] > c.score * (1 - 1e-4):
                break
    return best and Witness(
        format=1,
        claim="stretch" if router is None else "routing-ratio",
        k=query.k,
        graphs=[best[1]],
        graph=query.graph,
        router=query.router,
        value=decimal_floor(best[0]),
    )


def search_ratio(prover: Prover, query: Query, enough: float = math.inf) -> Answer:
    """It runs for the whole budget, unless it certifies a ratio above `enough`."""
    router = router_named(query.router or "a") if query.search == "ratio" else None
    objective = Objective(query.k, query.graph == "ordered", router)
    tightened(objective(*Changes(query.k, 0).start()), Objective(query.k, True, None))  # compiles
    deadline = time.monotonic() + min(query.budget or DEFAULT_BUDGET, 0.9 * prover.left)
    records: list[Candidate] = []
    for c in optimise(objective, query.n, query.seed, lambda: time.monotonic() < deadline):
        records.append(c)
        if c.score > enough and (w := _witness(query, router, c)) and float(w.value or 0) > enough:
            break
    best: Witness | None = None
    for c in reversed(records):  # floats may have misjudged the last few
        if best and float(best.value or 0) > c.score * (1 - 1e-3):
            break
        if (w := _witness(query, router, c)) and (
            not best or float(w.value or 0) > float(best.value or 0)
        ):
            best = w
    lost = f"; {objective.undelivered:,} of them were not delivered" * bool(objective.undelivered)
    tried = f"{objective.tried:,} instances tried{lost}"
    if best is None:
        return Answer(query=query, result=Result.UNKNOWN, detail=f"no ratio to certify: {tried}")
    if not (replayed := replay(best, router=router)).ok:
        raise Disagreement(f"the instance does not replay: {replayed.message}")
    detail = f"{replayed.message}, on {len(best.graphs[0].points)} points ({tried})"
    return Answer(
        query=query, result=Result.FOUND, detail=detail, witness=best, value=float(best.value or 0)
    )
