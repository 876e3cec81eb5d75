"""Both ways to find the closest vertices agree with a look at every pair."""

from unittest.mock import Mock

import numpy as np
import pytest
from hard_points import uncompiled

from thetacheck.fast import cone_sweep, dominance


def random_ranks(n, seed=0):
    x, y = np.random.default_rng([n, seed]).random((2, n))
    return [np.argsort(np.argsort(values)).astype(np.int32) for values in (x, y, x + y)]


def by_every_pair(left, right, depth, ordered):
    in_cone = (left > left[:, None]) & (right > right[:, None])
    if ordered:
        in_cone = np.tril(in_cone)
    closest = np.where(in_cone, depth, len(depth)).argmin(axis=1)
    return np.where(in_cone.any(axis=1), closest, -1).tolist()


def swept(ranks, ordered, budget, space=None):
    n = len(ranks[0])
    closest = np.full(n, -1, np.int32)
    space = cone_sweep.workspace(n) if space is None else space
    space.fill(-7)  # whatever was there before
    return closest.tolist() if cone_sweep.sweep(*ranks, ordered, budget, closest, space) else None


@pytest.mark.parametrize("ordered", [True, False])
@pytest.mark.parametrize("n", [1, 2, 3, 16, 17, 33, 100, 257, 530])
def test_the_sweep_finds_the_closest(n, ordered, monkeypatch):
    monkeypatch.setattr(dominance, "_divide_and_conquer", None)
    ranks = random_ranks(n)
    closest = np.full(n, 5, np.int32)
    dominance.fill_closest(*ranks, ordered, closest)
    assert closest.tolist() == by_every_pair(*ranks, ordered)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 8, 17, 70])
def test_past_its_budget_the_sweep_hands_over(n, monkeypatch):
    monkeypatch.setattr(dominance, "STEPS_PER_POINT", -1)
    for seed in range(4):
        ranks = random_ranks(n, seed)
        for ordered in True, False:
            closest = np.full(n, 5, np.int32)
            dominance.fill_closest(*ranks, ordered, closest)
            assert closest.tolist() == by_every_pair(*ranks, ordered)


def test_an_unlimited_budget_fits_the_kernels_integers():
    assert 2**60 < dominance._NO_BUDGET <= np.iinfo(np.int64).max


def test_in_one_node_each_settled_point_costs_one_step():
    chain = [np.arange(10, dtype=np.int32)] * 3
    assert swept(chain, False, 9) == [*range(1, 10), -1]
    assert swept(chain, False, 8) is None


def test_without_the_order_no_step_is_wasted():
    ranks = random_ranks(256)  # two levels
    expected = by_every_pair(*ranks, False)
    assert swept(ranks, False, 2 * sum(v >= 0 for v in expected)) == expected


def test_both_trees_start_empty_whatever_the_workspace_held():
    ranks = random_ranks(200)
    assert swept(ranks, True, 10**6) == by_every_pair(*ranks, True)


def test_the_workspace_is_enough_at_any_alignment():
    ranks = random_ranks(17)
    size = len(cone_sweep.workspace(17))
    room = np.empty(size + 32, np.int32)
    for start in range(32):
        assert swept(ranks, True, 1000, room[start : start + size]) == by_every_pair(*ranks, True)
        trees = cone_sweep._empty_trees(room[start : start + 96], 64)
        assert trees.ctypes.data % 128 == 0 and trees[:64].tolist() == [2**31 - 1] * 64


@pytest.mark.parametrize("n", [1, 16, 17, 256, 257, 4097, 10**6 + 1, 2**28 + 1])
def test_the_levels_shrink_to_one_node_and_fit_the_workspace(n, monkeypatch):
    starts, levels = cone_sweep._lay_out_levels(n)
    nodes = [-(-n // 16**level) for level in range(1, levels + 1)]
    assert np.diff(starts[: levels + 1]).tolist() == [32 * count for count in nodes]
    assert nodes.index(1) == levels - 1
    needed = 3 * (n + cone_sweep._SWEEP_LOOKAHEAD) + 2 * starts[levels] + 32
    monkeypatch.setattr(cone_sweep, "np", Mock(empty=lambda size, dtype: range(size)))
    assert needed <= len(cone_sweep.workspace(n)) <= 1.01 * needed + 1000


def test_the_stack_holds_the_deepest_search():
    # The path up from a leaf, and a path down again from the root of eight levels.
    levels = [*range(8), *range(6, -1, -1)]
    stack, height = np.empty(cone_sweep._SHORT_LENGTH, np.int64), 0
    for node, level in enumerate(levels):
        height = uncompiled(cone_sweep._push)(stack, height, node, level, 1 << 3)
    for node, level in reversed(list(enumerate(levels))):
        height, *lane = cone_sweep._pop_lane(stack, height)
        assert (height, lane) == (node, [level, 16 * node + 3])


def test_a_fenwick_tree_holds_the_greatest_rank():
    fenwick = np.full(3, dominance.NO_VALUE, np.int32)
    uncompiled(dominance.fenwick_lower)(fenwick, 1, 2**31 - 2)
    assert uncompiled(dominance.fenwick_least)(fenwick, 2) == 2**31 - 2 != dominance.NO_VALUE
