"""Sending messages on exact graphs, and keeping count."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from ...api.theta_graph import ThetaGraph
from ...core.network import Outcome, Router, route
from ...files.limits import MAX_WITNESS_POINTS
from ...files.witness import Instance, Witness
from ...properties.checkers.geometry import Geometry
from ...properties.checkers.ratios import certified_ratio, decimal_floor
from ...properties.inputs.shapes import Pair
from ...properties.user_code.routers import RouterCrash
from .results import Request, Row


class Sent(NamedTuple):
    graph: ThetaGraph
    source: int
    target: int
    walk: Sequence[int]
    words: int
    ratio: float | None = None  # if it was delivered
    trouble: str = ""  # if it was not
    is_cut_off: bool = False


class _Topology(NamedTuple):
    """Plain lists are much quicker for the network to read than arrays."""

    k: int
    points: Sequence[Pair]
    neighbours: Sequence[Sequence[int]]


def _distance(points: Sequence[Pair], u: int, v: int) -> float:
    return math.hypot(points[u][0] - points[v][0], points[u][1] - points[v][1])


def send(
    router: Router, graph: ThetaGraph, points: Sequence[Pair], source: int, target: int
) -> Sent:
    try:
        run = route(_Topology(graph.k, points, graph.neighbours), router, source, target)
    except RouterCrash as crash:
        return Sent(graph, source, target, [source], words=0, trouble=str(crash))
    sent = Sent(graph, source, target, run.walk, max(run.words))
    if not run.delivered:
        trouble = f"{run.outcome.value} after {run.hops:,} hops"
        return sent._replace(trouble=trouble, is_cut_off=run.outcome is Outcome.HOP_LIMIT)
    length = math.fsum(_distance(points, u, v) for u, v in pairwise(run.walk))
    return sent._replace(ratio=length / _distance(points, source, target))


def row_of(request: Request, n: int, all_sent: Sequence[Sent]) -> Row:
    ratios = [sent.ratio for sent in all_sent if sent.ratio is not None]
    hops = [len(sent.walk) - 1 for sent in all_sent if sent.ratio is not None]
    return Row(
        router=request.router,
        family=request.family,
        n=n,
        messages=len(all_sent),
        delivered=len(ratios),
        cut_off=sum(sent.is_cut_off for sent in all_sent),
        mean_ratio=fmean(ratios) if ratios else None,
        worst_ratio=max(ratios, default=None),
        mean_hops=fmean(hops) if hops else None,
        most_hops=max(hops, default=None),
        words=max(sent.words for sent in all_sent),
    )


def witness_of(request: Request, sent: Sent) -> Witness | None:
    """Of its ratio, worked out again in integers, or of its loss. None if it is too large."""
    graph = sent.graph
    if graph.n > MAX_WITNESS_POINTS:
        return None
    value = None
    if sent.ratio is not None:
        value = decimal_floor(certified_ratio(Geometry(graph.points, graph.k), sent.walk))
    points = [(x, y) for x, y in graph.points.xy.tolist()]
    return Witness(
        format=1,
        claim="router-fails" if value is None else "routing-ratio",
        k=graph.k,
        graphs=[Instance(points, sent.source, sent.target, list(sent.walk))],
        router=request.router,
        value=value,
    )
