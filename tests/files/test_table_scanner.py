"""The compiled scanner of long tables, beside the full reader."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from thetacheck.core import InputError
from thetacheck.files import read_points
from thetacheck.files.points import scanning


def read(data, **options):
    return read_points("towns", data=data, **options)


CELLS = [
    "1",
    "-2.50",
    "+.5",
    "7.",
    "1e3",
    "2.5E-7",
    "0",
    "-0.0",
    "3,5",
    "1,234",
    "",
    "x",
    " 4 ",
    '"5"',
]
CELLS += [
    "9999999999999999999",
    "0.12345678901234567891",
    "1" + "0" * 30,
    "1e",
    "-",
    "1.2.3",
    "#",
    "1 2",
]


@settings(max_examples=400)
@given(st.sampled_from(",; \t"), st.sampled_from(["x y", "n x y", "y x n"]), st.data())
def test_the_compiled_scanner_reads_what_the_full_reader_reads(delimiter, names, data):
    cell = st.sampled_from(CELLS[:8] * 6 + CELLS)
    rows = data.draw(
        st.lists(
            st.lists(cell, min_size=len(names.split()), max_size=len(names.split())), max_size=4
        )
    )
    text = "\n".join(delimiter.join(row) for row in [names.split(), *rows]).encode()

    def outcome(scan_above):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(scanning, "SCAN_ABOVE", scan_above)
            try:
                file = read(text)
            except InputError as error:
                return str(error)
        return list(file.points), file.notes, file.place(len(file.points) - 1)

    assert outcome(0) == outcome(99)


def test_a_long_plain_table_never_reaches_the_full_reader(monkeypatch):
    monkeypatch.setattr("thetacheck.files.points.reading.read_table", None)
    text = "name,x,y\n" + "".join(f'"a, {i}",{i}.25,-{i}e-30\n' for i in range(30_000))
    assert read(text.encode()).points[-1] == (Fraction(119_997, 4), Fraction(-29_999, 10**30))
