"""Point formats that are recognised by a signature."""

import json
import re
import struct
from fractions import Fraction

import numpy as np
import pytest

from thetacheck.arrays.lattice import as_lattice
from thetacheck.core import InputError
from thetacheck.files import limits, read_points
from thetacheck.files.graph_export import graph_writer, numbered_graph
from thetacheck.files.points import collecting

CELLS = [("0.1", "2.5"), ("-3", "4.25"), ("5", "6")]
POINTS = [(Fraction(x), Fraction(y)) for x, y in CELLS]
XS, YS = "[0.1,-3,5]", "[2.5,4.25,6]"
KEYS = '<key id="a" for="node" attr.name="x"/><key id="b" for="node" attr.name="y"/>'
NODE = '<node id="n{i}"><data key="b">{y}</data><data key="a">{x}</data></node>\n'
FEATURE = '{{"type":"Feature","geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}'
NULL = '{"type":"Feature","geometry":null}'


def rows(template, between=""):
    return between.join(template.format(i=i, x=x, y=y) for i, (x, y) in enumerate(CELLS))


def graphml(nodes):
    return f'<graphml>{KEYS}<graph>\n{nodes}<edge source="n0" target="n1"/></graph></graphml>'


def ipe(page):
    return f'<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe>\n{page}</ipe>'


def ply(encoding="ascii", count=3):
    axes = "".join(f"property float {axis}\n" for axis in "xyz")
    return f"ply\nformat {encoding} 1.0\nelement vertex {count}\n{axes}end_header\n"


def read(name, text, **options):
    return read_points(name, data=text if isinstance(text, bytes) else text.encode(), **options)


FLAT, PLAIN, RECORDS = rows("{x} {y} 0\n"), rows("{x} {y}\n"), rows('{{"x":{x},"y":{y}}}', ",")
STEEP = FLAT.replace("6 0", "6 1")
FILES = {
    "marks.ipe": ipe("<page>" + rows('<use name="mark/disk(sx)" pos="{x} {y}"/>\n') + "</page>"),
    "graphml": graphml(rows(NODE) + "<!-- " + rows(NODE) + " -->"),
    "triangle": "# mesh\n3 2 1 1\n" + rows("{i} {x} {y} 9.5 1 # note\n"),
    "short.node": "3 2\n" + rows("{i} {x} {y}\n"),
    "segments.poly": "3 2 0 0\n" + rows("{i} {x} {y}\n") + "1 0\n0 0 1\n0\n",
    "rbox": "2 rbox 3 D2\n3\n" + PLAIN,
    "qhull flat": "3\n3\n" + FLAT,
    "qhull count first": "3\n2\n" + PLAIN,
    "qhull one line": "2 3\n" + PLAIN,
    "off": "OFF\n# made\n3 1 0\n" + FLAT + "3 0 1 2\n",
    "coloured off": "COFF 3 0 0\n" + rows("{x} {y} 7 1 1 1 1\n"),
    "ply": ply() + FLAT,
    "cloud.xyz": "X Y Z\n" + FLAT.replace("6 0", "6 -0.0"),
    "commas.xyz": rows("{x},{y},0\n"),
    "molecule.xyz": "3\nstep 1 2 3\n" + rows("C {x} {y} 0\n"),
    "dimacs": "c 1 2\np aux sp co 3\n" + rows("v {i} {x} {y}\n"),
    "wkt": rows("SRID=4326;POINT Z ({x} {y} 1)\n"),
    "multipoint": "MULTIPOINT (" + rows("({x} {y})", ", ") + ")",
    "collection": "GEOMETRYCOLLECTION(" + rows("POINT M({x} {y} {i})", ",") + ")",
    "wkt column": "a,b,geometry\n" + rows('{i},7,"POINT ({x} {y})"\n'),
    "columns beside wkt": "shape,x,y\n" + rows("POINT (1 {i}),{x},{y}\n"),
    "python": "# towns\npoints: list = [\n" + rows("  ({x}, {y}),  # {i}\n") + "]\n",
    "trailing comma": "[" + rows("[{x}, {y}],") + "]",
    "numpy print": "[" + rows("[ {x}  {y} ]", "\n ") + "]",
    "numpy repr": "array([" + rows("[{x}, {y}]", ",\n") + "], dtype=float32)",
    "layout": "{" + rows("{i}: array([{x}, {y}])", ", ") + "}",
    "mathematica": "pts = {{1.*^-1, 2.5`}, (* a *) {-3, 4.25}, {5, 6}};",
    "c++": "std::vector<Point> points{" + rows("Point({x}, {y})", ", ") + "};",
    "c": "double points[3][2] = {" + rows("{{{x}, {y}}}", ", ") + "};",
    "named pairs": rows("P{i} = ({x}, {y})\n"),
    "header in brackets": "(x, y)\n" + rows("({x}, {y})\n"),
    "title in brackets": "(2020, 2021) survey\nx,y\n" + rows("{x},{y}\n"),
    "json lines": rows('{{"x":{x},"y":{y}}}\n'),
    "node-link": '{"nodes":[' + rows('{{"id":{i},"pos":[{x},{y}]}}', ",") + '],"links":[]}',
    "orient columns": '{"x":{"0":0.1,"1":-3,"2":5},"y":{"2":6,"1":4.25,"0":2.5}}',
    "unnamed columns": '{"0":{"0":0.1,"1":-3,"2":5},"1":{"0":2.5,"1":4.25,"2":6}}',
    "orient index": "{" + rows('"{i}":{{"x":{x},"y":{y}}}', ",") + "}",
    "unnamed index": "{" + rows('"{i}":{{"0":{x},"1":{y}}}', ",") + "}",
    "orient split": '{"columns":["y","x"],"index":[0,1,2],"data":[' + rows("[{y},{x}]", ",") + "]}",
    "orient table": f'{{"schema":{{"fields":[]}},"data":[{RECORDS}]}}',
    "cg:shop points": f'{{"points":[{RECORDS}],"type":"Instance"}}',
    "cg:shop segments": f'{{"n":3,"x":{XS},"y":{YS},"edge_i":[0],"edge_j":[1]}}',
    "cg:shop arrays": f'{{"num_points":3,"points_x":{XS},"points_y":{YS}}}',
    "cg:shop polygon": '{"outer_boundary":[[0.1,2.5]],"holes":[[[-3,4.25],{"x":5,"y":6}]]}',
    "cg:shop container": f'{{"container":{{"x":{XS},"y":{YS}}},"items":[]}}',
    "cg:shop robots": '{"targets":[],"starts":[' + rows("[{x},{y}]", ",") + "]}",
    "geojson": '{"features":[' + rows(FEATURE, ",") + f',\n{NULL}],"type":"FeatureCollection"}}',
}
TABLES = {"wkt column", "columns beside wkt", "header in brackets", "title in brackets"}


@pytest.mark.parametrize("batch", [collecting.BATCH, 2])
@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_the_exact_points(name, batch, monkeypatch):
    monkeypatch.setattr(collecting, "BATCH", batch)  # a small one brings in the compiled scanner
    assert list(read(name, FILES[name]).points) == POINTS


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.node", "4 2 0 0\n" + rows("{i} {x} {y}\n"), "line 1: it announces 4 points, but 3"),
        ("a", "2 rbox\n2\n" + PLAIN, "line 2: it announces 2"),
        ("a", "4 rbox\n1\n1 2 3 4\n", "line 1: the dimension is 4"),
        ("a", "p aux sp co 4\n" + rows("v {i} {x} {y}\n"), "line 1: it announces 4"),
        ("a", "OFF\n2 0 0\n" + FLAT, "line 2: .* 3 lines follow"),
        ("a", "OFF\n3 0 0\n" + STEEP, "line 5: .* not flat.* --columns"),
        ("a", ply(count=2) + FLAT, "line 3: .* more than"),
        ("a", ply() + STEEP, "line 10: .* not flat"),
        ("a", ply("binary_big_endian") + "\0" * 30, "line 3: it announces 3 points, but 2"),
        ("a.xyz", rows("{i} {x} {y}\n"), "line 2: .* not flat"),
        ("a", "POINT (1 2)\nLINESTRING (1 2, 3 4)", "line 2: expected POINT"),
        ("a", "POINT (1 2)\nPOINT (1 2 3)", "line 2: expected 2"),
        ("a", "[[1. 2.]\n ...\n [3. 4.]]", "line 2: .* left out"),
        ("a", "[(1, 2),\n (3, 4),", "line 2: .* cut short"),
        ("a", "p = [(1, 2), (3, 4), (5, 6)]\ne = [(0, 1)]", "line 2: expected one list"),
        ("a", "x = [1, 2]\ny = [3, 4]", "line 1: .* one coordinate"),
        ("a", "[(1, 2), 2 * (3, 4)]", "line 1: expected"),
        ("a", "[(1, 2, 3), (4, 5, 6), (7, 8, 9)]", "line 1: .* --columns"),
        ("a", '{"format":1,"order":[1,0],"edges":[[0,1]]}', "edges"),
        ("a", f'{{"points_x":{XS},"points_y":{YS},\n"num_points":4}}', "line 2: it announces 4"),
        ("a", '{"x":{"0":1,"0":2},"y":{"0":3,"0":4}}', "each once"),
        ("a", '{"0":{"0":1,"1":2},"1":{"0":3,"1":4}}', "rows or columns"),
        ("a", f"[{RECORDS}]\n[{RECORDS}]", "line 2: not valid JSON"),
        ("a", graphml(rows(NODE) + "<node/>"), "line 5: this node lacks"),
        ("a", '<!DOCTYPE g [<!ENTITY e "1">]>' + graphml(rows(NODE)), "line 1: a DOCTYPE"),
        ("a", '<!DOCTYPE ipe SYSTEM "ipe.dtd" [<!ENTITY e "1">]><ipe/>', "line 1: a DOCTYPE"),
        ("a", ipe('<page><use name="mark/x" pos="1&e;5 2"/></page>'), "line 4: .* entity"),
        ("a", ipe('<page><use name="mark/x" matrix="1 0"/></page>'), "line 4: .* six"),
    ],
)
def test_a_doubtful_file_is_refused_with_the_place(name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(name, text)


@pytest.mark.parametrize(
    ("name", "warning"),
    [("geojson", "null geometry .* line 2"), ("qhull one line", "line 1 .* --columns 1,2")],
)
def test_what_is_left_out_gets_a_warning(name, warning):
    assert re.search(warning, "\n".join(read(name, FILES[name]).notes))


def test_columns_settle_that_a_header_is_a_point():
    assert list(read("a", FILES["qhull one line"], columns=["1", "2"]).points) == [(2, 3), *POINTS]


def test_columns_project_points_that_are_not_flat():
    assert list(read("a", "OFF\n3 0 0\n" + STEEP, columns=["x", "y"]).points) == POINTS


def test_the_source_names_the_format_and_the_keys():
    source = read("a", FILES["graphml"]).source
    assert (source.format, source.coordinates) == ("GraphML", "keys x and y")


def test_ipe_applies_the_inner_matrix_first_and_skips_symbols():
    mark = '<use name="mark/disk(sx)" pos="1 2" matrix="1 0 0 1 0.1 0"/>'
    style = f"<ipestyle><symbol>{mark}</symbol></ipestyle>"
    turned = f'<group matrix="0 1 -1 0 10 0"><group>{mark}</group></group>'
    file = read("a", ipe(f"{style}<page>{turned}</page><page>{mark}</page>"))
    assert list(file.points) == [(8, Fraction("1.1")), (Fraction("1.1"), 2)]
    assert "2 pages" in file.notes[0]


@pytest.mark.parametrize(("order", "encoding"), [("<", "little"), (">", "big")])
def test_binary_ply_keeps_its_floats(order, encoding):
    header = ply(f"binary_{encoding}_endian", 2).encode()
    file = read("a", header + struct.pack(f"{order}6f", 0.1, 2, 7, 3, 4, 7))
    assert list(file.points) == [(Fraction(float(np.float32(0.1))), 2), (3, 4)]
    with pytest.raises(InputError, match=r"point 1: .* not flat"):
        read("a", header + struct.pack(f"{order}6f", 0.1, 2, 7, 3, 4, 8))


@pytest.mark.parametrize("batch", [collecting.BATCH, 2])
def test_our_graphml_comes_back_in_its_insertion_order(tmp_path, batch, monkeypatch):
    monkeypatch.setattr(collecting, "BATCH", batch)
    path = tmp_path / "graph.graphml"
    graph = numbered_graph(
        8, "ordered", as_lattice(POINTS), np.array([2, 0, 1]), np.array([[0, 1]])
    )
    graph_writer(path)(graph)
    file = read_points(path)
    assert (list(file.points), file.place(2)) == (POINTS, "line 10")
    lines = path.read_text().split("\n")
    lines[7:10] = sorted(lines[7:10])
    assert list(read("sorted by id", "\n".join(lines)).points) == POINTS


def test_long_members_are_skipped_to_their_ends():
    pairs = [[i, i * i] for i in range(9000)]
    document = {"é": [float("nan"), "é]"] * 9000, "points": pairs, "num_points": 9000}
    file = read("a", json.dumps(document, ensure_ascii=False))
    assert file.points.xy.tolist() == pairs


@pytest.mark.parametrize("name", sorted(set(FILES) - TABLES))
def test_the_size_limit_holds_in_each_format(name, monkeypatch):
    monkeypatch.setattr(limits, "MAX_POINTS", 2)
    with pytest.raises(InputError, match="past the limit"):
        read(name, FILES[name])
