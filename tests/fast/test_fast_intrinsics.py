"""Each intrinsic, or under NUMBA_DISABLE_JIT its plain twin, does what it says."""

from itertools import product

import numpy as np

from thetacheck.fast import intrinsics
from thetacheck.fast.compiling import kernel
from thetacheck.fast.intrinsics import compare_products, lanes_below, lowest_bit, prefetch, set_lane


@kernel
def call_lanes_below(array, start, bound):
    prefetch(array, start)
    prefetch(array, start + 1)
    return lanes_below(array, start, bound)


@kernel
def call_set_lane(array, start, lane, value):
    return set_lane(array, start, lane, value)


@kernel
def call_lowest_bit(mask):
    return lowest_bit(mask)


@kernel
def call_compare_products(a, b, c, d):
    return compare_products(a, b, c, d)


def cells():
    return np.random.default_rng(0).permutation(np.arange(-20, 20, dtype=np.int32))


def test_a_node_of_lanes_fills_a_cache_line():
    assert intrinsics.LANES * cells().itemsize == 64


def test_lanes_below():
    array = cells()
    for start, bound in product((0, 3), (-(2**31), *range(-20, 21), 2**31 - 1)):
        expected = sum(2**lane for lane in range(16) if array[start + lane] < bound)
        assert call_lanes_below(array, start, bound) == expected


def test_set_lane():
    for start, lane, value in product((0, 3), range(16), (-(2**31), -1, 2**31 - 1)):
        array, expected = cells(), cells().tolist()
        expected[start + lane] = value
        assert call_set_lane(array, start, lane, value) == min(expected[start : start + 16])
        assert array.tolist() == expected


def test_lowest_bit():
    for bit, odd in product(range(60), (1, 3, 5)):
        assert call_lowest_bit(odd << bit) == bit


def test_compare_products():
    for a, b, c, d in product((-(2**63), -1, 0, 2**63 - 2, 2**63 - 1), repeat=4):
        assert call_compare_products(a, b, c, d) == np.sign(a * b - c * d)
