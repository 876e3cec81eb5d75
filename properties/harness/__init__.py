"""Checks of the reference's own machinery, which every claim takes on trust.

The properties judge what a router did. They cannot see that its view was too wide, or that the
network let it cheat. So `verify` runs these first, and gives no verdict if one fails.
The properties' cases are also small, so these checks go on to high degrees and long numbers.
"""

from collections.abc import Iterable, Iterator

from ..checkers.violation import Violation
from . import definitions, network, position, precision, routers, samples, views, walks
from .lr import on_l_and_r
from .sample import Sample


def _exhaustively(sample: Sample) -> Iterator[Violation]:
    yield from definitions.ordered_edges(sample)
    yield from definitions.plain_edges(sample)
    yield from position.breaches(sample)
    yield from position.triangles(sample)
    yield from views.views(sample)
    yield from routers.memoryless_hops(sample, sample.ordered)
    yield from routers.memoryless_hops(sample, sample.plain)
    tree = walks.Tree(sample)
    yield from walks.tree_edges(tree)
    yield from walks.sweeps_from_a_ray(tree)
    yield from walks.walks_to_some_targets(tree)
    yield from walks.whole_tours(tree, walks.VARIANTS)


def _at_its_hub(sample: Sample, variants: Iterable[str]) -> Iterator[Violation]:
    yield from definitions.last_insertion(sample)
    yield from views.views(sample)
    yield from routers.memoryless_hops(sample, sample.ordered)
    tree = walks.Tree(sample)
    yield from walks.tree_edges(tree)
    yield from walks.whole_tours(tree, variants)


def on_small_graphs() -> Iterator[Violation]:
    yield from network.endings()
    yield from network.meters()
    small = list(samples.small())
    for sample in small:  # first, since with a fault here the search for a cone may never end
        yield from position.cones(sample)
    for sample in small:
        yield from _exhaustively(sample)
        yield from definitions.order_of_low_degree(sample)


def on_long_numbers() -> Iterator[Violation]:
    yield from precision.numbers()
    yield from precision.unit_vectors()
    yield from precision.sweep_keys()
    yield from precision.projections()
    yield from precision.boundaries()
    for sample in samples.near_ties():
        yield from _exhaustively(sample)


def on_high_degrees() -> Iterator[Violation]:
    yield from _at_its_hub(samples.wheel(350), ["a-pruned", "a-by-distance"])
    yield from _at_its_hub(samples.star(1100), ["a"])
    yield from _at_its_hub(samples.fan(350, k=1061), ["a-down-latest"])
    yield from views.views(samples.fan(1100, k=10_007))


def on_many_points() -> Iterator[Violation]:
    """These take quadratic time or more, which is what sets the sizes."""
    yield from definitions.order_at_random()
    yield from position.breaches(samples.crowd(70))
    yield from definitions.order_of_low_degree(samples.crowd(140))
    yield from definitions.plain_edges(samples.crowd(70))
    yield from definitions.ordered_edges(samples.crowd(270))


PARTS = on_small_graphs, on_l_and_r, on_long_numbers, on_high_degrees, on_many_points


def harness_violations() -> Iterator[Violation]:
    for part in PARTS:
        yield from part()
