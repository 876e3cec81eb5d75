"""`search ratio` and `search stretch`: instances with a large ratio, certified exactly."""

import math
import time
from collections.abc import Callable, Hashable, Iterator
from fractions import Fraction

import numpy as np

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
from ..optimiser.linear_programs import tightened
from ..optimiser.mutations import Changes, without
from ..optimiser.objective import Candidate, Objective, integers
from ..solving import Disagreement, Prover
from .query import Answer, Query, Result

DEFAULT_BUDGET = 30.0


class _Beam:
    """The best candidates of one size, one for each outline of the walk."""

    def __init__(self, width: int) -> None:
        self._width, self._kept, self._least = width, dict[Hashable, Candidate](), 0.0

    def offer(self, c: Candidate) -> None:
        if c.score > self._least:
            # Mirror-image detours score the same, but only some of them can be continued.
            steps = np.rint(12 * (c.points[c.walk] - c.points[c.target])).astype(int)
            outline = steps.tobytes(), np.argsort(c.walk).tobytes()
            if outline not in self._kept or c.score > self._kept[outline].score:
                self._kept[outline] = c
            if len(self._kept) > self._width:
                self._least = self._kept.pop(
                    min(self._kept, key=lambda o: self._kept[o].score)
                ).score

    def best_first(self) -> list[Candidate]:
        return sorted(self._kept.values(), key=lambda c: -c.score)


def _lean(c: Candidate, objective: Objective) -> Candidate:
    """Without the points that add nothing."""
    least = 0.999 * c.score
    for v in reversed(range(len(c.points))):
        if v not in (c.source, c.target) and (less := objective(*without(c, v))).score > least:
            c = less
    return c


def _grow(
    objective: Objective, changes: Changes, first: Candidate, n: int, width: int
) -> Iterator[Candidate]:
    """One beam search from a candidate up to n points. It yields every candidate that it tries."""
    beams, random = [_Beam(width) for _ in range(n + 1)], changes.random
    patience, record, stale = random.choice(((0,), (0, 0, 1, 2), (0, 2, 8, 30))), 0.0, 0
    beams[len(first.points)].offer(first)
    yield first
    size = 1
    while (size := size + 1) <= n:
        if not (parents := beams[size].best_first()):
            continue
        if parents[0].score > 1.002 * record:
            record, stale, lean = parents[0].score, 0, _lean(parents[0], objective)
            if len(lean.points) < size:  # go on from there, and forget its padded copies
                size, parents = len(lean.points), [lean] * width
                beams[size + 1 :] = (_Beam(width) for _ in range(size, n))
        elif (stale := stale + 1) > 4:
            return
        if size > 3:
            yield (tight := tightened(parents[0], objective))
            parents.append(tight)
        for c in parents * (40 if patience[-1] > 2 else 120):
            c = objective(*changes.any(c, n - size))
            beams[len(c.points)].offer(c)
            yield c
            # A new corner often opens shortcuts, so climb from there before judging it.
            for _ in range(random.choice(patience)):
                tried = objective(*changes.mend(c, len(c.points) < n))
                gain = 1.003 if len(tried.points) > len(c.points) else 0.9999
                if tried.score > c.score * gain or random.random() < 0.1:
                    beams[len(tried.points)].offer(c := tried)
                yield tried
    for c in beams[n].best_first()[:2]:
        yield tightened(c, objective)


def optimise(
    objective: Objective, n: int, seed: int, more: Callable[[], bool]
) -> Iterator[Candidate]:
    """Better and better candidates, from beam searches of varied width, for as long as `more`."""
    changes, record, good = Changes(objective.k, seed), 0.0, list[Candidate]()
    for restart in range(1, 1 << 62):
        first = objective(*changes.start())
        if good and restart % 3 == 0:  # take up a recent record again, a few steps back
            first = _lean(changes.random.choice(good[-4:]), objective)
        for c in _grow(objective, changes, first, n, 3 * min(16, restart & -restart)):
            if c.score > record * 1.002:
                good.append(c)
            if c.score > record * (1 + 1e-7):
                record = c.score
                yield c
            if not more():
                return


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
