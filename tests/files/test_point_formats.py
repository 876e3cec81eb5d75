"""Reading points from each kind of file."""

import io
import json
from fractions import Fraction

import numpy as np
import pytest

from thetacheck.core import InputError
from thetacheck.files import read_points

POINTS = [(Fraction(1, 10), 2), (-3, Fraction(9, 2)), (5, 6)]
PLAIN = "x,y\n0.1,2\n-3,4.5\n5,6\n"
FEATURES = [
    {"type": "Feature", "geometry": {"type": "Point", "coordinates": [*p, 9]}}
    for p in ([0.1, 2], [-3, 4.5], [5, 6])
]
SPELLINGS = {
    "plain": PLAIN.encode(),
    "no header": b"0.1,2\n-3,4.5\n5,6",
    "tabs": PLAIN.replace(",", "\t").encode(),
    "spaces": b"  0.1   2\n-3\t4.5 # here\n\n5 6e0\n",
    "bom and crlf": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "code page": "Ort;X;Y\nKöln;0,1;2\nMünchen;-3;4,5\nÜlm;5;6\n".encode("cp1252"),
    "title": b'My towns, 2020\n\n# note\nname,Y,X,pop\na,2,0.1,7\n,,,\n"b, c",4.5,-3,8\nd,6,5,9\n',
    "total row": b"id,x,y\na,0.1,2\nb,-3,4.5\nc,5,6\nTotal,2.1,12.5\n",
    "brackets": b"(0.1, 2),\n(-3, 4.5),\n(5, 6)\n",
    "lat first": b"Latitude,Longitude\n2,0.1\n4.5,-3\n6,5\n",
    "index column": b"0,0.1,2\n1,-3,4.5\n2,5,6\n",
    "tsplib": b"NAME: t\nDIMENSION : 3\nNODE_COORD_SECTION\n1 0.1 2\n2 -3 4.5\n3 5 6\nEOF\n",
    "json": b"[[0.1, 2], [-3, 4.5], [5, 6]]",
    "json objects": b'{"points": [{"x":0.1,"y":2}, {"y":4.5,"x":-3}, {"x":5,"y":6}]}',
    "geojson": json.dumps({"type": "FeatureCollection", "features": FEATURES}).encode(),
}


def read(data, **options):
    return read_points("towns", data=data, **options)


@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_gives_the_same_exact_points(name):
    assert list(read(SPELLINGS[name]).points) == POINTS


def npy(array):
    out = io.BytesIO()
    np.save(out, array)
    return out.getvalue()


def test_arrays_keep_their_binary_values():
    array = np.array([[0.1, 1e-300], [-7e250, 3]])
    assert list(read(npy(array)).points) == [tuple(map(Fraction, row)) for row in array.tolist()]


def test_longitude_and_latitude_come_with_a_warning():
    assert "plane coordinates" in read(SPELLINGS["lat first"]).notes[0]


def test_columns_override_the_guess():
    data = b"pop,a,b\n7,1,2\n3,4,5\n"
    assert list(read(data, columns=["b", "a"]).points) == [(2, 1), (5, 4)]
    assert list(read(data, columns=["1", "3"]).points) == [(7, 2), (3, 5)]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"x,y\n1,2\nNaN,3\n", "line 3: 'NaN' is not a finite"),
        (b"1/2/3,1/3\n5,1\n2,7\n", "line 1: '1/2/3' is not a number"),
        (b"1 2\n3 -inf\n", "line 2"),
        (b"x,y\n1,2\n1e999999999,3\n", "line 3: .* past the limit"),
        (b"x,y\n1,2\n3\n", "line 3: 1 field"),
        (b"1\n1,2\n3,4\n", "line 1"),
        (b"pop,a,b\n7,1,2\n3,4,5\n", "line 1: cannot tell .* Pass --columns a,b"),
        (b'x,y\n"1,234",5\n', "line 2: .* --decimal"),
        (b"DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF\n", "line 1: DIMENSION"),
        (b"[[1, 2],\n [3]]", "line 2"),
        (b"PK\x03\x04....", "spreadsheet"),
        (b"", "no points"),
        (npy(np.array([[{}, 1]], dtype=object)), "not a readable"),
        (npy(np.array([[1, np.nan]])), "point 0"),
    ],
)
def test_bad_files_are_refused_with_the_place(data, cause):
    with pytest.raises(InputError, match=f"^towns.*{cause}"):
        read(data)


def test_a_repeat_is_merged_and_stays_an_alias():
    data = b"x,y\n1,2\n3,4\n1.0,2\n5,6\n"
    file = read(data)
    assert "line 4: the point repeats line 2" in file.notes[0]
    assert [file.index(number) for number in range(4)] == [0, 1, 0, 2]
    with pytest.raises(InputError, match="--strict"):
        read(data, strict=True)
