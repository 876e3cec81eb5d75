"""No field of a point file is chosen or dropped in silence."""

import json
import random
import re
from fractions import Fraction

import generated_layouts
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from thetacheck.core import InputError
from thetacheck.files import read_points
from thetacheck.files.numerals import LON_LAT_NOTE
from thetacheck.files.points import scanning

CELLS = [("12.5", "40"), ("103", "7.5"), ("-8", "66"), ("55", "91"), ("71", "-23"), ("30", "18")]
POINTS = [(Fraction(x), Fraction(y)) for x, y in CELLS]

# A cell of each kind of column, from the number of its row and two random numbers
KINDS = [
    *("{i}", "{j}", "{a}", "{a}.{b}", "0", "{a},{b}", "{a}/{b}", "{a}%", "{a}.{b} km", "N{a}.{b}"),
    *("({a}, {b})", "[{a} {b}]", "POINT ({a} {b})", "{a} {b}", "{a};{b}", "{a}°{b}'"),
    *("t{i}", "Route {a}", "{a} High St {b}", "2020-01-1{i}", "1{i}:30", "", "NA", "yes", "#{a}"),
]
NAMES = [
    "",
    "x",
    "Y",
    "z",
    "lat",
    "lon",
    "id",
    "pos",
    "geometry",
    "cost",
    "Höhe",
    "x2",
    "c",
    "2020",
]
HEADERS = [None, ("x", "y"), ("lat", "lon"), ("a", "b"), ("V1", "V2"), ("Breite", "Länge")]


def read(text, **options):
    return read_points("towns", data=text.encode(), **options)


def doubts(file):
    return [note for note in file.notes if LON_LAT_NOTE not in note and "repeats" not in note]


def written(rows, delimiter):
    def quoted(cell):
        needs_quotes = delimiter in cell or (delimiter == " " and not cell)
        return f'"{cell}"' if needs_quotes else cell

    return "".join(delimiter.join(map(quoted, row)) + "\n" for row in rows)


@settings(max_examples=300)
@given(
    st.sampled_from(HEADERS),
    st.sampled_from(",;\t "),
    st.lists(
        st.tuples(st.sampled_from(NAMES), st.sampled_from(KINDS), st.integers(0, 4)), max_size=3
    ),
    st.integers(0, 1000),
)
def test_an_added_column_never_changes_the_points_without_a_warning(header, delimiter, added, seed):
    rng = random.Random(seed)
    rows = [list(point) for point in generated_layouts.random_points(rng)]
    names = [] if header is None else [list(header)]
    original = list(read(written(names + rows, delimiter)).points)
    for name, kind, place in added:
        for cells in names:
            cells.insert(place, name)
        for i, row in enumerate(rows):
            row.insert(place, kind.format(i=i, j=i + 1, a=rng.randint(2, 99), b=rng.randint(2, 99)))
    text = written(names + rows, delimiter)
    try:
        file = read(text)
    except InputError:
        return
    assert list(file.points) == original or doubts(file), text


def table(top, row, end=""):
    lines = (row.format(i=i, x=x, y=y) + "\n" for i, (x, y) in enumerate(CELLS))
    return top + "".join(lines) + end


@pytest.mark.parametrize(
    "text",
    [
        table("pos,demand,cost\n", '"({x}, {y})",{i}3,2.5'),
        table("name;Ort\n", "t{i};[{x} {y}]"),
        table("from,to\n", '"({x}, {y})","(1, {i})"'),
        table("名前,緯度,経度\n", "t{i},{y},{x}"),
        table("szerokość\tdługość\n", "{y}\t{x}"),
        table("# enlem boylam\n", "{y} {x}"),
        table("N,E\n", "{y},{x}"),
        table("", "{x},{y},4{i}.5N,2.{i}E"),
        table("x,y,lon,lat\n", "{x},{y},1{i},2"),
        table("geometry,a,b\n", "POINT ({x} {y}),1{i},2"),
        json.dumps({"columns": ["breite", "laenge"], "data": [[y, x] for x, y in CELLS]}),
        json.dumps([{"x": x, "y": y, "lon": 1, "lat": 2} for x, y in CELLS]),
    ],
    ids=lambda text: repr(text[:20]),
)
def test_a_guess_is_said_with_a_flag_that_settles_it(text):
    try:
        message = " ".join(doubts(read(text)))
    except InputError as error:
        message = str(error)
    offers = re.findall(r"--columns (\w+(?:,\w+)?)", message)
    settled = [read(text, columns=offer.split(",")) for offer in offers]
    assert POINTS in [list(file.points) for file in settled]
    assert not any(map(doubts, settled))


@pytest.mark.parametrize("scan_above", [0, 99])
@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (table("name,x,y\n", "t{i},{x},{y}", "\n平均,47,37\n"), "line 9 stands after a gap"),
        (table("x;y\n", "{x};{y}", ";\n1;2\n3;4\n"), "line 9 stands after a gap"),
        (table("nr,x,y\n", "{i},{x},{y}", "Razem,1,2\n"), "line 8 has 'Razem' in"),
        (table("nr,x,y\n", "{i},{x},{y}", ",1,2\n"), "line 8 has '' in"),
        (table("name,x,y\n", "t{i},{x},{y}", "Summa,263.5,199.5\n"), "line 8 is the sum"),
        (
            table("name,x,y\n", "t{i},{x},{y}", "Moyenne,43.9,33.3\n"),
            "line 8 is the mean",
        ),
        (table(",x,y\n", "{i},{x},{y}", "Mean,1,2\nSD,3,4\n"), "line 8 has 'Mean' in"),
        (table("name,x,y\n", "t{i},{x},{y}", "lo,-8,-23\nhi,103,91\n"), "line 8 is the extreme"),
        (table("x,y\n", "{x},{y}", "263.5,199.5\n"), "line 8 is the sum"),
        (table("", "({x}, {y})", "Centroid: (43.92, 33.25)\n"), "line 7 is the mean"),
        ("x;y\n125;402\n2.000;75\n", "line 3: '2.000' .* may be 2000. --decimal"),
        ("x\ty\n125\t402\n-1.037\t75\n", "line 3: .* may be -1037"),
        ("x;y\n125;402\n1,037;75\n", "line 3: .* may be 1037"),
        ("x;y\n" + "".join(f"{i};7\n" for i in range(300)) + "1.037;5\n", "line 302: .* 1037"),
    ],
    ids=lambda value: repr(value[-20:]),
)
def test_a_total_and_a_mark_of_thousands_get_a_warning(text, warning, scan_above, monkeypatch):
    monkeypatch.setattr(scanning, "SCAN_ABOVE", scan_above)
    assert re.search(warning, " ".join(read(text).notes))


@pytest.mark.parametrize(
    "text",
    [
        table("x,y\n\n", "{x},{y}\n"),
        table("name,x,y\n", "t{i},{x},{y}", "last,1,2\n,,\n"),
        table("", "2020-01-1{i},t{i},{x},{y}"),
        "x;y\n1.037;2.5\n3;4\n",
        "x;y\n1,037;2,500\n3,250;4,125\n",
        "x,y\n1.037,2\n3,4\n",
    ],
)
def test_a_certain_reading_gets_no_warning(text):
    assert read(text).notes == ()


def test_a_header_that_numbers_the_coordinates_is_not_read_in_silence():
    file = read(table(",Unnamed: 0,0,1\n", "{i},7,{x},{y}"), columns=["3", "4"])
    assert "line 1 has '' in a column of numbers" in file.notes[0]


def test_the_decimal_flag_settles_a_mark_of_thousands():
    for mark, x in (",", 1037), (".", Fraction("1.037")):
        file = read("x;y\n1.037;75\n125;402\n", decimal=mark)
        assert (file.points[0], file.notes) == ((x, 75), ())


@pytest.mark.parametrize(
    "text",
    [
        '[{"a": 1, "b": 2, "c": 3}]',
        '{"columns": ["a", "b", "c"], "data": [[1, 2, 3]]}',
        '<graphml><key id="a"/><key id="b"/><graph><node/></graph></graphml>',
        "graph [ node [ id 0 a 1 b 2 ] ]",
    ],
)
def test_a_flag_that_was_passed_is_not_advised_again(text):
    with pytest.raises(InputError, match="with --columns"):
        read(text)
    with pytest.raises(InputError, match="no columns p,q among") as refusal:
        read(text, columns=["p", "q"])
    assert "--columns" not in str(refusal.value)
