"""Walks that wind round t bring the cited routers close to their bounds."""

import pytest

from thetacheck.arrays import bounds
from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.hunting.question import Question
from thetacheck.hunting.ratios import push
from thetacheck.properties.replay import replay
from thetacheck.routers import BUILT_IN, OWN_GRAPHS


def pushed(name, seed, n, enough):
    own = OWN_GRAPHS[name]
    question = Question(own.k, n, router=name, kind=KINDS[own.graph], seed=seed)
    witness, value = push(question, BUILT_IN[name], 1400, enough)
    assert replay(witness).ok
    assert len(witness.graphs[0].points) <= n
    return value


@pytest.mark.parametrize("seed", [0, 1, 2, 15])
def test_the_theta4_router_is_brought_past_twelve(seed):
    assert 12 < pushed("theta4", seed, 20, enough=12) < 17


@pytest.mark.parametrize("name", ["theta6", "half-theta6"])
def test_the_theta6_routers_come_within_one_percent_on_every_seed(name):
    near = 0.99 * float(bounds.cited_routing(name))
    assert [seed for seed in range(25) if pushed(name, seed, 12, near) <= near] == []
