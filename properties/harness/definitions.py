"""The reference's graphs and insertion orders, against their definitions."""

import math
from collections.abc import Iterator
from itertools import pairwise

from ...core.graph import Graph, closest_in_cones, ordered_theta_graph, theta_graph
from ...core.orders import low_degree_order, random_order
from ..checkers.violation import Violation
from .sample import Sample

_SHUFFLED = 5000
_BLOCK = 500
_DEVIATIONS = 6


def _compare(name: str, built: Graph, defined: Graph, sample: Sample) -> Iterator[Violation]:
    for edge in sorted(set(built.edges) ^ set(defined.edges)):
        fault = "missing from" if edge in defined.edges else "extra in"
        yield Violation(f"edge {edge} is {fault} the {name}, for {sample}", edge)
    if built != defined:
        yield Violation(f"the {name} does not record what it was built from, for {sample}")


def ordered_edges(sample: Sample) -> Iterator[Violation]:
    built = ordered_theta_graph(sample.points, sample.k, cones=sample.cones)
    return _compare("ordered Θ-graph", built, sample.ordered, sample)


def plain_edges(sample: Sample) -> Iterator[Violation]:
    built = theta_graph(sample.points, sample.k, cones=sample.cones)
    return _compare("Θ-graph", built, sample.plain, sample)


def last_insertion(sample: Sample) -> Iterator[Violation]:
    """One step of the builder, where all of them would take too long."""
    u = sample.n - 1
    found = closest_in_cones(sample.points, u, range(u), sample.k, sample.turn)
    if sorted(found) != sample.closest(u, range(u)):
        yield Violation(f"inserting vertex {u} makes the wrong edges, for {sample}", (u,))


def order_of_low_degree(sample: Sample) -> Iterator[Violation]:
    """From the back, each vertex is the first of those that have received the most edges."""
    order = low_degree_order(sample.points, sample.k, cones=sample.cones)
    remaining = list(range(sample.n))
    received = [0] * sample.n
    expected: list[int] = []
    while remaining:
        remaining.sort(key=lambda v: (-received[v], v))
        expected.insert(0, remaining.pop(0))
        for v in sample.closest(expected[0], remaining):
            received[v] += 1
    if order != expected:
        yield Violation(f"the order of low degree is not as defined, for {sample}")


def order_at_random() -> Iterator[Violation]:
    """In each stretch of a random order, about half of the steps go up."""
    order = random_order(_SHUFFLED)
    if sorted(order) != list(range(_SHUFFLED)):
        yield Violation(f"a random order of {_SHUFFLED} points does not list each once")
    deviation = math.sqrt((_BLOCK + 1) / 12)
    for start in range(0, _SHUFFLED, _BLOCK):
        rises = sum(u < v for u, v in pairwise(order[start : start + _BLOCK]))
        if abs(rises - (_BLOCK - 1) / 2) > _DEVIATIONS * deviation:
            yield Violation(f"a random order of {_SHUFFLED} points is not random from {start} on")
