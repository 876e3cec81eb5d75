"""`compare` calls no right answer wrong for its layout, and passes no wrong one by luck."""

import json
import random
import re
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest

from thetacheck import api

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pydot")

N = 12
_random = random.Random(3)
POINTS = [(_random.randrange(20, 1000), _random.randrange(20, 1000)) for _ in range(N)]
GRAPH = api.build(POINTS, 6)
EDGES = [tuple(edge) for edge in GRAPH.edges.tolist()]
ABSENT = [(u, v) for v in range(N) for u in range(1, v) if (u, v) not in EDGES]
WALK = GRAPH.route(11, 9).vertices.tolist()
IDS = _random.sample(range(N), N)


def each(form, records, before="", after="", between="\n"):
    lines = (form.format(*record, i=i, j=i + 1) for i, record in enumerate(records))
    return before + between.join(lines) + after + "\n"


def matrix(edges):
    return [[int((u, v) in edges or (v, u) in edges) for v in range(N)] for u in range(N)]


def around(edges):
    return [np.flatnonzero(row).tolist() for row in matrix(edges)]


def joined(rows, delimiter=" "):
    return [[delimiter.join(map(str, row))] for row in rows]


def dot(edges, attribute):
    nodes = each(
        "{} [{}];", [(IDS[v], attribute(v)) for v in range(N)], "graph {\nnode [shape=box]\n"
    )
    return nodes + each("{}:n -- {}:p1:s;", [(IDS[u], IDS[v]) for u, v in edges], after="\n}")


def placed(walk, points=POINTS):
    return [(v, *points[v]) for v in walk]


COLUMNS = ",".join(map(str, range(N)))
R_NAMES = '"",' + ",".join(f'"V{v + 1}"' for v in range(N))
EDGE_LAYOUTS = {
    "Java": lambda edges: each("Edge[from={}, to={}]", edges),
    "Java, one line": lambda edges: each(
        "Edge[id={i}, w=2.5, v={1}, u={0}]", edges, "[", "]", ", "
    ),
    "C": lambda edges: each("edge {j}: {} -> {} (length 7.5)", edges, "Edges:\n", "\ndone"),
    "Python": lambda edges: repr([{"source": u, "target": v} for u, v in edges]),
    "Python, a line each": lambda edges: each("{{'u': {}, 'v': {}}}", edges),
    "Julia": lambda edges: each("Edge {} => {}", np.array(edges) + 1),
    "MATLAB": lambda edges: each("{} {}", np.array(edges) + 1, "E = [", "];", ";"),
    "Java map": lambda edges: each("{i}={}", zip(around(edges)), "{", "}", ", "),
    "Go map": lambda edges: each("{i}:[{}]", joined(around(edges)), "map[", "]", " "),
    "defaultdict": lambda edges: repr(defaultdict(set, enumerate(map(set, around(edges))))),
    "Julia matrix": lambda edges: each(" {}  {}", edges, f"{len(edges)}×2 Matrix{{Int64}}:\n"),
    "numbered lines": lambda edges: each("{i}: {} {}", edges),
    "numbered from 1": lambda edges: each("{j}: {} {}", edges[::-1]),
    "length first": lambda edges: each("9{i} {} {}", edges),
    "R matrix": lambda edges: each('"{j}",{}', joined(matrix(edges), ","), R_NAMES + "\n"),
    "R matrix, ragged": lambda edges: each("{j},{},", joined(matrix(edges), ","), R_NAMES + ",\n"),
    "pandas matrix": lambda edges: each("{i},{}", joined(matrix(edges), ","), f",{COLUMNS}\n"),
    "JSON matrix": lambda edges: json.dumps({"adjacency": matrix(edges)}),
    "pandas JSON": lambda edges: json.dumps(
        {column: dict(enumerate(ends)) for column, ends in enumerate(zip(*edges, strict=True))}
    ),
    "degrees": lambda edges: each("{i} {}", joined([len(row), *row] for row in around(edges))),
    "counts last": lambda edges: each("{} {}", edges, after=f"\n{N} {len(edges)}"),
    "DOT labels": lambda edges: dot(edges, lambda v: f'label="{v}"'),
    "DOT positions": lambda edges: dot(edges, lambda v: 'pos="{},{}!"'.format(*POINTS[v])),
}
WALK_LAYOUTS = {
    "coordinates": lambda walk: each("{i},{},{},{}", placed(walk), "step,id,x,y\n"),
    "decimals": lambda walk: each("{} {}.5 {}.25", placed(walk)),
    "hops": lambda walk: each("hop {j}: {} -> {}", pairwise(walk)),
    "hops and lengths": lambda walk: each("{} {} 7.5", pairwise(walk)),
    "records": lambda walk: each("Step[n={i}, vertex={}, cone=3]", zip(walk)),
    "R": lambda walk: each("[1] {}", joined([walk[:3]])) + each(" [4] {}", joined([walk[3:]])),
    "Julia": lambda walk: each(" {}", zip(walk), f"{len(walk)}-element Vector{{Int64}}:\n"),
    "labelled": lambda walk: each("1: {}", joined([walk])),
    "visits": lambda walk: each("visit {}", zip(walk)),
    "at": lambda walk: each("step {i}: at {} ({}, {})", placed(walk)),
}


@pytest.fixture
def compare(cli, tmp_path):
    def run(flag, text, *options, points=POINTS):
        np.savetxt("points.txt", points, "%d")
        (tmp_path / "answer").write_text(text)
        return cli("compare", "points.txt", "-k", 6, flag, "answer", *options)

    return run


@pytest.mark.parametrize("layout", EDGE_LAYOUTS)
def test_edges_are_judged_alike_in_every_layout(layout, compare):
    write = EDGE_LAYOUTS[layout]
    assert compare("--edges", write(EDGES)).code == 0
    for edges in [ABSENT[0], *EDGES], [*EDGES, ABSENT[-1]]:
        ran = compare("--edges", write(edges))
        assert (ran.code, "0 missing, 1 extra" in " ".join(ran.out.split())) == (1, True)
    assert compare("--edges", write(EDGES[:9] + EDGES[10:])).code == 1


@pytest.mark.parametrize("layout", WALK_LAYOUTS)
def test_a_walk_is_judged_alike_in_every_layout(layout, compare):
    write = WALK_LAYOUTS[layout]
    assert compare("--walk", write(WALK)).code == 0
    assert compare("--walk", write([*WALK[:2], *WALK])).code == 1


def test_small_coordinates_beside_a_walk_are_told_from_its_vertices(compare):
    points = [(0, 0), (1, 4), (3, 2), (4, 3), (2, 1)]
    walk = api.build(points, 6).route(3, 1).vertices.tolist()
    assert compare("--walk", each("{i} {} {} {}", placed(walk, points)), points=points).code == 0


def test_a_right_column_beside_a_wrong_one_is_no_pass(compare):
    rows = [(u, ABSENT[0][1] if (u, v) == EDGES[0] else v, v) for u, v in EDGES]
    ran = compare("--edges", each("{} {} {}", rows))
    assert ran.code == 2 and "two ways" in ran.err
    flag = re.search(r"--edge-columns\s+(\d,\d)", ran.err)[1]
    assert compare("--edges", each("{} {} {}", rows), "--edge-columns", flag).code == 0
    assert compare("--edges", each("{} {} {}", rows), "--edge-columns", "1,2").code == 1
    assert compare("--edges", each("{},{},{}", rows, "u,v,w\n")).code in (1, 2)
    assert compare("--edges", each("{},{},{}", rows, "source,target,expected\n")).code == 1


def test_a_damaged_matrix_is_not_called_wrong(compare):
    ran = compare("--edges", EDGE_LAYOUTS["R matrix"](EDGES).replace(",0\n", ",NA\n", 1))
    assert ran.code == 2 and "cannot tell how to read" in ran.err


def test_right_ids_under_wrong_labels_are_no_pass(compare):
    labels = each('{i} [label="{}"];', zip(IDS), "graph {\n")
    assert compare("--edges", labels + each("{} -- {};", EDGES, after="}")).code == 2


def test_a_guessed_numbering_gives_no_verdict_if_the_other_is_right(compare):
    hop = next(e for e in EDGES if e[0] > 0 and e[1] < N - 1 and (e[0] + 1, e[1] + 1) not in EDGES)
    text = f"{hop[0] + 1} {hop[1] + 1}"
    ran = compare("--walk", text, "--any-walk")
    assert ran.code == 2 and "--numbered-from" in ran.err
    assert compare("--walk", text, "--any-walk", "--numbered-from", 1).code == 0
    assert compare("--walk", text, "--any-walk", "--numbered-from", 0).code == 1


@pytest.mark.parametrize(
    "stray", ["Edge[from=9, to=3]!", "Arc[src=9, dst=3]", "Edge[from=9, to=?]"]
)
def test_a_record_of_another_form_is_not_skipped(stray, compare):
    records = EDGE_LAYOUTS["Java"](EDGES).splitlines()
    for place in 0, 5, len(records):
        assert compare("--edges", "\n".join([*records[:place], stray, *records[place:]])).code


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (json.dumps([{"w": 1, "p": u, "q": v} for u, v in EDGES]), ["p,q", "2,3"]),
        (each('{{"p": {}, "q": {}}}', EDGES), ["p,q", "1,2"]),
        (json.dumps([[0.5, "red", u, v] for u, v in EDGES]), ["3,4"]),
        (each("red,{},{}", EDGES, "colour,p,q\n"), ["p,q", "2,3"]),
        (each("Link(a1=1, a2=2, p={}, q={})", EDGES), ["p,q", "3,4"]),
        (each("{i}: {} {}", EDGES), ["2,3"]),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_edge_columns_work_and_are_not_advised_again(text, columns, compare):
    for choice in columns:
        assert compare("--edges", text, "--edge-columns", choice).code == 0
    ran = compare("--edges", text, "--edge-columns", "8,9")
    assert ran.code == 2 and not re.search(r"(?:Pass|with)\s+--edge-columns", ran.err)
