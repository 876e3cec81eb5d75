"""Small seeded point sets on which rounding, ties and boundaries matter."""

import random
from itertools import product

import numpy as np

from thetacheck.arrays.lattice import as_lattice
from thetacheck.properties.inputs.shapes import polar


def on_a_grid(generator, k, n=16):
    return generator.sample(list(product(range(-3, 4), repeat=2)), n)


def scattered(generator, k, n=16):
    return [(generator.getrandbits(40), generator.getrandbits(40)) for _ in range(n)]


def nearly_degenerate(generator, k, n=16, bits=70):
    """Each point is off a boundary, or a tie, of an earlier one by less than doubles can see."""
    points = [(0, 0)]
    while len(points) < n:
        x, y = generator.choice(points)
        dx, dy = polar(generator.randrange(1, 99) << bits, generator.randrange(4 * k), 4 * k)
        if (x + dx, y + dy) not in points:
            points.append((x + dx, y + dy))
    return points


def clusters(bits):
    """A grid of that many bits, whose points are tiny grids."""

    def shape(generator, k, n=16):
        scale = 2**bits // 3
        centres = generator.sample(list(product(range(-1, 2), repeat=2)), 4)
        offsets = list(product(range(-2, 3), repeat=2))
        points = [(x * scale + dx, y * scale + dy) for x, y in centres for dx, dy in offsets]
        return generator.sample(points, n)

    shape.__name__ = f"clusters_{bits}"
    return shape


SHAPES = [on_a_grid, scattered, nearly_degenerate, clusters(60), clusters(90), clusters(1100)]


def sample(shape, k, n=16):
    """The points as pairs, and as an array."""
    points = shape(random.Random(f"{k} {n}"), k, n)
    return points, as_lattice(points).xy


def uncompiled(kernel):
    return getattr(kernel, "__wrapped__", kernel)


class CountedReads:
    """Stands in for an array in an uncompiled kernel, to measure work without a clock."""

    def __init__(self, array):
        self._array = np.asarray(array)
        self.reads = 0

    def __len__(self):
        return len(self._array)

    def __getitem__(self, index):
        self.reads += 1
        return self._array[index]
