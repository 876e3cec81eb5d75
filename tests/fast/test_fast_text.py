"""The scanner reads a table as Python would, or leaves it to the full reader."""

from fractions import Fraction

import numpy as np
import pytest

from thetacheck.fast.text import print_pairs, scan


def as_bytes(text):
    return np.frombuffer(text.encode(), np.uint8)


def scanned(text, delimiter=",", columns=(0, 1), width=2, first_line=1, mark="."):
    data, room = as_bytes(text + "\n"), text.count("\n") + 1
    return scan(data, first_line, ord(delimiter), ord(mark), *columns, width, room)


def points(text, *layout, **options):
    found = scanned(text, *layout, **options)
    assert found.digits.shape == found.powers.shape == found.negative.shape == (len(found.lines), 2)
    cells = zip(*(array.ravel().tolist() for array in found[:3]), strict=True)
    values = [(-1) ** sign * digits * Fraction(10) ** power for digits, power, sign in cells]
    return list(zip(values[::2], values[1::2], strict=True))


def test_numbers_have_their_exact_values():
    numbers = "0 7 -7 +7 90 0.0 1.5 -.5 5. 0.001 1.2500 1e3 1E3 1e+3 1.5e-12 25e-01 1e249 1e-249"
    long_ones = ["9" * 19, "1" + "0" * 30, "1." + "0" * 30, "0" * 30 + "1", "0." + "0" * 30 + "12"]

    for number in *numbers.split(), *long_ones:
        value = Fraction(number)
        assert points(f"{number},3\n4,{number}") == [(value, 3), (4, value)], number
    assert points(f"0.{'0' * 9900}1e9989,3") == [(10**88, 3)]


def test_a_fraction_loses_its_trailing_zeros_and_a_whole_number_keeps_them():
    found = scanned("1.2500,300\n10.0,1.0")
    assert found.digits.tolist() == [[125, 300], [10, 1]]
    assert found.powers.tolist() == [[-2, 0], [0, 0]]


def test_what_is_no_plain_number_is_left_to_the_full_reader():
    cells = "- + . -. e3 1e 1e+ 1e- 1ex 1.2.3 --1 +-1 1/2 1: x 1x 1e250 1e-250 1e99999 0x1 1e1.5"
    too_long = ["1" + "0" * 18 + "1", "9" * 20, "1e" + "0" * 5 + str(2**64 + 1)]
    for cell in *cells.split(), *too_long, "", "1 2", '"1', '1"', '"1x', '"x"':
        assert points(f"5,6\n{cell},3\n7,8") == [], cell
        assert points(f"5,6\n3,{cell}\n7,8") == [], cell
        assert points(f"3,{cell}") == [], cell


def test_each_row_knows_its_line():
    text = "title\nx,y\n1,2\n\n# 0,0\n% 0,0\n// 0,0\n//\n , ,\n,\n\t#\n3,4\n5,6"
    assert points(text, first_line=3) == [(1, 2), (3, 4), (5, 6)]
    assert scanned(text, first_line=3).lines.tolist() == [3, 12, 13]
    assert points("1,2\n/ 3,4") == points("1,2\n/\n/") == []


@pytest.mark.parametrize("delimiter", ",;\t |")
def test_any_two_columns_are_read(delimiter):
    text = "1,2,3,4\n5,6,7,8".replace(",", delimiter)
    for x, y in (0, 1), (1, 0), (3, 1), (2, 3):
        assert points(text, delimiter, (x, y), 4) == [(1 + x, 1 + y), (5 + x, 5 + y)]
    assert points(text, delimiter, (0, 1), 3) == points(text, delimiter, (0, 1), 5) == []


def test_blanks_quotes_and_comments_around_the_cells():
    for delimiter, text in [
        (",", " 1 ,\t2\t"),
        (",", "   1,   2, ,,"),
        (",", '"1","2"'),
        ("\t", " 1 \t 2 \t"),
        (" ", "\t1 \t 2 "),
        (" ", "1\t2 # note"),
    ]:
        assert points(f"{text}\n{text}", delimiter) == [(1, 2), (1, 2)], text
    assert points("1,5;2", ";", mark=",") == [(Fraction(3, 2), 2)]


def test_a_row_of_another_form_is_left_to_the_full_reader():
    for delimiter, text in [
        (",", "1,2 # note"),
        (",", "1;2"),
        (",", "1\n2"),
        (",", "1,2,3"),
        ("\t", "1\t\t2"),
        ("\t", "\t1\t2"),
        (" ", "1 2# note"),
        (" ", "1 2 x"),
        (" ", "1-2"),
        (" ", "1 \n2"),
    ]:
        assert points(f"5{delimiter}6\n{text}", delimiter) == [], text
    assert points("1 2 ", " ", width=3) == []


def test_wkt_points():
    def read(cell):
        return points(f"a,{cell},b\nc,{cell},d", ",", (1, 1), 3)

    for cell in "POINT(1 -2)", "POINT (1 -2)", '"POINT (1 -2)"':
        assert read(cell) == [(1, -2), (1, -2)], cell
    for cell in "POINT(1)", "POINT(1 2", "POINT(1 2 3)", "POINT 1 2)", "PAINT(1 2)", "(1 2)", "1 2":
        assert read(cell) == [], cell


def passes_over(cell, delimiter):
    first = points(delimiter.join(["a", cell, "1", "2"]), delimiter, (2, 3), 4)
    last = points(delimiter.join(["1", "2", cell]), delimiter, (0, 1), 3)
    assert first == last and first in ([], [(1, 2)]), cell
    return bool(first)


def test_other_cells_are_passed_over():
    anywhere = ["a", "ab", '""', '"a"', '"a, b"', '"a"", b"', "f(x)", "[{()}]", "a)", "a)()", "a#"]
    for cell in *anywhere, "é", "!", "\u0800", "\u4e00", "/a":
        assert passes_over(cell, ",") and passes_over(cell, " "), cell
    for cell in '"a', '"a\nb"', "f(x", "(()", ")(", "[", "{":
        assert not passes_over(cell, ",") and not passes_over(cell, " "), cell
    assert points("a\t1 2", " ", (1, 2), 3) == [(1, 2)]


def test_between_spaces_a_cell_may_hide_a_comment_or_another_space():
    spaces = ["a\x1fb", "a\xa0b", "a\u1680b", "a\u2003b", "a\u3000b"]
    for cell in "#a", "%a", "//a", '"a #b"', *spaces:
        assert passes_over(cell, ",") and not passes_over(cell, " "), cell
    assert passes_over("a\tb", ",") and passes_over("", ",")


@pytest.mark.parametrize(("before", "after"), [("", ""), ("", "\n"), (",[", "]")])
def test_pairs_are_printed_as_python_prints_them(before, after):
    greatest = 2**31 - 1
    for rows in [], [(0, 9), (10, 1), (1234567890, 100)], [(greatest, greatest)] * 30:
        array = np.array(rows, np.int32).reshape(-1, 2)
        text = print_pairs(array, as_bytes(before), as_bytes(after))
        assert text.tobytes().decode() == "".join(f"{before}{u},{v}{after}" for u, v in rows)
