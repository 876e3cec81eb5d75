"""Each ring is in the order of the reference's sweep, and floats do most of the work."""

import random
from itertools import combinations, product
from unittest.mock import Mock

import numpy as np
import pytest
from hard_points import SHAPES, clusters, on_a_grid, sample, scattered, uncompiled

from thetacheck.arrays.lattice import as_lattice
from thetacheck.core.predicates import sweep_angle
from thetacheck.fast import sweep_order


def swept(points, u, ring):
    return sorted(ring, key=lambda v: (sweep_angle(points[u], points[v]), v))


def assert_same_rings(points, edges, both_ways=True):
    rings = {u: [] for u in range(len(points))}
    for u, v in edges:
        rings[u].append(v)
        if both_ways:
            rings[v].append(u)
    xy, rows = as_lattice(points).xy, np.array(edges, np.int32).reshape(-1, 2)
    starts, ends = sweep_order.sweep_rings(xy, rows, both_ways=both_ways)
    assert len(starts) == len(points) + 1 and len(ends) == starts[-1]
    for u, ring in rings.items():
        assert ends[starts[u] : starts[u + 1]].tolist() == swept(points, u, ring)


def star(n):
    return [(0, v) for v in range(1, n)]


@pytest.mark.parametrize("both_ways", [True, False])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_rings_of_a_complete_graph(shape, both_ways):
    assert_same_rings(sample(shape, 2, 12)[0], list(combinations(range(12), 2)), both_ways)


def test_a_graph_with_no_edges():
    assert_same_rings([(0, 0)], [])
    assert_same_rings([(2**70, 0)], [])


@pytest.mark.parametrize("long_ring", [3, 10_000])
@pytest.mark.parametrize("scale", [1, 2**55, 2**80])
def test_a_long_ring(scale, long_ring, monkeypatch):
    monkeypatch.setattr(sweep_order, "_LONG_RING", long_ring)
    others = [(x * scale + y % 2, y * scale) for x in range(-4, 5) for y in range(-4, 5) if x or y]
    points = [(0, 0), *random.Random(0).sample(others, 75)]
    assert_same_rings(points, star(76), both_ways=False)


@pytest.mark.parametrize("threads", [1, 2])
def test_the_threads_share_all_the_blocks(threads, monkeypatch):
    monkeypatch.setattr(sweep_order, "thread_count", lambda: threads)
    block = sweep_order._BLOCK
    n = 2 * block + 4
    edges = [
        (u, v) for u in (0, block - 1, block, 2 * block - 1, 2 * block) for v in (n - 2, n - 1)
    ]
    assert_same_rings([(u, 0) for u in range(n - 2)] + [(0, 1), (n, 1)], edges, both_ways=False)


@pytest.mark.parametrize("bits", [58, 60, 61, 62, 64, 70])
def test_two_spokes_that_dropped_bits_could_swap(bits):
    generator = random.Random(bits)

    def near(x, y):
        noise = 2 ** max(1, bits - 59)
        return x + generator.randint(-noise, noise), y + generator.randint(-noise, noise)

    points, edges = [(0, 0), (2**bits, 0)], []
    for _ in range(40):
        size = 2 ** generator.choice([bits - 55, bits - 50, bits - 30, bits - 3])
        x, y = (generator.getrandbits(bits - 2) for _ in range(2))
        dx, dy = generator.randint(-size, size), generator.choice([0, 1, -1]) * (size // 3)
        second = generator.choice([(2 * dx, 2 * dy), (-size, size), (size, -size)])
        trio = [(x, y), near(x + dx, y + dy), near(x + second[0], y + second[1])]
        if len(set(trio)) == 3:
            u = len(points)
            points += trio
            edges += [(u, u + 1), (u, u + 2)]
    assert_same_rings(points, edges, both_ways=False)


@pytest.mark.parametrize(
    ("shape", "scale", "offset"), [(on_a_grid, 1, 0), (on_a_grid, 1, 2**99), (scattered, 3**50, 0)]
)
def test_python_integers_are_not_needed_without_a_doubt(shape, scale, offset, monkeypatch):
    monkeypatch.setattr(sweep_order, "_sort_wide_ring", None)
    points = [(x * scale + offset, y * scale) for x, y in sample(shape, 2, 8)[0]]
    assert_same_rings(points, list(combinations(range(8), 2)))


def spokes_of(xy, u, ring):
    spokes, angles = np.empty((len(ring), 4), np.int64), np.empty(len(ring))
    uncompiled(sweep_order._fill_spokes)(xy, u, ring, 0, len(ring), spokes, angles)
    return spokes, angles


def test_the_first_guesses_are_right_on_a_grid():
    points, xy = sample(on_a_grid, 2, 49)
    u = points.index((1, -1))
    ring = np.delete(np.arange(49, dtype=np.int32), u)
    expected = swept(points, u, ring.tolist())
    order = np.empty(48, np.int32)
    uncompiled(sweep_order._guess_order)(spokes_of(xy, u, ring)[1], 48, order)
    assert ring[order].tolist() == expected

    sweep_order._presort_long_ring(xy, u, ring)
    angles = [sweep_angle(points[u], points[v]) for v in ring]
    assert angles == sorted(angles)


@pytest.mark.parametrize("size", [2, 3, 8, 13])
def test_the_merge_sort_mends_any_guess_and_only_checks_a_right_one(size, monkeypatch):
    points, xy = sample(on_a_grid, 2, size + 1)
    spokes, _ = spokes_of(xy, size, np.arange(size, dtype=np.int32))
    generator, spare = np.random.default_rng(size), np.empty(size, np.int32)
    for _ in range(5):
        order = generator.permutation(size).astype(np.int32)
        sweep_order._merge_sort(spokes, order, spare, size)
        assert order.tolist() == swept(points, size, range(size))

    comparisons = []
    monkeypatch.setattr(sweep_order, "_before", lambda *pair: comparisons.append(pair))
    uncompiled(sweep_order._merge_sort)(spokes, order, spare, size)
    assert len(comparisons) == size - 1


@pytest.mark.filterwarnings("error")
def test_each_long_ring_is_presorted_by_itself(monkeypatch):
    monkeypatch.setattr(sweep_order, "_LONG_RING", 3)
    presort = Mock(wraps=sweep_order._presort_long_ring)
    monkeypatch.setattr(sweep_order, "_presort_long_ring", presort)
    assert_same_rings(sample(clusters(90), 2, 8)[0], list(combinations(range(8), 2)))
    assert [len(call.args[2]) for call in presort.call_args_list] == [7] * 8


def test_a_wide_ring_with_the_shortest_spokes():
    points = [(0, 0), (-1, 0), (0, -1), (1, 0), (0, 1), (-2, 0), (2, 0), (2**70, 1)]
    assert_same_rings(points, star(8))
    assert_same_rings(points, [(0, 1), (0, 3)])


@pytest.mark.parametrize("bits", [60, 61, 62])
def test_dropping_a_bit_is_never_silent(bits):
    xy = np.array([(2**70, 0), (2**70, 2**bits - 1)], object)
    narrow, truncated = sweep_order._leading_bits(xy)
    assert (abs(narrow[1] - narrow[0]).tolist(), truncated) == ([0, 2**60 - 1], bits > 60)


def in_doubt(first, second):
    spokes = np.array([(*first, 0, 0), (*second, 0, 1)])
    return sweep_order._could_reorder(spokes, np.arange(2, dtype=np.int32), 2)


def test_two_spokes_are_in_doubt_if_an_error_of_one_could_swap_them():
    generator = random.Random(0)
    doubtful = 0
    for _ in range(600):
        slope = [generator.choice([-1, 1]) * generator.choice([1, 700, 999]) for _ in range(2)]
        lengths = generator.choice([(2, 3), (2, 900), (900, 2), (3**31, 5**21)])
        spokes = [
            [length * part + generator.randint(-1, 1) for part in slope] for length in lengths
        ]
        (x, y), (other_x, other_y) = spokes
        turns = [
            (x + a) * (other_y + b) - (y + c) * (other_x + d)
            for a, b, c, d in product((-1, 1), repeat=4)
        ]
        if min(turns) <= 0 <= max(turns):
            doubtful += 1
            assert in_doubt(*spokes), spokes
    assert doubtful > 500
    assert in_doubt((900, 1), (0, 900)) and not in_doubt((900, 9), (0, 900))
