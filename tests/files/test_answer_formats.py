import io
import json
import re

import numpy as np
import pytest

from thetacheck.core import InputError
from thetacheck.files.answers.answer import Hints
from thetacheck.files.answers.reading import read_edges, read_walk

N = 5
EDGES = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 4), (3, 4)]
WALK = [4, 2, 0, 1, 3]


def lines(template, edges=EDGES):
    return "".join(template.format(u=u, v=v, i=i) + "\n" for i, (u, v) in enumerate(edges))


def npy(array, **options):
    out = io.BytesIO()
    np.save(out, array, **options)
    return out.getvalue()


def matrix():
    adjacent = np.zeros((N, N), int)
    adjacent[tuple(np.array(EDGES).T)] = 1
    return adjacent + adjacent.T


@pytest.fixture
def saved(tmp_path):
    def save(content):
        path = tmp_path / "answer"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def edge_set(answer):
    return {tuple(sorted(edge)) for edge in answer.numbers.tolist()}


ROW_TEMPLATES = [
    "{u} {v}",
    "  {u}\t{v}  ",
    "{u}-{v}",
    "{u} - {v}",
    "{v} -> {u}",
    "{u} -- {v};",
    "{u} → {v}",
    "({u}, {v})",
    "[{u}, {v}]",
    "{u},{v}",
    '"{u}","{v}"',
    "{u};{v};2,5",
    "{u} {v} 1.5e-3",
    "{u} {v} 7",
    "{u}.000e+00 {v}.000e+00",
    "{u} {v} {{'weight': 0.5}}",
    "{u} {v}  # an edge",
    "{i},{u},{v}",
    "{i},{u},{v},0.5",
    "e {u} {v}",
]
OTHER_EDGE_FILES = [
    "6\n" + lines("{u} {v}"),
    "5 6\n" + lines("{u} {v}"),
    "5\n6\n" + lines("{u} {v}"),
    "My graph\n\n" + lines("{u} {v}") + "done in 3 s\n",
    "graph G {\n" + lines("  {u} -- {v} [weight=2];") + "}\n",
    "from -> to\n" + lines("{u} -> {v}"),
    "u,v\n" + lines("{u},{v}"),
    ",0,1\n" + lines("{i},{u},{v}"),
    "Weight;Target;Type;Source\n" + lines("0,5;{v};Undirected;{u}"),
    '"from" "to"\n' + lines('"{i}" {u} {v}'),
    " ".join(f"{u}-{v}" for u, v in EDGES),
    str(EDGES),
    str(set(EDGES)),
    str(np.array(EDGES)),
    "0:\n1: 0\n2: 0, 1\n3: [1]\n4: 2 3\n",
    "0 1 2\n1 2 3\n2 4\n3 4\n4\n",
    str({0: [1, 2], 1: [2, 3], 4: [2, 3]}),
    "\n".join(" ".join(map(str, row)) for row in matrix()),
    lines("{u} {v}").replace("\n", "\r\n").encode("utf-16"),
    json.dumps(EDGES, indent=1),
    json.dumps({"edges": [[u, v, 0.5] for u, v in EDGES]}),
    json.dumps({"nodes": [], "links": [{"target": str(v), "source": u} for u, v in EDGES]}),
    json.dumps({"0": [1, 2], "1": {"2": {}, "3": {}}, "4": [2, 3]}),
    json.dumps([[], [0], [0, 1], [1], [2, 3]]),
    npy(np.array(EDGES, np.uint8)),
    npy(np.array(EDGES, float).T),
    npy(matrix().astype(bool)),
    "<graphml><graph>" + lines('<edge source="n{u}" target="n{v}"/>') + "</graph></graphml>",
]


@pytest.mark.parametrize("content", [*map(lines, ROW_TEMPLATES), *OTHER_EDGE_FILES], ids=repr)
def test_each_way_of_writing_edges_gives_the_same_ones(saved, content):
    assert edge_set(read_edges(saved(content), Hints(N))) == set(EDGES)


@pytest.mark.parametrize("header", ["", "u,v\n"])
@pytest.mark.parametrize("template", ["{u},{v}", "{u},{v},0.5"])
def test_a_long_table_reads_like_a_short_one(saved, header, template):
    edges = [(u // 2, u) for u in range(1, 15_000)]
    answer = read_edges(saved(header + lines(template, edges)), Hints(15_000))
    assert answer.numbers.tolist() == [list(edge) for edge in edges]


def test_a_long_file_keeps_the_sign_of_one_odd_line(saved):
    text = lines("{u} -> {v}", [(u // 2, u) for u in range(1, 10_000)])
    assert read_edges(saved(text), Hints(10_000)).numbers[-1].tolist() == [4999, 9999]
    assert read_edges(saved(text + "3 -> -1\n"), Hints(10_000)).numbers[-1].tolist() == [3, -1]


def test_a_first_line_that_could_be_an_edge_is_not_taken_for_counts(saved):
    assert edge_set(read_edges(saved("3 1\n1 2\n"), Hints(3))) == {(1, 3), (1, 2)}
    assert edge_set(read_edges(saved("3 2\n0 1\n1 2\n"), Hints(3))) == {(0, 1), (1, 2)}


def test_each_guess_is_noted_and_an_option_overrules_it(saved):
    path = saved("0 1 9\n1 2 8\n2 3 7\n")
    assert "taken for an index" in read_edges(path, Hints(10)).notes[0]
    assert edge_set(read_edges(path, Hints(10, columns=["1", "2"]))) == {(0, 1), (1, 2), (2, 3)}
    assert len(read_edges(path, Hints(10, adjacency=True)).numbers) == 6


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0 1\n0 x\n1 2\n", "line 2: expected only numbers"),
        ("0 1\n0 2\n0\n", "line 3: expected 2 numbers"),
        ("0.5 1\n", "0.5 is not the number of a vertex"),
        ("1e300 1\n", "is not the number of a vertex"),
        ("0 1 2 3\n0 2 3 4\n1 2 0 0\n", "--edge-columns"),
        ("u,v\n0,1\n2\n", "line 3"),
        ("u,v\n#N/A,1\n0,2\n", "line 2"),
        ("0,1\n#REF!,1\n0,2\n", "line 2"),
        ("[[0 1]\n ...\n [3 4]]", "line 2"),
        ('{"edges": [[0, 1], [1', "not readable JSON"),
        ("[[0, 1], [1, 2]", "not readable JSON"),
        ("[[0, true]]", "'True' is not the number"),
        ('{"walk": [1]}', "pass --walk"),
        (npy(np.array([None]), allow_pickle=True), "not a readable .npy"),
        ('<!DOCTYPE g [<!ENTITY a "0">]><graphml><graph/></graphml>', "DOCTYPE"),
        ("<html></html>", "one <graph>"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_bad_file_is_refused_with_its_cause(saved, content, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_edges(saved(content), Hints(N))


@pytest.mark.parametrize(
    "content",
    [
        "4 2 0 1 3",
        "4\n2\n0\n1\n3\n",
        "5\n4 2 0 1 3\n",
        "Path: 4 -> 2 -> 0 -> 1 -> 3\n",
        "4-2-0-1-3",
        "4 2\n2 0\n0 1\n1 3\n",
        "vertex\n4\n2\n0\n1\n3\n",
        "step,vertex,x\n0,4,.5\n1,2,.5\n2,0,.5\n3,1,.5\n4,3,.5\n",
        ",0\n0,4\n1,2\n2,0\n3,1\n4,3\n",
        "[4 2 0\n 1 3]",
        json.dumps(WALK),
        json.dumps({"path": WALK}),
        npy(np.array(WALK)),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_each_way_of_writing_a_walk_gives_the_same_one(saved, content):
    assert read_walk(saved(content), Hints(N)).numbers.tolist() == WALK


@pytest.mark.parametrize(
    ("content", "cause"), [("", "no vertex"), ("4 2\n3 1\n", "hop 2 does not start")]
)
def test_what_is_no_walk_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_walk(saved(content), Hints(N))
