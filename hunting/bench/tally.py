"""Sending messages on exact graphs, and keeping count."""

import math
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, variance
from typing import NamedTuple

from ...api.theta_graph import ThetaGraph
from ...core.network import Outcome, Router
from ...files.limits import MAX_WITNESS_POINTS
from ...files.witness import Instance, Witness
from ...properties.checkers.geometry import Geometry
from ...properties.checkers.ratios import certified_ratio, decimal_floor
from ...properties.inputs.shapes import Pair
from ...properties.user_code.routers import RouterCrash
from ...routers.carrying import DEFAULT_SEED, carry
from .families import Message
from .results import Request, Row


class Sent(NamedTuple):
    graph: ThetaGraph
    source: int
    target: int
    walk: Sequence[int]
    words: int
    bits: int
    seed: int | None  # of a randomised router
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
    router: Router, graph: ThetaGraph, points: Sequence[Pair], message: Message, seed: int | None
) -> Sent:
    """Raises NotPure."""
    source, target = message
    topology = _Topology(graph.k, points, graph.neighbours)
    try:
        run = carry(topology, router, source, target, seed=seed or DEFAULT_SEED)
    except RouterCrash as crash:
        return Sent(graph, source, target, [source], 0, 0, seed, trouble=str(crash))
    sent = Sent(graph, source, target, run.walk, max(run.words), max(run.bits), seed)
    if not run.delivered:
        trouble = f"{run.outcome.value} after {run.hops:,} hops"
        return sent._replace(trouble=trouble, is_cut_off=run.outcome is Outcome.HOP_LIMIT)
    length = math.fsum(_distance(points, u, v) for u, v in pairwise(run.walk))
    return sent._replace(ratio=length / _distance(points, source, target))


def _spread(groups: Sequence[Sequence[float]]) -> float | None:
    """The pooled standard deviation within the groups."""
    usable = [group for group in groups if len(group) > 1]
    weights = [len(group) - 1 for group in usable]
    return math.sqrt(fmean([variance(group) for group in usable], weights)) if usable else None


def row_of(request: Request, n: int, by_message: Sequence[Sequence[Sent]]) -> Row:
    all_sent = [sent for runs in by_message for sent in runs]
    arrived = [[sent for sent in runs if sent.ratio is not None] for runs in by_message]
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
        bits=max(sent.bits for sent in all_sent),
        runs=max(map(len, by_message)),
        ratio_spread=_spread([[sent.ratio or 0 for sent in runs] for runs in arrived]),
        hops_spread=_spread([[len(sent.walk) - 1 for sent in runs] for runs in arrived]),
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
    base = graph._record.base
    own_edges = None if base is None else [(u, v) for u, v in graph.edges.tolist()]
    return Witness(
        format=1,
        claim="router-fails" if value is None else "routing-ratio",
        k=graph.k,
        graphs=[Instance(points, sent.source, sent.target, list(sent.walk), own_edges=own_edges)],
        graph=graph._record.name,
        base=base,
        router=request.router,
        value=value,
        seed=sent.seed,
    )
