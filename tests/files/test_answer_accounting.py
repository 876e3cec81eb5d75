"""No record of an edge list or a walk is dropped in silence, and nodes keep their names."""

import json
import random

import networkx
import numpy as np
import pytest

from thetacheck.core import InputError
from thetacheck.files.accounting import could_hold_data
from thetacheck.files.answers.answer import Hints
from thetacheck.files.answers.reading import read_edges, read_walk

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:pydot")

N = 12


def each(form, records, before="", after="", between="\n"):
    lines = (form.format(*record, i=i) for i, record in enumerate(records, 1))
    return before + between.join(lines) + after + "\n"


def graph_of(edges):
    graph = networkx.MultiDiGraph()
    graph.add_nodes_from(random.Random(0).sample(range(N), N))
    graph.add_edges_from(edges)
    return graph


def node_link(edges):
    nodes = [{"id": v} for v in graph_of(edges)]
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in edges]})


EDGE_WRITERS = {
    "plain": lambda edges: each("{} {}", edges),
    "titled": lambda edges: each("{} {}", edges, "Graph with k=6, made 2026-01-02\n", "\ndone"),
    "csv": lambda edges: each("{},{}", edges, "My edges\nsource,target\n"),
    "R": lambda edges: each('"{i}","{}","{}"', edges, '"u","v"\n'),
    "unnamed weight": lambda edges: each("{} {} 3", edges * 2, "u v\n"),
    "v names": lambda edges: each("v{} v{}", edges),
    "DIMACS": lambda edges: each("e {} {}", edges, f"c made 1 2\np edge {N} {len(edges)}\n"),
    "array": lambda edges: repr(np.array(edges, np.int32)),
    "named array": lambda edges: "edges = np." + repr(np.array(edges)),
    "printed array": lambda edges: str(np.array(edges)),
    "wrapped columns": lambda edges: np.array2string(np.array(edges).T, max_line_width=20),
    "named list": lambda edges: each("({}, {})", edges, "edges = [", "]", ",\n  "),
    "broken pairs": lambda edges: each("({},\n {})", edges, "E: [", "]", ",\n"),
    "scalars": lambda edges: repr([tuple(edge) for edge in np.array(edges)]),
    "EdgeView": lambda edges: f"EdgeView({edges})",
    "JSON": json.dumps,
    "JSON Lines": lambda edges: each('{{"source": {}, "target": {}}}', edges, "# edges\n"),
    "repeated keys": lambda edges: each('"{}": [{}]', edges, "{", "}", ", "),
    "node-link": node_link,
    "adjacency data": lambda edges: json.dumps(networkx.adjacency_data(graph_of(edges))),
    "DOT": lambda edges: each("{}--{} ;", edges, "graph G {\n0;\n", "\n}"),
    "DOT subgraph": lambda edges: each('"{}" -> {{{}}}', edges, "digraph { subgraph s {", "}}"),
    "GML": lambda edges: "\n".join(networkx.generate_gml(graph_of(edges))),
    "Pajek": lambda edges: "\n".join(networkx.generate_pajek(graph_of(edges))),
    "bare Pajek": lambda edges: each("{} {}", edges, f"*Vertices {N}\n*Edges\n"),
    "GraphML": lambda edges: "\n".join(networkx.generate_graphml(graph_of(edges))),
}
WALK_WRITERS = {
    "column": lambda walk: each("{}", zip(walk), "The walk\n", "\nlength 7.5"),
    "named list": lambda walk: each("{}", zip(walk), "result = [", "]", ",\n"),
    "array": lambda walk: repr(np.array(walk * 5)),
    "scalars": lambda walk: repr(list(np.array(walk))),
    "v names": lambda walk: each("v{}", zip(walk), between=" -> "),
    "csv": lambda walk: each("{i},{}", zip(walk), "hop,vertex\n"),
    "JSON": lambda walk: json.dumps({"walk": walk}),
}


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "answer").write_text(text)
        return tmp_path / "answer"

    return save


def edits(records, new):
    """As they are, and with one added, removed or changed at either end or in the middle."""
    yield records
    for place in 0, len(records) // 2, len(records) - 1:
        before, after = records[:place], records[place + 1 :]
        yield [*before, new, records[place], *after]
        yield [*before, *after]
        yield [*before, new, *after]


@pytest.mark.slow
@pytest.mark.parametrize("form", EDGE_WRITERS)
@pytest.mark.parametrize("seed", range(3))
def test_every_edge_counts(form, seed, saved):
    pairs = [(u, v) for u in range(N) for v in range(N) if u != v]
    new, *drawn = random.Random(seed).sample(pairs, 10)
    for edges in edits([(2, 1), *drawn], new):
        answer = read_edges(saved(EDGE_WRITERS[form](edges)), Hints(N))
        assert set(map(tuple, answer.numbers.tolist())) == set(edges)


@pytest.mark.parametrize("form", WALK_WRITERS)
def test_every_vertex_of_a_walk_counts(form, saved):
    for walk in edits([5, 3, 0, 11, 4, 7], 9):
        answer = read_walk(saved(WALK_WRITERS[form](walk)), Hints(N))
        assert answer.numbers.tolist() == walk * (5 if form == "array" else 1)


@pytest.mark.parametrize("form", EDGE_WRITERS)
@pytest.mark.parametrize("stray", ["9 3", "Edge(9, 3)", "extra = [(9, 3)]"])
def test_a_stray_edge_on_any_line_is_used_or_refused(form, stray, saved):
    lines = EDGE_WRITERS[form]([(2, 1), (4, 0), (7, 5), (4, 2), (6, 0)]).rstrip().split("\n")
    clean = read_edges(saved("\n".join(lines)), Hints(N)).numbers.tolist()
    # Between the elements of XML, text is no record. In DOT, `9 3` declares two nodes.
    only_outside = form == "GraphML" or ("DOT" in form and stray == "9 3")
    for place in (0, len(lines)) if only_outside else (*range(len(lines))[:12], len(lines)):
        try:
            answer = read_edges(saved("\n".join([*lines[:place], stray, *lines[place:]])), Hints(N))
        except InputError:
            continue
        assert answer.numbers.tolist() != clean, place


@pytest.mark.parametrize(
    ("line", "could"),
    [
        ("Vertex(12.5,70.25)", True),
        ("v2 v1", True),
        ("path = [15,", True),
        ("NaN", True),
        ("#DIV/0!", True),
        ("k=6 n=10", False),
        ("Thu Dec 24 17:29:28 2026", False),
        ("10 vertices, 28 edges", False),
    ],
)
def test_what_could_hold_data(line, could):
    assert could_hold_data(line) is could


@pytest.mark.parametrize(
    ("text", "edges", "note"),
    [
        ("My graph\nu,v\n1,2\n", [[1, 2]], "line 1, 'My graph', is skipped"),
        ("1 2\n\nall done\n", [[1, 2]], "line 3, 'all done', is skipped"),
        ("v1 v2\n(3, 4)\n", [[3, 4]], "line 1, 'v1 v2', is skipped"),
        ("Run 2026-01-02 10:11\n3 4\n", [[3, 4]], "is skipped"),
        ("u v\ne 3 4\ne 3 5\n", [[3, 4], [3, 5]], "taken for an index"),
        ("0,1\n2,0\n", [[0, 1], [2, 0]], "pandas' header"),
        ("0,1\n2,1\n12,1\n", [[2, 1], [12, 1]], "skipped as pandas' header"),
        ("u,v\n1,5,6\n2,5,7\n", [[5, 6], [5, 7]], "taken for an index"),
    ],
)
def test_a_choice_is_noted(text, edges, note, saved):
    answer = read_edges(saved(text), Hints(N))
    assert answer.numbers.tolist() == edges
    assert any(note in given for given in answer.notes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("4 4\n2 3\n1 3\n1 2 4\n3\n", "METIS"),
        ("3 1\n1 1 2 1\n2 2 3 0\n3 3 4 1\n", "Triangle's .edge"),
        ("%PDF-1.4\n", "a PDF is not read"),
        ("-1 -1 -1 -1 -1\n0 -1 -1 -1 -1\n-1 0 1 -1 -1\n2 -1 -1 0 -1\n", "a table of cones"),
        ("*Vertices 4\n*Edgeslist\n1 2 3\n", "line 2"),
        ("graph { 0 -- }", "not readable DOT"),
        ("graph [ node [ id 0 ] edge [ source 0 target 1 ] ]", "not readable GML"),
        ('{"edges": [[0, 1]], "links": [[1, 2]]}', "Keep only one"),
        ("graph {" + "{" * 5000, "not readable DOT"),
    ],
    ids=lambda value: value[:12],
)
def test_what_is_not_read_is_refused_by_name(text, words, saved):
    with pytest.raises(InputError, match=words) as refusal:
        read_edges(saved(text), Hints(4))
    assert "--edge-columns" not in str(refusal.value)


def test_a_name_outranks_an_id(saved):
    graph = networkx.Graph([("n0", "n1"), ("n1", "n2")])
    networkx.set_node_attributes(graph, {"n0": "2", "n1": "0", "n2": "1"}, "name")
    answer = read_edges(saved("\n".join(networkx.generate_graphml(graph))), Hints(3))
    assert answer.numbers.tolist() == [[2, 0], [0, 1]]


def test_a_shuffled_graph_is_right_as_its_own_points(cli, tmp_path):
    generator = random.Random(0)
    points = [(generator.random(), generator.random()) for _ in range(15)]
    (tmp_path / "points.txt").write_text(each("{:.4f} {:.4f}", points))
    cli("build", "points.txt", "-k", 6, "--order", "random", "-o", "g.graphml")
    cli("build", "g.graphml", "-k", 6, "-o", "again.graphml")
    for answer in "g.graphml", "again.graphml":
        assert cli("compare", "g.graphml", "-k", 6, "--edges", answer).code == 0
    shuffled = "--edges", "g.graphml", "--order", "random"
    assert cli("compare", "points.txt", "-k", 6, *shuffled).code == 0
    assert cli("compare", "points.txt", "-k", 6, "--edges", "g.graphml").code == 1


@pytest.mark.parametrize("suffix", ["graphml", "json"])
@pytest.mark.parametrize("names", [["Ayr", "Bath", "Cork", "Derry"], [30, 1, 0, 2]])
def test_nodes_are_matched_by_the_names_in_the_point_file(suffix, names, cli, tmp_path):
    points = [(0, 0), (1, 50), (3, 90), (2, 130)]  # their graph is a path
    nodes = [{"id": name, "x": x, "y": y} for name, (x, y) in zip(names, points, strict=True)]
    (tmp_path / "points.json").write_text(json.dumps({"nodes": nodes, "links": []}))
    towns = networkx.Graph()
    towns.add_nodes_from((node["id"], {"x": node["x"], "y": node["y"]}) for node in nodes)
    networkx.write_graphml(towns, tmp_path / "points.graphml")

    def verdict(order):
        networkx.write_graphml(networkx.path_graph(order), tmp_path / "edges.graphml")
        return cli("compare", f"points.{suffix}", "-k", 6, "--edges", "edges.graphml").code

    assert verdict(names[::-1]) == 0
    assert verdict([*names[1:], names[0]]) == 1


def test_rows_past_the_count_of_an_array_are_refused(tmp_path):
    path = tmp_path / "edges.npy"
    np.save(path, np.array([[0, 1], [1, 2], [0, 2]]))
    assert len(read_edges(path, Hints(N)).numbers) == 3
    with path.open("ab") as file:  # as a loop that saves each batch does
        np.save(file, np.array([[9, 3]]))
    with pytest.raises(InputError, match="follow"):
        read_edges(path, Hints(N))
