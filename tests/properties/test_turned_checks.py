"""The checkers, the harness and `replay` on turned cones."""

import random
from dataclasses import replace
from itertools import product

import pytest
from msgspec import structs

from thetacheck import api, core
from thetacheck.api import checking
from thetacheck.arrays.lattice import as_lattice
from thetacheck.files.witness import Instance, Witness
from thetacheck.properties import PROPERTIES, Implementation
from thetacheck.properties.harness import harness_violations
from thetacheck.properties.replay import replay
from thetacheck.properties.trial import RAISED, REFERENCE, Trial

GRID = random.Random(0).sample(list(product(range(-3, 4), repeat=2)), 14)
TURNED = core.CONES[1:]


@pytest.mark.parametrize("cones", TURNED)
@pytest.mark.parametrize("k", [2, 4, 7])
def test_every_check_holds_on_turned_cones(cones, k):
    assert [result for result in api.check(GRID, k, cones=cones) if not result.ok] == []


def test_the_checks_of_a_large_input_hold_on_turned_cones(monkeypatch):
    monkeypatch.setattr(checking, "FULL_UP_TO", 0)
    monkeypatch.setattr(checking, "PREFIX_POINTS", 10)
    points = random.Random(0).sample(list(product(range(40), repeat=2)), 500)
    results = api.check(points, 7, cones="boundary-right")
    assert any(result.sampled for result in results)
    assert [result for result in results if not result.ok] == []


def upright(part):
    return lambda points, k, cones: part(points, k)


def upright_a(view, target, memory):
    return core.A()(replace(view, cones="bisector-up"), target, memory)


def upright_tree(graph):
    return core.spanning_tree(replace(graph, cones="bisector-up"))


@pytest.mark.parametrize("cones", TURNED)
@pytest.mark.parametrize(
    ("name", "bug"),
    [
        ("definition", Implementation(build=upright(core.ordered_theta_graph))),
        ("theta-definition", Implementation(build_theta=upright(core.theta_graph))),
        ("two-conditions", Implementation(tree=upright_tree)),
        ("up-equals-dfs", Implementation(router=upright_a)),
    ],
)
def test_a_part_that_ignores_the_turn_goes_red(name, bug, cones):
    def violation(implementation):
        messages = [(0, target) for target in range(1, len(GRID))]
        trial = Trial(implementation, as_lattice(GRID), 3, messages, cones=cones)
        return PROPERTIES[name].violation(trial)

    assert violation(REFERENCE) is None
    assert violation(bug).check != RAISED


@pytest.mark.parametrize("module", ["graph", "position", "view"])
def test_the_harness_notices_a_reference_that_ignores_the_turn(module, monkeypatch):
    monkeypatch.setattr(f"thetacheck.core.{module}.turn_of", lambda cones, k: 0)
    assert "bisector-right cones" in next(harness_violations()).message


def stretch_witness(points, **fields):
    return Witness(
        format=1, claim="stretch", graphs=[Instance(points, 0, 2)], value="1.2", **fields
    )


def test_replay_builds_the_witnesss_own_graph_and_says_which():
    points = [(0, 0), (-3, 10), (3, 11)]
    half = stretch_witness(points, k=6, graph="half-theta6")
    assert replay(half).ok and "half-Θ₆" in replay(half).message
    assert not replay(structs.replace(half, graph="theta")).ok
    turned = replay(structs.replace(half, cones="bisector-down"))
    assert not turned.ok and "bisector-down" in turned.message
    assert not replay(structs.replace(half, claim="not-spanners")).ok
    with pytest.raises(core.InputError, match="k must be 6"):
        replay(structs.replace(half, k=8))


def test_a_claim_about_the_papers_cones_is_not_shown_on_others():
    # With four cones a quarter turn changes no edge, so only the guard can refuse this.
    instance = Instance([(0, 10), (0, 0), (1, 5)], 1, 0)
    witness = Witness(format=1, claim="triangle-not-empty", k=4, graphs=[instance])
    assert replay(witness).ok
    assert not replay(structs.replace(witness, cones="bisector-right")).ok


def test_a_property_failure_is_not_confirmed_on_other_cones():
    instance = Instance(GRID, 0, 1)
    witness = Witness(
        format=1, claim="definition", k=3, graphs=[instance], implementation="farthest"
    )
    assert replay(witness).ok
    assert not replay(structs.replace(witness, cones="boundary-up")).ok
