"""How a reader of points, edges or walks passes over a line or a field.

`SkippedLines` refuses a line which could hold data, and names every other in a note. A line that
a reader does recognise, such as a count or a row of totals, is that reader's to account for.

A choice of fields is *certain* if a flag, the format or the fields' names say so, or if no other
field could be the data. Any other is a guess, and `doubt_on_columns` has its warning.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from string import ascii_lowercase

from ..core.errors import InputError
from .numerals import clip, is_value
from .points.columns import (
    Pair,
    columns_option,
    hinted_columns,
    is_index_name,
    listed,
    named_columns,
)

_MOST_NAMED = 5  # lines that a note quotes; the rest are only numbered
_MOST_EXAMINED = 2_000  # characters; a longer line is no title

_DATE_OR_TIME = re.compile(
    r"\b(?:19|20)\d\d[-/]\d\d[-/]\d\d(?!\d)|\b\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d\b"
    r"|(?<!\d)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?!\d)|\b\d+\.\d+\.\d+\b"
    r"|\b\d+(?:×\d+ |-element )"  # a size is harmless too
    r"|\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? +\d\d?\b"
)
_DAMAGED_NUMBER = re.compile(r"[-+]?(?:nan|inf|n/?a|null|none)|#[A-Z/0]+[!?]?|[０-９]+", re.I)
_NUMBER_TYPE = re.compile(r"\b(?:np|numpy)\.\w+")
_TWO_NUMBERS = re.compile(r"\d\.?[^\w.][\W_]*[vn]?\d")  # with no word between them
_NUMBER_IN_A_LIST = re.compile(r"[(\[{][\W_]*[vn]?\d[\d.]*\W*(?:[,;)\]}]|$)")
_ELISION = re.compile(r"(?m)^[ \t]*(?:(?:\.{2,3}|[…⋮⋱]),?[ \t]*)+$|[,\[ ] ?(?:\.\.\.|…),? +[(\[]")


def brackets_opened(line: str) -> int:
    """Less those that it closes."""
    return sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))


def without_dates(line: str) -> str:
    return _DATE_OR_TIME.sub("date", line)


def could_hold_data(line: str) -> bool:
    """It has two numbers side by side, or one in an open bracket, or is a value such as NaN."""
    if len(line) > _MOST_EXAMINED or _DAMAGED_NUMBER.fullmatch(line):
        return True
    line = _NUMBER_TYPE.sub("", without_dates(line))
    is_open = brackets_opened(line) > 0
    return bool(_TWO_NUMBERS.search(line) or (is_open and _NUMBER_IN_A_LIST.search(line)))


def has_named_numbers(line: str) -> bool:
    """As `u=1, v=2` has, which is therefore no header."""
    return len(re.findall(r"(?<!Unnamed)[=:] *[-+]?\.?[0-9]", line)) >= 2


def refuse_elision(text: str, name: str) -> None:
    """Raise InputError if a program printed dots in place of some rows."""
    dots = _ELISION.search(text)
    if dots:
        line = text.count("\n", 0, dots.start()) + 1
        raise InputError(
            f"{name}, line {line}: the dots stand for rows that were left out. Save them all."
        )


def are_placeholders(names: Sequence[str]) -> bool:
    """Whether the names only count the columns, as `V1,V2` and `a,b` do."""
    plain = [name.strip().casefold() for name in names if name.strip()]
    stems = {re.sub(r"[0-9]+|(?<=[\W_])[a-z]$", "", name) for name in plain}
    is_ascending = plain == sorted(plain, key=lambda name: (len(name), name))
    return "".join(plain) in ascii_lowercase or (len(stems) == 1 and is_ascending)


def doubt_on_columns(
    names: Sequence[str], rows: Sequence[Sequence[str]], chosen: Pair, *, is_wkt: bool = False
) -> str | None:
    """The warning for coordinates that no flag chose, or None if they are certain.

    `names` has a name for each column, or is empty. Both coordinates may be in one column.
    """
    x, y = chosen
    own = [names[x], names[y]] if names else []
    read = f"columns {listed(names, chosen)} are read as x and y"
    if x == y:
        read = f"column {listed(names, [x])} is read as the point (x, y)"
    confirmation = f"{columns_option(names, chosen)} confirms that"

    if x != y and named_columns(own, None):
        with suppress(ValueError):  # the other names offer no one pair
            unused = ["" if column in chosen else name for column, name in enumerate(names)]
            if rival := named_columns(unused, None):
                return f"{read}, but {listed(names, rival)} name coordinates too. {confirmation}."
        return None
    rivals = [column for column in _columns_of_values(names, rows) if column not in chosen]
    fewest_rivals = 2 if is_wkt else 1  # one number is no rival to a whole point
    if len(rivals) >= fewest_rivals:
        return f"{read}, but the numbers in {listed(names, rivals)} are left out. {confirmation}."
    if is_wkt or (x != y and (are_placeholders(own) or hinted_columns(own))):
        return None
    reverse = "" if x == y else f", and {columns_option(names, (y, x))} reads them the other way"
    return f"{read}, though the names do not say so. {confirmation}{reverse}."


def _count_up(cells: list[str]) -> bool:
    return any(cells == [str(first + row) for row in range(len(cells))] for first in (0, 1))


def _columns_of_values(names: Sequence[str], rows: Sequence[Sequence[str]]) -> list[int]:
    """Those that could hold a coordinate in some spelling. An index and a date could not."""
    found = []
    for column, cells in enumerate(zip(*rows, strict=False)):
        digits = [cell.strip(" [],.:)") for cell in cells]
        is_named_index = names and is_index_name(names[column]) and all(map(str.isdecimal, digits))
        if is_named_index or _count_up(digits):
            continue
        undated = (without_dates(cell) for cell in cells if re.search("[0-9]", cell))
        if any(is_value(cell) or _TWO_NUMBERS.search(cell.replace(".", " ")) for cell in undated):
            found.append(column)
    return found


class SkippedLines:
    """Those of one file."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._lines: list[tuple[int, str]] = []

    def __len__(self) -> int:
        return len(self._lines)

    def add(self, number: int, line: str) -> None:
        """Raises InputError if it could hold data."""
        line = line.strip()
        if could_hold_data(line):
            raise InputError(
                f"{self._name}, line {number}: {clip(line)} could hold data, but is not in the "
                "form of the other lines. If it is no data, start it with #."
            )
        self._lines.append((number, line))

    def add_setting(self, number: int, line: str) -> None:
        """A line whose words say that its numbers are no record, as `Range 0 100` over a header."""
        self._lines.append((number, line.strip()))

    def notes(self) -> tuple[str, ...]:
        lines = sorted(self._lines)
        named = [f"line {number}, {clip(line)}, is skipped" for number, line in lines[:_MOST_NAMED]]
        others = [str(number) for number, _ in lines[_MOST_NAMED:]]
        return (*named, f"so are lines {', '.join(others)}") if others else tuple(named)
