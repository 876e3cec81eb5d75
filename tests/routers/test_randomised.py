"""Routers that toss coins: with the generator that they are given, and without it."""

import collections
import random as global_random
import runpy

import pytest
from conftest import ROOT

from thetacheck import InputError, assert_router, build, conjecture, core, decide, measure, search
from thetacheck.files.messages.walks import abridged_walk
from thetacheck.properties import Implementation
from thetacheck.properties.replay import replay
from thetacheck.routers.carrying import NotPure, carry

EXAMPLE = ROOT / "examples" / "randomised.py"
COIN = f"{EXAMPLE}:coin"
coin = runpy.run_path(str(EXAMPLE))["coin"]
PATH = build([(0, y) for y in range(8)], 4)


def wander(view, target, memory, random):
    return random.choice(view.neighbours).id, ()


def test_a_repeated_state_is_no_loop_and_the_seed_gives_the_walk():
    walks = [PATH.route(0, 7, wander, seed=seed) for seed in (1, 1, 2)]
    first, again, other = (walk.vertices.tolist() for walk in walks)
    assert all(walk.delivered for walk in walks) and len(set(first)) < len(first)
    assert first == again != other


def test_its_memory_is_measured_and_handed_back_as_it_was():
    Count = collections.namedtuple("Count", "hops")

    def counts(view, target, memory, random):
        return view.neighbours[-1].id, Count(memory.hops + 1 if memory else 1)

    run = carry(PATH, counts, 0, 3)
    assert run.memories == ((), (1,), (2,), (3,)) and run.words == (0, 1, 1, 1)


def seldom_goes_on(chance):
    return lambda view, target, memory: (view.neighbours[-(chance.random() < 0.02)].id, ())


def remembers_outside():
    seen = set()

    def explores(view, target, memory):
        if not memory:
            seen.clear()
        is_new = view.at.id not in seen
        seen.add(view.at.id)
        return view.neighbours[0 if is_new else -1].id, (1,)

    return explores


@pytest.mark.parametrize("router", [seldom_goes_on(global_random.Random(0)), remembers_outside()])
def test_a_router_that_is_not_pure_is_never_said_to_loop(router):
    assert core.route(PATH, router, 2, 7).outcome is core.Outcome.LOOP
    with pytest.raises(NotPure, match="fourth parameter"):
        PATH.route(2, 7, router)


def test_a_pure_router_still_loops():
    walk = PATH.route(2, 7, lambda view, target, memory: (view.neighbours[0].id, ()))
    assert (walk.outcome, walk.vertices.tolist()) == (core.Outcome.LOOP, [2, 1, 0, 1])


def test_the_oracle_does_not_say_so_either():
    chance = global_random.Random(0)

    def fickle(view, target, memory):
        return view.neighbours[-(chance.random() < 0.1)].id, ()

    with pytest.raises(AssertionError, match="hidden state") as raised:
        assert_router(fickle, k=4, max_points=8)
    assert "so the walk loops" not in str(raised.value)


@pytest.mark.parametrize(
    "verdict",
    [
        lambda: search("failure", k=4, n=4, router=COIN),
        lambda: search("ratio", k=4, n=4, router=coin),
        lambda: assert_router(coin),
        lambda: Implementation(router=coin),
    ],
)
def test_a_verdict_that_needs_a_deterministic_router_refuses_it_by_name(verdict):
    with pytest.raises(InputError, match="coin is a randomised router"):
        verdict()


def test_a_conjecture_cannot_run_one():
    [decision] = decide(conjecture(k=4)(lambda g, s, t: g.route(coin, s, t).delivered))
    assert decision.error and "coin is a randomised router" in decision.detail


def test_a_fourth_parameter_of_another_name_is_explained():
    with pytest.raises(InputError, match="must be called `random`, and not `rng`"):
        PATH.route(0, 1, lambda view, target, memory, rng: (1, ()))
    assert PATH.route(0, 1, lambda view, target, memory, extra=1: (extra, ())).seed is None


@pytest.mark.pool
def test_the_example_delivers_in_l_and_r_and_a_cut_walk_is_no_failure(cli):
    cli("lr", "-k", 8, "-o", "pair.json")
    for member in 0, 1:
        command = "route", "pair.json", "--member", member, "--router", COIN, "--json"
        runs = [cli(*command, "--seed", seed) for seed in range(6)]
        assert [(ran.code, ran.json["seed"]) for ran in runs] == [(0, seed) for seed in range(6)]
        assert cli(*command, "--max-hops", 1).code == 3


@pytest.mark.pool
def test_measure_gives_the_spread_and_witnesses_that_replay_with_their_seeds(cli, tmp_path):
    measured = measure(COIN, family="random", max_points=16, alone=True, runs=4, jobs=1, out="out")
    row = measured.rows[-1]
    assert (row.runs, row.delivered) == (4, row.messages) and 0 < row.ratio_spread < row.worst_ratio
    [witness] = measured.witnesses
    assert replay(witness, router=coin).ok and "±" in str(measured)
    path = "out/coin-random.worst.json"
    assert cli("route", path, "--router", COIN, "--json").json["walk"] == witness.graphs[0].walk
    assert f"seed {witness.seed}" in " ".join(cli("replay", path, "--router", COIN).out.split())
    assert cli("draw", path, "--router", COIN, "-o", "walk.html").code == 0
    assert f"with seed {witness.seed}" in (tmp_path / "walk.html").read_text()


def test_a_long_walk_is_printed_with_its_end_and_a_mark():
    assert abridged_walk(range(100), 5, " ") == "0 1 2 … 95 more … 98 99"
    assert abridged_walk(range(5), 5, " ") == "0 1 2 3 4"
