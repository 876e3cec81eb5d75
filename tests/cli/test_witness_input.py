"""`route` and `check` on a witness."""

import pytest

from thetacheck import api
from thetacheck.files import Instance, Witness, write_witness

POINTS = [(50, 40), (12, 71), (88, 62), (31, 9), (64, 93), (97, 18), (3, 30), (39, 66), (72, 27)]


def save(graphs=None, **fields):
    graphs = graphs or [Instance(POINTS, 8, 1)]
    write_witness(
        "w.json", Witness(**{"format": 1, "claim": "stretch", "k": 5} | fields, graphs=graphs)
    )


@pytest.mark.parametrize(
    ("fields", "router"),
    [
        ({}, "a"),
        ({"cones": "boundary-right"}, "a"),
        ({"graph": "theta"}, "theta"),
        ({"router": "predecessor"}, "predecessor"),
        ({"claim": "theta-routing-fails"}, "theta"),
    ],
)
def test_route_takes_everything_from_the_witness(cli, fields, router):
    save(**fields)
    options = {name: fields[name] for name in ("graph", "cones") if name in fields}
    expected = api.build(POINTS, 5, **options).route(8, 1, router)
    routed = cli("route", "w.json", "--json").json
    assert (routed["router"], routed["walk"]) == (router, expected.vertices.tolist())
    assert routed["input"]["format"] == "witness"


def test_an_option_overrides_the_witness(cli):
    save(graph="theta", cones="boundary-right", router="greedy")
    words = "-k", 3, "--graph", "ordered", "--cones", "bisector-up", "--router", "a", "--target", 6
    walk = api.build(POINTS, 3).route(8, 6).vertices.tolist()
    assert cli("route", "w.json", *words, "--json").json["walk"] == walk


def test_a_router_that_a_file_names_is_never_imported(cli, tmp_path):
    code = "open('imported', 'w').close()\nroute = lambda view, target, memory: (None, ())\n"
    (tmp_path / "mine.py").write_text(code)
    save(router="mine.py:route")
    refused = cli("route", "w.json")
    assert refused.code == 2 and "Pass it with --router" in refused.err
    assert cli("check", "w.json").code == cli("draw", "w.json", "-o", "w.html").code == 0
    assert not (tmp_path / "imported").exists()
    assert cli("route", "w.json", "--router", "mine.py:route", "--json").json["outcome"] == "stuck"


def test_of_a_family_it_takes_one_graph_and_says_so(cli):
    save([Instance(POINTS, 8, 1), Instance(POINTS[:4], 3, 2)], cones="boundary-up")
    first = cli("check", "w.json", "--json")
    assert (first.json["n"], first.json["k"], first.json["cones"]) == (9, 5, "boundary-up")
    assert "only graph 0" in first.err
    second = cli("route", "w.json", "--member", 1, "--json")
    assert (second.json["walk"][0], second.json["walk"][-1], second.err) == (3, 2, "")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("check p.txt", "Missing option '-k'"),
        ("route p.txt -k 4 --source 0", "Missing option '--target'"),
        ("check p.txt -k 4 --member 0", "--member chooses a graph of a witness"),
        ("check w.json --member 4", "there is no graph 4"),
        ("check w.json --columns x,y", "do not apply to a witness"),
        ("route w.json --member 1", "graphs[1]: point 1 repeats point 0"),
        ("route w.json --member 2", "there is no vertex 9"),
        ("route w.json --member 3", "past the limit of 300 digits"),
    ],
)
def test_bad_input_is_named(cli, tmp_path, words, message):
    (tmp_path / "p.txt").write_text("0 0\n1 1\n")
    bad = [Instance([(0, 0)] * 2, 0, 1), Instance(POINTS, 9, 1), Instance([(0, 10**300)], 0, 0)]
    save([Instance(POINTS, 8, 1), *bad])
    ran = cli(*words.split())
    assert ran.code == 2 and message in ran.err
