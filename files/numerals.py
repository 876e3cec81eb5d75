"""Decimal text to exact numbers, in the spellings that people use."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..arrays.lattice import Lattice, from_decimals, narrowest
from ..core.errors import InputError
from .limits import MAX_DECIMALS, MAX_WHOLE_DIGITS

_PLAIN = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?[0-9]+))?")
_LOOKS = re.compile(r"[+-]?(?:(?:[.,]?[0-9]+)+[.,]?(?:[ed][+-]?[0-9]+)?|nan|inf|infinity|∞)", re.I)
_RATIO = re.compile(r"([+-]?[0-9]+)/([0-9]+)")
_MAX_DENOMINATOR = 10**MAX_DECIMALS  # what decimals alone can reach
_SPACED = re.compile(r"[+-]?[0-9]{1,3}(?:[ '’\u00a0\u202f\u2009][0-9]{3})+(?:[.,][0-9]*)?")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:\{group}[0-9]{{3}})+(?:\{mark}[0-9]*)?")
    for mark, group in (".,", ",.")
}
_FUNCTIONS = r"sqrt|cbrt|sin|cos|tan|exp|log|ln|pi|π|frac|rational|fraction|float(?:64)?|np|math"
_MISSING = re.compile(r"n/?a|null|none|missing|#[a-z/0]+[!?]?|[?*]+", re.I)
_SIGNS = str.maketrans({"−": "-", "–": "-", "\u200b": None, "\u200e": None})
_DIGITS = str.maketrans("", "", "0123456789")

LON_LAT_NOTE = "longitude and latitude are treated as plane coordinates x and y"


def clip(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:37] + "...")


def tidy(cell: str) -> str:
    cell = cell.translate(_SIGNS).strip().lstrip("'").removesuffix("°")
    return re.sub(r"[^0-9.,+-]", "", cell) if _SPACED.fullmatch(cell) else cell


def looks_numeric(cell: str) -> bool:
    """Whether the cell was meant as a number, even a refused one such as NaN."""
    # Runs of digits are shortened first, so that the pattern cannot backtrack over them.
    shape = re.sub(r"[0-9]+", "0", tidy(cell))
    return bool(_LOOKS.fullmatch(shape) or _RATIO.fullmatch(shape))


def is_value(cell: str) -> bool:
    """A number, or something that stands in the place of one, such as sqrt(3), 2m or NA."""
    cell = cell.strip()
    if looks_numeric(cell) or _MISSING.fullmatch(cell):
        return True
    if re.match(r"[-+−]?(?:\.?[0-9]+[.,][0-9]|[0-9]+\s?[a-z°]{1,2}$)", cell):
        return not re.fullmatch(r"[0-9]+(?:st|nd|rd|th)", cell)
    if re.fullmatch("[0-9]+×[0-9]+", cell):  # the size of a matrix
        return False
    has_figures = re.search(r"[0-9π]|\bpi\b", cell, re.I) is not None
    return has_figures and not any(map(str.isalpha, re.sub(_FUNCTIONS, "", cell.casefold())))


def parse(text: str) -> tuple[int, int]:
    """(d, p) with text = d · 10**p. Raises ValueError with the cause."""
    match = _PLAIN.fullmatch(text)
    if not match or not (match[2] or match[3]):
        if not text:
            raise ValueError("a coordinate is empty")
        finite = "finite " if re.fullmatch(r"[+-]?(nan|inf(inity)?|∞)", text, re.I) else ""
        raise ValueError(f"{clip(text)} is not a {finite}number")
    sign, whole, decimals, exponent = match.groups("")
    decimals = decimals.rstrip("0")
    digits = (whole + decimals).lstrip("0")
    if len(exponent.lstrip("+-0")) <= 6 and len(exponent) < 99:
        power = int(exponent or 0) - len(decimals)
        if len(digits) + power <= MAX_WHOLE_DIGITS and -power <= MAX_DECIMALS:
            return (int(sign + digits), power) if digits else (0, 0)
    raise ValueError(
        f"{clip(text)} is past the limit of {MAX_WHOLE_DIGITS} digits before the decimal point "
        f"and {MAX_DECIMALS} after it"
    )


def fraction(text: str, what: str) -> Fraction:
    """A decimal, or a quotient of two. Raises InputError that names `what`."""
    try:
        top, *bottom = (Fraction(10) ** p * d for d, p in map(parse, text.strip().split("/", 1)))
        return top / bottom[0] if bottom else top
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{what}: {clip(text)} is not a number such as 0.001 or 1/64") from None


def _readings(cell: str) -> dict[str, str]:
    """The cell in plain form, under each decimal mark that fits it."""
    found: dict[str, str] = {}
    for mark, group in ".,", ",.":
        if (group not in cell and cell.count(mark) <= 1) or _GROUPED[mark].fullmatch(cell):
            found[mark] = cell.replace(group, "").replace(mark, ".")
    return found


def proves_decimal_comma(cell: str) -> bool:
    """Whether the cell is a number only if its comma is the decimal mark."""
    return looks_numeric(cell) and list(_readings(tidy(cell))) == [","]


def read_cells(
    cells: Sequence[str],
    places: Sequence[int],
    where: str,
    *,
    decimal: str | None = None,
    semicolons: bool = False,
) -> Lattice:
    """The points x₀, y₀, x₁, y₁, …. Errors name `where` followed by the point's place."""
    cells = [tidy(cell) for cell in cells]
    if decimal == "," or any("," in cell for cell in cells):
        cells = _settle_marks(cells, places, where, decimal, semicolons)
    if any("/" in cell for cell in cells):
        return _read_rationals(cells, places, where)
    numbers: list[tuple[int, int]] = []
    for i, cell in enumerate(cells):
        try:
            numbers.append(parse(cell))
        except ValueError as error:
            raise InputError(f"{where} {places[i // 2]}: {error}") from None
    table = np.array(numbers, dtype=object)
    digits, powers = narrowest(table[:, 0]), table[:, 1].astype(np.int64)
    return from_decimals(digits.reshape(-1, 2), powers.reshape(-1, 2))


def _rational(cell: str) -> Fraction:
    """A decimal, or a quotient of whole numbers. Raises ValueError with the cause."""
    ratio = _RATIO.fullmatch(cell)
    if ratio is None:
        digits, power = parse(cell)
        return digits * Fraction(10) ** power
    numerator, denominator = (parse(part)[0] for part in ratio.groups())
    if denominator == 0:
        raise ValueError(f"{clip(cell)} divides by zero")
    return Fraction(numerator, denominator)


def _read_rationals(cells: list[str], places: Sequence[int], where: str) -> Lattice:
    """Every coordinate is stored over one denominator, so its size is limited as it grows."""
    values: list[Fraction] = []
    scale = 1
    for i, cell in enumerate(cells):
        try:
            values.append(_rational(cell))
        except ValueError as error:
            raise InputError(f"{where} {places[i // 2]}: {error}") from None
        scale = math.lcm(scale, values[-1].denominator)
        if scale > _MAX_DENOMINATOR:
            raise InputError(
                f"{where} {places[i // 2]}: with {clip(cell)}, the common denominator is past the "
                f"limit of 10^{MAX_DECIMALS}. Round the coordinates to decimals."
            )
    scaled = [value.numerator * (scale // value.denominator) for value in values]
    return Lattice(narrowest(np.array(scaled, dtype=object).reshape(-1, 2)), scale)


def _settle_marks(
    cells: list[str], places: Sequence[int], where: str, decimal: str | None, semicolons: bool
) -> list[str]:
    readings = [_readings(cell) for cell in cells]
    shown = {next(iter(r)) for r in readings if len(r) == 1}  # marks that some cell proves
    plain: list[str] = []
    for i, (cell, options) in enumerate(zip(cells, readings, strict=True)):
        if decimal is not None:
            plain.append(options.get(decimal, cell + " " if decimal == "," else cell))
        elif len(set(options.values())) <= 1:
            plain.append(next(iter(options.values()), cell))
        elif shown == {cell.translate(_DIGITS).lstrip("+-")}:
            plain.append(cell.replace(",", "."))
        elif semicolons and not shown and "," in cell:
            plain.append(options[","])
        else:
            raise InputError(
                f"{where} {places[i // 2]}: {clip(cell)} could be {options['.']} or "
                f"{options[',']}. Pass --decimal . or --decimal , to say which mark is decimal."
            )
    return plain
