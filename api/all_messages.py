"""A's longest walk and worst ratio over all messages, from one tour of T.

A goes down from s to v₁ whatever t is, and then up to t whatever s was. So each walk is one of n
ways down, followed by the tour as far as t.
"""

from typing import NamedTuple

import numpy as np

from ..arrays.lattice import Array
from ..properties.checkers.worst_ratio import WorstRatio
from ..properties.trial import Trial


class Worst(NamedTuple):
    hops: int
    ratio: WorstRatio


class _Ways(NamedTuple):
    """For each vertex, of the way between it and v₁."""

    hops: Array
    lengths: Array


def worst_of_all_messages(trial: Trial) -> Worst:
    """The trial has two vertices or more, and its first message tours T. It takes O(n²) time."""
    down, up = _ways_down(trial), _ways_up(trial)
    vertices = np.arange(trial.n)
    most_hops = 0
    worst = WorstRatio()
    for source in range(trial.n):
        targets = np.delete(vertices, source)
        most_hops = max(most_hops, int(down.hops[source] + up.hops[targets].max()))
        lengths = down.lengths[source] + up.lengths[targets]
        worst.note_lengths(source, targets, lengths, trial.geometry.distances(source, targets))
    return Worst(most_hops, worst)


def _ways_down(trial: Trial) -> _Ways:
    """By the least neighbour."""
    vertices = np.arange(trial.n)
    least = vertices.copy()
    earlier, later = trial.edges.T
    np.minimum.at(least, later, earlier)
    first_lengths = trial.geometry.distances(vertices, least)
    ways = _Ways(np.zeros(trial.n, np.int64), np.zeros(trial.n))
    for vertex in range(1, trial.n):
        ways.hops[vertex] = ways.hops[least[vertex]] + 1
        ways.lengths[vertex] = ways.lengths[least[vertex]] + first_lengths[vertex]
    return ways


def _ways_up(trial: Trial) -> _Ways:
    walk = np.asarray(trial.journeys[0].walk)
    tour = walk[np.argmax(walk == 0) :]
    travelled = np.append(0, np.cumsum(trial.geometry.distances(tour[:-1], tour[1:])))
    _, arrivals = np.unique(tour, return_index=True)
    return _Ways(arrivals, travelled[arrivals])
