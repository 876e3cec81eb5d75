"""A mistyped name gets the nearest one, from a command and from the library."""

import json
import re

import pytest

from thetacheck import api, claims, oracle, properties
from thetacheck.claims.ledger import CLAIMS
from thetacheck.core import InputError
from thetacheck.files.messages.spelling import nearest, suggestion_for_missing, unknown_name
from thetacheck.properties.registry import property_named
from thetacheck.properties.user_code.loading import implementation_named
from thetacheck.routers import BUILT_IN

POINTS = [(0, 0), (3, 1)]
FILES = {
    "p.csv": "name,east,north\na,0,0\nb,3,1\n",
    "p.json": json.dumps([{"east": 0, "north": 0}]),
    "split.json": json.dumps({"columns": ["east", "north"], "index": [0], "data": [[0, 0]]}),
    "p.graphml": (
        '<graphml><key id="a" for="node" attr.name="east"/>'
        '<key id="b" for="node" attr.name="north"/>'
        '<graph><node id="0"><data key="a">0</data><data key="b">0</data></node></graph></graphml>'
    ),
    "e.csv": "cost,start,stop\n2.5,0,1\n",
    "e.json": json.dumps([{"start": 0, "stop": 1}]),
    "mine.py": "def my_router(view, target, memory): ...\n",
}


@pytest.mark.parametrize(
    ("words", "meant"),
    [
        ("verify --claim conected", "connected"),
        ("explain hop_bound", "hop-bound"),
        ("route p.csv -k 4 --source 0 --target 1 --router gredy", "greedy"),
        ("search failure -k 4 -n 3 --router prune", "a-pruned"),
        ("route p.csv -k 4 --source 0 --target 1 --router mine.py:myrouter", "my_router"),
        ("build p.csv -k 4 --columns East,nroth", "north"),
        ("build p.json -k 4 --columns esat,north", "east"),
        ("build split.json -k 4 --columns esat,north", "east"),
        ("build p.graphml -k 4 --columns esat,north", "east"),
        ("compare p.csv -k 4 --edges e.csv --edge-columns strat,stop", "start"),
        ("compare p.csv -k 4 --edges e.json --edge-columns strat,stop", "start"),
        ("build p.csv -k 4 -o out.grapml", ".graphml"),
        ("draw p.csv -o out.tiks", ".tikz"),
    ],
)
def test_a_command_suggests_the_name_in_a_short_message(cli, tmp_path, words, meant):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    ran = cli(*words.split())
    assert ran.code == 2
    assert re.findall(r"Did you mean '(.*?)'\?", ran.err) == [meant]
    assert len(ran.err) < 200


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        (lambda: api.build(POINTS, 4, graph="orderd"), "ordered"),
        (lambda: api.build(POINTS, 4, cones="boundary_up"), "boundary-up"),
        (lambda: api.build(POINTS, 4, engine="Fast"), "fast"),
        (lambda: api.insertion_order(POINTS, 4, "low_degree"), "low-degree"),
        (lambda: api.check(POINTS, 4, cones="boundary_up"), "boundary-up"),
        (lambda: api.build(POINTS, 4).route(0, 1, "gredy"), "greedy"),
        (lambda: claims.verify(["connected"], effort="ful"), "full"),
        (lambda: property_named("edgecount"), "edge-count"),
        (lambda: implementation_named("tree-of-lest"), "tree-of-least"),
        (lambda: properties.cases(shape="gird"), "grid"),
        (lambda: oracle.assert_builder(list, tiers=["precison"]), "precision"),
    ],
)
def test_the_library_suggests_the_name(call, meant):
    with pytest.raises(InputError, match=re.escape(f"Did you mean {meant!r}?")):
        call()


def test_many_names_are_pointed_to_and_not_dumped(cli):
    expected = "no claim is called 'zebra'. See `thetacheck list claims`."
    assert cli("explain", "zebra").err == expected


@pytest.mark.parametrize("names", [CLAIMS, BUILT_IN], ids=["claims", "routers"])
def test_a_name_in_another_case_or_with_underscores_is_nearest_to_itself(names):
    assert [nearest(name.upper().replace("-", "_"), names) for name in names] == list(names)


def test_a_part_of_a_name_is_enough_but_a_stray_letter_is_not():
    assert nearest("hop", CLAIMS) == "up-hops"
    assert [nearest(typed, CLAIMS) for typed in ("", "e", "zebra")] == [None] * 3


def test_a_column_that_is_already_chosen_is_not_suggested():
    assert suggestion_for_missing(["pos_x", "pos_z"], ["pos_x", "id"]) == ""


def test_a_huge_name_gives_a_short_message():
    assert len(unknown_name("claim", "x" * 10**6, CLAIMS)) < 100
