"""Naming the well-known mistake that a wrong answer matches."""

import random
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..core.graph import ordered_theta_graph
from ..core.network import Outcome, route
from ..properties.inputs.case import Case
from ..properties.inputs.shapes import general
from ..properties.planted.builders import BUILDERS, Naive
from ..properties.planted.routers import ROUTERS
from .cases.tiers import widened
from .judges.operations import Examiner, Miss
from .protocol import Build, BuildReply, Fault, Route, RouteReply, ask

_SAME_WALK_AS_A = "keeps-trail", "keeps-bit-set", "rescans", "rechecks"


def _edge_set(edges: Any) -> set[frozenset[int]]:
    return set(map(frozenset, edges))


def _builders(miss: Miss, answers: list[tuple[Case, Any]]) -> Iterator[str]:
    suspects = dict(BUILDERS.values())
    if miss.probe.graph == "theta":
        ordered = Naive().among
        suspects = {
            told: replace(builder, among=lambda u, n: range(n))
            for told, builder in suspects.items()
            if builder.among is ordered
        } | {"the insertion order is used, which gives the ordered graph": Naive()}
    for told, builder in suspects.items():
        if all(_edge_set(builder(list(c.points), c.k)) == _edge_set(edges) for c, edges in answers):
            yield told


def _routers(answers: list[tuple[Case, Any]]) -> Iterator[str]:
    if all(walk[:1] == [c.source + 1] and walk[-1:] == [c.target + 1] for c, walk in answers):
        yield BUILDERS["from-one"][0]

    def matches(router: Any, c: Case, walk: list[int]) -> bool:
        run = route(ordered_theta_graph(c.points, c.k), router, c.source, c.target)
        # A loop may have been cut off anywhere after its first turn.
        return list(run.walk) == (walk[: len(run.walk)] if run.outcome is Outcome.LOOP else walk)

    for name, (told, router) in ROUTERS.items():
        if name not in _SAME_WALK_AS_A and all(matches(router, *answer) for answer in answers):
            yield told
    if all(len(set(walk)) == len(walk) and walk[-1:] == [c.target] for c, walk in answers):
        yield "the walk is a direct path, where A goes down to vertex 0 and then searches T"


def likely_cause(examiner: Examiner, *misses: Miss) -> str:
    """A small case fits many mistakes, so the match must also hold on a larger one."""
    miss, k = misses[0], misses[0].case.k
    if miss.probe.op == "step" or miss.wrong.check not in ("edges", "walk"):
        return ""
    points = widened(general(random.Random(k).randint, 30, k), k)
    larger = Case(k, tuple(points), len(points) - 1, len(points) // 2)
    answers = [
        (m.case, m.walk if m.edges is None else m.edges) for m in misses if len(m.case.points) <= 60
    ]
    try:
        if miss.probe.op == "build":
            edges = ask(examiner.subject, Build(miss.probe.graph, k, points), BuildReply).edges
            causes = _builders(miss, [*answers, (larger, edges)])
        else:
            request = Route(k, points, larger.source, larger.target)
            causes = _routers([*answers, (larger, ask(examiner.subject, request, RouteReply).walk)])
        return next(causes, "") if answers else ""
    except Fault:
        return ""
