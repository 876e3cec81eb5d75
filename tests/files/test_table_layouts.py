"""Tables as people and their tools write them: the right points, or a message."""

import re
from fractions import Fraction

import pytest

from thetacheck.core import InputError
from thetacheck.files import read_points
from thetacheck.files.numerals import LON_LAT_NOTE

CELLS = [("2.5", "81"), ("64", "7.75"), ("19.5", "33")]
POINTS = [(Fraction(x), Fraction(y)) for x, y in CELLS]
VEHICLES = "R9\n\nVEHICLE\nNUMBER     CAPACITY\n  25         200\n\nCUSTOMER\n"
CUSTOMERS = "CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME\n"
CUSTOMER = "    {i}      {x}      {y}      1{i}      0     230     10   "

# What stands above the rows, and a row. i counts from 0, and j from 1.
CLEAR = {
    "units": ("x (m) y (m) height (m)\n", "{x} {y} 1{i}"),
    "wide gaps": ("mean load   Pos Y   Pos X\n", "9{i} {y} {x}"),
    "R": ('"x" "y" "w"\n', '"{j}" {x} {y} 5'),
    "R, a subset": ('"y" "x"\n', '"{j}7" {y} {x}'),
    "R, commas": ('"x","y"\n', '"{j}",{x},{y}'),
    "R, no names": ('"V1" "V2"\n', '"{j}" {x} {y}'),
    "R, write.csv": ('"","V1","V2"\n', '"{j}",{x},{y}'),
    "R, a matrix": ("     [,1] [,2]\n", "[{j},] {x} {y}"),
    "pandas": (",0,1\n", "{i},{x},{y}"),
    "pandas, filtered": (",a,b\n", "{j}3,{x},{y}"),
    "pandas, saved twice": (",Unnamed: 0,a,b\n", "{i},{i},{x},{y}"),
    "pandas, printed": ("     0    1\n", "{i}  {x}  {y}"),
    "pandas, two words": ("     x    y  due day\n", "{i}  {x}  {y}  8"),
    "Solomon, no preamble": (CUSTOMERS, CUSTOMER.replace("{i} ", "{j} ", 1)),
    "count": ("3\n", "{x} {y}"),
    "count and dimension": ("3 2\n", "p{i} {x} {y}"),
    "count under a comment": ("# y x\n3\n", "{y} {x}"),
    "prefixes": ("stop_id,stop_lat,stop_lon\n", "4{i},{y},{x}"),
    "camel case": ("decimalLatitude;decimalLongitude;depth\n", "{y};{x};3"),
    "no word break": ("INTPTLAT\tINTPTLONG\n", "{y}\t{x}"),
    "hemispheres": ("Lat_N,Lon_E\n", "{y},{x}"),
    "Spanish": ("latitud,longitud\n", "{y},{x}"),
    "suffixes": ("y_m,x_m\n", "{y},{x}"),
    "suffixes among other numbers": ("w,y_m,x_m,z_m\n", "7,{y},{x},3"),
    "label with brackets": ("name,x,y\n", "f(a,{i}),{x},{y}"),
    "label with an open bracket": ("name,x,y\n", "a (b,{x},{y}"),
    "label in colour": ("name,x,y\n", "\x1b[32ma\x1b[0m,{x},{y}"),
    "pair in spaced brackets": ("", "a ( {x} {y} )"),
    "comment": ("# lat lon\n", "{y},{x}"),
    "comment, not the last": ("% Columns: lat, lon\n% made today\n", "{y} {x}"),
    "WKT": ("id,geometry,pop\n", "{i},POINT ({x} {y}),5"),
    "WKT, aligned": ("  name  geometry\n", "{i} a POINT Z ({x} {y} 0)"),
    "WKT with SRID": ("name,geom\n", 'a,"SRID=4326;POINT({x} {y})"'),
}
WITH_SKIPPED_LINES = {
    "title": ("x and y of the towns\n", "t{i},{x},{y}"),
    "row of units": ("x,y\nm,m\n", "{x},{y}"),
    "units, one absent": ("id,x,y\n-,m,m\n", "a,{x},{y}"),
    "rule": ("id | y | x\n---+---+---\n", "{j} | {y} | {x}"),
    "Solomon": (VEHICLES + CUSTOMERS + " \n", CUSTOMER),
    "Solomon, single spaces": (VEHICLES + " ".join(CUSTOMERS.split()) + "\n", CUSTOMER),
    "Solomon, tabs": (VEHICLES + CUSTOMERS, "\t".join(CUSTOMER.split())),
    "setting": ("Range,0,100\nx,y\n", "{x},{y}"),
    "sentence": ("Towns with y x\n", "{x} {y}"),
    "assignments": ("a=1.5,b=2\n", "{x},{y}"),
}
DOUBTFUL = {
    "two words first": ("Site code X Y load\n", "7{i} {x} {y} 4", "If it is a title"),
    "two words on both sides": ("stop rank X Y due day\n", "{i}7 {x} {y} 4", "If it is a title"),
    "a name too few": ("x y\n", "{j} {x} {y}", "2 names stand over 3 .*--columns 1,2"),
    "n 2": ("3 2\n", "{x} {y}", "line 1: '3 2' is read as the count"),
    "2 n": ("2 3\n", "{x} {y}", "line 1: '2 3' is read as the count"),
    "index": ("", "{j} {x} {y}", "column 1 counts the rows.*--columns 2,3.*--columns 1,2"),
    "flat": ("", "{x} {y} 0.0", "column 3 .* zeros"),
    "months": ("", "{j}/2020,{x},{y}", "column 1 may hold dates"),
    "hidden index": ("w  x  y  due day\n", "{j} {x} {y} 7 8", "index with no name.*--columns 3,4"),
    "spare word": ("a b x y due day\n", "7 8 {x} {y} 9", "--columns 2,3 or --columns 3,4"),
    "title": ("# plot of y against x\n", "{x} {y}", "line 1 mentions y .* --columns 2,1"),
}
REFUSED = {
    "1.5;2.5\n1,2\n3,4\n5,6\n": "line 1: '1.5;2.5' could hold data",
    "1 2\nid,x,y\n1,3,4\n2,5,6\n": "line 1: '1 2' could hold data",
    "Node(1.5,2.5,3,0)\nNode(4.5,7.5,2,1)\nNode(9,8,7,6)\n": "line 1: cannot tell",
    "x <- c(1, 2, 3, 4)\ny <- c(5, 6, 7, 8)\n": "line 1: .* one coordinate",
    "x <- c(1, 2, 3,\n4, 5,\n6, 7,\n": "line 1: .* could hold data",
    "x\ty\tnote\n1\t5\t7\t\n2\t6\t9\t\n": "line 1: 3 names stand over 4 .*--columns 2,3",
    "x,1,2\ny,4,5\n": "all x and all y",
    "1.5,2.5,3.5,4.5\n": "line 1: its only row has 4 numbers",
    "u,v\n0,1\n0,2\n": "line 1: .* edges",
    "source,target,weight\n0,5,1.5\n1,2,2.5\n": "line 1: .* edges",
    "sqrt(2) 2*pi\n1 2\n3 4\n": r"line 1: 'sqrt\(2\)' is not a number",
    "x,y\n--,--\n1,2\n": "line 2: '--' is not a number",
    "0 1\n5 6 7\n8 9 1\n4 4 2\n": "cannot tell",
    "NA,NA\n1,2\n3,4\n": "line 1: 'NA' is not a number",
    "1.5m 2.5m\n1 2\n3 4\n": "line 1: '1.5m' is not a number",
    "x y\n12 70 3\n47 25 4\n": "line 1: 2 names stand over 3 .*--columns 1,2.*--columns 2,3",
    "a b c X Y d e f\n5 6 7 8 9\n9 8 7 6 5\n": "line 1: .* --columns 2,3 or --columns 3,4",
    "from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n": "--columns from_lon,from_lat or --columns to_",
    "id,a,b,pop,year\n1,1.5,2.5,7,1990\n2,3.5,4.5,9,1991\n": "Pass --columns a,b",
    "w,cell_y,cell_x,v\n1,2,3,4\n5,6,7,8\n": "Pass --columns cell_x,cell_y",
    "0 40 50 3 0\n1 45 68 9 0\n2 7 5 1 0\n": "Pass --columns 2,3",
    "4 2\na 1 2\nb 3 4\n": r"line 1: .* not the number of points \(2\)",
    "id,geometry\n1,POINT (1 2)\n2,POINT EMPTY\n": "line 3: 'POINT EMPTY' is not a WKT point",
    "1/3 1/0\n": "line 1: '1/0' divides by zero",
}


def read(text, **options):
    return read_points("towns", data=text.encode(), **options)


def table(top, row):
    rows = (row.format(i=i, j=i + 1, x=x, y=y) for i, (x, y) in enumerate(CELLS))
    return top + "\n".join(rows) + "\n"


def doubts(file):
    return [note for note in file.notes if LON_LAT_NOTE not in note]


@pytest.mark.parametrize("name", CLEAR)
def test_a_table_with_one_reading_is_read_without_a_warning(name):
    file = read(table(*CLEAR[name]))
    assert (list(file.points), doubts(file)) == (POINTS, [])


@pytest.mark.parametrize("name", WITH_SKIPPED_LINES)
def test_each_line_that_is_not_the_header_or_a_row_is_named(name):
    top, row = WITH_SKIPPED_LINES[name]
    file = read(table(top, row))
    named = re.findall(r"line (\d+), .* is skipped", "\n".join(file.notes))
    lines = [line for line in top.split("\n") if line.strip()]
    assert list(file.points) == POINTS
    assert len(set(named)) == max(1, len(lines) - 1)


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_table_with_another_reading_is_read_with_a_warning(name):
    *layout, warning = DOUBTFUL[name]
    file = read(table(*layout))
    assert list(file.points) == POINTS
    assert re.search(warning, " ".join(doubts(file)))


@pytest.mark.parametrize("text", REFUSED)
def test_a_table_with_no_safe_reading_is_refused(text):
    with pytest.raises(InputError, match=REFUSED[text]):
        read(text)


@pytest.mark.parametrize(
    ("text", "warning", "option", "first"),
    [
        ("2 2\n5 6\n7 9\n", "may be the count", {"columns": ["1", "2"]}, (2, 2)),
        ("0,1\n12,70\n47,25\n", "pandas", {"columns": ["0", "1"]}, (12, 70)),
        ("0,1\n12,70\n47,25\n", "pandas", {"columns": ["1", "2"]}, (0, 1)),
        ("1 2\n2 3\n1 3\n3 4\n", "edges of a graph", {"columns": ["1", "2"]}, (1, 2)),
        ("1 12,5\n2 47,25\n", "may be two", {"decimal": ","}, (1, 12.5)),
        ("id,value\n1,5.5\n2,7\n", "index", {"columns": ["id", "value"]}, (1, 5.5)),
    ],
)
def test_the_option_that_a_warning_names_settles_it(text, warning, option, first):
    assert warning in read(text).notes[0]
    settled = read(text, **option)
    assert (settled.points[0], settled.notes) == (first, ())


def test_the_edges_after_counted_points_are_no_points():
    assert list(read(table("3 2\n", "{x} {y}") + "0 1\n1 2\n").points) == POINTS


def test_a_table_pasted_with_its_markdown_fence_is_read():
    assert list(read(table("```csv\nx,y\n", "{x},{y}") + "```\n").points) == POINTS


def test_an_x_that_counts_up_is_kept_in_two_columns():
    file = read("1 7.5\n2 3.5\n3 9\n")
    assert ([x for x, _ in file.points], file.notes) == ([1, 2, 3], ())


def test_a_row_that_holds_the_numbers_of_the_columns_is_no_header():
    assert list(read("1 2 9\n4 5 6\n", columns=["1", "2"]).points) == [(1, 2), (4, 5)]


@pytest.mark.parametrize("columns", [["2", "3"], ["XCOORD.", "YCOORD."]])
def test_columns_can_be_chosen_under_a_preamble(columns):
    assert list(read(table(*WITH_SKIPPED_LINES["Solomon"]), columns=columns).points) == POINTS


def test_the_end_mark_of_a_solomon_file_is_no_point():
    assert (
        list(read(table(*WITH_SKIPPED_LINES["Solomon"]) + "999 0.00 0.00 0 0 0 0\n").points)
        == POINTS
    )


def test_rationals_are_exact_beside_decimals():
    points = [(Fraction(1, 3), Fraction(-2, 7)), (Fraction(1, 10), 5)]
    assert list(read("1/3 -2/7\n0.1 10/2\n").points) == points


def test_a_huge_common_denominator_is_refused_at_its_line():
    with pytest.raises(InputError, match=r"line \d+: .* common denominator"):
        read("".join(f"1/{q} 1\n" for q in range(1, 2000)))
