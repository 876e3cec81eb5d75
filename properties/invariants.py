"""The paper's claims as properties: each hands a trial's plain data to a checker."""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from ..core.network import route
from ..core.routers import ROUTERS, ordered_theta_routing, theta_routing
from .checkers import bounds
from .checkers import graphs as graph_checks
from .checkers import ratios as ratio_checks
from .checkers import walks as walk_checks
from .checkers.violation import Violation
from .trial import Trial

Check = Callable[[Trial], Iterator[Violation]]
VARIANTS = "a-stop", "a-pruned", "a-by-order", "a-by-distance", "a-down-latest"


def _ups(trial: Trial) -> Iterator[tuple[walk_checks.Walk, int, int]]:
    for (s, t), journey in zip(trial.messages, trial.journeys, strict=True):
        if s != t:
            up = walk_checks.split(journey.walk)[1]
            yield up, t, journey.candidates


def definition(trial: Trial) -> Iterator[Violation]:
    return graph_checks.ordered_definition(trial.geometry, trial.edges, trial.sampled_vertices)


def theta_definition(trial: Trial) -> Iterator[Violation]:
    return graph_checks.theta_definition(trial.geometry, trial.theta_edges)


def connected(trial: Trial) -> Iterator[Violation]:
    return graph_checks.connected(trial.n, trial.edges)


def edge_count(trial: Trial) -> Iterator[Violation]:
    return graph_checks.edge_count(trial.geometry, trial.edges)


def reaches_root(trial: Trial) -> Iterator[Violation]:
    for s in {v for message in trial.messages for v in message}:
        walk = route(trial.graph, ordered_theta_routing, s, 0).walk
        yield from walk_checks.delivers(trial.edges, walk, s, 0)
        yield from walk_checks.descends(walk)


def down(trial: Trial) -> Iterator[Violation]:
    yield from graph_checks.lower_neighbours(trial.n, trial.edges)
    for (s, t), journey in zip(trial.messages, trial.journeys, strict=True):
        if s != t:
            yield from walk_checks.descends(walk_checks.split(journey.walk)[0])


def charged_once(trial: Trial) -> Iterator[Violation]:
    return graph_checks.charged_once(trial.n, trial.edges, trial.tree)


def memory_bounded(trial: Trial) -> Iterator[Violation]:
    coordinate_bits = 1 + max(abs(c).bit_length() for point in trial.points for c in point)
    for (s, t), run in zip(trial.messages, trial.runs, strict=True):
        yield from walk_checks.memory_bounded(trial.n, coordinate_bits, run.words, run.bits)
        again = route(trial.graph, trial.implementation.router, s, t, max_hops=run.hops)
        yield from walk_checks.same_walk(run.walk, again.walk, "the same router's first run")
    if (h := getattr(trial.implementation.router, "locality", 1)) != 1:
        yield Violation(f"the router is {h}-local, not 1-local")


def two_conditions(trial: Trial) -> Iterator[Violation]:
    return graph_checks.two_conditions(trial.geometry, trial.edges, trial.tree)


def up_equals_dfs(trial: Trial) -> Iterator[Violation]:
    for up, t, _ in _ups(trial):
        yield from walk_checks.up_equals_dfs(trial.geometry, trial.tree, up, t)


def up_hops(trial: Trial) -> Iterator[Violation]:
    for up, _, _ in _ups(trial):
        yield from walk_checks.up_hops(trial.tree, up)


def candidate_checks(trial: Trial) -> Iterator[Violation]:
    for up, _, candidates in _ups(trial):
        yield from walk_checks.candidate_checks(len(trial.edges), up, candidates)


def work_bound(trial: Trial) -> Iterator[Violation]:
    for journey in trial.journeys:
        yield from walk_checks.work_bound(len(trial.edges), journey.work)


def delivers(trial: Trial) -> Iterator[Violation]:
    for (s, t), journey in zip(trial.messages, trial.journeys, strict=True):
        yield from walk_checks.delivers(trial.edges, journey.walk, s, t)
        if not journey.delivered:
            yield Violation(f"the message from {s} to {t} is not delivered", (s, t))


def variants(trial: Trial) -> Iterator[Violation]:
    for name, (s, t) in product(VARIANTS, trial.messages):
        walk = route(trial.graph, ROUTERS[name], s, t).walk
        for violation in walk_checks.delivers(trial.edges, walk, s, t):
            yield Violation(f"{name}: {violation.message}", violation.vertices)


def hop_bound(trial: Trial) -> Iterator[Violation]:
    for journey in trial.journeys:
        yield from walk_checks.hop_bound(trial.n, journey.walk)


def two_cone_delivers(trial: Trial) -> Iterator[Violation]:
    for s, t in trial.messages:
        walk = route(trial.graph, ROUTERS["two-cone"], s, t).walk
        yield from walk_checks.delivers(trial.edges, walk, s, t)


def theta_stretch(trial: Trial) -> Iterator[Violation]:
    if bound := bounds.theta_stretch(trial.k):
        yield from ratio_checks.stretch(trial.geometry, trial.theta_edges, bound)


def theta_routing_ratio(trial: Trial) -> Iterator[Violation]:
    if bound := bounds.theta_routing(trial.k):
        graph = trial.graph_of(trial.theta_edges)
        ends = range(0, trial.n, -(-trial.n // 8))  # all pairs up to 8 points, then a spread
        for s, t in {*trial.messages, *product(ends, ends)}:
            walk = route(graph, theta_routing, s, t).walk
            yield from walk_checks.delivers(trial.theta_edges, walk, s, t)
            if walk[0] != walk[-1]:
                yield from ratio_checks.routing_ratio(trial.geometry, walk, bound)


def ordered_stretch(trial: Trial) -> Iterator[Violation]:
    if bound := bounds.ordered_stretch(trial.k):
        yield from ratio_checks.stretch(trial.geometry, trial.edges, bound, trial.sampled_sources)


def _reordered(trial: Trial, order: np.ndarray) -> Trial:
    if sorted(order.tolist()) != list(range(trial.n)):
        raise ValueError("the order does not list each vertex once")
    return trial.moved(trial.points[v] for v in order)


def low_degree_order(trial: Trial) -> Iterator[Violation]:
    order = np.asarray(trial.implementation.low_degree_order(list(trial.points), trial.k))
    return graph_checks.degree_bound(trial.n, trial.k, order[_reordered(trial, order).edges])


def random_order(trial: Trial) -> Iterator[Violation]:
    order = np.asarray(trial.implementation.random_order(trial.n))
    return graph_checks.hop_diameter(trial.n, order[_reordered(trial, order).edges])
