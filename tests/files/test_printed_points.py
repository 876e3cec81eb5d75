"""Points as programs print them, in GML and Pajek, and in dictionaries."""

import json
import pprint
from fractions import Fraction

import networkx
import numpy as np
import pytest

from thetacheck import build
from thetacheck.core import InputError
from thetacheck.files import read_points
from thetacheck.files.numerals import LON_LAT_NOTE

CELLS = [("12.5", "40.25"), ("103.75", "-7.5"), ("-8.25", "66"), ("55", "91.5")]
POINTS = [(Fraction(x), Fraction(y)) for x, y in CELLS]
PAIRS = [(float(x), float(y)) for x, y in CELLS]
TOWNS = ["Ayr", "New Ross", "Route 66", "Köln"]


def printed(record, between="\n", before="", after=""):
    """In a record, i counts from 0 and j from 1."""
    records = (
        record.format(x=x, y=y, i=i, j=i + 1, town=TOWNS[i], letter="ABCD"[i])
        for i, (x, y) in enumerate(CELLS)
    )
    return before + between.join(records) + after + "\n"


def read(text, **options):
    return read_points("towns", data=text.encode(), **options)


def doubts(file):
    return [note for note in file.notes if LON_LAT_NOTE not in note]


CERTAIN = [
    printed("Point[x={x}, y={y}]"),
    printed("Point[y={y}, x={x}]", ", ", "[", "]"),
    printed("java.awt.Point[x={x},y={y}]"),
    printed("Point2D.Double[{x}, {y}]"),
    printed("Point {i}: ({x}, {y})"),
    printed("x={x} y={y}"),
    printed("y = {y} x = {x}"),
    printed("id: {j} lat: {y} lon: {x}"),
    printed("p[{i}] = ({x}, {y})"),
    printed("x{j}={x}, y{j}={y}"),
    printed("{letter} = ({x}, {y})"),
    printed("Point {{ x: {x}, y: {y} }}", ", ", "[", "]"),
    printed("    Point {{\n        x: {x},\n        y: {y},\n    }},", "\n", "[\n", "\n]"),
    printed("{{ x: {x}, y: {y} }}", ",\n  ", "[\n  ", "\n]"),
    printed("{{X:{x} Y:{y}}}", " ", "[", "]"),
    printed("{{{x} {y}}}", " ", "[", "]"),
    printed("(x = {x}, y = {y})", ", ", "[", "]"),
    printed("City(name='{town}', weight=3{i}, x={x}, y={y})", ", ", "[", "]").replace(" 66", ""),
    printed("{{'x': {x}, 'y': {y}}}", ", ", "[", "]"),
    printed("Node(id={i}, pos=({x}, {y}))"),
    printed("{x} {y}", ";", "[", "]"),
    printed("{x}, {y}", ";\n  ", "P = [", "];"),
    printed("{x} {y}", "\n", "P = [\n", "\n];"),
    printed("({x}, {y})", ", ", "Tuple{Float64, Float64}[", "]"),
    printed("{j} => ({x}, {y})", ", ", "Dict(", ")").replace("1 =>", "A =>"),
    printed("'{town}': ({x}, {y})", ",\n ", "pos = {", "}"),
    printed('"{town}": ({x}, {y})', ", ", "{", "}"),
    printed("{i}=({x}, {y})", ", ", "{", "}"),
    printed("({y}, {x})", "\n", "(lat, lon)\n").replace("(lat, lon)\n", "# towns\n(lat, lon)\n"),
    printed("({x}; {y})").replace(".", ","),
    printed("x={x} y={y}").replace(".", ","),
    printed("Punkt {i}: ({x}, {y})").replace(".", ","),
    printed(" {x}  {y}", before="4×2 Matrix{Float64}:\n"),
    printed("{{ {x}f, {y}f }}", ",\n", "static const float points[4][2] = {\n", "\n};"),
    printed("({x}, {y})", ",", "[", "]").replace("-", "−"),
    printed("({x}, {y})").replace("-", "–"),
    pprint.pformat(dict(enumerate(map(np.array, PAIRS))), width=30),
    json.dumps(dict(zip(TOWNS, PAIRS, strict=True))),
    json.dumps(dict(enumerate(PAIRS)), indent=1),
]


@pytest.mark.parametrize("text", CERTAIN, ids=lambda text: repr(text[:30]))
def test_records_that_differ_only_in_their_numbers_are_points(text):
    file = read(text)
    assert list(file.points) == POINTS
    assert [note for note in doubts(file) if "skipped" not in note] == []


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (printed(" ({x}, {y})", "\n", "4-element Vector{Tuple{Float64, Float64}}:\n"), "line 1"),
        (printed("Point[x={x}, y={y}]", after="\nDone in 3 s"), "line 5"),
        (printed("Ort[breite={x}, laenge={y}]"), "--columns laenge,breite"),
        (printed("({i}, {x}, {y})", ", ", "[", "]"), "--columns 2,3"),
        (printed("1{j}: ({x}, {y})", ", ", "{", "}"), "not by the nodes' ids"),
    ],
)
def test_what_is_guessed_or_skipped_is_said(text, warning):
    file = read(text)
    assert list(file.points) == POINTS
    assert warning in " ".join(file.notes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (printed("Point[x={x}, y={y}]", after="\nPoint[y=1, x=2]"), "line 5"),
        (printed("Point[x={x}, y={y}]", before="Point[x=NaN, y=2]\n"), "line 1"),
        (printed("Point({x}, {y})", before="Size(800, 600)\n"), "line 1"),
        (printed("Point[x={x}, y={y}]", after="\nPoint[x=1"), "line 5"),
        (printed("Point[x={x}, y={y}]").replace("66", "Infinity"), "line 3"),
        (printed("({x}, {y})", ", ", "np.array([", "]).T"), "line 1"),
        (printed("{x} {y}", "; ", "[", "]'"), "line 1"),
        (printed("({x}, {y})", ", ", "2 * np.array([", "])"), "line 1"),
        (printed("({x}, {y})", ", ", "-np.array([", "])"), "line 1"),
        (printed("(sqrt({j}), {y})", ", ", "[", "]"), "line 1"),
        (printed("({x}, sqrt({j}))", ", ", "[", "]"), "line 1"),
        (printed("x={j},234.5 y={y}"), "line 1"),
        (printed("({x} N, {y} W)"), "line 1"),
        (printed("Circle({x}, {y}, 1{j})"), "--columns"),
        (printed("{x}, {y}", ", ", "[", "]"), "line 1"),
        (
            printed("{i}  {x}  {y}", before="  x  y\n", after="\n.. ... ...\n99 1 2"),
            "line 6: the dots",
        ),
        (printed("({x}, {y})", ", ", "[", ", ..., (1, 2)]"), "line 1: the dots"),
    ],
    ids=lambda value: repr(value[-25:]),
)
def test_what_would_change_a_point_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_columns_choose_among_the_numbers_of_a_record():
    text = printed("Town(size=1{j}, a={y}, b={x})")
    for columns in ["b", "a"], ["3", "2"]:
        file = read(text, columns=columns)
        assert (list(file.points), file.notes) == (POINTS, ())


def graph(attributes):
    towns = networkx.Graph()
    towns.add_nodes_from((town, attributes(*pair)) for town, pair in zip(TOWNS, PAIRS, strict=True))
    towns.add_edge(*TOWNS[:2])
    return towns


@pytest.mark.parametrize(
    ("generate", "attributes"),
    [
        (networkx.generate_gml, lambda x, y: {"y": y, "x": x}),
        (networkx.generate_gml, lambda x, y: {"Latitude": y, "Longitude": x}),
        (networkx.generate_gml, lambda x, y: {"pos": [x, y]}),
        (networkx.generate_gml, lambda x, y: {"graphics": {"x": x, "y": y, "w": 30.0}}),
        (networkx.generate_pajek, lambda x, y: {"x": x, "y": y}),
    ],
)
def test_the_nodes_of_gml_and_pajek_are_points_with_names(generate, attributes):
    file = read("\n".join(generate(graph(attributes))))
    assert (list(file.points), doubts(file), list(file._names)) == (POINTS, [], TOWNS)


def test_nodes_without_coordinates_are_refused():
    with pytest.raises(InputError, match="node 0: cannot tell"):
        read("\n".join(networkx.generate_gml(graph(lambda x, y: {"size": x}))))


def test_the_library_takes_a_dictionary_of_positions():
    expected = build(PAIRS, 6).edges.tolist()
    for keys in TOWNS, range(4):
        assert (
            build(dict(zip(keys, map(np.array, PAIRS), strict=True)), 6).edges.tolist() == expected
        )
    with pytest.raises(InputError, match="another order"):
        build(dict(zip([1, 0, 2, 3], PAIRS, strict=True)), 6)
