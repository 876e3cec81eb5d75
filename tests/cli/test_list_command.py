"""`thetacheck list`."""

import re

import pytest

from thetacheck.arrays.graph_kinds import KINDS
from thetacheck.claims.ledger import CLAIMS
from thetacheck.core.cones import CONES
from thetacheck.oracle.cases import fixed, product, summit, sweeps, theorems
from thetacheck.oracle.cases.limits import Limits
from thetacheck.oracle.cases.named import HUNT
from thetacheck.oracle.cases.tiers import TIERS
from thetacheck.properties import PROPERTIES
from thetacheck.routers import BUILT_IN

NAMES = {
    "claims": CLAIMS,
    "routers": BUILT_IN,
    "properties": PROPERTIES,
    "graphs": KINDS,
    "cones": CONES,
    "tiers": TIERS,
}
TOPICS = [*NAMES, "cases"]


@pytest.mark.parametrize("topic", NAMES)
def test_each_name_has_one_line_with_a_description(cli, topic):
    _heading, *lines = cli("list", topic).out.splitlines()
    rows = [line.split(maxsplit=1) for line in lines]
    assert [name for name, _ in rows] == list(NAMES[topic])
    entries = [{"name": name, "description": description} for name, description in rows]
    assert cli("list", topic, "--json").json == {topic: entries}


def test_with_no_topic_it_lists_them_all(cli):
    assert list(cli("list", "--json").json) == TOPICS
    assert cli("list").out == "\n".join(cli("list", topic).out for topic in TOPICS)


def test_the_cases_are_those_that_the_oracle_sends(cli):
    ks, limits = [7, 8], Limits(max_points=12)
    sent = [
        *fixed.fixed_cases(ks, limits=limits),
        *sweeps.sharp_cases(ks, limits, with_steps=False),
        *sweeps.dense_cases(ks, limits),
        *sweeps.spiral_cases(ks, limits),
    ]
    names = {re.sub(r"(-\d+)+$", "", case.id.split("/")[-1]) for case in sent}
    names |= {ladder.name for ladder in summit.LADDERS}
    names |= {theorems.PAIR.name, theorems.THREE_ARMS.name, HUNT, "generated"}
    names |= {*product.ORDERS, "record", "ladder"}
    assert {entry["name"] for entry in cli("list", "cases", "--json").json["cases"]} == names


def test_a_claim_is_listed_with_its_statement_and_place(cli):
    claim = CLAIMS["delivers"]
    assert f"{claim.statement} ({claim.place})" in cli("list", "claims").out
